// Chooses the times at which a level's units are read. A read tells most while units are failing, so the best times
// follow each level's own lives (Meeker 1986).
#pragma once

#include "planning/lives/life_guess.h"

namespace hasten {

// These are so many times, the last of which is `end`.
std::vector<double> equalSpaces(int count, double end);

// A spread places reads among the lives that are expected, by the share that has failed at each.
struct ReadSpread {
  double sigma;  // The lives scatter by this much, which may include doubt of the guess.
  double last;   // The last read comes when this share has failed, if that is within the level's time,
  double first;  // and the first when this part of those has.
};
// This is close to the best if the guess is right.
ReadSpread usualSpread(const LifeGuess& guess);
// This gives a level the guess's number of reads, within its present duration, and ends it at the last.
void spreadReads(const LifeGuess& guess, const ReadSpread& spread, Level& level);

// With no step to keep, this rounds a level's chosen times to three digits.
void roundReads(const LifeGuess& guess, Level& level);

// This gives a level that has no reads of its own those that the guess asks for, and ends it at the last. Equal spaces
// that need no rounding are not listed, since there can be thousands.
void scheduleReads(const LifeGuess& guess, Level& level);
// This does so afresh, after a change to the level or the guess. Reads that the user listed for the level stay.
void rescheduleReads(const LifeGuess& guess, Level& level);

// This moves each read that the plan is free to choose, in turn, to where the variance is least.
void tuneReads(const LifeGuess& guess, std::vector<Level>& levels);

}  // namespace hasten

// Chooses the levels and shares of a test of lives, by their large-sample variance. If units are watched, the highest
// level allowed is always the best top, so a design with one stress comes down to a search for its low level, with the
// best shares at each step (Meeker and Escobar 1998, chapter 20). If they are only read, the top is searched for too.
#pragma once

#include <optional>

#include "planning/lives/life_guess.h"

namespace hasten {

// The units matter only to chambers and to the least failures, both of which are counts. The result is empty if no plan
// of the kind can meet those, or can estimate the quantile. Levels that are searched for come lowest first, and the
// highest has no share if it is best to test in use alone. A given design keeps its levels and shares.
std::optional<Optimum> optimise(const LifeGuess& guess, const Design& design, double units = infinity);

// This searches one line from use to the highest level, which for two stresses is the diagonal. At each level,
// `failureShare` of all the plan's units must be expected to fail.
std::optional<Optimum> optimiseAlongLine(const LifeGuess& guess, const Design& design, double failureShare = 0);

}  // namespace hasten

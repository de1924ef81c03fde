// Plans a test of lives under two stresses at once (Escobar and Meeker 1995). The levels allowed form a square, from
// xi = (0, 0) in use to (1, 1) at the highest of both.
#pragma once

#include "planning/lives/designs/optimise.h"

namespace hasten {

// The best plan along the diagonal cannot tell the two effects apart. Its low level is slid both ways along the line of
// equal life, to the edges of the square, which costs nothing.
std::optional<Optimum> optimiseTwoStresses(const LifeGuess& guess, double failureShare);

// These are the two ends of the line of equal life through `xi` on the diagonal, and then the level at `top` on it.
std::vector<Level> splitAt(const LifeGuess& guess, double xi, double top);

// This gives equal shares to four corners, which have each stress at its highest, and at the lower level that serves
// best.
std::vector<Level> plainSquare(const LifeGuess& guess);

// A model's terms are 1, each stress's xi, and their product. This counts how many of the first `terms` the levels with
// units can tell apart.
int termsToldApart(std::span<const Level> levels, int terms);

// These are the levels of the two stresses at which a share p fails within the test.
struct EqualChance {
  double p;
  std::vector<double> first;
  std::vector<double> second;
};
std::vector<EqualChance> linesOfEqualChance(const LifeGuess& guess);

}  // namespace hasten

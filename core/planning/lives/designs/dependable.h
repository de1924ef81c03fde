// Chooses a test of lives by running it. The dependable design has the least precision factor that four simulated tests
// in five reach, over all the products that the guess's doubt allows.
//
// It has at least three levels, each with a tenth of the units or more, so that the test can check the stress relation.
// The search has two stages. The first is quick, and uses the large-sample variance averaged over the doubt. The second
// simulates, and so sees what that misses: too few failures, and tests that give no estimate.
#pragma once

#include "planning/lives/life_planner.h"

namespace hasten {

inline constexpr int fewestDependableLevels = 3;

// The levels come with their whole units. The result is empty if no such plan can estimate life in use.
std::optional<Optimum> dependableDesign(const LifePlanner& planner, double units);

}  // namespace hasten

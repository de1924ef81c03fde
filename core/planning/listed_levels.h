// Shares out units among levels that are already settled, such as the chambers that a lab has, for any kind of test.
#pragma once

#include <functional>
#include <optional>

#include "planning/guess.h"

namespace hasten {

// This takes the levels' shares as they are. The result is empty if they cannot estimate life in use.
std::optional<Optimum> withOwnShares(const Guess& guess, std::vector<Level> levels, double units = 1);

// This finds the shares of least variance within each level's limits, and keeps every level in its place. If there are
// `needs`, each level gets either nothing or at least the share that it needs. The result is empty if no such shares
// can estimate life in use.
std::optional<Optimum> withBestShares(const Guess& guess, std::vector<Level> levels, double units,
                                      const std::vector<double>& needs = {});

// This turns the shares into whole units, each level's within the limits that `limitsOf` gives it.
void loadWithin(const Guess& guess, std::vector<Level>& levels, double units,
                const std::function<Bounds(const Level&)>& limitsOf);

}  // namespace hasten

// The one allocator: the shares among any candidates that minimise the variance, and the whole units nearest to them.
#pragma once

#include <optional>
#include <vector>

#include "planning/allocation/variance.h"

namespace hasten {

struct Allocation {
  std::vector<double> shares;
  double scaledVariance = 0;  // infinite if no shares can estimate the target
};

// The variance is convex in the shares, so there is one minimum. Empty if the limits leave no shares that sum to 1.
std::optional<Allocation> allocate(std::span<const Candidate> candidates, const Gradient& target);

// Tries every way to round the shares that sums to `units` and leaves none empty that had a share. Of those that keep
// the candidates' limits, if any do, takes the one with the least variance.
std::vector<double> wholeUnits(std::span<const Candidate> candidates, const Gradient& target,
                               std::span<const double> shares, double units);

// For any number of candidates, whose limits are whole units that must be kept. Rounds, then moves one unit at a time
// while that lowers the variance.
std::vector<double> unitsWithinLimits(std::span<const Candidate> candidates, const Gradient& target,
                                      std::span<const double> shares, double units);

}  // namespace hasten

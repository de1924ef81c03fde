// Finds the shares among any candidates that minimise a plan's variance, and the whole units nearest to those shares.
// It sees only matrices and limits, so it serves every kind of test.
#pragma once

#include <optional>
#include <vector>

#include "planning/allocation/variance.h"

namespace hasten {

// Shares that differ by less than this differ only by rounding.
inline constexpr double shareRounding = 1e-12;
// A sum of shares, or a count worked out from them, may miss its limit by this much.
inline constexpr double roundingSlack = 1e-9;
// So may a share times the units, of which there can be a million.
inline constexpr double unitRounding = 1e-6;

struct Allocation {
  std::vector<double> shares;
  double scaledVariance = 0;  // This is infinite if no shares can estimate the target.
};

// The variance is convex in the shares, so there is one minimum. The result is empty if the limits leave no shares that
// sum to 1.
std::optional<Allocation> allocate(std::span<const Candidate> candidates, const Gradient& target);

// This tries every way to round the shares that sums to `units` and leaves none empty that had a share. Of those that
// keep the candidates' limits, if any do, it takes the one with the least variance.
std::vector<double> wholeUnits(std::span<const Candidate> candidates, const Gradient& target,
                               std::span<const double> shares, double units);

// This serves any number of candidates, whose limits are whole units that must be kept. It rounds, and then moves one
// unit at a time while that lowers the variance.
std::vector<double> unitsWithinLimits(std::span<const Candidate> candidates, const Gradient& target,
                                      std::span<const double> shares, double units);

}  // namespace hasten

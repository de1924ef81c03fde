// This splits a number of systems among test conditions, so that their failure rates are estimated best (Park).
//
// A system is two components in parallel, each with a constant failure rate, and it fails when both have. Only that
// failure is seen, with the component that went last. At the end of the test, the working components are noted. If one
// system at condition i gives a summed variance c_i, then sum(c_i / share_i) is least with shares in proportion to
// √c_i.
#pragma once

#include <array>
#include <vector>

namespace hasten {

using RatePair = std::array<double, 2>;

// Returns the Fisher information of one system about the log of a component's rate. `own` and `partner` are rate ×
// duration.
double exactInformation(double own, double partner);
// This is the paper's form, which linearises the score.
double linearisedInformation(double own, double partner);

struct SplitOptions {
  std::vector<RatePair> rates;  // Each condition has a pair.
  double duration = 0;
  bool linearised = false;
  bool relative = false;  // If so, the variances summed are those of the log rates, not of the rates.
};

struct Split {
  std::vector<RatePair> logVariances;  // One system gives each log rate this variance.
  std::vector<double> costs;           // This is each condition's part of the criterion, from one system.
  std::vector<double> shares;          // Each is in proportion to the root of its cost.

  // Returns the summed variance from one system in all, which is to be divided by the number tested.
  [[nodiscard]] double criterion(const std::vector<double>& withShares) const;
  // Returns the whole numbers with the least criterion that sum to `units`, at least one at each condition.
  [[nodiscard]] std::vector<double> wholeUnits(double units) const;
};

Split bestSplit(const SplitOptions& options);

}  // namespace hasten

// How to split systems of two exponential components in parallel over test conditions (Park).
//
// Only a system's failure is seen, with the component that went last; at the end, the working components are noted.
#pragma once

#include <array>
#include <vector>

namespace hasten {

using RatePair = std::array<double, 2>;

// What one system tells about the log of a component's rate: rate² × I. `own` and `partner` are rate × duration.
double exactInformation(double own, double partner);
// The paper's form, which linearises the score.
double linearisedInformation(double own, double partner);

struct SplitOptions {
  std::vector<RatePair> rates;  // for each condition
  double duration = 0;
  bool linearised = false;
  bool relative = false;  // minimise the summed variance of the log rates, in place of that of the rates
};

struct Split {
  std::vector<RatePair> logVariances;  // of each log rate, from one system
  std::vector<double> costs;           // each condition's part of the criterion, from one system
  std::vector<double> shares;          // in proportion to the root of the cost

  // From one system in all, so divide by the number tested.
  [[nodiscard]] double criterion(const std::vector<double>& withShares) const;
  // The whole numbers with the least criterion that sum to `units`, at least one at each condition.
  [[nodiscard]] std::vector<double> wholeUnits(double units) const;
};

Split bestSplit(const SplitOptions& options);

}  // namespace hasten

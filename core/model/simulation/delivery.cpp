#include "model/simulation/delivery.h"

#include <algorithm>
#include <cmath>

#include "numerics/lists.h"
#include "numerics/special.h"

namespace hasten {

Judge::Judge(double confidence) : twoSided_(normalCritical(confidence)), oneSided_(normalQuantile(confidence)) {}

RunResult Judge::operator()(const Profile& logLife, double goal) const {
  constexpr double reach = 700;  // A life further than this from its estimate, in logs, overflows.
  constexpr double roughFit = 1e-3;
  const double lower = logLife.roughValueAt(twoSided_, reach);
  const double upper = logLife.roughValueAt(-twoSided_, reach);
  // The one-sided bound lies inside the interval, so a goal outside it needs no further fit.
  const bool passes =
      goal < lower || (!std::isnan(goal) && !(goal > upper) && logLife.signedRoot(goal, roughFit) > oneSided_);
  return {upper - lower < reach ? (upper - lower) / 2 : infinity, passes};
}

Delivery::Delivery(const std::vector<RunResult>& runs)
    : logFactors_(mapped(runs, &RunResult::logFactor)),
      passed_(sumOf(runs, [](const RunResult& run) { return run.passes ? 1 : 0; })) {
  std::sort(logFactors_.begin(), logFactors_.end());
}

double Delivery::factorReachedBy(double share) const {
  return std::exp(logFactors_[static_cast<std::size_t>(std::max(std::ceil(share * tests() - 1e-9), 1.0)) - 1]);
}

double Delivery::noEstimateShare() const {
  return static_cast<double>(logFactors_.end() - std::lower_bound(logFactors_.begin(), logFactors_.end(), infinity)) /
         tests();
}

}  // namespace hasten

#include "model/simulation/delivery.h"

#include <algorithm>
#include <cmath>

#include "numerics/lists.h"
#include "numerics/special.h"
#include "numerics/work.h"

namespace hasten {
namespace {

constexpr double farthestBound = 700;  // A life further than this from its estimate, in logs, overflows.

}  // namespace

Judge::Judge(double confidence) : twoSided_(normalCritical(confidence)), oneSided_(normalQuantile(confidence)) {}

double logFactorOf(const Estimate& logLife) {
  const double width = logLife.upper - logLife.lower;
  return width < farthestBound ? width / 2 : infinity;
}

Estimate Judge::interval(const Profile& logLife) const {
  if (!logLife.estimable()) return {};
  return {none, logLife.roughValueAt(twoSided_, farthestBound), logLife.roughValueAt(-twoSided_, farthestBound)};
}

RunResult Judge::operator()(const Profile& logLife, double goal) const {
  constexpr double roughFit = 1e-3;
  const Estimate found = interval(logLife);
  // The one-sided bound lies inside the interval, so a goal outside it needs no further fit.
  const bool passes = goal < found.lower ||
                      (!std::isnan(goal) && !(goal > found.upper) && logLife.signedRoot(goal, roughFit) > oneSided_);
  return {logFactorOf(found), passes};
}

Delivery countDelivered(const Effort& effort, const std::function<RunResult(std::uint64_t)>& resultOf) {
  constexpr std::size_t batch = 100;
  const Task task("", "Simulate a smaller test, or fewer runs of it.");
  std::vector<RunResult> runs;
  while (runs.size() < effort.least ||
         (runs.size() < effort.most && (runs.size() % batch != 0 || task.spent() < effort.work))) {
    runs.push_back(resultOf(runs.size()));
    task.reached(static_cast<double>(runs.size()), static_cast<double>(effort.least));
  }
  return Delivery(runs);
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

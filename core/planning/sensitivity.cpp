#include "planning/sensitivity.h"

#include <algorithm>
#include <cmath>

#include "numerics/special.h"

namespace hasten {

Regret regret(const PlanOptions& options, const Plan& plan, const Scenario& truth) {
  const bool local = options.design.kind != DesignKind::robust && options.design.kind != DesignKind::given;
  const std::optional<Optimum> best =
      local ? optimise(truth, options.design, options.minFailures / plan.units) : optimise(truth, Design{});
  if (!best) return {};
  const double kept = truth.variance(plan.levels).scaled();
  const Level& low = plan.levels.front();
  const Level& bestLow = best->levels.front();
  return {kept / best->scaledVariance, low.xi == bestLow.xi ? 1 : low.xi / bestLow.xi, low.share / bestLow.share,
          std::exp(normalCritical(options.confidence) * truth.sigma * std::sqrt(kept / plan.units))};
}

Scenario withScatter(const Scenario& guess, const Distribution& distribution, double sigma) {
  Scenario truth = guess;
  truth.distribution = &distribution;
  truth.sigma = distribution.freeSigma ? sigma : 1;
  // A guess made from a slope can put either chance within rounding of 0 or 1, where it has no quantile.
  return truth.withTruth(std::max(guess.pFail(0.0), 1e-300), std::min(guess.pFail(1.0), 1 - 1e-15));
}

}  // namespace hasten

#include "planning/sensitivity.h"

#include <cmath>

#include "requests/plan.h"
#include "requests/tools.h"

namespace hasten {
namespace {

Json otherScatter(const PlanOptions& options, const Plan& plan, const Distribution& distribution, double sigma) {
  const Scenario truth = withScatter(options.scenario, distribution, sigma);
  const Regret cost = regret(options, plan, truth);
  return Json::object({{"distribution", distribution.name},
                       {"sigma", truth.sigma},
                       {"varianceRatio", cost.varianceRatio},
                       {"precisionFactor", cost.precisionFactor}});
}

}  // namespace

Json runSensitivity(const Input& request, Warnings& warnings) {
  request.allow({"tool", "plan", "pUse", "pHigh"});
  const PlanOptions options = readPlan(request["plan"]);
  const std::vector<double> pUse = request["pUse"].numbers(probability, 1, 501);
  const std::vector<double> pHigh = request["pHigh"].numbers(probability, 1, 501);
  const Plan plan = makeNestedPlan(options);
  const Scenario& guess = options.scenario;

  using Grid = std::vector<std::vector<double>>;
  Grid variance(pUse.size(), std::vector<double>(pHigh.size()));
  Grid xi = variance;
  Grid share = variance;
  std::size_t empty = 0;
  for (std::size_t i = 0; i < pUse.size(); ++i) {
    for (std::size_t j = 0; j < pHigh.size(); ++j) {
      const Regret cost = pHigh[j] > pUse[i] ? regret(options, plan, guess.withTruth(pUse[i], pHigh[j])) : Regret{};
      variance[i][j] = cost.varianceRatio;
      xi[i][j] = cost.xiRatio;
      share[i][j] = cost.shareRatio;
      if (!std::isfinite(cost.varianceRatio + cost.xiRatio + cost.shareRatio)) ++empty;
    }
  }
  if (empty > 0) {
    warnings.push_back({"empty-cells", whole(empty) +
                                           " cells have a null ratio: pHigh is not above pUse there, no plan meets the "
                                           "constraints, or the best low level is use stress itself."});
  }

  const std::vector<double> factors =
      guess.distribution->freeSigma ? std::vector{0.5, 0.75, 1.0, 1.5, 2.0} : std::vector<double>();
  return Json::object({
      {"varianceRatio", variance},
      {"xiRatio", xi},
      {"shareRatio", share},
      {"bySigma",
       listOf(factors,
              [&](double factor) { return otherScatter(options, plan, *guess.distribution, factor * guess.sigma); })},
      {"byDistribution", listOf(distributions(),
                                [&](const Distribution& other) {
                                  // The same standard deviation of log life, which is what a guess of the scatter is
                                  // about.
                                  return otherScatter(
                                      options, plan, other,
                                      guess.sigma * std::sqrt(guess.law().variance / other.law.variance));
                                })},
  });
}

}  // namespace hasten

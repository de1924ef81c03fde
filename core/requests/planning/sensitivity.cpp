#include "planning/lives/alternatives/sensitivity.h"

#include "requests/planning/plan.h"
#include "requests/tools.h"

namespace hasten {
namespace {

Json describeScatter(const OtherScatter& truth) {
  return Json::object({{"distribution", truth.distribution},
                       {"sigma", truth.sigma},
                       {"varianceRatio", truth.cost.varianceRatio},
                       {"precisionFactor", truth.cost.precisionFactor}});
}

// With `side`, the two lists are the ends of ranges.
TruthGrid readTruths(const Input& request) {
  if (!request["side"])
    return {request["pUse"].numbers(probability, 1, 501), request["pHigh"].numbers(probability, 1, 501)};
  return truthsOver({readChanceRange(request["pUse"]), readChanceRange(request["pHigh"])},
                    static_cast<int>(request["side"].count(2, 501)));
}

}  // namespace

Json runSensitivity(const Input& request, Warnings& warnings) {
  request.allow({"tool", "plan", "pUse", "pHigh", "side"});
  const LifePlanner planner = readLifePlan(request["plan"]);
  const TruthGrid truths = readTruths(request);
  const Plan plan = makeNestedPlan(planner);
  const std::vector<std::vector<Regret>> map = regretMap(planner, plan, truths.pUse, truths.pHigh, warnings);
  const auto ratios = [&](double Regret::*ratio) {
    return listOf(map, [&](const std::vector<Regret>& row) { return mapped(row, ratio); });
  };
  return Json::object({
      {"pUse", truths.pUse},
      {"pHigh", truths.pHigh},
      {"varianceRatio", ratios(&Regret::varianceRatio)},
      {"xiRatio", ratios(&Regret::xiRatio)},
      {"shareRatio", ratios(&Regret::shareRatio)},
      {"bySigma", listOf(underOtherSigmas(planner, plan), describeScatter)},
      {"byDistribution", listOf(underOtherDistributions(planner, plan), describeScatter)},
  });
}

const Tool sensitivityTool("sensitivity", runSensitivity);

}  // namespace hasten

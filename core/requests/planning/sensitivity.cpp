#include "planning/lives/alternatives/sensitivity.h"

#include <cmath>

#include "numerics/work.h"
#include "planning/simulation/simulation.h"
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

// These truths are in the user's own terms: factors on life at the highest level, by amounts added to one slope.
Json describeMisses(const Input& request, LifePlanner& planner) {
  request.allow({"tool", "plan", "life", "slope", "stress", "delivered"});
  const std::vector<double> lives = request["life"].numbers(between(1e-3, 1e3), 1, 101);
  const auto last = static_cast<double>(planner.guess.stresses() - 1);
  const auto stress = static_cast<std::size_t>(request["stress"].number(wholeNumber(0, last), 0));
  const double most = mostSlopeDoubt(planner.guess.ranges[stress]);
  const std::vector<double> slopes = request["slope"].numbers(between(-most, most), 1, 101);
  const bool simulated = request["delivered"].flag(false);
  const Plan plan = makeNestedPlan(planner);
  const std::unique_ptr<Simulation> simulation = simulated ? planner.simulation(plan, planner.aim.seed) : nullptr;

  const Task task("life", "Ask for fewer truths at a time.");
  double done = 0;
  const auto describe = [&](double life, double slope) {
    Miss miss{std::log(life), {}};
    miss.slopes[stress] = slope;
    Json cell = Json::object({{"precisionFactor", precisionUnder(planner, plan, miss)}});
    if (!simulated) return cell;
    simulation->assume(miss);
    const Delivery delivered = simulation->deliver(Simulation::toCompare);
    task.reached(++done, static_cast<double>(lives.size() * slopes.size()));
    cell.set("fourInFive", delivered.fourInFive()).set("noEstimateShare", delivered.noEstimateShare());
    return cell.set("tests", delivered.tests());
  };
  const Json truths =
      listOf(lives, [&](double life) { return listOf(slopes, [&](double slope) { return describe(life, slope); }); });
  return Json::object({{"life", lives}, {"slope", slopes}, {"truths", truths}});
}

}  // namespace

Json runSensitivity(const Input& request, Warnings& warnings) {
  request.allow({"tool", "plan", "pUse", "pHigh", "side", "life", "slope", "stress", "delivered"});
  LifePlanner planner = readLifePlan(request["plan"]);
  if (request["life"] || request["slope"]) return describeMisses(request, planner);
  for (const char* key : {"stress", "delivered"})
    request[key].forbid("it applies only to truths given as life and slope");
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

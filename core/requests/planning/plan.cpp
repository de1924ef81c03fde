#include "requests/planning/plan.h"

#include <algorithm>
#include <cmath>

#include "numerics/order.h"
#include "planning/chambers.h"
#include "planning/sensitivity.h"
#include "planning/trade_offs.h"
#include "requests/tools.h"

namespace hasten {
namespace {

Level readPlace(const Input& input, const Scenario& scenario) {
  const auto upTo = [](const Stress& stress, double high) { return Range{levelsOf(stress).least, high, false, true}; };
  Level level;
  if (scenario.second) {
    const std::vector<Input> both = input.items(2, 2);
    level.stress = both[0].number(upTo(scenario.stress, scenario.high));
    level.second = both[1].number(upTo(scenario.second->stress, scenario.second->high));
    level.secondXi = scenario.second->xiOf(level.second);
  } else {
    level.stress = input.number(upTo(scenario.stress, scenario.high));
  }
  level.xi = scenario.xiOf(level.stress);
  return level;
}

std::vector<Level> readOwnLevels(const Input& input, const Scenario& scenario, bool chambers) {
  std::vector<Level> levels;
  double units = 0;
  double top = -infinity;
  for (const Input& item : input.items(1, 100)) {
    if (chambers) {
      item.allow({"stress", "least", "capacity", "duration", "threshold"});
    } else {
      item.allow({"stress", "units", "duration", "threshold"});
    }
    Level level = readPlace(item["stress"], scenario);
    const Bounds load = readLoad(item);
    level.least = load.lower;
    level.capacity = load.upper;
    level.units = chambers ? 0 : item["units"].count(1, mostUnits);
    level.duration = item["duration"].number(magnitude, scenario.duration);
    if (scenario.degradation) {
      level.threshold = item["threshold"].number(thresholdsOn(*scenario.degradation), none);
    } else {
      item["threshold"].forbid("it applies only to a degradation test");
    }
    units += level.units;
    top = std::max(top, scenario.severity(level));
    levels.push_back(level);
  }
  if (units > mostUnits)
    tooLarge(input.path(), "The limit is 1,000,000 units, and these levels have " + figure(units) + ".");
  for (Level& level : levels) {
    if (scenario.degradation && std::isnan(level.threshold))
      level.threshold = scenario.severity(level) < top ? scenario.lowThreshold : scenario.degradation->threshold;
  }
  if (chambers) return levels;
  for (Level& level : levels) level.share = level.units / units;
  sortBy(levels, [](const Level& a, const Level& b) {
    return a.stress < b.stress || (a.stress == b.stress && a.second < b.second);
  });
  return levels;
}

Json describeChanges(const PlanOptions& options, const Plan& plan) {
  Design design = options.design;
  design.units = plan.units;
  return listOf(
      helpfulChanges(options.scenario, design, plan, options.minFailures / plan.units),
      [&](const ChamberChange& change) {
        return Json::object({{"kind", change.kind},
                             {"chamber", change.chamber},
                             {"stress", perStress(options.scenario, change.changed.stress, change.changed.second)},
                             {"capacity", std::isfinite(change.changed.capacity) ? change.changed.capacity : none},
                             {"duration", change.changed.duration},
                             {"varianceRatio", change.scaledVariance / plan.scaledVariance},
                             {"precisionFactor", precisionFactor(options, change.scaledVariance, plan.units)}});
      });
}

Design readDesign(const Input& input, const Scenario& scenario) {
  Design design;
  if (!input) return design;
  if (input["kind"])
    design.kind = static_cast<DesignKind>(
        input["kind"].choice({"optimal", "compromise", "ratio", "equal-failures", "robust", "given", "chambers"}));
  const bool listed = design.kind == DesignKind::given || design.kind == DesignKind::chambers;
  if (scenario.second && !listed && design.kind != DesignKind::optimal)
    input["kind"].reject("With two stresses, must be optimal, chambers or given.");
  if (design.kind == DesignKind::compromise) {
    input.allow({"kind", "middleShare"});
    design.middleShare = input["middleShare"].number(probability);
  } else if (design.kind == DesignKind::ratio) {
    input.allow({"kind", "shares"});
    const std::vector<double> parts = input["shares"].numbers(magnitude, 3, 3);
    for (std::size_t i = 0; i < 3; ++i) design.shares[i] = parts[i] / (parts[0] + parts[1] + parts[2]);
  } else if (design.kind == DesignKind::robust) {
    input.allow({"kind", "pUse", "pHigh"});
    design.pUse = readChanceRange(input["pUse"]);
    design.pHigh = readChanceRange(input["pHigh"]);
    if (design.pHigh.lower <= design.pUse.upper) {
      input["pHigh"].reject("Must lie wholly above the range at use stress, which ends at " +
                            figure(design.pUse.upper) + ", but starts at " + figure(design.pHigh.lower) + ".");
    }
  } else if (listed) {
    input.allow({"kind", "levels"});
    design.levels = readOwnLevels(input["levels"], scenario, design.kind == DesignKind::chambers);
  } else {
    input.allow({"kind"});
  }
  return design;
}

}  // namespace

Bounds readLoad(const Input& item) {
  const double least = item["least"].number(wholeNumber(0, mostUnits), 0);
  return {least, item["capacity"].number(wholeNumber(least), infinity)};
}

Json perStress(const Scenario& scenario, double first, double second) {
  return scenario.second ? Json(std::vector{first, second}) : Json(first);
}

Bounds readChanceRange(const Input& input) {
  const std::vector<double> ends = input.numbers(probability, 2, 2);
  if (ends[0] > ends[1])
    input.reject("Must run from low to high, but runs from " + figure(ends[0]) + " to " + figure(ends[1]) + ".");
  return {ends[0], ends[1]};
}

PlanOptions readPlan(const Input& request) {
  request.allow({"tool", "distribution", "stress", "stresses", "duration", "quantile", "units", "precision",
                 "confidence", "guess", "degradation", "inspections", "minFailures", "design", "curves"});
  if (request["tool"]) static_cast<void>(request["tool"].choice({"plan"}));
  PlanOptions options;
  options.scenario = readScenario(request);
  options.design = readDesign(request["design"], options.scenario);
  options.confidence = readConfidence(request);
  options.minFailures = request["minFailures"].number(notNegative, 0);
  if (options.design.kind == DesignKind::given) {
    for (const char* key : {"units", "precision"}) request[key].forbid("a given design has its units in its levels");
    for (const Level& level : options.design.levels) options.units += level.units;
  } else if (request["precision"]) {
    if (request["units"]) request["precision"].forbid("give either the units or the precision, not both");
    options.precision = request["precision"].number({1});
  } else {
    options.units = request["units"].count(1, mostUnits);
  }
  return options;
}

Plan makeNestedPlan(const PlanOptions& options) {
  try {
    return makePlan(options);
  } catch (Refusal& refusal) {
    refusal.field = "plan." + refusal.field;
    throw;
  }
}

Json describePlan(const PlanOptions& options, const Plan& plan) {
  const Scenario& scenario = options.scenario;
  const auto describeLevel = [&](const Level& level) {
    const double pFail = scenario.pFail(level);
    Json json = Json::object({{"stress", perStress(scenario, level.stress, level.second)},
                              {"xi", perStress(scenario, level.xi, level.secondXi)},
                              {"share", level.share},
                              {"units", level.units},
                              {"duration", level.duration},
                              {"pFail", pFail},
                              {"expectedFailures", level.units * pFail},
                              {"chanceOfNoFailure", scenario.chanceOfNoFailure(level)}});
    return scenario.degradation ? json.set("threshold", level.threshold) : json;
  };
  Json result = Json::object({{"levels", listOf(plan.levels, describeLevel)},
                              {"units", plan.units},
                              {"life", std::exp(scenario.logLife())},
                              {"scaledVariance", plan.scaledVariance},
                              {"variance", plan.variance},
                              {"precisionFactor", plan.precisionFactor}});
  if (options.design.kind == DesignKind::robust) result.set("worstRatio", plan.worstRatio);
  return result;
}

Json runPlan(const Input& request, Warnings& warnings) {
  const PlanOptions options = readPlan(request);
  const Scenario& scenario = options.scenario;
  const Plan plan = makePlan(options);
  warnings = warningsWithCures(options, plan);
  Json result = describePlan(options, plan);
  const auto describePoint = [&](const GuessedPoint& point) {
    return Json::object(
        {{"stress", perStress(scenario, point.stress, point.second)}, {"time", point.time}, {"p", point.p}});
  };
  const std::vector points{scenario.pointAt(1, 0.5), scenario.pointAt(0, scenario.quantile)};
  result.set("guess", Json::object({{"points", listOf(points, describePoint)},
                                    {"pUse", scenario.pFail(0.0)},
                                    {"pHigh", scenario.pFail(1.0)},
                                    {"intercept", scenario.intercept()},
                                    {scenario.second ? "slopes" : "slope",
                                     perStress(scenario, scenario.slope(),
                                               scenario.second ? scenario.second->drop / scenario.second->span() : 0)},
                                    {"sigma", scenario.sigma}}));
  const ChanceRanges ranges = usualRanges(scenario);
  result.set("usualRanges", Json::object({{"pUse", ranges.pUse}, {"pHigh", ranges.pHigh}}));
  if (request["curves"].flag(false)) {
    result.set("rivals", listOf(rivals(options, plan), [&](const Rival& rival) {
                 return describePlan(options, rival.plan)
                     .set("name", rival.name)
                     .set("varianceRatio", rival.plan.scaledVariance / plan.scaledVariance);
               }));
    result.set("curves", planCurves(options, plan));
    if (options.design.kind == DesignKind::chambers) result.set("changes", describeChanges(options, plan));
  }
  return result;
}

const Tool planTool("plan", runPlan);

}  // namespace hasten

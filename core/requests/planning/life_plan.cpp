// Reads and answers the request for a plan of lives.
#include <algorithm>
#include <cmath>

#include "numerics/order.h"
#include "planning/cures.h"
#include "planning/lives/alternatives/chamber_changes.h"
#include "planning/lives/alternatives/sensitivity.h"
#include "planning/lives/alternatives/trade_offs.h"
#include "planning/lives/life_warnings.h"
#include "planning/lives/read_points.h"
#include "requests/planning/plan.h"
#include "requests/tools.h"

namespace hasten {
namespace {

std::vector<Level> readOwnLevels(const Input& input, const LifeGuess& guess, DesignKind kind) {
  std::vector<Level> levels;
  double top = -infinity;
  for (const Input& item : input.items(1, 100)) {
    if (kind == DesignKind::given) {
      item.allow({"stress", "units", "duration", "threshold", "readAt"});
    } else {
      item.allow({"stress", "least", "capacity", "duration", "threshold", "readAt"});
    }
    Level& level = levels.emplace_back();
    readPlace(item["stress"], guess, level);
    readLoad(item, kind, level);
    level.duration = item["duration"].number(magnitude, guess.duration);
    if (item["readAt"]) {
      level.readAt = readTimes(item["readAt"], item["duration"] ? level.duration : magnitude.most);
      level.duration = level.readAt.back();
    } else if (const double first =
                   guess.reads.times.empty() ? guess.timetable.firstAfter(0) : guess.reads.times.front();
               first > level.duration) {
      item["duration"].reject("This level would end before its first read point, at " + figure(first) + ".");
    }
    if (guess.degradation) {
      level.threshold = item["threshold"].number(thresholdsOn(*guess.degradation), none);
    } else {
      item["threshold"].forbid("it applies only to a degradation test");
    }
    top = std::max(top, guess.severity(level));
  }
  for (Level& level : levels) {
    if (guess.degradation && std::isnan(level.threshold))
      level.threshold = guess.severity(level) < top ? guess.lowThreshold : guess.degradation->threshold;
    scheduleReads(guess, level);
  }
  if (kind != DesignKind::given) return levels;
  sortBy(levels, [](const Level& a, const Level& b) {
    return a.stress[0] < b.stress[0] || (a.stress[0] == b.stress[0] && a.stress[1] < b.stress[1]);
  });
  return levels;
}

Json describeChanges(const LifePlanner& planner, const Plan& plan) {
  return listOf(helpfulChanges(planner, plan), [&](const ChamberChange& change) {
    const Level& changed = change.split.levels[change.chamber];
    return Json::object({{"kind", change.kind},
                         {"chamber", change.chamber},
                         {"stress", perStress(planner.guess, changed.stress)},
                         {"capacity", std::isfinite(changed.capacity) ? changed.capacity : none},
                         {"duration", changed.duration},
                         {"varianceRatio", change.split.scaledVariance / plan.scaledVariance},
                         {"precisionFactor", planner.precisionFactor(change.split, plan.units)}});
  });
}

Design readDesign(const Input& input, const LifeGuess& guess) {
  Design design;
  if (!input) return design;
  design.kind =
      readKind(input, {DesignKind::optimal, DesignKind::compromise, DesignKind::ratio, DesignKind::equalFailures,
                       DesignKind::robust, DesignKind::given, DesignKind::chambers, DesignKind::dependable});
  const bool dependable = design.kind == DesignKind::dependable;
  if (guess.stresses() > 1 && !design.listed() && design.kind != DesignKind::optimal && !dependable)
    input["kind"].reject("With two stresses, must be dependable, optimal, chambers or given.");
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
      outOfRange(input["pHigh"].path(), design.pHigh.lower, {design.pUse.upper, 1},
                 "since the range must lie wholly above that at use stress");
    }
  } else if (design.listed() || (dependable && input["levels"])) {
    input.allow({"kind", "levels"});
    design.levels = readOwnLevels(input["levels"], guess, design.kind);
  } else if (dependable) {
    input.allow({"kind", "levels"});
  } else {
    input.allow({"kind"});
  }
  return design;
}

// A rival leaves out equal spaces, which are the plan's own and can number thousands.
Json describePlan(const LifePlanner& planner, const Plan& plan, bool rival = false) {
  const LifeGuess& guess = planner.guess;
  const auto describeLevel = [&](const Level& level) {
    const double pFail = guess.pFail(level);
    Json json = Json::object({{"stress", perStress(guess, level.stress)},
                              {"xi", perStress(guess, level.xi)},
                              {"share", level.share},
                              {"units", level.units},
                              {"duration", level.duration},
                              {"pFail", pFail},
                              {"expectedFailures", level.units * pFail},
                              {"chanceOfNoFailure", guess.chanceOfNoFailure(level)}});
    if (const std::vector<double> reads = rival ? level.readAt : guess.readsOf(level); !reads.empty())
      json.set("readAt", reads);
    return guess.degradation ? json.set("threshold", level.threshold) : json;
  };
  Json result = Json::object({{"levels", listOf(plan.levels, describeLevel)}, {"scaledVariance", plan.scaledVariance}});
  if (planner.design.kind == DesignKind::robust) result.set("worstRatio", plan.worstRatio);
  return withPrecision(result, guess, plan);
}

// The guess is given back in every form, so that the user can switch between them.
Json describeGuess(const LifeGuess& guess) {
  const auto pointAt = [&](double xi, double p) {
    return Json::object(
        {{"stress", perStress(guess, guess.stressAt({xi, xi}))}, {"time", guess.lifeAt({xi, xi}, p)}, {"p", p}});
  };
  return Json::object({{"points", std::vector{pointAt(1, 0.5), pointAt(0, guess.quantile)}},
                       {"pUse", guess.pFail(0.0)},
                       {"pHigh", guess.pFail(1.0)},
                       {"intercept", guess.intercept()},
                       {guess.stresses() > 1 ? "slopes" : "slope", perStress(guess, guess.slopes())},
                       {"sigma", guess.sigma}});
}

}  // namespace

Bounds readChanceRange(const Input& input) {
  const std::vector<double> ends = input.numbers(probability, 2, 2);
  if (ends[0] > ends[1])
    outOfRange(input.path(), ends[0], {0, ends[1], false, true}, "since a range runs from low to high");
  return {ends[0], ends[1]};
}

LifePlanner readLifePlan(const Input& request) {
  request.allow({"tool",      "distribution", "stress",  "stresses",    "duration",    "quantile",    "units",
                 "precision", "confidence",   "guess",   "degradation", "inspections", "minFailures", "design",
                 "curves",    "readAt",       "spacing", "step",        "workingDays", "doubt",       "delivered",
                 "seed",      "goal",         "sizing",  "tests"});
  if (request["tool"]) static_cast<void>(request["tool"].choice({"plan"}));
  LifePlanner planner;
  planner.guess = readLifeGuess(request);
  planner.design = readDesign(request["design"], planner.guess);
  planner.design.minFailures = request["minFailures"].number(notNegative, 0);
  if (planner.design.kind == DesignKind::dependable && planner.design.minFailures > 0)
    request["minFailures"].forbid("a dependable design is simulated, and so allows for too few failures already");
  planner.aim = readAim(request, planner.design, "levels");
  return planner;
}

Json runPlan(const Input& request, Warnings& warnings) {
  const LifePlanner planner = readLifePlan(request);
  const Plan plan = planner.plan();
  warnings = warningsWithCures(planner, plan);
  warnOfNoEstimate(planner, plan, warnings);
  if (request["guess"]["shape"])
    warnOfShape(request["guess"], *planner.guess.distribution, 1 / request["guess"]["shape"].number(), warnings);
  Json result = withDelivery(describePlan(planner, plan), planner.aim, plan).set("guess", describeGuess(planner.guess));
  const ChanceRanges ranges = usualRanges(planner.guess);
  result.set("usualRanges", Json::object({{"pUse", ranges.pUse}, {"pHigh", ranges.pHigh}}));
  if (request["curves"].flag(false)) {
    result.set("rivals", describeRivals(rivals(planner, plan), plan,
                                        [&](const Plan& rival) { return describePlan(planner, rival, true); }));
    result.set("curves", planCurves(planner, plan));
    if (planner.design.kind == DesignKind::chambers) result.set("changes", describeChanges(planner, plan));
  }
  return result;
}

const Tool planTool("plan", runPlan);

}  // namespace hasten

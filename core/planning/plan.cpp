#include "planning/plan.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "numerics/search.h"
#include "numerics/special.h"
#include "planning/allocation/allocator.h"
#include "planning/chambers.h"
#include "planning/two_stresses.h"

namespace hasten {
namespace {

// The fewest and the most units that the design can take.
Bounds roomIn(const Design& design) {
  if (design.kind != DesignKind::chambers) return {0, mostUnits};
  Bounds room{0, 0};
  for (const Level& level : design.levels) room = {room.lower + level.least, room.upper + level.capacity};
  return {room.lower, std::min(room.upper, mostUnits)};
}

[[noreturn]] void refuse(const PlanOptions& options, double units) {
  const Scenario& scenario = options.scenario;
  const Bounds room = roomIn(options.design);
  if (units > room.upper)
    infeasible("units", "The chambers hold " + figure(room.upper) + " units in all, not " + figure(units) + ".");
  if (units < room.lower)
    infeasible("units",
               "The chambers' least loads come to " + figure(room.lower) + " units, more than " + figure(units) + ".");
  PlanOptions unhindered = options;
  unhindered.minFailures = 0;
  Scenario watched = scenario;
  watched.inspections = 0;
  if (scenario.inspections == 1 && !optimiseFor(unhindered, scenario, units) &&
      optimiseFor(unhindered, watched, units)) {
    infeasible("inspections",
               "One inspection cannot tell the scatter of life from its level. Use 2 or more, or the exponential "
               "distribution.");
  }
  if (options.design.kind == DesignKind::given ||
      (options.design.kind == DesignKind::chambers && !optimiseFor(unhindered, scenario, units))) {
    if (scenario.second) {
      notEstimable(
          "These levels cannot tell the effects of the two stresses apart, so they cannot estimate life in use. "
          "That takes three levels that do not lie on one line, at each of which units can fail.",
          "design.levels");
    }
    notEstimable(
        "These levels cannot estimate life at use stress. That takes two different stresses at which units can fail, "
        "or a test at use stress itself.",
        "design.levels");
  }
  if (options.design.kind == DesignKind::chambers) {
    infeasible(
        "minFailures",
        "No split of " + figure(units) + " units gives " + figure(options.minFailures) +
            " expected failures in every chamber used. Ask for fewer failures, or find more units, room or time.");
  }
  if (options.minFailures > 0) {
    infeasible("minFailures", "No plan of this kind gives " + figure(options.minFailures) +
                                  " expected failures at every level with " + figure(units) +
                                  " units, since even at the highest stress only " + percent(scenario.pFail(1.0)) +
                                  " fail. Ask for fewer failures, add units, or test for longer.");
  }
  infeasible("duration",
             "With these guesses, next to no information comes from any level within the test. Test for longer, raise "
             "the stress, or inspect more often.");
}

double unitsForChambers(const PlanOptions& options) {
  const Bounds room = roomIn(options.design);
  const auto factor = [&](double units) {
    const std::optional<Optimum> best = optimiseFor(options, options.scenario, units);
    return best ? precisionFactor(options, best->scaledVariance, units) : infinity;
  };
  const double full = factor(room.upper);
  if (std::isinf(full)) refuse(options, room.upper);
  if (full > options.precision) {
    infeasible("precision", "With " + figure(room.upper) + " units, the most that fit, the precision factor is " +
                                figure(full, 3) + ". Ask for a larger factor, or find more room or more time.");
  }
  return fewestUnits(factor, options.precision,
                     {std::max(room.lower, static_cast<double>(options.scenario.stresses() + 1)), room.upper}, full);
}

double unitsForPrecision(const PlanOptions& options) {
  if (options.design.kind == DesignKind::chambers) return unitsForChambers(options);
  const std::optional<Optimum> free = optimise(options.scenario, options.design);
  if (!free) refuse(options, mostUnits);
  const double reach =
      std::log(precisionFactor(options, free->scaledVariance, mostUnits)) / std::log(options.precision);
  double units = std::max(std::ceil(mostUnits * reach * reach - 1e-9), static_cast<double>(free->levels.size()));
  if (options.minFailures > 0 && units <= mostUnits) {
    const auto enough = [&](double count) {
      const std::optional<Optimum> best = optimise(options.scenario, options.design, options.minFailures / count);
      return best && precisionFactor(options, best->scaledVariance, count) <= options.precision;
    };
    units = firstWhere(enough, units, mostUnits);
  }
  if (!(units <= mostUnits)) {
    tooLarge("precision", "A precision factor of " + figure(options.precision) +
                              " would take more than 1,000,000 units. Ask for a larger factor, or test for longer.");
  }
  return units;
}

void allocateUnits(const PlanOptions& options, Plan& plan) {
  const Scenario& scenario = options.scenario;
  const std::vector<double> units = wholeUnits(scenario.candidates(plan.levels, options.minFailures / plan.units),
                                               scenario.target(), sharesOf(plan.levels), plan.units);
  for (std::size_t i = 0; i < units.size(); ++i) plan.levels[i].units = units[i];
}

void addWarnings(const PlanOptions& options, Plan& plan) {
  const Scenario& scenario = options.scenario;
  const bool chambers = options.design.kind == DesignKind::chambers;
  for (const Level& level : plan.levels) {
    if (chambers && level.units == 0) continue;
    const double expected = level.units * scenario.pFail(level);
    if (expected < options.minFailures - 1e-9) {
      const double needed = std::ceil(options.minFailures / scenario.pFail(level)) - level.units;
      plan.warnings.push_back(
          {"rounding-shortfall", "The best shares give the least failures asked for, but whole units leave only " +
                                     figure(expected, 3) + " expected at " + scenario.describe(level) + ". Adding " +
                                     figure(needed) + " there would make it up."});
    }
    // Of many chambers, the first few make the point.
    if (level.units == 0 || expected >= 5 - 1e-9 || (chambers && plan.warnings.size() >= 4)) continue;
    const std::string howMany = expected < 0.01 ? "Almost no" : "Only " + figure(expected, expected > 4.9 ? 3 : 2);
    plan.warnings.push_back(
        {"few-failures", howMany + " failures are expected at " + scenario.describe(level) +
                             ", and the chance of seeing none there is " + percent(scenario.chanceOfNoFailure(level)) +
                             ". With so few, the test may give no estimate, or a less precise one than stated."});
  }
  const auto failsUnseen = [&](const Level& level) {
    return level.units > 0 &&
           scenario.law().cdf(scenario.zeta(level) - std::log(scenario.inspections) / scenario.sigma) > 0.95;
  };
  const auto unseen =
      scenario.inspections > 0 ? std::find_if(plan.levels.begin(), plan.levels.end(), failsUnseen) : plan.levels.end();
  if (unseen != plan.levels.end()) {
    plan.warnings.push_back({"failures-unseen", "Nearly every unit at " + scenario.describe(*unseen) +
                                                    " fails before the first inspection, which tells little. More "
                                                    "inspections, or a milder top level, may give a far better plan."});
  }
  const auto holdsAll = [&](const Level& level) { return level.units == plan.units; };
  if (scenario.second && termsToldApart(plan.levels, 3) == 2) {
    plan.warnings.push_back(
        {"effects-confounded",
         "The two stresses rise together along one line from use. That gives life in use, but cannot "
         "tell their effects apart, and the analysis needs to. Move one level off the line."});
  } else if (scenario.second && termsToldApart(plan.levels, 4) == 3) {
    plan.warnings.push_back(
        {"interaction-unchecked",
         "This layout cannot check whether one stress changes the effect of the other. That takes a "
         "fourth level, as at the corners of a square."});
  }
  if (plan.levels.size() > 1 && std::any_of(plan.levels.begin(), plan.levels.end(), holdsAll)) {
    plan.warnings.push_back({"no-acceleration",
                             "Enough units fail at use stress that acceleration does not help: every unit goes there. "
                             "The test will say nothing about the effect of stress."});
  }
  const double bias =
      std::max(std::abs(exponentBias(scenario, plan.levels, 0.9)), std::abs(exponentBias(scenario, plan.levels, 1.1)));
  if (bias > 0) {
    plan.warnings.push_back({"tightened-threshold",
                             "A tightened threshold trusts the degradation path between the two thresholds. If the "
                             "exponent is 10% off, the life estimate is off by up to " +
                                 percent(std::expm1(bias)) + ", however many units are tested."});
  }
}

}  // namespace

double precisionFactor(const PlanOptions& options, double scaledVariance, double units) {
  return std::exp(normalCritical(options.confidence) * options.scenario.sigma * std::sqrt(scaledVariance / units));
}

double exponentBias(const Scenario& scenario, const std::vector<Level>& levels, double factor) {
  const PlanVariance variance = scenario.variance(levels);
  double bias = 0;
  for (const Level& level : levels) {
    // To first order, an error e in one level's log times moves the estimate by e × this.
    const Information unit = scenario.information(level);
    const double leverage = level.share * unit.location * variance.response(scenario.gradient(level, unit.centre));
    bias += leverage * scenario.shift(level) * (1 / factor - 1);
  }
  return bias;
}

// The variance is nearly straight in 1/units, so secants find it in a few steps. Bisection takes over if they do not.
double fewestUnits(const std::function<double(double)>& factor, double wanted, const Bounds& room, double full) {
  const auto variance = [](double of) { return std::pow(std::log(of), 2); };
  double tooFew = room.lower - 1;
  double enough = room.upper;
  Sample before{0, 0};
  Sample last{1 / enough, variance(full)};
  for (int step = 0; enough - tooFew > 1; ++step) {
    const double guess =
        1 / std::lerp(before.at, last.at, (variance(wanted) - before.value) / (last.value - before.value));
    const bool sound = step < 8 && guess > 0 && std::isfinite(guess + last.value);
    const double units =
        std::clamp(std::ceil(sound ? guess : std::sqrt((tooFew + 1) * enough)), tooFew + 1, enough - 1);
    const double found = factor(units);
    (found <= wanted ? enough : tooFew) = units;
    before = std::exchange(last, {1 / units, variance(found)});
  }
  return enough;
}

std::optional<Optimum> optimiseFor(const PlanOptions& options, const Scenario& scenario, double units) {
  Design design = options.design;
  design.units = units;
  return optimise(scenario, design, options.minFailures / units);
}

Plan makePlan(const PlanOptions& options) {
  const Scenario& scenario = options.scenario;
  const bool given = options.design.kind == DesignKind::given;
  Plan plan;
  plan.units = options.units > 0 ? options.units : unitsForPrecision(options);
  const std::optional<Optimum> best = optimiseFor(options, scenario, plan.units);
  if (!best) refuse(options, plan.units);
  static_cast<Optimum&>(plan) = *best;

  if (given) {
    for (const Level& level : plan.levels) {
      if (level.units * scenario.pFail(level) >= options.minFailures) continue;
      infeasible("minFailures", "The level at " + scenario.describe(level) + " expects " +
                                    figure(level.units * scenario.pFail(level), 3) + " failures, not " +
                                    figure(options.minFailures) + ". Give it more units, or raise its stress.");
    }
  } else if (options.design.kind == DesignKind::chambers) {
    loadChambers(scenario, plan.levels, plan.units, options.minFailures);
    std::vector<Level> loaded = plan.levels;
    for (Level& level : loaded) level.share = level.units;
    if (std::isinf(scenario.variance(loaded).scaled()))
      infeasible("units", "Too few to load enough chambers for an estimate. Add units.");
  } else if (plan.units < static_cast<double>(plan.levels.size())) {
    invalidInput("units", "Must be at least " + whole(plan.levels.size()) + ", one for each level, but is " +
                              figure(plan.units) + ".");
  } else {
    allocateUnits(options, plan);
  }
  plan.variance = scenario.sigma * scenario.sigma * plan.scaledVariance / plan.units;
  plan.precisionFactor = precisionFactor(options, plan.scaledVariance, plan.units);
  addWarnings(options, plan);
  if (!(plan.precisionFactor < 100)) {
    plan.warnings.push_back({"imprecise",
                             "The interval would reach more than a factor of 100 each way, so this test would say next "
                             "to nothing about life. Test for longer, or at a higher stress."});
  }
  return plan;
}

Warnings warningsWithCures(const PlanOptions& options, const Plan& plan) {
  Warnings warnings = plan.warnings;
  const bool chosen = options.design.kind != DesignKind::given;
  const auto few =
      std::find_if(warnings.begin(), warnings.end(), [](const Warning& each) { return each.code == "few-failures"; });
  PlanOptions surer = options;
  surer.minFailures = 5;
  // A robust design is too slow to try twice at a keystroke.
  if (few != warnings.end() && chosen && options.design.kind != DesignKind::robust && options.minFailures < 5 &&
      optimiseFor(surer, options.scenario, plan.units))
    few->fix = setField("Plan for 5 failures at each level", "minFailures", 5);

  // Past 3, the upper bound is some ten times the lower.
  if (options.units == 0 || !(plan.precisionFactor > 3 && plan.precisionFactor < 100)) return warnings;
  const double units = std::ceil(plan.units * std::pow(std::log(plan.precisionFactor) / std::log(2.0), 2));
  warnings.push_back({"poor-precision",
                      "This is too imprecise for most decisions: the upper bound would be " +
                          figure(std::round(plan.precisionFactor * plan.precisionFactor)) +
                          " times the lower. Test for longer, or at a higher stress, or more units.",
                      chosen && units <= roomIn(options.design).upper
                          ? setField("Use " + figure(units) + " units, for a factor of 2", "units", units)
                          : Fix{}});
  return warnings;
}

}  // namespace hasten

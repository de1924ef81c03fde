#include "planning/lives/life_warnings.h"

#include <algorithm>
#include <cmath>

#include "planning/allocation/allocator.h"
#include "planning/lives/designs/two_stresses.h"

namespace hasten {
namespace {

// With fewer failures than this at a level, large-sample theory is a poor guide.
constexpr double enoughFailures = 5;
// Past the first of these precision factors the upper bound is some ten times the lower. The second says nothing at
// all.
constexpr double poorFactor = 3;
constexpr double uselessFactor = 100;
// Four tests in five reach about this factor where large-sample theory promises a poor one.
constexpr double poorDelivered = 4.5;

void warnOfFewFailures(const LifePlanner& planner, const Plan& plan, Warnings& warnings) {
  constexpr std::size_t mostAboutChambers = 4;  // Of many chambers, the first few make the point.
  const LifeGuess& guess = planner.guess;
  const bool chambers = planner.design.kind == DesignKind::chambers;
  for (const Level& level : plan.levels) {
    if (chambers && level.units == 0) continue;
    const double expected = level.units * guess.pFail(level);
    if (expected < planner.design.minFailures - roundingSlack) {
      const double needed = std::ceil(guess.neededFor(planner.design.minFailures, level)) - level.units;
      warnings.push_back({"rounding-shortfall",
                          "The best allocation gives the minimum failures asked for, but whole units leave only " +
                              figure(expected, 3) + " expected at " + guess.describe(level) + ". Adding " +
                              figure(needed) + " there would make it up."});
    }
    if (level.units == 0 || expected >= enoughFailures - roundingSlack) continue;
    if (chambers && warnings.size() >= mostAboutChambers) continue;
    // A third digit keeps a number that is nearly enough from being rounded up to it.
    const std::string howMany = expected < 0.01 ? "Almost no" : "Only " + figure(expected, expected > 4.9 ? 3 : 2);
    warnings.push_back(
        {"few-failures", howMany + " failures are expected at " + guess.describe(level) +
                             ", and the chance of seeing none there is " + percent(guess.chanceOfNoFailure(level)) +
                             ". With so few, the test may give no estimate, or a less precise one than stated."});
  }
}

void warnOfLayout(const LifeGuess& guess, const Plan& plan, Warnings& warnings) {
  constexpr double nearlyAll = 0.95;
  const auto unseen = std::find_if(plan.levels.begin(), plan.levels.end(), [&](const Level& level) {
    const double first = !level.readAt.empty() ? level.readAt.front() / level.duration : 1.0 / guess.reads.count;
    return std::isfinite(first) && level.units > 0 &&
           guess.law().cdf(guess.zeta(level) + std::log(first) / guess.sigma) > nearlyAll;
  });
  if (unseen != plan.levels.end()) {
    warnings.push_back({"failures-unseen", "Nearly every unit at " + guess.describe(*unseen) +
                                               " fails before the first read point, which tells little. More "
                                               "read points, or a lower top stress, may give a far better plan."});
  }
  if (guess.stresses() > 1 && termsToldApart(plan.levels, 3) == 2) {
    warnings.push_back({"effects-confounded",
                        "The two stresses rise together along one line from use. That gives life in use, but cannot "
                        "tell their effects apart, and the analysis needs to. Move one level off the line."});
  } else if (guess.stresses() > 1 && termsToldApart(plan.levels, 4) == 3) {
    warnings.push_back(
        {"interaction-unchecked",
         "This plan cannot check whether one stress changes the effect of the other (an interaction). That takes a "
         "fourth level, as in a 2 × 2 factorial."});
  }
  const auto holdsAll = [&](const Level& level) { return level.units == plan.units; };
  const auto all = std::find_if(plan.levels.begin(), plan.levels.end(), holdsAll);
  if (plan.levels.size() > 1 && all != plan.levels.end()) {
    const bool enough = plan.units * guess.pFail(*all) >= enoughFailures;
    warnings.push_back({"no-acceleration",
                        std::string(enough ? "Enough units fail at use stress that acceleration does not help"
                                           : "Few units fail at use stress, but a higher stress would tell even less") +
                            ": every unit goes there. The test will say nothing about the effect of stress."});
  }
}

}  // namespace

double exponentBias(const LifeGuess& guess, const std::vector<Level>& levels, double factor) {
  if (!guess.degradation) return 0;
  const PlanVariance variance = guess.variance(levels);
  double bias = 0;
  for (const Level& level : levels) {
    // To first order, an error e in one level's log times moves the estimate by e × this.
    const Information unit = guess.unitInformation(level);
    const double leverage = level.share * unit.location * variance.response(guess.gradient(level.xi, unit.centre));
    bias += leverage * guess.shift(level) * (1 / factor - 1);
  }
  return bias;
}

Warnings warningsOfPlan(const LifePlanner& planner, const Plan& plan) {
  Warnings warnings;
  // A dependable plan's figures are simulated, and so allow for few failures already.
  if (planner.design.kind != DesignKind::dependable) warnOfFewFailures(planner, plan, warnings);
  warnOfLayout(planner.guess, plan, warnings);
  const auto biasAt = [&](double factor) { return std::abs(exponentBias(planner.guess, plan.levels, factor)); };
  if (const double bias = std::max(biasAt(1 - exponentDoubt), biasAt(1 + exponentDoubt)); bias > 0) {
    warnings.push_back({"tightened-threshold",
                        "A tightened threshold trusts the degradation path between the two thresholds. If the "
                        "exponent is 10% off, the life estimate is off by up to " +
                            percent(std::expm1(bias)) + ", however many units are tested."});
  }
  if (!(plan.precisionFactor < uselessFactor)) {
    warnings.push_back({"imprecise",
                        "The interval would reach more than a factor of 100 each way, so this test would say next "
                        "to nothing about life. Test for longer, or at a higher stress."});
  }
  return warnings;
}

Warnings warningsWithCures(const LifePlanner& planner, const Plan& plan) {
  Warnings warnings = plan.warnings;
  const bool chosen = planner.design.kind != DesignKind::given;
  const auto few =
      std::find_if(warnings.begin(), warnings.end(), [](const Warning& each) { return each.code == "few-failures"; });
  Design surer = planner.design;
  surer.minFailures = enoughFailures;
  // A robust design is too slow to try twice at a keystroke.
  if (few != warnings.end() && chosen && surer.kind != DesignKind::robust && surer.kind != DesignKind::dependable &&
      planner.design.minFailures < enoughFailures && optimise(planner.guess, surer, plan.units))
    few->fix = setField("Plan for 5 failures at each level", "minFailures", enoughFailures);

  const double factor = plan.delivered ? plan.delivered->fourInFive() : plan.precisionFactor;
  if (planner.aim.units == 0 || !(factor > (plan.delivered ? poorDelivered : poorFactor)) ||
      !(plan.precisionFactor < uselessFactor) || std::isinf(factor))
    return warnings;
  const double units = std::ceil(plan.units * std::pow(std::log(plan.precisionFactor) / std::log(2.0), 2));
  const Fix more =
      plan.delivered ? Fix{"Find the units for a factor of 2", R"({"units":null,"precision":2,"sizing":"simulation"})"}
                     : setField("Use " + figure(units) + " units, for a factor of 2", "units", units);
  warnings.push_back({"poor-precision",
                      std::string("This is too imprecise for most decisions: ") +
                          (plan.delivered ? "in one test of five, " : "") + "the upper bound would be " +
                          (plan.delivered ? "over " : "") + roughly(std::round(factor * factor)) +
                          " times the lower. Test for longer, or at a higher stress, or more units.",
                      chosen && units <= planner.room().upper ? more : Fix{}});
  return warnings;
}

}  // namespace hasten

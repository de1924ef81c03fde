#include "planning/lives/life_planner.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "planning/allocation/allocator.h"
#include "planning/listed_levels.h"
#include "planning/lives/designs/dependable.h"
#include "planning/lives/life_simulation.h"
#include "planning/lives/life_warnings.h"

namespace hasten {

std::optional<Optimum> LifePlanner::optimum(double units) const {
  return design.kind == DesignKind::dependable ? dependableDesign(*this, units) : optimise(guess, design, units);
}

std::unique_ptr<Simulation> LifePlanner::simulation(const Plan& plan, std::uint64_t seed) const {
  return std::make_unique<LifeSimulation>(*this, plan, seed);
}

// Where no level has limits, the best shares do not depend on the units, and the log of the factor falls as their root.
double LifePlanner::unitsForPrecision() const {
  if (design.kind == DesignKind::chambers) return Planner::unitsForPrecision();
  // With units without end, any level has its least failures.
  const std::optional<Optimum> free = optimum(infinity);
  if (!free) throw whyNoPlan(mostUnits);
  const double reach = std::log(precisionFactor(*free, mostUnits)) / std::log(aim.precision);
  double units =
      std::max(std::ceil(mostUnits * reach * reach - roundingSlack), static_cast<double>(free->levels.size()));
  if (design.minFailures > 0 && units <= mostUnits) {
    const auto enough = [&](double count) {
      const std::optional<Optimum> best = optimum(count);
      return best && precisionFactor(*best, count) <= aim.precision;
    };
    units = firstWhere(enough, units, mostUnits);
  }
  if (!(units <= mostUnits)) {
    tooLarge("precision", "A precision factor of " + figure(aim.precision) +
                              " would take more than 1,000,000 units. Ask for a larger factor, or test for longer.");
  }
  return units;
}

void LifePlanner::giveWholeUnits(Plan& plan) const {
  if (design.kind == DesignKind::dependable) return;
  if (design.kind == DesignKind::chambers) return loadChambers(plan);
  if (plan.units < static_cast<double>(plan.levels.size())) {
    invalidInput("units", "Must be at least " + whole(plan.levels.size()) + ", one for each level, but is " +
                              figure(plan.units) + ".");
  }
  const std::vector<double> units = wholeUnits(guess.candidatesFailing(plan.levels, design.minFailures / plan.units),
                                               guess.target(), sharesOf(plan.levels), plan.units);
  for (std::size_t i = 0; i < units.size(); ++i) plan.levels[i].units = units[i];
}

void LifePlanner::loadChambers(Plan& plan) const {
  const auto leftEmpty = [&](const Level& level) { return design.minFailures > 0 && level.share <= roundingSlack; };
  const auto needOf = [&](const Level& level) {
    return leftEmpty(level) ? 0 : std::max(guess.neededFor(design.minFailures, level), level.least);
  };
  // If the needs cannot all be rounded up, some level falls short, and a warning says so.
  double spare = plan.units;
  for (const Level& level : plan.levels) spare -= std::ceil(needOf(level) - roundingSlack);
  loadWithin(guess, plan.levels, plan.units, [&](const Level& level) {
    return Bounds{spare >= 0 ? std::ceil(needOf(level) - roundingSlack) : std::floor(needOf(level) + roundingSlack),
                  leftEmpty(level) ? 0 : level.capacity};
  });
  std::vector<Level> loaded = plan.levels;
  for (Level& level : loaded) level.share = level.units;
  if (!withOwnShares(guess, loaded)) infeasible("units", "Too few to load enough chambers for an estimate. Add units.");
}

void LifePlanner::review(Plan& plan) const {
  for (const Level& level : plan.levels) {
    if (design.kind != DesignKind::given || level.units * guess.pFail(level) >= design.minFailures) continue;
    infeasible("minFailures", "The level at " + guess.describe(level) + " expects " +
                                  figure(level.units * guess.pFail(level), 3) + " failures, not " +
                                  figure(design.minFailures) + ". Give it more units, or raise its stress.");
  }
  plan.warnings = warningsOfPlan(*this, plan);
}

// Each condition is lifted in turn, to find the one that is in the way.
Refusal LifePlanner::whyNoPlan(double units) const {
  const Bounds held = room();
  if (units > held.upper)
    return {"infeasible", "units",
            "The chambers hold " + figure(held.upper) + " units in all, not " + figure(units) + "."};
  if (units < held.lower)
    return {"infeasible", "units",
            "The chambers' minimum loads come to " + figure(held.lower) + " units, more than " + figure(units) + "."};
  Design unhindered = design;
  unhindered.minFailures = 0;
  if (design.kind == DesignKind::dependable) {
    if (units < fewestDependableLevels)
      return {"infeasible", "units", "A dependable plan has three levels, so it takes at least 3 units."};
    unhindered.kind = design.listed() ? DesignKind::chambers : DesignKind::optimal;
  }
  LifeGuess watched = guess;
  watched.reads = {};
  Design unread = unhindered;
  for (Level& level : unread.levels) level.readAt.clear();
  const bool readOnce = guess.reads.any() && guess.readsOf(guess.topAt(1)).size() == 1;
  if (readOnce && !optimise(guess, unhindered, units) && optimise(watched, unread, units)) {
    return {"infeasible",
            guess.reads.count > 1   ? "step"
            : guess.reads.count > 0 ? "inspections"
                                    : "readAt",
            "One read point cannot estimate both the shape and the scale. Use 2 or more, or the exponential "
            "distribution."};
  }
  if (design.listed() && !optimise(guess, unhindered, units)) {
    return {
        "not-estimable", "design.levels",
        guess.stresses() > 1
            ? "These levels cannot tell the effects of the two stresses apart, so they cannot estimate life in use. "
              "That takes three levels that do not lie on one line, at each of which units can fail."
            : "These levels cannot estimate life at use stress. That takes two different stresses at which units can "
              "fail, "
              "or a test at use stress itself."};
  }
  if (design.kind == DesignKind::chambers) {
    return {
        "infeasible", "minFailures",
        "No allocation of " + figure(units) + " units gives " + figure(design.minFailures) +
            " expected failures in every chamber used. Ask for fewer failures, or find more units, capacity or time."};
  }
  if (design.minFailures > 0) {
    return {"infeasible", "minFailures",
            "No plan of this kind gives " + figure(design.minFailures) + " expected failures at every level with " +
                figure(units) + " units, since even at the highest stress only " + percent(guess.pFail(1.0)) +
                " fail. Ask for fewer failures, add units, or test for longer."};
  }
  return {"infeasible", "duration",
          "With these guesses, next to no information comes from any level within the test. Test for longer, raise "
          "the stress, or add read points."};
}

std::string LifePlanner::whyImprecise(double units, double factor) const {
  return "With " + figure(units) + " units, the most that fit, the precision factor is " + figure(factor, 3) +
         ". Ask for a larger factor, or find more capacity or more time.";
}

}  // namespace hasten

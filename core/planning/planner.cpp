#include "planning/planner.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "planning/simulation/simulation.h"

namespace hasten {

Plan Planner::plan() const {
  if (aim.units > 0) return planFor(aim.units);
  return aim.sizedBySimulation ? smallestThatDelivers() : planFor(unitsForPrecision());
}

Plan Planner::planFor(double units) const {
  const std::optional<Optimum> best = optimum(units);
  if (!best) throw whyNoPlan(units);
  Plan made{*best, units, believed().scale() * best->scaledVariance / units, precisionFactor(*best, units), {}};
  if (design.kind != DesignKind::given) giveWholeUnits(made);
  review(made);
  const Effort effort = aim.tests > 0 ? Effort{aim.tests, aim.tests, 0} : Simulation::toQuote;
  if (aim.simulated) made.delivered = simulation(made, aim.seed)->deliver(effort);
  return made;
}

// Each try is a simulation, whose noise would mislead a secant. So each step takes the log of the factor to fall as a
// fixed power of the units: a little faster than their root, as it does in small tests.
Plan Planner::smallestThatDelivers() const {
  constexpr double usualUnits = 60;
  constexpr double power = 1 / 0.6;
  constexpr double mostGrowth = 8;
  constexpr double closeEnough = 0.005;  // The simulation cannot tell apart numbers of units that differ by less.
  constexpr int mostSteps = 6;           // After these, the search halves what is left.
  // A simulation of more units than this is too slow to search with.
  constexpr double mostSimulated = 20000;
  const double most = std::max(std::min(room().upper, mostSimulated), room().lower);
  double tooFew = std::max(room().lower, fewestUsable()) - 1;
  std::optional<Plan> enough;
  double units = usualUnits;
  for (int step = 0; !enough || enough->units - tooFew > std::max(1.0, closeEnough * tooFew); ++step) {
    if (step >= mostSteps) units = enough ? (tooFew + enough->units) / 2 : std::max(units, 1.2 * tooFew);
    units = std::min(std::max(std::ceil(units), tooFew + 1), enough ? enough->units - 1 : most);
    std::optional<Plan> tried;
    try {
      tried = planFor(units);
    } catch (const Refusal&) {
      if (units == most) throw;
    }
    const double factor = tried ? tried->delivered->fourInFive() : infinity;
    if (factor <= aim.precision) {
      enough = std::move(tried);
    } else if (units == most) {
      infeasible("precision",
                 "With " + figure(units) + " units, the most that " + (most == room().upper ? "fit" : "are simulated") +
                     ", " +
                     (std::isfinite(factor) ? "four tests in five reach a precision factor of " + figure(factor, 3)
                                            : "over a fifth of the tests give no estimate") +
                     ". Ask for a larger factor, test for longer, or read more often.");
    } else {
      tooFew = units;
    }
    units *= std::min(std::pow(std::log(factor) / std::log(aim.precision), power), mostGrowth);
  }
  return *enough;
}

double Planner::precisionFactor(const Optimum& shares, double units) const {
  return believed().precisionFactor(shares, units, aim.confidence);
}

Bounds Planner::room() const {
  Bounds total{0, design.levels.empty() ? mostUnits : 0};
  for (const Level& level : design.levels)
    total = {total.lower + level.least, std::min(total.upper + level.capacity, mostUnits)};
  return total;
}

// The squared log of the factor is nearly straight in 1/units, so secants find the units in a few steps. Bisection
// takes over if they do not.
double Planner::unitsForPrecision() const {
  constexpr int mostSecants = 8;
  const auto factorWith = [&](double units) {
    const std::optional<Optimum> best = optimum(units);
    return best ? precisionFactor(*best, units) : infinity;
  };
  double tooFew = std::max(room().lower, fewestUsable()) - 1;
  double enough = room().upper;
  const double full = factorWith(enough);
  if (std::isinf(full)) throw whyNoPlan(enough);
  if (full > aim.precision) infeasible("precision", whyImprecise(enough, full));

  const auto height = [](double factor) { return std::pow(std::log(factor), 2); };
  Sample before{0, 0};
  Sample last{1 / enough, height(full)};
  for (int step = 0; enough - tooFew > 1; ++step) {
    const double secant =
        1 / std::lerp(before.at, last.at, (height(aim.precision) - before.value) / (last.value - before.value));
    const bool sound = step < mostSecants && secant > 0 && std::isfinite(secant + last.value);
    const double units =
        std::clamp(std::ceil(sound ? secant : std::sqrt((tooFew + 1) * enough)), tooFew + 1, enough - 1);
    const double found = factorWith(units);
    (found <= aim.precision ? enough : tooFew) = units;
    before = std::exchange(last, {1 / units, height(found)});
  }
  for (int back = 1; back <= ripple() && enough - back >= fewestUsable(); ++back) {
    if (factorWith(enough - back) <= aim.precision) enough -= std::exchange(back, 0);
  }
  return enough;
}

}  // namespace hasten

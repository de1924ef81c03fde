#include "planning/planner.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hasten {

Plan Planner::plan() const {
  const double units = aim.units > 0 ? aim.units : unitsForPrecision();
  const std::optional<Optimum> best = optimum(units);
  if (!best) throw whyNoPlan(units);
  Plan made{*best, units, believed().scale() * best->scaledVariance / units, precisionFactor(*best, units), {}};
  if (design.kind != DesignKind::given) giveWholeUnits(made);
  review(made);
  return made;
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
  return enough;
}

}  // namespace hasten

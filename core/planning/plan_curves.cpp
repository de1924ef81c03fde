#include "planning/plan_curves.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"

namespace hasten {
namespace {

std::vector<Sample> densityAt(const Scenario& scenario, double xi, double shift) {
  const Law& law = scenario.law();
  std::vector<Sample> density;
  for (const double z : evenlySpaced(law.quantile(0.002), law.quantile(0.998), 41))
    density.push_back({std::exp(scenario.mu(xi) + shift + scenario.sigma * z), law.density(z) / law.density(0)});
  return density;
}

double lifeAt(const Scenario& scenario, double xi, double p) {
  return std::exp(scenario.mu(xi) + scenario.sigma * scenario.law().quantile(p));
}

PlannedLives plannedLives(const Scenario& scenario, const Plan& plan) {
  PlannedLives lives;
  double lowest = 0;
  for (const Level& level : plan.levels) lowest = std::min(lowest, level.xi);
  lives.xi = evenlySpaced(lowest, 1, 41);
  lives.stress = valuesAt(lives.xi, [&](double xi) { return scenario.stress.level(scenario.x(xi)); });
  lives.pFail = valuesAt(lives.xi, [&](double xi) { return scenario.pFail(scenario.levelAt(xi)); });
  lives.worth = certificate(scenario, plan, lives.xi);
  for (const double p : {scenario.quantile, 0.5, 0.9}) {
    if (lives.lines.empty() || p != scenario.quantile)
      lives.lines.push_back({p, valuesAt(lives.xi, [&](double xi) { return lifeAt(scenario, xi, p); })});
  }
  lives.atUse = densityAt(scenario, 0, 0);
  for (const Level& level : plan.levels) lives.atLevels.push_back(densityAt(scenario, level.xi, scenario.shift(level)));
  return lives;
}

PathFan fanAt(const Scenario& scenario, const ThresholdModel& path, const Level& level) {
  PathFan fan{evenlySpaced(0, level.duration, 33), {}};
  for (const double p : {0.05, 0.25, 0.5, 0.75, 0.95}) {
    const double life = std::exp(scenario.mu(level.xi, level.secondXi) + scenario.sigma * scenario.law().quantile(p));
    const auto value = [&](double time) {
      return path.origin + (path.threshold - path.origin) * std::pow(time / life, path.exponent);
    };
    fan.paths.push_back({p, valuesAt(fan.time, value)});
  }
  return fan;
}

std::vector<Tightening> tighteningCurve(const PlanOptions& options, const Plan& plan, int points) {
  const ThresholdModel& path = *options.scenario.degradation;
  const double chosen = options.scenario.lowThreshold;
  const double span = path.threshold - path.origin;
  std::vector<double> thresholds = evenlySpaced(path.origin + 0.2 * span, path.threshold, points);
  std::erase_if(thresholds, [&](double threshold) { return std::abs(threshold - chosen) < 1e-9 * span; });
  thresholds.insert(std::lower_bound(thresholds.begin(), thresholds.end(), chosen), chosen);
  std::vector<Tightening> curve;
  for (const double threshold : thresholds) {
    if (const std::optional<Tightening> point = tighten(options, plan, threshold)) curve.push_back(*point);
  }
  return curve;
}

}  // namespace

PlanCurves drawPlan(const PlanOptions& options, const Plan& plan) {
  const Scenario& scenario = options.scenario;
  // Each point is a fresh optimum, and inspections make each one dearer.
  const int points = scenario.inspections > 10 || (scenario.second && options.minFailures > 0) ? 5 : 17;
  PlanCurves curves;
  if (scenario.second) {
    curves.plane = linesOfEqualChance(scenario);
  } else {
    curves.lives = plannedLives(scenario, plan);
    curves.surface = varianceSurface(scenario);
  }
  curves.byUnits = sampled(logSpaced(plan.units / 4, plan.units * 4, 33),
                           [&](double units) { return precisionFactor(options, plan.scaledVariance, units); });
  curves.byDuration =
      sampled(logSpaced(scenario.duration / 2, scenario.duration * 4, points + 2), [&](double duration) {
        return precisionFactor(options, varianceAtDuration(options, plan, duration), plan.units);
      });
  if (!scenario.degradation) return curves;
  for (const Level& level : plan.levels) curves.fans.push_back(fanAt(scenario, *scenario.degradation, level));
  curves.tightening = tighteningCurve(options, plan, points);
  return curves;
}

}  // namespace hasten

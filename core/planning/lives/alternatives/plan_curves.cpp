#include "planning/lives/alternatives/plan_curves.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"

namespace hasten {
namespace {

std::vector<Sample> densityAt(const LifeGuess& guess, double xi, double shift) {
  const Law& law = guess.law();
  return mapped(evenlySpaced(law.quantile(0.002), law.quantile(0.998), 41), [&](double z) {
    return Sample{std::exp(guess.mu(xi) + shift + guess.sigma * z), law.density(z) / law.density(0)};
  });
}

PlannedLives plannedLives(const LifeGuess& guess, const Plan& plan) {
  PlannedLives lives;
  double lowest = 0;
  for (const Level& level : plan.levels) lowest = std::min(lowest, level.xi[0]);
  lives.xi = evenlySpaced(lowest, 1, 41);
  lives.stress = valuesAt(lives.xi, [&](double xi) { return guess.ranges[0].levelAt(xi); });
  lives.pFail = valuesAt(lives.xi, [&](double xi) { return guess.pFail(guess.levelAt(xi)); });
  lives.worth = certificate(guess, plan, lives.xi);
  for (const double p : {guess.quantile, 0.5, 0.9}) {
    if (lives.lines.empty() || p != guess.quantile)
      lives.lines.push_back({p, valuesAt(lives.xi, [&](double xi) { return guess.lifeAt({xi, xi}, p); })});
  }
  lives.atUse = densityAt(guess, 0, 0);
  for (const Level& level : plan.levels) lives.atLevels.push_back(densityAt(guess, level.xi[0], guess.shift(level)));
  return lives;
}

PathFan fanAt(const LifeGuess& guess, const ThresholdModel& path, const Level& level) {
  PathFan fan{evenlySpaced(0, level.duration, 33), {}};
  for (const double p : {0.05, 0.25, 0.5, 0.75, 0.95}) {
    const double life = guess.lifeAt(level.xi, p);
    const auto value = [&](double time) {
      return path.origin + (path.threshold - path.origin) * std::pow(time / life, path.exponent);
    };
    fan.paths.push_back({p, valuesAt(fan.time, value)});
  }
  return fan;
}

std::vector<Tightening> tighteningCurve(const LifePlanner& planner, const Plan& plan, int points) {
  const ThresholdModel& path = *planner.guess.degradation;
  const double chosen = planner.guess.lowThreshold;
  const double span = path.threshold - path.origin;
  std::vector<double> thresholds = evenlySpaced(path.origin + 0.2 * span, path.threshold, points);
  std::erase_if(thresholds, [&](double threshold) { return std::abs(threshold - chosen) < 1e-9 * span; });
  thresholds.insert(std::lower_bound(thresholds.begin(), thresholds.end(), chosen), chosen);
  std::vector<Tightening> curve;
  for (const double threshold : thresholds) {
    if (const std::optional<Tightening> point = tighten(planner, plan, threshold)) curve.push_back(*point);
  }
  return curve;
}

}  // namespace

PlanCurves drawPlan(const LifePlanner& planner, const Plan& plan) {
  const LifeGuess& guess = planner.guess;
  // Each point is a fresh optimum, and read points make each one dearer.
  const int points = guess.reads.any() || (guess.stresses() > 1 && planner.design.minFailures > 0) ? 5 : 17;
  PlanCurves curves;
  if (guess.stresses() > 1) {
    curves.plane = linesOfEqualChance(guess);
  } else {
    curves.lives = plannedLives(guess, plan);
    curves.surface = varianceSurface(guess);
  }
  curves.byUnits = sampled(logSpaced(plan.units / 4, plan.units * 4, 33),
                           [&](double units) { return planner.precisionFactor(plan, units); });
  curves.byDuration = sampled(logSpaced(guess.duration / 2, guess.duration * 4, points + 2), [&](double duration) {
    return planner.precisionFactor({plan.levels, varianceAtDuration(planner, plan, duration)}, plan.units);
  });
  if (!guess.degradation) return curves;
  for (const Level& level : plan.levels) curves.fans.push_back(fanAt(guess, *guess.degradation, level));
  curves.tightening = tighteningCurve(planner, plan, points);
  return curves;
}

}  // namespace hasten

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "planning/trade_offs.h"
#include "requests/plan.h"

namespace hasten {
namespace {

// The density of log life at one place, scaled to a peak near 1.
Json densityAt(const Scenario& scenario, double xi, double shift) {
  const Law& law = scenario.law();
  return listOf(evenlySpaced(law.quantile(0.002), law.quantile(0.998), 41), [&](double z) {
    return Json::object({{"time", std::exp(scenario.mu(xi) + shift + scenario.sigma * z)},
                         {"height", law.density(z) / law.density(0)}});
  });
}

Json lifeAgainstStress(const Scenario& scenario, const Plan& plan) {
  const std::vector<double> xi = evenlySpaced(std::min(plan.levels.front().xi, 0.0), 1, 41);
  std::vector<double> quantiles{scenario.quantile};
  for (const double p : {0.5, 0.9}) {
    if (p != scenario.quantile) quantiles.push_back(p);
  }
  const std::vector<double> worth = certificate(scenario, plan, xi);
  return Json::object({
      {"xi", xi},
      {"stress", listOf(xi, [&](double at) { return scenario.stress.level(scenario.x(at)); })},
      {"pFail", listOf(xi, [&](double at) { return scenario.pFail(scenario.levelAt(at)); })},
      {"worth", worth},
      {"lines", listOf(quantiles,
                       [&](double p) {
                         const double above = scenario.sigma * scenario.law().quantile(p);
                         return Json::object({{"p", p}, {"life", listOf(xi, [&](double at) {
                                                           return std::exp(scenario.mu(at) + above);
                                                         })}});
                       })},
      {"atUse", densityAt(scenario, 0, 0)},
      {"atLevels",
       listOf(plan.levels, [&](const Level& level) { return densityAt(scenario, level.xi, scenario.shift(level)); })},
  });
}

// For each level, the paths of the units at five quantiles of the rate.
Json fan(const Scenario& scenario, const Plan& plan) {
  const DegradationPath& path = *scenario.degradation;
  return listOf(plan.levels, [&](const Level& level) {
    const std::vector<double> times = evenlySpaced(0, level.duration, 33);
    const auto pathAt = [&](double p) {
      const double life = std::exp(scenario.mu(level.xi) + scenario.sigma * scenario.law().quantile(p));
      const auto value = [&](double time) {
        return path.origin + (path.threshold - path.origin) * std::pow(time / life, path.exponent);
      };
      return Json::object({{"p", p}, {"value", listOf(times, value)}});
    };
    return Json::object({{"time", times}, {"paths", listOf(std::vector{0.05, 0.25, 0.5, 0.75, 0.95}, pathAt)}});
  });
}

Json tightening(const PlanOptions& options, const Plan& plan, int points) {
  const DegradationPath& path = *options.scenario.degradation;
  const double chosen = options.scenario.lowThreshold;
  const double span = path.threshold - path.origin;
  std::vector<double> thresholds = evenlySpaced(path.origin + 0.2 * span, path.threshold, points);
  std::erase_if(thresholds, [&](double threshold) { return std::abs(threshold - chosen) < 1e-9 * span; });
  thresholds.insert(std::lower_bound(thresholds.begin(), thresholds.end(), chosen), chosen);
  Json list = Json::list();
  for (const double threshold : thresholds) {
    const std::optional<Tightening> point = tighten(options, plan, threshold);
    if (!point) continue;
    list.push(Json::object({{"threshold", threshold},
                            {"varianceRatio", point->varianceRatio},
                            {"units", point->units},
                            {"duration", point->duration},
                            {"biasIfLower", point->biasIfLower},
                            {"biasIfHigher", point->biasIfHigher}}));
  }
  return list;
}

}  // namespace

Json planCurves(const PlanOptions& options, const Plan& plan) {
  const Scenario& scenario = options.scenario;
  // Each point is a fresh optimum, and inspections make each one dearer.
  const int points = scenario.inspections > 10 ? 5 : 17;
  const Surface surface = varianceSurface(scenario);
  Json curves = Json::object({
      {"lifeStress", lifeAgainstStress(scenario, plan)},
      {"surface", Json::object({{"stress", surface.stress}, {"share", surface.share}, {"ratio", surface.ratio}})},
      {"byUnits", listOf(logSpaced(plan.units / 4, plan.units * 4, 33),
                         [&](double units) {
                           return Json::object(
                               {{"units", units},
                                {"precisionFactor", precisionFactor(options, plan.scaledVariance, units)}});
                         })},
      {"byDuration", listOf(logSpaced(scenario.duration / 2, scenario.duration * 4, points + 2),
                            [&](double duration) {
                              const double variance = varianceAtDuration(options, plan, duration);
                              return Json::object(
                                  {{"duration", duration},
                                   {"precisionFactor", precisionFactor(options, variance, plan.units)}});
                            })},
  });
  if (surface.best) {
    const Level& low = surface.best->levels.front();
    curves.set(
        "best",
        Json::object({{"stress", low.stress}, {"share", low.share}, {"scaledVariance", surface.best->scaledVariance}}));
  }
  if (scenario.degradation) curves.set("fan", fan(scenario, plan)).set("tightening", tightening(options, plan, points));
  return curves;
}

}  // namespace hasten

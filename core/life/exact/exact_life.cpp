#include "life/exact/exact_life.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/distribution.h"
#include "numerics/search.h"

#include "model/stress_warnings.h"

namespace hasten {
namespace {

std::vector<ExactLevel> exactLevels(const Stress& stress, const TotalsByLevel& totals) {
  std::vector<ExactLevel> levels(totals.size());
  for (const auto& entry : totals) {
    const double x = stress.x(entry.first);
    levels[entry.second.order] = {x, entry.second.failures, std::log(entry.second.time) - stress.offset(x)};
  }
  return levels;
}

}  // namespace

LevelTotals& totalsAt(TotalsByLevel& levels, double level) {
  return levels.try_emplace(level, LevelTotals{0, 0, 0, 0, levels.size()}).first->second;
}

TotalsByLevel totalsOf(const LifeData& data) {
  TotalsByLevel levels;
  for (std::size_t i = 0; i < data.time.size(); ++i) {
    if (data.units(i) == 0) continue;
    const double time = data.time[i] * std::exp(-data.thresholdShift(i));
    LevelTotals& totals = totalsAt(levels, data.stress[0][i]);
    totals.time += time * data.units(i);
    if (data.failed(i)) totals.failures += data.units(i);
    double& last = data.failed(i) ? totals.lastFailure : totals.lastSurvivor;
    last = std::max(last, time);
  }
  return levels;
}

ExactLife::ExactLife(Stress stress, const TotalsByLevel& totals, double confidence, Warnings& warnings)
    : stress_(std::move(stress)),
      confidence_(confidence),
      fit_(exactLevels(stress_, totals)),
      slope_(fit_.slope(confidence)),
      logMean_(fit_.logMean(stress_.x(stress_.use), confidence)) {
  const auto ranOn = [](const auto& entry) {
    return entry.second.failures == 0 || entry.second.lastSurvivor > entry.second.lastFailure;
  };
  if (std::any_of(totals.begin(), totals.end(), ranOn)) {
    warnings.push_back({"approximate",
                        "The intervals are exact only if each level stops at a failure. Here units ran on after the "
                        "last failure at some level, so they are approximate."});
  }
  warnAboutStress({stress_}, 0, slope_, {totals.begin()->first, totals.rbegin()->first}, warnings);
}

Estimate ExactLife::quantile(double p) const {
  return lifeFrom(shifted(logMean_, distributionNamed("exponential").law.quantile(p)), stress_.use);
}

std::vector<ExactLife::SlopeDensity> ExactLife::slopeDensity() const {
  const Law& normal = distributionNamed("lognormal").law;
  const double spread = slope_.standardError;
  const double reach =
      std::max({4 * spread, 1.5 * (slope_.upper - slope_.estimate), 1.5 * (slope_.estimate - slope_.lower)});
  return mapped(evenlySpaced(-reach, reach, 121), [&](double error) {
    return SlopeDensity{slope_.estimate + error, fit_.slopeErrorDensity(-error),
                        normal.density(error / spread) / spread};
  });
}

}  // namespace hasten

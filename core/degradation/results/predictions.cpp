#include "degradation/results/predictions.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numbers>

#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {

double logLifeShift(const PathFit& fit, const Place& at) {
  double shift = at.origin;
  for (std::size_t j = 0; j < fit.slopes.size(); ++j) shift += fit.slopes[j].estimate * fit.test.xScale[j] * at.x[j];
  return shift;
}

Place placeOf(const PathFit& fit, const UseProfile& use) {
  if (use.size() == 1) return fit.test.place(use[0].levels);
  const MixedUse mix = mixUse(use, [&](std::size_t i) { return logLifeShift(fit, fit.test.place(use[i].levels)); });
  Place place{
      {},
      0,
      fit.test.place(use[std::max_element(mix.damage.begin(), mix.damage.end()) - mix.damage.begin()].levels).level};
  for (std::size_t i = 0; i < use.size(); ++i) {
    for (std::size_t j = 0; j < place.x.size(); ++j) place.x[j] += mix.damage[i] * fit.test.place(use[i].levels).x[j];
  }
  place.origin = mix.mu - logLifeShift(fit, place);
  return place;
}

Estimate accelerationFactor(const PathFit& fit, const Place& use, const Place& level) {
  // Each side's reach is the slopes' own, added with their correlation.
  const auto reach = [&](double side) {
    Stresses parts{};
    Stresses errors{1, 1};
    for (std::size_t j = 0; j < fit.slopes.size(); ++j) {
      const Estimate& slope = fit.slopes[j];
      const double step = (use.x[j] - level.x[j]) * fit.test.xScale[j];
      parts[j] = step == 0 ? 0 : step * std::abs((side * step > 0 ? slope.upper : slope.lower) - slope.estimate);
      errors[j] = slope.standardError + 1e-300;
    }
    return side * std::sqrt(parts[0] * parts[0] + parts[1] * parts[1] +
                            2 * parts[0] * parts[1] * fit.slopeCovariance / errors[0] / errors[1]);
  };
  const double log = logLifeShift(fit, use) - logLifeShift(fit, level);
  return exponentiated({log, log + reach(-1), log + reach(1)});
}

double ownMedianLife(const PathFit& fit, int level) {
  std::vector<Reading> own;
  std::copy_if(fit.test.readings.begin(), fit.test.readings.end(), std::back_inserter(own),
               [&](const Reading& reading) { return reading.level == level && !std::isnan(fit.residual(reading)); });
  // It places one dot on a plot, for which a few thousand readings are plenty.
  const std::size_t stride = (own.size() / 4000) | 1U;
  const auto closeness = [&](double shift) {
    double squares = 0;
    for (std::size_t i = 0; i < own.size(); i += stride) {
      Reading reading = own[i];
      reading.t += shift;
      squares += std::pow(fit.residual(reading), 2);
    }
    return std::isfinite(squares) ? -squares : -1e300;
  };
  const double reach = 4 / fit.exponent.estimate;
  const double shift = findHighestPeak(closeness, -reach, reach, 8).at;
  return std::abs(shift) < reach ? std::exp(fit.logMedianLife(fit.test.place(fit.test.levels[level])) - shift) : none;
}

Estimate halvingInterval(const PathFit& fit, double level) {
  const Stress& stress = fit.test.stresses[0];
  const auto rise = [&](double slope) {
    const auto logLife = [&](double at) { return slope * stress.x(at) + stress.offset(stress.x(at)); };
    // One oven has no span of levels to set the steps of the search.
    const double span = fit.test.tested(0).upper - fit.test.tested(0).lower;
    const double step = (span > 0 ? span : std::abs(level) + 1) / 10;
    return findRootFrom([&](double at) { return logLife(at) - logLife(level) + std::numbers::ln2; }, level, step,
                        1000 * step) -
           level;
  };
  const Estimate& slope = fit.slopes[0];
  const bool positive = stress.direction() < 0;
  return {rise(slope.estimate), rise(positive ? slope.upper : slope.lower), rise(positive ? slope.lower : slope.upper)};
}

LifeSummary summariseLife(const PathFit& fit) {
  const AgeingTest& test = fit.test;
  const Place use = test.place(test.useLevels());
  const double median = fit.logMedianLife(use);
  LifeSummary summary{median, none, none};
  for (std::size_t j = 0; j < test.stresses.size(); ++j) {
    const double x = test.stresses[j].x(test.stresses[j].use);
    summary.intercept -= fit.slopes[j].estimate * x + test.stresses[j].offset(x);
  }
  // Early failures matter most, but where so many start past the threshold, only later ones have a time.
  for (const double p : {0.1, 0.3, 0.6}) {
    if (std::isnan(summary.sigma)) summary.sigma = (fit.logLife(use, p).estimate - median) / normalQuantile(p);
  }
  const auto logLoss = [&](double logTime) {
    return std::log(test.fraction(fit.medianValue(use, logTime), fit.initialValue()));
  };
  // Readings that first improve may show no loss so much earlier, and then the span is shorter.
  for (const double span : {0.5, 0.05}) {
    if (!std::isfinite(summary.lossExponent)) summary.lossExponent = (logLoss(median) - logLoss(median - span)) / span;
  }
  return summary;
}

Reach reachOf(const PathFit& fit, const Place& use) {
  const AgeingTest& test = fit.test;
  std::vector<double> shifts;
  shifts.reserve(test.levels.size());
  for (const std::vector<double>& level : test.levels) shifts.push_back(logLifeShift(fit, test.place(level)));
  double furthest = -infinity;
  for (const Reading& reading : test.readings)
    furthest = std::max(furthest, std::log(reading.time) - shifts[reading.level]);
  const double atUse = logLifeShift(fit, use);
  const auto lost = [&](double value) { return test.fraction(value, fit.initialValue()); };
  double greatest = -infinity;
  for (const Reading& reading : test.readings) greatest = std::max(greatest, lost(reading.value));
  const double progress =
      std::min(lost(fit.medianValue(use, furthest + atUse)), greatest) / lost(test.thresholdValue(fit.initialValue()));
  const double life = std::exp(fit.logMedianLife(use));
  const double until = std::exp(furthest + atUse);
  // A path that speeds up can be near in time and far in loss, and one that slows down the reverse.
  constexpr double leastProgress = 1.0 / 3;
  constexpr double mostTimes = 6;
  return {progress, life / test.longestTime(), std::exp(atUse - *std::max_element(shifts.begin(), shifts.end())), until,
          life > until && (progress < leastProgress || life > mostTimes * until)};
}

}  // namespace hasten

#include "planning/readings/ageing_guess.h"

#include <algorithm>
#include <cmath>

#include "numerics/special.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// These are the parameters of the median path, of which a known path lacks the last two. After them come the logs of
// errorSigma, of unitSigma if there is one, and of batchSigma if there is one.
enum AgeingParameter { muInUse, muDrop, logInitial, logExponent, reactionOrder };

// A specimen that retains less than this, which is e^-25, has nothing left to measure.
constexpr double leastMeasurable = 1.3887943864964021e-11;
constexpr double workOfReading = 0.5;  // This is what one reading's information costs, as work.h counts it.

}  // namespace

void AgeingGuess::believe(double slope, double stress, double time, double share) {
  // Even a straight path is taken as a reaction, of order 0, since the analysis may estimate that order.
  shape_ = PathShape(PathShape::Family::reaction, path->order);
  setSlopes({slope});
  anchor(xiOf({stress}), std::log(time) - shape_.reaching(1 - share) / exponent);
  settleLife();
}

double AgeingGuess::retainedAt(const PerStress& xi, double time, double rate) const {
  return shape_.at(exponent * (std::log(time) - mu(xi)) + rate).retained;
}

double AgeingGuess::timeTo(const PerStress& xi, double share) const {
  return std::exp(mu(xi) + shape_.reaching(1 - share) / exponent);
}

// Noise counts towards failure only where units are read once, since it cannot then be told from their own differences.
void AgeingGuess::settleLife() {
  const double noise = repeated() ? 0 : lognormal ? errorSigma : errorSigma / initial;
  const Crossing failure{shape_, 1 - retained, unitSigma, noise, 0, -1, lognormal, true};
  const bool byRate = failure.rateLeads();
  const double lead = failure.quantile(quantile, byRate) / exponent;
  logLife_ = muUse_ + lead;

  // The gradient is found by central differences, whose step balances their two errors, of rounding and of curvature.
  const auto by = [&](const auto& nudge) {
    constexpr double step = 1e-5;
    Crossing above = failure;
    Crossing below = failure;
    nudge(above, step);
    nudge(below, -step);
    return (above.quantile(quantile, byRate) - below.quantile(quantile, byRate)) / (2 * step * exponent);
  };
  const Eigen::Index scatter = pathParameters();
  target_ = Gradient::Zero(scatter + 1 + (unitSigma > 0 ? 1 : 0) + (batched() ? 1 : 0));
  target_[muInUse] = 1;
  target_[logInitial] = by([&](Crossing& moved, double step) {
    if (!lognormal) moved.noiseSigma *= std::exp(-step);
    if (!relative) moved.threshold = 1 - retained * std::exp(-step);
  });
  if (!knownPath) {
    target_[logExponent] = -lead;
    target_[reactionOrder] = by([&](Crossing& moved, double step) {
      moved.shape = PathShape(PathShape::Family::reaction, path->order + step);
    });
  }
  target_[scatter] = by([](Crossing& moved, double step) { moved.noiseSigma *= std::exp(step); });
  if (unitSigma > 0) target_[scatter + 1] = by([](Crossing& moved, double step) { moved.rateSigma *= std::exp(step); });
}

AgeingGuess::Slopes AgeingGuess::slopesAt(const PerStress& xi, double time) const {
  const double v = exponent * (std::log(time) - mu(xi));
  const PathShape::Point point = shape_.at(v);
  Slopes slopes{Gradient::Zero(target_.size()), 0};
  if (!(point.retained > leastMeasurable)) return slopes;
  const double byFraction = lognormal ? -1 / point.retained : -initial;
  slopes.byRate = byFraction * point.slope;
  slopes.byPath[muInUse] = -exponent * slopes.byRate;
  slopes.byPath[muDrop] = -exponent * slopes.byRate * xi[0];
  slopes.byPath[logInitial] = lognormal ? 1 : initial * point.retained;
  if (knownPath || time == 0) return slopes;
  slopes.byPath[logExponent] = v * slopes.byRate;
  slopes.byPath[reactionOrder] = byFraction * shape_.byShape(point);
  return slopes;
}

// A unit's readings have covariance errorSigma² I + unitSigma² a aᵀ, where a is their slope in its rate. That has the
// eigenvalue `along` in the direction of a, and errorSigma² in every other.
LevelInformation AgeingGuess::information(const Level& level, double units) const {
  const Eigen::Index size = target_.size();
  const Eigen::Index scatter = pathParameters();
  const double noise = errorSigma * errorSigma;
  LevelInformation parts{InformationMatrix(size), InformationMatrix(batched() ? size : 0)};
  const auto slopes = mapped(timesOf(level), [&](double time) { return slopesAt(level.xi, time); });
  spendWork(workOfReading * static_cast<double>(slopes.size()));
  const double square = sumOf(slopes, [](const Slopes& each) { return each.byRate * each.byRate; });
  const double along = noise + unitSigma * unitSigma * square;
  Gradient byScatter = Gradient::Zero(size);
  byScatter[scatter] = 2 * noise;
  if (unitSigma > 0) byScatter[scatter + 1] = 2 * (along - noise);

  if (repeated()) {
    Gradient mean = Gradient::Zero(size);
    for (const Slopes& each : slopes) mean += (square > 0 ? each.byRate / square : 0) * each.byPath;
    for (const Slopes& each : slopes) parts.perUnit.add(1 / noise, each.byPath - each.byRate * mean);
    parts.perUnit.add(square / along, mean);
    parts.perUnit.add(2 * static_cast<double>(slopes.size() - 1), Gradient::Unit(size, scatter));
    parts.perUnit.add(0.5, byScatter / along);
    return parts;
  }
  // The level's mean has the variance `whole` / units, and the units scatter about it.
  const double shared = units * batchSigma * batchSigma;
  const double whole = along + shared;
  parts.perUnit.add(along / (whole * whole), slopes[0].byPath);
  if (!batched()) {
    parts.perUnit.add(0.5, byScatter / along);
    return parts;
  }
  parts.fixed.add(units * shared / (whole * whole), slopes[0].byPath);
  parts.perUnit.add(units > 1 ? 0.5 * (units - 1) / units : 0, byScatter / along);
  byScatter[size - 1] = 2 * shared;
  parts.fixed.add(0.5 * std::min(units, 1.0), byScatter / whole);
  return parts;
}

// The mixed method takes each level for a batch, if it has more of them than parameters, and must then judge their
// scatter from the levels alone.
double AgeingGuess::degreesOfFreedom(std::span<const Level> levels, double units) const {
  constexpr double fewestAmongBatches = 3;
  if (repeated()) return std::max(units - 2, 1.0);
  const auto parameters = static_cast<double>(pathParameters());
  const auto used = static_cast<double>(
      std::count_if(levels.begin(), levels.end(), [&](const Level& level) { return level.share * units >= 0.5; }));
  const bool byBatch = (!knownPath || unitSigma > 0 || batched()) && used > parameters;
  return std::max(std::min(byBatch ? std::max(used - parameters, fewestAmongBatches) : infinity, units - parameters),
                  1.0);
}

double AgeingGuess::critical(double confidence, std::span<const Level> levels, double units) const {
  return knownPath ? normalCritical(confidence) : studentCritical(confidence, degreesOfFreedom(levels, units));
}

}  // namespace hasten

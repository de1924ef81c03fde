#include "planning/simulation/theory.h"

#include <cmath>

#include "model/distribution.h"
#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {
namespace {

std::vector<HistogramBin> binsOf(const Tally& tally, double logLife, double error) {
  const Law& normal = distributionNamed("lognormal").law;
  const std::vector<double> edges = evenlySpaced(-Tally::reach, Tally::reach, Tally::bins + 1);
  std::vector<HistogramBin> bins(Tally::bins);
  for (int bin = 0; bin < Tally::bins; ++bin) {
    bins[bin] = {std::exp(logLife + error * edges[bin]), std::exp(logLife + error * edges[bin + 1]),
                 tally.shareInBin(bin), std::exp(normal.logProbability(edges[bin], edges[bin + 1]))};
  }
  return bins;
}

// Each margin is three standard errors of the simulation itself, so that chance alone seldom raises a warning.
void warnOfFlattery(const Tally& tally, double confidence, Warnings& warnings) {
  // Less than these would not change a decision: a share of the runs, and a ratio of mean squared errors.
  constexpr double notableShare = 0.01;
  constexpr double notableRatio = 1.1;
  const double estimates = tally.estimates();
  const double missing = 1 - estimates / tally.runs();
  if (missing >= notableShare) {
    warnings.push_back({"no-estimate", percent(missing) + " of the simulated tests gave no estimate at all, for want "
                                                          "of failures. Large-sample theory ignores that risk."});
  }
  if (estimates < 2) {
    warnings.push_back(
        {"too-few-estimates", "Fewer than two runs gave an estimate, so there is no variance to report."});
    return;
  }
  const double squaredError = tally.variance() + tally.mean() * tally.mean();
  if (squaredError > notableRatio + 3 * std::sqrt(2 / estimates)) {
    warnings.push_back(
        {"theory-flatters", "Large-sample theory is optimistic for this plan: the simulated estimates have " +
                                figure(squaredError, 2) + " times the mean squared error that it promises."});
  }
  if (tally.coverage() < confidence - notableShare - 3 * std::sqrt(confidence * (1 - confidence) / estimates)) {
    warnings.push_back({"low-coverage", "Large-sample theory is optimistic for this plan: its " +
                                            figure(100 * confidence) + "% interval held the true life in only " +
                                            percent(tally.coverage()) + " of the tests."});
  }
}

}  // namespace

Delivered compareWithTheory(const Tally& tally, const Promise& promise, Warnings& warnings) {
  warnOfFlattery(tally, promise.confidence, warnings);
  const double error = std::sqrt(promise.variance);
  const double variance = tally.variance() * promise.variance;
  return {variance, tally.mean() * error, std::exp(normalCritical(promise.confidence) * std::sqrt(variance)),
          (tally.runs() - tally.estimates()) / tally.runs(), binsOf(tally, promise.logLife, error)};
}

}  // namespace hasten

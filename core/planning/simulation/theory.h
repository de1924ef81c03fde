// Sets what a simulation delivered beside the promise of the large-sample theory that planned the test.
#pragma once

#include "numerics/outcome.h"
#include "planning/simulation/tally.h"

namespace hasten {

// Theory says that a plan's estimate of log life is normal, with this mean and variance.
struct Promise {
  double logLife;
  double variance;
  double confidence;
};

// A bin holds the shares of estimates of life that fell between two times, and that theory puts there.
struct HistogramBin {
  double from;
  double to;
  double share;
  double theory;
};

// These describe the estimated log life, over the runs that have an estimate.
struct Delivered {
  double variance;
  double bias;
  double precisionFactor;
  double noEstimateShare;
  std::vector<HistogramBin> histogram;
};

// This also warns where theory flatters the plan.
Delivered compareWithTheory(const Tally& tally, const Promise& promise, Warnings& warnings);

}  // namespace hasten

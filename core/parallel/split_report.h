// This reports the precision that a split of systems among test conditions delivers, and computes its plots.
#pragma once

#include "numerics/outcome.h"
#include "parallel/allocation.h"

namespace hasten {

struct SplitReport {
  std::vector<double> units;
  std::vector<std::vector<double>> variances;  // These are by condition and component, for the unrounded shares.
  std::vector<std::vector<double>> standardErrors;
  double criterion = 0;
  double evenCriterion = 0;  // This is the criterion with as many systems at each condition.
  double gain = 0;           // The split saves this share of that.
};
SplitReport reportSplit(const SplitOptions& options, const Split& split, double systems, Warnings& warnings);

struct SplitCurves {
  struct Shares {
    double duration;
    std::vector<double> shares;
  };
  // This is the criterion over its best, as the last condition's share varies and the others keep their proportions.
  std::vector<Sample> byShare;
  std::vector<Shares> byDuration;
  // For two conditions, this is the second's share when it multiplies the first's rates by these: [second rate][first
  // rate].
  std::vector<double> ratios;
  std::vector<std::vector<double>> shareByRatios;
};
SplitCurves drawSplit(const SplitOptions& options, const Split& split);

}  // namespace hasten

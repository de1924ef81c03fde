// This fits a location for each cell and one sigma for all, and so assumes nothing about how the cells are related.
// Comparing its likelihood with that of a stricter or a looser model tests that model's assumptions.
#pragma once

#include <optional>
#include <vector>

#include "model/likelihoods/constant_stress.h"

namespace hasten {

struct LevelFit {
  double sigma = 1;
  double logSigmaError = 0;
  // There is one of each for each cell. A cell with no failures, or no unit seen working, has none, and adds 0 to the
  // log-likelihood.
  std::vector<double> mu;
  std::vector<double> muError;
  double logLikelihood = 0;
};

// The result is empty if no cell shows any scatter.
std::optional<LevelFit> fitLevels(const Distribution& distribution, const LifeSample& sample);

// Tests one sigma against a sigma for each cell, over the cells that can be fitted alone. The result is empty if fewer
// than two can.
std::optional<Significance> testCommonSigma(const Distribution& distribution, const LifeSample& sample);

}  // namespace hasten

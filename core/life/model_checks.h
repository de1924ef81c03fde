// Whether the chosen model suits the data.
#pragma once

#include "life/life_fit.h"
#include "model/level_fit.h"
#include "model/plotting_points.h"

namespace hasten {

struct Candidate {
  const Distribution* distribution;
  double logLikelihood;
  double aic;
  Estimate life;  // Wald bounds
};

// Every distribution that can be fitted, best first, with its p-quantile at `use`.
std::vector<Candidate> rankDistributions(const LifeFit& fit, const Condition& use, double p, double confidence);

// The relation against a free location for each level. Empty if there are too few levels to test it.
std::optional<Significance> testRelation(const LifeFit& fit, const LevelFit& levels);

// Standardised residuals (y - mu)/sigma. Censored rows give censored residuals.
std::vector<CensoredRow> residuals(const LifeFit& fit, const Cell& cell);

}  // namespace hasten

// These checks ask whether the chosen model suits the data.
//
// Distributions are ranked by AIC = 2 (parameters - log-likelihood), where less is better. Each assumption is tested by
// fitting a looser model, and holding twice the gain in log-likelihood against chi-squared (a likelihood-ratio test).
#pragma once

#include "life/results/looser_models.h"
#include "model/inference/level_fit.h"
#include "model/life/plotting_points.h"

namespace hasten {

struct RankedDistribution {
  std::string_view name;
  double logLikelihood;
  double aic;
  Estimate life;  // Its bounds are Wald's, unless a slope has a range.
};

struct ModelChecks {
  // Every distribution that can be fitted is listed, best first.
  std::vector<RankedDistribution> distributions;
  // These test one sigma against a sigma for each level, and the relation against a location for each. They are empty
  // with too few levels.
  std::optional<Significance> commonShape;
  std::optional<Significance> relation;
  // This tests a squared term, for the stress that it helps most.
  std::optional<Significance> curvature;
  ExtensionTrials extensions;
};

// The distributions are compared by their p-quantile at `use`. Warns of each check that fails. One mode
// among several can take no extension, so none is tried.
ModelChecks checkModel(const LifeData& data, const LifeFit& fit, const UseProfile& use, double p, bool ofOneMode,
                       Warnings& warnings);

// A level fitted by itself, with Wald bounds.
struct OwnFit {
  Estimate scale;  // This is exp(mu): a Weibull's characteristic life, and otherwise the median.
  Estimate sigma;
};
std::optional<OwnFit> fitAlone(const LifeFit& fit, std::size_t cell);

// Warns of what any fit shows with no further work: a doubtful extrapolation.
void warnAboutFit(const LifeData& data, const LifeFit& fit, Warnings& warnings);
// Warns that bounds which are not calibrated may be too narrow.
void warnOfFewFailures(const FitView& fit, Warnings& warnings);

// Returns the residuals, which are z = (y - mu)/sigma in a plain model. Censored rows give censored residuals.
std::vector<CensoredRow> residuals(const LifeFit& fit, std::size_t cell);

}  // namespace hasten

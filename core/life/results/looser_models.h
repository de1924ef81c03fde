// These try a model with one parameter more, to see whether the data call for it: a curved term, or an extension. They
// also say what the user should know of an extension once it is fitted.
#pragma once

#include "life/fit/life_fit.h"

namespace hasten {

// This is a likelihood-ratio test of the added parameter, for the stress that it helps most.
struct Trial {
  std::optional<Significance> test;  // It is empty if no such model can be fitted.
  std::size_t stress = 0;
  double value = none;  // This is the estimate of an extension's parameter.
};

Trial tryCurvature(const LifeData& data, const LifeFit& fit);

struct ExtensionTrials {
  Trial scatter;
  Trial limit;
  Trial weakShare;
};
// A weak share must beat `bestPlain`, the highest log-likelihood under any distribution, since a wrong distribution
// can look like one. This warns where a limit or a share is called for.
ExtensionTrials tryExtensions(const LifeData& data, const LifeFit& fit, const UseProfile& use, double bestPlain,
                              Warnings& warnings);

// Warns where an extension that was fitted is idle, or leaves one of the `quantiles` in use without an end.
void warnOfExtensions(const LifeFit& fit, const UseProfile& use, const std::vector<double>& quantiles,
                      Warnings& warnings);

}  // namespace hasten

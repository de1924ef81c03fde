#pragma once

#include "life/model_checks.h"
#include "requests/common.h"

namespace hasten {

LifeData readLifeData(const Input& request, std::vector<Stress> stresses);
// What the page draws of a fit. `p` is the quantile that it leads with.
Json lifeCurves(const LifeData& data, const LifeFit& fit, double p);

}  // namespace hasten

// The likelihood of units whose stress changes in steps, by Nelson's cumulative exposure.
//
// With e(t) the sum of each step's time × exp(-mu), z = ln e(t) / sigma. This is not concave.
#pragma once

#include <memory>

#include "model/distribution.h"
#include "model/life/life_sample.h"
#include "model/life/location.h"

namespace hasten {

// Each cell's steps, as etaUntil() takes them. Empty for a test at constant stress.
using Courses = std::vector<Location>;

// For steps, or else for constant stress. Both `sample` and `courses` must outlive it.
std::unique_ptr<Likelihood> likelihoodOf(const Distribution& distribution, const LifeSample& sample,
                                         const Courses& courses);

}  // namespace hasten

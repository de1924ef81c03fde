// Draws the parameters that a test leaves plausible, for a forecast that must allow for not knowing them.
//
// Each theta is weighed by its likelihood and by a prior that says as little as may be. The prior is flat in ln sigma.
// In the coefficients it is Jeffreys's, the root of the determinant of their information. That is flat if every unit
// failed, and otherwise counts like half a failure more, so that a level with none yet is not taken to be immortal
// (Firth 1993).
#pragma once

#include "model/inference/estimator.h"
#include "model/life/life_sample.h"
#include "numerics/random.h"

namespace hasten {

// `likelihood` is that of `sample`, and has one block. The draws start from `start`, which need not be near its
// maximum.
std::vector<Theta> drawPlausible(const Likelihood& likelihood, const LifeSample& sample, const Theta& start,
                                 std::size_t count, RandomStream random);

}  // namespace hasten

// The likelihood of units whose stress changes during the test, by Nelson's cumulative exposure (see exposure.h).
//
// A failure at time t has the density f(z) tau exp(-mu now) / e(t), where f is the density of Z. This is not concave.
#pragma once

#include <memory>

#include "model/distribution.h"
#include "model/life/life_sample.h"
#include "model/likelihoods/likelihood.h"

namespace hasten {

// Returns the likelihood of any sample, which must outlive it. At constant stress that is the faster, concave one.
std::unique_ptr<Likelihood> likelihoodOf(const Distribution& distribution, const LifeSample& sample);

}  // namespace hasten

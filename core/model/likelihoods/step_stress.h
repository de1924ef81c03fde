// The likelihood of units whose stress changes during the test, by Nelson's cumulative exposure (see exposure.h).
//
// A failure at time t has the density f(z) tau exp(-mu now) / e(t), where f is the density of Z. This is not concave.
#pragma once

#include <memory>

#include "model/distribution.h"
#include "model/life/life_sample.h"
#include "model/likelihoods/likelihood.h"

namespace hasten {

// The sample must outlive the likelihood. Of the extensions it can have only a weak share.
std::unique_ptr<Likelihood> stepStress(const Distribution& distribution, const LifeSample& sample);

}  // namespace hasten

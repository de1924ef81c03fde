// This picks the likelihood that a sample calls for, and adds the model's extensions to it (see extension.h).
#pragma once

#include <memory>

#include "model/life/life_sample.h"
#include "model/likelihoods/likelihood.h"

namespace hasten {

// The sample must outlive its likelihood. A plain one at constant stress gets the fastest, which is concave.
std::unique_ptr<Likelihood> likelihoodOf(const Distribution& distribution, const LifeSample& sample);

}  // namespace hasten

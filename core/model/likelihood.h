// The one log-likelihood of log life, for every distribution and kind of censoring.
//
// With tau = 1/sigma and eta = mu/sigma, z = tau y - eta is linear in the parameters and the log-likelihood is concave.
#pragma once

#include "model/distribution.h"
#include "model/life_sample.h"
#include "numerics/newton.h"

namespace hasten {

// In (eta, tau).
Quadratic<2> cellLikelihood(const Law& law, const LifeSample& sample, const Cell& cell, double eta, double tau);

// Intercept and two slopes, each over sigma and in the sample's frame, then tau.
using Theta = Vector<4>;
inline constexpr int tauIndex = 3;

// Parameters that the model does not have are held.
Quadratic<4> logLikelihood(const Distribution& distribution, const LifeSample& sample, const Theta& theta);

}  // namespace hasten

// The likelihood of units that each stay at one stress, for every distribution and kind of censoring.
//
// With tau = 1/sigma and eta = mu/sigma, z = tau y - eta is linear in the parameters and the log-likelihood is concave.
#pragma once

#include "model/distribution.h"
#include "model/life/life_sample.h"
#include "model/likelihoods/likelihood.h"

namespace hasten {

// In (eta, tau).
Quadratic<2> cellLikelihood(const Law& law, const LifeSample& sample, const Cell& cell, double eta, double tau);

class ConstantStress : public Likelihood {
 public:
  // `sample` must outlive the likelihood, which follows any change in it.
  ConstantStress(const Distribution& distribution, const LifeSample& sample)
      : distribution_(distribution), sample_(sample) {}

  [[nodiscard]] ThetaLayout layout() const override { return {sample_.coefficients, distribution_.freeSigma()}; }
  [[nodiscard]] Expansion at(const Theta& theta) const override;
  [[nodiscard]] Obstacle obstacle() const override;
  [[nodiscard]] std::vector<Theta> starts() const override;

 private:
  Distribution distribution_;
  const LifeSample& sample_;
};

}  // namespace hasten

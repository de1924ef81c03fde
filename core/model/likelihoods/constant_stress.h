// The likelihood of units that each stay at one stress, for every distribution and kind of censoring.
//
// With z = tau y - eta, a watched failure contributes the density tau f(z), a survivor 1 - F(z), and a failure between
// two inspections F(z after) - F(z before) (Meeker and Escobar, Statistical Methods for Reliability Data, 1998). Since
// z is linear in the parameters and f is log-concave, the log-likelihood is concave (Pratt 1981).
#pragma once

#include "model/distribution.h"
#include "model/life/life_sample.h"
#include "model/likelihoods/likelihood.h"

namespace hasten {

// Returns one cell's log-likelihood, or only that of its failures, with its derivatives in (eta, tau).
Quadratic<2> cellLikelihood(const Law& law, const LifeSample& sample, const Cell& cell, double eta, double tau,
                            bool withSurvivors = true);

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
  void sumCells(const Theta& theta) const;

  Distribution distribution_;
  const LifeSample& sample_;
  mutable std::vector<TermSums> sums_;  // Each cell has one. They are kept so that an evaluation allocates nothing.
};

}  // namespace hasten

// The profile likelihood of anything that a life model predicts.
#pragma once

#include "model/estimator.h"

namespace hasten {

// The claim that direction · coefficients + sigma z = y, in the sample's frame. Coefficients, quantiles, acceleration
// factors and reliability are all of this form. For the mean, ln E[exp(sigma Z)] takes the place of sigma z.
struct Claim {
  Vector<3> direction;
  double z = 0;
  double y = 0;
  bool mean = false;
};

// Twice the log-likelihood given up to make a claim true.
class Profile {
 public:
  Profile(const Distribution& distribution, const LifeSample& sample, const LifeEstimate& best)
      : distribution_(distribution), sample_(sample), best_(best) {}

  [[nodiscard]] double deviance(const Claim& claim) const;
  [[nodiscard]] double devianceAtSigma(double sigma) const;

 private:
  [[nodiscard]] Quadratic<4> constrained(const Claim& claim, Theta theta, bool holdTau) const;

  const Distribution& distribution_;
  const LifeSample& sample_;
  const LifeEstimate& best_;
};

}  // namespace hasten

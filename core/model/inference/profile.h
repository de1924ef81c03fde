// Confidence bounds on any quantity, under any likelihood.
//
// The deviance of a value is 2 (best log-likelihood - best log-likelihood among the models that give that value).
// Likelihood bounds lie where its root reaches a critical value, such as 1.96 for 95% (Meeker and Escobar 1995). Wald
// bounds are the estimate ± critical × standard error, which is quicker, and less accurate when few units fail.
#pragma once

#include "model/inference/estimator.h"
#include "model/inference/quantity.h"

namespace hasten {

class Profile {
 public:
  // All three must outlive the profile.
  Profile(const Likelihood& likelihood, const LifeEstimate& best, const Quantity& quantity)
      : likelihood_(likelihood), best_(best), quantity_(quantity) {}

  // at() finds the best model in which the quantity has this value, and its deviance. At the
  // default tolerance that is exact to rounding, once Newton's last step is counted.
  struct Constrained {
    Theta theta;
    double deviance;
    bool converged;
  };
  [[nodiscard]] Constrained at(double value, double tolerance = 1e-8) const;
  // Returns the root of that deviance, positive below the estimate. At the true value it is nearly standard normal.
  [[nodiscard]] double signedRoot(double value, double tolerance = 1e-8) const;
  // Returns the value with this signed root, or NaN if there is none within `reach` of the estimate. By default that is
  // a million standard errors. It is infinite if the data allow a model in which the quantity is.
  [[nodiscard]] double valueAt(double root, double reach = 0) const;
  // Does the same to two or three digits of the distance from the estimate, which is enough for a simulation.
  [[nodiscard]] double roughValueAt(double root, double reach) const;

  // Says whether the data fix the quantity. Where the likelihood has no maximum, they may only bound it.
  [[nodiscard]] bool estimable() const;
  [[nodiscard]] Restraint restraint() const { return likelihood_.restraint(); }
  [[nodiscard]] Estimate waldBounds(double critical) const;
  [[nodiscard]] Estimate likelihoodBounds(double critical, double reach = 0) const;
  [[nodiscard]] Tangent tangent() const { return quantity_.at(best_.theta); }
  [[nodiscard]] const LifeEstimate& best() const { return best_; }
  [[nodiscard]] const Quantity& quantity() const { return quantity_; }

 private:
  // This is at(), but that the theta is not yet moved along the lever to meet the claim.
  [[nodiscard]] Constrained nearestPeak(double value, double tolerance) const;
  [[nodiscard]] Expansion constrained(Theta theta, double value, bool holdTau) const;
  // Returns the best model just inside an edge that the estimate lies beyond, or else the estimate.
  [[nodiscard]] Theta withinEdges() const;
  // Returns the value with this root if an edge has a say in it, and otherwise nothing. A `thorough` search also looks
  // for other peaks.
  [[nodiscard]] std::optional<double> valueNearEdge(double root, bool thorough) const;
  // Finds a bound in a few steps where it can, and otherwise returns NaN.
  [[nodiscard]] double leapTo(double root, double tolerance) const;
  // Seeks the deviance from many starts, for a likelihood that has several peaks.
  [[nodiscard]] double leastDeviance(double value) const;

  const Likelihood& likelihood_;
  const LifeEstimate& best_;
  const Quantity& quantity_;
};

}  // namespace hasten

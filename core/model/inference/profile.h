// The profile likelihood of any quantity, under any likelihood, and the bounds that follow from it.
#pragma once

#include "model/inference/estimator.h"
#include "model/inference/quantity.h"

namespace hasten {

class Profile {
 public:
  // All three must outlive the profile.
  Profile(const Likelihood& likelihood, const LifeEstimate& best, const Quantity& quantity)
      : likelihood_(likelihood), best_(best), quantity_(quantity) {}

  // The best model in which the quantity has this value, and twice the log-likelihood given up for it. At the
  // default tolerance that is exact to rounding, once Newton's last step is counted.
  struct Constrained {
    Theta theta;
    double deviance;
  };
  [[nodiscard]] Constrained at(double value, double tolerance = 1e-8) const;
  // The root of that deviance, positive for a value below the estimate. It is near standard normal at the truth.
  [[nodiscard]] double signedRoot(double value, double tolerance = 1e-8) const;
  // The value with this signed root, or NaN if there is none within `reach` of the estimate. By default that is a
  // million standard errors.
  [[nodiscard]] double valueAt(double root, double reach = 0) const;

  [[nodiscard]] Estimate waldBounds(double critical) const;
  [[nodiscard]] Estimate likelihoodBounds(double critical, double reach = 0) const;
  [[nodiscard]] Tangent tangent() const { return quantity_.at(best_.theta); }
  [[nodiscard]] const Quantity& quantity() const { return quantity_; }

 private:
  [[nodiscard]] Expansion constrained(Theta theta, double value, bool holdTau) const;
  // The deviance, sought from many starts.
  [[nodiscard]] double leastDeviance(double value) const;

  const Likelihood& likelihood_;
  const LifeEstimate& best_;
  const Quantity& quantity_;
};

}  // namespace hasten

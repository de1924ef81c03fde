// A fitted life model, and what it predicts.
#pragma once

#include "life/life_data.h"
#include "life/profile.h"

namespace hasten {

struct IntervalOptions {
  double confidence = 0.95;
  bool likelihood = true;  // otherwise Wald, on the log scale for lives and sigma, and on z for reliability
};

class LifeFit {
 public:
  // Refuses, with the reason, if no estimate exists. `lives` must outlive the fit.
  LifeFit(const Distribution& distribution, const PreparedLives& lives, const IntervalOptions& interval);

  [[nodiscard]] LifeFit withWaldBounds() const;

  [[nodiscard]] Estimate intercept() const;
  [[nodiscard]] Estimate slope(int stress) const;
  [[nodiscard]] Estimate sigma() const;
  [[nodiscard]] Estimate quantile(const Condition& at, double p) const;
  // Empty if the fitted distribution has no mean.
  [[nodiscard]] std::optional<Estimate> meanLife(const Condition& at) const;
  // Life at `use` over life at `test`.
  [[nodiscard]] Estimate accelerationFactor(const Condition& use, const Condition& test) const;
  [[nodiscard]] Estimate reliability(const Condition& at, double time) const;

  [[nodiscard]] double mu(const Condition& at) const;
  [[nodiscard]] double logLikelihood() const { return best_.logLikelihood + lives_.jacobian; }
  // The profile likelihood of a quantile, over its maximum; and the value at which the bounds cut it.
  [[nodiscard]] double relativeLikelihood(const Condition& at, double p, double life) const;
  [[nodiscard]] double likelihoodCutoff() const;

  [[nodiscard]] const Distribution& distribution() const { return distribution_; }
  [[nodiscard]] const PreparedLives& lives() const { return lives_; }
  [[nodiscard]] const LifeEstimate& best() const { return best_; }

 private:
  [[nodiscard]] Vector<3> direction(const Condition& at) const;
  [[nodiscard]] double origin(const Condition& at) const { return lives_.sample.frame.y + at.offset; }
  [[nodiscard]] Profile profile() const { return {distribution_, lives_.sample, best_}; }
  // `claim.y` is what is estimated, and `shift` takes it out of the sample's frame.
  [[nodiscard]] Estimate bound(Claim claim, double shift, double reach) const;

  const Distribution& distribution_;
  const PreparedLives& lives_;
  LifeEstimate best_;
  double critical_;
  bool likelihood_;
};

}  // namespace hasten

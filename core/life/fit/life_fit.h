// A life model fitted to a test, and what it predicts, with bounds, in the user's units.
//
// Log life is mu + sigma Z, where mu depends on the stresses (life_model.h) and Z has a standard law (distribution.h).
// The p-quantile of life, by which a share p has failed, is exp(mu + sigma z_p). Reliability is the share still
// working.
#pragma once

#include "life/data/life_data.h"
#include "life/fit/bounding.h"
#include "model/life/clock.h"

namespace hasten {

// What a simulation needs of a fit, of one mode or of several.
struct FitView {
  const Distribution& distribution;
  const PreparedLives& lives;
  const Likelihood& likelihood;
  const LifeEstimate& best;
  IntervalOptions interval;
  std::vector<const LifeSample*> samples;  // Each mode has one.
};

class LifeFit {
 public:
  // Refuses, with the reason, if no estimate exists. `lives` must outlive the fit.
  //
  // With no failure, and nothing but the intercept to estimate, the fit is the model that would have given no failure
  // with chance 1 - confidence. What it predicts is then a lower bound, with no estimate. With
  // `interval.partial`, any other likelihood that rises to a limit gives whichever estimates and bounds exist.
  LifeFit(const Distribution& distribution, const PreparedLives& lives, const IntervalOptions& interval);

  [[nodiscard]] LifeFit with(const IntervalOptions& interval) const;
  // Its estimates come quickly. Its bounds mean nothing if the likelihood is restrained.
  [[nodiscard]] LifeFit withWaldBounds() const { return with({interval_.confidence, false}); }

  [[nodiscard]] Estimate intercept() const;
  // Returns the coefficient of one of the model's terms, whether it was estimated or known.
  [[nodiscard]] Estimate coefficient(std::size_t term) const;
  // Returns the parameter of the model's extension with this index: a slope of ln sigma, a limit or a share.
  [[nodiscard]] Estimate extension(std::size_t index) const;
  [[nodiscard]] Estimate sigma(const Usage& at) const;
  [[nodiscard]] Estimate sigma() const { return sigma(model().atUse()); }
  // A quantile is of all the units. It is infinite above a weak share, and below a fatigue limit.
  [[nodiscard]] Estimate quantile(const Usage& at, double p) const { return quantile(at, p, roots(at, p)); }
  // These are the two halves of quantile(), so that a band can be calibrated at a few places and drawn at many.
  [[nodiscard]] Roots roots(const Usage& at, double p) const;
  [[nodiscard]] Estimate quantile(const Usage& at, double p, const Roots& roots) const;
  [[nodiscard]] std::unique_ptr<Quantity> logQuantile(const Usage& at, double p) const {
    return logQuantileOf(p)(mix(at));
  }
  // Returns a quantile among only the units that can fail.
  [[nodiscard]] Estimate weakQuantile(const Usage& at, double p) const;
  // The result is empty if the fitted distribution has no mean.
  [[nodiscard]] std::optional<Estimate> meanLife(const Usage& at) const;
  // Returns life at `use` over life at `test`. For a mix, the bounds keep each part's share of the damage as fitted.
  [[nodiscard]] Estimate accelerationFactor(const Usage& use, const Condition& test) const;
  [[nodiscard]] Estimate reliability(const Usage& at, double time) const;

  // This is `none` where the data do not fix it.
  [[nodiscard]] double mu(const Usage& at) const;
  // This gives the fitted distribution at any condition. Its log times are in the sample's frame.
  [[nodiscard]] Clock clock(const Usage& at) const { return {distribution_.law, mix(at), best().theta}; }
  [[nodiscard]] Clock clock(const Cell& cell) const { return {distribution_.law, lives_.sample, cell, best().theta}; }
  [[nodiscard]] bool has(Extension::Kind kind) const { return model().extensionOf(kind).has_value(); }
  [[nodiscard]] double logLikelihood() const { return best().logLikelihood + lives_.jacobian; }
  [[nodiscard]] int parameters() const { return likelihood_->layout().size() - (distribution_.freeSigma() ? 0 : 1); }
  // These give the profile likelihood of a quantile over its maximum, and the value at which the bounds cut it.
  [[nodiscard]] double relativeLikelihood(const Usage& at, double p, double life) const;
  [[nodiscard]] double likelihoodCutoff() const;

  // Says whether the user fixed a sigma that the distribution would have left free.
  [[nodiscard]] bool sigmaAssumed() const { return distribution_.sigma != distributionNamed(distribution_.name).sigma; }
  [[nodiscard]] bool boundOnly() const { return boundOnly_; }
  // Says whether the likelihood has a limit and no maximum. whyNoMaximum() then says what is missing.
  [[nodiscard]] bool limiting() const { return !boundOnly_ && peak_->limiting(); }
  [[nodiscard]] Refusal whyNoMaximum() const;
  [[nodiscard]] const Distribution& distribution() const { return distribution_; }
  [[nodiscard]] const PreparedLives& lives() const { return lives_; }
  [[nodiscard]] const LifeModel& model() const { return lives_.model; }
  [[nodiscard]] const IntervalOptions& interval() const { return interval_; }
  [[nodiscard]] const LifeEstimate& best() const { return peak_->best; }
  [[nodiscard]] FitView view() const {
    return {distribution_, lives_, peak_->likelihood(), best(), interval_, {&lives_.sample}};
  }

 private:
  [[nodiscard]] UseMix mix(const Usage& at) const { return mixOf(at, lives_.sample); }
  [[nodiscard]] Estimate bound(const Quantity& quantity, Sense sense = Sense::coefficient, double reach = 0) const;
  // A prediction is a quantity that can be asked for under any mix.
  using Prediction = std::function<std::unique_ptr<Quantity>(const UseMix&)>;
  [[nodiscard]] Prediction logQuantileOf(double p) const;
  [[nodiscard]] Estimate predict(const Prediction& prediction, const Usage& at, Sense sense, double reach = 0) const;
  [[nodiscard]] Estimate predict(const Prediction& prediction, const Usage& at, const Roots& roots, double reach) const;
  [[nodiscard]] Estimate asLife(const Estimate& logarithm) const {
    return exponentiated(shifted(logarithm, lives_.sample.frame.y));
  }
  [[nodiscard]] LifeFit uncalibrated() const;
  [[nodiscard]] double anyMu(const Usage& at) const;
  void boundBySurvivors();
  [[nodiscard]] Profile profileOf(const Quantity& quantity) const { return {peak_->likelihood(), best(), quantity}; }

  Distribution distribution_;
  const PreparedLives& lives_;
  std::shared_ptr<const Likelihood> likelihood_;
  std::shared_ptr<Supremum> peak_;
  IntervalOptions interval_;
  bool boundOnly_ = false;
};

}  // namespace hasten

// The mixed degradation model: what a reading should be, and how it departs from that.
//
//   reading = initial × (1 + start) × (1 ± f(v)) + batch + noise,   v = n (t - mu(x)) + rate
//
// Here f is the path's shape, t is log time, and mu is the log time to the reference fraction at the stresses x. The
// rate and the start are each unit's own, and are normal. To be fitted, the model is replaced by the linear mixed model
// that touches it at the current estimates. Units read repeatedly are linearised about their own rate and start
// (Lindstrom and Bates 1990). A unit read once cannot show its own rate, which enters through the mean and variance
// that it gives the reading.
#pragma once

#include <memory>

#include "degradation/solver/linear_mixed.h"
#include "degradation/solver/mixed_rows.h"
#include "model/paths/path_shape.h"

namespace hasten {

// Which model is meant.
struct MixedForm {
  PathShape::Family family = PathShape::Family::proportional;
  // The reaction's order and the exponent n are estimated unless they are given.
  std::optional<double> order{};
  std::optional<double> exponent{};
  bool curved = false;  // This gives mu a term in the square of the first stress.
  bool batches = true;
  bool rates = true;
  // The direct method has noise alone, on the readings or on their logs, and is fitted by plain maximum likelihood.
  enum class Direct { no, normal, lognormal } direct = Direct::no;
};

// These index the coefficients. The initial value is a multiple of the test's. The shape's own coefficients come last,
// so that a family may have any number of them.
enum MixedTerm { muTerm, slopeTerm, secondSlopeTerm, curveTerm, logExponentTerm, initialTerm, shapeTerm };
using MixedParameters = Vector<anySize>;

// All that is estimated. The variances are in units of the test's initial value.
struct MixedState {
  MixedParameters at;
  Variances variances{};
  std::vector<BlockEffects> effects;
};

class MixedModel {
 public:
  // The rows are shared with `sibling`, a model of the same readings, if there is one.
  MixedModel(const AgeingTest& test, const MixedForm& form, const MixedModel* sibling = nullptr);

  [[nodiscard]] const MixedRows& data() const { return *data_; }
  [[nodiscard]] bool estimates(int term) const;
  // This counts the coefficients and the variances that are estimated.
  [[nodiscard]] int parameters() const;
  // Which variance is that of the rate.
  [[nodiscard]] Component rateComponent() const { return data_->repeated ? firstComponent : ownComponent; }
  // Whether a unit's start multiplies its readings, or is added to them.
  [[nodiscard]] bool startMultiplies() const { return test.hasStart() || form.family == PathShape::Family::saturating; }

  [[nodiscard]] PathShape shape(const MixedParameters& at) const;
  [[nodiscard]] static double exponent(const MixedParameters& at) { return std::exp(at[logExponentTerm]); }
  [[nodiscard]] static double mu(const MixedParameters& at, const Stresses& x) {
    return at[muTerm] + at[slopeTerm] * x[0] + at[secondSlopeTerm] * x[1] + at[curveTerm] * x[0] * x[0];
  }
  // This is v for the median unit.
  [[nodiscard]] static double age(const MixedParameters& at, const Stresses& x, double t) {
    return exponent(at) * (t - mu(at, x));
  }
  // The reading of a unit with these effects, without noise.
  [[nodiscard]] double value(const MixedParameters& at, const Stresses& x, double t, BlockEffects effects = {}) const;
  // The log time at which the median unit has come to v.
  [[nodiscard]] static double logTime(const MixedParameters& at, const Place& place, double v) {
    return place.origin + mu(at, place.x) + v / exponent(at);
  }

  // A linear model with these blocks and free variances, and no rows yet.
  [[nodiscard]] LinearMixedModel blankLinear() const;
  // Fills in the linear model that touches this one at the state. Its coefficients are steps in the estimated terms.
  // For a `rough` start, each unit is counted from its own first reading, and has no effects.
  void linearise(const MixedState& state, bool rough, LinearMixedModel& linear) const;
  // Sets the linear model's pulls, with or without the stiff ones that keep a coefficient within its range.
  void setPulls(const MixedParameters& at, bool walls, LinearMixedModel& linear) const;
  // The sum of squares that the pulls add.
  [[nodiscard]] double penalty(const MixedParameters& at) const;
  // This turns the log-likelihood of the linear model into that of the readings as they were measured.
  [[nodiscard]] double logJacobian() const;

  const AgeingTest& test;
  MixedForm form;
  std::vector<int> estimated;
  MixedParameters defaults;  // A term that is not estimated keeps this value.
  std::array<bool, componentCount> free{};

 private:
  std::shared_ptr<const MixedRows> data_;
};

}  // namespace hasten

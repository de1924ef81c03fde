// The mixed degradation model: what a reading should be, and how it departs from that.
//
//   reading = initial × (1 + start) × (1 ± f(v)) + batch + noise,   v = n (t - mu(x)) + rate
//
// Here f is the path's shape, t is log time, and mu is the log time to the reference fraction at the stresses x. The
// rate and the start are each unit's own, and are normal. To be fitted, the model is replaced by the linear mixed model
// that touches it at the current estimates. Units read repeatedly are linearised about their own rate and start
// (Lindstrom and Bates 1990), with the correction in curve_bias.h. A unit read once cannot show its own rate, which
// enters through the mean and variance that it gives the reading.
#pragma once

#include <functional>
#include <memory>

#include "degradation/solver/linear_mixed.h"
#include "degradation/solver/mixed_rows.h"
#include "model/paths/path_shape.h"

namespace hasten {

// The readings may settle after time 0, by the same move at every level or by one for each.
enum class Settles { no, alike, byLevel };
inline constexpr int mostSettlingLevels = 10;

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
  Settles settling = Settles::no;
};

// These index the coefficients.
enum MixedTerm {
  muTerm,
  slopeTerm,
  secondSlopeTerm,
  curveTerm,
  logExponentTerm,
  initialTerm,  // The initial value is this multiple of the test's.
  // A spline's knots end at the furthest reading, so mu is counted from that reading's log time and stresses. For other
  // paths these are 0.
  anchorTimeTerm,
  anchorTerm,
  secondAnchorTerm,
  // The moves of settling, and a spline's coefficients, are multiples of the reference fraction.
  settlingTerm,
  shapeTerm = settlingTerm + mostSettlingLevels,
};
using MixedParameters = Vector<anySize>;

// All that is estimated. The variances are in units of the test's initial value.
struct MixedState {
  MixedParameters at;
  Variances variances{};
  std::vector<BlockEffects> effects;
  // The effects were estimated at these variances, a round ago. Their bias must be found at the same.
  Variances behindEffects{1, 0, 0, 0};
};

// Terms that a test adds to the linear model, after the model's own.
struct AddedTerms {
  int count = 0;
  // This is given a row's level, its v, and the fraction lost there with its first two derivatives. It sets the row's
  // terms, each with its derivative in v.
  std::function<void(int, double, const std::array<double, 3>&, Lanes*)> set;
};

class MixedModel {
 public:
  // The rows are shared with `sibling`, a model of the same readings, if there is one.
  MixedModel(const AgeingTest& test, const MixedForm& form, const MixedModel* sibling = nullptr);

  [[nodiscard]] const MixedRows& data() const { return onSample ? *data_->sample : *data_; }
  [[nodiscard]] bool estimates(int term) const;
  // Which variance is that of the rate.
  [[nodiscard]] Component rateComponent() const { return data_->repeated ? firstComponent : ownComponent; }
  // Whether a unit's start multiplies its readings, or is added to them.
  [[nodiscard]] bool startMultiplies() const { return test.hasStart() || form.family == PathShape::Family::saturating; }

  [[nodiscard]] bool isFree() const { return form.family == PathShape::Family::spline; }
  [[nodiscard]] int shapeTerms() const { return static_cast<int>(defaults.size()) - shapeTerm; }

  // The path before any settling, and with that of a tested level.
  [[nodiscard]] PathShape shape(const MixedParameters& at) const;
  [[nodiscard]] PathShape shape(const MixedParameters& at, int level) const {
    return shape(at).settled(settling(at, level));
  }
  [[nodiscard]] Settling settling(const MixedParameters& at, int level) const;
  [[nodiscard]] int settlingTermOf(int level) const {
    return settlingTerm + (form.settling == Settles::byLevel ? level : 0);
  }
  [[nodiscard]] static double exponent(const MixedParameters& at) { return std::exp(at[logExponentTerm]); }
  [[nodiscard]] static double mu(const MixedParameters& at, const Stresses& x) {
    const double first = x[0] - at[anchorTerm];
    return at[anchorTimeTerm] + at[muTerm] + (at[slopeTerm] + at[curveTerm] * first) * first +
           at[secondSlopeTerm] * (x[1] - at[secondAnchorTerm]);
  }
  // This is v for the median unit.
  [[nodiscard]] static double age(const MixedParameters& at, const Stresses& x, double t) {
    return exponent(at) * (t - mu(at, x));
  }
  // The reading of a unit with these effects, without noise.
  [[nodiscard]] double value(const MixedParameters& at, const Stresses& x, int level, double t,
                             BlockEffects effects = {}) const;
  // The log time at which the median unit has come to v.
  [[nodiscard]] static double logTime(const MixedParameters& at, const Place& place, double v) {
    return place.origin + mu(at, place.x) + v / exponent(at);
  }

  // A linear model with these blocks and free variances, and no rows yet.
  [[nodiscard]] LinearMixedModel blankLinear() const;
  // Fills in the linear model that touches this one at the state. Its coefficients are steps in the estimated terms.
  // For a `rough` start, each unit is counted from its own first reading, and has no effects.
  void linearise(const MixedState& state, bool rough, LinearMixedModel& linear, const AddedTerms& added = {}) const;
  // Sets the linear model's pulls, with or without the stiff ones that keep a coefficient within its range.
  void setPulls(const MixedParameters& at, bool walls, LinearMixedModel& linear) const;
  // Sets how stiffly a spline resists bending at each knot, as the precision of a normal pull on that bend.
  void setStiffness(const Vector<anySize>& stiffness);
  // The sum of squares that a step must lower. The linear model must touch this one at the state.
  [[nodiscard]] double misfit(const MixedState& state, const LinearMixedModel& touching,
                              const std::vector<double>& weights) const;
  // This turns the log-likelihood of the linear model into that of the readings as they were measured.
  [[nodiscard]] double logJacobian() const;

  const AgeingTest& test;
  MixedForm form;
  std::vector<int> estimated;
  MixedParameters defaults;  // A term that is not estimated keeps this value.
  std::array<bool, componentCount> free{};
  // Readings that hardly move cannot show how far along a spline they are, though its ripples would seem to tell.
  // Levels marked here therefore say nothing of their own ageing.
  std::vector<bool> still;
  bool onSample = false;  // While this is set, the model is of the rows' sample alone.

 private:
  std::shared_ptr<const MixedRows> data_;
  Matrix<anySize> roughness_;  // With a spline's coefficients c, bending adds cᵀ roughness_ c to the sum of squares.
};

}  // namespace hasten

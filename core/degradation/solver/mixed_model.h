// The mixed degradation model, and its fit by linearised REML.
//
//   reading = initial (1 + start) (1 ± f(v)) + batch + noise,   v = n (t - mu(x)) + rate
//
// Units read repeatedly are linearised about their own rate and start (Lindstrom and Bates 1990). A unit read once
// cannot show its own rate, so the rate enters through the mean and variance that it gives the reading.
#pragma once

#include "degradation/readings/ageing_test.h"
#include "degradation/solver/linear_mixed.h"
#include "model/paths/path_shape.h"

namespace hasten {

struct MixedForm {
  PathShape::Family family = PathShape::Family::proportional;
  std::optional<double> order{};  // each if it is not to be estimated
  std::optional<double> exponent{};
  bool curved = false;  // mu has a term in the first x²
  bool batches = true;
  bool rates = true;
};

// mu is the log time to the reference fraction. The initial value is a multiple of the test's.
enum MixedTerm { muTerm, slopeTerm, secondSlopeTerm, logExponentTerm, shapeTerm, initialTerm, curveTerm };
using MixedParameters = std::array<double, 7>;

class MixedModel {
 public:
  // Starts from `near`, a fit of the same readings, if there is one.
  MixedModel(const AgeingTest& test, const MixedForm& form, const MixedModel* near = nullptr);

  [[nodiscard]] bool converged() const { return converged_; }
  [[nodiscard]] PathShape shape(const MixedParameters& at) const {
    return PathShape(form.family, at[shapeTerm], reference_);
  }
  [[nodiscard]] static double mu(const MixedParameters& at, const Stresses& x) {
    return at[muTerm] + at[slopeTerm] * x[0] + at[secondSlopeTerm] * x[1] + at[curveTerm] * x[0] * x[0];
  }
  // Which variance is that of the rate, and whether a unit's start multiplies its readings or is added to them.
  [[nodiscard]] Component rateComponent() const { return repeated_ ? firstComponent : ownComponent; }
  [[nodiscard]] bool startMultiplies() const {
    return test_.hasStart() || form.family == PathShape::Family::saturating;
  }
  // A unit's own fitted reading.
  [[nodiscard]] double ownValue(int unit, const Stresses& x, double t) const;
  // Of readings that do not change with time or stress, with the same blocks.
  [[nodiscard]] double constantLogLikelihood() const;
  [[nodiscard]] std::size_t rows() const { return rows_.size(); }
  [[nodiscard]] std::size_t blocks() const { return effects_.size(); }
  [[nodiscard]] int parameters() const;

  MixedForm form;
  MixedParameters best{};
  std::vector<MixedTerm> estimated;
  // In units of the test's initial value.
  Variances variances{};
  std::array<bool, 4> free{};
  LinearMixedFit linear;  // about `best`

 private:
  struct Row {
    Stresses x;
    double t;
    double y;        // the reading, as a fraction of the test's initial value
    double fromOwn;  // the same, as if its unit had started at that value
    int block;
  };
  struct State {
    MixedParameters at;
    std::vector<BlockEffects> effects;
  };

  void gather();
  void chooseTerms();
  [[nodiscard]] std::vector<MixedParameters> starts() const;
  void startAfresh();
  void linearise(const State& state, bool withTerms);
  [[nodiscard]] double misfit(const State& state, const std::vector<double>& weights) const;
  // Returns the last step's size, in squared standard errors.
  double iterate(State& state, bool plain, int rounds);

  const AgeingTest& test_;
  bool repeated_;
  bool plain_ = false;  // while starting, by least squares with no effects
  bool startKnown_ = false;
  double reference_ = 0;
  std::vector<Row> rows_;
  std::vector<BlockEffects> effects_;
  LinearMixedModel model_;
  Variances least_{};
  bool converged_ = false;
};

}  // namespace hasten

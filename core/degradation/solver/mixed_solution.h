// Fits a mixed degradation model. Each round linearises the model, and takes one step in the coefficients and effects
// (Gauss-Newton) and one in the variances, until neither moves.
#pragma once

#include <functional>

#include "degradation/solver/mixed_model.h"

namespace hasten {

// A path that moves by this many standard errors has clearly moved.
inline constexpr double clearMovement = 3;

class MixedSolution : public MixedState {
 public:
  // It shares the rows of `sibling`, a fit of the same readings, and if that is `near`, starts from its estimates. A
  // fit that is made only to be compared with its sibling, as a `rival`, is found less closely the further it lags
  // behind.
  MixedSolution(const AgeingTest& test, const MixedForm& form, const MixedSolution* sibling = nullptr, bool near = true,
                bool rival = false);

  // Refuses unless the readings fix every coefficient. `cure` says what else the user could try.
  void requireBestFit(const std::string& cure) const;

  using Quantity = std::function<double(const MixedParameters&)>;
  // The gradient of a quantity in the estimated terms, by central differences.
  [[nodiscard]] Vector<anySize> gradient(const Quantity& quantity) const;
  // This is the reading that has come furthest along the path, and its v.
  struct Furthest {
    double v;
    Stresses x;
  };
  [[nodiscard]] Furthest furthestAge() const;
  // For each level, how far the median path moves over its readings, in standard errors. A move in settling is left
  // out.
  [[nodiscard]] std::vector<double> movements() const;
  // This counts the coefficients and the variances that are estimated.
  [[nodiscard]] double parameters() const;
  // The log-likelihood of readings that do not change with time, once they have settled, in the same blocks.
  [[nodiscard]] double constantLogLikelihood() const;

  MixedModel model;
  bool converged = false;
  double logLikelihood = -infinity;
  // A spline's coefficients count for only as much freedom as its stiffness leaves them.
  double coefficientsUsed = 0;
  LinearMixedFit linear;  // This is the fit of the linear model at the estimates.
  Matrix<anySize> varianceCovariance;

 private:
  void startAfresh();
  void startFrom(const MixedSolution& near);
  // Returns the squared length of the last step, in standard errors, or 0 if that was within the tolerance.
  double iterate(LinearMixedModel& touching, bool rough, int rounds, double tolerance);
  double stepCoefficients(LinearMixedModel& touching, bool rough, double length, double enough);
  [[nodiscard]] MixedState stepped(double length) const;
  double anchorSpline();
  void centreAnchor();
  double updateStiffness();
  void applyStiffness();
  void smoothSpline(LinearMixedModel& touching);
  void useObservedInformation(LinearMixedModel& touching);

  double toRival_ = none;  // This is the log-likelihood of a rival's sibling, on the scale of the rows.
  // A spline's stiffness at a knot is the product of these. At first it may bend by about a tenth of the reference at
  // each.
  double stiffness_ = 100;
  Vector<anySize> knotWeights_;
};

}  // namespace hasten

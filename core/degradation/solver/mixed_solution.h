// Fits a mixed degradation model. Each round linearises the model, and takes one step in the coefficients and effects
// (Gauss-Newton) and one in the variances, until neither moves.
#pragma once

#include <functional>

#include "degradation/solver/mixed_model.h"

namespace hasten {

class MixedSolution : public MixedState {
 public:
  // It starts from `near`, a fit of the same readings, if there is one.
  MixedSolution(const AgeingTest& test, const MixedForm& form, const MixedSolution* near = nullptr);

  // Refuses unless the readings fix every coefficient. `cure` says what else the user could try.
  void requireBestFit(const std::string& cure) const;

  using Quantity = std::function<double(const MixedParameters&)>;
  // The gradient of a quantity in the estimated terms, by central differences.
  [[nodiscard]] Vector<anySize> gradient(const Quantity& quantity) const;
  // The log-likelihood of readings that do not change with time or stress, in the same blocks.
  [[nodiscard]] double constantLogLikelihood() const;

  MixedModel model;
  bool converged = false;
  double logLikelihood = -infinity;
  LinearMixedFit linear;  // This is the fit of the linear model at the estimates.
  Matrix<anySize> varianceCovariance;

 private:
  void startAfresh(LinearMixedModel& touching);
  void startFrom(const MixedSolution& near);
  // Returns the squared length of the last step, in standard errors.
  double iterate(LinearMixedModel& touching, bool rough, int rounds, double tolerance);
  double stepCoefficients(LinearMixedModel& touching, bool rough, double length);
  void useObservedInformation(LinearMixedModel& touching);
};

}  // namespace hasten

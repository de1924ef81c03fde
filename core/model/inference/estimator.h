// Maximum likelihood for life data: the parameters under which the results seen were most probable, and how uncertain
// they are. Analyses and simulations both fit through here.
#pragma once

#include "model/likelihoods/restrained.h"

namespace hasten {

struct LifeEstimate {
  Obstacle obstacle = Obstacle::absent;  // If there is an obstacle, nothing else is set.
  ThetaLayout layout{};
  Theta theta{};
  Matrix<anySize> covariance{};  // It inverts the observed information, and is zero for a known tau.
  double logLikelihood = 0;      // This is the likelihood of the log times.
  Matrix<anySize> hessian{};     // This is minus that information. It is empty unless estimateLife() made the estimate.

  [[nodiscard]] bool exists() const { return obstacle == Obstacle::absent; }
  // Returns the scatter of the first block.
  [[nodiscard]] double sigma() const { return 1 / theta[layout.tau()]; }
  // Returns the standard error of any function of theta that has this gradient, by the delta method.
  [[nodiscard]] double standardError(const Theta& gradient) const;
};

struct EstimatorOptions {
  const Theta* start = nullptr;  // If set, this replaces the likelihood's own starts.
  double tolerance = 1e-16;      // See maximise().
};

LifeEstimate estimateLife(const Likelihood& likelihood, const EstimatorOptions& options = {});

// This is the maximum of a likelihood. If there is none, and a `partial` answer will do, it is instead the limit that
// the likelihood rises towards, if that is finite.
class Supremum {
 public:
  // `given` must outlive this.
  Supremum(const Likelihood& given, bool partial, const EstimatorOptions& options = {});
  Supremum(const Supremum&) = delete;
  Supremum& operator=(const Supremum&) = delete;

  // This is the likelihood whose maximum is `best`.
  [[nodiscard]] const Likelihood& likelihood() const { return limiting() ? tempered_ : given_; }
  [[nodiscard]] bool limiting() const { return best.exists() && obstacle != Obstacle::absent; }

  LifeEstimate best;
  Obstacle obstacle;  // This says why the given likelihood has no maximum.

 private:
  const Likelihood& given_;
  Tempered tempered_;
};

}  // namespace hasten

// Maximum likelihood for life data: the parameters under which the results seen were most probable, and how uncertain
// they are. Analyses and simulations both fit through here.
#pragma once

#include "model/likelihoods/likelihood.h"

namespace hasten {

struct LifeEstimate {
  Obstacle obstacle = Obstacle::absent;  // nothing else is set with an obstacle
  ThetaLayout layout{};
  Theta theta{};
  Matrix<anySize> covariance{};  // from the observed information; zero for a known tau
  double logLikelihood = 0;      // of the log times

  [[nodiscard]] bool exists() const { return obstacle == Obstacle::absent; }
  // Returns the scatter of the first block.
  [[nodiscard]] double sigma() const { return 1 / theta[layout.tau()]; }
  // Returns the standard error of any function of theta that has this gradient, by the delta method.
  [[nodiscard]] double standardError(const Theta& gradient) const;
};

struct EstimatorOptions {
  const Theta* start = nullptr;  // in place of the likelihood's own
  double tolerance = 1e-16;      // see maximise()
};

LifeEstimate estimateLife(const Likelihood& likelihood, const EstimatorOptions& options = {});

}  // namespace hasten

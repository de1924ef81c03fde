// Maximum likelihood for life data. Analysis and simulation both fit through here.
#pragma once

#include "model/likelihoods/likelihood.h"

namespace hasten {

struct LifeEstimate {
  Obstacle obstacle = Obstacle::absent;  // nothing else is set with an obstacle
  Theta theta{};
  Matrix<anySize> covariance{};  // from the observed information; zero for a known tau
  double logLikelihood = 0;      // of the log times

  [[nodiscard]] bool exists() const { return obstacle == Obstacle::absent; }
  // Of a likelihood with one block.
  [[nodiscard]] double sigma() const { return 1 / theta[theta.size() - 1]; }
  // Of any function of theta that has this gradient.
  [[nodiscard]] double standardError(const Theta& gradient) const;
};

struct EstimatorOptions {
  const Theta* start = nullptr;  // in place of the likelihood's own
  double tolerance = 1e-16;      // see maximise()
};

LifeEstimate estimateLife(const Likelihood& likelihood, const EstimatorOptions& options = {});

}  // namespace hasten

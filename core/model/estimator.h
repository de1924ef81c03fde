// Maximum likelihood for life data. Analysis and simulation both fit through here.
#pragma once

#include <optional>

#include "model/existence.h"
#include "model/likelihood.h"

namespace hasten {

struct LifeEstimate {
  Obstacle obstacle = Obstacle::absent;  // nothing else is set with an obstacle
  Theta theta = Theta::Zero();
  Matrix<4> covariance = Matrix<4>::Zero();  // from the observed information; zero for a held parameter
  double logLikelihood = 0;                  // of the log times

  [[nodiscard]] bool exists() const { return obstacle == Obstacle::absent; }
  [[nodiscard]] double sigma() const { return 1 / theta[tauIndex]; }
  // direction · coefficients + sigma z, in the sample's frame.
  [[nodiscard]] double value(const Vector<3>& direction, double z) const;
  [[nodiscard]] double standardError(const Vector<3>& direction, double z) const;
};

struct EstimatorOptions {
  std::optional<Theta> start;
  double tolerance = 1e-16;  // see maximise()
};

LifeEstimate estimateLife(const Distribution& distribution, const LifeSample& sample,
                          const EstimatorOptions& options = {});

}  // namespace hasten

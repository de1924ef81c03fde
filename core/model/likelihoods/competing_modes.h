// Independent failure modes, each with its own block of theta. The log-likelihoods add, and so do the cumulative
// hazards.
#pragma once

#include "model/inference/quantity.h"

namespace hasten {

// The parts have one layout, and must outlive it.
std::unique_ptr<Likelihood> jointLikelihood(std::vector<const Likelihood*> parts);

// The modes that act, and the use that they meet.
struct ActingModes {
  const Law* law;
  ThetaLayout layout;
  std::vector<int> blocks;
  Location location;

  // Each one's cumulative hazard at a log time.
  [[nodiscard]] std::vector<double> hazards(const Theta& theta, double y) const;
};

// The log time by which a share p has failed by any of them.
std::unique_ptr<Quantity> logLifeOfAll(const ActingModes& modes, double p);
// The log of their summed cumulative hazard at a log time.
std::unique_ptr<Quantity> logHazardOfAll(const ActingModes& modes, double y);

}  // namespace hasten

// A unit may fail in several independent ways, called modes, and the first to happen ends its life.
//
// Each mode has its own block of theta, and their log-likelihoods add. So do their cumulative hazards, H = -ln(chance
// of surviving), which is how the life with all modes acting is found (Nelson, Accelerated Testing, 1990, chapter 7).
#pragma once

#include "model/inference/quantity.h"
#include "model/likelihoods/likelihood.h"

namespace hasten {

// Returns the sum of the modes' log-likelihoods. They share one layout, and must outlive the sum.
std::unique_ptr<Likelihood> jointLikelihood(std::vector<const Likelihood*> parts);

// The modes that act, and the use that they meet.
struct ActingModes {
  const Law* law;
  ThetaLayout layout;
  std::vector<int> blocks;
  UseMix use;

  // Returns one mode's z at a log time.
  [[nodiscard]] double z(const Theta& theta, int block, double y) const;
  // These give the cumulative hazard by a log time, of one mode and of them all.
  [[nodiscard]] double hazard(const Theta& theta, int block, double y) const;
  [[nodiscard]] double totalHazard(const Theta& theta, double y) const;
};

// This is the log time by which a share p has failed by any of them.
std::unique_ptr<Quantity> logLifeOfAll(const ActingModes& modes, double p);
// This is the log of their summed cumulative hazard at a log time.
std::unique_ptr<Quantity> logHazardOfAll(const ActingModes& modes, double y);

}  // namespace hasten

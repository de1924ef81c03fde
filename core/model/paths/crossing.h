// How far along its path the median unit is when a share of all units has passed the threshold.
#pragma once

#include "model/paths/path_shape.h"

namespace hasten {

// A unit is past the threshold when fraction(v + rate) is above `needed(e)`. The rate is normal, and e standard normal.
struct Crossing {
  PathShape shape;
  double threshold;  // as a fraction lost
  double rateSigma;
  double noiseSigma;  // added to the fraction
  double startSigma;  // multiplies `whole` + the fraction
  double whole;

  // Whether the rate spreads lives more than the rest does. Keep it fixed while differentiating.
  [[nodiscard]] bool rateLeads() const;
  // The v by which a share p has passed. NaN if so many start past the threshold, or never reach it.
  [[nodiscard]] double quantile(double p, bool byRate) const;
};

}  // namespace hasten

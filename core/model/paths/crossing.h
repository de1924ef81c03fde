// Units degrade at their own rates and are read with error, so they do not all pass the failure threshold together.
// This finds how far along its path the median unit is when a given share of all units has passed. That place, v, is
// turned into a quantile of life by ln t = mu + v/n (see path_shape.h).
//
// A unit is past the threshold when f + noise + start × (whole + f) is above it, where f = fraction(v + rate). Rate,
// noise and start are independent and normal, with means of 0.
#pragma once

#include "model/paths/path_shape.h"

namespace hasten {

struct Crossing {
  PathShape shape;
  double threshold;  // This is a fraction lost.
  double rateSigma;
  double noiseSigma;
  double startSigma;
  double whole;  // This is -1 for a property that falls from its start, 1 if it grows, and 0 if it has no start.
  bool lognormal = false;  // If so, noise is added to the log of the share retained, and there is no start.
  bool fine = false;       // If so, the sum is taken more finely and further into the tails, for twice the work.

  // This says whether the rate spreads lives more than the rest does. Keep it fixed while differentiating.
  [[nodiscard]] bool rateLeads() const;
  // This is the v by which a share p has passed. It is `none` if so many start past the threshold, or never reach it.
  [[nodiscard]] double quantile(double p, bool byRate) const;
};

}  // namespace hasten

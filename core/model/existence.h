// Whether the likelihood has a maximum, decided from the data before any iteration.
//
// It has none exactly when the parameters can move without end in a direction that lowers no row's term. Every cell
// limits such a direction through two times alone: the last at which a unit worked and the first by which one had
// failed.
#pragma once

#include "model/life_sample.h"

namespace hasten {

enum class Obstacle {
  absent,
  noFailures,
  allFailedUnseen,  // no unit was ever seen working
  stressDoesNotVary,
  slopeUnbounded,
  exactFit,        // sigma runs to 0
  sigmaUnbounded,  // single looks whose failed share does not grow with time; found by the estimator
  illConditioned,  // a maximum exists, but beyond the reach of double precision; found by the estimator
};

Obstacle findObstacle(const LifeSample& sample, bool freeSigma);

// Why there is no estimate, and what would help.
const char* explain(Obstacle obstacle);

}  // namespace hasten

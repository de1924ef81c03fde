// Why a likelihood has no maximum.
#pragma once

namespace hasten {

enum class Obstacle {
  absent,
  noFailures,
  allFailedUnseen,  // no unit was ever seen working
  stressDoesNotVary,
  slopeUnbounded,
  exactFit,        // sigma runs to 0
  sigmaUnbounded,  // single looks whose failed share does not grow with time; found by the estimator
  runaway,         // of a step test; found by the estimator
  illConditioned,  // a maximum exists, but beyond the reach of double precision; found by the estimator
};

// Why there is no estimate, and what would help.
const char* explain(Obstacle obstacle);

}  // namespace hasten

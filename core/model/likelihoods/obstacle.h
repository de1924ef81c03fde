// Some data admit no best estimate, because the likelihood keeps rising as a parameter runs off. These are the reasons.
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
  // Each of these is a model that the data cannot fix (see model/extensions).
  flatEntry,
  flatScatter,
  flatLimit,
  flatShare,
  illConditioned,  // a maximum exists, but beyond the reach of double precision; found by the estimator
};

// Tells the user why there is no estimate, and what would help.
const char* explain(Obstacle obstacle);

}  // namespace hasten

// What follows from a degradation fit, whichever method made it.
#pragma once

#include "degradation/methods/path_fit.h"

namespace hasten {

// Log life at a place, less that at the centre of the test.
double logLifeShift(const PathFit& fit, const Place& at);

// The one condition that has the profile's life, and whose life depends on the slopes as the profile's does.
Place placeOf(const PathFit& fit, const UseProfile& use);

// Life at `use` over life at a tested level.
Estimate accelerationFactor(const PathFit& fit, const Place& use, const Place& level);

// Median life at a tested level from its own readings alone: the fitted path, slid along log time until it fits them.
double ownMedianLife(const PathFit& fit, int level);

// The rise in the first stress, from `level`, that halves life (IEC 60216).
Estimate halvingInterval(const PathFit& fit, double level);

// The fit as a planner takes it: lognormal life, and a loss that near the threshold grows as a power of time.
struct LifeSummary {
  double intercept;  // This is of log median life against the transformed stresses.
  double sigma;
  double lossExponent;
};
LifeSummary summariseLife(const PathFit& fit);

// How far the answer lies beyond the readings.
struct Reach {
  double progress;      // The median unit is this far towards the threshold at the furthest reading.
  double time;          // This is median life in use, divided by the length of the test.
  double acceleration;  // This is the acceleration factor of the mildest level.
  double until;         // The furthest reading stands for this time in use.
  bool far;             // Life lies so far beyond the readings that it rests mostly on the path's shape.
};
Reach reachOf(const PathFit& fit, const Place& use);

}  // namespace hasten

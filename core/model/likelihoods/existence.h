// This decides whether the constant-stress likelihood has a maximum, from the data before any iteration
// (after Silvapulle and Burridge 1986).
//
// It has none exactly when the parameters can move without end in a direction that lowers no row's term. Every cell
// limits such a direction through two times alone: the last at which a unit worked and the first by which one had
// failed.
#pragma once

#include "model/life/life_sample.h"
#include "model/likelihoods/obstacle.h"

namespace hasten {

Obstacle findObstacle(const LifeSample& sample, bool freeSigma);

}  // namespace hasten

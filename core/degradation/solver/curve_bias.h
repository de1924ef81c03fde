// What linearising a unit about its own estimated effects leaves out.
//
// A unit's true effects scatter about those estimates, and its path is curved in them. Ignoring that biases the score
// by the same amount for every unit, so more units only make the wrong answer surer. The true score is the mean, over
// that scatter, of Σ w x (reading - path). This adds its terms of the second order, as Laplace's approximation does.
#pragma once

#include "degradation/solver/linear_mixed.h"
#include "numerics/lanes.h"

namespace hasten {

// One unit's path, whose effects are its rate and its start.
struct UnitCurve {
  std::size_t block;
  BlockEffects effects;
  double byStart;  // The start raises the logs of the path's other derivatives at this rate, which is 0 if it is added.
  // For each row, these are its terms, each with its derivative in the rate. The row's `bias` holds that of `a`.
  const Lanes* terms;
};

// Adds the unit's part of the model's lift and tilt, and sets the bias of its rows.
void allowForCurve(const UnitCurve& unit, const Variances& variances, LinearMixedModel& linear);

}  // namespace hasten

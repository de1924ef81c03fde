// First guesses for the coefficients of a mixed model. The solver tries each, and goes on from the best.
#pragma once

#include "degradation/solver/mixed_model.h"

namespace hasten {

std::vector<MixedParameters> firstGuesses(const MixedModel& model);

}  // namespace hasten

// Says when the bounds on life are too far apart to use, and what would bring them together.
#pragma once

#include "degradation/ranged_life.h"

namespace hasten {

// The life is that in use by which the share `p` has failed.
void warnOfWideBounds(const RangedLife& life, double p, Warnings& warnings);

}  // namespace hasten

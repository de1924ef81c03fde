// When the readings themselves reach the threshold at each level, judged with no model. Every fit is held against this.
#pragma once

#include "degradation/readings/ageing_test.h"

namespace hasten {

struct Seen {
  // The median unit's readings cross the threshold at this time. If they only come near it, this is when they would at
  // their last pace, and `crossed` is false. It is `none` if they stay far off.
  double time = none;
  bool crossed = false;
  // Allowing for scatter and for the gaps between readings, the level's median life lies between these.
  Bounds range{0, infinity};

  // Whether a model's median life for the level is one that the readings rule out.
  [[nodiscard]] bool contradicts(double life) const;
};

std::vector<Seen> crossingsSeen(const AgeingTest& test);

// Counts the units whose readings pass the threshold. A reading of no named unit is a unit of its own.
int unitsPastThreshold(const AgeingTest& test, double initial);

}  // namespace hasten

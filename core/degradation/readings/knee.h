// Looks for a knee in each level's own readings, with no model of the path or of the stress.
//
// Two straight lines that meet at a time of reading are fitted to the level's mean readings, by least squares. There is
// a knee if the second line runs far faster towards failure than the first, and an F test prefers the two to one.
#pragma once

#include "degradation/readings/ageing_test.h"

namespace hasten {

struct Knee {
  // A level may show no knee, what could be the start of one, or one that chance cannot explain.
  enum class Evidence { absent, hinted, clear } evidence = Evidence::absent;
  double time = none;
  double lost = none;      // This is the fraction lost at the knee,
  double lastLost = none;  // and this is that at the level's last reading.
  double lastTime = none;
  double earliest = none;  // The level was not read often enough to show a knee before this time.
};

// There is one for each of the test's levels.
std::vector<Knee> kneesSeen(const AgeingTest& test, double initial);

}  // namespace hasten

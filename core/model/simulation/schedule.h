// A schedule says how a group of units is watched and when it is stopped. A look is an inspection, and a departure is a
// time at which working units are taken off test. Times are logs, in the sample's frame.
#pragma once

#include <cstddef>
#include <vector>

#include "numerics/outcome.h"

namespace hasten {

// At this time each unit still running is taken off test with this chance.
struct Departure {
  double y;
  double chance;
};

struct Schedule {
  std::size_t cell = 0;  // of the sample that was observed
  double units = 0;
  double stopAfter = infinity;        // failures
  std::vector<Departure> departures;  // in order; a test stopped by time has one, with a chance of 1
  std::vector<double> looks;          // rising. A failure before the last is known only to lie between two of them
};

}  // namespace hasten

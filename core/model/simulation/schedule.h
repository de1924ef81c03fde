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
  std::size_t cell = 0;  // This indexes the cells of the sample that was observed.
  double units = 0;
  double stopAfter = infinity;        // The test stops after this many failures.
  std::vector<Departure> departures;  // These are in order. A test stopped by time has one, with a chance of 1.
  std::vector<double> looks;          // These rise. A failure before the last is known only to lie between two.
  double start = -infinity;           // The units are known to have lasted until this time.
};

}  // namespace hasten

// Lets a life test count a unit as failed once it has degraded to a set reading. A tighter threshold than the real one
// makes units fail sooner, and this model carries their times over to the real one (Cho and Seo).
#pragma once

#include <cmath>

namespace hasten {

// A unit degrades as origin + rate × t^exponent, and fails on reaching `threshold`.
struct ThresholdModel {
  double exponent = 1;
  double threshold = 1;
  double origin = 0;

  // This is the log time to reach `level`, less log life. It is the same for every unit, whatever its rate.
  [[nodiscard]] double shift(double level) const {
    return std::log((level - origin) / (threshold - origin)) / exponent;
  }
};

}  // namespace hasten

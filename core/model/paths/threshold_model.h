#pragma once

#include <cmath>

namespace hasten {

// A unit degrades as origin + rate × t^exponent, and fails on reaching `threshold` (Cho and Seo).
struct ThresholdModel {
  double exponent = 1;
  double threshold = 1;
  double origin = 0;

  // Log time to reach `level`, less log life. The same for every unit, whatever its rate.
  [[nodiscard]] double shift(double level) const {
    return std::log((level - origin) / (threshold - origin)) / exponent;
  }
};

}  // namespace hasten

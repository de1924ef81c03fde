#include "life/fit/either_law.h"

#include <algorithm>
#include <cmath>

namespace hasten {

// A bound that is missing under one law is missing under either.
Estimate takingIn(const Estimate& best, const Estimate& other) {
  Estimate either = best;
  either.lower = std::isnan(other.lower) ? none : std::min(best.lower, other.lower);
  either.upper = std::isnan(other.upper) ? none : std::max(best.upper, other.upper);
  either.calibrated = best.calibrated && other.calibrated;
  return either;
}

double shareAdded(const Estimate& best, const Estimate& either) {
  const auto width = [&](const Estimate& life) {
    return std::log((best.oneSided ? best.estimate : life.upper) / life.lower);
  };
  return 1 - width(best) / width(either);
}

}  // namespace hasten

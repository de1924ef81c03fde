// Bounds on any quantity of a fitted likelihood, by the method that was asked for: Wald, likelihood or calibrated.
//
// This takes two steps. rootsFor() finds how far out each bound lies on the scale of a standard normal, which is the
// costly part of calibration. boundsAt() finds the values of the quantity there.
#pragma once

#include "model/inference/calibration.h"
#include "numerics/special.h"

namespace hasten {

struct IntervalOptions {
  double confidence = 0.95;
  bool likelihood = true;  // Otherwise they are Wald's: in logs for lives and sigma, and in z for reliability.
  bool lowerOnly = false;  // This applies to lives and reliabilities.
  Calibration* calibration = nullptr;
  int tests = Calibration::usualTests;
  bool partial = false;  // Where the likelihood has no maximum, whichever bounds exist are wanted.
  // No unit failed, or none was seen working. The likelihood is then the very chance of that outcome, and a bound lies
  // where it falls to 1 - confidence, or to half of that if there are two sides.
  bool oneOutcome = false;
  // The bounds on lives and reliabilities are to hold under the other form of an extension too (see Extra::otherForm).
  bool eitherForm = false;

  // Returns the standard normal value at which a life or a reliability is bounded, before any calibration.
  [[nodiscard]] double critical() const { return lowerOnly ? normalQuantile(confidence) : normalCritical(confidence); }
};

// Returns the root of the deviance at which the chance of that one outcome has fallen to `chance`.
inline double rootOfOneOutcome(double chance) { return std::sqrt(-2 * std::log(chance)); }

// Which way a quantity runs with life, if it is one that `lowerOnly` applies to.
enum class Sense { coefficient, withLife, againstLife };

// The signed roots at the lower and the upper bound. A side that is not wanted has none.
struct Roots {
  Bounds at;
  bool calibrated = false;
};

Roots rootsFor(const Profile& profile, const IntervalOptions& interval, Sense sense, double reach = 0);
Estimate boundsAt(const Profile& profile, const IntervalOptions& interval, const Roots& roots, double reach = 0);

// A life more than e^600 times the estimate is no bound at all.
inline constexpr double logReach = 600;

}  // namespace hasten

// Bounds for a user who does not know whether life is Weibull or lognormal.
//
// Taking whichever law fits better, and then its bounds, misses the truth far too often in a low percentile, because a
// small test often prefers the wrong law. So the estimate is the better law's, and the bounds take in those of both.
#pragma once

#include "numerics/outcome.h"

namespace hasten {

// A model is left out only if its deviance, which is twice its loss of log-likelihood, is more than this above
// another's.
inline constexpr double decisiveDeviance = 6;

inline bool ruledOut(double logLikelihood, double best) { return 2 * (best - logLikelihood) > decisiveDeviance; }

// Says whether one log-likelihood is above another by more than rounding. Laws that tie keep their order.
inline bool fitsBetter(double logLikelihood, double other) { return logLikelihood > other + 1e-4; }

// Returns the first estimate, with bounds that take in those of the second.
Estimate takingIn(const Estimate& best, const Estimate& other);

// Returns the part of a life's interval, in logs, that lies outside the interval under the better law alone.
double shareAdded(const Estimate& best, const Estimate& either);

}  // namespace hasten

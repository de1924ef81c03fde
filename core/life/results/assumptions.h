// These say how far a fit's answer rests on what the user assumed, and on how little the test showed.
#pragma once

#include "life/fit/life_fit.h"

namespace hasten {

// This is the fit with the other usual relation for one stress: exponential for a power law, and the reverse.
struct OtherRelation {
  std::size_t stress;
  const Relation* relation;
  double deviance;  // This is twice the log-likelihood that it loses, and is negative if it fits better.
  Estimate life;    // Its bounds are not calibrated.
};

// Each is judged by its p-quantile in use, against `life`. This warns where the choice of relation matters.
std::vector<OtherRelation> tryOtherRelations(const LifeData& data, const LifeFit& fit, const UseProfile& use, double p,
                                             const Estimate& life, Warnings& warnings);

// Warns where the data alone would put a slope outside the range that it was given.
void warnAboutRanges(const LifeData& data, const LifeFit& fit, Warnings& warnings);

// Warns if the bounds on `life`, which is the quantity `logLife`, are too far apart to use, and says what would narrow
// them.
void warnIfTooWide(const FitView& fit, const Quantity& logLife, const Estimate& life, Warnings& warnings);

}  // namespace hasten

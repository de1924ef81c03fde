// Lets the path follow the readings, with no more freedom than they ask for.
//
// The plainest path is a reaction. It may start from a level of its own, to which the readings settle soon after time
// 0, and that level may differ between the stresses. Where no reaction will do, the path is a spline. Each step is
// taken only if a test of the simpler path calls for it, since needless freedom widens the bounds on life.
#pragma once

#include "degradation/methods/lack_of_fit.h"
#include "degradation/methods/mixed_fit.h"

namespace hasten {

// A fit, or why there is none.
struct TestedFit {
  std::unique_ptr<MixedFit> fit;
  std::optional<Refusal> problem;
  LackOfFit lackOfFit;
};

// Fits a family of paths, and decides how it settles, unless the user has said whether it does.
TestedFit fitWithSettling(const AgeingTest& test, MixedForm form, std::optional<bool> settles,
                          const MixedFit* sibling = nullptr);

// Whether a fit leaves enough unexplained for a spline to be tried. `within` says that some level's readings reach the
// threshold, or nearly do.
bool callsForSpline(const MixedFit& fit, const LackOfFit& lackOfFit, bool within);

}  // namespace hasten

// The confidence band about a median path, for the methods that fit the mixed model.
//
// Doubt about the reading at one time, drawn straight up and down, overshoots wherever the path bends: before a knee it
// would have the readings recover. Most of that doubt is really about how early or late the path runs. So each point of
// the path is moved sideways by that part, and up or down only by the rest, which is doubt about the path's level. To
// first order the band is the same either way. At the threshold the move is that of the bounds on median life, so the
// band meets it where they do.
#pragma once

#include "degradation/solver/mixed_solution.h"

namespace hasten {

// What a method knows of its own doubt.
struct PathDoubt {
  // This gives a quantity's standard error, and bounds that lie evenly about it.
  std::function<Estimate(const MixedSolution::Quantity&)> bounded;
  MixedSolution::Quantity logMedianLife;
  // If there is one, this widens the bounds on a log time for any doubt that is not in the coefficients.
  std::function<Estimate(const Estimate&)> widened{};
};

// Gives the median reading at each log time, with its bounds. The times must rise.
std::vector<Estimate> bandOfMedian(const MixedSolution& fit, const Place& at, const std::vector<double>& logTimes,
                                   const PathDoubt& doubt);

}  // namespace hasten

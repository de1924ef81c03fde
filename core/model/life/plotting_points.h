// The share of units failed by each time, estimated with no distribution assumed. These are the dots on probability
// paper, a plot of a law's quantile of that share against log time, on which data that follow the law lie on a line.
#pragma once

#include <vector>

#include "model/distribution.h"
#include "model/life/life_sample.h"
#include "numerics/outcome.h"

namespace hasten {

struct PlottingPoint {
  double y;
  double p;
};

// Returns every row of a cell, with watched failures as intervals with equal ends.
std::vector<CensoredRow> rowsOf(const LifeSample& sample, const Cell& cell);

// Returns Kaplan and Meier's estimate (1958), or Turnbull's (1976) where some failures lie in intervals. A watched
// failure is plotted at the middle of its step; failures in an interval are plotted at its end, where the estimate is
// unique. If every unit entered late, the data cannot say what share had failed before the first did, and a model must
// supply it as `before` (Meeker and Escobar 1998, section 11.6).
std::vector<PlottingPoint> plottingPoints(std::vector<CensoredRow> rows, double before = 0);
// Returns the earliest time from which any unit was followed.
double firstEntry(const std::vector<CensoredRow>& rows);

// A share failed, with its height on a law's probability paper; for a point, also its time.
struct PaperMark {
  double p;
  double z;
  double y = none;
};

std::vector<PaperMark> paperTicks(const Law& law);
// Places the points at the rows' times plus `shift`. Drops points that would be drawn on top of their neighbour,
// leaving a few hundred.
std::vector<PaperMark> paperPoints(std::vector<CensoredRow> rows, const Law& law, double shift = 0, double before = 0);

}  // namespace hasten

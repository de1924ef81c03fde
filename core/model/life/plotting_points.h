// The share failed by each time, estimated with no distribution assumed: the dots on probability paper.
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

// Every row of a cell, watched failures as intervals with equal ends.
std::vector<CensoredRow> rowsOf(const LifeSample& sample, const Cell& cell);

// Kaplan-Meier, or Turnbull's estimate where some failures lie in intervals. A watched failure is plotted at the middle
// of its step; failures in an interval are plotted at its end, where the estimate is unique.
std::vector<PlottingPoint> plottingPoints(std::vector<CensoredRow> rows);

// A share failed, with its height on a law's probability paper; for a point, also its time.
struct PaperMark {
  double p;
  double z;
  double y = none;
};

std::vector<PaperMark> paperTicks(const Law& law);
// At the rows' times plus `shift`. Drops points that would be drawn on top of their neighbour, leaving a few hundred.
std::vector<PaperMark> paperPoints(std::vector<CensoredRow> rows, const Law& law, double shift = 0);

}  // namespace hasten

// These choose the rows that a plot draws, when there are too many to draw them all.
#pragma once

#include "life/data/life_data.h"

namespace hasten {

// The time or residual of a row's units, against their stress or fitted life.
struct UnitMark {
  double across;
  double value;
  bool failed;
  double units;
};

// Says which marks to draw. Taking every so many could miss a whole level, or the few failures among many survivors.
// So the first failure and the first survivor in each cell of a grid are kept.
std::vector<std::size_t> spreadOut(const std::vector<UnitMark>& marks);
// Says which rows to draw, on a plot of log time against a column.
std::vector<std::size_t> rowsToDraw(const LifeData& data, const std::vector<double>& column);

}  // namespace hasten

#include "life/results/unit_marks.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace hasten {
namespace {

// A plot of more rows than this shows one from each cell of a grid, which has this many cells to a side.
constexpr std::size_t mostMarks = 600;
constexpr std::size_t cellsOfMarks = 50;

}  // namespace

std::vector<std::size_t> spreadOut(const std::vector<UnitMark>& marks) {
  constexpr double huge = std::numeric_limits<double>::max();
  Bounds across{huge, -huge};
  Bounds up = across;
  const auto stretch = [](Bounds& span, double value) {
    if (std::isfinite(value)) span = {std::min(span.lower, value), std::max(span.upper, value)};
  };
  for (const UnitMark& mark : marks) {
    stretch(across, mark.across);
    stretch(up, mark.value);
  }
  const auto cellOf = [](const Bounds& span, double value) {
    const double part = (value - span.lower) / (span.upper - span.lower);
    return part > 0 ? static_cast<std::size_t>(std::min(part, 1.0) * (cellsOfMarks - 1)) : 0;
  };
  std::vector<char> taken(2 * cellsOfMarks * cellsOfMarks);
  std::vector<std::size_t> kept;
  for (std::size_t i = 0; i < marks.size(); ++i) {
    const UnitMark& mark = marks[i];
    char& cell =
        taken[2 * (cellOf(across, mark.across) * cellsOfMarks + cellOf(up, mark.value)) + (mark.failed ? 1 : 0)];
    if (mark.units == 0 || (cell != 0 && marks.size() > mostMarks)) continue;
    cell = 1;
    kept.push_back(i);
  }
  return kept;
}

std::vector<std::size_t> rowsToDraw(const LifeData& data, const std::vector<double>& column) {
  std::vector<UnitMark> marks;
  marks.reserve(column.size());
  for (std::size_t i = 0; i < column.size(); ++i)
    marks.push_back({column[i], std::log(data.time[i]), data.failed(i), data.units(i)});
  return spreadOut(marks);
}

}  // namespace hasten

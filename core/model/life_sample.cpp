#include "model/life_sample.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "numerics/outcome.h"

namespace hasten {
namespace {

auto key(const LifeRow& row) { return std::tie(row.x[0], row.x[1], row.from, row.to); }

// Midranges depend on neither the order of the rows nor their counts.
Frame frameOf(const std::vector<LifeRow>& rows) {
  std::array<double, 3> least{infinity, infinity, infinity};
  std::array<double, 3> most{-infinity, -infinity, -infinity};
  for (const LifeRow& row : rows) {
    const std::array<double, 3> values{row.x[0], row.x[1], std::isfinite(row.to) ? row.to : row.from};
    for (int i = 0; i < 3; ++i) {
      least[i] = std::min(least[i], values[i]);
      most[i] = std::max(most[i], values[i]);
    }
  }
  Frame frame;
  frame.y = (least[2] + most[2]) / 2;
  for (int i = 0; i < 2; ++i) {
    frame.x[i] = least[i] / 2 + most[i] / 2;
    if (most[i] > least[i]) frame.scale[i] = most[i] / 2 - least[i] / 2;
  }
  return frame;
}

}  // namespace

LifeSample::LifeSample(std::vector<LifeRow> rows, int stressCount) : stresses(stressCount), frame(frameOf(rows)) {
  std::sort(rows.begin(), rows.end(), [](const LifeRow& a, const LifeRow& b) {
    if (a.x[0] != b.x[0]) return a.x[0] < b.x[0];
    if (a.x[1] != b.x[1]) return a.x[1] < b.x[1];
    return a.from != b.from ? a.from < b.from : a.to < b.to;
  });
  for (std::size_t i = 0; i < rows.size();) {
    const LifeRow& row = rows[i];
    if (i == 0 || row.x != rows[i - 1].x) beginCell(frame.standardise(row.x));
    double merged = 0;
    for (; i < rows.size() && key(rows[i]) == key(row); ++i) merged += rows[i].count;
    const double from = row.from - frame.y;
    if (row.from == row.to) {
      addFailures({&from, 1}, merged);
    } else {
      addCensored({from, row.to - frame.y, merged});
    }
  }
}

void LifeSample::clear() {
  cells.clear();
  y.clear();
  count.clear();
  censored.clear();
}

void LifeSample::beginCell(const Covariates& x) {
  cells.push_back({x,
                   {static_cast<std::uint32_t>(y.size()), 0},
                   {static_cast<std::uint32_t>(censored.size()), 0},
                   0,
                   0,
                   0,
                   -infinity,
                   infinity});
}

void LifeSample::addFailures(std::span<const double> logTimes, double each) {
  Cell& cell = cells.back();
  for (const double time : logTimes) {
    y.push_back(time);
    count.push_back(each);
    cell.latestAlive = std::max(cell.latestAlive, time);
    cell.earliestFailed = std::min(cell.earliestFailed, time);
  }
  const double added = each * static_cast<double>(logTimes.size());
  cell.exact.size += static_cast<std::uint32_t>(logTimes.size());
  cell.watched += added;
  cell.failures += added;
  cell.units += added;
}

void LifeSample::addCensored(const CensoredRow& row) {
  Cell& cell = cells.back();
  censored.push_back(row);
  ++cell.censored.size;
  cell.units += row.count;
  if (std::isfinite(row.to)) cell.failures += row.count;
  cell.latestAlive = std::max(cell.latestAlive, row.from);
  cell.earliestFailed = std::min(cell.earliestFailed, row.to);
}

double LifeSample::failures() const {
  double total = 0;
  for (const Cell& cell : cells) total += cell.failures;
  return total;
}

double LifeSample::units() const {
  double total = 0;
  for (const Cell& cell : cells) total += cell.units;
  return total;
}

LifeSample LifeSample::only(const Cell& cell) const {
  LifeSample part;
  part.frame.y = frame.y;
  part.beginCell({0, 0});
  for (std::uint32_t i = cell.exact.begin; i < cell.exact.begin + cell.exact.size; ++i)
    part.addFailures({&y[i], 1}, count[i]);
  for (const CensoredRow& row : cell.censored.of(censored)) part.addCensored(row);
  return part;
}

}  // namespace hasten

#include "model/life/life_sample.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "numerics/outcome.h"

namespace hasten {
namespace {

// Below this many rows, dealing them into bins costs more than it saves.
constexpr std::size_t rowsWorthBinning = 200;

auto key(const LifeRow& row) { return std::tuple(row.cell, row.from, row.to, row.count < 0); }

struct Extent {
  double least = infinity;
  double most = -infinity;

  void add(double value) {
    least = std::min(least, value);
    most = std::max(most, value);
  }
};

// Midranges depend on neither the order of the rows nor their counts.
Frame frameOf(const std::vector<LifeRow>& rows, std::span<const double> x, std::size_t terms) {
  Extent times;
  for (const LifeRow& row : rows) {
    if (row.count > 0) times.add(std::isfinite(row.to) ? row.to : row.from);
  }
  Frame frame;
  frame.y = (times.least + times.most) / 2;
  for (std::size_t term = 0; term < terms; ++term) {
    Extent values;
    for (std::size_t i = term; i < x.size(); i += terms) values.add(x[i]);
    frame.x.push_back(values.least / 2 + values.most / 2);
    frame.scale.push_back(values.most > values.least ? values.most / 2 - values.least / 2 : 1);
  }
  return frame;
}

// A long list is first dealt into bins, by cell and then by time, about as many as there are rows.
void sortRows(std::vector<LifeRow>& rows) {
  const auto before = [](const LifeRow& a, const LifeRow& b) {
    if (a.cell != b.cell) return a.cell < b.cell;
    if (a.from != b.from) return a.from < b.from;
    return a.to != b.to ? a.to < b.to : a.count > 0 && b.count < 0;
  };
  Extent times;
  std::size_t cells = 1;
  for (const LifeRow& row : rows) {
    if (std::isfinite(row.from)) times.add(row.from);
    cells = std::max<std::size_t>(cells, row.cell + 1);
  }
  if (rows.size() < rowsWorthBinning || !(times.most > times.least + 1e-9))
    return std::sort(rows.begin(), rows.end(), before);

  const std::size_t binsOfCell = rows.size() / cells + 1;
  const double perTime = static_cast<double>(binsOfCell - 1) / (times.most - times.least);
  const auto binOf = [&](const LifeRow& row) {
    return row.cell * binsOfCell + static_cast<std::uint32_t>(std::max(row.from - times.least, 0.0) * perTime);
  };
  std::vector<std::uint32_t> next(cells * binsOfCell + 1);
  for (const LifeRow& row : rows) ++next[binOf(row) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<LifeRow> dealt(rows.size());
  for (const LifeRow& row : rows) dealt[next[binOf(row)]++] = row;
  std::uint32_t begin = 0;
  for (const std::uint32_t end : next) {
    if (end > begin + 1) std::sort(dealt.begin() + begin, dealt.begin() + end, before);
    begin = end;
  }
  rows.swap(dealt);
}

}  // namespace

LifeSample::LifeSample(std::vector<LifeRow> rows, std::span<const double> x, int terms, const Frame* given)
    : coefficients(terms + 1), frame(given == nullptr ? frameOf(rows, x, terms) : *given) {
  sortRows(rows);
  y.reserve(rows.size());
  count.reserve(rows.size());
  const std::size_t width = frame.x.size();
  for (std::size_t i = 0; i < rows.size();) {
    const LifeRow& row = rows[i];
    if (i == 0 || row.cell != rows[i - 1].cell)
      beginCell(frame.direction(x.subspan(row.cell * width, width)), row.cell);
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
  directions.clear();
  y.clear();
  count.clear();
  censored.clear();
  condensed.clear();
}

void LifeSample::beginCell(std::span<const double> direction, std::size_t condition) {
  cells.push_back({{static_cast<std::uint32_t>(directions.size()), static_cast<std::uint32_t>(direction.size())},
                   {static_cast<std::uint32_t>(y.size()), 0},
                   {static_cast<std::uint32_t>(censored.size()), 0},
                   0,
                   0,
                   0,
                   -infinity,
                   infinity,
                   condition});
  for (const double weight : direction) directions.push_back(weight);
}

void LifeSample::addFailures(std::span<const double> logTimes, double each) {
  if (logTimes.empty()) return;
  Cell& cell = cells.back();
  y.insert(y.end(), logTimes.begin(), logTimes.end());
  count.resize(y.size(), each);
  cell.latestAlive = std::max(cell.latestAlive, logTimes.back());
  cell.earliestFailed = std::min(cell.earliestFailed, logTimes.front());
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
  if (isEntry(row)) {
    lateEntry = true;
    return;
  }
  cell.units += row.count;
  if (std::isfinite(row.to)) cell.failures += row.count;
  cell.latestAlive = std::max(cell.latestAlive, row.from);
  cell.earliestFailed = std::min(cell.earliestFailed, row.to);
}

double LifeSample::failures() const { return sumOf(cells, &Cell::failures); }

double LifeSample::units() const { return sumOf(cells, &Cell::units); }

LifeSample LifeSample::only(const Cell& cell) const {
  LifeSample part;
  part.frame.y = frame.y;
  part.beginCell(direction(cell).first(1));
  for (std::uint32_t i = cell.exact.begin; i < cell.exact.begin + cell.exact.size; ++i)
    part.addFailures({&y[i], 1}, count[i]);
  for (const CensoredRow& row : cell.censored.of(censored)) part.addCensored(row);
  return part;
}

}  // namespace hasten

// Life data in the form that a likelihood reads. Times are logs, and the units that met the same stress form a cell.
//
// A unit's life is often known only in part, which is called censoring: it was still working when the test ended, or it
// failed at some time between two inspections.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "model/distribution.h"
#include "model/extensions/extension.h"
#include "model/extensions/late_entry.h"
#include "model/life/condensed.h"
#include "model/life/exposure.h"
#include "numerics/lists.h"

namespace hasten {

// Log life lies in (from, to]. Equal ends mark a failure that was watched; an infinite end marks censoring.
// A negative count marks units that enter late (late_entry.h).
struct LifeRow {
  std::uint32_t cell;
  double from;
  double to;
  double count;
};

// A run of entries in one of the arrays of a LifeSample.
struct Slice {
  std::uint32_t begin = 0;
  std::uint32_t size = 0;

  template <class T>
  [[nodiscard]] std::span<const T> of(const std::vector<T>& values) const {
    return std::span<const T>(values).subspan(begin, size);
  }
};

struct Cell {
  Slice direction;  // This is a slice of LifeSample::directions.
  Slice exact;      // This is a slice of LifeSample::y and count.
  Slice censored;   // This is a slice of LifeSample::censored.
  double watched;   // This many units have a known failure time.
  double failures;
  double units;
  double latestAlive;     // This is the last time at which any unit is known to have worked.
  double earliestFailed;  // This is the first time by which any unit is known to have failed.
  std::size_t condition;  // This indexes LifeSample::histories and levels, if there are any.

  // A cell in which units were seen both working and failed holds its location from both sides.
  [[nodiscard]] bool pinned() const { return std::isfinite(latestAlive + earliestFailed); }
};

// The coefficient of mu with this index is known to lie in this range, in the sample's frame.
struct CoefficientRange {
  int index;
  double least;
  double most;
};

class LifeSample {
 public:
  LifeSample() = default;
  // `x` holds the `terms` values of cell 0, then those of cell 1, and so on; each cell must have a row. Sorts the rows
  // and merges equal ones, so that neither their order nor their grouping can change a result.
  explicit LifeSample(std::vector<LifeRow> rows, std::span<const double> x = {}, int terms = 0,
                      const Frame* given = nullptr);

  // A simulation refills one sample again and again, with rows already in its frame. They go to the cell begun last.
  void clear();
  void beginCell(std::span<const double> direction, std::size_t condition = 0);
  // These two take times in order.
  void addFailures(std::span<const double> logTimes, double each = 1);
  void addSurvivors(std::span<const double> logTimes, double each = 1);
  void addCensored(const CensoredRow& row);

  [[nodiscard]] std::span<const double> direction(const Cell& cell) const { return cell.direction.of(directions); }
  [[nodiscard]] bool constantStress() const { return histories.empty(); }
  // Says whether the model is one of location and scale alone, for units that were followed from new.
  [[nodiscard]] bool plain() const { return extras.empty() && !lateEntry; }
  [[nodiscard]] double failures() const;
  [[nodiscard]] double units() const;
  // Returns one cell, as a sample without terms in the same frame.
  [[nodiscard]] LifeSample only(const Cell& cell) const;

  int coefficients = 1;  // There is the intercept, and one for each term.
  Frame frame;
  std::vector<CoefficientRange> ranges;
  std::vector<Cell> cells;
  std::vector<double> directions;
  // Constant stress needs none stored, which matters when a million units each have a level of their own.
  std::vector<History> histories;
  Extras extras;
  std::vector<std::vector<double>> levels;  // These stresses are kept only for the extras to read.
  bool lateEntry = false;
  std::vector<double> y;  // These are the log times of the failures that were watched.
  std::vector<double> count;
  std::vector<CensoredRow> censored;
  CondensedSample condensed;  // A simulation may fill this once it has added every row.
};

[[gnu::always_inline]] inline void LifeSample::addSurvivors(std::span<const double> logTimes, double each) {
  if (logTimes.empty()) return;
  Cell& cell = cells.back();
  for (const double time : logTimes) censored.push_back({time, infinity, each});
  cell.censored.size += static_cast<std::uint32_t>(logTimes.size());
  cell.units += each * static_cast<double>(logTimes.size());
  cell.latestAlive = std::max(cell.latestAlive, logTimes.back());
}

}  // namespace hasten

// Life data in the form that the likelihood reads: log times, gathered into cells of equal stress.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace hasten {

// Log life lies in (from, to]. Equal ends mark a failure that was watched; an infinite end marks censoring.
struct LifeRow {
  std::uint32_t cell;
  double from;
  double to;
  double count;
};

// The sample holds y - frame.y and (x - frame.x) / frame.scale, which keeps the Hessian well conditioned in any unit.
struct Frame {
  double y = 0;
  std::vector<double> x;
  std::vector<double> scale;

  // What each coefficient is multiplied by at these terms: 1 for the intercept, then the terms in the frame.
  [[nodiscard]] std::vector<double> direction(std::span<const double> terms) const;
};

struct Slice {
  std::uint32_t begin = 0;
  std::uint32_t size = 0;

  template <class T>
  [[nodiscard]] std::span<const T> of(const std::vector<T>& values) const {
    return std::span<const T>(values).subspan(begin, size);
  }
};

struct Cell {
  Slice direction;  // of LifeSample::directions
  Slice exact;      // of LifeSample::y and count
  Slice censored;   // of LifeSample::censored
  double watched;   // units whose failure time is known
  double failures;
  double units;
  double latestAlive;     // the last time at which any unit is known to have worked
  double earliestFailed;  // the first time by which any unit is known to have failed
};

struct CensoredRow {
  double from;
  double to;
  double count;
};

class LifeSample {
 public:
  LifeSample() = default;
  // `x` holds the `terms` values of cell 0, then those of cell 1, and so on; each cell must have a row. Sorts the rows
  // and merges equal ones, so that neither their order nor their grouping can change a result.
  explicit LifeSample(std::vector<LifeRow> rows, std::span<const double> x = {}, int terms = 0,
                      const Frame* given = nullptr);

  // For simulation, which refills one sample in its own frame. Rows go to the cell begun last.
  void clear();
  void beginCell(std::span<const double> direction);
  void addFailures(std::span<const double> logTimes, double each = 1);
  void addCensored(const CensoredRow& row);

  [[nodiscard]] std::span<const double> direction(const Cell& cell) const { return cell.direction.of(directions); }
  [[nodiscard]] double failures() const;
  [[nodiscard]] double units() const;
  // One cell, as a sample without terms in the same frame.
  [[nodiscard]] LifeSample only(const Cell& cell) const;

  int coefficients = 1;  // the intercept, and one for each term
  Frame frame;
  std::vector<Cell> cells;
  std::vector<double> directions;
  std::vector<double> y;
  std::vector<double> count;
  std::vector<CensoredRow> censored;
};

}  // namespace hasten

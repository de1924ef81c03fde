// Life data in the form that the likelihood reads: log times, gathered into cells of equal stress.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace hasten {

// Up to two transformed stresses. An unused one is 0.
using Covariates = std::array<double, 2>;

// Log life lies in (from, to]. Equal ends mark a failure that was watched; an infinite end marks censoring.
struct LifeRow {
  Covariates x;
  double from;
  double to;
  double count;
};

// The sample holds y - frame.y and (x - frame.x) / frame.scale, which keeps the Hessian well conditioned in any unit.
struct Frame {
  double y = 0;
  Covariates x{0, 0};
  Covariates scale{1, 1};

  [[nodiscard]] Covariates standardise(const Covariates& raw) const {
    return {(raw[0] - x[0]) / scale[0], (raw[1] - x[1]) / scale[1]};
  }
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
  Covariates x;
  Slice exact;     // of LifeSample::y and count
  Slice censored;  // of LifeSample::censored
  double watched;  // units whose failure time is known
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
  // Sorts the rows and merges equal ones, so that neither their order nor their grouping can change a result.
  LifeSample(std::vector<LifeRow> rows, int stressCount);

  // For simulation, which refills one sample in its own frame. Rows go to the cell begun last.
  void clear();
  void beginCell(const Covariates& x);
  void addFailures(std::span<const double> logTimes, double each = 1);
  void addCensored(const CensoredRow& row);

  [[nodiscard]] double failures() const;
  [[nodiscard]] double units() const;
  // One cell, as a sample without stresses in the same frame.
  [[nodiscard]] LifeSample only(const Cell& cell) const;

  int stresses = 0;
  Frame frame;
  std::vector<Cell> cells;
  std::vector<double> y;
  std::vector<double> count;
  std::vector<CensoredRow> censored;
};

}  // namespace hasten

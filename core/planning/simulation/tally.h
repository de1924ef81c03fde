// A tally holds the running totals of a simulation. Its memory does not grow with the runs, and every entry is a whole
// number, so the tallies of separate workers add up to exactly the tally of one.
#pragma once

#include <vector>

#include "numerics/outcome.h"

namespace hasten {

class Tally {
 public:
  // The histogram covers five theoretical standard errors each way.
  static constexpr int bins = 50;
  static constexpr double reach = 5;

  Tally();
  // This adds another tally's numbers(). It returns false if they cannot be a tally's.
  bool merge(const std::vector<double>& other);
  [[nodiscard]] const std::vector<double>& numbers() const { return numbers_; }

  // `error` is a run's estimate less the truth, in theoretical standard errors, as are the figures below. The run is
  // `covered` if its confidence interval held the truth.
  void add(double error, bool covered);
  void addNoEstimate();

  [[nodiscard]] double runs() const;
  [[nodiscard]] double estimates() const;
  [[nodiscard]] double mean() const;
  [[nodiscard]] double variance() const;
  [[nodiscard]] double coverage() const;
  // These are the shares of runs in which each bound lay on the wrong side of the truth.
  [[nodiscard]] Bounds misses() const;
  [[nodiscard]] double shareInBin(int bin) const;

 private:
  std::vector<double> numbers_;
};

}  // namespace hasten

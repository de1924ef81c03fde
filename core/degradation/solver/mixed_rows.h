// The readings as the solver takes them: each as a fraction of the initial value, grouped into independent blocks.
#pragma once

#include <memory>

#include "degradation/readings/ageing_test.h"

namespace hasten {

struct MixedRows {
  // A block is a unit if units were read repeatedly, and otherwise a batch. With `independent`, the units are ignored,
  // and the readings at time 0 count like any other, unless they are a loss of 0 whose log is wanted.
  MixedRows(const AgeingTest& test, bool independent, bool logs);

  struct Row {
    Stresses x;
    double t;
    double y;        // This is the fraction lost, counted from the test's initial value,
    double fromOwn;  // and this is the same, counted from the unit's own first reading.
    int level;       // This is -1 at time 0.
    int cell;
  };

  [[nodiscard]] std::size_t blocks() const { return starts.size() - 1; }

  std::vector<Row> rows;
  std::vector<std::size_t> starts;  // These are the first row of each block, and then the number of rows.
  bool repeated;
  // Readings that were scaled to their own first one, or counted from it, are all equal at time 0 and say nothing
  // there.
  bool startExact;
  bool hasBaseline;  // This says whether readings at time 0 are among the rows.
  // For each level, this is the least of its mean losses at any time. It is negative if the readings first improve.
  std::vector<double> leastLoss;
  // This is a typical large loss, which sets the scale of the fit.
  double reference = 0;
  // Of very many units read repeatedly, these are a few from each level, on which a fit can find its start cheaply.
  std::shared_ptr<const MixedRows> sample;

 private:
  void takeSample(std::size_t levels);
};

}  // namespace hasten

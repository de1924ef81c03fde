// Draws whole tests from the guess, and fits each with the estimator that analyses real ones.
#pragma once

#include <cstdint>

#include "model/inference/estimator.h"
#include "model/inference/quantity.h"
#include "model/simulation/oven_test.h"
#include "planning/plan.h"
#include "planning/tally.h"

namespace hasten {

class Simulator {
 public:
  Simulator(const PlanOptions& options, const Plan& plan, std::uint64_t seed);

  // Adds `count` runs, starting at `first`, to a tally.
  Tally tally(std::uint64_t first, std::uint64_t count);

  // A run's fitted quantile of life at each xi. Empty if it has no estimate.
  std::vector<double> fittedLives(std::uint64_t run, const std::vector<double>& xi);

  // One run's test, as its lab would record it. A survivor's `failedBy` is infinite.
  struct Row {
    Level level;
    double lastGood;
    double failedBy;
    double count;
  };
  std::vector<Row> rows(std::uint64_t run);
  // In microseconds.
  [[nodiscard]] double workOfRun() const;

 private:
  // The sample is in xi, and in log life less the true mu at use.
  LifeEstimate fit(std::uint64_t run, double tolerance);

  const Scenario& scenario_;
  std::uint64_t seed_;
  double critical_;
  double theoreticalError_;
  std::vector<Level> levels_;  // those that have units
  OvenTest test_;
  Theta truth_;
};

// The first tests' fitted lines, beside the true one.
struct FittedLines {
  std::vector<double> xi;
  std::vector<double> stress;
  std::vector<double> truth;
  std::vector<std::vector<double>> fits;
};
FittedLines fittedLines(Simulator& simulator, const Scenario& scenario, const Plan& plan, double runs);

}  // namespace hasten

// Draws whole tests of lives from the guess, and fits each with the estimator that analyses real ones.
#pragma once

#include "model/inference/estimator.h"
#include "model/inference/quantity.h"
#include "model/simulation/oven_test.h"
#include "planning/lives/life_planner.h"
#include "planning/simulation/simulation.h"

namespace hasten {

// These are the lines of life against stress that the first runs would fit, beside the true one.
struct FittedLines {
  std::vector<double> xi;
  std::vector<double> stress;
  std::vector<double> truth;
  std::vector<std::vector<double>> fits;
};

class LifeSimulation final : public Simulation {
 public:
  // The planner must outlive the simulation.
  LifeSimulation(const LifePlanner& planner, const Plan& plan, std::uint64_t seed);

  // This gives a run's fitted quantile of life at each xi, or nothing if the run has no estimate.
  std::vector<double> fittedLives(std::uint64_t run, const std::vector<double>& xi);
  // This gives its life in use, with likelihood bounds.
  Estimate boundedLife(std::uint64_t run);
  FittedLines fittedLines(double runs);

  // A row is as the lab would record it: `count` units were good at one time, and had failed by another. For units that
  // survive the test, `failedBy` is infinite.
  struct Row {
    Level level;
    double lastGood;
    double failedBy;
    double count;
  };
  std::vector<Row> rows(std::uint64_t run);

 private:
  Estimate errorOf(std::uint64_t run) override;
  RunResult resultOf(std::uint64_t run) override;
  void setTruth(const Miss& miss);
  // This sets a run's truth, and gives its random numbers.
  RandomStream begin(std::uint64_t run);
  LifeEstimate fit(std::uint64_t run, double tolerance);

  const LifeGuess& guess_;
  std::vector<Level> levels_;  // Only those that have units are kept.
  int terms_;                  // The fit has this many coefficients of mu.
  double critical_;
  Judge judge_;
  OvenTest test_;  // Its sample is in xi, and in log life less the guessed mu in use.
  Theta truth_;
  std::unique_ptr<Quantity> lifeInUse_;
};

}  // namespace hasten

// Draws whole tests from the guess, and fits each with the estimator that analyses real ones.
#pragma once

#include <cstdint>

#include "model/estimator.h"
#include "numerics/random.h"
#include "planning/plan.h"
#include "planning/tally.h"

namespace hasten {

class Simulator {
 public:
  Simulator(const PlanOptions& options, const Plan& plan, std::uint64_t seed);

  // Draws and fits one test. The sample is in xi, and in log life less the true mu at use.
  LifeEstimate run(std::uint64_t number);
  // Adds `count` runs, starting at `first`, to a tally.
  Tally tally(std::uint64_t first, std::uint64_t count);

  // A run's fitted log quantile at a stress.
  [[nodiscard]] double logLife(const LifeEstimate& estimate, double xi) const;

  // One run's test, as its lab would record it. A survivor's `failedBy` is infinite.
  struct Row {
    Level level;
    double lastGood;
    double failedBy;
    double count;
  };
  std::vector<Row> rows(std::uint64_t number);

 private:
  struct Oven {
    Level level;
    double mu;                    // in the sample's frame
    std::vector<double> looks;    // in the sample's frame; only the end of the test if units are watched
    std::vector<double> hazards;  // cumulative, at each look
  };

  void draw(const Oven& oven, RandomStream& random);

  const Scenario& scenario_;
  std::uint64_t seed_;
  double z_;
  double critical_;
  double theoreticalError_;
  std::vector<Oven> ovens_;
  EstimatorOptions fitting_;
  LifeSample sample_;
  std::vector<double> failures_;
};

}  // namespace hasten

// Likelihood bounds corrected by simulation.
//
// In a small test the signed root r of the profile deviance is not standard normal. Its mean m and deviation s are
// found by running the test again from the best model with the claimed value, and a bound lies where (r - m)/s = ±z.
#pragma once

#include <cstdint>
#include <map>
#include <memory>

#include "model/inference/profile.h"
#include "model/simulation/experiment.h"

namespace hasten {

// Of the signed root, over the simulated tests that have an estimate.
struct RootScatter {
  double mean = none;  // `none` if too few had one
  double deviation = none;
  double noEstimate = 0;  // the share that had none
};

class Calibration {
 public:
  // Enough that another seed moves a bound by about 1% of the interval.
  static constexpr int usualTests = 3000;

  // With `pivotal`, the test's stopping does not depend on the scale of time, so r has one distribution at any truth.
  Calibration(std::unique_ptr<Experiment> experiment, std::uint64_t seed, bool pivotal)
      : experiment_(std::move(experiment)), seed_(seed), pivotal_(pivotal) {}

  // The signed root at which to bound, in place of `critical`. `none` if it cannot be found.
  double root(const Profile& profile, double critical, double reach, int tests = usualTests);
  // Simulates from the best model in which the quantity has this value. Each `batch` has its own random numbers.
  RootScatter scatterAt(const Profile& profile, double value, int tests, std::uint64_t batch = 0);

  [[nodiscard]] bool isPivot(const Quantity& quantity) const { return pivotal_ && quantity.equivariant(); }
  [[nodiscard]] Experiment& experiment() const { return *experiment_; }
  // Over the bounds found so far.
  [[nodiscard]] double mostWithoutEstimate() const { return mostWithoutEstimate_; }
  [[nodiscard]] bool failedAnywhere() const { return failedAnywhere_; }

 private:
  RootScatter settle(const Profile& profile, double critical, double reach, int tests);

  std::unique_ptr<Experiment> experiment_;
  std::uint64_t seed_;
  bool pivotal_;
  std::map<std::vector<double>, RootScatter> known_;
  double mostWithoutEstimate_ = 0;
  bool failedAnywhere_ = false;
};

}  // namespace hasten

// Likelihood bounds corrected by simulation.
//
// In a small test the signed root r of the profile deviance is not standard normal. Its mean m and deviation s are
// found by running the test again from the best model with the claimed value, and a bound lies where (r - m)/s = ±z.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "model/inference/profile.h"
#include "model/simulation/experiment.h"

namespace hasten {

// The mean and standard deviation of the signed root, over the simulated tests that have an estimate.
struct RootScatter {
  double mean = none;  // This is `none` if too few tests had an estimate.
  double deviation = none;
  double noEstimate = 0;  // This share of the tests had no estimate.
  // Tests whose likelihood has only a limit have much the same root, and so do those that a slope's range holds back.
  // The roots are then far from normal. They are kept here in order, and a bound lies no nearer than their own
  // quantile.
  std::vector<double> lumpy{};

  // Returns the root that stands for this value of a standard normal.
  [[nodiscard]] double rootFor(double critical) const;
};

class Calibration {
 public:
  // This many tests are enough that another seed moves a bound by about 1% of the interval.
  static constexpr int usualTests = 3000;

  // With `pivotal`, the test's stopping does not depend on the scale of time, so r has one distribution at any truth.
  // With `partial`, a simulated test whose likelihood has only a limit counts like any other.
  Calibration(std::unique_ptr<Experiment> experiment, std::uint64_t seed, bool pivotal, bool partial = false)
      : experiment_(std::move(experiment)), seed_(seed), pivotal_(pivotal), partial_(partial) {}

  // Returns the signed root at which to bound, in place of `critical`, or `none` if it cannot be found.
  double root(const Profile& profile, double critical, double reach, int tests = usualTests);
  // Simulates from the best model in which the quantity has this value. Each `batch` has its own random numbers.
  RootScatter scatterAt(const Profile& profile, double value, int tests, std::uint64_t batch = 0);
  // Returns the work that one simulated test takes, by running a few.
  double workOfTest(const Profile& profile);

  // A pivot is a quantity whose root has the same distribution at any truth, so that one simulation serves.
  [[nodiscard]] bool isPivot(const Quantity& quantity) const { return pivotal_ && quantity.equivariant(); }
  // These tell of trouble with any of the bounds found so far.
  [[nodiscard]] double mostWithoutEstimate() const { return mostWithoutEstimate_; }
  [[nodiscard]] bool failedAnywhere() const { return failedAnywhere_; }

 private:
  // Draws one test and returns its signed root at `value`, or `none` if it has no estimate.
  struct Drawn {
    double root;
    Restraint restraint;
  };
  Drawn drawRoot(const Quantity& quantity, const Theta& truth, double value, std::uint64_t run);
  RootScatter settle(const Profile& profile, double critical, double reach, int tests);

  std::unique_ptr<Experiment> experiment_;
  std::uint64_t seed_;
  bool pivotal_;
  bool partial_;
  std::map<std::vector<double>, RootScatter> known_;
  double mostWithoutEstimate_ = 0;
  bool failedAnywhere_ = false;
};

}  // namespace hasten

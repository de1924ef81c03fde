// What a test delivers, counted over many simulated runs of it.
//
// A run's precision factor is the root of its upper bound over its lower, so its interval reaches about that factor
// each way. The factor is infinite if the run gives no estimate, or lacks a bound.
#pragma once

#include <functional>
#include <vector>

#include "model/inference/profile.h"

namespace hasten {

// This is how one run came out.
struct RunResult {
  double logFactor = infinity;
  bool passes = false;  // Its one-sided lower bound is above the goal.
};

// Returns the log of the precision factor of an interval on log life.
double logFactorOf(const Estimate& logLife);

// This judges runs by their likelihood bounds on a log life.
class Judge {
 public:
  explicit Judge(double confidence);
  // Returns the two-sided bounds, roughly. There are none where there is no estimate.
  [[nodiscard]] Estimate interval(const Profile& logLife) const;
  // The goal is on the scale of the profile's quantity, or is `none`.
  [[nodiscard]] RunResult operator()(const Profile& logLife, double goal) const;

 private:
  double twoSided_;
  double oneSided_;
};

class Delivery {
 public:
  explicit Delivery(const std::vector<RunResult>& runs);

  [[nodiscard]] double tests() const { return static_cast<double>(logFactors_.size()); }
  // This share of the runs reaches the factor that is returned, or does better.
  [[nodiscard]] double factorReachedBy(double share) const;
  [[nodiscard]] double fourInFive() const { return factorReachedBy(0.8); }
  [[nodiscard]] double noEstimateShare() const;
  [[nodiscard]] double passes() const { return passed_ / tests(); }

 private:
  std::vector<double> logFactors_;  // These are in rising order.
  double passed_ = 0;
};

// Runs are added a hundred at a time, from `least` up to `most`, until they have cost `work` (see work.h).
struct Effort {
  std::size_t least;
  std::size_t most;
  double work;
};
// `resultOf` simulates the run with a number.
Delivery countDelivered(const Effort& effort, const std::function<RunResult(std::uint64_t)>& resultOf);

}  // namespace hasten

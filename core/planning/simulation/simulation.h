// Runs a planned test many times over on random numbers, to see what it really delivers. Each run draws a product from
// within the guess's doubt, draws a whole test of it, and gives that to the analysis that real results get. Each kind
// of test supplies the last two steps.
#pragma once

#include <cstdint>

#include "numerics/random.h"
#include "planning/planner.h"
#include "planning/simulation/theory.h"

namespace hasten {

class Simulation {
 public:
  Simulation(const Planner& planner, const Plan& plan, std::uint64_t seed)
      : promise{planner.believed().logLife(), plan.variance, planner.aim.confidence},
        units(plan.units),
        goal_(std::log(planner.aim.goal)),
        doubt_(planner.believed().doubt),
        seed_(seed) {}
  virtual ~Simulation() = default;

  // This tallies the runs numbered from `first` up to `end`. Workers share a simulation out in such parts, so the limit
  // on work is held against all the runs before `end`.
  Tally tally(std::uint64_t first, std::uint64_t end);

  static constexpr Effort toQuote{100, 8000, 1.2e5};
  static constexpr Effort toCompare{100, 500, 1e4};
  Delivery deliver(const Effort& effort) {
    return countDelivered(effort, [this](std::uint64_t run) { return resultOf(run); });
  }
  // This says whether less than this share of runs gives no estimate. It stops as soon as too many have given none.
  bool seldomFails(double share);

  // From now on, every run has this truth.
  void assume(const Miss& truth) { assumed_ = truth; }
  [[nodiscard]] Miss missOf(std::uint64_t run) const { return assumed_ ? *assumed_ : doubt_.missOf(seed_, run); }

  const Promise promise;
  const double units;

 protected:
  // Each run has random numbers of its own, so that it is the same whichever worker draws it.
  [[nodiscard]] RandomStream randomOf(std::uint64_t run) const { return {seed_, run}; }
  // This is a run's estimate of log life and its bounds, less the true log life. It is `none` if there is no estimate.
  virtual Estimate errorOf(std::uint64_t run) = 0;
  virtual RunResult resultOf(std::uint64_t run) = 0;
  [[nodiscard]] bool truthVaries() const { return assumed_ || doubt_.any(); }
  // This is the log of the life to be shown, or `none`.
  [[nodiscard]] double goal() const { return goal_; }

 private:
  double goal_;
  Doubt doubt_;
  std::optional<Miss> assumed_;
  std::uint64_t seed_;
};

}  // namespace hasten

// Runs a planned test many times over on random numbers, to see what it really delivers. Each run draws a whole test
// from the guess and gives it to the analysis that real results get. Each kind of test supplies that one step.
#pragma once

#include <cstdint>

#include "numerics/random.h"
#include "planning/planner.h"
#include "planning/simulation/theory.h"

namespace hasten {

class Simulation {
 public:
  Simulation(const Planner& planner, const Plan& plan, std::uint64_t seed)
      : promise{planner.believed().logLife(), plan.variance, planner.aim.confidence}, units(plan.units), seed_(seed) {}
  virtual ~Simulation() = default;

  // This tallies the runs numbered from `first` up to `end`. Workers share a simulation out in such parts, so the limit
  // on work is held against all the runs before `end`.
  Tally tally(std::uint64_t first, std::uint64_t end);

  const Promise promise;
  const double units;

 protected:
  // Each run has random numbers of its own, so that it is the same whichever worker draws it.
  [[nodiscard]] RandomStream randomOf(std::uint64_t run) const { return {seed_, run}; }
  // This is a run's estimate of log life and its bounds, less the true log life. It is `none` if there is no estimate.
  virtual Estimate errorOf(std::uint64_t run) = 0;

 private:
  std::uint64_t seed_;
};

}  // namespace hasten

// Draws whole tests of degradation from the guess, and gives each to the analysis that real readings get.
#pragma once

#include "degradation/service_life.h"
#include "planning/readings/readings_planner.h"
#include "planning/simulation/simulation.h"

namespace hasten {

class ReadingsSimulation final : public Simulation {
 public:
  // The planner must outlive the simulation.
  ReadingsSimulation(const ReadingsPlanner& planner, const Plan& plan, std::uint64_t seed);

  // This gives one run's readings, with the number of each one's unit, in the form that the analysis takes.
  [[nodiscard]] AgeingOptions draw(std::uint64_t run) const;
  struct Analysis {
    Estimate logLife;     // This is of the quantile in use. It is `none` if the analysis refuses.
    bool passes = false;  // Its one-sided lower bound is above the goal.
  };
  [[nodiscard]] Analysis analyse(AgeingOptions drawn) const;

 private:
  Estimate errorOf(std::uint64_t run) override;
  RunResult resultOf(std::uint64_t run) override;

  const AgeingGuess& guess_;
  std::vector<Level> levels_;
  ServiceLifeOptions model_;
};

}  // namespace hasten

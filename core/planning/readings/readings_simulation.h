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
  // This gives the log of the quantile of life in use, with its bounds, or `none` if the analysis refuses.
  [[nodiscard]] Estimate analyse(AgeingOptions drawn) const;

 private:
  Estimate errorOf(std::uint64_t run) override { return shifted(analyse(draw(run)), -promise.logLife); }

  const AgeingGuess& guess_;
  std::vector<Level> levels_;
  ServiceLifeOptions model_;
};

}  // namespace hasten

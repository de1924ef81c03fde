// Plans a test of degradation, in which units are aged and a property of theirs is measured. The steps are those of
// planner.h. A level here is one oven and one time of pulling units out of it, which the user knows as a cell.
#pragma once

#include "planning/planner.h"
#include "planning/readings/ageing_guess.h"

namespace hasten {

class ReadingsPlanner final : public Planner {
 public:
  // If the design lists no levels, this finds them, once for any number of units.
  ReadingsPlanner(const AgeingGuess& believedOfProduct, const Design& chosen, const Aim& wanted);

  AgeingGuess guess;

  [[nodiscard]] std::optional<Optimum> optimum(double units) const override;
  [[nodiscard]] std::unique_ptr<Simulation> simulation(const Plan& plan, std::uint64_t seed) const override;
  [[nodiscard]] const Guess& believed() const override { return guess; }

 private:
  [[nodiscard]] int ripple() const override;
  [[nodiscard]] double fewestUsable() const override;
  void giveWholeUnits(Plan& plan) const override;
  void review(Plan& plan) const override;
  [[nodiscard]] Refusal whyNoPlan(double units) const override;
  [[nodiscard]] std::string whyImprecise(double units, double factor) const override;
  [[nodiscard]] std::optional<Refusal> whyNoRoom(double units) const;
};

}  // namespace hasten

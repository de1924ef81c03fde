// Plans a test of lives, in which units run until they fail or time is up. The steps are those of planner.h.
#pragma once

#include "planning/lives/designs/optimise.h"
#include "planning/planner.h"

namespace hasten {

class LifePlanner final : public Planner {
 public:
  LifeGuess guess;
  bool hurried = false;  // A dependable design then stops at its first, large-sample stage.

  [[nodiscard]] std::optional<Optimum> optimum(double units) const override;
  [[nodiscard]] std::unique_ptr<Simulation> simulation(const Plan& plan, std::uint64_t seed) const override;
  [[nodiscard]] const Guess& believed() const override { return guess; }

 private:
  [[nodiscard]] double unitsForPrecision() const override;
  [[nodiscard]] double fewestUsable() const override { return static_cast<double>(guess.stresses() + 1); }
  void giveWholeUnits(Plan& plan) const override;
  void review(Plan& plan) const override;
  [[nodiscard]] Refusal whyNoPlan(double units) const override;
  [[nodiscard]] std::string whyImprecise(double units, double factor) const override;
  void loadChambers(Plan& plan) const;
};

}  // namespace hasten

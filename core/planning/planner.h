// The one way from a guess and a design to a plan that a lab can run. It settles the number of units, finds the
// design's best levels and shares, rounds those to whole units, and works out the precision to expect. That is a
// large-sample figure for a guess that is right, so the plan can also be simulated, to see what it delivers.
// LifePlanner and ReadingsPlanner supply the designs that each kind of test offers, and word its warnings.
#pragma once

#include <memory>
#include <optional>

#include "model/simulation/delivery.h"
#include "planning/guess.h"

namespace hasten {

// The user gives either the number of units or the precision factor to reach with as few as possible.
struct Aim {
  double units = 0;
  double precision = 0;
  double confidence = 0.95;
  bool simulated = false;          // The plan is simulated under the guess's doubt,
  bool sizedBySimulation = false;  // and four simulated tests in five must then reach the precision.
  double goal = none;              // The test is meant to show that life is at least this long.
  std::uint64_t seed = 1;
  std::size_t tests = 0;  // This many are simulated, or if it is 0, as many as take about a tenth of a second.
};

struct Plan : Optimum {
  double units = 0;
  double variance = 0;  // This is the variance of the estimated log life, with the unrounded shares.
  double precisionFactor = 0;
  Warnings warnings;
  std::optional<Delivery> delivered{};
};

// A rival is the plan that another design gives with the same units.
struct Rival {
  std::string_view name;
  Plan plan;
};

class Simulation;

class Planner {
 public:
  virtual ~Planner() = default;

  Design design;
  Aim aim;

  // This refuses, with the reason, if the design allows no plan that can estimate life in use.
  [[nodiscard]] Plan plan() const;
  // The planner must outlive the simulation.
  [[nodiscard]] virtual std::unique_ptr<Simulation> simulation(const Plan& plan, std::uint64_t seed) const = 0;
  // The result is empty if the design allows no shares for these units, or none that can estimate life in use.
  [[nodiscard]] virtual std::optional<Optimum> optimum(double units) const = 0;
  [[nodiscard]] double precisionFactor(const Optimum& shares, double units) const;
  // These are the fewest and the most units that the design's levels can take.
  [[nodiscard]] Bounds room() const;
  [[nodiscard]] virtual const Guess& believed() const = 0;

 protected:
  [[nodiscard]] Plan planFor(double units) const;
  [[nodiscard]] Plan smallestThatDelivers() const;
  [[nodiscard]] virtual double unitsForPrecision() const;
  // A design that rounds its least loads can lose precision as units are added, in a pattern that repeats after so
  // many.
  [[nodiscard]] virtual int ripple() const { return 0; }
  // The analysis cannot fit its model to fewer units than this.
  [[nodiscard]] virtual double fewestUsable() const = 0;
  virtual void giveWholeUnits(Plan& plan) const = 0;
  // This adds the finished plan's warnings, and refuses a plan that breaks a condition of its design.
  virtual void review(Plan& plan) const = 0;
  // These say why optimum() is empty, and why the most units that fit reach only this precision factor.
  [[nodiscard]] virtual Refusal whyNoPlan(double units) const = 0;
  [[nodiscard]] virtual std::string whyImprecise(double units, double factor) const = 0;
};

}  // namespace hasten

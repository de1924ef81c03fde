// The one way from a guess and a design to a plan that a lab can run. It has four steps: settle the number of units,
// find the design's best levels and shares, round the shares to whole units, and work out the precision to expect.
// LifePlanner and ReadingsPlanner supply the designs that each kind of test offers, and word its warnings.
#pragma once

#include <optional>

#include "planning/guess.h"

namespace hasten {

// The user gives either the number of units or the precision factor to reach with as few as possible.
struct Aim {
  double units = 0;
  double precision = 0;
  double confidence = 0.95;
};

struct Plan : Optimum {
  double units = 0;
  double variance = 0;  // This is the variance of the estimated log life, with the unrounded shares.
  double precisionFactor = 0;
  Warnings warnings;
};

// A rival is the plan that another design gives with the same units.
struct Rival {
  std::string_view name;
  Plan plan;
};

class Planner {
 public:
  virtual ~Planner() = default;

  Design design;
  Aim aim;

  // This refuses, with the reason, if the design allows no plan that can estimate life in use.
  [[nodiscard]] Plan plan() const;
  // The result is empty if the design allows no shares for these units, or none that can estimate life in use.
  [[nodiscard]] virtual std::optional<Optimum> optimum(double units) const = 0;
  [[nodiscard]] double precisionFactor(const Optimum& shares, double units) const;
  // These are the fewest and the most units that the design's levels can take.
  [[nodiscard]] Bounds room() const;
  [[nodiscard]] virtual const Guess& believed() const = 0;

 protected:
  [[nodiscard]] virtual double unitsForPrecision() const;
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

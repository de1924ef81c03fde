// What a plan made from the guess costs when the truth is otherwise.
#pragma once

#include "planning/plan.h"

namespace hasten {

// The kept plan over the plan made from the truth. That plan is of the same kind; for a robust or given design it is
// the optimal one. Every figure is `none` if the truth admits no such plan.
struct Regret {
  double varianceRatio = none;
  double xiRatio = none;
  double shareRatio = none;
  double precisionFactor = none;  // of the kept plan, under the truth
};

Regret regret(const PlanOptions& options, const Plan& plan, const Scenario& truth);

// The guess with another distribution or sigma, and the same chances of failure at use and at high stress.
Scenario withScatter(const Scenario& guess, const Distribution& distribution, double sigma);

}  // namespace hasten

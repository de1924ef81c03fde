// The neighbourhood of a plan: what other designs, lengths and thresholds would give, and the proof that it is best.
#pragma once

#include <string_view>

#include "planning/plan.h"

namespace hasten {

struct Rival {
  std::string_view name;
  Plan plan;
};

// The usual designs with the same units. One that is infeasible is left out.
std::vector<Rival> rivals(const PlanOptions& options, const Plan& plan);

// The variance of two-level plans over that of the best one, as ratio[share][stress].
struct Surface {
  std::vector<double> stress;
  std::vector<double> share;
  std::vector<std::vector<double>> ratio;
  std::optional<Optimum> best;
};
Surface varianceSurface(const Scenario& scenario);

// PlanVariance::worth at each xi.
std::vector<double> certificate(const Scenario& scenario, const Plan& plan, const std::vector<double>& xi);

// The scaled variance if the test ran for `duration`, planned afresh; infinite if it could not be planned.
double varianceAtDuration(const PlanOptions& options, const Plan& plan, double duration);

// The plan with one tightened threshold, beside the plan with none.
struct Tightening {
  double threshold;
  double varianceRatio;
  double units;        // that match the precision of the untightened plan
  double duration;     // likewise, with all the units
  double biasIfLower;  // estimated over true life, if the exponent is 10% lower than guessed
  double biasIfHigher;
};
std::optional<Tightening> tighten(const PlanOptions& options, const Plan& plan, double threshold);

}  // namespace hasten

#pragma once

#include "planning/plan.h"
#include "requests/common.h"

namespace hasten {

// With its highest level.
std::pair<Stress, double> readPlannedStress(const Input& input);
// For one by which life would not fall as the stress rises.
[[noreturn]] void rejectSlope(const Input& input, const Stress& stress, double slope);
Scenario readScenario(const Input& request);
// A chamber's least load and its capacity, in units.
Bounds readLoad(const Input& item);
// A figure of each stress: a pair if there are two.
Json perStress(const Scenario& scenario, double first, double second);
Bounds readChanceRange(const Input& input);
PlanOptions readPlan(const Input& request);
// For a plan that is the `plan` field of another request, so that a refusal names the right path.
Plan makeNestedPlan(const PlanOptions& options);
Json describePlan(const PlanOptions& options, const Plan& plan);
// What the page draws around a plan.
Json planCurves(const PlanOptions& options, const Plan& plan);

}  // namespace hasten

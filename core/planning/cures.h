// Warns when a plan has a real chance of giving no estimate at all, and finds the least change that would cure that.
// Each change is simulated before it is offered.
#pragma once

#include "planning/lives/life_planner.h"
#include "planning/readings/readings_planner.h"

namespace hasten {

// These put the warning first, if the plan was simulated and needs one.
void warnOfNoEstimate(const LifePlanner& planner, const Plan& plan, Warnings& warnings);
void warnOfNoEstimate(const ReadingsPlanner& planner, const Plan& plan, Warnings& warnings);

}  // namespace hasten

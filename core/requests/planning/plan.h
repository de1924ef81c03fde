// The parts that the requests about plans share.
#pragma once

#include <functional>

#include "planning/lives/life_planner.h"
#include "planning/readings/readings_planner.h"
#include "requests/common.h"

namespace hasten {

// These serve both kinds of plan.
StressRange readStressRange(const Input& input);
// This refuses a slope by which life would not fall as the stress rises.
[[noreturn]] void rejectSlope(const Input& input, const StressRange& range, double slope);
// The kind is `optimal` unless the design names one of those offered.
DesignKind readKind(const Input& design, const std::vector<DesignKind>& offered);
// This reads a listed level's stress, which is a pair if there are two.
void readPlace(const Input& input, const Guess& guess, Level& level);
// This reads a listed level's units if the design is given, and otherwise the limits on them.
void readLoad(const Input& item, DesignKind kind, Level& level);
// This reads a list of times up to `end`, in any order.
std::vector<double> readTimes(const Input& input, double end);
// This reads `step` and `workingDays`. If the plan chooses no times, `whyNone` says so, and both are refused.
void readTimetable(const Input& request, Guess& guess, const char* whyNone);
// A slope that was off by more than this would put life in use off by a factor of over 10¹³.
double mostSlopeDoubt(const StressRange& range);
void readDoubt(const Input& input, Guess& guess);
// A given design has its units in its `list`, which is "levels" or "cells". This gives them their shares too.
Aim readAim(const Input& request, Design& design, const std::string& list);
// This plans for the `plan` field of another request, so that a refusal names the right path. It simulates only
// what it needs to settle the plan.
Plan makeNestedPlan(Planner& planner);
// This is a pair if there are two stresses.
Json perStress(const Guess& guess, const PerStress& figures);
// This adds the figures that every plan has to `result`.
Json withPrecision(Json result, const Guess& guess, const Plan& plan);
// This adds what the plan delivered, if it was simulated.
Json withDelivery(Json result, const Aim& aim, const Plan& plan);
Json describeRivals(const std::vector<Rival>& rivals, const Plan& plan,
                    const std::function<Json(const Plan&)>& describe);

// These serve plans of lives.
LifeGuess readLifeGuess(const Input& request);
LifePlanner readLifePlan(const Input& request);
Bounds readChanceRange(const Input& input);
Json planCurves(const LifePlanner& planner, const Plan& plan);

ReadingsPlanner readReadingsPlan(const Input& request);

}  // namespace hasten

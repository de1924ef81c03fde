// Finds which one change to a lab's chambers would most improve its test of lives.
#pragma once

#include "planning/lives/life_planner.h"

namespace hasten {

struct ChamberChange {
  std::string_view kind;  // This is "setting", "room" or "time".
  std::size_t chamber;
  Optimum split;  // The chambers are split afresh, with that one changed.
};

// This gives the best change of each kind to one chamber: another setting, half as much room again, or half as long
// again. The most helpful comes first, and one that gains under 1% is left out.
std::vector<ChamberChange> helpfulChanges(const LifePlanner& planner, const Plan& plan);

}  // namespace hasten

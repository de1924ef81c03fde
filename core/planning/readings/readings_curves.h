// The figures that are shown around a plan of readings: what they should look like, and what other plans would give.
#pragma once

#include "planning/readings/readings_planner.h"

namespace hasten {

// These are the workable schedule and the optimum, with the same units. One that cannot be had is left out.
std::vector<Rival> rivalSchedules(const ReadingsPlanner& planner, const Plan& plan);

// This is the median reading at one stress, along time and at the times of any repeated readings.
struct ExpectedPath {
  double stress;
  std::vector<Sample> points;
  std::vector<double> readings;
};
// There is one for each oven of the plan, and then one in use.
std::vector<ExpectedPath> expectedPaths(const AgeingGuess& guess, const Plan& plan);

// These give the precision factor with the same shares, and other numbers of units or of evenly spaced readings.
std::vector<Sample> precisionByUnits(const ReadingsPlanner& planner, const Plan& plan);
std::vector<Sample> precisionByReadings(const ReadingsPlanner& planner, const Plan& plan);

}  // namespace hasten

// What the user should know before running a planned test of lives.
#pragma once

#include "planning/lives/life_planner.h"

namespace hasten {

// The warnings try the path's exponent this much lower and higher than it was guessed.
inline constexpr double exponentDoubt = 0.1;

// A tightened threshold trusts the degradation path. This is the error in estimated log life, to first order, if the
// path's exponent is really `factor` times the guess.
double exponentBias(const LifeGuess& guess, const std::vector<Level>& levels, double factor);

// Every warning that can be read off a plan as it stands is raised here.
Warnings warningsOfPlan(const LifePlanner& planner, const Plan& plan);

// This gives the plan's warnings each a cure, if one exists, and adds one if the precision is too poor to be of use. It
// plans again to try a cure, so it is kept for the plan that the user asked for.
Warnings warningsWithCures(const LifePlanner& planner, const Plan& plan);

}  // namespace hasten

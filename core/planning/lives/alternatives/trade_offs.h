// Works out what other designs, lengths of test and thresholds would give beside a plan, and the proof that it is best.
#pragma once

#include "planning/lives/life_planner.h"

namespace hasten {

// These are the usual designs, with the same units. One that is infeasible is left out.
std::vector<Rival> rivals(const LifePlanner& planner, const Plan& plan);

// This holds the variance of two-level plans over that of the best one, as ratio[share][stress].
struct Surface {
  std::vector<double> stress;
  std::vector<double> share;
  std::vector<std::vector<double>> ratio;
  std::optional<Optimum> best;
};
Surface varianceSurface(const LifeGuess& guess);

// This gives what a unit would be worth at each xi. The plan is the best of all if that is nowhere above 1.
std::vector<double> certificate(const LifeGuess& guess, const Plan& plan, const std::vector<double>& xi);

// This is the scaled variance if the test ran for `duration` and were planned afresh. It is infinite if it could not be
// planned.
double varianceAtDuration(const LifePlanner& planner, const Plan& plan, double duration);

// This sets the plan with one tightened threshold beside the plan with none.
struct Tightening {
  double threshold;
  double varianceRatio;
  double units;        // This many would match the precision of the untightened plan.
  double duration;     // So would all the units, in this time.
  double biasIfLower;  // This is estimated over true life, if the exponent is 10% lower than guessed.
  double biasIfHigher;
};
std::optional<Tightening> tighten(const LifePlanner& planner, const Plan& plan, double threshold);

}  // namespace hasten

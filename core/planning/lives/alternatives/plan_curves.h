// Works out the figures behind the plots of a plan of lives.
#pragma once

#include "planning/lives/alternatives/trade_offs.h"
#include "planning/lives/designs/two_stresses.h"

namespace hasten {

// A line shows what happens at one quantile of life, along an axis.
struct QuantileLine {
  double p;
  std::vector<double> values;
};

// These show how life and the chance of failure change along the stress.
struct PlannedLives {
  std::vector<double> xi;
  std::vector<double> stress;
  std::vector<double> pFail;
  std::vector<double> worth;
  std::vector<QuantileLine> lines;
  // These are densities of log life against time, scaled to a peak near 1.
  std::vector<Sample> atUse;
  std::vector<std::vector<Sample>> atLevels;
};

// A fan holds the paths of a level's units at five quantiles of the rate.
struct PathFan {
  std::vector<double> time;
  std::vector<QuantileLine> paths;
};

struct PlanCurves {
  PlannedLives lives;  // These two are drawn for one stress,
  Surface surface;
  std::vector<EqualChance> plane;  // and this for two.
  std::vector<Sample> byUnits;     // These two are of the precision factor.
  std::vector<Sample> byDuration;
  std::vector<PathFan> fans;  // These two are drawn if units fail by reaching a threshold.
  std::vector<Tightening> tightening;
};

PlanCurves drawPlan(const LifePlanner& planner, const Plan& plan);

}  // namespace hasten

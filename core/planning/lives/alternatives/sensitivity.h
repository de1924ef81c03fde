// Works out what a plan made from the guess costs when the truth is otherwise (Cho and Seo, Table 3).
#pragma once

#include "planning/lives/life_planner.h"

namespace hasten {

// Each ratio is a figure of the kept plan over that of the plan made from the truth. That plan is of the same kind; for
// a robust, dependable or given design it is the optimal one. The ratios are `none` if the truth admits no such plan.
struct Regret {
  double varianceRatio = none;
  double xiRatio = none;  // This and the next are of the mildest level.
  double shareRatio = none;
  double precisionFactor = none;  // The kept plan would give this under the truth.
};

Regret regret(const LifePlanner& planner, const Plan& plan, const LifeGuess& truth);

// This is the large-sample precision factor of the kept plan, if the truth differs from the guess by `miss`.
double precisionUnder(const LifePlanner& planner, const Plan& plan, const Miss& miss);

// This is the cost of the kept plan if the scatter is otherwise.
struct OtherScatter {
  std::string_view distribution;
  double sigma;
  Regret cost;
};
std::vector<OtherScatter> underOtherSigmas(const LifePlanner& planner, const Plan& plan);
// Each has the same standard deviation of log life, which is what a guess of the scatter is about.
std::vector<OtherScatter> underOtherDistributions(const LifePlanner& planner, const Plan& plan);

// The map is indexed [pUse][pHigh]. This warns of any cell that has no ratio.
std::vector<std::vector<Regret>> regretMap(const LifePlanner& planner, const Plan& plan,
                                           const std::vector<double>& pUse, const std::vector<double>& pHigh,
                                           Warnings& warnings);

// These say how wrong the two chances of failure could be. They are the ranges that Cho and Seo use about their LED
// guess, kept clear of each other.
struct ChanceRanges {
  Bounds pUse;
  Bounds pHigh;
};
ChanceRanges usualRanges(const LifeGuess& guess);

// These truths span the ranges, evenly in the log of the chance at use and in the chance at the top. Five a side are
// spaced as in Cho and Seo's Table 3, which they are for its guess.
struct TruthGrid {
  std::vector<double> pUse;
  std::vector<double> pHigh;
};
TruthGrid truthsOver(const ChanceRanges& ranges, int side);

}  // namespace hasten

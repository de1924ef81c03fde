// This computes the points, lines and confidence bands of a life fit's plots. The page only draws them.
#pragma once

#include "life/results/model_checks.h"
#include "life/results/unit_marks.h"

namespace hasten {

struct LevelOnPaper {
  std::vector<double> stress;  // This is empty for a profile of steps, whose times are moved to use.
  double mu;
  double sigma;
  std::vector<PaperMark> points;
  std::vector<PaperMark> curve;  // With a weak share the fit is this curve, and not a line.
};

struct QuantileOnPaper {
  PaperMark share;
  Estimate life;
  double hazard;  // This is the failure rate at that life.
};

// Life along one stress, with the others at use. Times are moved there by the fitted model.
struct LifeAgainstStress {
  std::size_t index;
  std::vector<double> stress;
  std::vector<Estimate> life;
  std::vector<double> median;
  std::vector<UnitMark> times;
};

// How the answer moves with a value that was assumed: a stress's slope, or else sigma.
struct Assumption {
  std::optional<std::size_t> stress;
  std::vector<double> values;
  std::vector<Estimate> life;
};

struct LifeCurves {
  std::vector<LevelOnPaper> levels;
  std::vector<QuantileOnPaper> use;
  std::vector<UnitMark> residuals;
  std::vector<PaperMark> residualsOnPaper;
  std::vector<Sample> profile;  // This is the relative likelihood against life.
  std::vector<LifeAgainstStress> lifeStress;
  std::vector<Assumption> assumptions;
  std::vector<UnitMark> onSteps;  // These give each unit's profile of steps and its time.
};

// `p` is the quantile that the answer leads with. All is drawn under the first of the `laws`, but the bands take in any
// other.
LifeCurves drawLife(const LifeData& data, const std::vector<LifeFit>& laws, const UseProfile& profile, double p);
// Returns evenly spaced heights on probability paper. One is moved to the height of p, and `lead` receives its index.
// They stop short of `most`, the share that can fail, and so may not reach p.
std::vector<double> paperHeights(const Law& law, double p, int count, std::size_t& lead, double most = 1);

}  // namespace hasten

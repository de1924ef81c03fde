// The large-sample variance of the estimated log quantile at use stress, times N/sigma².
#pragma once

#include <span>

#include "numerics/outcome.h"
#include "planning/information.h"

namespace hasten {

// A level as the variance sees it. xi is 0 at use stress and 1 at the highest.
struct Support {
  double xi = 0;
  double share = 0;
  Information information;
};

// aᵀ F⁻¹ a for a = (1, 0, z), solved as a weighted regression on xi, in which every term is positive.
class PlanVariance {
 public:
  PlanVariance(std::span<const Support> levels, double z, bool freeSigma);

  // Infinite if the levels cannot estimate the quantile.
  [[nodiscard]] double scaled() const { return scaled_; }

  // To first order, an error e in one level's log times moves the estimate by e × this.
  [[nodiscard]] double leverage(const Support& level) const;

  // What a unit at this level is worth beside the plan's average unit. By the equivalence theorem a plan is the best of
  // all plans exactly when this is nowhere above 1. A plan with one level leaves `tilt` free, and is the best if any
  // tilt passes.
  [[nodiscard]] double worth(const Support& level, double tilt = 0) const;

 private:
  [[nodiscard]] double response(const Support& level) const;

  double weight_ = 0;
  double meanXi_ = 0;
  double meanCentre_ = 0;
  double centreSlope_ = 0;
  double bySlope_ = 0;
  double bySigma_ = 0;
  double scaled_;
};

// The low level's best share, within `range`, of a plan with one other level at xi = 1. A general search finds
// the same share with several times the work, and this is the inner step of every optimum.
double bestLowShare(const Support& low, const Information& high, double z, bool freeSigma, Bounds range);

}  // namespace hasten

#include "planning/variance.h"

#include <algorithm>

#include "numerics/outcome.h"

namespace hasten {

PlanVariance::PlanVariance(std::span<const Support> levels, double z, bool freeSigma) : scaled_(infinity) {
  // Means are taken from the heaviest level, so that its own small distance from them does not round away.
  const Support* heaviest = levels.data();
  for (const Support& level : levels) {
    if (level.share * level.information.location > heaviest->share * heaviest->information.location) heaviest = &level;
  }
  double xiStep = 0;
  double centreStep = 0;
  for (const Support& level : levels) {
    const double weight = level.share * level.information.location;
    weight_ += weight;
    xiStep += weight * (level.xi - heaviest->xi);
    centreStep += weight * (level.information.centre - heaviest->information.centre);
  }
  if (!(weight_ > 0)) return;
  xiStep /= weight_;
  centreStep /= weight_;
  meanXi_ = heaviest->xi + xiStep;
  meanCentre_ = heaviest->information.centre + centreStep;
  const auto xiOf = [&](const Support& level) { return level.xi - heaviest->xi - xiStep; };
  const auto centreOf = [&](const Support& level) {
    return level.information.centre - heaviest->information.centre - centreStep;
  };

  double spread = 0;
  double product = 0;
  for (const Support& level : levels) {
    const double weighted = level.share * level.information.location * xiOf(level);
    spread += weighted * xiOf(level);
    product += weighted * centreOf(level);
  }
  if (spread > 0) {
    centreSlope_ = product / spread;
    bySlope_ = -meanXi_ / spread;
  } else if (meanXi_ != 0) {
    return;
  }
  const double ofLine = 1 / weight_ - bySlope_ * meanXi_;
  if (!freeSigma) {
    scaled_ = ofLine;
    return;
  }

  double aboutSigma = 0;
  for (const Support& level : levels) {
    const double residual = centreOf(level) - centreSlope_ * xiOf(level);
    aboutSigma += level.share * (level.information.scale + level.information.location * residual * residual);
  }
  // Less than this is what rounding leaves of nothing, as with a single inspection.
  if (!(aboutSigma > 1e-20 * weight_)) return;
  const double gap = z - (meanCentre_ - centreSlope_ * meanXi_);
  bySigma_ = gap / aboutSigma;
  scaled_ = ofLine + gap * bySigma_;
}

// (1, xi, centre) F⁻¹ a
double PlanVariance::response(const Support& level) const {
  const double xi = level.xi - meanXi_;
  return 1 / weight_ + bySlope_ * xi + bySigma_ * (level.information.centre - meanCentre_ - centreSlope_ * xi);
}

double PlanVariance::leverage(const Support& level) const {
  return level.share * level.information.location * response(level);
}

double PlanVariance::worth(const Support& level, double tilt) const {
  const double line = response(level) + tilt * level.xi;
  return (level.information.location * line * line + level.information.scale * bySigma_ * bySigma_) / scaled_;
}

}  // namespace hasten

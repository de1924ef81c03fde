#include "planning/variance.h"

#include <algorithm>
#include <cmath>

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

// With two levels the variance is, but for a constant factor, a/p + b/(1 - p) + c/(s + p d). That is convex, so
// Newton's method on its slope, kept inside a shrinking bracket, is safe.
double bestLowShare(const Support& low, const Information& high, double z, bool freeSigma, Bounds range) {
  const double a = 1 / low.information.location;
  const double b = low.xi * low.xi / high.location;
  const double gap = freeSigma ? z * (1 - low.xi) - low.information.centre + low.xi * high.centre : 0;
  const double d = low.information.scale - high.scale;
  const auto derivatives = [&](double p) {
    const double s = high.scale + p * d;
    const double ofSigma = gap != 0 && s > 0 ? gap * gap * d / (s * s) : 0;
    const double ofHigh = b > 0 ? b / ((1 - p) * (1 - p)) : 0;
    return std::pair(ofHigh - a / (p * p) - ofSigma,
                     2 * (a / (p * p * p) + (b > 0 ? ofHigh / (1 - p) : 0) + (s > 0 ? ofSigma * d / s : 0)));
  };
  if (!(derivatives(range.upper).first > 0) || !std::isfinite(b)) return range.upper;
  if (derivatives(range.lower).first >= 0) return range.lower;
  double share = std::clamp(1 / (1 + std::sqrt(b / a)), range.lower, range.upper);
  for (int iteration = 0; iteration < 100; ++iteration) {
    const auto [slope, curvature] = derivatives(share);
    const double step = slope / curvature;
    if (std::abs(step) < 1e-7 * std::min(share, 1 - share)) return std::clamp(share - step, range.lower, range.upper);
    (slope > 0 ? range.upper : range.lower) = share;
    share = share - step > range.lower && share - step < range.upper ? share - step : (range.lower + range.upper) / 2;
  }
  return share;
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

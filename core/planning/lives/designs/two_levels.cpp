#include "planning/lives/designs/two_levels.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hasten {

double TwoLevels::scaledVariance(double p) const {
  const double aboutSigma = p * low.scale + (1 - p) * high.scale;
  const double ofSigma = !freeSigma ? 0 : aboutSigma > 0 ? gap() * gap() / aboutSigma : infinity;
  return (a() / p + (xi != 0 ? b() / (1 - p) : 0) + ofSigma) / ((1 - xi) * (1 - xi));
}

// The variance is convex in the share, so Newton's method on its slope, kept inside a shrinking bracket, is safe.
Sample bestLowShare(const TwoLevels& pair, Bounds range) {
  constexpr int mostSteps = 100;
  constexpr double lastStep = 1e-7;  // Newton squares its error, so a step this small leaves only rounding.
  const Information& high = pair.high;
  const double a = pair.a();
  const double b = pair.b();
  const double gap = pair.gap();
  const double d = pair.low.scale - high.scale;
  const auto at = [&](double p) { return Sample{p, pair.scaledVariance(p)}; };
  const auto derivatives = [&](double p) {
    const double s = high.scale + p * d;
    const double perSigma = gap != 0 && s > 0 ? 1 / s : 0;
    const double perLow = 1 / p;
    const double perHigh = b > 0 ? 1 / (1 - p) : 0;
    const double ofSigma = gap * perSigma * gap * perSigma * d;
    const double ofLow = a * perLow * perLow;
    const double ofHigh = b * perHigh * perHigh;
    return std::pair(ofHigh - ofLow - ofSigma, 2 * (ofLow * perLow + ofHigh * perHigh + ofSigma * d * perSigma));
  };
  if (!(derivatives(range.upper).first > 0) || !std::isfinite(b)) return at(range.upper);
  if (derivatives(range.lower).first >= 0) return at(range.lower);
  double share = std::clamp(1 / (1 + std::sqrt(b / a)), range.lower, range.upper);
  for (int iteration = 0; iteration < mostSteps; ++iteration) {
    const auto [slope, curvature] = derivatives(share);
    const double step = slope / curvature;
    if (std::abs(step) < lastStep * std::min(share, 1 - share))
      return at(std::clamp(share - step, range.lower, range.upper));
    (slope > 0 ? range.upper : range.lower) = share;
    share = share - step > range.lower && share - step < range.upper ? share - step : (range.lower + range.upper) / 2;
  }
  return at(share);
}

}  // namespace hasten

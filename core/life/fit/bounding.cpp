#include "life/fit/bounding.h"

#include <cmath>

namespace hasten {

Roots rootsFor(const Profile& profile, const IntervalOptions& interval, Sense sense, double reach) {
  const bool oneSided = interval.lowerOnly && sense != Sense::coefficient;
  double z = oneSided ? interval.critical() : normalCritical(interval.confidence);
  if (interval.oneOutcome) z = rootOfOneOutcome((1 - interval.confidence) / (oneSided ? 1 : 2));
  // A life without end has no estimate about which the simulated ones could scatter.
  Roots roots{{z, -z}, interval.calibration != nullptr && !std::isinf(profile.tangent().value)};
  const bool wanted = roots.calibrated;
  if (oneSided) (sense == Sense::withLife ? roots.at.upper : roots.at.lower) = none;
  for (double* side : {&roots.at.lower, &roots.at.upper}) {
    if (!wanted || std::isnan(*side)) continue;
    const double corrected = interval.calibration->root(profile, *side, reach, interval.tests);
    if (std::isnan(corrected)) {
      roots.calibrated = false;
    } else {
      *side = corrected;
    }
  }
  return roots;
}

Estimate boundsAt(const Profile& profile, const IntervalOptions& interval, const Roots& roots, double reach) {
  Estimate found = profile.waldBounds(0);
  const auto side = [&](double root) {
    return std::isnan(root) || !interval.likelihood ? found.estimate - root * found.standardError
                                                    : profile.valueAt(root, reach);
  };
  found.lower = side(roots.at.lower);
  found.upper = side(roots.at.upper);
  found.calibrated = roots.calibrated;
  if (!profile.estimable()) found.estimate = none;
  if (std::isnan(found.estimate) || profile.restraint() == Restraint::ranges) found.standardError = none;
  found.oneSided = std::isnan(roots.at.lower + roots.at.upper);
  return found;
}

}  // namespace hasten

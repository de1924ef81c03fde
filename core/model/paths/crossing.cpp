#include "model/paths/crossing.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {
namespace {

double belowNormal(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

// The trapezium rule is all but exact for a smooth function under a normal density.
std::vector<Sample> normalNodes(double step, int eachSide) {
  std::vector<Sample> nodes;
  double total = 0;
  for (int node = -eachSide; node <= eachSide; ++node) {
    nodes.push_back({node * step, std::exp(-node * node * step * step / 2)});
    total += nodes.back().value;
  }
  for (Sample& node : nodes) node.value /= total;
  return nodes;
}

}  // namespace

bool Crossing::rateLeads() const {
  return rateSigma * shape.at(shape.reaching(threshold)).slope >=
         std::hypot(noiseSigma * (lognormal ? 1 - threshold : 1), startSigma * (whole + threshold));
}

// The larger source of scatter is integrated exactly, which leaves a smooth function of the smaller.
double Crossing::quantile(double p, bool byRate) const {
  const double centre = shape.reaching(threshold);
  if (!std::isfinite(centre)) return none;
  if (noiseSigma + startSigma == 0) return centre + rateSigma * normalQuantile(p);
  // A unit whose reading overstates its loss by e standard deviations must reach this place on the path.
  const auto needed = [&](double e) {
    if (lognormal) return shape.reaching(1 - (1 - threshold) * std::exp(noiseSigma * e));
    constexpr double leastStart = 1e-9;  // No unit starts from nothing.
    return shape.reaching((whole + threshold - noiseSigma * e) / std::max(1 + startSigma * e, leastStart) - whole);
  };
  if (rateSigma + startSigma == 0) {
    const double v = needed(-normalQuantile(p));
    return std::isfinite(v) ? v : none;
  }
  static const std::vector<Sample> toSixSigma = normalNodes(0.6, 10);
  static const std::vector<Sample> toEightSigma = normalNodes(1.0 / 3, 24);
  const bool exactInRate = byRate && rateSigma > 0;
  std::vector<Sample> nodes = fine ? toEightSigma : toSixSigma;
  for (Sample& node : nodes) node.at = exactInRate ? needed(node.at) : node.at;
  const auto passedAt = [&](double v, double node) {
    if (exactInRate) return belowNormal((v - node) / rateSigma);
    const PathShape::Point point = shape.at(v + rateSigma * node);
    if (lognormal) return belowNormal(std::log((1 - threshold) / point.retained) / noiseSigma);
    // The tiny term keeps 0/0 away.
    return belowNormal((point.fraction - threshold) /
                       (std::hypot(noiseSigma, startSigma * (whole + point.fraction)) + 1e-300));
  };
  const auto passed = [&](double v) {
    if (rateSigma == 0) return passedAt(v, 0);
    double share = 0;
    for (const Sample& node : nodes) share += node.value * passedAt(v, node.at);
    return share;
  };
  const auto excess = [&](double v) { return passed(v) - p; };
  // A v that is 30 from the median's is out of all reach. The root is found closely enough to be differentiated.
  return findRootFrom(excess, centre, excess(centre) > 0 ? -0.1 : 0.1, 30, 1e-13);
}

}  // namespace hasten

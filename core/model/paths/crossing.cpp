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
std::vector<Sample> normalNodes() {
  constexpr double step = 0.6;
  std::vector<Sample> nodes;
  double total = 0;
  for (int node = -10; node <= 10; ++node) {
    nodes.push_back({node * step, std::exp(-node * node * step * step / 2)});
    total += nodes.back().value;
  }
  for (Sample& node : nodes) node.value /= total;
  return nodes;
}

}  // namespace

bool Crossing::rateLeads() const {
  return rateSigma * shape.at(shape.reaching(threshold)).slope >=
         std::hypot(noiseSigma, startSigma * (whole + threshold));
}

// The larger source of scatter is integrated exactly, which leaves a smooth function of the smaller.
double Crossing::quantile(double p, bool byRate) const {
  const double centre = shape.reaching(threshold);
  if (!std::isfinite(centre)) return none;
  if (noiseSigma + startSigma == 0) return centre + rateSigma * normalQuantile(p);
  static const std::vector<Sample> normal = normalNodes();
  const bool exactInRate = byRate && rateSigma > 0;
  // Then each node stands for the place on the path that its unit must reach.
  std::vector<Sample> nodes = normal;
  for (Sample& node : nodes) {
    if (exactInRate)
      node.at =
          shape.reaching((whole + threshold - noiseSigma * node.at) / std::max(1 + startSigma * node.at, 1e-9) - whole);
  }
  const auto passedAt = [&](double v, double node) {
    if (exactInRate) return belowNormal((v - node) / rateSigma);
    const double fraction = shape.at(v + rateSigma * node).fraction;
    return belowNormal((fraction - threshold) / (std::hypot(noiseSigma, startSigma * (whole + fraction)) + 1e-300));
  };
  const auto passed = [&](double v) {
    if (rateSigma == 0) return passedAt(v, 0);
    double share = 0;
    for (const Sample& node : nodes) share += node.value * passedAt(v, node.at);
    return share;
  };
  const auto excess = [&](double v) { return passed(v) - p; };
  return findRootFrom(excess, centre, excess(centre) > 0 ? -0.1 : 0.1, 30, 1e-13);
}

}  // namespace hasten

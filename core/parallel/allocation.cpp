#include "parallel/allocation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numerics/lists.h"
#include "numerics/quadrature.h"

namespace hasten {
namespace {

// The formulas as printed subtract nearly equal terms when rate × duration is small. Here each is an integral over the
// test of positive terms, on pieces that double in length from the faster component's time scale.
double overTest(const Curve& f, double own, double partner) {
  double sum = 0;
  for (double from = 0, to = std::min(1.0, 1 / (own + partner)); from < 1;) {
    for (const double half : {0.0, 0.5}) {
      for (const Node& node : gaussNodes(from + half * (to - from), from + (half + 0.5) * (to - from)))
        sum += node.weight * f(node.at);
    }
    from = to;
    to = std::min(1.0, 2 * to);
  }
  return sum;
}

double failedBy(double hazard) { return -std::expm1(-hazard); }

// Returns the information in knowing only that a component had failed by this cumulative hazard, times the chance of
// that.
double unseenFailure(double hazard) { return hazard < 700 ? hazard * hazard / std::expm1(hazard) : 0; }

}  // namespace

double exactInformation(double own, double partner) {
  const auto atSystemFailure = [&](double u) {
    return own * std::exp(-own * u) * failedBy(partner * u) + partner * std::exp(-partner * u) * unseenFailure(own * u);
  };
  return overTest(atSystemFailure, own, partner) + std::exp(-partner) * unseenFailure(own);
}

// The printed form is 1 - exp(-own) - (1 - kept) J, where J weighs the ways in which the component fails unseen.
double linearisedInformation(double own, double partner) {
  const double kept = own < 1400 ? std::pow(own / 2 / std::sinh(own / 2), 2) : 0;
  const auto atSystemFailure = [&](double u) {
    return own * std::exp(-own * u) * failedBy(partner * u) +
           partner * std::exp(-partner * u) * failedBy(own * u) * (1 - u + kept * u);
  };
  return overTest(atSystemFailure, own, partner) + kept * std::exp(-partner) * failedBy(own);
}

Split bestSplit(const SplitOptions& options) {
  const auto information = options.linearised ? linearisedInformation : exactInformation;
  Split split;
  for (const RatePair& rate : options.rates) {
    const RatePair hazard{rate[0] * options.duration, rate[1] * options.duration};
    const RatePair variance{1 / information(hazard[0], hazard[1]), 1 / information(hazard[1], hazard[0])};
    split.logVariances.push_back(variance);
    split.costs.push_back(options.relative ? variance[0] + variance[1]
                                           : variance[0] * rate[0] * rate[0] + variance[1] * rate[1] * rate[1]);
  }
  const double total = sumOf(split.costs, [](double cost) { return std::sqrt(cost); });
  split.shares = mapped(split.costs, [&](double cost) { return std::sqrt(cost) / total; });
  return split;
}

double Split::criterion(const std::vector<double>& withShares) const {
  double sum = 0;
  for (std::size_t i = 0; i < costs.size(); ++i) sum += costs[i] / withShares[i];
  return sum;
}

// The criterion is separable and convex, so adding units one by one where each helps most is optimal. The start lies
// safely below the answer.
std::vector<double> Split::wholeUnits(double units) const {
  const double spare = units - 2 * static_cast<double>(costs.size());
  auto whole = mapped(shares, [&](double share) { return std::max(1.0, std::floor(share * spare) - 1); });
  const auto gain = [&](std::size_t i) { return costs[i] / (whole[i] * (whole[i] + 1)); };
  for (auto left = static_cast<long>(units - std::accumulate(whole.begin(), whole.end(), 0.0)); left > 0; --left) {
    std::size_t best = 0;
    for (std::size_t i = 1; i < whole.size(); ++i) best = gain(i) > gain(best) ? i : best;
    ++whole[best];
  }
  return whole;
}

}  // namespace hasten

#include "numerics/quadrature.h"

#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

#include "numerics/lists.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// This is the time in microseconds of ten values of a simple integrand. A costly one counts its own work.
constexpr double workOfRule = 0.2;
// An integrand that is not smooth after all must not be halved for ever.
constexpr int mostHalvings = 14;

double gauss(const Curve& f, double from, double to) {
  return sumOf(gaussNodes(from, to), [&](const Node& node) { return node.weight * f(node.at); });
}

// Boost's adaptive rules stop on relative error alone, which wastes most of their work on negligible tails.
double refine(const Curve& f, double from, double to, double coarse, double tolerance, int depth) {
  const double middle = (from + to) / 2;
  const double left = gauss(f, from, middle);
  const double right = gauss(f, middle, to);
  if (depth == 0 || !(std::abs(left + right - coarse) > tolerance)) return left + right;
  return refine(f, from, middle, left, tolerance, depth - 1) + refine(f, middle, to, right, tolerance, depth - 1);
}

}  // namespace

std::array<Node, 10> gaussNodes(double from, double to) {
  spendWork(workOfRule);
  using Rule = boost::math::quadrature::gauss<double, 10>;
  const double middle = (from + to) / 2;
  const double half = (to - from) / 2;
  std::array<Node, 10> nodes{};
  for (std::size_t i = 0; i < 5; ++i) {
    nodes[4 - i] = {middle - half * Rule::abscissa()[i], half * Rule::weights()[i]};
    nodes[5 + i] = {middle + half * Rule::abscissa()[i], half * Rule::weights()[i]};
  }
  return nodes;
}

double integrate(const Curve& f, double from, double to, double tolerance) {
  return refine(f, from, to, gauss(f, from, to), tolerance, mostHalvings);
}

}  // namespace hasten

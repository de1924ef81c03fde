// These integrate a function of one variable numerically, as a weighted sum of its values at chosen nodes.
#pragma once

#include <array>

#include "numerics/search.h"

namespace hasten {

struct Node {
  double at;
  double weight;
};

// Returns the ten-point Gauss-Legendre rule on [from, to].
std::array<Node, 10> gaussNodes(double from, double to);

// Returns the integral of a smooth function, halving each piece until its halves agree with it to within `tolerance`.
double integrate(const Curve& f, double from, double to, double tolerance);

}  // namespace hasten

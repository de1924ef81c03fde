// A smooth path of any shape: a cubic B-spline in u, the square root of time, which is 1 at the furthest reading. The
// root crowds the knots towards the start, where paths bend fastest. The path starts from 0.
//
// A spline says nothing beyond its knots, so past u = 1 it goes straight on in time, at its last slope.
#pragma once

#include <vector>

#include "numerics/lanes.h"
#include "numerics/newton.h"

namespace hasten {

class Spline {
 public:
  Spline() = default;
  // There are two more coefficients than segments. One more, before them, is always 0.
  explicit Spline(std::vector<double> coefficients);

  struct Point {
    double value;
    double slope;  // This is the first derivative in u,
    double bend;   // and this is the second.
  };
  [[nodiscard]] Point at(double u) const;
  // Adds `weight` times the derivatives of the value, and of its slope in ln u, in each coefficient.
  void addBasis(double u, Lanes weight, Lanes* sums) const;
  // The first u at which the path has risen to a value above 0, or infinity if it never does.
  [[nodiscard]] double reaching(double value) const;

  // Coefficient j has its greatest effect at this u.
  [[nodiscard]] static double centreOf(int j, int count) { return j / (count - 2.0); }
  // This matrix turns the coefficients into the path's bend at each knot. All are 0 only for a line in time (after
  // Eilers and Marx 1996).
  [[nodiscard]] static Matrix<anySize> bends(int count);

 private:
  std::vector<double> coefficients_;
};

}  // namespace hasten

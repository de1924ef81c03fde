// Damped Newton ascent in a few dimensions: the one optimiser behind every fit.
#pragma once

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <cmath>

#include "numerics/outcome.h"

namespace hasten {

template <int N>
using Vector = Eigen::Matrix<double, N, 1>;
template <int N>
using Matrix = Eigen::Matrix<double, N, N>;

// A function's value and derivatives at a point. A value that is not finite marks a point outside its domain.
template <int N>
struct Quadratic {
  double value = 0;
  Vector<N> gradient = Vector<N>::Zero();
  Matrix<N> hessian = Matrix<N>::Zero();

  // Takes a parameter out of the problem: Newton leaves it where it starts.
  void hold(int parameter) {
    gradient[parameter] = 0;
    hessian.row(parameter).setZero();
    hessian.col(parameter).setZero();
    hessian(parameter, parameter) = -1;
  }
};

template <int N>
struct Maximum {
  Vector<N> at;
  double value;
  Matrix<N> hessian;
  bool converged;
};

template <int N>
Matrix<N> inverseInformation(const Matrix<N>& hessian) {
  const Eigen::LLT<Matrix<N>> factor(-hessian);
  Matrix<N> inverse;
  for (int i = 0; i < N; ++i) inverse.col(i) = factor.solve(Vector<N>(Vector<N>::Unit(i)));
  return inverse;
}

// `objective` maps a Vector<N> to a Quadratic<N> on the scale of a log-likelihood. `tolerance` bounds the Newton
// decrement, which is the squared distance to the maximum in standard errors; one more step is then taken.
template <int N, class Objective>
Maximum<N> maximise(const Objective& objective, Vector<N> at, double tolerance = 1e-16) {
  Quadratic<N> here = objective(at);
  double lastDecrement = infinity;
  for (int iteration = 0; iteration < 200 && std::isfinite(here.value); ++iteration) {
    // Where the function is not concave, add to the diagonal until the step leads uphill (Levenberg).
    Eigen::LLT<Matrix<N>> factor(-here.hessian);
    const bool concave = factor.info() == Eigen::Success;
    for (double ridge = 1e-8; factor.info() != Eigen::Success && ridge < 1e20;) {
      Matrix<N> damped = -here.hessian;
      damped.diagonal().array() += ridge * (here.hessian.diagonal().array().abs() + 1e-8);
      factor.compute(damped);
      ridge *= 10;
    }
    const Vector<N> step = factor.solve(here.gradient);
    const double decrement = step.dot(here.gradient);
    if (!std::isfinite(decrement)) break;

    // This close, rounding can hide a gain in value; a decrement that has stopped falling is rounding too.
    const double rounding = 1e-7 + 1e-13 * std::abs(here.value);
    const bool close = concave && decrement < rounding;
    if (concave && (decrement < tolerance || (close && decrement > 0.9 * lastDecrement))) {
      return {at + step, here.value + decrement / 2, here.hessian, true};
    }
    lastDecrement = decrement;

    double length = 1;
    Quadratic<N> there = objective(Vector<N>(at + step));
    while (!(there.value >= here.value + (close ? -rounding : 0.01 * length * decrement))) {
      length *= length > 0.1 ? 0.5 : 0.1;
      if (length * decrement < 1e-14) return {at, here.value, here.hessian, close};
      there = objective(Vector<N>(at + length * step));
    }
    at += length * step;
    here = there;
  }
  return {at, here.value, here.hessian, false};
}

}  // namespace hasten

// Damped Newton ascent in a few dimensions, which is the one optimiser behind every fit. Each step solves
// -Hessian × step = gradient, and is shortened until the function rises by enough (Armijo's rule).
#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <cmath>

#include "numerics/outcome.h"
#include "numerics/usual_sizes.h"
#include "numerics/work.h"

namespace hasten {

// With `anySize`, the size is set at run time, up to `mostParameters`. Nothing is then allocated, which a simulation
// that fits a test in microseconds could not afford.
inline constexpr int anySize = Eigen::Dynamic;
inline constexpr int mostParameters = 48;
template <int N>
inline constexpr int roomFor = N == anySize ? mostParameters : N;
template <int N>
using Vector = Eigen::Matrix<double, N, 1, Eigen::ColMajor, roomFor<N>, 1>;
template <int N>
using Matrix = Eigen::Matrix<double, N, N, Eigen::ColMajor, roomFor<N>, roomFor<N>>;

// A life model with one stress has three parameters, and two failure modes have six.
template <class Work>
[[gnu::always_inline]] inline void withParameters(Eigen::Index size, const Work& work) {
  withSize<3, 6>(static_cast<int>(size), work);
}

// A function's value and derivatives at a point. A value that is not finite marks a point outside its domain.
template <int N>
struct Quadratic {
  double value = 0;
  Vector<N> gradient;
  Matrix<N> hessian;
  // A function may keep its parameters within limits by walls, which are stiff penalties. It then sets the first bit
  // here, and one more for each wall that is pressed at this point.
  unsigned walls = 0;

  explicit Quadratic(Eigen::Index size = std::max(N, 0)) : gradient(size), hessian(size, size) {
    withSize<3>(static_cast<int>(size), [&](int known) HASTEN_INLINED {
      std::fill_n(gradient.data(), known, 0);
      std::fill_n(hessian.data(), known * known, 0);
    });
  }

  // Takes a parameter out of the problem: Newton leaves it where it starts.
  void hold(Eigen::Index parameter) {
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

// This factors minus a Hessian as L D Lᵀ, with `ridge` times its own diagonal added. At these sizes the roots and
// divisions of Eigen's factors take most of a simulated fit's algebra, and its blocked kernels would add to the
// download.
template <int N>
class Curvature {
 public:
  [[gnu::noinline]] explicit Curvature(const Matrix<N>& hessian, double ridge = 0)
      : factor_(hessian.rows(), hessian.cols()) {
    // L lies below the diagonal, 1/D on it, and D Lᵀ above it.
    withOwnSize([&](auto size) HASTEN_INLINED {
      forEachIndex(size, [&](int j) HASTEN_INLINED {
        double pivot = -hessian.data()[j * size + j];
        if (ridge > 0) pivot += ridge * (std::abs(pivot) + 1e-8);
        for (int k = 0; k < j; ++k) pivot -= factor_(j, k) * factor_(k, j);
        concave_ &= !(pivot <= 0);
        factor_(j, j) = 1 / pivot;
        for (int i = j + 1; i < size; ++i) {
          double rest = -hessian.data()[j * size + i];
          for (int k = 0; k < j; ++k) rest -= factor_(i, k) * factor_(k, j);
          factor_(j, i) = rest;
          factor_(i, j) = rest * factor_(j, j);
        }
      });
    });
  }

  [[nodiscard]] bool concave() const { return concave_; }

  [[nodiscard]] double logDeterminant() const {
    double sum = 0;
    for (Eigen::Index i = 0; i < factor_.rows(); ++i) sum -= std::log(factor_(i, i));
    return sum;
  }

  [[nodiscard, gnu::noinline]] Vector<N> solve(const Vector<N>& side) const {
    Vector<N> found(factor_.rows());
    withOwnSize([&](auto size) HASTEN_INLINED {
      forEachIndex(size, [&](int i) HASTEN_INLINED {
        double rest = side[i];
        for (int j = 0; j < i; ++j) rest -= factor_(i, j) * found[j];
        found[i] = rest;
      });
      forEachIndex(size, [&](int fromEnd) HASTEN_INLINED {
        const int i = size - 1 - fromEnd;
        double rest = found[i] * factor_(i, i);
        for (int j = size - 1; j > i; --j) rest -= factor_(j, i) * found[j];
        found[i] = rest;
      });
    });
    return found;
  }

  // This is the recurrence of Takahashi, Fagan and Chin (1973), which takes a third of the work of solving for each
  // column.
  [[nodiscard]] Matrix<N> inverse() const {
    Matrix<N> found(factor_.rows(), factor_.rows());
    withOwnSize([&](auto size) HASTEN_INLINED {
      forEachIndex(size, [&](int fromEnd) HASTEN_INLINED {
        const int j = size - 1 - fromEnd;
        for (int i = size - 1; i >= j; --i) {
          double rest = i == j ? factor_(j, j) : 0;
          for (int k = j + 1; k < size; ++k) rest -= factor_(k, j) * found(k, i);
          found(j, i) = found(i, j) = rest;
        }
      });
    });
    return found;
  }

 private:
  template <class Work>
  [[gnu::always_inline]] void withOwnSize(const Work& work) const {
    if constexpr (N == anySize) {
      withParameters(factor_.rows(), work);
    } else {
      work(std::integral_constant<int, N>{});
    }
  }

  Matrix<N> factor_;
  bool concave_ = true;
};

template <int N>
Matrix<N> inverseInformation(const Matrix<N>& hessian) {
  return Curvature<N>(hessian).inverse();
}

// A fit that has a peak reaches it in a few dozen steps.
inline constexpr int mostNewtonSteps = 200;
// A step takes this many microseconds for each entry of the Hessian, besides the work of the objective.
inline constexpr double workOfNewtonEntry = 0.015;

// A step cannot see a wall that it will cross, and shortening it would only creep up to that wall. From beyond it,
// whole Newton steps land on the wall at once. This takes them, and says whether they reach the value `wanted`.
template <int N, class Objective>
bool rebound(const Objective& objective, Vector<N>& at, Quadratic<N>& there, double wanted) {
  constexpr int mostRebounds = 3;
  for (int tries = 0; tries < mostRebounds && there.walls > 1 && std::isfinite(there.value); ++tries) {
    at += Curvature<N>(there.hessian).solve(there.gradient);
    there = objective(at);
    if (there.value >= wanted) return true;
  }
  return false;
}

// `objective` maps a Vector<N> to a Quadratic<N> on the scale of a log-likelihood. `tolerance` bounds the Newton
// decrement, which is the squared distance to the maximum in standard errors; one more step is then taken.
template <int N, class Objective>
Maximum<N> maximise(const Objective& objective, Vector<N> at, double tolerance = 1e-16) {
  Quadratic<N> here = objective(at);
  double lastDecrement = infinity;
  for (int iteration = 0; iteration < mostNewtonSteps && std::isfinite(here.value); ++iteration) {
    spendWork(workOfNewtonEntry * static_cast<double>(here.hessian.size()));
    // Where the function is not concave, add to the diagonal until the step leads uphill (Levenberg).
    Curvature<N> curvature(here.hessian);
    const bool concave = curvature.concave();
    for (double ridge = 1e-8; !curvature.concave() && ridge < 1e20;) {
      curvature = Curvature<N>(here.hessian, ridge);
      ridge *= 10;
    }
    const Vector<N> step = curvature.solve(here.gradient);
    const double decrement = step.dot(here.gradient);
    if (!std::isfinite(decrement)) break;

    // This close, rounding can hide a gain in value; a decrement that has stopped falling is rounding too.
    const double rounding = 1e-7 + 1e-13 * std::abs(here.value);
    const bool close = concave && decrement < rounding;
    if (concave && (decrement < tolerance || (close && decrement > 0.9 * lastDecrement))) {
      // A wall makes any step look small, even one that leaves it.
      if (here.walls <= 1 || objective(Vector<N>(at + step)).walls == here.walls)
        return {at + step, here.value + decrement / 2, here.hessian, true};
    }
    lastDecrement = decrement;

    double length = 1;
    Vector<N> next = at + step;
    Quadratic<N> there = objective(next);
    const auto wanted = [&] { return here.value + (close ? -rounding : 0.01 * length * decrement); };
    while (!(there.value >= wanted())) {
      if (there.walls != here.walls && rebound(objective, next, there, here.value + rounding)) break;
      length *= length > 0.1 ? 0.5 : 0.1;
      if (length * decrement < 1e-14) return {at, here.value, here.hessian, close};
      next = at + length * step;
      there = objective(next);
    }
    at = next;
    here = there;
  }
  return {at, here.value, here.hessian, false};
}

}  // namespace hasten

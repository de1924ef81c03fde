#include "model/paths/spline.h"

#include <array>

#include "numerics/search.h"

namespace hasten {
namespace {

// Only four B-splines are not 0 at any place. The first of them belongs to the coefficient before `segment`.
struct LocalBasis {
  int segment;
  std::array<double, 4> value;
  std::array<double, 4> slope;
  std::array<double, 4> bend;
};

LocalBasis basisAt(double u, std::size_t count) {
  const int segments = static_cast<int>(count) - 2;
  const double place = std::min(u, 1.0) * segments;
  const int segment = place < segments ? static_cast<int>(place) : segments - 1;
  const double a = place - segment;
  const double b = 1 - a;
  LocalBasis basis{segment,
                   {b * b * b / 6, 2.0 / 3 - a * a * (1 + b) / 2, 2.0 / 3 - b * b * (1 + a) / 2, a * a * a / 6},
                   {-b * b / 2, a * (1.5 * a - 2), b * (2 - 1.5 * b), a * a / 2},
                   {b, 3 * a - 2, 3 * b - 2, a}};
  for (int k = 0; k < 4; ++k) {
    basis.slope[k] *= segments;
    basis.bend[k] *= segments * segments;
    if (u <= 1) continue;
    basis.bend[k] = basis.slope[k];
    basis.value[k] += basis.slope[k] * (u * u - 1) / 2;
    basis.slope[k] *= u;
  }
  return basis;
}

// These are the first two B-splines at u = 0, which are taken off so that the path starts from 0.
constexpr std::array atStart{2.0 / 3, 1.0 / 6};

}  // namespace

Spline::Spline(std::vector<double> coefficients) : coefficients_(std::move(coefficients)) {}

Spline::Point Spline::at(double u) const {
  const LocalBasis basis = basisAt(u, coefficients_.size());
  Point point{-atStart[0] * coefficients_[0] - atStart[1] * coefficients_[1], 0, 0};
  for (int k = basis.segment == 0 ? 1 : 0; k < 4; ++k) {
    point.value += basis.value[k] * coefficients_[basis.segment + k - 1];
    point.slope += basis.slope[k] * coefficients_[basis.segment + k - 1];
    point.bend += basis.bend[k] * coefficients_[basis.segment + k - 1];
  }
  return point;
}

void Spline::addBasis(double u, Lanes weight, Lanes* sums) const {
  const LocalBasis basis = basisAt(u, coefficients_.size());
  for (int k = basis.segment == 0 ? 1 : 0; k < 4; ++k)
    sums[basis.segment + k - 1] += weight * Lanes{basis.value[k], u * basis.slope[k]};
  sums[0] -= weight * Lanes{atStart[0], 0};
  sums[1] -= weight * Lanes{atStart[1], 0};
}

double Spline::reaching(double value) const {
  // Two steps to a segment miss only a crossing that barely happens.
  const int steps = 2 * (static_cast<int>(coefficients_.size()) - 2);
  const auto excess = [&](double u) { return at(u).value - value; };
  for (int step = 1; step <= steps; ++step) {
    const double u = static_cast<double>(step) / steps;
    if (excess(u) >= 0) return findRoot(excess, u - 1.0 / steps, u);
  }
  const Point end = at(1);
  return end.slope > 0 ? std::sqrt(1 + 2 * (value - end.value) / end.slope) : infinity;
}

// Each row is a difference that stands for f_uu - f_u/u, which is 4u² times the second derivative in time. At u = 0,
// that vanishes only if f_u does.
Matrix<anySize> Spline::bends(int count) {
  Matrix<anySize> matrix = Matrix<anySize>::Zero(count - 1, count);
  matrix(0, 1) = 0.5;
  for (int middle = 1; middle + 1 < count; ++middle) {
    matrix(middle, middle - 1) = 1 + 0.5 / middle;
    matrix(middle, middle) = -2;
    matrix(middle, middle + 1) = 1 - 0.5 / middle;
  }
  return matrix;
}

}  // namespace hasten

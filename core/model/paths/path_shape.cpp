#include "model/paths/path_shape.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace hasten {
namespace {

using PathFamily = PathShape::Family;

constexpr std::array pathTable{
    NamedPath{"linear", PathFamily::proportional, 0, false},
    NamedPath{"power", PathFamily::proportional, 0, true},
    NamedPath{"exponential", PathFamily::reaction, 1, false},
    NamedPath{"inverse-linear", PathFamily::reaction, 2, false},
    NamedPath{"saturating", PathFamily::saturating, none, true},
    NamedPath{"reaction", PathFamily::reaction, none, true},
    NamedPath{"free", PathFamily::spline, none, false},
};

// Each formula divides by a number that can pass through 0, where it has a limit. This close, it is at that limit.
constexpr double nearlyZero = 1e-9;
// This keeps g, and its square, finite.
constexpr double largestLogLoss = 300;
// Beyond this, exp and log lose only two digits to expm1 and log1p, which take three times as long.
constexpr double smallArgument = 0.01;

double lostAtLog(double logRetained) {
  return std::abs(logRetained) < smallArgument ? -std::expm1(logRetained) : 1 - std::exp(logRetained);
}

}  // namespace

PathShape::PathShape(Family family, double shape, double reference) : family_(family), shape_(shape) {
  if (family == Family::saturating) {
    unitLoss_ = std::abs(shape) < nearlyZero ? nearlyZero : shape;
    limit_ = reference / -std::expm1(-unitLoss_);
    drift_ = 1 / unitLoss_;
    shrink_ = 1 / std::expm1(unitLoss_);
  } else if (!std::isnan(reference)) {
    unitLoss_ = std::exp(reaching(reference));
    const Point there = at(0);
    drift_ = -byShape(there) / there.slope;
  }
}

PathShape PathShape::settled(const Settling& settling) const {
  PathShape moved = *this;
  moved.settling_ = settling;
  return moved;
}

PathShape::Point PathShape::at(double v) const {
  Point point = unsettledAt(growthAt(v));
  if (settling_.move == 0 || v == -infinity) return point;
  point.fraction = settling_.apply(point.fraction);
  point.retained = 1 - point.fraction;
  point.slope *= settling_.scale();
  point.curvature *= settling_.scale();
  return point;
}

double PathShape::growthAt(double v) { return std::exp(std::min(v, largestLogLoss)); }

PathShape::Point PathShape::unsettledAt(double growth) const {
  const double g = unitLoss_ * growth;
  if (family_ == Family::spline) {
    const Spline::Point point = spline_.at(std::sqrt(g));
    const double slope = point.slope * std::sqrt(g) / 2;
    return {point.value, 1 - point.value, slope, slope / 2 + point.bend * g / 4, g};
  }
  if (family_ == Family::proportional) return {g, 1 - g, g, g, g};
  if (family_ == Family::saturating) {
    const double fraction = limit_ * lostAtLog(-g);
    const double slope = (limit_ - fraction) * g;
    return {fraction, 1 - fraction, slope, slope * (1 - g), g};
  }
  const double bend = (shape_ - 1) * g;
  if (bend <= -1) return {1, 0, 0, 0, g};
  const double inverse = 1 / (1 + bend);
  // Orders 0 and 2 need no exponential.
  double fraction = shape_ == 0 ? g : g * inverse;
  double retained = shape_ == 0 ? 1 - g : inverse;
  double logRetained = none;
  if (shape_ != 0 && shape_ != 2) {
    logRetained = std::abs(shape_ - 1) < nearlyZero
                      ? -g
                      : (std::abs(bend) < smallArgument ? std::log1p(bend) : std::log(1 + bend)) / (1 - shape_);
    // Whichever of the two is the smaller is worked out directly.
    const bool early = logRetained > -1;
    const double smaller = early ? lostAtLog(logRetained) : std::exp(logRetained);
    fraction = early ? smaller : 1 - smaller;
    retained = early ? 1 - smaller : smaller;
  }
  const double slope = retained * g * inverse;
  return {fraction, retained, slope, slope * (1 - g) * inverse, g, logRetained};
}

Lanes PathShape::bothByShape(const Point& point) const {
  if (family_ == Family::proportional || point.slope == 0) return Lanes{};
  const Lanes byV{point.slope, point.curvature};
  if (family_ == Family::saturating) return drift_ * byV - Lanes{point.fraction, point.slope} * shrink_;
  const double g = point.loss;
  const double bend = (shape_ - 1) * g;
  const double logRetained = std::isnan(point.logRetained) ? std::log1p(bend) / (1 - shape_) : point.logRetained;
  // Near a bend of 0 the difference cancels, and the first terms of its series stand in.
  const double ratio =
      std::abs(bend) < 1e-4 ? 0.5 - 2 * bend / 3 : ((1 - shape_) * logRetained - bend / (1 + bend)) / (bend * bend);
  // This is the derivative of ln r in the order m, where r is the fraction retained. The slope is g r^m.
  const double byOrder = g * g * ratio;
  return drift_ * byV + Lanes{-point.retained * byOrder, point.slope * (logRetained + shape_ * byOrder)};
}

double PathShape::byShape(const Point& point) const { return bothByShape(point)[0]; }

void PathShape::addByShape(const Point& point, double weight, Lanes* sums) const {
  if (family_ == Family::spline) return spline_.addBasis(std::sqrt(point.loss), Lanes{weight, weight / 2}, sums);
  sums[0] += weight * bothByShape(point);
}

double PathShape::lossReaching(double fraction) const {
  if (fraction >= limit()) return std::copysign(infinity, unitLoss_);
  fraction = settling_.undo(fraction);
  if (!(fraction > 0)) return 0;
  if (family_ == Family::spline) return std::pow(spline_.reaching(fraction), 2);
  if (family_ == Family::proportional) return fraction;
  if (family_ == Family::saturating) return -std::log1p(-fraction / limit_);
  const double logLeft = std::log1p(-fraction);
  return std::abs(shape_ - 1) < nearlyZero ? -logLeft : std::expm1((1 - shape_) * logLeft) / (shape_ - 1);
}

double PathShape::reaching(double fraction) const { return std::log(lossReaching(fraction) / unitLoss_); }

double PathShape::limit() const {
  return family_ == Family::proportional || family_ == Family::spline || limit_ < 0 ? infinity
                                                                                    : settling_.apply(limit_);
}

std::span<const NamedPath> namedPaths() { return pathTable; }

const NamedPath& pathNamed(std::string_view name) {
  return *std::find_if(pathTable.begin(), pathTable.end(), [&](const NamedPath& path) { return path.name == name; });
}

std::span<const NamedPath> kineticPaths() {
  return {pathTable.begin(), std::partition_point(pathTable.begin(), pathTable.end(),
                                                  [](const NamedPath& path) { return path.kinetic(); })};
}

}  // namespace hasten

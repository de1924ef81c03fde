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

}  // namespace

PathShape::PathShape(Family family, double shape, double reference) : family_(family), shape_(shape) {
  if (family == Family::saturating) {
    unitLoss_ = std::abs(shape) < nearlyZero ? nearlyZero : shape;
    limit_ = reference / -std::expm1(-unitLoss_);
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
  Point point = unsettledAt(v);
  if (settling_.move == 0 || v == -infinity) return point;
  point.fraction = settling_.apply(point.fraction);
  point.retained = 1 - point.fraction;
  point.slope *= settling_.scale();
  point.curvature *= settling_.scale();
  return point;
}

PathShape::Point PathShape::unsettledAt(double v) const {
  const double g = unitLoss_ * std::exp(std::min(v, largestLogLoss));
  if (family_ == Family::spline) {
    const Spline::Point point = spline_.at(std::sqrt(g));
    return {point.value, 1 - point.value, point.slope * std::sqrt(g) / 2, none, g};
  }
  if (family_ == Family::proportional) return {g, 1 - g, g, g, g};
  if (family_ == Family::saturating) {
    const double fraction = limit_ * -std::expm1(-g);
    const double slope = (limit_ - fraction) * g;
    return {fraction, 1 - fraction, slope, slope * (1 - g), g};
  }
  const double bend = (shape_ - 1) * g;
  if (bend <= -1) return {1, 0, 0, 0, g};
  const double logRetained = std::abs(shape_ - 1) < nearlyZero ? -g : std::log1p(bend) / (1 - shape_);
  // Whichever of the two is the smaller is worked out directly.
  const bool early = logRetained > -1;
  const double smaller = early ? -std::expm1(logRetained) : std::exp(logRetained);
  const double retained = early ? 1 - smaller : smaller;
  const double slope = retained * g / (1 + bend);
  return {early ? smaller : 1 - smaller, retained, slope, slope * (1 - g) / (1 + bend), g, logRetained};
}

double PathShape::byShape(const Point& point) const {
  if (family_ == Family::proportional || point.slope == 0) return 0;
  if (family_ == Family::saturating) return point.slope / unitLoss_ - point.fraction / std::expm1(unitLoss_);
  const double g = point.loss;
  const double bend = (shape_ - 1) * g;
  // Near a bend of 0 the difference cancels, and the first terms of its series stand in.
  const double ratio = std::abs(bend) < 1e-4 ? 0.5 - 2 * bend / 3
                                             : ((1 - shape_) * point.logRetained - bend / (1 + bend)) / (bend * bend);
  return drift_ * point.slope - point.retained * g * g * ratio;
}

void PathShape::addByShape(const Point& point, double weight, double* sums) const {
  if (family_ == Family::spline) return spline_.addBasis(std::sqrt(point.loss), weight, sums);
  sums[0] += weight * byShape(point);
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

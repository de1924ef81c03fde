// The shape of a degradation path: how much of a property has been lost once a unit has aged by a given amount. Every
// fit of readings, and every plan of them, draws its curve from here.
//
// Ageing is measured by a loss g that grows as a power of time, ln g = n (ln t - mu), where mu depends on the stress
// (Kwon 2017). A shape turns g into f, the fraction of the property that has been lost. Functions take v = ln g.
#pragma once

#include <cmath>
#include <span>
#include <string_view>

#include "model/paths/spline.h"

namespace hasten {

// Readings often move to a level of their own soon after time 0, and degrade from there: LEDs brighten, and polymers
// cure or dry. A move s turns the fraction lost f into s + (1 + whole × s) f.
struct Settling {
  double move = 0;
  double whole = 0;  // This is -1 for a property that falls from its start, 1 if it grows, and 0 if f is only added.

  [[nodiscard]] double scale() const { return 1 + whole * move; }
  [[nodiscard]] double apply(double fraction) const { return move + scale() * fraction; }
  [[nodiscard]] double undo(double fraction) const { return (fraction - move) / scale(); }
};

class PathShape {
 public:
  enum class Family {
    proportional,  // f = g, which has no limit and no shape parameter.
    reaction,      // 1 - f = (1 + (m - 1) g)^(1/(1 - m)), where the shape parameter is the reaction's order m.
    saturating,    // f = limit × (1 - exp(-g)), where the shape parameter is g at the reference fraction.
    spline,        // f is any smooth function of g, which is then time itself. It need not always rise.
  };

  // A place on the path.
  struct Point {
    double fraction;
    double retained;         // This is 1 - fraction, but stays precise when next to nothing is left.
    double slope;            // This is the fraction's first derivative in v,
    double curvature;        // and this is its second.
    double loss;             // This is g,
    double logRetained = 0;  // and a reaction that took the log of `retained` keeps it for byShape().
  };

  // With a `reference` fraction, v is counted from where the path reaches that fraction. A fit can then change the
  // shape without moving the time to failure, which keeps the two estimates apart. A saturating path needs one.
  explicit PathShape(Family family, double shape = 0, double reference = none);
  explicit PathShape(Spline spline) : family_(Family::spline), shape_(0), spline_(std::move(spline)) {}

  // The same path, after a move. The derivatives in the shape do not allow for that.
  [[nodiscard]] PathShape settled(const Settling& settling) const;

  [[nodiscard]] Point at(double v) const;
  // The point before any settling, from exp(v). A fit has that as the product of a cell's part and a unit's.
  [[nodiscard]] Point unsettledAt(double growth) const;
  [[nodiscard]] static double growthAt(double v);
  // The derivative of the fraction in the shape parameter, at a fixed v.
  [[nodiscard]] double byShape(const Point& point) const;
  // Adds `weight` times that derivative, and the slope's, to a sum for each shape parameter. A spline has many.
  void addByShape(const Point& point, double weight, Lanes* sums) const;
  // The v at which a fraction is first lost: minus infinity for no loss, and infinity at or past the limit.
  [[nodiscard]] double reaching(double fraction) const;
  // The loss g at that place.
  [[nodiscard]] double lossReaching(double fraction) const;
  // The fraction that the path tends to.
  [[nodiscard]] double limit() const;

 private:
  [[nodiscard]] Lanes bothByShape(const Point& point) const;

  Family family_;
  double shape_;
  Spline spline_;
  Settling settling_;
  double unitLoss_ = 1;  // This is g at v = 0.
  double limit_ = 1;     // For a saturating path that speeds up, this is negative, and so is g.
  double drift_ = 0;     // This is how far v must move with the shape for the path to keep its reference fraction,
  double shrink_ = 0;    // and this is how fast the log of a saturating path's limit must fall.
};

// A path that the user can ask for by name.
struct NamedPath {
  std::string_view name;
  PathShape::Family family;
  double order;  // As a reaction, a proportional path has order 0. It is `none` if the name does not fix the shape.
  bool freeExponent;  // Otherwise n is 1.

  // Whether the path describes a share of a whole, and so means nothing without an initial value.
  [[nodiscard]] bool needsInitial() const { return family == PathShape::Family::reaction; }
  // Whether the name fixes the whole shape, as it does for Kwon's four kinetic paths. Only then does shape() exist.
  [[nodiscard]] bool kinetic() const { return !std::isnan(order); }
  [[nodiscard]] PathShape shape() const { return PathShape(family, order); }
};

std::span<const NamedPath> namedPaths();
// The name must be one of theirs.
const NamedPath& pathNamed(std::string_view name);
// These are the paths that are kinetic, which come first.
std::span<const NamedPath> kineticPaths();

}  // namespace hasten

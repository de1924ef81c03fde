// What a plan is made of: levels at which units are tested, and the design, which is the rule that chooses them.
#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "numerics/outcome.h"

namespace hasten {

inline constexpr double mostUnits = 1e6;

// This holds a figure for each stress. A test with one stress ignores the second.
using PerStress = std::array<double, 2>;

// A level is a group of units that are held at the same stresses for the same time.
struct Level {
  PerStress stress{none, none};  // These are in the user's units. Unaged units have none.
  PerStress xi{};                // These are the same, standardised as stress_range.h says.
  double duration = 0;           // The units are taken out after this long, which is 0 for unaged units.
  double share = 0;              // This is the level's part of all the units, before rounding.
  double units = 0;
  double least = 0;  // A chamber must be loaded with this many units, and has room for `capacity`.
  double capacity = infinity;
  double threshold = none;       // Where a unit fails by degrading to a set reading, this is that reading.
  std::vector<double> readAt{};  // A test of lives may have read points for this level alone. The last is `duration`.
  double limit = none;  // Unless the user listed those reads for this very level, they had to lie within this time.

  [[nodiscard]] double longest() const { return limit > 0 ? limit : duration; }
  // This makes the level's test, and each time within it, longer by a factor.
  void stretch(double factor) {
    duration *= factor;
    limit *= factor;
    for (double& time : readAt) time *= factor;
  }
};

enum class DesignKind {
  optimal,        // Any levels and shares may be used, so as to give the least variance.
  compromise,     // Lives are tested at three levels, and the middle one has a set share.
  ratio,          // Lives are tested at three levels with set shares.
  equalFailures,  // Lives are tested at three levels that expect equally many failures.
  robust,         // Lives are tested at the two levels that lose least over a range of guesses.
  dependable,     // Lives are tested at three levels or more, which are chosen by simulating the test.
  workable,       // Readings are taken from three ovens, at four times each.
  given,          // The user lists the levels and their units.
  chambers,       // The user lists the levels and their limits, and the plan shares out the units.
};

// This is the name by which requests and results know a kind.
constexpr std::string_view nameOf(DesignKind kind) {
  constexpr std::array names{"optimal",    "compromise", "ratio", "equal-failures", "robust",
                             "dependable", "workable",   "given", "chambers"};
  return names[static_cast<std::size_t>(kind)];
}

struct Design {
  DesignKind kind = DesignKind::optimal;
  double middleShare = 0;          // A compromise gives this to its middle level.
  std::array<double, 3> shares{};  // A ratio design shares out its units in proportion to these.
  Bounds pUse{};                   // A robust design allows for these chances of failing within the test, in use
  Bounds pHigh{};                  // and at the highest level.
  std::vector<Level> levels{};     // These are the levels to choose among, if the design does not search for its own.
  double minFailures = 0;          // A life test must expect this many failures at each level that it uses.

  [[nodiscard]] bool listed() const {
    return kind == DesignKind::given || kind == DesignKind::chambers ||
           (kind == DesignKind::dependable && !levels.empty());
  }
};

// These are the best levels and shares that a design allows, before the units are rounded.
struct Optimum {
  std::vector<Level> levels;
  double scaledVariance = infinity;  // See Guess::variance().
  double worstRatio = none;          // A robust design has at most this many times the least variance, over its ranges.
};

}  // namespace hasten

// Degradation readings, and what counts as failure.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "model/stress.h"
#include "model/use_profile.h"

namespace hasten {

enum class Measure { performance, loss, growth };

struct AgeingOptions {
  std::vector<Stress> stresses;  // up to two
  std::vector<double> time;
  std::vector<double> value;
  std::vector<std::vector<double>> level;  // for each stress; ignored at time 0
  std::vector<int> unit;                   // empty if not known
  std::vector<int> batch;
  std::optional<Measure> measure;  // found from the readings if not given
  std::optional<double> initial;
  std::optional<double> threshold;  // in the unit of the value; or else
  std::optional<double> retained;   // a multiple of the initial value
  double confidence = 0.95;
  bool lowerOnly = false;  // for lives
  bool pathKnown = false;  // with its exponent, so that one time of reading is enough
};

// The transformed stresses, centred and scaled to ±1. One that the test lacks is 0.
using Stresses = std::array<double, 2>;

// A condition, as a fit sees it.
struct Place {
  Stresses x{};
  double origin = 0;  // ln time = t + this
};

struct Reading {
  int level;  // its place in AgeingTest::levels; -1 at time 0
  double time;
  double value;
  Stresses x;
  double t;   // ln time less the relations' offsets, centred; minus infinity at time 0
  int unit;   // numbered from 0; a label used at two stresses is two units. -1 for one that was never aged
  int batch;  // as given, or else one for each level and time
};

class AgeingTest {
 public:
  // Refuses readings that cannot show how life depends on time and stress.
  explicit AgeingTest(const AgeingOptions& options);

  [[nodiscard]] Place place(const std::vector<double>& at) const;
  [[nodiscard]] std::vector<double> useLevels() const { return useLevelsOf(stresses); }
  // Along the first stress, with the other at use.
  [[nodiscard]] Place along(double x) const;
  [[nodiscard]] Place atLevel(double level) const { return along((stresses[0].x(level) - xCentre_[0]) / xScale[0]); }
  [[nodiscard]] double level(double x) const { return stresses[0].level(xCentre_[0] + x * xScale[0]); }
  [[nodiscard]] Bounds tested(std::size_t stress) const;

  // Between a value and the fraction lost or gained, for an initial value `start`.
  [[nodiscard]] double fraction(double value, double start) const { return sign * (value / start - base()); }
  [[nodiscard]] double value(double fraction, double start) const { return start * (base() + sign * fraction); }
  [[nodiscard]] double thresholdValue(double start) const {
    return retained_ ? value(std::abs(1 - *retained_), start) : threshold_;
  }
  // Whether failure is a share of a unit's own start, and not a set reading.
  [[nodiscard]] bool relativeThreshold() const { return retained_.has_value(); }
  [[nodiscard]] bool repeated() const { return units > 0 && static_cast<std::size_t>(units) < readings.size(); }
  // Whether the readings start from an initial value, and not from 0.
  [[nodiscard]] bool hasStart() const { return measure != Measure::loss; }
  // Whether the fraction is of a whole that can run out, as the kinetic paths need.
  [[nodiscard]] bool exhaustible() const {
    return measure == Measure::performance || (measure == Measure::loss && initialGiven);
  }
  [[nodiscard]] double longestTime() const;

  std::vector<Stress> stresses;
  double confidence;
  double lifeConfidence;  // of the two-sided interval whose lower end a life is given
  bool lowerOnly;
  Measure measure = Measure::performance;
  double sign = -1;                         // +1 if the readings rise
  std::vector<Reading> readings;            // after time 0
  std::vector<Reading> baseline;            // at time 0
  std::vector<std::vector<double>> levels;  // the conditions tested, lowest first
  int units = 0;
  bool batchesGiven;
  Stresses xScale{1, 1};
  // As given, or the mean at time 0. Failing those, 1 for a loss, and otherwise a first guess.
  double initial = 1;
  bool initialGiven = false;
  bool initialKnown = false;

 private:
  void gather(const AgeingOptions& options);
  void requireSpread(bool pathKnown);
  void settleMeasure(const AgeingOptions& options);
  void checkThreshold() const;
  [[nodiscard]] double base() const { return hasStart() ? 1 : 0; }

  Stresses xCentre_{};
  double tCentre_ = 0;
  double threshold_ = none;
  std::optional<double> retained_;
};

}  // namespace hasten

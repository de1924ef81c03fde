// Degradation readings, and what counts as failure.
//
// Units are aged at raised stresses, and some property of each is read, once or again and again. A unit fails when its
// reading crosses a threshold. This file checks the readings and puts them on the scales that every fit works in.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "model/stress.h"
#include "model/use_profile.h"

namespace hasten {

// A performance falls from an initial value, a loss starts from 0, and a growth rises from an initial value.
enum class Measure { performance, loss, growth };

struct AgeingOptions {
  std::vector<Stress> stresses;                      // There may be up to two.
  std::array<std::optional<double>, 2> knownSlopes;  // A stress whose slope is known may have been tested at one level.
  double from = 0;                                   // Readings before this time are left out, but for those at time 0.
  std::vector<double> time;
  std::vector<double> value;
  std::vector<std::vector<double>> level;  // There is a column for each stress, which is ignored at time 0.
  std::vector<int> unit;                   // This and `batch` are empty if they are not known.
  std::vector<int> batch;
  std::optional<Measure> measure;  // If it is not given, it is found from the readings.
  std::optional<double> initial;
  std::optional<double> threshold;  // Failure is this value,
  std::optional<double> retained;   // or else this multiple of the initial value.
  double confidence = 0.95;
  bool lowerOnly = false;  // Lives then get a lower bound alone.
  bool pathKnown = false;  // If the path and its exponent are known, one time of reading is enough.
};

// These are the transformed stresses, centred and scaled to ±1. One that the test lacks is 0. So is one whose slope is
// known, since its whole effect is then a known shift in log time.
using Stresses = std::array<double, 2>;

// This is a condition of test or use, as a fit sees it.
struct Place {
  Stresses x{};
  double origin = 0;    // Log time is t plus this.
  int level = 0;        // This is the nearest level that was tested,
  bool tested = false;  // and this says whether it is that very one.
};

struct Reading {
  int level;  // This is its place in AgeingTest::levels, or -1 at time 0.
  double time;
  double value;
  Stresses x;
  double t;   // This is log time, centred and less the relations' offsets. It is minus infinity at time 0.
  int unit;   // Units count from 0, and one that was never aged is -1. A label used at two stresses is two units.
  int batch;  // If no batches are given, each cell is one.
  int cell;   // A cell is a level and a time. All readings at time 0 share one.
};

class AgeingTest {
 public:
  // Refuses readings that cannot show how life depends on time and stress.
  explicit AgeingTest(const AgeingOptions& options);

  [[nodiscard]] Place place(const std::vector<double>& at) const;
  [[nodiscard]] std::vector<double> useLevels() const { return useLevelsOf(stresses); }
  // The place at this x of the first stress, with the other at use.
  [[nodiscard]] Place along(double x) const;
  [[nodiscard]] Place atLevel(double level) const { return along((stresses[0].x(level) - xCentre_[0]) / xScale[0]); }
  // The level of the first stress at this x, or `none` if no such level can exist.
  [[nodiscard]] double level(double x) const;
  [[nodiscard]] Bounds tested(std::size_t stress) const;
  // Names a condition within a sentence, as " at 85 °C and 700 mA". It is empty if there is no stress.
  [[nodiscard]] std::string atCondition(const std::vector<double>& at) const;
  // Whether the first stress was tested at a level between its lowest and its highest.
  [[nodiscard]] bool hasMiddleLevel() const;

  // These convert between a value and the fraction lost or gained, for an initial value `start`.
  [[nodiscard]] double fraction(double value, double start) const { return sign * (value / start - base()); }
  [[nodiscard]] double value(double fraction, double start) const { return start * (base() + sign * fraction); }
  [[nodiscard]] double thresholdValue(double start) const {
    return retained_ ? value(std::abs(1 - *retained_), start) : threshold_;
  }
  [[nodiscard]] double thresholdFraction(double start) const { return fraction(thresholdValue(start), start); }
  // Whether failure is a share of a unit's own start, and not a set reading.
  [[nodiscard]] bool relativeThreshold() const { return retained_.has_value(); }
  [[nodiscard]] bool repeated() const { return units > 0 && static_cast<std::size_t>(units) < readings.size(); }
  // Whether the readings start from an initial value, and not from 0.
  [[nodiscard]] bool hasStart() const { return measure != Measure::loss; }
  // Whether the fraction is of a whole that can run out, as the kinetic paths need.
  [[nodiscard]] bool exhaustible() const {
    return measure == Measure::performance || (measure == Measure::loss && initialGiven);
  }
  // A move soon after time 0 can be seen only if the level at time 0 is known.
  [[nodiscard]] bool canSettle() const { return initialKnown || !hasStart(); }
  [[nodiscard]] double longestTime() const;
  // Refuses a threshold that lies on the other side of the start from the readings.
  void requireThresholdAhead() const;

  std::vector<Stress> stresses;
  std::array<std::optional<double>, 2> knownSlopes;
  std::vector<int> fittedStresses;  // These are the stresses whose slopes are to be estimated.
  double confidence;
  double lifeConfidence;  // A one-sided bound on life is the lower end of a two-sided interval at this confidence.
  bool lowerOnly;
  Measure measure = Measure::performance;
  double sign = -1;                         // This is +1 if the readings rise to failure.
  std::vector<Reading> readings;            // These come after time 0,
  std::vector<Reading> baseline;            // and these at time 0.
  std::vector<std::vector<double>> levels;  // These are the conditions tested, lowest first.
  int units = 0;
  int cells = 0;
  bool batchesGiven;
  Stresses xScale{1, 1};
  // This is as given, or the mean at time 0. Failing those, it is 1 for a loss, and otherwise a first guess.
  double initial = 1;
  bool initialGiven = false;
  bool initialKnown = false;

 private:
  void gather(const AgeingOptions& options);
  void requireSpread(bool pathKnown);
  void settleMeasure(const AgeingOptions& options);
  void checkThreshold() const;
  [[noreturn]] void refuseThreshold(bool falls) const;
  [[nodiscard]] Place placeAlone(const std::vector<double>& at) const;
  [[nodiscard]] double base() const { return hasStart() ? 1 : 0; }

  Stresses xCentre_{};
  double tCentre_ = 0;
  bool falls_ = true;  // This is the way that the readings go on the whole, which need not be the way to failure.
  Place use_;
  double threshold_ = none;
  std::optional<double> retained_;
};

}  // namespace hasten

#include "degradation/readings/ageing_test.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "degradation/readings/trend.h"

namespace hasten {
namespace {

double meanValue(const std::vector<Reading>& readings) {
  double sum = 0;
  for (const Reading& reading : readings) sum += reading.value;
  return sum / static_cast<double>(readings.size());
}

// Numbers each different key from 0.
class Numbering {
 public:
  int of(double a, double b) { return numbers_.try_emplace({a, b}, numbers_.size()).first->second; }
  [[nodiscard]] int find(double a, double b) const {
    const auto found = numbers_.find({a, b});
    return found == numbers_.end() ? -1 : found->second;
  }
  [[nodiscard]] const auto& all() const { return numbers_; }

 private:
  // The standard pair compares three ways, which takes several times as long.
  struct Key {
    double first;
    double second;

    bool operator<(const Key& other) const {
      return first < other.first || (first == other.first && second < other.second);
    }
  };
  std::map<Key, int> numbers_;
};

}  // namespace

AgeingTest::AgeingTest(const AgeingOptions& options)
    : stresses(options.stresses),
      knownSlopes(options.knownSlopes),
      confidence(options.confidence),
      lifeConfidence(options.lowerOnly ? 2 * confidence - 1 : confidence),
      lowerOnly(options.lowerOnly),
      batchesGiven(!options.batch.empty()),
      threshold_(options.threshold.value_or(none)),
      retained_(options.retained) {
  gather(options);
  requireSpread(options.pathKnown);
  use_ = place(useLevels());
  settleMeasure(options);
  checkThreshold();
}

Place AgeingTest::placeAlone(const std::vector<double>& at) const {
  Place found{{}, tCentre_};
  for (std::size_t j = 0; j < stresses.size(); ++j) {
    const double x = stresses[j].x(at[j]);
    found.x[j] = knownSlopes[j] ? 0 : (x - xCentre_[j]) / xScale[j];
    found.origin += stresses[j].offset(x) + knownSlopes[j].value_or(0) * (x - xCentre_[j]);
  }
  return found;
}

Place AgeingTest::place(const std::vector<double>& at) const {
  Place found = placeAlone(at);
  const auto same = std::lower_bound(levels.begin(), levels.end(), at);
  found.tested = same != levels.end() && *same == at;
  found.level = found.tested ? static_cast<int>(same - levels.begin()) : 0;
  double least = infinity;
  for (std::size_t i = 0; i < levels.size() && !found.tested; ++i) {
    double distance = 0;
    for (std::size_t j = 0; j < stresses.size(); ++j)
      distance += std::pow((stresses[j].x(at[j]) - stresses[j].x(levels[i][j])) / xScale[j], 2);
    if (distance < least) found.level = static_cast<int>(i);
    least = std::min(least, distance);
  }
  return found;
}

Place AgeingTest::along(double x) const {
  Place found = use_;
  const Stress& stress = stresses[0];
  const double there = xCentre_[0] + x * xScale[0];
  const double inUse = stress.x(stress.use);
  found.x[0] = knownSlopes[0] ? 0 : x;
  found.origin += stress.offset(there) - stress.offset(inUse) + knownSlopes[0].value_or(0) * (there - inUse);
  found.tested = false;
  return found;
}

double AgeingTest::level(double x) const {
  const double found = stresses[0].level(xCentre_[0] + x * xScale[0]);
  return found > stresses[0].floor() ? found : none;
}

bool AgeingTest::hasMiddleLevel() const {
  if (stresses.empty() || knownSlopes[0]) return false;
  const Bounds ends = tested(0);
  return std::any_of(levels.begin(), levels.end(),
                     [&](const std::vector<double>& at) { return at[0] > ends.lower && at[0] < ends.upper; });
}

Bounds AgeingTest::tested(std::size_t stress) const {
  Bounds ends{infinity, -infinity};
  for (const std::vector<double>& at : levels)
    ends = {std::min(ends.lower, at[stress]), std::max(ends.upper, at[stress])};
  return ends;
}

double AgeingTest::longestTime() const {
  double longest = 0;
  for (const Reading& reading : readings) longest = std::max(longest, reading.time);
  return longest;
}

void AgeingTest::gather(const AgeingOptions& options) {
  const std::size_t rows = options.time.size();
  const auto levelOf = [&](std::size_t j, std::size_t row) {
    return j < stresses.size() && !std::isnan(options.level[j][row]) ? options.level[j][row] : 0;
  };
  const auto isEarly = [&](std::size_t row) { return options.time[row] > 0 && options.time[row] < options.from; };
  Numbering conditions;
  for (std::size_t row = 0; row < rows; ++row) {
    if (options.time[row] > 0 && !isEarly(row)) conditions.of(levelOf(0, row), levelOf(1, row));
  }
  std::vector<int> rank(conditions.all().size());
  for (const auto& entry : conditions.all()) {
    rank[entry.second] = static_cast<int>(levels.size());
    levels.push_back({entry.first.first, entry.first.second});
    levels.back().resize(stresses.size());
  }

  Numbering unitNumbers;
  Numbering pulls;
  std::map<int, int> unitOfLabel;  // A label that is used at two stresses has -1.
  for (const bool aged : {true, false}) {
    for (std::size_t row = 0; row < rows; ++row) {
      if ((options.time[row] > 0) != aged || isEarly(row)) continue;
      const int condition = conditions.find(levelOf(0, row), levelOf(1, row));
      const int level = aged ? rank[condition] : -1;
      int unit = aged ? 0 : -1;
      if (!options.unit.empty() && aged) {
        unit = unitNumbers.of(options.unit[row], condition);
        int& known = unitOfLabel.try_emplace(options.unit[row], unit).first->second;
        if (known != unit) known = -1;
      } else if (!options.unit.empty() && unitOfLabel.count(options.unit[row]) > 0) {
        unit = std::max(unitOfLabel[options.unit[row]], unitNumbers.find(options.unit[row], condition));
      }
      const int cell = pulls.of(level, options.time[row]);
      const int batch = batchesGiven ? options.batch[row] : cell;
      (aged ? readings : baseline)
          .push_back({level, options.time[row], options.value[row], {}, -infinity, unit, batch, cell});
    }
  }
  units = static_cast<int>(unitNumbers.all().size());
  cells = static_cast<int>(pulls.all().size());
  if (readings.empty() && options.from > 0)
    notEstimable("No reading was taken as late as this. Leave out fewer of the first readings.", "from");
}

std::string AgeingTest::atCondition(const std::vector<double>& at) const {
  std::string words;
  for (std::size_t j = 0; j < stresses.size(); ++j) words += (j == 0 ? " at " : " and ") + stresses[j].describe(at[j]);
  return words;
}

void AgeingTest::requireSpread(bool pathKnown) {
  if (readings.empty())
    notEstimable("Every reading is at time 0. Readings after ageing are needed, at two or more times.");
  for (std::size_t j = 0; j < stresses.size(); ++j) {
    const Bounds ends = tested(j);
    xScale[j] = std::abs(stresses[j].x(ends.upper) - stresses[j].x(ends.lower)) / 2;
    xCentre_[j] = (stresses[j].x(ends.upper) + stresses[j].x(ends.lower)) / 2;
    if (!knownSlopes[j]) fittedStresses.push_back(static_cast<int>(j));
    if (xScale[j] > 0) continue;
    // This only sets the steps of searches along the stress.
    xScale[j] = std::abs(xCentre_[j]) / 10 + 1;
    if (knownSlopes[j]) continue;
    notEstimable("All aged readings are at " + stresses[j].describe(ends.lower) +
                     ", so the effect of that stress cannot be estimated. Give its slope or a range for it, age units "
                     "at a second level, "
                     "or fit without that stress to get the life at this one.",
                 "stresses." + numeral(static_cast<double>(j)) + ".slope");
  }
  if (!pathKnown && std::all_of(readings.begin(), readings.end(),
                                [&](const Reading& reading) { return reading.time == readings[0].time; })) {
    notEstimable("All aged readings are at one time, " + figure(readings[0].time) +
                 ", so the shape of the path cannot be seen. Take readings at a second time, or name the path and its "
                 "exponent.");
  }
  std::vector<Place> places;
  places.reserve(levels.size());
  for (const std::vector<double>& at : levels) places.push_back(place(at));
  const auto inLine = [&](const Place& other) {
    const Stresses& a = places.front().x;
    const Stresses& b = places.back().x;
    return std::abs((b[0] - a[0]) * (other.x[1] - a[1]) - (b[1] - a[1]) * (other.x[0] - a[0])) < 1e-6;
  };
  if (fittedStresses.size() == 2 && std::all_of(places.begin(), places.end(), inLine))
    notEstimable(
        "The two stresses always changed together, so their effects cannot be told apart. Add a condition that changes "
        "only one, or fit with one.");
  for (Reading& reading : readings) {
    reading.x = places[reading.level].x;
    reading.t = std::log(reading.time) - places[reading.level].origin;
    tCentre_ += reading.t / static_cast<double>(readings.size());
  }
  for (Reading& reading : readings) reading.t -= tCentre_;
}

void AgeingTest::settleMeasure(const AgeingOptions& options) {
  const double aged = meanValue(readings);
  const double start = meanValue(baseline);
  Bounds values{infinity, -infinity};
  for (const Reading& reading : readings)
    values = {std::min(values.lower, reading.value), std::max(values.upper, reading.value)};
  falls_ = baseline.empty() ? valueTrend(*this) < 0 : aged < start;
  // With no reading at time 0, readings that rise by a small part of their size did not start from 0.
  const bool fromZero = baseline.empty() ? (falls_ ? aged < 0 : values.lower < 0.8 * values.upper)
                                         : std::abs(start) <= 0.25 * std::abs(aged);
  // The way to failure is the threshold's side of the start. Only if it lies among readings with no known start must
  // the trend tell.
  const double from = options.initial.value_or(start);
  const bool fallsToFailure = retained_                    ? *retained_ <= 1
                              : !std::isnan(from)          ? threshold_ < from
                              : threshold_ <= values.lower ? true
                                                           : threshold_ < values.upper && falls_;
  measure = options.measure.value_or(retained_ > 1.0  ? Measure::growth
                                     : fromZero       ? Measure::loss
                                     : fallsToFailure ? Measure::performance
                                                      : Measure::growth);
  const bool negative = retained_ || threshold_ == 0 ? aged < 0 : threshold_ < 0;
  sign = measure == Measure::performance || (measure == Measure::loss && negative) ? -1 : 1;

  initialGiven = options.initial.has_value();
  initialKnown = initialGiven || (hasStart() && !baseline.empty());
  if (hasStart() || initialGiven)
    initial = options.initial.value_or(!baseline.empty() ? start
                                       : sign < 0        ? 1.02 * values.upper
                                                         : values.lower - (values.upper - values.lower) / 10);
  if (!(initial > 0)) {
    invalidInput("measure", std::string(sign < 0 ? "Performance must fall" : "Growth must rise") +
                                " from a positive value, but these readings start at " + figure(initial, 5) +
                                ". If they measure a loss, say so.");
  }
  if (!hasStart() && !baseline.empty() && !fromZero) {
    Refusal refusal("not-estimable", "measure",
                    "The readings start from " + figure(start, 4) + " at time 0, but a loss must start from 0.");
    refusal.fix = falls_ ? setField("Take them as performance", "measure", "performance")
                         : setField("Take them as growth", "measure", "growth");
    throw Refusal(refusal);
  }
}

void AgeingTest::checkThreshold() const {
  if (retained_ && !hasStart() && !initialGiven) {
    invalidInput("retained",
                 "A fraction retained needs the initial value, and a loss does not show it. Give the initial value, or "
                 "a threshold in the unit of the readings.");
  }
  const bool ahead = retained_ ? (measure == Measure::growth ? *retained_ > 1 : *retained_ < 1)
                               : (hasStart() && !initialKnown) || fraction(threshold_, initial) > 0;
  if (ahead) return;
  // A threshold at the very start lies on neither side, so only the trend can tell which was meant.
  if (!retained_ && hasStart() && threshold_ == initial) refuseThreshold(valueTrend(*this) < 0);
  refuseThreshold(retained_ ? measure != Measure::growth : sign < 0);
}

void AgeingTest::requireThresholdAhead() const {
  if (falls_ != (sign < 0) && canSettle() && (hasStart() || !retained_)) refuseThreshold(falls_);
}

void AgeingTest::refuseThreshold(bool falls) const {
  const std::string since = falls ? "since the readings fall" : "since the readings rise";
  if (retained_) outOfRange("retained", *retained_, falls ? Range{0, 1} : Range{1}, since);
  invalidInput("threshold", (falls ? "Must be below " : "Must be above ") +
                                (hasStart() ? "the initial value, " + figure(initial, 5) : "0") + ", " + since +
                                ", but is " + figure(threshold_) + ".");
}

}  // namespace hasten

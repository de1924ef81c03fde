#include "degradation/readings/seen.h"

#include <algorithm>
#include <cmath>

#include "numerics/order.h"
#include "numerics/special.h"

namespace hasten {
namespace {

// Readings are near the threshold once they are this far along the way to it.
constexpr double nearShare = 0.8;
// A fit is contradicted only if it is out by more than chance allows, and by more than this factor, which covers
// batches.
constexpr double leeway = 1.25;
// An error that is judged from a few readings is itself unsure, so more is asked of it than of a count of units.
constexpr double sureOfError = 0.99;
constexpr double sureOfOrder = 0.95;

// This holds the fraction lost against time, from time 0.
using Series = std::vector<Sample>;

// Noise can cross the threshold and come back, so neighbours that fall are pooled until none does (isotonic
// regression).
Series risingFit(Series series) {
  std::vector<std::size_t> starts;
  for (std::size_t i = 1; i < series.size(); ++i) {
    std::size_t start = i;
    double sum = series[i].value;
    const auto mean = [&] { return sum / static_cast<double>(i + 1 - start); };
    for (; !starts.empty() && series[starts.back()].value > mean(); starts.pop_back()) {
      sum += series[starts.back()].value * static_cast<double>(start - starts.back());
      start = starts.back();
    }
    series[start].value = mean();
    starts.push_back(start);
  }
  for (std::size_t i = 1, pool = 0; i < series.size(); ++i) {
    if (pool + 1 < starts.size() && starts[pool + 1] == i) ++pool;
    series[i].value = series[starts[pool]].value;
  }
  return series;
}

// The series must rise. The true crossing is taken to lie at most half way to the readings on each side, in log time.
Seen crossingOf(const Series& series, double threshold) {
  const auto past = std::find_if(series.begin(), series.end(), [&](const Sample& at) { return at.value >= threshold; });
  if (past == series.begin()) return {0, true, {0, 0}};
  if (past != series.end()) {
    const Sample& before = past[-1];
    const double time = before.at + (past->at - before.at) * (threshold - before.value) / (past->value - before.value);
    return {time, true, {std::sqrt(time * before.at), std::sqrt(time * past->at)}};
  }
  // The last pace is that of the last third of the test, or of the last tenth if that is faster. It may yet halve.
  const Sample& last = series.back();
  const auto leftAtPaceSince = [&](double part) {
    const Sample& from =
        *std::find_if(series.rbegin(), series.rend(), [&](const Sample& at) { return at.at <= last.at * part; });
    return (threshold - last.value) * (last.at - from.at) / (last.value - from.value);
  };
  const double left = std::fmin(leftAtPaceSince(2.0 / 3), leftAtPaceSince(0.9));
  if (last.value < nearShare * threshold || !(left < last.at)) return {none, false, {last.at, infinity}};
  return {last.at + left, false, {last.at, last.at + 2 * left}};
}

double medianOf(std::vector<double> values) {
  sortBy(values, [](double a, double b) { return a < b; });
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

using Readings = std::span<const Reading* const>;

// Calls `use` on each run of readings that have the same key.
void forRuns(Readings readings, const std::function<double(const Reading&)>& key,
             const std::function<void(Readings)>& use) {
  for (std::size_t start = 0, end = 1; start < readings.size(); ++end) {
    if (end < readings.size() && key(*readings[end]) == key(*readings[start])) continue;
    use(readings.subspan(start, end - start));
    start = end;
  }
}

// The readings at each time give a median. Their scatter, or else the roughness of the series, gives its error.
Seen seenInPulls(const AgeingTest& test, Readings readings, double threshold) {
  Series series{{0, 0}};
  std::vector<double> errors{0};
  forRuns(readings, &Reading::time, [&](Readings pull) {
    std::vector<double> lost;
    for (const Reading* reading : pull) lost.push_back(test.fraction(reading->value, test.initial));
    series.push_back({pull[0]->time, medianOf(lost)});
    double squares = 0;
    for (const double each : lost) squares += std::pow(each - series.back().value, 2);
    // A median's variance is about 1.5 times a mean's.
    const auto count = static_cast<double>(lost.size());
    errors.push_back(std::sqrt(1.5 * squares / std::max(count - 1, 1.0) / count));
  });
  std::vector<double> jolts{0};
  for (std::size_t i = 2; i + 1 < series.size(); ++i) {
    const double part = (series[i].at - series[i - 1].at) / (series[i + 1].at - series[i - 1].at);
    jolts.push_back(
        std::abs(series[i].value - series[i - 1].value - part * (series[i + 1].value - series[i - 1].value)));
  }
  const Series rising = risingFit(series);
  Seen seen = crossingOf(rising, threshold);
  const auto past =
      std::find_if(rising.begin() + 1, rising.end() - 1, [&](const Sample& at) { return at.value >= threshold; });
  const auto index = static_cast<std::size_t>(past - rising.begin());
  const double error =
      readings.size() >= series.size() ? std::max(errors[index], errors[index - 1]) : 1.2 * medianOf(jolts);
  const double reach = normalCritical(sureOfError) * error;
  seen.range = {crossingOf(rising, threshold - reach).range.lower, crossingOf(rising, threshold + reach).range.upper};
  return seen;
}

// Each unit has a crossing of its own, and the level's is their median. Order statistics bound it, as in the sign test.
Seen seenInUnits(const AgeingTest& test, Readings readings, double threshold, const std::vector<double>& starts) {
  std::vector<Seen> units;
  forRuns(readings, &Reading::unit, [&](Readings own) {
    Series series{{0, 0}};
    for (const Reading* reading : own)
      series.push_back({reading->time, test.fraction(reading->value, starts[reading->unit])});
    units.push_back(crossingOf(risingFit(series), threshold));
  });
  const auto order = [](const Seen& unit) { return std::isnan(unit.time) ? infinity : unit.time; };
  sortBy(units, [&](const Seen& a, const Seen& b) { return order(a) < order(b); });
  const std::size_t count = units.size();
  const Seen& later = units[count / 2];
  const double reach = normalCritical(sureOfOrder) * std::sqrt(static_cast<double>(count)) / 2;
  const auto outer = static_cast<std::size_t>(std::max(static_cast<double>(count) / 2 - reach, 0.0));
  Seen seen{(later.time + units[(count - 1) / 2].time) / 2, later.crossed, {}};
  sortBy(units, [](const Seen& a, const Seen& b) { return a.range.lower < b.range.lower; });
  seen.range.lower = units[outer].range.lower;
  sortBy(units, [](const Seen& a, const Seen& b) { return a.range.upper > b.range.upper; });
  seen.range.upper = units[outer].range.upper;
  return seen;
}

// A unit is measured from its own first reading only if failure is a share of that.
std::vector<double> startsOfUnits(const AgeingTest& test, double initial) {
  std::vector<double> starts(test.units + 1, initial);
  for (const Reading& reading : test.baseline) {
    if (test.repeated() && test.relativeThreshold() && test.hasStart() && reading.unit >= 0 && reading.value > 0)
      starts[reading.unit] = reading.value;
  }
  return starts;
}

}  // namespace

bool Seen::contradicts(double life) const {
  if (std::isnan(life)) return std::isfinite(range.upper);
  if (std::isnan(time)) return life < range.lower / leeway || life > range.upper * leeway;
  return life < std::min(range.lower, time / leeway) || life > std::max(range.upper, time * leeway);
}

std::vector<Seen> crossingsSeen(const AgeingTest& test) {
  std::vector<Seen> levels;
  std::vector<const Reading*> sorted;
  sorted.reserve(test.readings.size());
  for (const Reading& reading : test.readings) sorted.push_back(&reading);
  const bool repeated = test.repeated();
  sortBy(sorted, [&](const Reading* a, const Reading* b) {
    if (a->level != b->level) return a->level < b->level;
    return repeated && a->unit != b->unit ? a->unit < b->unit : a->time < b->time;
  });
  const double threshold = test.thresholdFraction(test.initial);
  const std::vector<double> starts = startsOfUnits(test, test.initial);
  forRuns(sorted, &Reading::level, [&](Readings level) {
    levels.push_back(repeated ? seenInUnits(test, level, threshold, starts) : seenInPulls(test, level, threshold));
  });
  // Without the initial value, a share of it is no fixed reading.
  if (!(threshold > 0) || (test.relativeThreshold() && !test.initialKnown)) levels.assign(levels.size(), {});
  return levels;
}

int unitsPastThreshold(const AgeingTest& test, double initial) {
  const std::vector<double> starts = startsOfUnits(test, initial);
  std::vector<bool> counted(starts.size());
  int count = 0;
  for (const Reading& reading : test.readings) {
    if (counted[reading.unit] || test.fraction(reading.value, starts[reading.unit]) < test.thresholdFraction(initial))
      continue;
    counted[reading.unit] = test.repeated();
    ++count;
  }
  return count;
}

}  // namespace hasten

#include "planning/readings/readings_curves.h"

#include <algorithm>
#include <set>

#include "numerics/search.h"

namespace hasten {

std::vector<Rival> rivalSchedules(const ReadingsPlanner& planner, const Plan& plan) {
  std::vector<Rival> found;
  const Aim same{plan.units, 0, planner.aim.confidence};
  for (const DesignKind kind : {DesignKind::workable, DesignKind::optimal}) {
    try {
      found.push_back(
          {nameOf(kind), kind == planner.design.kind ? plan : ReadingsPlanner(planner.guess, {kind}, same).plan()});
    } catch (const Refusal&) {
      continue;
    }
  }
  return found;
}

std::vector<ExpectedPath> expectedPaths(const AgeingGuess& guess, const Plan& plan) {
  std::set<double> ovens;
  double end = 0;
  for (const Level& level : plan.levels) {
    if (level.units == 0 || guess.timesOf(level).back() == 0) continue;
    ovens.insert(level.stress[0]);
    end = std::max(end, guess.timesOf(level).back());
  }
  std::vector<double> stresses(ovens.begin(), ovens.end());
  stresses.push_back(guess.ranges[0].use());
  // The times are closer together at first, where a root of time is steep.
  const std::vector<double> times = valuesAt(evenlySpaced(0, 1, 41), [&](double step) { return end * step * step; });
  std::vector<ExpectedPath> paths;
  for (const double stress : stresses) {
    const auto reading = [&](double time) { return guess.initial * guess.retainedAt(guess.xiOf({stress}), time); };
    paths.push_back({stress, sampled(times, reading), valuesAt(guess.readings, reading)});
  }
  return paths;
}

std::vector<Sample> precisionByUnits(const ReadingsPlanner& planner, const Plan& plan) {
  return sampled(logSpaced(plan.units / 2, plan.units * 4, 13), [&](double units) {
    return planner.precisionFactor({plan.levels, planner.guess.variance(plan.levels, units).scaled()}, units);
  });
}

std::vector<Sample> precisionByReadings(const ReadingsPlanner& planner, const Plan& plan) {
  AgeingGuess other = planner.guess;
  return sampled({3, 4, 5, 6, 8, 11, 15, 21, 30}, [&](double count) {
    other.readings = evenlySpaced(0, planner.guess.readings.back(), static_cast<int>(count));
    return planner.precisionFactor({plan.levels, other.variance(plan.levels, plan.units).scaled()}, plan.units);
  });
}

}  // namespace hasten

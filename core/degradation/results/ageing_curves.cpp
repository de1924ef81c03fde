#include "degradation/results/ageing_curves.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "degradation/results/predictions.h"
#include "numerics/search.h"

namespace hasten {
namespace {

constexpr std::size_t mostLevelsDrawn = 12;
constexpr int mostUnitsDrawn = 60;

// A small exponent bends a path most at the start, and a knee bends it late, so these crowd only towards the start.
std::vector<double> timesUpTo(double end) {
  constexpr int count = 50;
  return valuesAt(evenlySpaced(0.01, 1, count), [&](double part) { return end * part * part; });
}

std::vector<double> logsOf(const std::vector<double>& times) {
  return mapped(times, [](double time) { return std::log(time); });
}

std::vector<PathPoint> pathAt(const PathFit& fit, const Place& place, const std::vector<double>& times, bool band) {
  const std::vector<Estimate> bounded = band ? fit.band(place, logsOf(times)) : std::vector<Estimate>{};
  std::vector<PathPoint> points;
  for (std::size_t i = 0; i < times.size(); ++i)
    points.push_back({times[i], band ? bounded[i] : Estimate{fit.medianValue(place, std::log(times[i]))}});
  return points;
}

// This is the path in use of the fit that `pick` takes from each analysis, which may have none.
std::vector<PathPoint> pathInUse(const RangedLife& life, const std::vector<double>& times, bool band,
                                 const std::function<const PathFit*(const ServiceLife&)>& pick) {
  if (!band) return pathAt(*pick(life.best()), life.best().use, times, false);
  // A range for a slope brings several fits, and each one's band is found once.
  std::map<const PathFit*, std::vector<Estimate>> bands{{nullptr, std::vector<Estimate>(times.size())}};
  std::vector<PathPoint> points;
  for (std::size_t i = 0; i < times.size(); ++i) {
    points.push_back({times[i], life.bounded([&](const ServiceLife& each) {
                        std::vector<Estimate>& own = bands[pick(each)];
                        if (own.empty()) own = pick(each)->band(each.use, logsOf(times));
                        return own[i];
                      })});
  }
  return points;
}

std::vector<AgeingCurves::UnitPath> unitPaths(const AgeingTest& test, const MixedSolution& fit) {
  std::vector<const Reading*> last(test.units);
  for (const Reading& reading : test.readings) {
    if (last[reading.unit] == nullptr || reading.time > last[reading.unit]->time) last[reading.unit] = &reading;
  }
  std::vector<AgeingCurves::UnitPath> paths;
  for (int unit = 0; unit < test.units; unit += (test.units - 1) / mostUnitsDrawn + 1) {
    const Reading& end = *last[unit];
    const std::vector<double> times =
        valuesAt(evenlySpaced(0, 1, 16), [&](double part) { return end.time * part * part; });
    paths.push_back({end.level, sampled(times, [&](double time) {
                       return fit.model.value(fit.at, end.x, end.level, end.t + std::log(time / end.time),
                                              fit.effects[unit]);
                     })});
  }
  return paths;
}

}  // namespace

AgeingCurves drawAgeing(const RangedLife& life, double index, bool allBands) {
  const ServiceLife& result = life.best();
  const PathFit& fit = *result.chosen;
  const AgeingTest& test = fit.test;
  const auto shiftAt = [&](int level) { return logLifeShift(fit, test.place(test.levels[level])); };
  AgeingCurves curves;
  Bounds inUse{infinity, 0};
  std::vector<double> longest(test.levels.size());
  for (const Reading& reading : test.readings) longest[reading.level] = std::max(longest[reading.level], reading.time);
  for (std::size_t i = 0; i < test.readings.size(); i += test.readings.size() / 1000 + 1) {
    const Reading& reading = test.readings[i];
    const double time = reading.time * std::exp(logLifeShift(fit, result.use) - shiftAt(reading.level));
    curves.readings.push_back({reading, fit.residual(reading), time});
    inUse = {std::min(inUse.lower, time), std::max(inUse.upper, time)};
  }
  for (std::size_t i = 0; i < test.baseline.size() && i < 100; ++i) curves.baseline.push_back(test.baseline[i].value);

  const std::size_t stride = test.levels.size() <= mostLevelsDrawn ? 1 : (test.levels.size() - 1) / 2;
  for (std::size_t i = 0; i < test.levels.size(); i += stride) {
    const auto level = static_cast<int>(i);
    const double moved =
        test.stresses.size() < 2 ? 0 : logLifeShift(fit, test.atLevel(test.levels[i][0])) - shiftAt(level);
    curves.levels.push_back({level, pathAt(fit, test.place(test.levels[i]), timesUpTo(longest[i]), allBands),
                             ownMedianLife(fit, level) * std::exp(moved)});
  }
  if (result.mixed != nullptr && test.repeated()) curves.units = unitPaths(test, result.mixed->solution);

  const double horizon = std::max(2 * std::exp(fit.logLife(result.use, 0.5).estimate), inUse.upper);
  double earliest = std::min(horizon / 1000, inUse.lower / 1.5);
  for (const PathTrial& trial : result.trials) earliest = std::fmin(earliest, trial.medianLife.estimate / 20);
  curves.fitted =
      pathInUse(life, logSpaced(earliest, horizon, 70), true, [](const ServiceLife& each) { return each.chosen; });
  for (std::size_t i = 0; i < result.trials.size(); ++i) {
    const auto rival = [i](const ServiceLife& each) { return each.trials[i].fit.get(); };
    if (rival(result) != nullptr)
      curves.atUse.push_back(
          {result.trials[i].path->name, pathInUse(life, logSpaced(earliest, horizon, 50), allBands, rival)});
  }

  if (test.stresses.empty()) return curves;
  const Stress& stress = test.stresses[0];
  const Bounds tested = test.tested(0);
  curves.stress = stress.levelsAlong(std::fmin(std::min(stress.use, tested.lower), index),
                                     std::fmax(std::max(stress.use, tested.upper), index), 21);
  for (const double level : curves.stress)
    curves.medianLife.push_back(exponentiated(life.bounded(
        [&](const ServiceLife& each) { return each.chosen->logLife(each.chosen->test.atLevel(level), 0.5); })));
  return curves;
}

}  // namespace hasten

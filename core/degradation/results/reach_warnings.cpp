#include "degradation/results/reach_warnings.h"

#include <algorithm>
#include <cmath>

#include "degradation/readings/knee.h"
#include "degradation/results/predictions.h"

namespace hasten {

void warnOfShortReach(ServiceLife& result) {
  constexpr double nearEnough = 0.75;
  const PathFit& fit = *result.chosen;
  const AgeingTest& test = fit.test;
  const double initial = fit.initialValue();
  double farthest = 0;
  for (const Reading& reading : test.readings) farthest = std::max(farthest, test.fraction(reading.value, initial));
  const double progress = farthest / fit.thresholdFraction();
  const Reach reach = reachOf(fit, result.use);
  if (!(progress < nearEnough) && !reach.far) return;
  const std::string how = progress >= nearEnough ? "The median unit is still far from the threshold"
                          : progress > 0
                              ? "No reading gets more than " + percent(progress) + " of the way to the threshold"
                              : "No reading is yet nearer the threshold than at the start";
  const auto soonest = std::min_element(result.levelLives.begin(), result.levelLives.end());
  const std::string where = test.atCondition(test.levels[soonest - result.levelLives.begin()]);
  result.warnings.push_back(
      {"far-from-threshold", how + ", so the life rests on the path's shape beyond the data. Age for longer" +
                                 (std::isfinite(*soonest) && *soonest > 1.1 * test.longestTime()
                                      ? ": by this fit, the readings" + where + " would get there in a test " +
                                            figure(*soonest / test.longestTime(), 2) + " times as long."
                                      : ".")});
}

void warnOfLoneKnee(ServiceLife& result) {
  const PathFit& fit = *result.chosen;
  const AgeingTest& test = fit.test;
  if (test.levels.size() < 2) return;
  const std::vector<Knee> knees = kneesSeen(test, fit.initialValue());
  const auto shiftAt = [&](std::size_t level) { return logLifeShift(fit, test.place(test.levels[level])); };
  std::vector<std::size_t> bent;
  std::vector<std::size_t> straight;
  for (std::size_t i = 0; i < knees.size(); ++i)
    (knees[i].evidence == Knee::Evidence::absent ? straight : bent).push_back(i);
  const auto clear = std::find_if(knees.begin(), knees.end(), [&](const Knee& knee) {
    return knee.evidence == Knee::Evidence::clear && knee.lost < fit.thresholdFraction();
  });
  // It takes one more level than there are slopes to show how stress moves a knee.
  if (clear == knees.end() || straight.empty() || bent.size() > std::max<std::size_t>(test.fittedStresses.size(), 1) ||
      (result.use.tested && knees[result.use.level].evidence == Knee::Evidence::clear))
    return;

  const auto dueAt = [&](std::size_t level) {
    return clear->time * std::exp(shiftAt(level) - shiftAt(clear - knees.begin()));
  };
  // A level may have passed the knee before its readings could show it.
  if (std::any_of(straight.begin(), straight.end(),
                  [&](std::size_t i) { return dueAt(i) < knees[i].earliest && knees[i].lastLost > clear->lost; }))
    return;

  std::string where;
  for (const std::size_t level : bent) {
    where += (where.empty() ? "" : " and") + test.atCondition(test.levels[level]) + " (near time " +
             roughly(knees[level].time) + ")";
  }
  const auto overtaken = std::find_if(straight.begin(), straight.end(), [&](std::size_t i) {
    return knees[i].lastLost - clear->lost > (clear->lastLost - clear->lost) / 2;
  });
  // This is the level that is nearest to its own knee.
  const std::size_t next = *std::min_element(straight.begin(), straight.end(), [&](std::size_t a, std::size_t b) {
    return dueAt(a) / knees[a].lastTime < dueAt(b) / knees[b].lastTime;
  });
  const std::string advice =
      overtaken != straight.end()
          ? "The readings" + test.atCondition(test.levels[*overtaken]) +
                " have gone well past that point with no knee, so it may be another mechanism."
          : "To check, age the units" + test.atCondition(test.levels[next]) +
                (dueAt(next) > knees[next].lastTime ? " to well past time " + roughly(dueAt(next)) + "."
                                                    : " for longer.");
  result.warnings.push_back({"lone-knee", "The readings show a knee only" + where +
                                              ". That cannot tell how stress moves it, and the bounds do not allow for "
                                              "it coming sooner or later in use, or never. " +
                                              advice});
}

}  // namespace hasten

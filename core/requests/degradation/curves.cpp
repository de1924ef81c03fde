#include "requests/degradation/degradation.h"

namespace hasten {

Json describeCondition(const std::vector<double>& levels) {
  return levels.size() == 1 ? Json(levels[0]) : Json(levels);
}

Json describeAgeing(const AgeingTest& test, const AgeingCurves& curves) {
  const auto along = [](const std::vector<PathPoint>& points) {
    return listOf(points, [](const PathPoint& point) { return Json(point.median).set("time", point.time); });
  };
  const auto at = [&](int level) {
    return Json::object({{"stress", describeCondition(test.levels[level])}, {"level", level}});
  };
  const auto describeReading = [&](const AgeingCurves::Dot& dot) {
    return at(dot.reading.level)
        .set("time", dot.reading.time)
        .set("value", dot.reading.value)
        .set("residual", dot.residual)
        .set("timeInUse", dot.timeInUse);
  };
  const auto describeLevel = [&](const AgeingCurves::LevelPath& level) {
    return at(level.level).set("points", along(level.points)).set("medianLife", level.medianLife);
  };
  const auto describeUnit = [&](const AgeingCurves::UnitPath& unit) {
    return at(unit.level).set("points", curveJson(unit.points, "time", "value"));
  };
  const auto describePath = [&](const AgeingCurves::PathAtUse& own) {
    return Json::object({{"path", own.path}, {"points", along(own.points)}});
  };
  return Json::object({
      {"readings", listOf(curves.readings, describeReading)},
      {"baseline", curves.baseline},
      {"levels", listOf(curves.levels, describeLevel)},
      {"units", listOf(curves.units, describeUnit)},
      {"fitted", along(curves.fitted)},
      {"atUse", listOf(curves.atUse, describePath)},
      {"stress", curves.stress},
      {"medianLife", curves.medianLife},
  });
}

}  // namespace hasten

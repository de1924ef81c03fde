#include "planning/lives/alternatives/plan_curves.h"

#include "requests/planning/plan.h"

namespace hasten {
namespace {

Json describeLines(const std::vector<QuantileLine>& lines, const char* name) {
  return listOf(lines, [&](const QuantileLine& line) { return Json::object({{"p", line.p}, {name, line.values}}); });
}

Json describeDensity(const std::vector<Sample>& density) { return curveJson(density, "time", "height"); }

Json describeFan(const PathFan& fan) {
  return Json::object({{"time", fan.time}, {"paths", describeLines(fan.paths, "value")}});
}

Json describeTightening(const Tightening& point) {
  return Json::object({{"threshold", point.threshold},
                       {"varianceRatio", point.varianceRatio},
                       {"units", point.units},
                       {"duration", point.duration},
                       {"biasIfLower", point.biasIfLower},
                       {"biasIfHigher", point.biasIfHigher}});
}

}  // namespace

Json planCurves(const LifePlanner& planner, const Plan& plan) {
  const PlanCurves drawn = drawPlan(planner, plan);
  const PlannedLives& lives = drawn.lives;
  const Surface& surface = drawn.surface;
  Json curves = Json::object({
      {"lifeStress", Json::object({{"xi", lives.xi},
                                   {"stress", lives.stress},
                                   {"pFail", lives.pFail},
                                   {"worth", lives.worth},
                                   {"lines", describeLines(lives.lines, "life")},
                                   {"atUse", describeDensity(lives.atUse)},
                                   {"atLevels", listOf(lives.atLevels, describeDensity)}})},
      {"surface", Json::object({{"stress", surface.stress}, {"share", surface.share}, {"ratio", surface.ratio}})},
      {"byUnits", curveJson(drawn.byUnits, "units", "precisionFactor")},
      {"byDuration", curveJson(drawn.byDuration, "duration", "precisionFactor")},
  });
  if (planner.guess.stresses() > 1) {
    curves.set("plane", listOf(drawn.plane, [](const EqualChance& line) {
                 return Json::object({{"p", line.p}, {"first", line.first}, {"second", line.second}});
               }));
  }
  if (surface.best) {
    const Level& low = surface.best->levels.front();
    curves.set("best", Json::object({{"stress", low.stress[0]},
                                     {"share", low.share},
                                     {"top", surface.best->levels.back().stress[0]},
                                     {"scaledVariance", surface.best->scaledVariance}}));
  }
  if (planner.guess.degradation)
    curves.set("fan", listOf(drawn.fans, describeFan)).set("tightening", listOf(drawn.tightening, describeTightening));
  return curves;
}

}  // namespace hasten

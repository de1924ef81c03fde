#include "requests/life/life.h"

namespace hasten {
namespace {

Json describeUnits(const std::vector<UnitMark>& marks, const char* across, const char* value) {
  return listOf(marks, [&](const UnitMark& mark) {
    return Json::object({{across, mark.across}, {value, mark.value}, {"failed", mark.failed}, {"units", mark.units}});
  });
}

Json describeAlong(const LifeAgainstStress& along) {
  return Json::object({{"index", along.index},
                       {"stress", along.stress},
                       {"life", along.life},
                       {"median", along.median},
                       {"times", describeUnits(along.times, "stress", "time")}});
}

Json describeAssumption(const Assumption& assumption) {
  return Json::object({{"stress", assumption.stress}, {"values", assumption.values}, {"life", assumption.life}});
}

Json describeResidual(const PaperMark& point) {
  return Json::object({{"residual", point.y}, {"p", point.p}, {"z", point.z}});
}

}  // namespace

Json describeQuantile(const QuantileOnPaper& point) {
  return quantileJson(point.share.p, point.life).set("z", point.share.z).set("hazard", point.hazard);
}

Json lifeCurves(const LifeCurves& drawn, const LifeFit& fit) {
  const auto describePaperLevel = [&](const LevelOnPaper& level) {
    Json json = Json::object({{"stress", describeLevels(fit.model(), level.stress)},
                              {"mu", level.mu},
                              {"sigma", level.sigma},
                              {"points", pointsJson(level.points)}});
    return level.curve.empty() ? json : json.set("curve", pointsJson(level.curve));
  };
  Json curves = Json::object({
      {"ticks", ticksJson(fit.distribution().law)},
      {"levels", listOf(drawn.levels, describePaperLevel)},
      {"use", listOf(drawn.use, describeQuantile)},
      {"residuals", Json::object({{"scatter", describeUnits(drawn.residuals, "fitted", "residual")},
                                  {"paper", listOf(drawn.residualsOnPaper, describeResidual)}})},
      {"profile",
       Json::object({{"cutoff", fit.likelihoodCutoff()}, {"points", curveJson(drawn.profile, "life", "likelihood")}})},
      {"byStress", listOf(drawn.lifeStress, describeAlong)},
      {"assumptions", listOf(drawn.assumptions, describeAssumption)},
      {"onSteps", describeUnits(drawn.onSteps, "profile", "time")},
      {"profiles", fit.lives().profileOfCell},
  });
  if (!drawn.lifeStress.empty()) curves.set("lifeStress", describeAlong(drawn.lifeStress.front()));
  return curves;
}

}  // namespace hasten

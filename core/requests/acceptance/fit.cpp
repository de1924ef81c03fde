#include <cmath>

#include "acceptance/pilot_fit.h"
#include "requests/acceptance/acceptance.h"
#include "requests/tools.h"

namespace hasten {
namespace {

Json pilotCurves(const PilotFit& fit, const Law& law) {
  return Json::object({{"ticks", ticksJson(law)},
                       {"points", listOf(pilotOnPaper(fit, law), pointsJson)},
                       {"growth", curveJson(scaleCurve(fit), "time", "scale")}});
}

}  // namespace

Json runAcceptanceFit(const Input& request, Warnings& warnings) {
  request.allow({"tool", "distribution", "growth", "confidence", "sides", "data", "curves"});
  // It estimates no life, so every bound stays two-sided.
  readSides(request);
  request["distribution"].allow({"family"});
  request["growth"].allow({"form"});
  const Distribution& family = readFamily(request["distribution"]);
  const GrowthForm form = readGrowthForm(request["growth"]);
  const Input data = request["data"];
  data.allow({"time", "value", "x", "y"});
  const std::vector<double> time = data["time"].column(magnitude);

  const bool twoAxes = data["x"] || data["y"];
  std::vector<double> value;
  std::optional<Significance> angle;
  if (twoAxes) {
    data["value"].forbid("the readings are already given as x and y");
    const std::vector<double> x = data["x"].column(signedMagnitude, time.size());
    const std::vector<double> y = data["y"].column(signedMagnitude, time.size());
    for (std::size_t i = 0; i < time.size(); ++i) {
      value.push_back(std::hypot(x[i], y[i]));
      if (value[i] == 0) data["x"].at(i).reject("x and y are both 0, but the radius must be above 0.");
    }
    angle = testAngle(time, x, y);
  } else {
    value = data["value"].column(magnitude, time.size());
  }
  const PilotFit fit = fitPilot(family, form, time, value, readConfidence(request));

  warnAboutPilot(fit, angle, warnings);

  Json scales = Json::list();
  for (std::size_t i = 0; i < fit.times.size(); ++i)
    scales.push(Json(fit.scales[i]).set("time", fit.times[i]).set("readings", fit.sample.cells[i].units));
  Json result = family.name == "lognormal" ? Json::object({{"sigma", fit.sigma}})
                                           : Json::object({{"shape", reciprocalOf(fit.sigma)}});
  result.set("scales", scales)
      .set("growth", describeGrowth(fit.growth.growth))
      .set("growthRSquared", fit.growth.rSquared);
  result.set("logLikelihood", fit.logLikelihood).set("commonShape", fit.commonShape);
  if (twoAxes) result.set("angle", angle);
  if (request["curves"].flag(false)) result.set("curves", pilotCurves(fit, family.law));
  return result;
}

const Tool acceptanceFitTool("acceptance-fit", runAcceptanceFit);

}  // namespace hasten

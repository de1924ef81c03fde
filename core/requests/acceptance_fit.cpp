#include <cmath>

#include "acceptance/pilot_fit.h"
#include "numerics/search.h"
#include "requests/acceptance.h"
#include "requests/tools.h"

namespace hasten {
namespace {

Json curves(const PilotFit& fit, const Law& law) {
  Json points = Json::list();
  for (const Cell& cell : fit.sample.cells) points.push(paperPoints(rowsOf(fit.sample, cell), law, fit.sample.frame.y));
  const double last = fit.times.back();
  return Json::object(
      {{"ticks", paperTicks(law)},
       {"points", points},
       {"growth", listOf(evenlySpaced(last / 100, last, 51), [&](double time) {
          return Json::object({{"time", time}, {"scale", fit.growth.lastScale * fit.growth.growth.ratio(time, last)}});
        })}});
}

}  // namespace

Json runAcceptanceFit(const Input& request, Warnings& warnings) {
  request.allow({"tool", "distribution", "growth", "confidence", "data", "curves"});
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

  if (fit.commonShape && fit.commonShape->pValue < 0.05) {
    warnings.push_back({"shape-differs", "The shape changes with time (p = " + figure(fit.commonShape->pValue, 2) +
                                             "), so a scaled limit will not keep the risk the same."});
  }
  if (angle && angle->pValue < 0.05) {
    warnings.push_back(
        {"angle-drifts", "The direction of the readings changes with time (p = " + figure(angle->pValue, 2) +
                             "), so the radius alone does not describe them."});
  }
  if (fit.growth.rSquared < 0.9) {
    warnings.push_back({"poor-growth-fit", "The growth curve explains only " +
                                               percent(std::max(fit.growth.rSquared, 0.0)) +
                                               " of the change in scale. Try another form."});
  }

  Json scales = Json::list();
  for (std::size_t i = 0; i < fit.times.size(); ++i)
    scales.push(Json(fit.scales[i]).set("time", fit.times[i]).set("readings", fit.sample.cells[i].units));
  const Estimate& sigma = fit.sigma;
  Json result = family.name == "lognormal"
                    ? Json::object({{"sigma", sigma}})
                    : Json::object({{"shape", Estimate{1 / sigma.estimate, 1 / sigma.upper, 1 / sigma.lower,
                                                       sigma.standardError / (sigma.estimate * sigma.estimate)}}});
  result.set("scales", scales)
      .set("growth", describeGrowth(fit.growth.growth))
      .set("growthRSquared", fit.growth.rSquared);
  result.set("logLikelihood", fit.logLikelihood).set("commonShape", fit.commonShape);
  if (twoAxes) result.set("angle", angle);
  if (request["curves"].flag(false)) result.set("curves", curves(fit, family.law));
  return result;
}

}  // namespace hasten

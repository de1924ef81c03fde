#include <algorithm>
#include <cmath>

#include "degradation/service_life.h"
#include "numerics/search.h"
#include "requests/common.h"
#include "requests/tools.h"

namespace hasten {
namespace {

AgeingOptions readReadings(const Input& request) {
  AgeingOptions options;
  options.stress = readStresses(request["stresses"], 1, 1)[0];
  options.confidence = readConfidence(request);
  if (request["measure"]) options.falls = request["measure"].choice({"performance", "loss"}) == 0;
  options.initial = request["initial"].optionalNumber(magnitude);
  options.threshold = request["threshold"].optionalNumber(signedMagnitude);
  options.retained = request["retained"].optionalNumber(probability);
  if (options.threshold) request["retained"].forbid("failure is already given as a threshold");
  if (!options.threshold && !options.retained)
    request["threshold"].reject("Failure is not defined. Give a threshold, or the fraction retained.");

  const Input data = request["data"];
  data.allow({"time", "value", "stress", "unit"});
  options.time = data["time"].column(between(0, magnitude.most));
  const std::size_t rows = options.time.size();
  options.value = data["value"].column(signedMagnitude, rows);
  options.level = readStressColumns(data, {options.stress}, rows, true)[0];
  const Range levels = levelsOf(options.stress);
  for (std::size_t i = 0; i < rows; ++i) {
    if (options.time[i] > 0 && !levels.holds(options.level[i]))
      data["stress"].at(0).at(i).reject(levels.complaint(options.level[i]));
  }
  if (data["unit"]) options.unit = data["unit"].labels(rows).index;
  return options;
}

ServiceLifeOptions readModel(const Input& request) {
  ServiceLifeOptions options;
  if (request["path"]) {
    std::vector<std::string_view> names;
    for (const KineticPath& path : kineticPaths()) names.push_back(path.name);
    names.emplace_back("best");
    if (const std::size_t index = request["path"].choice(names); index < kineticPaths().size())
      options.path = &kineticPaths()[index];
  }
  if (request["method"]) options.direct = request["method"].is("direct", "log-loss");
  if (options.direct != true) {
    for (const char* key : {"exponent", "error"}) request[key].forbid("it applies only to the direct method");
  }
  DirectOptions& direct = options.directOptions;
  direct.lognormalError = request["error"].is("lognormal", "normal");
  direct.freeExponent = request["exponent"].isText() && request["exponent"].choice({"free"}) == 0;
  if (!direct.freeExponent) direct.exponent = request["exponent"].optionalNumber(between(0.001, 100));
  return options;
}

Json describeTrial(const PathTrial& trial) {
  Json json = Json::object({{"path", trial.path->name}});
  if (trial.problem) return json.set("problem", trial.problem->message);
  const PathFit& fit = *trial.fit;
  return json.set("aic", trial.comparable ? fit.aic() : none)
      .set("logLikelihood", fit.logLikelihood)
      .set("rSquared", fit.rSquared)
      .set("rowsUsed", fit.rowsUsed)
      .set("slope", fit.slope.estimate)
      .set("exponent", fit.exponent.estimate)
      .set("medianLife", trial.medianLife);
}

Json curves(const AgeingTest& test, const ServiceLife& result, double index) {
  const PathFit& fit = *result.chosen;
  const double use = test.stress.use;
  Json readings = Json::list();
  double longest = 0;
  for (const Reading& reading : test.readings) longest = std::max(longest, reading.time);
  for (std::size_t i = 0; i < test.readings.size(); i += test.readings.size() / 1000 + 1) {
    const Reading& reading = test.readings[i];
    readings.push(Json::object({{"stress", reading.level},
                                {"time", reading.time},
                                {"value", reading.value},
                                {"residual", fit.residual(reading)}}));
  }
  // Even in log time, since a small exponent bends the path most at the start.
  const auto along = [&](const PathFit& path, double level, double start, double end) {
    return listOf(logSpaced(start, end, 70),
                  [&](double time) { return Json(path.median(test.x(level), std::log(time))).set("time", time); });
  };
  const double horizon = 2 * std::exp(fit.logLife(test.x(use), 0.5).estimate);
  double earliest = horizon / 1000;
  for (const PathTrial& trial : result.trials) earliest = std::fmin(earliest, trial.medianLife.estimate / 20);
  const auto describeLevel = [&](double level) {
    return Json::object({{"stress", level},
                         {"points", along(fit, level, longest / 1e4, longest)},
                         {"medianLife", ownMedianLife(fit, level)}});
  };
  const std::vector<double> drawn =
      test.levels.size() <= 8 ? test.levels : levelsAlong(test.stress, test.levels.front(), test.levels.back(), 3);
  const std::vector<double> levels = levelsAlong(test.stress, std::min({use, test.levels.front(), index}),
                                                 std::max({use, test.levels.back(), index}), 21);
  Json others = Json::list();
  for (const PathTrial& trial : result.trials) {
    if (trial.fit)
      others.push(Json::object({{"path", trial.path->name}, {"points", along(*trial.fit, use, earliest, horizon)}}));
  }
  return Json::object({
      {"readings", readings},
      {"baseline", std::vector(test.baseline.begin(),
                               test.baseline.begin() + std::min<std::ptrdiff_t>(std::ssize(test.baseline), 100))},
      {"levels", listOf(drawn, describeLevel)},
      {"atUse", others},
      {"stress", levels},
      {"medianLife", listOf(levels, [&](double level) { return exponentiated(fit.logLife(test.x(level), 0.5)); })},
  });
}

}  // namespace

Json runDegradationFit(const Input& request, Warnings& warnings) {
  request.allow({"tool", "stresses", "quantiles", "confidence", "measure", "initial", "threshold", "retained", "path",
                 "method", "exponent", "error", "indexTime", "otherUses", "data", "curves"});
  const ServiceLifeOptions model = readModel(request);
  const std::vector<double> quantiles = readQuantiles(request);
  const std::optional<double> indexTime = request["indexTime"].optionalNumber(magnitude);
  const AgeingOptions readings = readReadings(request);
  const AgeingTest test(readings);
  for (std::size_t i = 0; i < readings.value.size() && model.directOptions.lognormalError; ++i) {
    if (readings.value[i] > 0 || (!test.falls && readings.time[i] == 0)) continue;
    request["data"]["value"].at(i).reject("Must be above 0 for a lognormal error, but is " + figure(readings.value[i]) +
                                          ". Use the normal error.");
  }
  const ServiceLife life = predictServiceLife(test, model);
  const PathFit& fit = *life.chosen;
  warnings = life.warnings;

  bool unreached = false;
  const auto livesAt = [&](double level) {
    return listOf(quantiles, [&](double p) {
      const Estimate quantile = exponentiated(fit.logLife(test.x(level), p));
      unreached = unreached || std::isnan(quantile.estimate);
      return quantileJson(p, quantile);
    });
  };
  const auto describeLevel = [&](double level) {
    const Estimate factor = accelerationFactor(fit, level);
    return Json::object({{"stress", level},
                         {"accelerationFactor", factor.estimate},
                         {"accelerationBounds", std::vector{factor.lower, factor.upper}}});
  };
  const double initial = fit.initial ? fit.initial->estimate : test.initial;
  Json result = Json::object({
      {"path", fit.path.name},
      {"method", life.direct ? "direct" : "log-loss"},
      {"measure", test.falls ? "performance" : "loss"},
      {"threshold", test.thresholdValue(initial)},
      {"slopes", std::vector{fit.slope}},
      {"exponent", fit.exponent},
      {"errorSigma", fit.errorSigma},
      {"quantiles", livesAt(test.stress.use)},
      {"logLikelihood", fit.logLikelihood},
      {"rowsUsed", fit.rowsUsed},
      {"levels", listOf(test.levels, describeLevel)},
      {"paths", listOf(life.trials, describeTrial)},
      {"curvature", life.curvature},
      {"longestTime", *std::max_element(readings.time.begin(), readings.time.end())},
  });
  if (!life.methodReason.empty()) result.set("methodReason", life.methodReason);
  if (fit.initial) result.set("initial", fit.initial);
  if (fit.unitSigma) result.set("unitSigma", fit.unitSigma).set("units", test.units);
  if (!life.direct) {
    // Life is lognormal by this method, so the fit is a life model that the planner can take.
    const double x = test.stress.x(test.stress.use);
    result.set("intercept",
               fit.logLife(test.x(test.stress.use), 0.5).estimate - fit.slope.estimate * x - test.stress.offset(x));
    result.set("thresholdLoss", fit.path.loss(test.fraction(test.thresholdValue(initial), initial)));
  }
  if (request["otherUses"]) {
    result.set("otherUses", listOf(request["otherUses"].numbers(levelsOf(test.stress), 0, 20), [&](double level) {
                 return Json::object({{"stress", level}, {"quantiles", livesAt(level)}});
               }));
  }
  const Estimate index = indexTime ? fit.levelForLife(std::log(*indexTime)) : Estimate{};
  if (indexTime) result.set("thermalIndex", index);
  if (unreached) {
    warnings.push_back({"no-such-time",
                        "Some quantiles have no life: the readings scatter so widely that such a share is past the "
                        "threshold from the start, or never is."});
  }
  if (request["curves"].flag(false))
    result.set("curves", curves(test, life, std::isfinite(index.estimate) ? index.estimate : test.stress.use));
  return result;
}

}  // namespace hasten

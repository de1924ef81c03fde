#include <algorithm>
#include <cmath>

#include "degradation/results/ageing_warnings.h"
#include "degradation/results/predictions.h"
#include "degradation/results/wide_bounds.h"
#include "numerics/work.h"
#include "requests/degradation/degradation.h"
#include "requests/tools.h"

namespace hasten {
namespace {

constexpr std::array<std::string_view, 3> measureNames{"performance", "loss", "growth"};
constexpr std::array<std::string_view, 4> methodNames{"mixed", "log-loss", "direct", "uncorrected"};

AgeingOptions readReadings(const Input& request) {
  AgeingOptions options;
  options.stresses = readStresses(request, 0, 2, StressFields::slope);
  for (std::size_t j = 0; j < options.stresses.size(); ++j)
    options.knownSlopes[j] = request["stresses"].items(0, 2)[j]["slope"].optionalNumber(between(-1e6, 1e6));
  options.from = request["from"].number(between(0, magnitude.most), 0);
  options.confidence = readConfidence(request);
  options.lowerOnly = readSides(request).lowerOnly;
  if (request["measure"])
    options.measure = static_cast<Measure>(request["measure"].choice({measureNames.begin(), measureNames.end()}));
  options.initial = request["initial"].optionalNumber(magnitude);
  options.threshold = request["threshold"].optionalNumber(signedMagnitude);
  // Above 1 it is growth; but 70 is far more often meant as 70%.
  const bool grows =
      options.measure == Measure::growth || (!options.measure && request["retained"].number(anyNumber, 0) < 10);
  options.retained = request["retained"].optionalNumber(grows ? magnitude : probability);
  if (options.threshold) request["retained"].forbid("failure is already given as a threshold");
  if (!options.threshold && !options.retained)
    request["threshold"].reject("Failure is not defined. Give a threshold, or the fraction retained.");

  const Input data = request["data"];
  data.allow({"time", "value", "stress", "unit", "batch"});
  options.time = data["time"].column(between(0, magnitude.most));
  const std::size_t rows = options.time.size();
  options.value = data["value"].column(signedMagnitude, rows);
  options.level = readStressColumns(data, options.stresses, rows, true);
  for (std::size_t j = 0; j < options.level.size(); ++j) {
    const Range levels = levelsOf(options.stresses[j]);
    for (std::size_t i = 0; i < rows; ++i) {
      if (options.time[i] > 0 && !levels.holds(options.level[j][i]))
        outOfRange(data["stress"].at(j).at(i).path(), options.level[j][i], levels);
    }
  }
  if (data["unit"]) options.unit = data["unit"].labels(rows).index;
  if (data["batch"]) options.batch = data["batch"].labels(rows).index;
  return options;
}

// A range whose ends are equal is a known slope.
SlopeRanges readRanges(const Input& request, AgeingOptions& readings) {
  SlopeRanges ranges;
  for (std::size_t j = 0; j < readings.stresses.size(); ++j) {
    const std::optional<Bounds> range = readSlopeRange(request["stresses"].items(0, 2)[j]);
    if (range && range->lower == range->upper) {
      readings.knownSlopes[j] = range->lower;
    } else {
      ranges[j] = range;
    }
  }
  return ranges;
}

// A loss has no logarithm at time 0, where it is not fitted.
void requirePositive(const Input& values, AgeingOptions readings, const SlopeRanges& ranges) {
  for (std::size_t j = 0; j < ranges.size(); ++j) {
    if (const std::optional<Bounds> range = ranges[j]) readings.knownSlopes[j] = range->lower;
  }
  const bool hasStart = AgeingTest(readings).hasStart();
  for (std::size_t i = 0; i < readings.value.size(); ++i) {
    if (readings.value[i] > 0 || (!hasStart && readings.time[i] == 0)) continue;
    values.at(i).reject("Must be above 0 for a lognormal error, but is " + figure(readings.value[i]) +
                        ". Use the normal error.");
  }
}

ServiceLifeOptions readModel(const Input& request) {
  ServiceLifeOptions options;
  if (request["path"]) {
    std::vector<std::string_view> names;
    for (const NamedPath& path : namedPaths()) names.push_back(path.name);
    names.emplace_back("best");
    const std::size_t index = request["path"].choice(names);
    if (index < namedPaths().size()) options.path = &namedPaths()[index];
  }
  if (request["method"])
    options.method = static_cast<AgeingMethod>(request["method"].choice({methodNames.begin(), methodNames.end()}));
  if (options.method != AgeingMethod::direct) {
    request["error"].forbid("it applies only to the direct method");
    if (options.method != AgeingMethod::mixed)
      request["exponent"].forbid("it applies only to the mixed and direct methods");
  }
  if (options.method != AgeingMethod::mixed) request["settles"].forbid("it applies only to the mixed method");
  if (request["settles"]) options.settles = request["settles"].flag(false);
  if (options.path != nullptr && options.path->family == PathShape::Family::spline)
    request["exponent"].forbid("a free path has no exponent");
  PathOptions& direct = options.pathOptions;
  direct.lognormalError = request["error"].is("lognormal", "normal");
  direct.freeExponent = request["exponent"].isText() && request["exponent"].choice({"free"}) == 0;
  if (!direct.freeExponent) direct.exponent = request["exponent"].optionalNumber(between(0.001, 100));
  return options;
}

Json describeTrial(const RangedLife& ranged, const PathTrial& trial) {
  Json json = Json::object({{"path", trial.path->name}});
  if (trial.problem) return json.set("problem", trial.problem->message);
  const PathFit& fit = *trial.fit;
  const std::size_t index = &trial - ranged.best().trials.data();
  return json.set("aic", trial.comparable ? fit.aic() : none)
      .set("logLikelihood", fit.logLikelihood)
      .set("rSquared", fit.rSquared)
      .set("rowsUsed", fit.rowsUsed)
      .set("slope", fit.slopes.empty() ? none : fit.slopes[0].estimate)
      .set("exponent", fit.exponent.estimate)
      .set("medianLife", ranged.boundedInLogs([&](const ServiceLife& each) { return each.trials[index].medianLife; }));
}

void describeSources(Json& result, const MixedFit& fit) {
  for (const auto& entry : {std::pair{"order", fit.order},
                            {"limit", fit.limit},
                            {"batchSigma", fit.batchSigma},
                            {"startSigma", fit.startSigma},
                            {"proportionalSigma", fit.proportionalSigma}}) {
    if (entry.second) result.set(entry.first, entry.second);
  }
  const MixedFit::Shares shares = fit.shares();
  result.set("scatter", Json::object({{"rate", shares.rate},
                                      {"start", shares.start},
                                      {"level", shares.level},
                                      {"batch", shares.batch},
                                      {"noise", shares.noise}}));
}

Json describeFit(const RangedLife& ranged) {
  const ServiceLife& life = ranged.best();
  const PathFit& fit = *life.chosen;
  const AgeingTest& test = fit.test;
  const auto describeLevel = [&](const std::vector<double>& level) {
    const Place place = test.place(level);
    const Estimate factor = ranged.boundedInLogs([&](const ServiceLife& each) {
      return accelerationFactor(*each.chosen, each.use, each.chosen->test.place(level));
    });
    const Seen& seen = life.seen[place.level];
    Json json = Json::object({{"stress", describeCondition(level)},
                              {"accelerationFactor", factor.estimate},
                              {"accelerationBounds", std::vector{factor.lower, factor.upper}},
                              {"life", life.levelLives[place.level]},
                              {"seen", seen.crossed ? seen.time : none},
                              {"projected", seen.crossed ? none : seen.time},
                              {"contradicted", seen.contradicts(life.levelLives[place.level])}});
    if (life.mixed != nullptr && life.mixed->solution.model.form.settling == Settles::byLevel)
      json.set("settling", life.mixed->settlingAt(place));
    return json;
  };
  std::vector<Estimate> slopes(test.stresses.size());
  for (std::size_t j = 0; j < slopes.size(); ++j) slopes[j] = ranged.slope(j);
  const LifeSummary summary = summariseLife(fit);
  const Reach reach = reachOf(fit, life.use);
  Json result = Json::object({
      {"path", life.path->name},
      {"pathEstimated", life.chosen == life.reaction.fit.get() || life.chosen == life.spline.fit.get()},
      {"method", methodNames[static_cast<std::size_t>(life.method)]},
      {"measure", measureNames[static_cast<std::size_t>(test.measure)]},
      {"threshold", test.thresholdValue(fit.initialValue())},
      {"slopes", slopes},
      {"exponent", fit.exponent},
      {"errorSigma", fit.errorSigma},
      {"logLikelihood", fit.logLikelihood},
      {"aic", fit.aic()},
      {"rowsUsed", fit.rowsUsed},
      {"levels", listOf(test.levels, describeLevel)},
      {"paths", listOf(life.trials, [&](const PathTrial& trial) { return describeTrial(ranged, trial); })},
      {"curvature", life.curvature},
      {"lackOfFit", life.lackOfFit.overall},
      {"longestTime", test.longestTime()},
      {"medianLife", std::exp(fit.logLife(life.use, 0.5).estimate)},
      {"intercept", summary.intercept},
      {"lifeSigma", summary.sigma},
      {"lossExponent", summary.lossExponent},
      {"thresholdLoss", fit.thresholdLoss()},
      {"reach", Json::object({{"progress", reach.progress},
                              {"time", reach.time},
                              {"acceleration", reach.acceleration},
                              {"until", reach.until},
                              {"far", reach.far},
                              {"carriedOn", reach.until >= std::exp(fit.logMedianLife(life.use)) ? "nothing"
                                            : life.path->family == PathShape::Family::spline     ? "last-slope"
                                                                                                 : "curve"},
                              {"crossed", unitsPastThreshold(test, fit.initialValue())}})},
  });
  if (!life.methodReason.empty()) result.set("methodReason", life.methodReason);
  if (fit.initial) result.set("initial", fit.initial);
  if (fit.unitSigma) result.set("unitSigma", fit.unitSigma);
  if (test.repeated()) result.set("units", test.units);
  if (life.mixed == nullptr) return result;
  describeSources(result, *life.mixed);
  if (const std::optional<Estimate> move = life.mixed->settlingAt(life.use)) result.set("settling", move);
  return result;
}

}  // namespace

Json runDegradationFit(const Input& request, Warnings& warnings) {
  request.allow({"tool",      "stresses",   "quantiles", "confidence", "sides",    "measure", "initial",
                 "threshold", "retained",   "path",      "method",     "exponent", "error",   "indexTime",
                 "otherUses", "useProfile", "data",      "curves",     "allBands", "settles", "from"});
  ServiceLifeOptions model = readModel(request);
  const std::vector<double> quantiles = readQuantiles(request);
  const std::optional<double> indexTime = request["indexTime"].optionalNumber(magnitude);
  AgeingOptions readings = readReadings(request);
  const SlopeRanges ranges = readRanges(request, readings);
  readings.pathKnown = model.path != nullptr && model.path->kinetic() && model.pathOptions.exponent;
  model.use = readUse(request, readings.stresses);
  if (readings.stresses.empty()) {
    for (const char* key : {"indexTime", "otherUses"}) request[key].forbid("it needs a stress");
  }
  const Task task("data", "Fit fewer readings, such as those of every tenth time.");
  if (model.pathOptions.lognormalError) requirePositive(request["data"]["value"], readings, ranges);
  const RangedLife life(readings, model, ranges);
  const AgeingTest& test = life.best().chosen->test;
  warnings = life.warnings();

  bool unreached = false;
  const auto livesAt = [&](std::optional<double> level) {
    return listOf(quantiles, [&](double p) {
      const Estimate quantile = exponentiated(life.bounded([&](const ServiceLife& each) {
        return each.chosen->logLife(level ? each.chosen->test.atLevel(*level) : each.use, p);
      }));
      unreached = unreached || std::isnan(quantile.estimate);
      return quantileJson(p, quantile);
    });
  };
  Json result = describeFit(life).set("quantiles", livesAt({}));
  if (request["otherUses"]) {
    result.set("otherUses", listOf(request["otherUses"].numbers(levelsOf(test.stresses[0]), 0, 20), [&](double level) {
                 return Json::object({{"stress", level}, {"quantiles", livesAt(level)}});
               }));
  }
  Estimate index;
  if (indexTime) {
    const double logTime = std::log(*indexTime);
    index = life.bounded([&](const ServiceLife& each) { return each.chosen->levelForLife(logTime); });
    const auto halving = [&](const ServiceLife& each) { return halvingInterval(*each.chosen, index.estimate); };
    result.set("thermalIndex", index).set("halvingInterval", life.boundedInLogs(halving));
  }
  if (!quantiles.empty()) warnOfWideBounds(life, quantiles.front(), warnings);
  warnIfAveraged(test, quantiles, warnings);
  if (unreached) {
    warnings.push_back(
        {"no-such-time",
         "Some percentiles have no life: the readings scatter so widely that such a fraction is past the "
         "threshold from the start, or never is."});
  }
  if (request["curves"].flag(false))
    result.set("curves", describeAgeing(test, drawAgeing(life, index.estimate, request["allBands"].flag(true))));
  return result;
}

const Tool degradationFitTool("degradation-fit", runDegradationFit);

}  // namespace hasten

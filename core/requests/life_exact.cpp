#include <algorithm>
#include <cmath>
#include <map>

#include "life/exact.h"
#include "numerics/search.h"
#include "requests/life.h"
#include "requests/tools.h"

namespace hasten {
namespace {

struct Totals {
  double failures = 0;
  double time = 0;
  double lastFailure = 0;
  double lastSurvivor = 0;
  std::size_t order = 0;  // of its first row among the levels
};
using TotalsByLevel = std::map<double, Totals>;

Totals& totalsAt(TotalsByLevel& levels, double level) {
  return levels.try_emplace(level, Totals{0, 0, 0, 0, levels.size()}).first->second;
}

TotalsByLevel totalsOfRows(const Input& request, const Stress& stress) {
  const LifeData data = readLifeData(request, {stress});
  TotalsByLevel levels;
  for (std::size_t i = 0; i < data.time.size(); ++i) {
    if (data.failed(i) && !data.watched(i)) {
      request["data"]["lastGood"].at(i).reject(
          "Exact intervals need exact failure times, but this failure lies between " + figure(data.lastGood[i]) +
          " and " + figure(data.time[i]) + ". Use likelihood bounds.");
    }
    if (data.units(i) == 0) continue;
    const double time = data.time[i] * (data.path ? std::exp(-data.path->shift(data.threshold[i])) : 1);
    Totals& totals = totalsAt(levels, data.stress[0][i]);
    totals.time += time * data.units(i);
    if (data.failed(i)) totals.failures += data.units(i);
    double& last = data.failed(i) ? totals.lastFailure : totals.lastSurvivor;
    last = std::max(last, time);
  }
  return levels;
}

TotalsByLevel givenTotals(const Input& data, const Stress& stress) {
  data.allow({"stress", "failures", "totalTime"});
  const std::vector<double> time = data["totalTime"].column(magnitude);
  const std::vector<double> failures = data["failures"].column(wholeNumber(0, 1e9), time.size());
  const std::vector<double> level = readStressColumns(data, {stress}, time.size())[0];
  TotalsByLevel levels;
  for (std::size_t i = 0; i < time.size(); ++i) {
    Totals& totals = totalsAt(levels, level[i]);
    totals.failures += failures[i];
    totals.time += time[i];
  }
  return levels;
}

Estimate lifeFrom(Estimate logarithm, double shift) {
  logarithm.estimate += shift;
  logarithm.lower += shift;
  logarithm.upper += shift;
  return exponentiated(logarithm);
}

// The slope's conditional density, which is its error's turned about the estimate, beside Wald's normal one.
Json slopeDensity(const ExactFit& fit, const Estimate& slope) {
  const Law& normal = distributionNamed("lognormal").law;
  const double reach =
      std::max({4 * slope.standardError, 1.5 * (slope.upper - slope.estimate), 1.5 * (slope.estimate - slope.lower)});
  return listOf(evenlySpaced(-reach, reach, 121), [&](double error) {
    return Json::object({{"slope", slope.estimate + error},
                         {"exact", fit.slopeErrorDensity(-error)},
                         {"wald", normal.density(error / slope.standardError) / slope.standardError}});
  });
}

}  // namespace

Json runLifeExact(const Input& request, Warnings& warnings) {
  request.allow({"tool", "stresses", "quantiles", "confidence", "degradation", "data", "curves"});
  const Stress stress = readStresses(request["stresses"], 1, 1)[0];
  const double confidence = readConfidence(request);
  const std::vector<double> quantiles = readQuantiles(request);
  const bool fromTotals = request["data"]["totalTime"] || request["data"]["failures"];
  if (fromTotals) request["degradation"].forbid("it applies to rows with a threshold, not to totals");
  const TotalsByLevel totals = fromTotals ? givenTotals(request["data"], stress) : totalsOfRows(request, stress);
  if (totals.size() > 1000)
    tooLarge("data.stress",
             "The limit for exact intervals is 1,000 stress levels, and there are " + whole(totals.size()) + ".");

  std::vector<ExactLevel> levels(totals.size());
  bool stoppedByTime = false;
  for (const auto& entry : totals) {
    const double x = stress.x(entry.first);
    levels[entry.second.order] = {x, entry.second.failures, std::log(entry.second.time) - stress.offset(x)};
    stoppedByTime = stoppedByTime || entry.second.failures == 0 || entry.second.lastSurvivor > entry.second.lastFailure;
  }
  const ExactFit fit(levels);
  if (stoppedByTime) {
    warnings.push_back({"approximate",
                        "The intervals are exact only if each level stops at a failure. Here units ran on after the "
                        "last failure at some level, so they are approximate."});
  }
  const Estimate slope = fit.slope(confidence);
  warnAboutExtrapolation(stress, slope.estimate, totals.begin()->first, totals.rbegin()->first, warnings);

  const double use = stress.x(stress.use);
  const Estimate logMean = fit.logMean(use, confidence);
  const Law& law = distributionNamed("exponential").law;
  Json result = Json::object({
      {"centredIntercept", fit.logMean(fit.centre(), confidence)},
      {"slopes", std::vector{slope}},
      {"meanLife", lifeFrom(logMean, stress.offset(use))},
      {"quantiles",
       listOf(quantiles,
              [&](double p) { return quantileJson(p, lifeFrom(logMean, stress.offset(use) + law.quantile(p))); })},
      {"ancillaries", fit.ancillaries()},
      {"intercept", logMean.estimate - slope.estimate * use},
      {"levels", listOf(totals,
                        [&](const auto& entry) {
                          return Json::object({{"stress", entry.first},
                                               {"failures", entry.second.failures},
                                               {"totalTime", entry.second.time},
                                               {"ancillary", fit.ancillaries()[entry.second.order]}});
                        })},
      {"wald", Json::object({{"slopes", std::vector{fit.waldSlope(confidence)}},
                             {"meanLife", lifeFrom(fit.waldLogMean(use, confidence), stress.offset(use))}})},
  });
  if (request["curves"].flag(false)) {
    const std::vector<double> along = levelsAlong(stress, std::min(totals.begin()->first, stress.use),
                                                  std::max(totals.rbegin()->first, stress.use), 9);
    const auto meanAt = [&](double level) {
      return lifeFrom(fit.logMean(stress.x(level), confidence), stress.offset(stress.x(level)));
    };
    result.set(
        "curves",
        Json::object({{"density", slopeDensity(fit, slope)}, {"stress", along}, {"meanLife", listOf(along, meanAt)}}));
  }
  return result;
}

Json runExactCoverage(const Input& request, Warnings& /*warnings*/) {
  request.allow({"tool", "stresses", "levels", "slope", "meanLife", "confidence", "runs", "seed"});
  const Stress stress = readStresses(request["stresses"], 1, 1)[0];
  const double use = stress.x(stress.use);
  const double slope = request["slope"].number(signedMagnitude);
  const double logMean = std::log(request["meanLife"].number(magnitude)) - stress.offset(use);
  CoverageOptions options{{},
                          use,
                          logMean,
                          readConfidence(request),
                          static_cast<std::uint64_t>(request["runs"].count(1, 100000)),
                          static_cast<std::uint64_t>(readSeed(request)),
                          30};
  for (const Input& level : request["levels"].items(2, 20)) {
    level.allow({"stress", "failures"});
    const double x = stress.x(level["stress"].number(levelsOf(stress)));
    options.truth.push_back({x, level["failures"].count(1, 1000), logMean + slope * (x - use)});
  }
  const CoverageStudy study = studyCoverage(options);
  return Json::object({{"exact", study.exact},
                       {"wald", study.wald},
                       {"tests", listOf(study.first, [&](const std::pair<Estimate, Estimate>& test) {
                          return Json::object({{"exact", lifeFrom(test.first, stress.offset(use))},
                                               {"wald", lifeFrom(test.second, stress.offset(use))}});
                        })}});
}

}  // namespace hasten

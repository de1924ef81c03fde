#include <algorithm>
#include <cmath>

#include "life/exact/exact_life.h"
#include "requests/life/life.h"
#include "requests/tools.h"

namespace hasten {
namespace {

TotalsByLevel totalsOfRows(const Input& request, const Stress& stress) {
  request["data"]["entry"].forbid("exact intervals are for units that were followed from new");
  const LifeData data = readLifeData(request, {stress});
  for (std::size_t i = 0; i < data.time.size(); ++i) {
    if (data.failed(i) && !data.watched(i)) {
      request["data"]["lastGood"].at(i).reject(
          "Exact intervals need exact failure times, but this failure lies between " + figure(data.lastGood[i]) +
          " and " + figure(data.time[i]) + ". Use likelihood bounds.");
    }
  }
  return totalsOf(data);
}

TotalsByLevel givenTotals(const Input& data, const Stress& stress) {
  data.allow({"stress", "failures", "totalTime"});
  const std::vector<double> time = data["totalTime"].column(magnitude);
  const std::vector<double> failures = data["failures"].column(wholeNumber(0, 1e9), time.size());
  const std::vector<double> level = readStressColumns(data, {stress}, time.size())[0];
  TotalsByLevel levels;
  for (std::size_t i = 0; i < time.size(); ++i) {
    LevelTotals& totals = totalsAt(levels, level[i]);
    totals.failures += failures[i];
    totals.time += time[i];
  }
  return levels;
}

Json describeSlopeDensity(const ExactLife::SlopeDensity& point) {
  return Json::object({{"slope", point.slope}, {"exact", point.exact}, {"wald", point.wald}});
}

}  // namespace

Json runLifeExact(const Input& request, Warnings& warnings) {
  request.allow({"tool", "stresses", "quantiles", "confidence", "degradation", "data", "curves", "sides"});
  const Stress stress = readStresses(request, 1, 1)[0];
  const double confidence = readConfidence(request);
  const std::vector<double> quantiles = readQuantiles(request);
  const bool fromTotals = request["data"]["totalTime"] || request["data"]["failures"];
  if (fromTotals) request["degradation"].forbid("it applies to rows with a threshold, not to totals");
  const TotalsByLevel totals = fromTotals ? givenTotals(request["data"], stress) : totalsOfRows(request, stress);
  if (totals.size() > 1000)
    tooLarge("data.stress",
             "The limit for exact intervals is 1,000 stress levels, and there are " + whole(totals.size()) + ".");

  const ExactLife life(stress, totals, confidence, warnings);
  const Sides sides = readSides(request);
  Warnings repeated;
  const ExactLife lives = sides.lowerOnly ? ExactLife(stress, totals, sides.confidence, repeated) : life;
  const auto sided = [&](const Estimate& estimate) { return lowerOnly(estimate, sides.lowerOnly); };
  const ExactFit& fit = life.fit();
  Json result = Json::object({
      {"centredIntercept", fit.logMean(fit.centre(), confidence)},
      {"slopes", std::vector{life.slope()}},
      {"meanLife", sided(lives.meanLife())},
      {"quantiles", listOf(quantiles, [&](double p) { return quantileJson(p, sided(lives.quantile(p))); })},
      {"ancillaries", fit.ancillaries()},
      {"intercept", life.intercept()},
      {"levels", listOf(totals,
                        [&](const auto& entry) {
                          return Json::object({{"stress", entry.first},
                                               {"failures", entry.second.failures},
                                               {"totalTime", entry.second.time},
                                               {"ancillary", fit.ancillaries()[entry.second.order]}});
                        })},
      {"wald",
       Json::object({{"slopes", std::vector{fit.waldSlope(confidence)}}, {"meanLife", sided(lives.waldMeanLife())}})},
  });
  if (request["curves"].flag(false)) {
    const std::vector<double> along = stress.levelsAlong(std::min(totals.begin()->first, stress.use),
                                                         std::max(totals.rbegin()->first, stress.use), 9);
    const auto meanAt = [&](double level) { return sided(lives.meanLifeAt(level)); };
    result.set("curves", Json::object({{"density", listOf(life.slopeDensity(), describeSlopeDensity)},
                                       {"stress", along},
                                       {"meanLife", listOf(along, meanAt)}}));
  }
  return result;
}

Json runExactCoverage(const Input& request, Warnings& /*warnings*/) {
  request.allow({"tool", "stresses", "levels", "slope", "meanLife", "confidence", "runs", "seed"});
  const Stress stress = readStresses(request, 1, 1)[0];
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
                          return Json::object({{"exact", exponentiated(shifted(test.first, stress.offset(use)))},
                                               {"wald", exponentiated(shifted(test.second, stress.offset(use)))}});
                        })}});
}

const Tool lifeExactTool("life-exact", runLifeExact);
const Tool exactCoverageTool("exact-coverage", runExactCoverage);

}  // namespace hasten

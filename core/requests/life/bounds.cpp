#include "requests/life/bounds.h"

#include <algorithm>

#include "life/results/model_checks.h"

namespace hasten {
namespace {

enum Interval : std::size_t { likelihoodInterval, waldInterval, calibratedInterval };

std::size_t intervalOf(const Input& request) {
  return request["interval"] ? request["interval"].choice({"likelihood", "wald", "calibrated"}) : likelihoodInterval;
}

std::vector<std::string_view> readCalibrated(const Input& request) {
  std::vector<std::string_view> all{"quantiles", "meanLife", "reliability", "slopes", "sigma"};
  if (intervalOf(request) != calibratedInterval) {
    request["calibrate"].forbid("it applies only to calibrated bounds");
    return {};
  }
  if (!request["calibrate"]) return all;
  return mapped(request["calibrate"].items(0, all.size()), [&](const Input& item) { return all[item.choice(all)]; });
}

Json describeCoverage(const Input& input, const CalibratedFit& fit, const Quantity& lead) {
  input.allow({"runs", "firstRun"});
  const double runs = input["runs"].count(1, 1e5);
  const double first = input["firstRun"].number(wholeNumber(0, runs - 1), 0);
  const CalibratedFit::Coverage found =
      fit.cover(lead, static_cast<std::uint64_t>(first), static_cast<std::uint64_t>(runs));
  const auto describe = [](const CalibratedFit::Misses& misses) {
    return Json::object({{"lowerMisses", misses.lower}, {"upperMisses", misses.upper}});
  };
  return Json::object({{"runs", found.runs},
                       {"estimates", found.estimates},
                       {"wald", describe(found.wald)},
                       {"likelihood", describe(found.likelihood)},
                       {"calibrated", describe(found.calibrated)}});
}

}  // namespace

IntervalOptions readInterval(const Input& request) {
  return {readConfidence(request), intervalOf(request) != waldInterval, readSides(request).lowerOnly};
}

double countBounds(const Input& request, const PreparedLives& lives) {
  const std::size_t listed = readQuantiles(request).size() + lives.levels.size() +
                             (request["reliability"] ? request["reliability"].items(0, 200).size() : 0);
  // Sigma and the mean are bounded as the coefficients are.
  return static_cast<double>(listed) + lives.sample.coefficients + 2;
}

LifeBounds::LifeBounds(const Input& request, const LifeData& data, const FitView& fit, const Quantity& lead,
                       bool ofOneMode)
    : request_(request), fit_(fit), lead_(lead), ofOneMode_(ofOneMode), fields_(readCalibrated(request)) {
  const auto seed = static_cast<std::uint64_t>(readSeed(request));
  const Stopping stated =
      request["stopping"]
          ? static_cast<Stopping>(request["stopping"].choice({stoppingNames.begin(), stoppingNames.end()}))
          : Stopping::mixed;
  if (intervalOf(request) != calibratedInterval && !request["coverage"]) return;
  // With no failure, the bound is exact already.
  if (fit.lives.sample.failures() == 0) {
    fields_.clear();
    return;
  }
  calibrated_.emplace(data, fit, ofOneMode ? Stopping::mixed : stated, seed);

  // A plot's band is calibrated roughly at its ends, which costs about half as much as a full quantity.
  double quantities = request["curves"].flag(false) ? 1 + static_cast<double>(data.model.stresses.size()) / 2 : 0;
  for (const std::string_view field : fields_) {
    const bool listed = (field == "quantiles" || field == "reliability") && request[field];
    quantities += static_cast<double>(listed              ? request[field].items(0, 200).size()
                                      : field == "slopes" ? data.model.terms.size()
                                                          : 1);
  }
  if (!fields_.empty())
    Task("interval", "Ask for less at a time.").expect(quantities * calibrated_->workOfBounds(lead));
}

IntervalOptions LifeBounds::of(std::string_view field) const {
  return std::find(fields_.begin(), fields_.end(), field) == fields_.end() || !calibrated_ ? fit_.interval
                                                                                           : calibrated_->interval();
}

std::optional<std::string_view> LifeBounds::stoppingOf(std::size_t cell) const {
  if (!calibrated_ || calibrated_->run().byCell.empty()) return {};
  return stoppingNames[static_cast<std::size_t>(calibrated_->run().byCell[cell])];
}

void LifeBounds::describe(Json& result, Warnings& warnings) const {
  if (intervalOf(request_) != calibratedInterval && fit_.samples.size() == 1) warnOfFewFailures(fit_, warnings);
  if (!calibrated_) return;
  const TestAsRun& run = calibrated_->run();
  result.set("stopping", run.schedules.empty() ? Json() : Json(stoppingNames[static_cast<std::size_t>(run.stopping)]))
      .set("inspected", run.inspected)
      .set("calibrationNeeded", calibrated_->needed());
  if (!fields_.empty()) calibrated_->warn(warnings);
  if (request_["coverage"] && !ofOneMode_)
    result.set("coverage", describeCoverage(request_["coverage"], *calibrated_, lead_));
}

}  // namespace hasten

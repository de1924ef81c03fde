#include "requests/life/bounds.h"

#include <algorithm>

#include "life/fit/either_law.h"
#include "life/results/assumptions.h"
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

}  // namespace

IntervalOptions readInterval(const Input& request) {
  return {.confidence = readConfidence(request),
          .likelihood = intervalOf(request) != waldInterval,
          .lowerOnly = readSides(request).lowerOnly,
          .partial = request["partial"].flag(false),
          .eitherForm = intervalOf(request) == calibratedInterval};
}

double countBounds(const Input& request, const PreparedLives& lives) {
  const std::size_t listed = readQuantiles(request).size() + lives.levels.size() +
                             (request["reliability"] ? request["reliability"].items(0, 200).size() : 0);
  // Sigma and the mean are bounded as the coefficients are.
  return static_cast<double>(listed) + lives.sample.coefficients + 2;
}

LifeBounds::LifeBounds(const Input& request, const LifeData& data, bool ofOneMode)
    : request_(request), data_(data), ofOneMode_(ofOneMode), fields_(readCalibrated(request)) {}

void LifeBounds::add(const FitView& fit, std::unique_ptr<Quantity> lead) {
  Bounded& law = laws_.emplace_back(Bounded{fit, std::move(lead)});
  const auto seed = static_cast<std::uint64_t>(readSeed(request_));
  const Stopping stated =
      request_["stopping"]
          ? static_cast<Stopping>(request_["stopping"].choice({stoppingNames.begin(), stoppingNames.end()}))
          : Stopping::mixed;
  if (intervalOf(request_) != calibratedInterval && !request_["coverage"]) return;
  // With one outcome for every unit, the bound is exact already.
  if (fit.lives.sample.failures() == 0 || fit.interval.oneOutcome) {
    fields_.clear();
    return;
  }
  law.calibrated.emplace(data_, fit, ofOneMode_ ? Stopping::mixed : stated, seed);

  // A plot's band is calibrated roughly at its ends, which costs about half as much as a full quantity.
  double quantities = request_["curves"].flag(false) ? 1 + static_cast<double>(data_.model.stresses.size()) / 2 : 0;
  for (const std::string_view field : fields_) {
    const bool listed = (field == "quantiles" || field == "reliability") && request_[field];
    quantities += static_cast<double>(listed              ? request_[field].items(0, 200).size()
                                      : field == "slopes" ? data_.model.terms.size()
                                                          : 1);
  }
  if (!fields_.empty() && laws_.size() == included())
    Task("interval", "Ask for less at a time.")
        .expect(static_cast<double>(included()) * quantities * law.calibrated->workOfBounds(*law.lead));
}

std::size_t LifeBounds::included() const {
  return ruledOut(laws_.back().fit.best.logLikelihood, laws_.front().fit.best.logLikelihood) ? 1 : laws_.size();
}

IntervalOptions LifeBounds::of(std::string_view field, std::size_t law) const {
  const bool wanted = law < included() && std::find(fields_.begin(), fields_.end(), field) != fields_.end();
  return wanted && laws_[law].calibrated ? laws_[law].calibrated->interval() : laws_[law].fit.interval;
}

Estimate LifeBounds::either(std::string_view field, const Figure& under) const {
  const Estimate best = under(0, of(field));
  return included() > 1 ? takingIn(best, under(1, of(field, 1))) : best;
}

LifeBounds::Figure LifeBounds::remembered(Figure figure) {
  return [figure = std::move(figure), known = std::make_shared<std::array<std::optional<Estimate>, 2>>()](
             std::size_t law, const IntervalOptions& interval) {
    std::optional<Estimate>& own = (*known)[law];
    return own ? *own : own.emplace(figure(law, interval));
  };
}

std::vector<Outlook> LifeBounds::outlooks() const {
  std::vector<Outlook> found;
  for (std::size_t law = 0; law < included(); ++law) {
    found.push_back({laws_[law].fit, *laws_[law].lead});
    found.back().fit.interval = of("quantiles", law);
  }
  return found;
}

std::optional<std::string_view> LifeBounds::stoppingOf(std::size_t cell) const {
  const std::optional<CalibratedFit>& calibrated = laws_.front().calibrated;
  if (!calibrated || calibrated->run().byCell.empty()) return {};
  return stoppingNames[static_cast<std::size_t>(calibrated->run().byCell[cell])];
}

void LifeBounds::describeLaws(const Figure& life, Json& result) const {
  Json list = Json::list();
  for (std::size_t law = 0; law < laws_.size(); ++law) {
    const FitView& fit = laws_[law].fit;
    list.push(Json::object({{"distribution", fit.distribution.name},
                            {"deviance", 2 * (laws_.front().fit.best.logLikelihood - fit.best.logLikelihood)},
                            {"included", law < included()},
                            {"life", life(law, of("quantiles", law))}}));
  }
  result.set("byDistribution", list)
      .set("widthFromDistribution", shareAdded(life(0, of("quantiles")), either("quantiles", life)));
}

Json LifeBounds::describeCoverage(const Input& input) const {
  input.allow({"runs", "firstRun"});
  const double runs = input["runs"].count(1, 1e5);
  const double first = input["firstRun"].number(wholeNumber(0, runs - 1), 0);
  std::vector<CalibratedFit::Candidate> candidates;
  for (const Bounded& law : laws_) {
    if (law.calibrated) candidates.push_back({*law.calibrated, *law.lead});
  }
  const CalibratedFit::Coverage found =
      CalibratedFit::cover(candidates, static_cast<std::uint64_t>(first), static_cast<std::uint64_t>(runs));
  const auto counts = [](const CalibratedFit::Misses& misses) {
    return Json::object({{"lowerMisses", misses.lower}, {"upperMisses", misses.upper}});
  };
  return Json::object({{"runs", found.runs},
                       {"estimates", found.estimates},
                       {"wald", counts(found.wald)},
                       {"likelihood", counts(found.likelihood)},
                       {"calibrated", counts(found.calibrated)}});
}

void LifeBounds::describe(const Figure& life, Json& result, Warnings& warnings) const {
  const Bounded& best = laws_.front();
  result.set("distribution", best.fit.distribution.name);
  if (laws_.size() > 1) describeLaws(life, result);
  if (!ofOneMode_ && !readQuantiles(request_).empty())
    warnIfTooWide(best.fit, *best.lead, either("quantiles", life), warnings);
  if (intervalOf(request_) != calibratedInterval && best.fit.samples.size() == 1) warnOfFewFailures(best.fit, warnings);
  if (!best.calibrated) return;
  const TestAsRun& run = best.calibrated->run();
  result.set("stopping", run.schedules.empty() ? Json() : Json(stoppingNames[static_cast<std::size_t>(run.stopping)]))
      .set("inspected", run.inspected)
      .set("calibrationNeeded", best.calibrated->needed());
  // One warning about the calibration serves for both laws.
  const std::size_t before = warnings.size();
  for (const Bounded& law : laws_) {
    if (!fields_.empty() && law.calibrated && warnings.size() == before) law.calibrated->warn(warnings);
  }
  if (request_["coverage"] && !ofOneMode_) result.set("coverage", describeCoverage(request_["coverage"]));
}

}  // namespace hasten

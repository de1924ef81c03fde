#include <algorithm>
#include <cmath>

#include "acceptance/staged_test.h"
#include "numerics/search.h"
#include "requests/acceptance/acceptance.h"
#include "requests/tools.h"

namespace hasten {
namespace {

constexpr double unitLimit = 1e6;
constexpr std::size_t mostStages = 1000;

std::vector<double> readLooks(const Input& request, double duration) {
  const Input input = request["inspections"];
  if (!input) return equalLooks(duration, static_cast<int>(request["stages"].count(1, mostStages)));
  request["stages"].forbid("the times are already given as inspections");
  std::vector<double> looks = input.numbers(positive, 1, mostStages);
  for (std::size_t i = 1; i < looks.size(); ++i) {
    if (looks[i] <= looks[i - 1])
      input.at(i).reject("Times must rise, but " + figure(looks[i]) + " follows " + figure(looks[i - 1]) + ".");
  }
  if (looks.back() != duration)
    input.reject("The last time must be the length of the test, " + figure(duration) + ", but is " +
                 figure(looks.back()) + ".");
  return looks;
}

LotModel readLots(const Input& input, double threshold) {
  const Distribution& family = readFamily(input);
  LotModel lots{&family.law, 1, threshold};
  if (!family.freeSigma()) {
    input.allow({"family"});
  } else if (family.name == "lognormal") {
    input.allow({"family", "sigma"});
    lots.sigma = input["sigma"].number(between(1e-6, 1e6));
  } else {
    input.allow({"family", "shape"});
    lots.sigma = 1 / input["shape"].number(between(1e-6, 1e6));
  }
  return lots;
}

// A lot is given by its scale, or by the share of it that is over the limit. Returns the scale.
std::optional<double> readLot(const Input& scale, const Input& share, const LotModel& lots, double above) {
  if (!share) return scale.optionalNumber({std::max(above, magnitude.least), magnitude.most});
  scale.forbid("the lot is already given by its fraction nonconforming");
  const double chance = share.number({above > 0 ? lots.exceedChance(above) : 0, 1});
  if (!magnitude.holds(lots.scaleFor(chance))) share.reject("Is too close to 0% or 100% for this distribution.");
  return lots.scaleFor(chance);
}

Sampling readSampling(const Input& request, const Risks& risks, double stages) {
  if (!request["consumerRisk"]) {
    if (!request["perStage"])
      request["perStage"].reject("Give the sample size per stage, or the consumer's risk to have it chosen.");
    const double perStage = request["perStage"].count(1, std::floor(unitLimit / stages));
    return {perStage, request["allowed"].number(wholeNumber(0, perStage * stages - 1), 0)};
  }
  for (const char* key : {"perStage", "allowed"}) request[key].forbid("it is chosen to meet the consumer's risk");
  if (!request["badScale"] && !request["badShare"])
    request["badScale"].reject("The consumer's risk needs a bad lot: its percent nonconforming (RQL), or its scale.");
  const std::optional<Sampling> sampling = sizeSampling(risks, stages, unitLimit);
  if (!sampling) {
    infeasible(
        "consumerRisk",
        "No plan of up to 1,000,000 units meets both risks: a reading exceeds its limit with chance " +
            figure(risks.goodChance, 3) + " in a good lot (AQL) and " + figure(risks.badChance, 3) +
            " in a bad one (RQL). Accept more risk, set the lots further apart, or move the limit between them.");
  }
  return *sampling;
}

Json describeOutcome(const LotOutcome& outcome) {
  return Json::object({{"acceptProbability", outcome.acceptProbability}, {"expectedTime", outcome.expectedTime}});
}

Json runSheet(const Input& input, const std::vector<double>& limits, const Sampling& sampling) {
  std::vector<std::vector<double>> readings;
  for (const Input& stage : input.items(0, mostStages)) {
    if (readings.size() == limits.size()) stage.reject("The test has only " + whole(limits.size()) + " stages.");
    readings.push_back(stage.numbers(notNegative, 0, mostRows));
    if (static_cast<double>(readings.back().size()) > sampling.perStage) {
      stage.reject("This stage takes " + figure(sampling.perStage) + " readings, but has " +
                   whole(readings.back().size()) + ".");
    }
  }
  const Progress progress = judge(readings, limits, sampling);
  const char* verdict = progress.verdict == Verdict::reject   ? "reject"
                        : progress.verdict == Verdict::accept ? "accept"
                                                              : "continue";
  return Json::object(
      {{"verdict", verdict}, {"exceedances", progress.exceedances}, {"stagesComplete", progress.stagesComplete}});
}

Json describeLots(const LotModel& lots, const LotCurves& curves) {
  const auto describeOther = [](const LotCurves::OtherStages& other) {
    return Json::object({{"stages", other.stages}, {"outcomes", listOf(other.outcomes, describeOutcome)}});
  };
  return Json::object({{"scale", curves.scales},
                       {"share", listOf(curves.scales, [&](double scale) { return lots.exceedChance(scale); })},
                       {"outcomes", listOf(curves.outcomes, describeOutcome)},
                       {"otherStages", listOf(curves.otherStages, describeOther)}});
}

}  // namespace

Json runAcceptancePlan(const Input& request, Warnings& warnings) {
  request.allow({"tool", "duration", "threshold", "stages", "inspections", "growth", "distribution", "goodScale",
                 "badScale", "goodShare", "badShare", "producerRisk", "consumerRisk", "perStage", "allowed", "stopAt",
                 "readings", "curves"});
  const double duration = request["duration"].number(magnitude);
  const double threshold = request["threshold"].number(magnitude);
  const Growth growth = readGrowth(request["growth"]);
  const std::vector<double> looks = readLooks(request, duration);
  const auto limitAt = [&](double time) {
    const double limit = threshold * growth.ratio(time, duration);
    if (!(limit > 0 && std::isfinite(limit)) ||
        (growth.form == GrowthForm::saturating && growth.offset * std::exp(-time / growth.timeConstant) >= 1)) {
      request["growth"].reject("The degradation path is not above 0 at time " + figure(time) +
                               ", so it gives no limit there. Inspect later, or change the path.");
    }
    return limit;
  };
  const std::vector<double> limits = mapped(looks, limitAt);
  if (!std::is_sorted(limits.begin(), limits.end())) {
    warnings.push_back({"limits-fall",
                        "The degradation path falls during the test, so a later limit is tighter than an earlier one. "
                        "Check the path."});
  }

  Json result = Json::object({{"times", looks}, {"thresholds", limits}});
  if (request["stopAt"]) result.set("stopThreshold", limitAt(request["stopAt"].number({0, duration, false, true})));
  const bool drawn = request["curves"].flag(false);
  Json curves = Json::object(
      {{"limit", listOf(evenlySpaced(0, duration, drawn ? 61 : 1), [&](double time) {
          return Json::object({{"time", time}, {"limit", std::max(threshold * growth.ratio(time, duration), 0.0)}});
        })}});

  const auto riskFields = {"distribution", "goodScale",    "badScale", "goodShare", "badShare",
                           "producerRisk", "consumerRisk", "perStage", "allowed",   "readings"};
  if (std::any_of(riskFields.begin(), riskFields.end(),
                  [&](const char* key) { return static_cast<bool>(request[key]); })) {
    const LotModel lots = readLots(request["distribution"], threshold);
    const std::optional<double> given = readLot(request["goodScale"], request["goodShare"], lots, 0);
    const double good = given ? *given : request["goodScale"].number(magnitude);
    const double bad = readLot(request["badScale"], request["badShare"], lots, good).value_or(good);
    const Risks risks{lots.exceedChance(good), lots.exceedChance(bad), request["producerRisk"].number(probability),
                      request["consumerRisk"].number(probability, none)};
    const Sampling sampling = readSampling(request, risks, static_cast<double>(looks.size()));
    const LotOutcome goodLot = lotOutcome(looks, sampling, risks.goodChance);
    const double mostUnits = lots.mostUnits(good, risks.producer);
    if (std::isinf(mostUnits))
      warnings.push_back(
          {"no-unit-limit", "A good lot all but never exceeds the limit, so no sample size is too large."});
    if (goodLot.acceptProbability < 1 - risks.producer) {
      warnings.push_back({"producer-risk-exceeded", "This plan rejects " +
                                                        percent(std::min(1 - goodLot.acceptProbability, 0.999)) +
                                                        " of good lots, not at most " + percent(risks.producer) +
                                                        ". Lower the sample size, or raise the acceptance number."});
    }
    result.set("maxUnits", mostUnits)
        .set("perStage", sampling.perStage)
        .set("allowed", sampling.allowed)
        .set("good", describeOutcome(goodLot).set("scale", good).set("share", risks.goodChance));
    if (bad > good)
      result.set("bad", describeOutcome(lotOutcome(looks, sampling, risks.badChance))
                            .set("scale", bad)
                            .set("share", risks.badChance));
    if (request["readings"]) result.set("progress", runSheet(request["readings"], limits, sampling));
    if (drawn) curves.set("lots", describeLots(lots, lotCurves(lots, looks, sampling, {good, bad})));
  }
  return drawn ? result.set("curves", curves) : result;
}

const Tool acceptancePlanTool("acceptance-plan", runAcceptancePlan);

}  // namespace hasten

#include "demonstration/demonstration.h"

#include "demonstration/acceleration.h"
#include "numerics/search.h"
#include "requests/common.h"
#include "requests/tools.h"

namespace hasten {
namespace {

constexpr Range usableTime{1e-100, 1e100};

Acceleration readAcceleration(const Input& request) {
  Acceleration speed;
  const std::vector<Input> items = request["stresses"] ? request["stresses"].items(0, 8) : std::vector<Input>{};
  for (std::size_t j = 0; j < items.size(); ++j) {
    items[j].allow({"relation", "unit", "name", "slope", "use", "test"});
    speed.stresses.push_back(readListedStress(request, items, j));
    speed.slopes.push_back(items[j]["slope"].number(signedMagnitude));
    speed.test.push_back(items[j]["test"].number(levelsOf(speed.stresses[j])));
  }
  if (items.empty()) {
    request["useProfile"].forbid("it needs a stress");
    speed.typed = request["factor"].number(between(1e-30, 1e30), 1);
    return speed;
  }
  request["factor"].forbid("the stresses already give it");
  speed.use = readUse(request, speed.stresses);
  if (!between(1e-30, 1e30).holds(speed.factor()))
    items[0]["slope"].reject("These constants give a factor that is out of all range. Check their units.");
  return speed;
}

// `life` is that which the test stands for, and moves in proportion to the factor.
Json describeAcceleration(const Input& request, const Acceleration& speed, double life, Json curves) {
  Json result = Json::object({{"factor", speed.factor()}, {"life", life}});
  if (request["useProfile"]) {
    result.set("timeShares", mapped(speed.use, &UsePart::share))
        .set("damageShares", speed.damage())
        .set("factorAtMeans", speed.factorAtMeans());
  }
  if (!request["curves"].flag(false)) return result;
  std::vector<std::vector<Sample>> bySlope;
  for (std::size_t j = 0; j < speed.stresses.size(); ++j) {
    for (Sample& point : bySlope.emplace_back(speed.factorBySlope(j))) point.value *= life / speed.factor();
  }
  curves.set("bySlope",
             listOf(bySlope, [](const std::vector<Sample>& curve) { return curveJson(curve, "slope", "life"); }));
  return result.set("curves", curves);
}

Demonstration readDemonstration(const Input& request, const Distribution& distribution, double factor) {
  if (!distribution.sigma) request["shape"].reject("The scatter of life is missing. Give the shape, or sigma.");
  Demonstration test{&distribution.law, distribution.sigma.value_or(1), factor};
  test.allowed = request["allowed"].number(wholeNumber(0, 1e6), 0);
  test.life = request["life"].number(usableTime, none);
  test.reliability = request["reliability"].number({1e-15, 1}, none);
  test.confidence = request["confidence"].number({1e-15, 1}, none);
  test.units = request["units"] ? request["units"].count(1, 1e9) : none;
  test.duration = request["duration"].number(usableTime, none);
  std::vector<const char*> missing;
  for (const char* key : {"life", "reliability", "confidence", "units", "duration"}) {
    if (!request[key]) missing.push_back(key);
  }
  if (missing.size() != 1) {
    request[missing.empty() ? "duration" : missing[0]].reject(
        "Give four of life, reliability, confidence, units and duration, to find the fifth. This gives " +
        whole(5 - missing.size()) + ".");
  }
  if (test.allowed >= test.units)
    request["allowed"].reject("Must be below the sample size, " + figure(test.units) + ", or the test could not fail.");
  test = test.solved();
  if (!usableTime.holds(test.life) || !usableTime.holds(test.duration) || !probability.holds(test.reliability) ||
      !probability.holds(test.confidence)) {
    infeasible(missing[0], "These figures put the " + std::string(missing[0]) +
                               " out of all range. The test is far too short or too long for that life.");
  }
  return test;
}

Json describeChoices(const Demonstration& test, bool freeSigma) {
  std::vector<double> failures{0, 1, 2, 3};
  if (test.allowed > 3) failures.back() = test.allowed;
  const auto describe = [&](double allowed) {
    return Json::object(
        {{"allowed", allowed}, {"points", curveJson(test.durationByUnits(allowed), "units", "duration")}});
  };
  return Json::object(
      {{"byUnits", listOf(failures, describe)},
       {"byMargin", curveJson(test.passingByMargin(), "margin", "passProbability")},
       {"bySigma", curveJson(freeSigma ? test.lifeBySigma() : std::vector<Sample>{}, "sigma", "life")}});
}

}  // namespace

Json runAcceleration(const Input& request, Warnings& warnings) {
  request.allow({"tool", "stresses", "useProfile", "factor", "life", "duration", "curves"});
  const Acceleration speed = readAcceleration(request);
  if (speed.stresses.empty() && !request["factor"])
    request["stresses"].reject("Give at least one stress, or a factor.");
  if (request["life"]) request["duration"].forbid("give either the life in use or the duration on test, not both");
  if (!request["life"] && !request["duration"])
    request["life"].reject("Give the life in use, or the duration on test.");
  const double duration = request["duration"] ? request["duration"].number(usableTime)
                                              : request["life"].number(usableTime) / speed.factor();
  speed.warn(warnings);
  return describeAcceleration(request, speed, request["life"].number(usableTime, duration * speed.factor()),
                              Json::object({}))
      .set("duration", duration);
}

Json runDemonstration(const Input& request, Warnings& warnings) {
  request.allow({"tool", "distribution", "shape", "sigma", "allowed", "life", "reliability", "confidence", "units",
                 "duration", "margins", "stresses", "useProfile", "factor", "curves"});
  const Acceleration speed = readAcceleration(request);
  const Demonstration test = readDemonstration(request, readDistribution(request, warnings), speed.factor());
  const bool constantRate = !named(request["distribution"], distributions()).freeSigma();
  const std::vector<double> margins =
      request["margins"] ? request["margins"].numbers(usableTime, 0, 1000) : std::vector{2.0, 4.0};
  speed.warn(warnings);
  test.warn(warnings);
  Json result = describeAcceleration(request, speed, test.life,
                                     request["curves"].flag(false) ? describeChoices(test, !constantRate) : Json());
  result.set("reliability", test.reliability)
      .set("confidence", test.confidence)
      .set("units", test.units)
      .set("duration", test.duration)
      .set("achievedConfidence", 1 - test.passProbability(1))
      .set("passProbability", valuesAt(margins, [&](double margin) { return test.passProbability(margin); }));
  return constantRate ? result.set("failureRate", test.failureRate()) : result;
}

const Tool accelerationTool("acceleration", runAcceleration);
const Tool demonstrationTool("demonstration", runDemonstration);

}  // namespace hasten

// Reads what a plan of lives believes of the product, and the conditions of its test.
#include <algorithm>
#include <cmath>

#include "requests/planning/plan.h"

namespace hasten {
namespace {

// This is the sigma of log life as it is observed, with any error of measurement.
double readSigma(const Input& request, const LifeGuess& guess) {
  const Input input = request["guess"];
  const double error = guess.degradation ? request["degradation"]["errorSigma"].number(between(0, 1000), 0) : 0;
  const std::vector<std::string_view> forms{"sigma", "shape", "rateSigma"};
  if (!guess.distribution->freeSigma()) {
    for (const std::string_view form : forms) input[form].forbid("the exponential distribution has a fixed scatter");
    if (error > 0)
      request["degradation"]["errorSigma"].forbid(
          "the exponential distribution has a fixed scatter, which measurement error cannot widen");
    return 1;
  }
  const auto given =
      std::find_if(forms.begin(), forms.end(), [&](std::string_view form) { return static_cast<bool>(input[form]); });
  if (given == forms.end())
    input["sigma"].reject("The scatter of life is missing. Give one of sigma, shape and rateSigma.");
  for (auto other = given + 1; other != forms.end(); ++other)
    input[*other].forbid("the scatter is already given as " + std::string(*given));
  if (!guess.degradation) input["rateSigma"].forbid("it applies only to a degradation test; give sigma or shape");

  const double value = input[*given].number(between(0.001, 1000));
  const double exponent = guess.degradation ? guess.degradation->exponent : 1;
  const double sigma = *given == "sigma" ? value : *given == "shape" ? 1 / value : value / exponent;
  return widenedByError(guess.law(), sigma, error / exponent);
}

GuessedPoint readPoint(const Input& item, const LifeGuess& guess) {
  item.allow({"stress", "time", "p"});
  PerStress stress{};
  const std::vector<Input> each = guess.stresses() > 1 ? item["stress"].items(2, 2) : std::vector{item["stress"]};
  for (std::size_t i = 0; i < each.size(); ++i) stress[i] = each[i].number(levelsOf(guess.ranges[i].stress()));
  return {stress, item["time"].number(magnitude), item["p"].number(probability)};
}

void requireOneForm(const Input& input, const StatedGuess& stated, const LifeGuess& guess) {
  const std::vector<GuessedPoint>& points = stated.points;
  const std::size_t others = (stated.pUse ? 1 : 0) + (stated.pHigh ? 1 : 0) + (stated.intercept ? 1 : 0);
  if (guess.stresses() > 1) {
    if (points.size() > 1) input["points"].reject("With both slopes, give one point.");
    if (points.size() + others != 1)
      input.reject("Beside the two slopes, give exactly one of points, pUse, pHigh and intercept.");
  } else if (!points.empty()) {
    for (const char* key : {"pUse", "pHigh", "intercept"}) input[key].forbid("the guess is already given as points");
    if (points.size() == 1 && !stated.slopes) input["slope"].reject("One point needs the slope, or a second point.");
    if (points.size() == 1) return;
    input["slope"].forbid("two points already give the slope");
    if (guess.xiOf(points[0].stress) == guess.xiOf(points[1].stress))
      input["points"].at(1)["stress"].reject("Must differ from the first point's, " + figure(points[0].stress[0]) +
                                             ".");
  } else if (const std::size_t given = others + (stated.slopes ? 1 : 0);
             given != 2 || (stated.intercept && !stated.slopes)) {
    input.reject("Give points; or any two of pUse, pHigh and slope; or intercept and slope. This gives " +
                 (given == 2 ? "intercept without slope" : whole(given) + " of them") + ".");
  } else if (stated.pUse && stated.pHigh && *stated.pHigh <= *stated.pUse) {
    outOfRange(input["pHigh"].path(), *stated.pHigh, {*stated.pUse, 1},
               "since failure is likelier here than at use stress");
  }
}

void readStatedGuess(const Input& request, LifeGuess& guess) {
  const Input input = request["guess"];
  const bool two = guess.stresses() > 1;
  input.allow({"points", "pUse", "pHigh", two ? "slopes" : "slope", "intercept", "sigma", "shape", "rateSigma"});
  StatedGuess stated{input["pUse"].optionalNumber(probability), input["pHigh"].optionalNumber(probability)};
  const std::vector<Input> slopes = two ? input["slopes"].items(2, 2) : std::vector{input["slope"]};
  if (two || slopes[0])
    stated.slopes = {slopes[0].number(signedMagnitude), two ? slopes[1].number(signedMagnitude) : 0};
  stated.intercept = input["intercept"].optionalNumber(signedMagnitude);
  if (input["points"]) {
    for (const Input& item : input["points"].items(1, two ? 100 : 2)) stated.points.push_back(readPoint(item, guess));
  }
  requireOneForm(input, stated, guess);
  guess.sigma = readSigma(request, guess);
  guess.believe(stated);
  for (std::size_t i = 0; i < guess.stresses(); ++i) {
    PerStress highest{};
    highest[i] = 1;
    if (guess.mu(highest) < guess.mu(0)) continue;
    if (stated.slopes) rejectSlope(slopes[i], guess.ranges[i], (*stated.slopes)[i]);
    if (stated.points.empty()) continue;
    input["points"].at(1)["time"].reject(
        "By these two points, life does not fall as the stress rises. The higher stress needs the shorter time.");
  }
}

// This reads the length of the test too, which a list of read points can supply.
void readReads(const Input& request, LifeGuess& guess) {
  constexpr double mostEqual = 10000;
  constexpr double mostChosen = 100;
  Reads& reads = guess.reads;
  if (request["duration"] || !request["readAt"]) guess.duration = request["duration"].number(magnitude);
  if (request["readAt"]) {
    request["inspections"].forbid("the read points are already listed in readAt");
    reads.times = readTimes(request["readAt"], request["duration"] ? guess.duration : magnitude.most);
    guess.duration = std::max(guess.duration, reads.times.back());
  }
  if (request["inspections"]) {
    reads.best = request["spacing"].is("best", "equal");
    const bool chosen = reads.best || request["step"] || request["workingDays"];
    reads.count = static_cast<int>(request["inspections"].count(1, chosen ? mostChosen : mostEqual));
  }
  const char* const whyNone =
      reads.count > 0 ? nullptr : "it applies only with inspections, whose times the plan chooses";
  if (whyNone != nullptr) request["spacing"].forbid(whyNone);
  readTimetable(request, guess, whyNone);
}

}  // namespace

LifeGuess readLifeGuess(const Input& request) {
  constexpr double largestLogLife = 700;  // A double overflows not far past e to this power.
  LifeGuess guess;
  guess.distribution = &named(request["distribution"], distributions());
  if (request["stresses"]) request["stress"].forbid("the stresses are already given as a list");
  for (const Input& item : request["stresses"] ? request["stresses"].items(2, 2) : std::vector{request["stress"]})
    guess.ranges.push_back(readStressRange(item));
  readReads(request, guess);
  guess.quantile = request["quantile"].number(probability);
  readDoubt(request["doubt"], guess);
  if (const Input degradation = request["degradation"]) {
    degradation.allow({"exponent", "threshold", "lowThreshold", "origin", "errorSigma"});
    const ThresholdModel path = readPath(degradation);
    guess.degradation = path;
    guess.lowThreshold = degradation["lowThreshold"].number(thresholdsOn(path), path.threshold);
  }
  readStatedGuess(request, guess);
  if (!(std::abs(guess.logLife()) < largestLogLife))
    request["guess"].reject("These guesses put life at use stress at e to the power " + figure(guess.logLife(), 3) +
                            ", which is out of range. Check their units.");
  return guess;
}

}  // namespace hasten

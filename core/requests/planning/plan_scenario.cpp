// Reads the product and the conditions of a plan.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "requests/planning/plan.h"

namespace hasten {
namespace {

// Of observed log life.
double readSigma(const Input& request, const Scenario& scenario) {
  const Input guess = request["guess"];
  const double error = scenario.degradation ? request["degradation"]["errorSigma"].number(between(0, 1000), 0) : 0;
  const std::vector<std::string_view> forms{"sigma", "shape", "rateSigma"};
  if (!scenario.distribution->freeSigma()) {
    for (const std::string_view form : forms) guess[form].forbid("the exponential distribution has a fixed scatter");
    if (error > 0)
      request["degradation"]["errorSigma"].forbid(
          "the exponential distribution has a fixed scatter, which measurement error cannot widen");
    return 1;
  }
  const auto given =
      std::find_if(forms.begin(), forms.end(), [&](std::string_view form) { return static_cast<bool>(guess[form]); });
  if (given == forms.end())
    guess["sigma"].reject("The scatter of life is missing. Give one of sigma, shape and rateSigma.");
  for (auto other = given + 1; other != forms.end(); ++other)
    guess[*other].forbid("the scatter is already given as " + std::string(*given));
  if (!scenario.degradation) guess["rateSigma"].forbid("it applies only to a degradation test; give sigma or shape");

  const double value = guess[*given].number(between(0.001, 1000));
  const double exponent = scenario.degradation ? scenario.degradation->exponent : 1;
  const double sigma = *given == "sigma" ? value : *given == "shape" ? 1 / value : value / exponent;
  return widenedByError(scenario.law(), sigma, error / exponent);
}

std::vector<GuessedPoint> readPoints(const Input& guess, const Stress& stress) {
  std::vector<GuessedPoint> points;
  if (!guess["points"]) return points;
  for (const char* key : {"pUse", "pHigh", "intercept"}) guess[key].forbid("the guess is already given as points");
  for (const Input& item : guess["points"].items(1, 2)) {
    item.allow({"stress", "time", "p"});
    points.push_back(
        {item["stress"].number(levelsOf(stress)), item["time"].number(magnitude), item["p"].number(probability)});
  }
  if (points.size() == 1 && !guess["slope"]) guess["slope"].reject("One point needs the slope, or a second point.");
  if (points.size() == 1) return points;
  guess["slope"].forbid("two points already give the slope");
  if (stress.x(points[0].stress) == stress.x(points[1].stress))
    guess["points"].at(1)["stress"].reject("Must differ from the first point's, " + figure(points[0].stress) + ".");
  return points;
}

void readGuess(const Input& request, Scenario& scenario) {
  const Input input = request["guess"];
  input.allow({"points", "pUse", "pHigh", "slope", "intercept", "sigma", "shape", "rateSigma"});
  const Guess guess{input["pUse"].optionalNumber(probability), input["pHigh"].optionalNumber(probability),
                    input["slope"].optionalNumber(signedMagnitude), input["intercept"].optionalNumber(signedMagnitude),
                    readPoints(input, scenario.stress)};
  const int given = (guess.pUse ? 1 : 0) + (guess.pHigh ? 1 : 0) + (guess.slope ? 1 : 0) + (guess.intercept ? 1 : 0);
  if (guess.points.empty() && (given != 2 || (guess.intercept && !guess.slope))) {
    input.reject("Give points; or any two of pUse, pHigh and slope; or intercept and slope. This gives " +
                 (given == 2 ? "intercept without slope" : whole(given) + " of them") + ".");
  }
  if (guess.pUse && guess.pHigh && *guess.pHigh <= *guess.pUse) {
    input["pHigh"].reject("Must be above the chance of failing at use stress, " + figure(*guess.pUse) + ", but is " +
                          figure(*guess.pHigh) + ".");
  }
  scenario.sigma = readSigma(request, scenario);
  scenario.believe(guess);
  if (guess.slope && !(scenario.mu(1) < scenario.mu(0))) rejectSlope(input["slope"], scenario.stress, *guess.slope);
  if (guess.points.size() == 2 && !(scenario.mu(1) < scenario.mu(0))) {
    input["points"].at(1)["time"].reject(
        "By these two points, life does not fall as the stress rises. The higher stress needs the shorter time.");
  }
}

void readGuessOfTwo(const Input& request, Scenario& scenario, const SecondStress& second) {
  const Input input = request["guess"];
  input.allow({"points", "pUse", "pHigh", "slopes", "intercept", "sigma", "shape", "rateSigma"});
  const std::vector<double> slopes = input["slopes"].numbers(signedMagnitude, 2, 2);
  Guess guess{input["pUse"].optionalNumber(probability),
              input["pHigh"].optionalNumber(probability),
              slopes[0],
              input["intercept"].optionalNumber(signedMagnitude),
              {},
              slopes[1]};
  if (input["points"]) {
    const std::vector<Input> points = input["points"].items(1, 100);
    if (points.size() > 1) input["points"].reject("With both slopes, give one point.");
    const Input& point = points[0];
    point.allow({"stress", "time", "p"});
    const std::vector<double> levels = readLevels(point["stress"], {scenario.stress, second.stress});
    guess.points = {{levels[0], point["time"].number(magnitude), point["p"].number(probability), levels[1]}};
  }
  if (guess.points.size() + (guess.pUse ? 1 : 0) + (guess.pHigh ? 1 : 0) + (guess.intercept ? 1 : 0) != 1)
    input.reject("Beside the two slopes, give exactly one of points, pUse, pHigh and intercept.");
  scenario.sigma = readSigma(request, scenario);
  scenario.believe(guess);
  if (!(scenario.mu(1, 0) < scenario.mu(0))) rejectSlope(input["slopes"].at(0), scenario.stress, slopes[0]);
  if (!(scenario.mu(0, 1) < scenario.mu(0))) rejectSlope(input["slopes"].at(1), second.stress, slopes[1]);
}

}  // namespace

void rejectSlope(const Input& input, const Stress& stress, double slope) {
  input.reject("Must be " + std::string(stress.direction() < 0 ? "positive" : "negative") +
               " for this relation, so that life falls as the stress rises, but is " + figure(slope) + ".");
}

std::pair<Stress, double> readPlannedStress(const Input& input) {
  input.allow({"relation", "unit", "use", "high"});
  const Stress stress = readStress(input);
  const double high = input["high"].number({signedMagnitude.least, levelsOf(stress).most});
  if (high <= stress.use || stress.x(high) == stress.x(stress.use))
    input["high"].reject("Must be above the use stress, " + figure(stress.use) + ", but is " + figure(high) + ".");
  return {stress, high};
}

Scenario readScenario(const Input& request) {
  Scenario scenario;
  scenario.distribution = &named(request["distribution"], distributions());
  if (request["stresses"]) {
    request["stress"].forbid("the stresses are already given as a list");
    const std::vector<Input> both = request["stresses"].items(2, 2);
    std::tie(scenario.stress, scenario.high) = readPlannedStress(both[0]);
    const auto [second, high] = readPlannedStress(both[1]);
    scenario.second = {second, high};
  } else {
    std::tie(scenario.stress, scenario.high) = readPlannedStress(request["stress"]);
  }
  scenario.duration = request["duration"].number(magnitude);
  scenario.quantile = request["quantile"].number(probability);
  if (request["inspections"]) scenario.inspections = static_cast<int>(request["inspections"].count(1, 10000));
  if (const Input degradation = request["degradation"]) {
    degradation.allow({"exponent", "threshold", "lowThreshold", "origin", "errorSigma"});
    const ThresholdModel path = readPath(degradation);
    scenario.degradation = path;
    scenario.lowThreshold = degradation["lowThreshold"].number(thresholdsOn(path), path.threshold);
  }
  if (scenario.second) {
    readGuessOfTwo(request, scenario, *scenario.second);
  } else {
    readGuess(request, scenario);
  }
  if (!(std::abs(scenario.logLife()) < 700))
    request["guess"].reject("These guesses put life at use stress at e to the power " + figure(scenario.logLife(), 3) +
                            ", which is out of range. Check their units.");
  return scenario;
}

}  // namespace hasten

// Reads and answers the request for a plan of degradation readings.
#include <algorithm>
#include <cmath>

#include "planning/cures.h"
#include "planning/readings/readings_curves.h"
#include "requests/planning/plan.h"
#include "requests/tools.h"

namespace hasten {
namespace {

void readScatter(const Input& input, AgeingGuess& guess) {
  guess.lognormal = input["error"].is("lognormal", "normal");
  const double widest = guess.lognormal ? 3 : guess.initial;
  guess.errorSigma = input["errorSigma"].number(between(1e-9 * widest, widest));
  guess.unitSigma = input["unitSigma"].number(between(0, 5), 0);
  guess.batchSigma = input["batchSigma"].number(between(0, widest), 0);
  if (guess.repeated() && guess.batchSigma > 0)
    input["batchSigma"].forbid("it applies only to units that are read once");
}

AgeingGuess readAgeingGuess(const Input& request) {
  AgeingGuess guess;
  const StressRange& range = guess.ranges.emplace_back(readStressRange(request["stress"]));
  guess.duration = request["duration"].number(magnitude);
  guess.quantile = request["quantile"].number(probability);
  guess.knownPath = request["knownPath"].flag(false);
  if (request["readings"]) {
    guess.readings = request["readings"].numbers(between(0, guess.duration), 2, 200);
    std::sort(guess.readings.begin(), guess.readings.end());
    if (guess.readings.back() == 0) request["readings"].reject("Must hold a time after 0.");
  }
  const Input input = request["guess"];
  input.allow({"path", "exponent", "initial", "slope", "point", "error", "errorSigma", "unitSigma", "batchSigma"});
  guess.path = &named(input["path"], kineticPaths());
  guess.exponent = input["exponent"].number(between(0.01, 100), 1);
  guess.initial = input["initial"].number(between(1e-30, 1e30));
  const double slope = input["slope"].number(signedMagnitude);
  readScatter(input, guess);
  guess.relative = !request["threshold"];
  if (!guess.relative) request["retained"].forbid("failure is already given as a threshold");
  if (guess.relative && !request["retained"])
    request["threshold"].reject("Failure is not defined. Give a threshold, or the fraction retained.");
  guess.retained = guess.relative ? request["retained"].number(probability)
                                  : request["threshold"].number({0, guess.initial}) / guess.initial;

  const Input point = input["point"];
  point.allow({"stress", "time", "retained"});
  const double level = point["stress"].number(levelsOf(range.stress()));
  const double time = point["time"].number(magnitude);
  guess.believe(slope, level, time, point["retained"].number(probability));
  if (!(slope * range.stress().direction() < 0)) rejectSlope(input["slope"], range, slope);
  if (!std::isfinite(guess.logLife()) || !guess.target().allFinite()) {
    request["quantile"].reject(
        "No such life exists: the readings scatter so widely that this percentile is past the "
        "threshold from the start, or never is. Choose a percentile nearer the median.");
  }
  // This leaves room for the bounds on life before a double overflows.
  if (std::abs(guess.logLife()) > 600) input.reject("These guesses put life in use out of range. Check their units.");
  return guess;
}

Level readCell(const Input& item, const AgeingGuess& guess, DesignKind kind) {
  if (kind == DesignKind::given) {
    item.allow({"stress", "time", "units"});
  } else {
    item.allow({"stress", "time", "least", "capacity"});
  }
  Level cell;
  if (guess.repeated()) item["time"].forbid("every unit is read at the times in readings");
  cell.duration = guess.repeated() ? guess.readings.back() : item["time"].number(between(0, magnitude.most));
  if (cell.duration > 0) readPlace(item["stress"], guess, cell);
  readLoad(item, kind, cell);
  return cell;
}

Design readSchedule(const Input& input, const AgeingGuess& guess) {
  if (!input) return {};
  input.allow({"kind", "cells"});
  Design design{readKind(input, {DesignKind::optimal, DesignKind::workable, DesignKind::chambers, DesignKind::given})};
  if (design.listed()) {
    for (const Input& item : input["cells"].items(1, 100)) design.levels.push_back(readCell(item, guess, design.kind));
  } else {
    input["cells"].forbid("this kind of design chooses its own");
  }
  return design;
}

Json describeReadingsPlan(const AgeingGuess& guess, const Plan& plan) {
  const auto describe = [&](const Level& cell) {
    Json json = Json::object({{"stress", cell.stress[0]}, {"share", cell.share}, {"units", cell.units}});
    if (guess.repeated()) return json;
    return json.set("time", cell.duration).set("reading", guess.initial * guess.retainedAt(cell.xi, cell.duration));
  };
  return withPrecision(Json::object({{"cells", listOf(plan.levels, describe)}}), guess, plan);
}

Json describeExpected(const ReadingsPlanner& planner, const Plan& plan) {
  const AgeingGuess& guess = planner.guess;
  const auto describe = [](const ExpectedPath& path) {
    return Json::object(
        {{"stress", path.stress}, {"points", curveJson(path.points, "time", "value")}, {"readings", path.readings}});
  };
  Json curves = Json::object({{"paths", listOf(expectedPaths(guess, plan), describe)},
                              {"threshold", guess.retained * guess.initial},
                              {"byUnits", curveJson(precisionByUnits(planner, plan), "units", "precisionFactor")}});
  if (guess.repeated())
    curves.set("byReadings", curveJson(precisionByReadings(planner, plan), "readings", "precisionFactor"));
  return curves;
}

}  // namespace

ReadingsPlanner readReadingsPlan(const Input& request) {
  request.allow({"tool",        "stress", "duration",  "quantile", "units",  "precision", "confidence", "threshold",
                 "retained",    "guess",  "knownPath", "readings", "design", "curves",    "rivals",     "step",
                 "workingDays", "doubt",  "delivered", "seed",     "goal",   "sizing",    "tests"});
  AgeingGuess guess = readAgeingGuess(request);
  Design design = readSchedule(request["design"], guess);
  readDoubt(request["doubt"], guess);
  readTimetable(request, guess,
                design.listed() || guess.repeated() ? "the times are listed, so the plan chooses none" : nullptr);
  const Aim aim = readAim(request, design, "cells");
  return {guess, design, aim};
}

Json runDegradationPlan(const Input& request, Warnings& warnings) {
  const ReadingsPlanner planner = readReadingsPlan(request);
  const Plan plan = planner.plan();
  warnings = plan.warnings;
  const auto describe = [&](const Plan& each) { return describeReadingsPlan(planner.guess, each); };
  warnOfNoEstimate(planner, plan, warnings);
  Json result = withDelivery(describe(plan), planner.aim, plan);
  if (request["rivals"].flag(false))
    result.set("rivals", describeRivals(rivalSchedules(planner, plan), plan, describe));
  if (request["curves"].flag(false)) result.set("curves", describeExpected(planner, plan));
  return result;
}

const Tool degradationPlanTool("degradation-plan", runDegradationPlan);

}  // namespace hasten

#include <algorithm>
#include <cmath>

#include "degradation/service_life.h"
#include "planning/readings_plan.h"
#include "requests/planning/plan.h"
#include "requests/planning/simulation.h"
#include "requests/tools.h"

namespace hasten {
namespace {

const NamedPath& guessedPath(const Input& request) { return named(request["guess"]["path"], kineticPaths()); }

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
  std::tie(guess.stress, guess.high) = readPlannedStress(request["stress"]);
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
  guess.order = guessedPath(request).order;
  guess.exponent = input["exponent"].number(between(0.01, 100), 1);
  guess.initial = input["initial"].number(between(1e-30, 1e30));
  guess.slope = input["slope"].number(signedMagnitude);
  readScatter(input, guess);
  guess.relative = !request["threshold"];
  if (!guess.relative) request["retained"].forbid("failure is already given as a threshold");
  if (guess.relative && !request["retained"])
    request["threshold"].reject("Failure is not defined. Give a threshold, or the fraction retained.");
  guess.retained = guess.relative ? request["retained"].number(probability)
                                  : request["threshold"].number({0, guess.initial}) / guess.initial;

  const Input point = input["point"];
  point.allow({"stress", "time", "retained"});
  const double level = point["stress"].number(levelsOf(guess.stress));
  const double time = point["time"].number(magnitude);
  guess.anchor(level, time, point["retained"].number(probability));
  if (!(guess.slope * guess.stress.direction() < 0)) rejectSlope(input["slope"], guess.stress, guess.slope);
  if (!std::isfinite(guess.logLife()) || !guess.target().allFinite()) {
    request["quantile"].reject(
        "No such life exists: the readings scatter so widely that this share is past the "
        "threshold from the start, or never is. Choose a share nearer one half.");
  }
  if (std::abs(guess.logLife()) > 600) input.reject("These guesses put life in use out of range. Check their units.");
  return guess;
}

PullCell readCell(const Input& item, const AgeingGuess& guess, bool given) {
  if (given) {
    item.allow({"stress", "time", "units"});
  } else {
    item.allow({"stress", "time", "least", "capacity"});
  }
  PullCell cell;
  if (guess.repeated()) item["time"].forbid("every unit is read at the times in readings");
  cell.time = guess.repeated() ? guess.readings.back() : item["time"].number(between(0, magnitude.most));
  if (cell.time > 0) {
    cell.stress = item["stress"].number({levelsOf(guess.stress).least, guess.high, false, true});
    cell.xi = guess.xiOf(cell.stress);
  }
  const Bounds load = readLoad(item);
  cell.least = load.lower;
  cell.capacity = load.upper;
  cell.units = given ? item["units"].count(1, mostUnits) : 0;
  return cell;
}

ReadingsOptions readReadingsPlan(const Input& request) {
  request.allow({"tool", "stress", "duration", "quantile", "units", "precision", "confidence", "threshold", "retained",
                 "guess", "knownPath", "readings", "design", "curves", "rivals"});
  ReadingsOptions options;
  options.guess = readAgeingGuess(request);
  options.confidence = readConfidence(request);
  if (const Input design = request["design"]) {
    design.allow({"kind", "cells"});
    if (design["kind"])
      options.kind = static_cast<ScheduleKind>(design["kind"].choice({"optimal", "workable", "chambers", "given"}));
    if (options.kind == ScheduleKind::chambers || options.kind == ScheduleKind::given) {
      for (const Input& item : design["cells"].items(1, 100))
        options.cells.push_back(readCell(item, options.guess, options.kind == ScheduleKind::given));
    } else {
      design["cells"].forbid("this kind of design chooses its own");
    }
  }
  if (options.kind == ScheduleKind::given) {
    for (const char* key : {"units", "precision"}) request[key].forbid("a given design has its units in its cells");
    for (const PullCell& cell : options.cells) options.units += cell.units;
    if (options.units > mostUnits) tooLarge(request["design"]["cells"].path(), "The limit is 1,000,000 units.");
  } else if (request["precision"]) {
    if (request["units"]) request["precision"].forbid("give either the units or the precision, not both");
    options.precision = request["precision"].number({1});
  } else {
    options.units = request["units"].count(1, mostUnits);
  }
  return options;
}

Json describeReadingsPlan(const AgeingGuess& guess, const ReadingsPlan& plan) {
  const auto describe = [&](const PullCell& cell) {
    Json json = Json::object({{"stress", cell.stress}, {"share", cell.share}, {"units", cell.units}});
    if (guess.repeated()) return json;
    return json.set("time", cell.time).set("reading", guess.initial * guess.retainedAt(cell.xi, cell.time));
  };
  return Json::object({{"cells", listOf(plan.cells, describe)},
                       {"units", plan.units},
                       {"life", std::exp(guess.logLife())},
                       {"variance", plan.variance},
                       {"precisionFactor", plan.precisionFactor}});
}

// The optimum and the workable schedule, with the same units. One that cannot be had is left out.
Json describeRivalSchedules(const ReadingsOptions& options, const ReadingsPlan& plan) {
  std::vector<Json> found;
  for (const ScheduleKind kind : {ScheduleKind::workable, ScheduleKind::optimal}) {
    try {
      const ReadingsPlan rival =
          kind == options.kind ? plan : planReadings({options.guess, kind, {}, plan.units, 0, options.confidence});
      found.push_back(describeReadingsPlan(options.guess, rival)
                          .set("name", std::string(kind == ScheduleKind::optimal ? "optimal" : "workable"))
                          .set("varianceRatio", rival.variance / plan.variance));
    } catch (const Refusal&) {
      continue;
    }
  }
  return listOf(found, [](const Json& each) { return each; });
}

Json describeExpected(const ReadingsOptions& options, const ReadingsPlan& plan) {
  const AgeingGuess& guess = options.guess;
  const auto describe = [&](const ExpectedPath& path) {
    const auto reading = [&](double time) { return guess.initial * guess.retainedAt(guess.xiOf(path.stress), time); };
    return Json::object({{"stress", path.stress},
                         {"points", curveJson(path.points, "time", "value")},
                         {"readings", valuesAt(guess.readings, reading)}});
  };
  Json curves = Json::object({{"paths", listOf(expectedPaths(guess, plan), describe)},
                              {"threshold", guess.retained * guess.initial},
                              {"byUnits", curveJson(precisionByUnits(options, plan), "units", "precisionFactor")}});
  if (guess.repeated())
    curves.set("byReadings", curveJson(precisionByReadings(options, plan), "readings", "precisionFactor"));
  return curves;
}

// Draws whole tests from the guess, and gives each to the analysis.
class SimulatedReadings final : public Simulation {
 public:
  SimulatedReadings(const Input& request, std::uint64_t seed) : options_(readReadingsPlan(request)), seed_(seed) {
    const AgeingGuess& guess = options_.guess;
    try {
      plan_ = planReadings(options_);
    } catch (Refusal& refusal) {
      refusal.field = "plan." + refusal.field;
      throw;
    }
    promise = {guess.logLife(), plan_.variance, options_.confidence};
    units = plan_.units;
    workOfRun = 500 + 25 * units * static_cast<double>(std::max<std::size_t>(guess.readings.size(), 1));
    model_.use = {{1, {guess.stress.use}}};
    if (!guess.knownPath) return;
    model_.path = &guessedPath(request);
    model_.directOptions.exponent = guess.exponent;
    if (guess.repeated() || guess.unitSigma > 0 || guess.batchSigma > 0) return;
    model_.method = AgeingMethod::direct;
    model_.directOptions.lognormalError = guess.lognormal;
  }

  Tally tally(std::uint64_t first, std::uint64_t count) override {
    Tally tally;
    for (std::uint64_t run = first; run < first + count; ++run) {
      const Estimate life = analyse(draw(run));
      if (std::isfinite(life.estimate)) {
        tally.add((life.estimate - promise.logLife) / std::sqrt(promise.variance),
                  !(life.lower > promise.logLife || life.upper < promise.logLife));
      } else {
        tally.addNoEstimate();
      }
    }
    return tally;
  }

  Json test(std::uint64_t run) override {
    const AgeingGuess::Drawn drawn = draw(run);
    return Json::object(
        {{"life", std::exp(analyse(drawn).estimate)},
         {"data", Json::object({{"stress",
                                 listOf(std::vector(1, drawn.stress), [](const auto& column) { return Json(column); })},
                                {"time", drawn.time},
                                {"value", drawn.value},
                                {"unit", listOf(drawn.unit, [](int unit) { return Json(unit + 1); })}})}});
  }

 private:
  [[nodiscard]] AgeingGuess::Drawn draw(std::uint64_t run) const {
    return options_.guess.draw(plan_.cells, {seed_, run});
  }

  [[nodiscard]] Estimate analyse(const AgeingGuess::Drawn& drawn) const {
    const AgeingGuess& guess = options_.guess;
    AgeingOptions readings;
    readings.pathKnown = options_.guess.knownPath;
    readings.stresses = {guess.stress};
    readings.time = drawn.time;
    readings.value = drawn.value;
    readings.level = {drawn.stress};
    if (guess.repeated()) readings.unit = drawn.unit;
    readings.measure = Measure::performance;
    (guess.relative ? readings.retained : readings.threshold) = guess.retained * (guess.relative ? 1 : guess.initial);
    readings.confidence = options_.confidence;
    try {
      const AgeingTest ageing(readings);
      const ServiceLife life = predictServiceLife(ageing, model_);
      return life.chosen->logLife(life.use, guess.quantile);
    } catch (const Refusal&) {
      return {};
    }
  }

  ReadingsOptions options_;
  ReadingsPlan plan_;
  ServiceLifeOptions model_;
  std::uint64_t seed_;
};

}  // namespace

std::unique_ptr<Simulation> simulateReadings(const Input& plan, std::uint64_t seed) {
  return std::make_unique<SimulatedReadings>(plan, seed);
}

Json runDegradationPlan(const Input& request, Warnings& warnings) {
  const ReadingsOptions options = readReadingsPlan(request);
  const ReadingsPlan plan = planReadings(options);
  warnings = plan.warnings;
  Json result = describeReadingsPlan(options.guess, plan);
  if (request["rivals"].flag(false)) result.set("rivals", describeRivalSchedules(options, plan));
  if (request["curves"].flag(false)) result.set("curves", describeExpected(options, plan));
  return result;
}

const Tool degradationPlanTool("degradation-plan", runDegradationPlan);

}  // namespace hasten

// Reads and answers the request to simulate a plan of either kind.
#include <cmath>

#include "planning/lives/life_simulation.h"
#include "planning/readings/readings_simulation.h"
#include "requests/planning/plan.h"
#include "requests/tools.h"

namespace hasten {
namespace {

constexpr double mostRuns = 1e7;
constexpr double mostUnitsInAll = 1e10;

Json describeBin(const HistogramBin& bin) {
  return Json::object({{"from", bin.from}, {"to", bin.to}, {"share", bin.share}, {"theory", bin.theory}});
}

Json describeFittedLines(const FittedLines& lines) {
  return Json::object({{"xi", lines.xi}, {"stress", lines.stress}, {"truth", lines.truth}, {"fits", lines.fits}});
}

Json describeTest(LifeSimulation& simulation, const Guess& guess, std::uint64_t run) {
  const Estimate life = simulation.boundedLife(run);
  const auto describe = [&](const LifeSimulation::Row& row) {
    const bool failed = std::isfinite(row.failedBy);
    return Json::object({{"stress", perStress(guess, row.level.stress)},
                         {"threshold", row.level.threshold},
                         {"time", failed ? row.failedBy : row.lastGood},
                         {"lastGood", row.lastGood},
                         {"status", failed ? 1 : 0},
                         {"count", row.count}});
  };
  return Json::object({{"life", life.estimate},
                       {"lower", life.lower},
                       {"upper", life.upper},
                       {"trueLife", std::exp(guess.logLife() + guess.muAddedBy(simulation.missOf(run), {}))},
                       {"rows", listOf(simulation.rows(run), describe)}});
}

Json describeTest(const ReadingsSimulation& simulation, std::uint64_t run) {
  const AgeingOptions drawn = simulation.draw(run);
  const Json data = Json::object({{"stress", drawn.level},
                                  {"time", drawn.time},
                                  {"value", drawn.value},
                                  {"unit", listOf(drawn.unit, [](int unit) { return Json(unit + 1); })}});
  return Json::object({{"life", std::exp(simulation.analyse(drawn).logLife.estimate)}, {"data", data}});
}

// The kinds differ in how they describe one run's test, and in the curves that they draw from so many runs.
Json answerSimulation(const Input& request, Simulation& simulation, Warnings& warnings,
                      const std::function<Json(std::uint64_t)>& testOf, const std::function<Json(double)>& curvesOf) {
  const double runs = request["runs"].count(1, mostRuns);
  const double first = request["firstRun"].number(wholeNumber(0, runs - 1), 0);
  if (const double most = std::floor(mostUnitsInAll / simulation.units); runs > most)
    tooLarge("runs",
             "The limit is 10,000,000,000 simulated units in all, which is " + figure(most) + " runs of this plan.");

  Tally tally;
  if (request["tallies"]) {
    for (const Input& part : request["tallies"].items(1, 10000)) {
      if (!tally.merge(part.numbers(anyNumber, 1, 1000)))
        part.reject("Must be the tally of an earlier result, unchanged.");
    }
    if (tally.runs() == 0) request["tallies"].reject("Must hold at least one run.");
  } else {
    tally = simulation.tally(static_cast<std::uint64_t>(first), static_cast<std::uint64_t>(runs));
  }
  const Delivered delivered = compareWithTheory(tally, simulation.promise, warnings);
  Json result = Json::object({{"runs", tally.runs()},
                              {"variance", delivered.variance},
                              {"bias", delivered.bias},
                              {"coverage", tally.coverage()},
                              {"lowerMisses", tally.misses().lower},
                              {"upperMisses", tally.misses().upper},
                              {"noEstimateShare", delivered.noEstimateShare},
                              {"theoreticalVariance", simulation.promise.variance},
                              {"precisionFactor", delivered.precisionFactor},
                              {"life", std::exp(simulation.promise.logLife)},
                              {"tally", tally.numbers()}});
  if (request["show"])
    result.set("test", testOf(static_cast<std::uint64_t>(request["show"].number(wholeNumber(0, mostRuns)))));
  if (request["curves"].flag(false))
    result.set("curves", curvesOf(tally.runs()).set("histogram", listOf(delivered.histogram, describeBin)));
  return result;
}

}  // namespace

Json runSimulate(const Input& request, Warnings& warnings) {
  request.allow({"tool", "plan", "runs", "seed", "firstRun", "tallies", "curves", "show"});
  const Input plan = request["plan"];
  const auto seed = static_cast<std::uint64_t>(readSeed(request));
  if (plan && plan["tool"].is("degradation-plan", "plan")) {
    ReadingsPlanner planner = readReadingsPlan(plan);
    ReadingsSimulation readings(planner, makeNestedPlan(planner), seed);
    return answerSimulation(
        request, readings, warnings, [&](std::uint64_t run) { return describeTest(readings, run); },
        [](double /*runs*/) { return Json::object({}); });
  }
  LifePlanner planner = readLifePlan(plan);
  LifeSimulation lives(planner, makeNestedPlan(planner), seed);
  return answerSimulation(
      request, lives, warnings, [&](std::uint64_t run) { return describeTest(lives, planner.guess, run); },
      [&](double runs) {
        return Json::object({{"lines", describeFittedLines(lives.fittedLines(runs))}});
      });
}

const Tool simulateTool("simulate", runSimulate);

}  // namespace hasten

#include "planning/simulate.h"

#include <cmath>

#include "planning/theory.h"
#include "requests/planning/plan.h"
#include "requests/planning/simulation.h"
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

Json oneTest(Simulator& simulator, const Scenario& scenario, std::uint64_t run) {
  const std::vector<double> life = simulator.fittedLives(run, {0});
  const auto describe = [&](const Simulator::Row& row) {
    const bool failed = std::isfinite(row.failedBy);
    return Json::object({{"stress", perStress(scenario, row.level.stress, row.level.second)},
                         {"threshold", row.level.threshold},
                         {"time", failed ? row.failedBy : row.lastGood},
                         {"lastGood", row.lastGood},
                         {"status", failed ? 1 : 0},
                         {"count", row.count}});
  };
  return Json::object({{"life", life.empty() ? none : life[0]}, {"rows", listOf(simulator.rows(run), describe)}});
}

class SimulatedLives final : public Simulation {
 public:
  SimulatedLives(const Input& plan, std::uint64_t seed)
      : options_(readPlan(plan)), plan_(makeNestedPlan(options_)), simulator_(options_, plan_, seed) {
    promise = {options_.scenario.logLife(), plan_.variance, options_.confidence};
    workOfRun = simulator_.workOfRun();
    units = plan_.units;
  }
  Tally tally(std::uint64_t first, std::uint64_t count) override { return simulator_.tally(first, count); }
  Json test(std::uint64_t run) override { return oneTest(simulator_, options_.scenario, run); }
  void addCurves(Json& curves, double runs) override {
    curves.set("lines", describeFittedLines(fittedLines(simulator_, options_.scenario, plan_, runs)));
  }

 private:
  PlanOptions options_;
  Plan plan_;
  Simulator simulator_;
};

}  // namespace

Json runSimulate(const Input& request, Warnings& warnings) {
  request.allow({"tool", "plan", "runs", "seed", "firstRun", "tallies", "curves", "show"});
  const Input plan = request["plan"];
  const auto seed = static_cast<std::uint64_t>(readSeed(request));
  const std::unique_ptr<Simulation> simulation = plan && plan["tool"].is("degradation-plan", "plan")
                                                     ? simulateReadings(plan, seed)
                                                     : std::make_unique<SimulatedLives>(plan, seed);
  const double runs = request["runs"].count(1, mostRuns);
  const double first = request["firstRun"].number(wholeNumber(0, runs - 1), 0);
  // Of all the runs, even if only some are asked for here, so that work shared out is refused as a whole.
  const double affordable = std::floor(std::min(mostUnitsInAll / simulation->units, 60e6 / simulation->workOfRun));
  if (runs > affordable) {
    tooLarge(
        "runs",
        "The limit is 10,000,000,000 simulated units in all, and about a minute's work. Of this plan, use at most " +
            figure(affordable) + " runs.");
  }

  Tally tally;
  if (request["tallies"]) {
    for (const Input& part : request["tallies"].items(1, 10000)) {
      if (!tally.merge(part.numbers(anyNumber, 1, 1000)))
        part.reject("Must be the tally of an earlier result, unchanged.");
    }
    if (tally.runs() == 0) request["tallies"].reject("Must hold at least one run.");
  } else {
    tally = simulation->tally(static_cast<std::uint64_t>(first), static_cast<std::uint64_t>(runs - first));
  }
  const Delivered delivered = compareWithTheory(tally, simulation->promise, warnings);
  Json result = Json::object({{"runs", tally.runs()},
                              {"variance", delivered.variance},
                              {"bias", delivered.bias},
                              {"coverage", tally.coverage()},
                              {"lowerMisses", tally.misses().lower},
                              {"upperMisses", tally.misses().upper},
                              {"noEstimateShare", delivered.noEstimateShare},
                              {"theoreticalVariance", simulation->promise.variance},
                              {"precisionFactor", delivered.precisionFactor},
                              {"life", std::exp(simulation->promise.logLife)},
                              {"tally", tally.numbers()}});
  if (request["show"])
    result.set("test", simulation->test(static_cast<std::uint64_t>(request["show"].number(wholeNumber(0, mostRuns)))));
  if (request["curves"].flag(false)) {
    Json curves = Json::object({{"histogram", listOf(delivered.histogram, describeBin)}});
    simulation->addCurves(curves, tally.runs());
    result.set("curves", curves);
  }
  return result;
}

const Tool simulateTool("simulate", runSimulate);

}  // namespace hasten

#include "planning/simulate.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "requests/plan.h"
#include "requests/tools.h"

namespace hasten {
namespace {

constexpr double mostRuns = 1e7;

Json histogram(const Tally& tally, double logLife, double error) {
  const Law& normal = distributionNamed("lognormal").law;
  const std::vector<double> edges = evenlySpaced(-Tally::reach, Tally::reach, Tally::bins + 1);
  Json bins = Json::list();
  for (int bin = 0; bin < Tally::bins; ++bin) {
    bins.push(Json::object({{"from", std::exp(logLife + error * edges[bin])},
                            {"to", std::exp(logLife + error * edges[bin + 1])},
                            {"share", tally.shareInBin(bin)},
                            {"theory", std::exp(normal.logProbability(edges[bin], edges[bin + 1]))}}));
  }
  return bins;
}

Json fittedLines(Simulator& simulator, const Scenario& scenario, std::uint64_t runs) {
  const std::vector<double> xi = evenlySpaced(0, 1, 11);
  Json lines = Json::list();
  for (std::uint64_t run = 0; run < runs; ++run) {
    const LifeEstimate estimate = simulator.run(run);
    if (estimate.exists()) lines.push(listOf(xi, [&](double at) { return std::exp(simulator.logLife(estimate, at)); }));
  }
  const double above = scenario.logLife() - scenario.mu(0);
  return Json::object({{"xi", xi},
                       {"stress", listOf(xi, [&](double at) { return scenario.stress.level(scenario.x(at)); })},
                       {"truth", listOf(xi, [&](double at) { return std::exp(scenario.mu(at) + above); })},
                       {"fits", lines}});
}

Json oneTest(Simulator& simulator, std::uint64_t run) {
  const LifeEstimate estimate = simulator.run(run);
  const auto describe = [](const Simulator::Row& row) {
    const bool failed = std::isfinite(row.failedBy);
    return Json::object({{"stress", row.level.stress},
                         {"threshold", row.level.threshold},
                         {"time", failed ? row.failedBy : row.lastGood},
                         {"lastGood", row.lastGood},
                         {"status", failed ? 1 : 0},
                         {"count", row.count}});
  };
  return Json::object({{"life", estimate.exists() ? std::exp(simulator.logLife(estimate, 0)) : none},
                       {"rows", listOf(simulator.rows(run), describe)}});
}

// Each margin is three standard errors of the simulation itself, so that chance alone seldom raises a warning.
void compareWithTheory(const Tally& tally, double confidence, Warnings& warnings) {
  const double estimates = tally.estimates();
  const double missing = 1 - estimates / tally.runs();
  if (missing >= 0.01) {
    warnings.push_back({"no-estimate", percent(missing) + " of the simulated tests gave no estimate at all, for want "
                                                          "of failures. Large-sample theory ignores that risk."});
  }
  if (estimates < 2) return;
  const double squaredError = tally.variance() + tally.mean() * tally.mean();
  if (squaredError > 1.1 + 3 * std::sqrt(2 / estimates)) {
    warnings.push_back({"theory-flatters", "Theory flatters this plan: the simulated estimates have " +
                                               figure(squaredError, 2) +
                                               " times the mean squared error that it promises."});
  }
  if (tally.coverage() < confidence - 0.01 - 3 * std::sqrt(confidence * (1 - confidence) / estimates)) {
    warnings.push_back({"low-coverage", "Theory flatters this plan: its " + figure(100 * confidence) +
                                            "% Wald interval held the true life in only " + percent(tally.coverage()) +
                                            " of the tests."});
  }
}

}  // namespace

Json runSimulate(const Input& request, Warnings& warnings) {
  request.allow({"tool", "plan", "runs", "seed", "firstRun", "tallies", "curves", "show"});
  const PlanOptions options = readPlan(request["plan"]);
  const double runs = request["runs"].count(1, mostRuns);
  const double first = request["firstRun"].number(wholeNumber(0, runs - 1), 0);
  const double seed = readSeed(request);
  const Plan plan = makeNestedPlan(options);
  if (runs * plan.units > 1e10) {
    tooLarge("runs", "The limit is 10,000,000,000 simulated units in all, and " + figure(runs) + " runs of " +
                         figure(plan.units) + " units pass it. Use at most " + figure(std::floor(1e10 / plan.units)) +
                         " runs.");
  }

  Simulator simulator(options, plan, static_cast<std::uint64_t>(seed));
  Tally tally;
  if (request["tallies"]) {
    for (const Input& part : request["tallies"].items(1, 10000)) {
      if (!tally.merge(part.numbers(anyNumber, 1, 1000)))
        part.reject("Must be the tally of an earlier result, unchanged.");
    }
    if (tally.runs() == 0) request["tallies"].reject("Must hold at least one run.");
  } else {
    tally = simulator.tally(static_cast<std::uint64_t>(first), static_cast<std::uint64_t>(runs - first));
  }
  compareWithTheory(tally, options.confidence, warnings);
  if (tally.estimates() < 2)
    warnings.push_back(
        {"too-few-estimates", "Fewer than two runs gave an estimate, so there is no variance to report."});

  const double error = std::sqrt(plan.variance);
  Json result = Json::object({{"runs", tally.runs()},
                              {"variance", tally.variance() * plan.variance},
                              {"bias", tally.mean() * error},
                              {"coverage", tally.coverage()},
                              {"noEstimateShare", (tally.runs() - tally.estimates()) / tally.runs()},
                              {"theoreticalVariance", plan.variance},
                              {"precisionFactor", std::pow(plan.precisionFactor, std::sqrt(tally.variance()))},
                              {"life", std::exp(options.scenario.logLife())},
                              {"tally", tally.numbers()}});
  if (request["show"])
    result.set("test",
               oneTest(simulator, static_cast<std::uint64_t>(request["show"].number(wholeNumber(0, mostRuns)))));
  if (request["curves"].flag(false)) {
    // Forty lines, or fewer of a test so large that each takes long to fit.
    const auto lines = static_cast<std::uint64_t>(std::min({40.0, tally.runs(), std::ceil(2e5 / plan.units)}));
    result.set("curves", Json::object({{"histogram", histogram(tally, options.scenario.logLife(), error)},
                                       {"lines", fittedLines(simulator, options.scenario, lines)}}));
  }
  return result;
}

}  // namespace hasten

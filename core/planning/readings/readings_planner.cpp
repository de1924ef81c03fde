#include "planning/readings/readings_planner.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "numerics/special.h"
#include "planning/allocation/allocator.h"
#include "planning/listed_levels.h"
#include "planning/readings/pull_schedule.h"
#include "planning/readings/readings_simulation.h"

namespace hasten {

ReadingsPlanner::ReadingsPlanner(const AgeingGuess& believedOfProduct, const Design& chosen, const Aim& wanted)
    : guess(believedOfProduct) {
  design = chosen;
  aim = wanted;
  if (!design.listed())
    design.levels = design.kind == DesignKind::optimal ? optimalCells(guess) : workableCells(guess, 1);
}

std::optional<Optimum> ReadingsPlanner::optimum(double units) const {
  // Where readings say nothing of a parameter, rounding can leave a trace of information, whose inverse is past this.
  constexpr double mostRealVariance = 1e20;
  const bool given = design.kind == DesignKind::given;
  if (!given && whyNoRoom(units)) return {};
  // The least loads of a workable schedule grow with the units.
  const std::vector<Level> cells = design.kind == DesignKind::workable ? workableCells(guess, units) : design.levels;
  const std::optional<Optimum> best = given ? withOwnShares(guess, cells, units) : withBestShares(guess, cells, units);
  return best && best->scaledVariance < mostRealVariance ? best : std::nullopt;
}

std::unique_ptr<Simulation> ReadingsPlanner::simulation(const Plan& plan, std::uint64_t seed) const {
  return std::make_unique<ReadingsSimulation>(*this, plan, seed);
}

// A workable schedule's least load in each cell rises by one before two more units have been added for each.
int ReadingsPlanner::ripple() const {
  return design.kind == DesignKind::workable ? 2 * static_cast<int>(design.levels.size()) : 0;
}

// The scatter takes one unit more than the parameters do. Units that are read repeatedly need fix only the two of mu.
double ReadingsPlanner::fewestUsable() const {
  return (guess.repeated() ? 2 : static_cast<double>(guess.pathParameters())) + 1;
}

// Each level is held to a rounding of its share. Without batches it may go one unit further.
void ReadingsPlanner::giveWholeUnits(Plan& plan) const {
  const double further = guess.batched() ? 0 : 1;
  loadWithin(guess, plan.levels, plan.units, [&](const Level& level) {
    const double exact = level.share * plan.units;
    return Bounds{std::max(level.least, std::floor(exact + unitRounding) - further),
                  std::min(level.capacity, std::ceil(exact - unitRounding) + (exact > unitRounding ? further : 0))};
  });
  constexpr double traceOfShare = 1e-6;
  if (!design.listed())
    std::erase_if(plan.levels, [](const Level& level) { return level.units == 0 && level.share < traceOfShare; });
}

void ReadingsPlanner::review(Plan& plan) const {
  std::set<double> ovens;
  std::set<double> times;
  double lowest = 1;
  for (const Level& level : plan.levels) {
    if (level.units == 0) continue;
    const std::span<const double> read = guess.timesOf(level);
    if (read.back() > 0) ovens.insert(level.stress[0]);
    times.insert(read.begin(), read.end());
    lowest = std::min(lowest, guess.retainedAt(level.xi, read.back()));
  }
  times.erase(0);
  if (ovens.size() < 3 || times.size() < 3) {
    plan.warnings.push_back({"cannot-check", std::string("These readings cannot check ") +
                                                 (ovens.size() < 3 ? "the stress relation, which takes three ovens"
                                                                   : "the path, which takes three pull times") +
                                                 ". A wrong model would go unseen."});
  }
  if (lowest < 0.05) {
    plan.warnings.push_back({"nothing-left",
                             "Some units are read when under 5% of the initial value is retained, where few paths "
                             "hold and little can be measured. Pull the hottest oven sooner."});
  }
  // Large-sample theory is not trusted with few units, a large variance, or a t far beyond the normal quantile. With a
  // known path the precision factor does not allow for t at all, so less is borne.
  constexpr double fewestTrusted = 15;
  constexpr double largestTrustedVariance = 0.4;
  const double mostStretch = guess.knownPath ? 1.15 : 1.3;
  const double stretch =
      studentCritical(aim.confidence, guess.degreesOfFreedom(plan.levels, plan.units)) / normalCritical(aim.confidence);
  if (stretch > mostStretch || plan.units < fewestTrusted || plan.variance > largestTrustedVariance) {
    plan.warnings.push_back({"too-small",
                             "This plan is too small for the large-sample formula: the analysis may well "
                             "give wider bounds than promised. Simulate it, or add units, pulls or time."});
  }
}

std::optional<Refusal> ReadingsPlanner::whyNoRoom(double units) const {
  const double fewest = std::max(room().lower, fewestUsable());
  if (std::max(units, fewest) > room().upper)
    return Refusal("infeasible", "units",
                   "The ovens and pulls listed hold only " + figure(room().upper) + " units in all.");
  if (units >= fewest) return {};
  return Refusal("infeasible", "units",
                 "This schedule takes at least " + figure(fewest) + " units, not " + figure(units) + ".");
}

Refusal ReadingsPlanner::whyNoPlan(double units) const {
  if (const std::optional<Refusal> crowded = whyNoRoom(units); crowded && design.kind != DesignKind::given)
    return *crowded;
  if (design.listed()) {
    return {"not-estimable", "design.cells",
            std::string("This schedule cannot estimate life in use. That takes two stresses and unaged units") +
                (guess.knownPath ? ", or a second pull."
                                 : ", and pulls at two or more times to find the path; or take the path as known.")};
  }
  return {"not-estimable", guess.repeated() ? "readings" : "guess",
          guess.repeated() && guess.readings.size() < 4
              ? "So few readings of each unit cannot find the path. Read them at more times, or take the path as known."
              : "With these guesses, the readings would show next to no change, or nothing left to measure. Check the "
                "planning values."};
}

std::string ReadingsPlanner::whyImprecise(double units, double factor) const {
  return "Even with " + figure(units) + " units the precision factor is " + figure(factor, 3) +
         (guess.batched() ? ", since more units do not average out the batches" : "") +
         ". Ask for a larger factor, or test for longer.";
}

}  // namespace hasten

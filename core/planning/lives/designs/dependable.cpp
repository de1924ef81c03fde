#include "planning/lives/designs/dependable.h"

#include <algorithm>
#include <cmath>

#include "numerics/work.h"
#include "planning/listed_levels.h"
#include "planning/lives/designs/drafts.h"
#include "planning/lives/life_simulation.h"

namespace hasten {
namespace {

// A score is the smaller the better.
using Score = std::function<double(const Draft&)>;

struct Scored {
  Draft draft;
  double score = infinity;
};

// This is a pattern search (Hooke and Jeeves 1961). It repeats any move that helps, and takes the next stride once none
// does. It stops early if it has cost `work`.
Scored descend(const Drafts& drafts, const Score& scoreOf, Scored best, std::initializer_list<double> strides,
               double work) {
  // A smaller gain than this is within the noise of a simulation, and not worth the time of the large-sample stage.
  constexpr double leastGain = 0.002;
  const Task task("units", "Plan a smaller test.");
  std::vector<Draft> tried{best.draft};
  const auto helps = [&](std::size_t move, double stride) {
    const Draft next = drafts.moved(best.draft, move, stride);
    if (task.spent() > work || std::find(tried.begin(), tried.end(), next) != tried.end()) return false;
    tried.push_back(next);
    const double score = scoreOf(next);
    if (!(score < best.score * (1 - leastGain))) return false;
    best = {next, score};
    return true;
  };
  for (const double stride : strides) {
    for (bool gained = true; gained;) {
      gained = false;
      for (std::size_t move = 0; move < drafts.moves(); ++move) {
        while (helps(move, stride)) gained = true;
      }
    }
  }
  return best;
}

// This is the root mean square of the large-sample standard error, over truths that span the doubt. The worst of them
// are capped, as the worst fifth of tests do not count.
Score largeSampleScore(const LifeGuess& guess, const Drafts& drafts) {
  constexpr std::size_t truthsInDoubt = 13;
  std::vector<LifeGuess> truths(guess.doubt.any() ? truthsInDoubt : 1, guess);
  for (std::size_t i = 0; i < truths.size(); ++i) truths[i].beOffBy(guess.doubt.missOf(0, i));
  return [truths = std::move(truths), &drafts](const Draft& draft) {
    const std::vector<Level> levels = drafts.levelsOf(draft);
    std::vector<double> variances =
        mapped(truths, [&](const LifeGuess& truth) { return truth.variance(levels).scaled(); });
    std::sort(variances.begin(), variances.end());
    const double cap = variances[variances.size() * 9 / 10];
    return std::sqrt(sumOf(variances, [&](double variance) { return std::min(variance, cap); }));
  };
}

// One quantile of a few hundred runs jumps about, so this averages the log factor over those near four in five. A run
// with no estimate wastes the whole test, so it also counts against a plan in its own right.
double scoreOf(const Delivery& delivered) {
  constexpr double hopeless = 30;  // No log factor counts for more than this.
  constexpr double costOfNoEstimate = 1.5;
  double sum = 0;
  for (int percent = 70; percent <= 90; ++percent)
    sum += std::log(std::min(std::log(delivered.factorReachedBy(percent / 100.0)), hopeless));
  return std::exp(sum / 21) * (1 + costOfNoEstimate * delivered.noEstimateShare());
}

// Every draft meets the same random numbers, so that it is judged by its merits. They are not those from which the
// plan's figures are quoted, since a search flatters its own.
Score simulatedScore(const LifePlanner& planner, const Drafts& drafts, double units) {
  constexpr std::size_t runs = 400;
  return [&planner, &drafts, units](const Draft& draft) {
    Plan plan;
    plan.levels = drafts.levelsOf(draft);
    plan.units = units;
    return scoreOf(LifeSimulation(planner, plan, ~planner.aim.seed).deliver({runs, runs, 0}));
  };
}

}  // namespace

std::optional<Optimum> dependableDesign(const LifePlanner& planner, double units) {
  constexpr double workOfFirstStage = 1e5;
  constexpr double workOfSecondStage = 6e5;
  // With more units than this, large-sample theory is as good a guide as a short simulation.
  constexpr double mostUnitsSimulated = 2000;
  if (units < planner.room().lower || units > planner.room().upper) return {};
  LifePlanner searching = planner;
  searching.aim.goal = none;
  const Drafts drafts(searching, units);
  const Score quick = largeSampleScore(planner.guess, drafts);
  Scored best;
  for (const Draft& start : drafts.starts()) {
    if (const double score = quick(start); score < best.score) best = {start, score};
  }
  if (std::isinf(best.score)) return {};
  best = descend(drafts, quick, best, {1, 0.5, 0.25, 0.12}, workOfFirstStage);
  if (!planner.hurried && units <= mostUnitsSimulated) {
    const Score simulated = simulatedScore(searching, drafts, units);
    best = descend(drafts, simulated, {best.draft, simulated(best.draft)}, {0.7, 0.35, 0.17}, workOfSecondStage);
  }
  return withOwnShares(planner.guess, drafts.levelsOf(best.draft));
}

}  // namespace hasten

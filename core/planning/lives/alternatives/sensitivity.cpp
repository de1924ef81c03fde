#include "planning/lives/alternatives/sensitivity.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "numerics/work.h"

namespace hasten {
namespace {

OtherScatter underScatter(const LifePlanner& planner, const Plan& plan, const Distribution& distribution,
                          double sigma) {
  const LifeGuess truth = planner.guess.withScatter(distribution, sigma);
  return {distribution.name, truth.sigma, regret(planner, plan, truth)};
}

// This gives the severity and the share of the mildest level used. Of two stresses, levels of equal life count as one.
Sample mildestOf(const LifeGuess& guess, const std::vector<Level>& levels) {
  constexpr double equalLife = 1e-6;
  Sample low{infinity, 0};
  for (const Level& level : levels) {
    if (level.share == 0) continue;
    const double severity = guess.severity(level);
    if (guess.stresses() > 1 && std::abs(severity - low.at) < equalLife) {
      low.value += level.share;
    } else if (severity < low.at) {
      low = {severity, level.share};
    }
  }
  return low;
}

// This keeps three digits, except near 1, where those would round the range away.
double tidy(double chance) {
  if (chance >= 0.9) return chance;
  const double scale = std::pow(10, 2 - std::floor(std::log10(std::max(chance, 1e-300))));
  return std::round(std::max(chance, 1e-300) * scale) / scale;
}

}  // namespace

Regret regret(const LifePlanner& planner, const Plan& plan, const LifeGuess& truth) {
  const DesignKind kind = planner.design.kind;
  const bool local = kind != DesignKind::robust && kind != DesignKind::given && kind != DesignKind::dependable;
  const std::optional<Optimum> best = local ? optimise(truth, planner.design, plan.units) : optimise(truth, Design{});
  const Optimum kept{plan.levels, truth.variance(plan.levels).scaled()};
  const double factor = truth.precisionFactor(kept, plan.units, planner.aim.confidence);
  if (!best) return {.precisionFactor = factor};
  const Sample low = mildestOf(truth, plan.levels);
  const Sample bestLow = mildestOf(truth, best->levels);
  return {kept.scaledVariance / best->scaledVariance, low.at == bestLow.at ? 1 : low.at / bestLow.at,
          low.value / bestLow.value, factor};
}

double precisionUnder(const LifePlanner& planner, const Plan& plan, const Miss& miss) {
  LifeGuess truth = planner.guess;
  truth.beOffBy(miss);
  return truth.precisionFactor({plan.levels, truth.variance(plan.levels).scaled()}, plan.units, planner.aim.confidence);
}

std::vector<OtherScatter> underOtherSigmas(const LifePlanner& planner, const Plan& plan) {
  const LifeGuess& guess = planner.guess;
  std::vector<OtherScatter> costs;
  for (const double factor : {0.5, 0.75, 1.0, 1.5, 2.0}) {
    if (guess.distribution->freeSigma())
      costs.push_back(underScatter(planner, plan, *guess.distribution, factor * guess.sigma));
  }
  return costs;
}

std::vector<OtherScatter> underOtherDistributions(const LifePlanner& planner, const Plan& plan) {
  const LifeGuess& guess = planner.guess;
  return mapped(distributions(), [&](const Distribution& other) {
    return underScatter(planner, plan, other, guess.sigma * std::sqrt(guess.law().variance / other.law.variance));
  });
}

std::vector<std::vector<Regret>> regretMap(const LifePlanner& planner, const Plan& plan,
                                           const std::vector<double>& pUse, const std::vector<double>& pHigh,
                                           Warnings& warnings) {
  const Task task("pUse", "Ask for fewer points of the grid at a time.");
  double possible = 0;
  for (const double atUse : pUse)
    possible += static_cast<double>(std::count_if(pHigh.begin(), pHigh.end(), [&](double p) { return p > atUse; }));
  double done = 0;
  std::vector<std::vector<Regret>> map(pUse.size(), std::vector<Regret>(pHigh.size()));
  std::size_t empty = 0;
  for (std::size_t i = 0; i < pUse.size(); ++i) {
    for (std::size_t j = 0; j < pHigh.size(); ++j) {
      Regret& cost = map[i][j];
      if (pHigh[j] > pUse[i]) {
        cost = regret(planner, plan, planner.guess.withTruth(pUse[i], pHigh[j]));
        task.reached(++done, possible);
      }
      if (!std::isfinite(cost.varianceRatio + cost.xiRatio + cost.shareRatio)) ++empty;
    }
  }
  if (empty > 0) {
    warnings.push_back({"empty-cells", whole(empty) +
                                           " cells have a null ratio: pHigh is not above pUse there, no plan meets the "
                                           "constraints, or the best low level is use stress itself."});
  }
  return map;
}

// The chance in use runs from a tenth of its guess to five times it, and the odds at the top from 3/7 to 7/3 of theirs.
ChanceRanges usualRanges(const LifeGuess& guess) {
  const double pUse = guess.pFail(0.0);
  const double pHigh = guess.pFail(1.0);
  const double middle = std::sqrt(pUse * pHigh);
  const auto scaleOdds = [&](double by) {
    return std::clamp(pHigh * by / (1 - pHigh + pHigh * by), 1e-300, 1 - 1e-12);
  };
  return {{tidy(pUse / 10), tidy(std::min(5 * pUse, pUse + 0.9 * (middle - pUse)))},
          {tidy(std::max(scaleOdds(3.0 / 7), middle)), tidy(scaleOdds(7.0 / 3))}};
}

TruthGrid truthsOver(const ChanceRanges& ranges, int side) {
  const Bounds& use = ranges.pUse;
  const std::vector<double> steps =
      side == 5 ? valuesAt({1, 5, 10, 30, 50}, [](double multiple) { return std::log(multiple) / std::log(50); })
                : evenlySpaced(0, 1, side);
  return {valuesAt(steps, [&](double step) { return use.lower * std::pow(use.upper / use.lower, step); }),
          evenlySpaced(ranges.pHigh.lower, ranges.pHigh.upper, side)};
}

}  // namespace hasten

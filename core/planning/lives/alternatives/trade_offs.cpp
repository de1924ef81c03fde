#include "planning/lives/alternatives/trade_offs.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "planning/listed_levels.h"
#include "planning/lives/designs/two_stresses.h"
#include "planning/lives/life_warnings.h"

namespace hasten {
namespace {

// A robust design's ranges describe one duration and threshold, a dependable one is slow to find, and listed levels are
// the user's own. So these keep their levels, and any other kind is optimised again.
std::optional<Optimum> replan(const LifePlanner& planner, const Plan& plan, const LifeGuess& changed) {
  const LifeGuess& before = planner.guess;
  if (!planner.design.listed() && planner.design.kind != DesignKind::robust &&
      planner.design.kind != DesignKind::dependable)
    return optimise(changed, planner.design, plan.units);
  std::vector<Level> kept = plan.levels;
  double top = -infinity;
  for (const Level& level : kept) top = std::max(top, before.severity(level));
  for (Level& level : kept) {
    level.stretch(changed.duration / before.duration);
    if (changed.degradation && changed.lowThreshold != before.lowThreshold && before.severity(level) < top)
      level.threshold = changed.lowThreshold;
  }
  return withOwnShares(changed, kept);
}

double varianceOf(const std::optional<Optimum>& optimum) { return optimum ? optimum->scaledVariance : infinity; }

}  // namespace

std::vector<Rival> rivals(const LifePlanner& planner, const Plan& plan) {
  const Design& chosen = planner.design;
  // The compromise and the 4:2:1 ratio are those of Meeker and Hahn (1985), unless the user has set others.
  const std::array<std::pair<std::string_view, Design>, 5> designs{{
      {"optimal", Design{}},
      {"compromise", chosen.kind == DesignKind::compromise ? chosen : Design{DesignKind::compromise, 0.2}},
      {"ratio", chosen.kind == DesignKind::ratio ? chosen : Design{DesignKind::ratio, 0, {4, 2, 1}}},
      {"equal-failures", {DesignKind::equalFailures}},
      {"equal-split", {DesignKind::ratio, 0, {1, 1, 1}}},
  }};
  const bool two = planner.guess.stresses() > 1;
  std::vector<Rival> found;
  LifePlanner other = planner;
  other.aim = {plan.units, 0, planner.aim.confidence};
  for (const auto& named : designs) {
    other.design = named.second;
    other.design.minFailures = chosen.minFailures;
    if (two && other.design.kind != DesignKind::optimal) continue;
    try {
      if (plan.units >= 3) found.push_back({named.first, other.plan()});
    } catch (const Refusal&) {
      continue;
    }
  }
  if (!two || plan.units < 4) return found;
  other.design = {.kind = DesignKind::given, .levels = plainSquare(planner.guess)};
  for (int i = 0; i < 4; ++i) other.design.levels[i].units = std::floor((plan.units + 3 - i) / 4);
  if (other.optimum(plan.units)) found.push_back({"square", other.plan()});
  return found;
}

Surface varianceSurface(const LifeGuess& guess) {
  Surface surface;
  surface.best = optimise(guess, Design{});
  constexpr int columns = 60;
  const StressRange& range = guess.ranges[0];
  const double step = (range.high() - range.use()) / columns;
  surface.stress = evenlySpaced(range.use() + step / 2, range.high() - step / 2, columns);
  surface.share = evenlySpaced(0.01, 0.99, 50);
  surface.ratio.resize(surface.share.size());
  std::array<Candidate, 2> pair{Candidate{},
                                guess.candidate(surface.best ? surface.best->levels.back() : guess.topAt(1))};
  for (const double stress : surface.stress) {
    pair[0] = guess.candidate(guess.levelAt(range.xiOf(stress)));
    for (std::size_t i = 0; i < surface.share.size(); ++i) {
      const std::array shares{surface.share[i], 1 - surface.share[i]};
      surface.ratio[i].push_back(PlanVariance(pair, shares, guess.target()).scaled() / varianceOf(surface.best));
    }
  }
  return surface;
}

std::vector<double> certificate(const LifeGuess& guess, const Plan& plan, const std::vector<double>& xi) {
  const PlanVariance variance = guess.variance(plan.levels);
  const auto candidates = mapped(xi, [&](double at) { return guess.candidate(guess.levelAt(at)); });
  const auto worths = [&](double tilt) {
    const Gradient ofSlope = tilt * Gradient::Unit(guess.target().size(), 1);
    return mapped(candidates, [&](const Candidate& each) { return variance.worth(each.information, ofSlope); });
  };
  const bool allAtUse = std::all_of(plan.levels.begin(), plan.levels.end(),
                                    [](const Level& level) { return level.xi[0] == 0 || level.share == 0; });
  if (!allAtUse) return worths(0);
  // A test wholly in use says nothing of the slope, so its information is singular and takes a tilt (see variance.h).
  // The sum is convex in the tilt, and is zero for any tilt that passes.
  const auto margin = [&](double tilt) {
    return -sumOf(worths(tilt), [](double worth) { return std::max(worth - 1, 0.0); });
  };
  return worths(findPeak(margin, -20 * plan.scaledVariance, 20 * plan.scaledVariance).at);
}

double varianceAtDuration(const LifePlanner& planner, const Plan& plan, double duration) {
  LifeGuess changed = planner.guess;
  changed.lastFor(duration);
  return varianceOf(replan(planner, plan, changed));
}

std::optional<Tightening> tighten(const LifePlanner& planner, const Plan& plan, double threshold) {
  // With no threshold on record, replan() treats any threshold as a change.
  LifePlanner base = planner;
  base.guess.lowThreshold = none;
  LifeGuess changed = planner.guess;
  changed.lowThreshold = changed.degradation->threshold;
  const double untightened = varianceOf(replan(base, plan, changed));
  changed.lowThreshold = threshold;
  const std::optional<Optimum> tightened = replan(base, plan, changed);
  if (!tightened || std::isinf(untightened)) return {};

  const double ratio = tightened->scaledVariance / untightened;
  const auto shortfall = [&](double logFactor) {
    LifeGuess shorter = changed;
    shorter.lastFor(changed.duration * std::exp(logFactor));
    return std::log(varianceOf(replan(base, plan, shorter)) / untightened);
  };
  const double logFactor = findRootFrom(shortfall, 0, std::copysign(0.5 * changed.sigma, ratio - 1), 20, 1e-4);
  return Tightening{threshold,
                    ratio,
                    plan.units * ratio,
                    changed.duration * std::exp(logFactor),
                    std::exp(exponentBias(changed, tightened->levels, 1 - exponentDoubt)),
                    std::exp(exponentBias(changed, tightened->levels, 1 + exponentDoubt))};
}

}  // namespace hasten

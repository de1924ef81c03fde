#include "planning/lives/alternatives/chamber_changes.h"

#include <algorithm>
#include <cmath>

#include "numerics/order.h"
#include "numerics/search.h"
#include "planning/allocation/allocator.h"
#include "planning/lives/read_points.h"

namespace hasten {
namespace {

constexpr double halfAgain = 1.5;
constexpr double ratioWorthAdvising = 0.99;
// Up to this many chambers, every change is tried. Of more, only the likeliest are, so as to keep up with typing.
constexpr std::size_t fewChambers = 6;

// This is a round figure that a controller can be set to.
double settable(double level) {
  const double step = level == 0 ? 1 : std::pow(10, std::floor(std::log10(std::abs(level))) - (level < 100 ? 1 : 2));
  return std::round(level / step) * step;
}

// These are the chambers' places in the plan, starting with the one in which a unit is worth the most.
std::vector<std::size_t> chambersByWorth(const LifeGuess& guess, const Plan& plan) {
  const PlanVariance variance = guess.variance(plan.levels);
  const auto worth =
      mapped(plan.levels, [&](const Level& level) { return variance.worth(guess.candidate(level).information); });
  return orderOf(worth.size(), [&](std::size_t a, std::size_t b) { return worth[a] > worth[b]; });
}

// Each setting moves one stress. They start from the level at which 1% fail, since a milder one tells next to nothing.
std::vector<Level> otherSettings(const LifeGuess& guess, const Level& chamber, int steps) {
  const auto excess = [&](double xi) { return guess.pFail(xi) - 0.01; };
  const double lowest = guess.stresses() > 1 || excess(0) >= 0 || excess(1) <= 0 ? 0 : findRoot(excess, 0, 1);
  std::vector<Level> settings;
  for (const double xi : evenlySpaced(lowest, 1, steps)) {
    for (std::size_t i = 0; i < guess.stresses(); ++i) {
      const StressRange& range = guess.ranges[i];
      Level& moved = settings.emplace_back(chamber);
      moved.stress[i] = std::clamp(settable(range.levelAt(xi)), range.use(), range.high());
      moved.xi = guess.xiOf(moved.stress);
    }
  }
  return settings;
}

}  // namespace

std::vector<ChamberChange> helpfulChanges(const LifePlanner& planner, const Plan& plan) {
  std::vector<ChamberChange> best;
  const auto consider = [&](std::string_view kind, std::size_t i, const Level& changed) {
    Design trial = planner.design;
    trial.levels[i] = changed;
    // Listed read points move with a longer test, and only those that the plan chose are chosen again.
    if (planner.guess.reads.count > 0) rescheduleReads(planner.guess, trial.levels[i]);
    const std::optional<Optimum> found = optimise(planner.guess, trial, plan.units);
    if (!found || found->scaledVariance > ratioWorthAdvising * plan.scaledVariance) return;
    const auto rival = std::find_if(best.begin(), best.end(), [&](const auto& each) { return each.kind == kind; });
    if (rival == best.end()) {
      best.push_back({kind, i, *found});
    } else if (found->scaledVariance < rival->split.scaledVariance) {
      *rival = {kind, i, *found};
    }
  };

  // The most valuable chambers are the likeliest to repay room and time, and the least valuable another setting.
  const std::vector<std::size_t> byWorth = chambersByWorth(planner.guess, plan);
  const std::size_t count = byWorth.size();
  const std::size_t tried = count <= fewChambers ? count : count <= 20 ? 2 : 1;
  for (std::size_t rank = 0; rank < tried; ++rank) {
    const std::size_t i = byWorth[rank];
    Level roomier = plan.levels[i];
    const bool full = roomier.share * plan.units > roomier.capacity - unitRounding;
    roomier.capacity = std::ceil(halfAgain * roomier.capacity);
    if (full) consider("room", i, roomier);
    Level longer = plan.levels[i];
    longer.stretch(halfAgain);
    consider("time", i, longer);
    const std::size_t poor = byWorth[count - 1 - rank];
    for (const Level& moved : otherSettings(planner.guess, plan.levels[poor], count <= fewChambers ? 13 : 3))
      consider("setting", poor, moved);
  }
  sortBy(best, [](const auto& a, const auto& b) { return a.split.scaledVariance < b.split.scaledVariance; });
  return best;
}

}  // namespace hasten

#include "planning/chambers.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numerics/order.h"
#include "numerics/search.h"
#include "planning/allocation/allocator.h"

namespace hasten {
namespace {

std::vector<Candidate> limitedCandidates(const Scenario& scenario, const std::vector<Level>& levels, double units) {
  std::vector<Candidate> candidates = scenario.candidates(levels);
  for (std::size_t i = 0; i < levels.size(); ++i) {
    candidates[i].least = levels[i].least / units;
    candidates[i].most = std::min(levels[i].capacity / units, 1.0);
  }
  return candidates;
}

// A chamber is either empty or has the share that it `needs`. Branch and bound; with many chambers the search stops
// early, at the best found.
std::optional<Allocation> emptyOrEnough(std::vector<Candidate> all, const std::vector<double>& needs,
                                        const Gradient& target) {
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (all[i].least > 0) all[i].least = std::max(all[i].least, needs[i]);
    if (needs[i] > all[i].most + 1e-12) all[i].most = 0;
  }
  const std::size_t patience = std::max<std::size_t>(600 / all.size(), 8);
  std::optional<Allocation> best;
  std::vector<std::vector<Candidate>> open{std::move(all)};
  for (std::size_t tried = 0; !open.empty() && tried < (best ? patience : 400); ++tried) {
    std::vector<Candidate> limits = std::move(open.back());
    open.pop_back();
    const std::optional<Allocation> found = allocate(limits, target);
    if (!found || !(found->scaledVariance < (best ? best->scaledVariance : infinity))) continue;
    std::optional<std::size_t> starved;
    for (std::size_t i = 0; i < limits.size(); ++i) {
      const double share = found->shares[i];
      if (share > 1e-9 && share < needs[i] - 1e-9 && (!starved || share > found->shares[*starved])) starved = i;
    }
    if (!starved) {
      best = found;
      continue;
    }
    open.push_back(limits);
    open.back()[*starved].most = 0;
    limits[*starved].least = needs[*starved];
    open.push_back(std::move(limits));
  }
  return best;
}

// A round figure that a controller can be set to.
double settable(double level) {
  const double step = level == 0 ? 1 : std::pow(10, std::floor(std::log10(std::abs(level))) - (level < 100 ? 1 : 2));
  return std::round(level / step) * step;
}

class ChangeSearch {
 public:
  ChangeSearch(const Scenario& scenario, const Design& design, const Optimum& split, double failureShare)
      : scenario_(scenario),
        design_(design),
        split_(split),
        failureShare_(failureShare),
        byWorth_(split.levels.size()) {
    const PlanVariance variance = scenario.variance(split.levels);
    std::vector<double> worth;
    worth.reserve(split.levels.size());
    for (const Candidate& candidate : scenario.candidates(split.levels))
      worth.push_back(variance.worth(candidate.information));
    std::iota(byWorth_.begin(), byWorth_.end(), 0);
    sortBy(byWorth_, [&](std::size_t a, std::size_t b) { return worth[a] > worth[b]; });
  }

  std::vector<ChamberChange> run() {
    // Among many chambers, only the likeliest are tried: the most valuable for room and time, the least for a setting.
    const std::size_t count = byWorth_.size();
    const std::size_t tried = count <= 6 ? count : count <= 20 ? 2 : 1;
    for (std::size_t rank = 0; rank < tried; ++rank) {
      const std::size_t i = byWorth_[rank];
      Level roomier = split_.levels[i];
      const bool full = roomier.share * design_.units > roomier.capacity - 1e-6;
      roomier.capacity = std::ceil(1.5 * roomier.capacity);
      if (full) consider("room", i, roomier);
      Level longer = split_.levels[i];
      longer.duration *= 1.5;
      consider("time", i, longer);
      trySettings(byWorth_[count - 1 - rank], count <= 6 ? 13 : 3);
    }
    sortBy(best_, [](const auto& a, const auto& b) { return a.scaledVariance < b.scaledVariance; });
    return best_;
  }

 private:
  // From the level at which 1% fail, since a cooler one tells next to nothing.
  void trySettings(std::size_t i, int steps) {
    const auto excess = [&](double xi) { return scenario_.pFail(xi) - 0.01; };
    const double lowest = scenario_.second || excess(0) >= 0 || excess(1) <= 0 ? 0 : findRoot(excess, 0, 1);
    for (const double xi : evenlySpaced(lowest, 1, steps)) {
      Level moved = split_.levels[i];
      moved.stress =
          std::clamp(settable(scenario_.stress.level(scenario_.x(xi))), scenario_.stress.use, scenario_.high);
      moved.xi = scenario_.xiOf(moved.stress);
      consider("setting", i, moved);
      if (!scenario_.second) continue;
      const SecondStress& second = *scenario_.second;
      moved = split_.levels[i];
      moved.second = std::clamp(settable(second.level(xi)), second.stress.use, second.high);
      moved.secondXi = second.xiOf(moved.second);
      consider("setting", i, moved);
    }
  }

  void consider(std::string_view kind, std::size_t i, const Level& changed) {
    Design trial = design_;
    trial.levels[i] = changed;
    const std::optional<Optimum> found = splitAmongChambers(scenario_, trial, failureShare_);
    if (!found || found->scaledVariance > 0.99 * split_.scaledVariance) return;
    const ChamberChange change{kind, i, changed, found->scaledVariance};
    const auto rival = std::find_if(best_.begin(), best_.end(), [&](const auto& each) { return each.kind == kind; });
    if (rival == best_.end()) {
      best_.push_back(change);
    } else if (change.scaledVariance < rival->scaledVariance) {
      *rival = change;
    }
  }

  const Scenario& scenario_;
  const Design& design_;
  const Optimum& split_;
  double failureShare_;
  std::vector<std::size_t> byWorth_;
  std::vector<ChamberChange> best_;
};

}  // namespace

std::optional<Optimum> splitAmongChambers(const Scenario& scenario, const Design& design, double failureShare) {
  std::vector<double> needs;
  needs.reserve(design.levels.size());
  for (const Level& level : design.levels) needs.push_back(failureShare > 0 ? failureShare / scenario.pFail(level) : 0);
  const std::optional<Allocation> best =
      emptyOrEnough(limitedCandidates(scenario, design.levels, design.units), needs, scenario.target());
  if (!best) return {};
  Optimum split{design.levels, best->scaledVariance};
  for (std::size_t i = 0; i < needs.size(); ++i) split.levels[i].share = best->shares[i];
  return split;
}

void loadChambers(const Scenario& scenario, std::vector<Level>& levels, double units, double minFailures) {
  std::vector<Candidate> candidates = limitedCandidates(scenario, levels, units);
  std::vector<double> needs(levels.size());
  for (std::size_t i = 0; i < levels.size() && minFailures > 0; ++i) {
    if (levels[i].share > 1e-9) {
      needs[i] = std::max(minFailures / scenario.pFail(levels[i]), levels[i].least);
    } else {
      candidates[i].most = 0;
    }
  }
  // If the needs cannot all be rounded up, some level falls short, and the plan says so.
  double spare = units;
  for (const double need : needs) spare -= std::ceil(need - 1e-9);
  for (std::size_t i = 0; i < levels.size() && minFailures > 0; ++i)
    candidates[i].least = (spare >= 0 ? std::ceil(needs[i] - 1e-9) : std::floor(needs[i] + 1e-9)) / units;
  const std::vector<double> whole = unitsWithinLimits(candidates, scenario.target(), sharesOf(levels), units);
  for (std::size_t i = 0; i < levels.size(); ++i) levels[i].units = whole[i];
}

std::vector<ChamberChange> helpfulChanges(const Scenario& scenario, const Design& design, const Optimum& split,
                                          double failureShare) {
  return ChangeSearch(scenario, design, split, failureShare).run();
}

}  // namespace hasten

#include "planning/readings/pull_schedule.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "numerics/order.h"
#include "numerics/search.h"
#include "planning/allocation/allocator.h"

namespace hasten {
namespace {

std::vector<Level> workableFrom(const AgeingGuess& guess, double low, double units) {
  constexpr double farPastFailure = 0.4;  // This is a part of what is retained at failure.
  constexpr int mostHalvings = 30;
  constexpr double ovenSettings = 20;
  constexpr double partSpread = 0.6;  // This part of the units goes to all cells alike.
  std::vector<Level> cells;
  if (!guess.repeated()) cells.emplace_back();
  for (const double place : {low, (low + 1) / 2, 1.0}) {
    const PerStress stress{guess.ranges[0].settingAt(place, ovenSettings)};
    const PerStress xi = guess.xiOf(stress);
    // An oven that would go far past failure stops sooner. Halving keeps its pulls on the others' dates.
    double end = guess.duration;
    for (int halving = 0; halving < mostHalvings && guess.retainedAt(xi, end) < farPastFailure * guess.retained;
         ++halving)
      end /= 2;
    const std::vector<double> pulls =
        guess.repeated() ? std::vector{end} : guess.timetable.keep({end / 8, end / 4, end / 2, end}, guess.duration);
    for (const double time : pulls) cells.push_back({stress, xi, time});
  }
  for (Level& cell : cells)
    cell.least = std::max(std::floor(partSpread * units / static_cast<double>(cells.size())), 1.0);
  return cells;
}

// This finds the optimum by adding cells where a unit is worth the most, which the equivalence theorem says is the way
// down (Fedorov 1972). A
// trace of every cell of a grid keeps the information regular meanwhile.
class CellSearch {
 public:
  explicit CellSearch(AgeingGuess guess)
      : guess_(std::move(guess)), trace_{InformationMatrix(guess_.target().size()), shareOfTrace, shareOfTrace} {
    guess_.batchSigma = 0;
    guess_.duration = guess_.timetable.lastBy(guess_.duration);
    if (!guess_.repeated()) grid_.push_back({0, 0});
    for (const double xi : evenlySpaced(0, 1, 11)) {
      for (const double reach : {1.0, 0.8, 0.6, 0.45, 0.3, 0.15}) {
        if (!guess_.repeated() || reach == 1) grid_.push_back({xi, reach});
      }
    }
    for (const Spot& spot : grid_) trace_.information.add(1 / static_cast<double>(grid_.size()), informationAt(spot));
  }

  std::vector<Level> run() {
    spots_ = grid_;
    for (int round = 0; round < mostRounds; ++round) {
      if (!share()) return {};
      const PlanVariance variance = current();
      const auto worth = [&](const Spot& spot) { return variance.worth(informationAt(spot)); };
      std::vector<Spot> starts = merged(sameStart);
      starts.push_back(*std::max_element(grid_.begin(), grid_.end(),
                                         [&](const Spot& a, const Spot& b) { return worth(a) < worth(b); }));
      double highest = 0;
      for (Spot spot : starts) {
        highest = std::max(highest, climb(spot, worth));
        spots_.push_back(spot);
      }
      if (highest < 1 + tolerance) break;
    }
    if (!share()) return {};
    // Many schedules can tie. One with unaged units and a single pull is the simplest, so it is preferred.
    const double least = current().scaled();
    const std::vector<Spot> found = merged(sameCell);
    for (Spot& spot : spots_) spot.reach = spot.reach > 0 ? 1 : 0;
    spots_ = merged(sameCell);
    if (!guess_.repeated()) spots_.push_back({0, 0});
    const bool simple = share() && current().scaled() < least * (1 + 2 * tolerance);
    return mapped(simple ? merged(sameCell) : found, [&](const Spot& spot) { return cellAt(spot); });
  }

 private:
  static constexpr double shareOfTrace = 1e-6;
  static constexpr int mostRounds = 14;
  static constexpr double tolerance = 1e-5;  // A gain or a share below this is not worth having.
  // Spots closer than these are one start for a climb, and one cell for the lab.
  static constexpr double sameStart = 0.01;
  static constexpr double sameCell = 0.04;

  // `reach` is the cube root of the share of the time that the oven can usefully run, and 0 for unaged units.
  struct Spot {
    double xi;
    double reach;
    double share = 0;
  };

  [[nodiscard]] Level cellAt(const Spot& spot) const {
    if (spot.reach == 0) return {};
    // A straight path ends in a corner, which is kept clear of. Any other can run until next to nothing is left.
    const double end = std::min(guess_.duration, guess_.timeTo({spot.xi}, guess_.path->order == 0 ? 0.02 : 1e-9));
    return {
        guess_.stressAt({spot.xi}), {spot.xi}, std::max(end * std::pow(spot.reach, 3), guess_.timetable.firstAfter(0))};
  }
  [[nodiscard]] InformationMatrix informationAt(const Spot& spot) const {
    return guess_.candidate(cellAt(spot)).information;
  }

  [[nodiscard]] std::vector<Candidate> candidates() const {
    std::vector<Candidate> list{trace_};
    for (const Spot& spot : spots_) list.push_back({informationAt(spot)});
    return list;
  }

  [[nodiscard]] PlanVariance current() const {
    std::vector<double> shares{trace_.least};
    for (const Spot& spot : spots_) shares.push_back(spot.share);
    return {candidates(), shares, guess_.target()};
  }

  bool share() {
    const std::optional<Allocation> best = allocate(candidates(), guess_.target());
    if (!best || !std::isfinite(best->scaledVariance)) return false;
    for (std::size_t i = 0; i < spots_.size(); ++i) spots_[i].share = best->shares[i + 1];
    std::erase_if(spots_, [](const Spot& spot) { return spot.share < tolerance; });
    return true;
  }

  // This moves a spot uphill by ever shorter steps, the last of which is a thousandth of the first.
  template <class Worth>
  double climb(Spot& spot, const Worth& worth) const {
    double height = worth(spot);
    for (int halving = 0; halving < 11 && spot.reach > 0; ++halving) {
      const double step = std::ldexp(0.05, -halving);
      for (const auto& move : {std::pair{step, 0.0}, {-step, 0.0}, {0.0, step}, {0.0, -step}}) {
        const Spot next{std::clamp(spot.xi + move.first, 0.0, 1.0), std::clamp(spot.reach + move.second, 0.05, 1.0)};
        if (guess_.repeated() && move.first == 0) continue;
        const double found = worth(next);
        if (found > height) std::tie(spot, height) = std::pair{next, found};
      }
    }
    return height;
  }

  // Neighbours become one, at their mean.
  [[nodiscard]] std::vector<Spot> merged(double within) const {
    std::vector<Spot> kept;
    for (const Spot& spot : spots_) {
      const auto near = std::find_if(kept.begin(), kept.end(), [&](const Spot& other) {
        return std::hypot(other.xi - spot.xi, other.reach - spot.reach) < within;
      });
      if (near == kept.end()) {
        kept.push_back(spot);
        continue;
      }
      const double part = spot.share / (near->share + spot.share);
      *near = {std::lerp(near->xi, spot.xi, part), std::lerp(near->reach, spot.reach, part), near->share + spot.share};
    }
    return kept;
  }

  AgeingGuess guess_;
  Candidate trace_;
  std::vector<Spot> grid_;
  std::vector<Spot> spots_;
};

// This counts how many of the path's parameters the cells can tell apart, with one unit in each.
int pathRank(const AgeingGuess& guess, std::vector<Level> cells) {
  constexpr double leftByRounding = 1e-12;
  for (Level& cell : cells) cell.share = 1;
  const InformationMatrix total = guess.variance(cells).information();
  int rank = 0;
  for (Eigen::Index i = 0; i < guess.pathParameters(); ++i)
    rank += total.weight(i) > leftByRounding * total.weight(0) ? 1 : 0;
  return rank;
}

}  // namespace

std::vector<Level> workableCells(const AgeingGuess& guess, double units) {
  Optimum best{workableFrom(guess, 0.5, units)};
  // Rough shares, heavier in the coolest oven and at the last pull, are enough to rank the settings.
  for (const double low : evenlySpaced(0.1, 0.8, 15)) {
    std::vector<Level> cells = workableFrom(guess, low, units);
    for (Level& cell : cells)
      cell.share =
          (cell.xi[0] < low + 0.05 ? 2 : 1) * (cell.duration == guess.timetable.lastBy(guess.duration) ? 3 : 1);
    const double total = sumOf(cells, &Level::share);
    const double variance = guess.variance(cells, units / total).scaled() * total;
    if (variance < best.scaledVariance) best = {cells, variance};
  }
  return best.levels;
}

std::vector<Level> optimalCells(const AgeingGuess& guess) {
  constexpr double usualUnits = 100;  // With batches, the spare cells depend a little on the units.
  const auto alike = [](const Level& a, const Level& b) { return a.duration == b.duration && a.xi == b.xi; };
  std::vector<Level> cells;
  for (Level cell : CellSearch(guess).run()) {
    if (cell.duration > 0 && !guess.repeated())
      cell.duration = guess.timetable.keep({cell.duration}, guess.duration).front();
    if (std::none_of(cells.begin(), cells.end(), [&](const Level& other) { return alike(cell, other); }))
      cells.push_back(cell);
  }
  std::vector<Level> spare = workableCells(guess, usualUnits);
  std::reverse(spare.begin(), spare.end());
  for (Level cell : spare) {
    if (std::any_of(cells.begin(), cells.end(), [&](const Level& other) { return alike(cell, other); })) continue;
    // Batches reward more cells. And an optimum too sparse for the analysis to fit its path gets one unit where it
    // must.
    std::vector<Level> more = cells;
    more.push_back(cell);
    const bool needed = pathRank(guess, more) > pathRank(guess, cells);
    cell.least = needed ? 1 : 0;
    if (needed || guess.batched()) cells.push_back(cell);
  }
  sortBy(cells, [](const Level& a, const Level& b) {
    return std::tuple{a.duration > 0, a.xi, a.duration} < std::tuple{b.duration > 0, b.xi, b.duration};
  });
  return cells;
}

}  // namespace hasten

#include "planning/pull_schedule.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "numerics/order.h"
#include "numerics/search.h"
#include "planning/allocation/allocator.h"

namespace hasten {
namespace {

std::vector<double> sharesOfCells(const std::vector<PullCell>& cells) {
  std::vector<double> shares;
  shares.reserve(cells.size());
  for (const PullCell& cell : cells) shares.push_back(cell.share);
  return shares;
}

// Each cell's information from one more unit. With batches, a last candidate holds the part that does not depend on the
// units, and takes half of the shares, so that the allocator need know nothing of it.
std::vector<Candidate> linearised(const AgeingGuess& guess, const std::vector<PullCell>& cells, double units) {
  const double part = guess.batchSigma > 0 ? 0.5 : 1;
  std::vector<Candidate> candidates;
  Candidate fixed{InformationMatrix(guess.target().size()), part, part};
  for (const PullCell& cell : cells) {
    const AgeingGuess::Tangent tangent = guess.tangent(cell, cell.share * units);
    candidates.push_back({tangent.perUnit, part * cell.least / units, part * std::min(cell.capacity / units, 1.0)});
    fixed.information.add(1 / units, tangent.fixed);
  }
  if (part < 1) candidates.push_back(fixed);
  return candidates;
}

// Each cell gets its least, and the same part of its further room.
void spreadEvenly(std::vector<PullCell>& cells, double units) {
  double spare = units;
  double room = 0;
  for (const PullCell& cell : cells) {
    spare -= cell.least;
    room += std::min(cell.capacity, units) - cell.least;
  }
  for (PullCell& cell : cells)
    cell.share = (cell.least + (room > 0 ? spare / room : 0) * (std::min(cell.capacity, units) - cell.least)) / units;
}

// A round level, in steps of about a twentieth of the range.
double ovenSetting(const AgeingGuess& guess, double xi) {
  const double level = guess.levelAt(xi);
  const double step = std::pow(10, std::floor(std::log10((guess.high - guess.stress.use) / 20)));
  return xi == 1 ? level : std::clamp(std::round(level / step) * step, guess.stress.use, guess.high);
}

std::vector<PullCell> workableFrom(const AgeingGuess& guess, double low, double units) {
  std::vector<PullCell> cells;
  if (!guess.repeated()) cells.emplace_back();
  for (const double place : {low, (low + 1) / 2, 1.0}) {
    const double level = ovenSetting(guess, place);
    const double xi = guess.xiOf(level);
    // An oven that would go far past failure stops sooner. Halving keeps its pulls on the others' dates.
    double end = guess.duration;
    for (int halving = 0; halving < 30 && guess.retainedAt(xi, end) < 0.4 * guess.retained; ++halving) end /= 2;
    for (const double part : {0.125, 0.25, 0.5, 1.0}) {
      if (!guess.repeated() || part == 1) cells.push_back({level, xi, part * end});
    }
  }
  for (PullCell& cell : cells) cell.least = std::max(std::floor(0.6 * units / static_cast<double>(cells.size())), 1.0);
  return cells;
}

// The optimum, by adding cells where a unit is worth the most, which the equivalence theorem says is the way down. A
// trace of every cell of a grid keeps the information regular meanwhile.
class CellSearch {
 public:
  explicit CellSearch(AgeingGuess guess)
      : guess_(std::move(guess)), trace_{InformationMatrix(guess_.target().size()), 1e-6, 1e-6} {
    guess_.batchSigma = 0;
    if (!guess_.repeated()) grid_.push_back({0, 0});
    for (const double xi : evenlySpaced(0, 1, 11)) {
      for (const double reach : {1.0, 0.8, 0.6, 0.45, 0.3, 0.15}) {
        if (!guess_.repeated() || reach == 1) grid_.push_back({xi, reach});
      }
    }
    for (const Spot& spot : grid_) trace_.information.add(1 / static_cast<double>(grid_.size()), informationAt(spot));
  }

  std::vector<PullCell> run() {
    spots_ = grid_;
    for (int round = 0; round < 14; ++round) {
      if (!share()) return {};
      const PlanVariance variance = current();
      const auto worth = [&](const Spot& spot) { return variance.worth(informationAt(spot)); };
      std::vector<Spot> starts = merged(0.01);
      starts.push_back(*std::max_element(grid_.begin(), grid_.end(),
                                         [&](const Spot& a, const Spot& b) { return worth(a) < worth(b); }));
      double highest = 0;
      for (Spot spot : starts) {
        highest = std::max(highest, climb(spot, worth));
        spots_.push_back(spot);
      }
      if (highest < 1 + 1e-5) break;
    }
    if (!share()) return {};
    // Many schedules can tie. One with unaged units and a single pull is the simplest, so it is preferred.
    const double least = current().scaled();
    const std::vector<Spot> found = merged(0.04);
    for (Spot& spot : spots_) spot.reach = spot.reach > 0 ? 1 : 0;
    spots_ = merged(0.04);
    if (!guess_.repeated()) spots_.push_back({0, 0});
    const bool simple = share() && current().scaled() < least * (1 + 2e-5);
    std::vector<PullCell> cells;
    for (const Spot& spot : simple ? merged(0.04) : found) cells.push_back(cellAt(spot));
    return cells;
  }

 private:
  // `reach` is the cube root of the share of the time that the oven can usefully run, and 0 for unaged units.
  struct Spot {
    double xi;
    double reach;
    double share = 0;
  };

  [[nodiscard]] PullCell cellAt(const Spot& spot) const {
    if (spot.reach == 0) return {};
    const double end = std::min(guess_.duration, guess_.timeTo(spot.xi, guess_.order < 0.5 ? 0.02 : 1e-9));
    return {guess_.levelAt(spot.xi), spot.xi, end * std::pow(spot.reach, 3)};
  }
  [[nodiscard]] InformationMatrix informationAt(const Spot& spot) const { return guess_.information(cellAt(spot)); }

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
    std::erase_if(spots_, [](const Spot& spot) { return spot.share < 1e-5; });
    return true;
  }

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

// Of the path's parameters, how many the cells can tell apart.
int pathRank(const AgeingGuess& guess, const std::vector<PullCell>& cells) {
  InformationMatrix total(guess.target().size());
  for (const PullCell& cell : cells) total.add(1, guess.information(cell));
  int rank = 0;
  for (Eigen::Index i = 0; i < guess.pathParameters(); ++i) rank += total.weight(i) > 1e-12 * total.weight(0) ? 1 : 0;
  return rank;
}

}  // namespace

double varianceOfCells(const AgeingGuess& guess, const std::vector<PullCell>& cells, double units) {
  Candidate total{InformationMatrix(guess.target().size())};
  for (const PullCell& cell : cells) total.information.add(1, guess.information(cell, cell.share * units));
  return PlanVariance({&total, 1}, std::array{1.0}, guess.target()).scaled();
}

// With batches the variance is still convex, and is lowered by steps towards the best shares for its tangent.
std::optional<PullSchedule> shareAmongCells(const AgeingGuess& guess, std::vector<PullCell> cells, double units) {
  const bool batched = guess.batchSigma > 0;
  for (PullCell& cell : cells) cell.share = std::max(1 / static_cast<double>(cells.size()), batched ? 2 / units : 0);
  double variance = infinity;
  for (int round = 0; round < (!batched ? 1 : cells.size() > 30 ? 4 : 8); ++round) {
    const std::optional<Allocation> best = allocate(linearised(guess, cells, units), guess.target());
    if (!best) return {};
    const double before = variance;
    const std::vector<PullCell> from = cells;
    for (int halving = 0; halving < (round == 0 ? 1 : 6); ++halving) {
      std::vector<PullCell> trial = from;
      for (std::size_t i = 0; i < trial.size(); ++i)
        trial[i].share = std::lerp(from[i].share, best->shares[i] * (batched ? 2 : 1), std::ldexp(1, -halving));
      const double found = varianceOfCells(guess, trial, units);
      if (round == 0 || found < variance) std::tie(cells, variance) = std::pair{trial, found};
    }
    if (batched && round == 0 && std::isinf(variance)) {
      // The tangent's fixed part can stand in for cells that the step then empties. Some units in each cannot fail.
      spreadEvenly(cells, units);
      variance = varianceOfCells(guess, cells, units);
      continue;
    }
    if (!(variance < before * (1 - 1e-4))) break;
  }
  return PullSchedule{cells, variance};
}

std::vector<PullCell> workableCells(const AgeingGuess& guess, double units) {
  PullSchedule best{workableFrom(guess, 0.5, units)};
  // Rough shares, heavier in the coolest oven and at the last pull, are enough to rank the settings.
  for (const double low : evenlySpaced(0.1, 0.8, 15)) {
    std::vector<PullCell> cells = workableFrom(guess, low, units);
    for (PullCell& cell : cells) cell.share = (cell.xi < low + 0.05 ? 2 : 1) * (cell.time == guess.duration ? 3 : 1);
    double total = 0;
    for (const PullCell& cell : cells) total += cell.share;
    const double variance = varianceOfCells(guess, cells, units / total);
    if (variance < best.variance) best = {cells, variance};
  }
  return best.cells;
}

std::vector<PullCell> optimalCells(const AgeingGuess& guess, double units) {
  std::vector<PullCell> cells = CellSearch(guess).run();
  const auto alike = [](const PullCell& a, const PullCell& b) { return a.time == b.time && a.xi == b.xi; };
  std::vector<PullCell> spare = workableCells(guess, units);
  std::reverse(spare.begin(), spare.end());
  for (PullCell cell : spare) {
    if (std::any_of(cells.begin(), cells.end(), [&](const PullCell& other) { return alike(cell, other); })) continue;
    // Batches reward more cells. And an optimum too sparse for the analysis to fit its path gets one unit where it
    // must.
    std::vector<PullCell> more = cells;
    more.push_back(cell);
    const bool needed = pathRank(guess, more) > pathRank(guess, cells);
    cell.least = needed ? 1 : 0;
    if (needed || guess.batchSigma > 0) cells.push_back(cell);
  }
  sortBy(cells, [](const PullCell& a, const PullCell& b) {
    return std::tuple{a.time > 0, a.xi, a.time} < std::tuple{b.time > 0, b.xi, b.time};
  });
  return cells;
}

void giveWholeUnits(const AgeingGuess& guess, std::vector<PullCell>& cells, double units) {
  std::vector<Candidate> candidates;
  for (const PullCell& cell : cells) {
    // Each is held to a rounding of its share, within which information is near enough in proportion to the units.
    const double exact = cell.share * units;
    const double counted = std::max(exact, 2.0);
    Candidate& candidate = candidates.emplace_back(Candidate{InformationMatrix(guess.target().size())});
    candidate.information.add(1 / counted, guess.information(cell, counted));
    const double slack = guess.batchSigma > 0 ? 0 : 1;
    candidate.least = std::max(cell.least, std::floor(exact + 1e-6) - slack) / units;
    candidate.most = std::min(cell.capacity, std::ceil(exact - 1e-6) + (exact > 1e-6 ? slack : 0)) / units;
  }
  const std::vector<double> whole = unitsWithinLimits(candidates, guess.target(), sharesOfCells(cells), units);
  for (std::size_t i = 0; i < cells.size(); ++i) cells[i].units = whole[i];
}

}  // namespace hasten

#include "planning/lives/designs/drafts.h"

#include <algorithm>
#include <cmath>

#include "numerics/order.h"
#include "numerics/search.h"
#include "planning/allocation/allocator.h"
#include "planning/listed_levels.h"
#include "planning/lives/designs/dependable.h"
#include "planning/lives/designs/two_stresses.h"
#include "planning/lives/read_points.h"

namespace hasten {
namespace {

constexpr double leastShare = 0.1;
// The low and top levels stay this far apart in xi, so that three ovens can be told apart.
constexpr double leastGap = 0.1;
constexpr double settingsInRange = 30;

// This multiplies the odds of a share by exp(turn).
double turned(double share, double turn) { return 1 / (1 + (1 / share - 1) * std::exp(-turn)); }

// A miss that is even between ±m has the variance m²/3.
double doubtOfMu(const LifeGuess& guess, const PerStress& xi) {
  const Doubt& doubt = guess.doubt;
  return std::hypot(std::log(doubt.life), guess.muAddedBy({0, {doubt.slopes[0], 0}}, xi),
                    guess.muAddedBy({0, {0, doubt.slopes[1]}}, xi)) /
         std::sqrt(3.0);
}

}  // namespace

Drafts::Drafts(const LifePlanner& planner, double units)
    : guess_(planner.guess),
      design_(planner.design),
      units_(units),
      usualLeast_(std::ceil(leastShare * units - unitRounding)) {
  if (!listed()) dials_ = {Draft::low, Draft::top};
  if (guess_.reads.best) dials_.push_back(Draft::lastRead);
  if (guess_.reads.best && guess_.reads.count > 1)
    dials_.insert(dials_.end(), {Draft::firstReadAtLow, Draft::firstReadAtTop});

  // Of many chambers, units move only among the few in which they are worth the most, and those that are loaded.
  constexpr std::size_t mostMoving = 6;
  std::vector<std::size_t> moving{0, 1, 2};
  if (listed()) {
    split_ = firstSplit();
    if (split_.empty()) {
      usualLeast_ = 1;
      split_ = firstSplit();
    }
    if (split_.empty()) return;
    const std::vector<Level> levels = levelsOf({{}, split_});
    const PlanVariance variance = guess_.variance(levels);
    const auto claims = mapped(levels, [&](const Level& level) {
      return std::pair(level.units > level.least, variance.worth(guess_.candidate(level).information));
    });
    moving = orderOf(claims.size(), [&](std::size_t a, std::size_t b) { return claims[a] > claims[b]; });
    moving.resize(std::min(moving.size(), mostMoving));
  }
  for (std::size_t i = 0; i < moving.size(); ++i) {
    for (std::size_t j = moving.size() - 1; j > i; --j) pairs_.emplace_back(moving[i], moving[j]);
  }
}

double Drafts::leastLoad(std::size_t level) const {
  if (!listed()) return usualLeast_;
  const Level& chamber = design_.levels[level];
  // Chambers that must be loaded may leave too little for a tenth.
  const double spare = units_ - sumOf(design_.levels, &Level::least);
  return std::max(std::min({usualLeast_, chamber.capacity, chamber.least + std::floor(spare / fewestDependableLevels)}),
                  chamber.least);
}

// Two chambers at one stress are one level.
bool Drafts::usesEnoughLevels(const std::vector<double>& units) const {
  const auto distinct = [&](const auto& counts) {
    std::vector<PerStress> seen;
    for (std::size_t i = 0; i < units.size() && seen.size() < fewestDependableLevels; ++i) {
      const PerStress xi = listed() ? design_.levels[i].xi : PerStress{static_cast<double>(i)};
      if (counts(i) && std::find(seen.begin(), seen.end(), xi) == seen.end()) seen.push_back(xi);
    }
    return seen.size();
  };
  return distinct([&](std::size_t i) { return units[i] > 0; }) >=
         distinct([&](std::size_t i) { return leastLoad(i) > 0; });
}

// This is the large-sample split in which each chamber is empty or has its least load. While that uses too few levels,
// the chamber that costs least is made to take part.
std::vector<double> Drafts::firstSplit() const {
  std::vector<Level> levels = levelsOf({{}, std::vector<double>(design_.levels.size())});
  std::vector<double> needs;
  for (std::size_t i = 0; i < levels.size(); ++i) needs.push_back(leastLoad(i) / units_);
  std::optional<Optimum> best = withBestShares(guess_, levels, units_, needs);
  const auto loads = [&] {
    return mapped(best->levels, [&](const Level& level) { return std::round(level.share * units_); });
  };
  while (best && !usesEnoughLevels(loads())) {
    const std::vector<double> loaded = loads();
    for (std::size_t i = 0; i < levels.size(); ++i) levels[i].least = loaded[i] > 0 ? leastLoad(i) : levels[i].least;
    std::optional<Optimum> wider;
    for (std::size_t i = 0; i < levels.size(); ++i) {
      const auto repeats = [&](const Level& other) { return other.least > 0 && other.xi == levels[i].xi; };
      if (leastLoad(i) == 0 || std::any_of(levels.begin(), levels.end(), repeats)) continue;
      std::vector<Level> trial = levels;
      trial[i].least = leastLoad(i);
      const std::optional<Optimum> found = withBestShares(guess_, trial, units_, needs);
      if (found && (!wider || found->scaledVariance < wider->scaledVariance)) wider = found;
    }
    if (!wider) break;
    best = wider;
    levels = best->levels;
  }
  if (!best) return {};
  loadWithin(guess_, best->levels, units_, [&](const Level& level) {
    const auto i = static_cast<std::size_t>(&level - best->levels.data());
    return level.share > roundingSlack ? Bounds{leastLoad(i), level.capacity} : Bounds{0, 0};
  });
  return sumOf(best->levels, &Level::units) == units_ ? mapped(best->levels, &Level::units) : std::vector<double>{};
}

std::vector<Draft> Drafts::starts() const {
  if (listed()) return split_.empty() ? std::vector<Draft>{} : std::vector<Draft>{{{}, split_}};
  if (units_ < fewestDependableLevels) return {};
  // With two stresses the first two levels are both low ones.
  const double second = std::max(leastLoad(1), guess_.stresses() > 1 ? std::floor(units_ / 3) : 0);
  const double third = std::max(leastLoad(2), std::floor(0.3 * units_));
  constexpr int gridSteps = 10;
  std::vector<Draft> grid;
  // Only with read points can the best top be far below the highest.
  for (int top = gridSteps; top >= (guess_.reads.any() ? 1 : gridSteps); --top) {
    for (int low = 0; low < top; ++low)
      grid.push_back({{1.0 * low / gridSteps, 1.0 * top / gridSteps}, {units_ - second - third, second, third}});
  }
  return grid;
}

void Drafts::carry(Draft& draft, std::size_t from, std::size_t to, double count) const {
  std::vector<double> units = draft.units;
  const double room = (listed() ? design_.levels[to].capacity : units_) - units[to];
  const double spare = units[from] - leastLoad(from);
  const double needed = leastLoad(to) - units[to];
  // A level that has nothing to spare can only be emptied.
  count = spare > 0 ? std::min({std::max(count, needed), spare, room}) : units[from];
  if (count > room || count < needed || (spare <= 0 && listed() && design_.levels[from].least > 0)) return;
  units[from] -= count;
  units[to] += count;
  if (usesEnoughLevels(units)) draft.units = std::move(units);
}

Draft Drafts::moved(Draft draft, std::size_t move, double stride) const {
  const bool back = move % 2 == 1;
  if (move / 2 >= dials_.size()) {
    const auto [one, other] = pairs_[move / 2 - dials_.size()];
    carry(draft, back ? other : one, back ? one : other, std::ceil(0.16 * stride * units_));
    return draft;
  }
  const Draft::Dial dial = dials_[move / 2];
  auto& dials = draft.dials;
  // A level moves by no more than changes life by twice its scatter, with the doubt.
  const double scatter = std::hypot(guess_.sigma, doubtOfMu(guess_, {0.5, 0.5}));
  const double ofXi = std::min(0.12, 2 * scatter / (guess_.mu(0) - guess_.mu(1)));
  const double turn = (back ? -stride : stride) * (dial == Draft::low || dial == Draft::top ? ofXi : 1.6);
  const Bounds range = dial == Draft::low   ? Bounds{0, dials[Draft::top] - leastGap}
                       : dial == Draft::top ? Bounds{dials[Draft::low] + leastGap, 1}
                                            : Bounds{-4, 4};
  dials[dial] = std::min(std::max(dials[dial] + turn, range.lower), std::max(range.upper, range.lower));
  dials[Draft::top] = std::min(dials[Draft::top], 1.0);
  return draft;
}

std::vector<Level> Drafts::placed(const Draft& draft) const {
  const double low = draft.dials[Draft::low];
  const double top = draft.dials[Draft::top];
  // Two stresses need their low levels apart, which in use itself they are not.
  const std::vector<PerStress> places = guess_.stresses() > 1
                                            ? mapped(splitAt(guess_, std::max(low, leastGap / 2), top), &Level::xi)
                                            : std::vector<PerStress>{{low}, {(low + top) / 2}, {top}};
  std::vector<Level> levels;
  for (const PerStress& xi : places) {
    PerStress stress{none, none};
    for (std::size_t i = 0; i < guess_.stresses(); ++i) stress[i] = guess_.ranges[i].settingAt(xi[i], settingsInRange);
    levels.push_back(guess_.levelAt(guess_.xiOf(stress), &xi == &places.back()));
    levels.back().stress = stress;
  }
  return levels;
}

std::vector<Level> Drafts::levelsOf(const Draft& draft) const {
  std::vector<Level> levels = listed() ? design_.levels : placed(draft);
  const std::vector<double> severities = mapped(levels, [&](const Level& level) { return guess_.severity(level); });
  const auto [mildest, harshest] = std::minmax_element(severities.begin(), severities.end());
  for (std::size_t i = 0; i < levels.size(); ++i) {
    Level& level = levels[i];
    level.units = draft.units[i];
    level.share = level.units / units_;
    if (!guess_.reads.best || std::isnan(level.limit)) continue;
    const double up = *harshest > *mildest ? (severities[i] - *mildest) / (*harshest - *mildest) : 0;
    const double early = std::lerp(draft.dials[Draft::firstReadAtLow], draft.dials[Draft::firstReadAtTop], up);
    const ReadSpread usual = usualSpread(guess_);
    spreadReads(guess_,
                {widenedByError(guess_.law(), usual.sigma, doubtOfMu(guess_, level.xi)),
                 turned(usual.last, draft.dials[Draft::lastRead]), turned(usual.first, early)},
                level);
    roundReads(guess_, level);
  }
  return levels;
}

}  // namespace hasten

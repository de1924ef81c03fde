#include "planning/listed_levels.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "planning/allocation/allocator.h"

namespace hasten {
namespace {

// The allocator needs information in proportion to the units. With batches, a last candidate therefore holds the part
// that is fixed, and always has this share. The levels' own shares are scaled down to fit beside it.
constexpr double shareOfFixedPart = 0.5;

std::vector<Candidate> limitedCandidates(const Guess& guess, const std::vector<Level>& levels, double units) {
  const double part = guess.batched() ? 1 - shareOfFixedPart : 1;
  std::vector<Candidate> candidates;
  candidates.reserve(levels.size() + 1);
  Candidate fixed{InformationMatrix(guess.target().size()), shareOfFixedPart, shareOfFixedPart};
  for (const Level& level : levels) {
    const LevelInformation parts = guess.information(level, level.share * units);
    candidates.push_back({parts.perUnit, part * level.least / units, part * std::min(level.capacity / units, 1.0)});
    fixed.information.add(1 / units, parts.fixed);
  }
  if (guess.batched()) candidates.push_back(fixed);
  return candidates;
}

// This is branch and bound: a level that gets some units but less than it needs is tried both empty and with enough.
// With many levels the search stops early, at the best found, so as to keep up with typing.
std::optional<Allocation> emptyOrEnough(std::vector<Candidate> all, const std::vector<double>& needs,
                                        const Gradient& target) {
  for (std::size_t i = 0; i < needs.size(); ++i) {
    if (all[i].least > 0) all[i].least = std::max(all[i].least, needs[i]);
    if (needs[i] > all[i].most + shareRounding) all[i].most = 0;
  }
  constexpr std::size_t triesToFindOne = 400;
  const std::size_t triesToImprove = std::max<std::size_t>(600 / std::max<std::size_t>(all.size(), 1), 8);
  std::optional<Allocation> best;
  std::vector<std::vector<Candidate>> open{std::move(all)};
  for (std::size_t tried = 0; !open.empty() && tried < (best ? triesToImprove : triesToFindOne); ++tried) {
    std::vector<Candidate> limits = std::move(open.back());
    open.pop_back();
    const std::optional<Allocation> found = allocate(limits, target);
    if (!found || !(found->scaledVariance < (best ? best->scaledVariance : infinity))) continue;
    std::optional<std::size_t> starved;
    for (std::size_t i = 0; i < needs.size(); ++i) {
      const double share = found->shares[i];
      if (share > roundingSlack && share < needs[i] - roundingSlack && (!starved || share > found->shares[*starved]))
        starved = i;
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

// Each level gets its least, and the same part of its further room.
void spreadEvenly(std::vector<Level>& levels, double units) {
  const auto roomIn = [&](const Level& level) { return std::min(level.capacity, units) - level.least; };
  double spare = units;
  double room = 0;
  for (const Level& level : levels) {
    spare -= level.least;
    room += roomIn(level);
  }
  for (Level& level : levels) level.share = (level.least + (room > 0 ? spare / room : 0) * roomIn(level)) / units;
}

// With batches the variance is still convex, and is lowered by steps towards the best shares for its tangent.
std::optional<Optimum> shareAmongBatches(const Guess& guess, std::vector<Level> levels, double units) {
  constexpr int stepLengths = 6;  // Each is half of the one before.
  constexpr double gainWorthAnotherRound = 1e-4;
  const int rounds = levels.size() > 30 ? 4 : 8;
  // The first tangent is taken at two units or more, since one shows nothing of the scatter within its batch.
  for (Level& level : levels) level.share = std::max(1 / static_cast<double>(levels.size()), 2 / units);
  double variance = infinity;
  for (int round = 0; round < rounds; ++round) {
    const std::optional<Allocation> best = allocate(limitedCandidates(guess, levels, units), guess.target());
    if (!best) return {};
    const double before = variance;
    const std::vector<Level> from = levels;
    for (int halving = 0; halving < (round == 0 ? 1 : stepLengths); ++halving) {
      std::vector<Level> trial = from;
      for (std::size_t i = 0; i < trial.size(); ++i)
        trial[i].share = std::lerp(from[i].share, best->shares[i] / (1 - shareOfFixedPart), std::ldexp(1, -halving));
      const double found = guess.variance(trial, units).scaled();
      if (round == 0 || found < variance) std::tie(levels, variance) = std::pair{trial, found};
    }
    if (round == 0 && std::isinf(variance)) {
      // The tangent's fixed part can stand in for levels that the step then empties. Some units in each cannot fail.
      spreadEvenly(levels, units);
      variance = guess.variance(levels, units).scaled();
    } else if (!(variance < before * (1 - gainWorthAnotherRound))) {
      break;
    }
  }
  return withOwnShares(guess, std::move(levels), units);
}

}  // namespace

std::optional<Optimum> withOwnShares(const Guess& guess, std::vector<Level> levels, double units) {
  const double variance = guess.variance(levels, units).scaled();
  if (!std::isfinite(variance)) return {};
  return Optimum{std::move(levels), variance};
}

std::optional<Optimum> withBestShares(const Guess& guess, std::vector<Level> levels, double units,
                                      const std::vector<double>& needs) {
  if (guess.batched()) return shareAmongBatches(guess, std::move(levels), units);
  const std::optional<Allocation> best = emptyOrEnough(limitedCandidates(guess, levels, units), needs, guess.target());
  if (!best) return {};
  for (std::size_t i = 0; i < levels.size(); ++i) levels[i].share = best->shares[i];
  return Optimum{std::move(levels), best->scaledVariance};
}

void loadWithin(const Guess& guess, std::vector<Level>& levels, double units,
                const std::function<Bounds(const Level&)>& limitsOf) {
  std::vector<Candidate> candidates;
  for (const Level& level : levels) {
    // Close to its share, a level's information is near enough in proportion to its units, even in a batch.
    const double counted = std::max(level.share * units, 2.0);
    LevelInformation parts = guess.information(level, counted);
    parts.perUnit.add(1 / counted, parts.fixed);
    const Bounds limits = limitsOf(level);
    candidates.push_back({parts.perUnit, limits.lower / units, std::min(limits.upper / units, 1.0)});
  }
  const std::vector<double> whole = unitsWithinLimits(candidates, guess.target(), sharesOf(levels), units);
  for (std::size_t i = 0; i < levels.size(); ++i) levels[i].units = whole[i];
}

}  // namespace hasten

#include "planning/lives/designs/two_stresses.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "planning/allocation/allocator.h"

namespace hasten {
namespace {

// A search for the low level scans this many steps. It stops short of the highest level, which would tell nothing new.
constexpr int stepsOfScan = 12;

// This is where a falling function of xi meets 0, or the end of [0, 1] that comes nearest.
double meeting(const Curve& above) { return above(0) <= 0 ? 0 : above(1) >= 0 ? 1 : findRoot(above, 0, 1); }

// These are the two ends of the line on which mu has this value: first that with the least of the first stress, and
// then the most.
std::array<Level, 2> endsOfLine(const LifeGuess& guess, const Level& like, double mu) {
  std::array ends{like, like};
  for (int end = 0; end < 2; ++end) {
    Level& level = ends[end];
    const double side = end;
    level.xi[0] = meeting([&](double xi) { return guess.mu({xi, 1 - side}) - mu; });
    level.xi[1] = level.xi[0] != side ? 1 - side : meeting([&](double xi) { return guess.mu({side, xi}) - mu; });
  }
  return ends;
}

std::optional<Optimum> allocatedOver(const LifeGuess& guess, std::vector<Level> levels, double failureShare) {
  const std::optional<Allocation> best = allocate(guess.candidatesFailing(levels, failureShare), guess.target());
  if (!best || !std::isfinite(best->scaledVariance)) return {};
  for (std::size_t i = 0; i < levels.size(); ++i) levels[i].share = best->shares[i];
  return Optimum{levels, best->scaledVariance};
}

}  // namespace

std::vector<Level> splitAt(const LifeGuess& guess, double xi, double top) {
  const std::array ends = endsOfLine(guess, guess.levelAt(xi), guess.mu(xi));
  return {ends[0], ends[1], guess.topAt(top)};
}

std::optional<Optimum> optimiseTwoStresses(const LifeGuess& guess, double failureShare) {
  std::optional<Optimum> best = optimiseAlongLine(guess, Design{});
  if (!best) return {};
  const Level low = best->levels.front();
  const double top = best->levels.back().xi[0];
  if (low.xi[0] == 0) return failureShare > 0 ? optimiseAlongLine(guess, Design{}, failureShare) : best;

  // The shares keep the low units' mean where it was. That is the best if lines of equal life are straight.
  std::vector<Level> levels = splitAt(guess, low.xi[0], top);
  levels[1].share = low.share * (low.xi[0] - levels[0].xi[0]) / (levels[1].xi[0] - levels[0].xi[0]);
  levels[0].share = low.share - levels[1].share;
  levels[2].share = 1 - low.share;
  const double split = guess.variance(levels).scaled();
  const bool straight = split <= best->scaledVariance * (1 + roundingSlack);
  best = straight ? Optimum{levels, split} : allocatedOver(guess, levels, 0);

  const auto starved = [&](const Level& level) { return level.share * guess.pFail(level) < failureShare; };
  if (best && std::any_of(best->levels.begin(), best->levels.end(), starved)) {
    const auto efficiency = [&](double xi) {
      const std::optional<Optimum> found = allocatedOver(guess, splitAt(guess, xi, top), failureShare);
      return found ? 1 / found->scaledVariance : 0;
    };
    best = allocatedOver(guess, splitAt(guess, findHighestPeak(efficiency, low.xi[0], top - 1e-3, stepsOfScan).at, top),
                         failureShare);
  }
  if (!best) return {};
  for (Level& level : best->levels) level.stress = guess.stressAt(level.xi);
  return best;
}

std::vector<Level> plainSquare(const LifeGuess& guess) {
  const auto square = [&](double low) {
    std::vector<Level> levels(4, guess.levelAt(low));
    levels[3] = guess.levelAt(1);
    levels[1].xi[1] = levels[2].xi[0] = 1;
    for (Level& level : levels) level.share = 0.25;
    return levels;
  };
  std::vector<Level> levels = square(
      findHighestPeak([&](double low) { return 1 / guess.variance(square(low)).scaled(); }, 0, 0.99, stepsOfScan).at);
  for (Level& level : levels) level.stress = guess.stressAt(level.xi);
  return levels;
}

int termsToldApart(std::span<const Level> levels, int terms) {
  InformationMatrix layout(terms);
  for (const Level& level : levels) {
    Gradient row(4);
    row << 1, level.xi[0], level.xi[1], level.xi[0] * level.xi[1];
    if (level.units > 0) layout.add(1, row.head(terms));
  }
  constexpr double leftByRounding = 1e-16;
  int found = 0;
  for (int i = 0; i < terms; ++i) found += layout.weight(i) > leftByRounding ? 1 : 0;
  return found;
}

std::vector<EqualChance> linesOfEqualChance(const LifeGuess& guess) {
  std::vector<EqualChance> lines;
  for (const double p : {0.001, 0.01, 0.1, 0.5, 0.9}) {
    const double mu = std::log(guess.duration) - guess.sigma * guess.law().quantile(p);
    if (mu >= guess.mu(0) || mu <= guess.mu(1)) continue;
    const std::array ends = endsOfLine(guess, {}, mu);
    EqualChance& line = lines.emplace_back(EqualChance{p, {}, {}});
    for (const double xi : evenlySpaced(ends[0].xi[0], ends[1].xi[0], 17)) {
      const PerStress stress = guess.stressAt({xi, meeting([&](double other) { return guess.mu({xi, other}) - mu; })});
      line.first.push_back(stress[0]);
      line.second.push_back(stress[1]);
    }
  }
  return lines;
}

}  // namespace hasten

#include "planning/two_stresses.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "planning/allocation/allocator.h"

namespace hasten {
namespace {

// Where a falling function of xi meets 0, or the end of [0, 1] that comes nearest.
double meeting(const Curve& above) { return above(0) <= 0 ? 0 : above(1) >= 0 ? 1 : findRoot(above, 0, 1); }

// The two ends of the line on which mu has this value: that with the least of the first stress, and then the most.
std::array<Level, 2> endsOfLine(const Scenario& scenario, const Level& like, double mu) {
  std::array ends{like, like};
  for (int end = 0; end < 2; ++end) {
    Level& level = ends[end];
    level.xi = meeting([&](double xi) { return scenario.mu(xi, 1 - end) - mu; });
    level.secondXi = level.xi != end ? 1 - end : meeting([&](double xi) { return scenario.mu(end, xi) - mu; });
  }
  return ends;
}

std::optional<Optimum> allocatedOver(const Scenario& scenario, std::vector<Level> levels, double failureShare) {
  const std::optional<Allocation> best = allocate(scenario.candidates(levels, failureShare), scenario.target());
  if (!best || !std::isfinite(best->scaledVariance)) return {};
  for (std::size_t i = 0; i < levels.size(); ++i) levels[i].share = best->shares[i];
  return Optimum{levels, best->scaledVariance};
}

std::vector<Level> splitAt(const Scenario& scenario, double xi) {
  const std::array ends = endsOfLine(scenario, scenario.levelAt(xi), scenario.mu(xi));
  return {ends[0], ends[1], scenario.levelAt(1)};
}

}  // namespace

std::optional<Optimum> optimiseTwoStresses(const Scenario& scenario, double failureShare) {
  std::optional<Optimum> best = optimiseAlongLine(scenario, Design{});
  if (!best) return {};
  const Level low = best->levels.front();
  if (low.xi == 0) return failureShare > 0 ? optimiseAlongLine(scenario, Design{}, failureShare) : best;

  // The shares keep the low units' mean where it was. That is the best if lines of equal life are straight.
  std::vector<Level> levels = splitAt(scenario, low.xi);
  levels[1].share = low.share * (low.xi - levels[0].xi) / (levels[1].xi - levels[0].xi);
  levels[0].share = low.share - levels[1].share;
  levels[2].share = 1 - low.share;
  const double split = scenario.variance(levels).scaled();
  const bool straight = split <= best->scaledVariance * (1 + 1e-9);
  best = straight ? Optimum{levels, split} : allocatedOver(scenario, levels, 0);

  const auto starved = [&](const Level& level) { return level.share * scenario.pFail(level) < failureShare; };
  if (best && std::any_of(best->levels.begin(), best->levels.end(), starved)) {
    const auto efficiency = [&](double xi) {
      const std::optional<Optimum> found = allocatedOver(scenario, splitAt(scenario, xi), failureShare);
      return found ? 1 / found->scaledVariance : 0;
    };
    best =
        allocatedOver(scenario, splitAt(scenario, findHighestPeak(efficiency, low.xi, 1 - 1e-3, 12).at), failureShare);
  }
  if (!best) return {};
  for (Level& level : best->levels) scenario.place(level);
  return best;
}

std::vector<Level> plainSquare(const Scenario& scenario) {
  const auto square = [&](double low) {
    std::vector<Level> levels(4, scenario.levelAt(low));
    levels[3] = scenario.levelAt(1);
    levels[1].secondXi = levels[2].xi = 1;
    for (Level& level : levels) level.share = 0.25;
    return levels;
  };
  std::vector<Level> levels =
      square(findHighestPeak([&](double low) { return 1 / scenario.variance(square(low)).scaled(); }, 0, 0.99, 12).at);
  for (Level& level : levels) scenario.place(level);
  return levels;
}

int termsToldApart(std::span<const Level> levels, int terms) {
  InformationMatrix layout(terms);
  for (const Level& level : levels) {
    Gradient row(4);
    row << 1, level.xi, level.secondXi, level.xi * level.secondXi;
    if (level.units > 0) layout.add(1, row.head(terms));
  }
  int found = 0;
  for (int i = 0; i < terms; ++i) found += layout.weight(i) > 1e-16 ? 1 : 0;
  return found;
}

std::vector<EqualChance> linesOfEqualChance(const Scenario& scenario) {
  std::vector<EqualChance> lines;
  for (const double p : {0.001, 0.01, 0.1, 0.5, 0.9}) {
    const double mu = std::log(scenario.duration) - scenario.sigma * scenario.law().quantile(p);
    if (mu >= scenario.mu(0) || mu <= scenario.mu(1)) continue;
    const std::array ends = endsOfLine(scenario, {}, mu);
    EqualChance& line = lines.emplace_back(EqualChance{p, {}, {}});
    for (const double xi : evenlySpaced(ends[0].xi, ends[1].xi, 17)) {
      Level level{.xi = xi, .secondXi = meeting([&](double other) { return scenario.mu(xi, other) - mu; })};
      scenario.place(level);
      line.first.push_back(level.stress);
      line.second.push_back(level.second);
    }
  }
  return lines;
}

}  // namespace hasten

#include "planning/lives/designs/optimise.h"

#include <algorithm>
#include <cmath>

#include "numerics/order.h"
#include "numerics/search.h"
#include "planning/allocation/allocator.h"
#include "planning/listed_levels.h"
#include "planning/lives/designs/two_levels.h"
#include "planning/lives/designs/two_stresses.h"
#include "planning/lives/read_points.h"

namespace hasten {
namespace {

constexpr double belowHighest = 1 - 1e-9;  // A low level must stay below the highest.

// A plan is scored by its least efficiency, `best` over its variance, among the truths considered. Efficiency is
// concave in the shares and stays finite where the variance does not. A local design has one truth: the guess.
struct Truth {
  LifeGuess product;
  double best;
  TwoLevels pair{};
};

// A family is the plans of one kind, which differ in the xi of their low and top levels. Any middle level lies halfway.
class Family {
 public:
  Family(const LifeGuess& guess, const Design& design, double failureShare, std::vector<Truth> truths)
      : guess_(guess),
        design_(design),
        failureShare_(failureShare),
        truths_(std::move(truths)),
        count_(design.kind == DesignKind::optimal || design.kind == DesignKind::robust ? 2 : 3) {
    if (count_ == 3) candidates_.resize(3);
    for (Truth& truth : truths_) truth.pair = {0, {}, {}, guess.z(), guess.distribution->freeSigma()};
    setTop(1);
  }

  void setTop(double xi) {
    top_ = xi;
    const Level& top = levels_[count_ - 1] = guess_.topAt(xi);
    if (count_ == 3) candidates_[2] = guess_.candidate(top);
    for (Truth& truth : truths_) truth.pair.high = truth.product.unitInformation(top);
  }

  // This is the efficiency of the best shares for a low level, or 0 if no shares give every level its least failures.
  double efficiencyAt(double xi) { return failureShare_ > 0 && slack(xi) < -roundingSlack ? 0 : bestAt(xi); }

  // This is the share to spare after every level has its least failures. It is negative if they cannot all have them.
  double slack(double xi) {
    moveTo(xi);
    const std::array<double, 3> least = leastShares();
    if (!sharesFixed()) {
      const double room = 1 - middleShare() - least[0] - least[count_ - 1];
      return count_ == 2 ? room : std::min(room, middleShare() - least[1]);
    }
    return std::min({levels_[0].share - least[0], levels_[1].share - least[1], levels_[2].share - least[2]});
  }

  // This leaves the best shares for this xi in place, and returns their efficiency.
  double bestAt(double xi) {
    if (xi >= top_) return 0;
    moveTo(xi);
    const std::array<double, 3> least = leastShares();
    const Bounds range{least[0], std::max(least[0], 1 - middleShare() - least[count_ - 1])};
    if (count_ == 3) return bestOfThree(range);
    for (Truth& truth : truths_) {
      truth.pair.xi = xi / top_;
      truth.pair.low = truth.product.unitInformation(levels_[0]);
    }
    if (design_.kind == DesignKind::optimal) {
      const Sample best = bestLowShare(truths_[0].pair, range);
      splitEnds(best.at);
      return 1 / best.value;
    }
    const auto withLowShare = [this](double share) {
      double worst = infinity;
      for (const Truth& truth : truths_) worst = std::min(worst, truth.best / truth.pair.scaledVariance(share));
      return worst;
    };
    const Peak best = findPeak(withLowShare, range.lower, range.upper);
    splitEnds(best.at);
    return best.value;
  }

  [[nodiscard]] std::vector<Level> levels() const { return {levels_.data(), levels_.data() + count_}; }

 private:
  [[nodiscard]] bool sharesFixed() const {
    return design_.kind == DesignKind::ratio || design_.kind == DesignKind::equalFailures;
  }

  [[nodiscard]] double middleShare() const { return count_ == 3 ? design_.middleShare : 0; }

  void moveTo(double xi) {
    // A watched level differs from the last one tried only in its place.
    const auto place = [&](Level& level, double at) {
      if (guess_.reads.any() || level.duration == 0) level = guess_.levelAt({at, at}, false);
      level.xi = {at, at};
    };
    place(levels_[0], xi);
    if (count_ == 3) place(levels_[1], (xi + top_) / 2);
    if (!sharesFixed()) return;
    std::array<double, 3> parts = design_.shares;
    if (design_.kind == DesignKind::equalFailures) {
      for (std::size_t i = 0; i < 3; ++i) parts[i] = 1 / std::max(guess_.pFail(levels_[i]), 1e-300);
    }
    for (std::size_t i = 0; i < 3; ++i) levels_[i].share = parts[i] / (parts[0] + parts[1] + parts[2]);
  }

  void splitEnds(double lowShare) {
    levels_[0].share = lowShare;
    levels_[1].share = middleShare();
    levels_[count_ - 1].share = std::max(1 - middleShare() - lowShare, 0.0);
  }

  [[nodiscard]] std::array<double, 3> leastShares() const {
    std::array<double, 3> least{};
    for (std::size_t i = 0; i < count_; ++i) least[i] = guess_.neededFor(failureShare_, levels_[i]);
    return least;
  }

  double bestOfThree(const Bounds& lowShare) {
    for (std::size_t i = 0; i < 2; ++i) candidates_[i] = guess_.candidate(levels_[i]);
    if (sharesFixed()) return 1 / PlanVariance(candidates_, sharesOf(levels_), guess_.target()).scaled();
    candidates_[0].least = lowShare.lower;
    candidates_[0].most = lowShare.upper;
    candidates_[1].least = candidates_[1].most = middleShare();
    const std::optional<Allocation> best = allocate(candidates_, guess_.target());
    if (!best) return 0;
    splitEnds(best->shares[0]);
    return 1 / best->scaledVariance;
  }

  const LifeGuess& guess_;
  const Design& design_;
  double failureShare_;
  std::vector<Truth> truths_;
  std::size_t count_;
  double top_ = 1;
  std::array<Level, 3> levels_{};
  std::vector<Candidate> candidates_;  // Only a design with three levels uses these.
};

// The truths form a nine-by-nine grid, even in z. The worst case usually lies at a corner, but need not.
std::vector<Truth> truthsInRange(const LifeGuess& guess, const Design& design) {
  const Law& law = guess.law();
  const auto grid = [&](const Bounds& range) {
    return evenlySpaced(law.quantile(range.lower), law.quantile(range.upper), range.lower < range.upper ? 9 : 1);
  };
  std::vector<Truth> truths;
  for (const double atUse : grid(design.pUse)) {
    for (const double atHigh : grid(design.pHigh)) {
      if (atHigh <= atUse) continue;
      const LifeGuess truth = guess.withTruth(law.cdf(atUse), law.cdf(atHigh));
      if (const std::optional<Optimum> local = optimise(truth, Design{}))
        truths.push_back({truth, local->scaledVariance});
    }
  }
  return truths;
}

// This is where the low level's chance of failure stops being negligible, so that the search is not lost on a flat
// plain.
double lowestUsefulXi(const LifeGuess& guess, double top) {
  const double least = guess.law().quantile(negligibleChance);
  const auto above = [&](double xi) { return guess.zeta(guess.levelAt(xi)) - least; };
  return above(0) >= 0 || above(top) <= 0 ? 0 : findRoot(above, 0, top);
}

// This is where a family's low and top levels lie, and the efficiency of its best shares there.
struct Placing {
  double low = 0;
  double top = 1;
  double efficiency = 0;
};

Placing withHighestTop(const LifeGuess& guess, Family& family, double lowest, double failureShare) {
  constexpr Bounds scanSteps{8, 80};
  if (failureShare > 0 && family.slack(lowest) < 0) {
    // Fixed shares can starve the highest level as the low one rises, so the slack need not grow all the way.
    const auto finiteSlack = [&](double xi) { return std::max(family.slack(xi), -1e100); };
    const Peak roomiest = findHighestPeak(finiteSlack, lowest, belowHighest, static_cast<int>(scanSteps.lower));
    if (roomiest.value < 0) return {};
    lowest = std::min(findRoot([&](double xi) { return family.slack(xi); }, lowest, roomiest.at) + shareRounding,
                      belowHighest);
  }
  // Where nearly all units fail at the top, there can be two peaks little more than one unit of zeta apart.
  const double span = (guess.mu(lowest) - guess.mu(1)) / guess.sigma;
  const double stepsPerUnit = guess.pFail(1.0) > 0.99 ? 3 : 1;
  const double steps = std::clamp(std::ceil(stepsPerUnit * span), scanSteps.lower, scanSteps.upper);
  const Peak best =
      findHighestPeak([&](double xi) { return family.efficiencyAt(xi); }, lowest, 1, static_cast<int>(steps));
  return {best.at, 1, best.value};
}

// This climbs by moving each level in turn, by up to `reach` at a time.
Placing climbFrom(Placing at, double reach, Family& family) {
  constexpr int mostRounds = 6;
  constexpr double gainWorthARound = 1e-5;
  for (int round = 0; round < mostRounds; ++round) {
    const double before = at.efficiency;
    const auto withTop = [&](double top) {
      family.setTop(top);
      return family.efficiencyAt(at.low);
    };
    const Peak top = findPeak(withTop, std::max(at.top - reach, at.low), std::min(at.top + reach, 1.0));
    if (top.value > at.efficiency) at = {at.low, top.at, top.value};
    family.setTop(at.top);
    const Peak low = findPeak([&](double xi) { return family.efficiencyAt(xi); }, std::max(at.low - reach, 0.0),
                              std::min(at.low + reach, at.top));
    if (low.value > at.efficiency) at = {low.at, at.top, low.value};
    if (at.efficiency < before * (1 + gainWorthARound)) break;
  }
  return at;
}

// A level tells little if its lives fall between two reads, so a lower top can be better, and there is a peak for each
// read that the lives can straddle. This scans the tops downwards, and climbs the highest peaks that it sees. Reads
// only lose information, so the scan ends where even a `watched` test would not beat the best so far.
Placing withAnyTop(const LifeGuess& guess, Family& family, Family& watched, double lowest, Placing best) {
  constexpr double stepsPerSigma = 2;
  constexpr Bounds scanSteps{10, 60};
  constexpr std::size_t peaksClimbed = 3;
  constexpr double roughness = 1.1;  // A coarse scan can fall short of a peak by about this factor.
  const double span = (guess.mu(lowest) - guess.mu(1)) / guess.sigma;
  const int steps = static_cast<int>(std::clamp(std::ceil(stepsPerSigma * span), scanSteps.lower, scanSteps.upper));
  const std::vector<double> grid = evenlySpaced(lowest, 1, steps + 1);
  // No low level is of use where less than this share fails, if a good deal more fails at the top.
  constexpr double fewestFailing = 1e-4;
  const auto bestOnGrid = [&](Family& of, int top) {
    of.setTop(grid[top]);
    const double least = fewestFailing * guess.pFail(guess.levelAt(grid[top - 1]));
    Placing found{0, grid[top], 0};
    for (int low = top - 1; low >= 0 && !(guess.pFail(grid[low]) < least && found.efficiency > 0); --low) {
      if (const double value = of.efficiencyAt(grid[low]); value > found.efficiency)
        found = {grid[low], grid[top], value};
    }
    return found;
  };
  std::vector<Placing> scan{best};
  double highest = best.efficiency;
  for (int top = steps - 1; top > 0 && bestOnGrid(watched, top).efficiency * roughness > highest; --top) {
    scan.push_back(bestOnGrid(family, top));
    highest = std::max(highest, scan.back().efficiency);
  }
  std::vector<Placing> peaks;
  for (std::size_t i = 0; i < scan.size(); ++i) {
    const double beside =
        std::max(i > 0 ? scan[i - 1].efficiency : 0, i + 1 < scan.size() ? scan[i + 1].efficiency : 0);
    if (scan[i].efficiency > 0 && scan[i].efficiency >= std::max(beside, highest / (roughness * roughness)))
      peaks.push_back(scan[i]);
  }
  sortBy(peaks, [](const Placing& a, const Placing& b) { return a.efficiency > b.efficiency; });
  peaks.resize(std::min(peaks.size(), peaksClimbed));
  for (const Placing& peak : peaks) {
    const Placing found = climbFrom(peak, grid[1] - grid[0], family);
    if (found.efficiency > best.efficiency * (1 + roundingSlack)) best = found;
  }
  return best;
}

// This says whether reads keep so much of a level's information that a lower top could not make up for its lost reach.
bool readsLoseLittle(const LifeGuess& guess, const LifeGuess& watched) {
  constexpr double mostKept = 0.97;
  const Information read = guess.unitInformation(guess.topAt(1));
  const Information whole = watched.unitInformation(watched.topAt(1));
  return read.location > mostKept * whole.location && read.scale > mostKept * mostKept * mostKept * whole.scale;
}

std::optional<Optimum> withUsualReads(const LifeGuess& guess, const Design& design, double units) {
  const std::vector<Level>& levels = design.levels;
  if (design.kind == DesignKind::given) return withOwnShares(guess, levels);
  const double failureShare = design.minFailures / units;
  if (design.kind == DesignKind::chambers) {
    const auto needs = mapped(levels, [&](const Level& level) { return guess.neededFor(failureShare, level); });
    return withBestShares(guess, levels, units, needs);
  }
  return guess.stresses() > 1 ? optimiseTwoStresses(guess, failureShare)
                              : optimiseAlongLine(guess, design, failureShare);
}

}  // namespace

std::optional<Optimum> optimise(const LifeGuess& guess, const Design& design, double units) {
  std::optional<Optimum> best = withUsualReads(guess, design, units);
  // Tuning serves the guess alone, and may end a level sooner. A design with other duties keeps the usual reads.
  if (!best || !guess.reads.best || design.minFailures > 0 || design.kind == DesignKind::robust ||
      design.kind == DesignKind::equalFailures)
    return best;
  tuneReads(guess, best->levels);
  const bool freeShares = design.kind == DesignKind::optimal || design.kind == DesignKind::chambers;
  const std::optional<Optimum> tuned = withOwnShares(guess, best->levels);
  if (!freeShares || !tuned) return tuned ? tuned : best;
  const std::optional<Optimum> shared = withBestShares(guess, best->levels, design.listed() ? units : 1);
  return shared && shared->scaledVariance < tuned->scaledVariance ? shared : tuned;
}

std::optional<Optimum> optimiseAlongLine(const LifeGuess& guess, const Design& design, double failureShare) {
  const bool robust = design.kind == DesignKind::robust;
  std::vector<Truth> truths = robust ? truthsInRange(guess, design) : std::vector<Truth>{{guess, 1}};
  if (truths.empty()) return {};
  std::vector<Truth> unreadTruths = guess.reads.any() ? truths : std::vector<Truth>{};
  Family family(guess, design, failureShare, std::move(truths));
  const double lowest = robust ? 0 : lowestUsefulXi(guess, belowHighest);
  Placing best = withHighestTop(guess, family, lowest, failureShare);
  if (guess.reads.any()) {
    LifeGuess unread = guess;
    unread.reads = {};
    for (Truth& truth : unreadTruths) truth.product.reads = {};
    Family watched(unread, design, 0, std::move(unreadTruths));
    if (!readsLoseLittle(guess, unread)) best = withAnyTop(guess, family, watched, lowest, best);
    family.setTop(best.top);
  }
  if (!(best.efficiency > 0)) return {};
  family.bestAt(best.low);
  std::vector<Level> levels = family.levels();
  for (Level& level : levels) level.stress = guess.stressAt(level.xi);
  std::optional<Optimum> optimum = withOwnShares(guess, std::move(levels));
  if (optimum && robust) optimum->worstRatio = 1 / best.efficiency;
  return optimum;
}

}  // namespace hasten

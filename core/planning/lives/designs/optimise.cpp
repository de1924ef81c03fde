#include "planning/lives/designs/optimise.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "planning/allocation/allocator.h"
#include "planning/listed_levels.h"
#include "planning/lives/designs/two_levels.h"
#include "planning/lives/designs/two_stresses.h"

namespace hasten {
namespace {

// A plan is scored by its least efficiency, `best` over its variance, among the truths considered. Efficiency is
// concave in the shares and stays finite where the variance does not. A local design has one truth: the guess.
struct Truth {
  LifeGuess product;
  double best;
  TwoLevels pair{};
};

// A family is the plans of one kind, which differ in the xi of their low level. Any middle level lies halfway up.
class Family {
 public:
  Family(const LifeGuess& guess, const Design& design, double failureShare, std::vector<Truth> truths)
      : guess_(guess),
        design_(design),
        failureShare_(failureShare),
        truths_(std::move(truths)),
        count_(design.kind == DesignKind::optimal || design.kind == DesignKind::robust ? 2 : 3) {
    levels_[count_ - 1] = guess.levelAt(1);
    if (count_ == 3) candidates_.assign(3, guess.candidate(levels_[2]));
    for (Truth& truth : truths_)
      truth.pair = {
          0, {}, truth.product.unitInformation(levels_[count_ - 1]), guess.z(), guess.distribution->freeSigma()};
  }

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
    if (xi >= 1) return 0;
    moveTo(xi);
    const std::array<double, 3> least = leastShares();
    const Bounds range{least[0], std::max(least[0], 1 - middleShare() - least[count_ - 1])};
    if (count_ == 3) return bestOfThree(range);
    for (Truth& truth : truths_) {
      truth.pair.xi = xi;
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
    levels_[0] = guess_.levelAt(xi);
    if (count_ == 3) levels_[1] = guess_.levelAt((xi + 1) / 2);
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

}  // namespace

std::optional<Optimum> optimise(const LifeGuess& guess, const Design& design, double units) {
  const double failureShare = design.minFailures / units;
  if (design.kind == DesignKind::given) return withOwnShares(guess, design.levels);
  if (design.kind == DesignKind::chambers) {
    const auto needs = mapped(design.levels, [&](const Level& level) { return guess.neededFor(failureShare, level); });
    return withBestShares(guess, design.levels, units, needs);
  }
  return guess.stresses() > 1 ? optimiseTwoStresses(guess, failureShare)
                              : optimiseAlongLine(guess, design, failureShare);
}

std::optional<Optimum> optimiseAlongLine(const LifeGuess& guess, const Design& design, double failureShare) {
  const bool robust = design.kind == DesignKind::robust;
  std::vector<Truth> truths = robust ? truthsInRange(guess, design) : std::vector<Truth>{{guess, 1}};
  if (truths.empty()) return {};
  Family family(guess, design, failureShare, std::move(truths));

  constexpr double top = 1 - 1e-9;  // The low level must stay below the highest.
  constexpr Bounds scanSteps{8, 80};
  double lowest = robust ? 0 : lowestUsefulXi(guess, top);
  if (failureShare > 0 && family.slack(lowest) < 0) {
    // Fixed shares can starve the highest level as the low one rises, so the slack need not grow all the way.
    const auto finiteSlack = [&](double xi) { return std::max(family.slack(xi), -1e100); };
    const Peak roomiest = findHighestPeak(finiteSlack, lowest, top, static_cast<int>(scanSteps.lower));
    if (roomiest.value < 0) return {};
    lowest = std::min(findRoot([&](double xi) { return family.slack(xi); }, lowest, roomiest.at) + shareRounding, top);
  }
  const auto efficiency = [&](double xi) {
    return failureShare > 0 && family.slack(xi) < -roundingSlack ? 0 : family.bestAt(xi);
  };
  // Where nearly all units fail at the top, there can be two peaks little more than one unit of zeta apart.
  const double span = (guess.mu(lowest) - guess.mu(1)) / guess.sigma;
  const double stepsPerUnit = guess.pFail(1.0) > 0.99 ? 3 : 1;
  const double steps = std::clamp(std::ceil(stepsPerUnit * span), scanSteps.lower, scanSteps.upper);
  const Peak best = findHighestPeak(efficiency, lowest, 1, static_cast<int>(steps));
  if (!(best.value > 0)) return {};
  family.bestAt(best.at);
  std::vector<Level> levels = family.levels();
  for (Level& level : levels) level.stress = guess.stressAt(level.xi);
  std::optional<Optimum> optimum = withOwnShares(guess, std::move(levels));
  if (optimum && robust) optimum->worstRatio = 1 / best.value;
  return optimum;
}

}  // namespace hasten

#include "planning/optimise.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "planning/allocation/allocator.h"
#include "planning/chambers.h"
#include "planning/two_levels.h"
#include "planning/two_stresses.h"

namespace hasten {
namespace {

// A plan is scored by its least efficiency, `best` over its variance, among the truths considered. Efficiency is
// concave in the shares and stays finite where the variance does not. A local design has one truth: the guess.
struct Truth {
  Scenario scenario;
  double best;
  TwoLevels pair{};
};

// The plans of one kind that have their low level at a chosen xi.
class Family {
 public:
  Family(const Scenario& guess, const Design& design, double failureShare, std::vector<Truth> truths)
      : guess_(guess),
        design_(design),
        failureShare_(failureShare),
        truths_(std::move(truths)),
        count_(design.kind == DesignKind::optimal || design.kind == DesignKind::robust ? 2 : 3) {
    levels_[count_ - 1] = guess.levelAt(1);
    if (count_ == 3) candidates_.assign(3, guess.candidate(levels_[2]));
    for (Truth& truth : truths_)
      truth.pair = {0, {}, truth.scenario.information(levels_[count_ - 1]), guess.z(), guess.distribution->freeSigma()};
  }

  // The share to spare after every level has its least failures; negative if they cannot all have them.
  double slack(double xi) {
    moveTo(xi);
    const std::array<double, 3> least = leastShares();
    if (!sharesFixed()) {
      const double room = 1 - middleShare() - least[0] - least[count_ - 1];
      return count_ == 2 ? room : std::min(room, middleShare() - least[1]);
    }
    return std::min({levels_[0].share - least[0], levels_[1].share - least[1], levels_[2].share - least[2]});
  }

  // Leaves the best shares for this xi in place, and returns their efficiency.
  double bestAt(double xi) {
    if (xi >= 1) return 0;
    moveTo(xi);
    const std::array<double, 3> least = leastShares();
    const Bounds range{least[0], std::max(least[0], 1 - middleShare() - least[count_ - 1])};
    if (count_ == 3) return bestOfThree(range);
    for (Truth& truth : truths_) {
      truth.pair.xi = xi;
      truth.pair.low = truth.scenario.information(levels_[0]);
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
    for (std::size_t i = 0; i < count_ && failureShare_ > 0; ++i) least[i] = failureShare_ / guess_.pFail(levels_[i]);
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

  const Scenario& guess_;
  const Design& design_;
  double failureShare_;
  std::vector<Truth> truths_;
  std::size_t count_;
  std::array<Level, 3> levels_{};
  std::vector<Candidate> candidates_;  // of a design with three levels
};

// A nine-by-nine grid, even in z. The worst case usually lies at a corner, but need not.
std::vector<Truth> truthsInRange(const Scenario& guess, const Design& design) {
  const Law& law = guess.law();
  const auto grid = [&](const Bounds& range) {
    return evenlySpaced(law.quantile(range.lower), law.quantile(range.upper), range.lower < range.upper ? 9 : 1);
  };
  std::vector<Truth> truths;
  for (const double atUse : grid(design.pUse)) {
    for (const double atHigh : grid(design.pHigh)) {
      if (atHigh <= atUse) continue;
      const Scenario truth = guess.withTruth(law.cdf(atUse), law.cdf(atHigh));
      if (const std::optional<Optimum> local = optimise(truth, Design{}))
        truths.push_back({truth, local->scaledVariance});
    }
  }
  return truths;
}

// Where the low level's chance of failure stops being negligible, so that the search is not lost on a flat plain.
double lowestUsefulXi(const Scenario& scenario, double top) {
  const double least = scenario.law().quantile(negligibleChance);
  const auto above = [&](double xi) { return scenario.zeta(scenario.levelAt(xi)) - least; };
  return above(0) >= 0 || above(top) <= 0 ? 0 : findRoot(above, 0, top);
}

}  // namespace

std::optional<Optimum> optimise(const Scenario& scenario, const Design& design, double failureShare) {
  if (design.kind == DesignKind::chambers) return splitAmongChambers(scenario, design, failureShare);
  if (scenario.second && design.kind == DesignKind::optimal) return optimiseTwoStresses(scenario, failureShare);
  return optimiseAlongLine(scenario, design, failureShare);
}

std::optional<Optimum> optimiseAlongLine(const Scenario& scenario, const Design& design, double failureShare) {
  Optimum optimum;
  optimum.levels = design.levels;
  if (design.kind != DesignKind::given) {
    const bool robust = design.kind == DesignKind::robust;
    std::vector<Truth> truths = robust ? truthsInRange(scenario, design) : std::vector<Truth>{{scenario, 1}};
    if (truths.empty()) return {};
    Family family(scenario, design, failureShare, std::move(truths));

    const double top = 1 - 1e-9;
    double lowest = robust ? 0 : lowestUsefulXi(scenario, top);
    if (failureShare > 0 && family.slack(lowest) < 0) {
      // Fixed shares can starve the highest level as the low one rises, so the slack need not grow all the way.
      const Peak roomiest =
          findHighestPeak([&](double xi) { return std::max(family.slack(xi), -1e100); }, lowest, top, 8);
      if (roomiest.value < 0) return {};
      lowest = std::min(findRoot([&](double xi) { return family.slack(xi); }, lowest, roomiest.at) + 1e-12, top);
    }
    const auto efficiency = [&](double xi) {
      return failureShare > 0 && family.slack(xi) < -1e-9 ? 0 : family.bestAt(xi);
    };
    // Where nearly all units fail at the top, there can be two peaks little more than one unit of zeta apart.
    const double span = (scenario.mu(lowest) - scenario.mu(1)) / scenario.sigma;
    const double perUnit = scenario.pFail(1.0) > 0.99 ? 3 : 1;
    const Peak best =
        findHighestPeak(efficiency, lowest, 1, static_cast<int>(std::clamp(std::ceil(perUnit * span), 8.0, 80.0)));
    if (!(best.value > 0)) return {};
    family.bestAt(best.at);
    optimum.levels = family.levels();
    for (Level& level : optimum.levels) scenario.place(level);
    if (robust) optimum.worstRatio = 1 / best.value;
  }
  optimum.scaledVariance = scenario.variance(optimum.levels).scaled();
  if (!std::isfinite(optimum.scaledVariance)) return {};
  return optimum;
}

}  // namespace hasten

#include "planning/allocation/allocator.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numerics/least_squares.h"
#include "numerics/search.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// The shares start within their limits, and are moved only among the candidates that have room.
class Allocator {
 public:
  Allocator(std::span<const Candidate> candidates, const Gradient& target) : candidates_(candidates), target_(target) {
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      shares_.push_back(candidates[i].least);
      spare_ -= candidates[i].least;
      room_ += width(i);
      if (width(i) > shareRounding) free_.push_back(i);
    }
  }

  std::optional<Allocation> run() {
    const auto crossed = [](const Candidate& candidate) { return candidate.least > candidate.most + shareRounding; };
    if (spare_ < -roundingSlack || spare_ > room_ + roundingSlack ||
        std::any_of(candidates_.begin(), candidates_.end(), crossed))
      return {};
    for (const std::size_t i : free_) shares_[i] += width(i) * std::clamp(spare_ / room_, 0.0, 1.0);
    if (spare_ > shareRounding && spare_ < room_ - shareRounding && std::isfinite(variance(shares_))) {
      if (free_.size() == 2) splitPair();
      if (free_.size() > 2) followBarrier();
    }
    return Allocation{shares_, variance(shares_)};
  }

 private:
  [[nodiscard]] double width(std::size_t i) const { return candidates_[i].most - candidates_[i].least; }
  [[nodiscard]] double variance(const std::vector<double>& shares) const {
    return PlanVariance(candidates_, shares, target_).scaled();
  }

  // One over the variance is concave, and stays finite at the ends.
  void splitPair() {
    const Candidate& first = candidates_[free_[0]];
    const Candidate& second = candidates_[free_[1]];
    const double both = first.least + second.least + spare_;
    const auto efficiency = [&](double share) {
      shares_[free_[0]] = share;
      shares_[free_[1]] = std::max(both - share, 0.0);
      return 1 / variance(shares_);
    };
    efficiency(
        findPeak(efficiency, std::max(first.least, both - second.most), std::min(first.most, both - second.least)).at);
  }

  // This is Newton's step for variance/scale - barrier × (the logs of the gaps to the limits), keeping the sum of the
  // shares. The variance's Hessian has the rank of F, so the step is the residual of a small weighted regression.
  std::vector<double> newtonStep(double barrier, double scale, double& decrement) const {
    const PlanVariance plan(candidates_, shares_, target_);
    const InformationMatrix& total = plan.information();
    const Eigen::Index size = total.size();
    const auto count = static_cast<Eigen::Index>(free_.size());
    constexpr double workOfEntry = 0.017;  // The regression costs about this for each row and each pair of parameters.
    spendWork(workOfEntry * static_cast<double>((size + count) * size * size));
    Eigen::MatrixXd columns = Eigen::MatrixXd::Identity(size + count, size + 1);
    Eigen::VectorXd side = Eigen::VectorXd::Zero(size + count);
    Eigen::VectorXd reach(count);
    for (Eigen::Index row = 0; row < count; ++row) {
      const Candidate& candidate = candidates_[free_[row]];
      const double below = 1 / (shares_[free_[row]] - candidate.least);
      const double above = 1 / (candidate.most - shares_[free_[row]]);
      reach[row] = 1 / std::sqrt(barrier * (below * below + above * above));
      Gradient pull = Gradient::Zero(size);
      for (Eigen::Index j = 0; j < size; ++j) {
        if (candidate.information.weight(j) == 0) continue;
        const Gradient multiples = total.resolve(candidate.information.score(j));
        pull += candidate.information.weight(j) * plan.responseTo(multiples) * multiples;
      }
      for (Eigen::Index j = 0; j < size; ++j)
        columns(size + row, j) =
            total.weight(j) > 0 ? reach[row] * pull[j] * std::sqrt(2 / (scale * total.weight(j))) : 0;
      columns(size + row, size) = reach[row];
      side[size + row] =
          reach[row] * ((plan.worth(candidate.information) - 1) * plan.scaled() / scale + barrier * (below - above));
    }
    std::vector<double> step(shares_.size());
    const LeastSquares fit = leastSquares(columns, side);
    decrement = fit.residualSquares;
    if (!fit.fullRank) return step;
    side -= columns.lazyProduct(fit.coefficients);
    const double drift = reach.dot(side.tail(count)) / reach.squaredNorm();
    for (Eigen::Index row = 0; row < count; ++row)
      step[free_[row]] = reach[row] * (side[size + row] - drift * reach[row]);
    return step;
  }

  // This is an interior-point method (Boyd and Vandenberghe 2004, chapter 11). Its shares stay positive, so it also
  // reaches an optimum at which F is singular.
  void followBarrier() {
    constexpr int digits = 11;  // The barrier falls tenfold at a time, and bounds the relative error that is left.
    constexpr int mostSteps = 40;
    constexpr double closeEnough = 0.05;  // Newton stops when it could gain only this part of the barrier's own error.
    for (int power = 1; power <= digits; ++power) {
      const double barrier = std::pow(0.1, power);
      const double scale = variance(shares_);
      const auto cost = [&](const std::vector<double>& shares) {
        double sum = variance(shares) / scale;
        for (const std::size_t i : free_)
          sum -= barrier * std::log((shares[i] - candidates_[i].least) * (candidates_[i].most - shares[i]));
        return sum;
      };
      for (int iteration = 0; iteration < mostSteps; ++iteration) {
        double decrement = 0;
        const std::vector<double> step = newtonStep(barrier, scale, decrement);
        if (decrement < closeEnough * barrier || !descend(cost, step)) break;
      }
    }
    settleOnLimits();
  }

  template <class Cost>
  bool descend(const Cost& cost, const std::vector<double>& step) {
    constexpr double partOfGap = 0.95;  // A step stops short of a limit, where the barrier is infinite.
    constexpr int mostHalvings = 12;
    double length = 1;
    for (const std::size_t i : free_) {
      const double gap = step[i] < 0 ? shares_[i] - candidates_[i].least : candidates_[i].most - shares_[i];
      length = std::min(length, partOfGap * gap / std::abs(step[i]));
    }
    const double before = cost(shares_);
    std::vector<double> trial = shares_;
    for (int halving = 0; halving < mostHalvings; ++halving, length /= 2) {
      for (const std::size_t i : free_) trial[i] = shares_[i] + length * step[i];
      if (!(cost(trial) < before)) continue;
      shares_ = trial;
      return true;
    }
    return false;
  }

  // The barrier leaves a trace of a share where there should be none. A real share can be as small, so each coarser
  // trace is cleared only if that costs nothing.
  void settleOnLimits() {
    const double best = variance(shares_);
    for (const double trace : {1e-4, 1e-6, 1e-8}) {
      std::vector<double> trial = shares_;
      std::size_t roomiest = free_.front();
      const auto gap = [&](std::size_t i) {
        return std::min(trial[i] - candidates_[i].least, candidates_[i].most - trial[i]);
      };
      for (const std::size_t i : free_) {
        if (gap(i) < trace)
          trial[i] = trial[i] - candidates_[i].least < width(i) / 2 ? candidates_[i].least : candidates_[i].most;
        if (gap(i) > gap(roomiest)) roomiest = i;
      }
      const double left = 1 - std::accumulate(trial.begin(), trial.end(), 0.0);
      if (std::abs(left) > gap(roomiest) + shareRounding) continue;
      if (gap(roomiest) > 0) trial[roomiest] += left;
      if (!(variance(trial) <= best * (1 + 1e-10))) continue;
      shares_ = trial;
      return;
    }
  }

  std::span<const Candidate> candidates_;
  const Gradient& target_;
  std::vector<double> shares_;
  std::vector<std::size_t> free_;
  double spare_ = 1;  // This is the share that is left once every candidate has its least.
  double room_ = 0;
};

}  // namespace

std::optional<Allocation> allocate(std::span<const Candidate> candidates, const Gradient& target) {
  return Allocator(candidates, target).run();
}

}  // namespace hasten

#include <algorithm>
#include <cmath>
#include <numeric>

#include "numerics/order.h"
#include "planning/allocation/allocator.h"

namespace hasten {
namespace {

class Rounding {
 public:
  Rounding(std::span<const Candidate> candidates, const Gradient& target, std::span<const double> shares, double units)
      : candidates_(candidates), target_(target), units_(units) {
    for (std::size_t i = 0; i < shares.size(); ++i) {
      exact_.push_back(shares[i] * units);
      counts_.push_back(std::clamp(std::round(exact_[i]), least(i), std::max(least(i), most(i))));
    }
  }

  std::vector<double> run() {
    const auto owed = [this](std::size_t i) { return exact_[i] - counts_[i]; };
    for (auto left = std::lround(units_ - std::accumulate(counts_.begin(), counts_.end(), 0.0)); left != 0;) {
      const int step = left > 0 ? 1 : -1;
      const std::vector<std::size_t> next = likeliest(step, owed);
      if (next.empty()) break;
      counts_[next[0]] += step;
      left -= step;
    }
    for (int move = 0; move < 30 && exchange(); ++move) {
    }
    return counts_;
  }

 private:
  [[nodiscard]] double least(std::size_t i) const { return std::ceil(candidates_[i].least * units_ - 1e-6); }
  [[nodiscard]] double most(std::size_t i) const { return std::floor(candidates_[i].most * units_ + 1e-6); }

  // The few that have the most claim to gain a unit, or the least to keep one.
  template <class Claim>
  [[nodiscard]] std::vector<std::size_t> likeliest(int step, const Claim& claim) const {
    std::vector<double> claims(counts_.size());
    std::vector<std::size_t> able;
    for (std::size_t i = 0; i < counts_.size(); ++i) {
      if (step > 0 ? counts_[i] >= most(i) : counts_[i] <= least(i)) continue;
      claims[i] = step * claim(i);
      able.push_back(i);
    }
    sortBy(able, [&](std::size_t a, std::size_t b) { return claims[a] > claims[b]; });
    able.resize(std::min<std::size_t>(able.size(), 6));
    return able;
  }

  bool exchange() {
    const PlanVariance now(candidates_, counts_, target_);
    const auto claim = [&](std::size_t i) {
      return std::isfinite(now.scaled()) ? now.worth(candidates_[i].information) : exact_[i] - counts_[i];
    };
    double best = now.scaled() * (1 - 1e-9);
    std::vector<double> chosen;
    const std::vector<std::size_t> losers = likeliest(-1, claim);
    for (const std::size_t to : likeliest(1, claim)) {
      for (const std::size_t from : losers) {
        std::vector<double> trial = counts_;
        ++trial[to];
        --trial[from];
        const double variance = PlanVariance(candidates_, trial, target_).scaled();
        if (!(variance < best)) continue;
        best = variance;
        chosen = std::move(trial);
      }
    }
    if (chosen.empty()) return false;
    counts_ = std::move(chosen);
    return true;
  }

  std::span<const Candidate> candidates_;
  const Gradient& target_;
  double units_;
  std::vector<double> exact_;
  std::vector<double> counts_;
};

}  // namespace

std::vector<double> unitsWithinLimits(std::span<const Candidate> candidates, const Gradient& target,
                                      std::span<const double> shares, double units) {
  return Rounding(candidates, target, shares, units).run();
}

}  // namespace hasten

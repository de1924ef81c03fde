#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "numerics/order.h"
#include "numerics/outcome.h"
#include "planning/allocation/allocator.h"

namespace hasten {
namespace {

// Rounded shares are already close to the best, so few moves are needed, and only among the likeliest candidates.
constexpr int mostMoves = 30;
constexpr std::size_t mostContenders = 6;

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
    for (int move = 0; move < mostMoves && exchange(); ++move) {
    }
    return counts_;
  }

 private:
  [[nodiscard]] double least(std::size_t i) const { return std::ceil(candidates_[i].least * units_ - unitRounding); }
  [[nodiscard]] double most(std::size_t i) const { return std::floor(candidates_[i].most * units_ + unitRounding); }

  // These are the few that have the most claim to gain a unit, or the least to keep one.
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
    able.resize(std::min(able.size(), mostContenders));
    return able;
  }

  bool exchange() {
    const PlanVariance now(candidates_, counts_, target_);
    const auto claim = [&](std::size_t i) {
      return std::isfinite(now.scaled()) ? now.worth(candidates_[i].information) : exact_[i] - counts_[i];
    };
    double best = now.scaled() * (1 - roundingSlack);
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

std::vector<double> wholeUnits(std::span<const Candidate> candidates, const Gradient& target,
                               std::span<const double> shares, double units) {
  // A rounding is judged first by its faults, where a limit that is missed costs 1, and then by its variance.
  constexpr int costOfEmptying = 100;
  constexpr int costOfStraying = 10;
  const auto largest = static_cast<std::size_t>(std::max_element(shares.begin(), shares.end()) - shares.begin());
  std::vector<double> chosen(shares.size());
  std::vector<double> trial(shares.size());
  std::pair<int, double> best{std::numeric_limits<int>::max(), infinity};
  for (unsigned roundUp = 0; roundUp < 1U << shares.size(); ++roundUp) {
    double left = units;
    for (std::size_t i = 0; i < shares.size(); ++i) {
      const double exact = shares[i] * units;
      trial[i] =
          (roundUp >> i & 1U) != 0 || exact < 1 ? std::ceil(exact - roundingSlack) : std::floor(exact + roundingSlack);
      if (i != largest) left -= trial[i];
    }
    trial[largest] = left;
    // A level that rounds up from nothing may take its unit from the largest; otherwise that too must be a rounding.
    std::pair<int, double> score{left < 1                                        ? costOfEmptying
                                 : std::abs(left - shares[largest] * units) >= 1 ? costOfStraying
                                                                                 : 0,
                                 0};
    for (std::size_t i = 0; i < shares.size(); ++i)
      score.first += trial[i] < candidates[i].least * units * (1 - 1e-10) ? 1 : 0;
    score.second = PlanVariance(candidates, trial, target).scaled();
    if (score >= best) continue;
    best = score;
    chosen = trial;
  }
  return chosen;
}

std::vector<double> unitsWithinLimits(std::span<const Candidate> candidates, const Gradient& target,
                                      std::span<const double> shares, double units) {
  return Rounding(candidates, target, shares, units).run();
}

}  // namespace hasten

#include "life/forecast/failures.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "life/fit/either_law.h"
#include "model/life/clock.h"
#include "numerics/work.h"

namespace hasten {
namespace {

constexpr double workOfHazard = 0.05;

// These are the mean and variance of a count, under one theta.
struct Count {
  double mean = 0;
  double variance = 0;

  void add(double units, double chance) {
    mean += units * chance;
    variance += units * chance * (1 - chance);
  }
};

// This is the u-quantile of the binomial that has the count's mean and variance, which is exact for one cohort.
double quantileOf(const Count& count, double u) {
  constexpr double manyExpected = 50;  // From here the normal serves, with a term for skewness (Cornish and Fisher).
  constexpr double leastChance = 1e-12;
  if (!(count.mean > 0)) return 0;
  const double chance = std::clamp(1 - count.variance / count.mean, leastChance, 1.0);
  const double trials = count.mean / chance;
  if (chance > 0.5) return std::max(std::round(trials) - quantileOf({trials - count.mean, count.variance}, 1 - u), 0.0);
  if (count.mean > manyExpected) {
    const double z = normalQuantile(u);
    return std::round(count.mean + z * std::sqrt(count.variance) + (z * z - 1) * (1 - 2 * chance) / 6);
  }
  double term = std::exp(trials * std::log1p(-chance));
  int failed = 0;
  for (double below = term; below < u && failed + 0.5 < trials && term > 0; below += term) {
    term *= (trials - failed) / (failed + 1) * chance / (1 - chance);
    ++failed;
  }
  return failed;
}

// The counts by each time come first, and then those of the parts.
class Counter {
 public:
  Counter(const FitView& fit, const Population& population, double further, std::size_t asked, std::size_t steps)
      : fit_(fit),
        population_(population),
        step_(further / static_cast<double>(asked + 1)),
        asked_(asked),
        steps_(steps),
        blocks_(population.blocks) {
    for (int block = 0; !inUse() && block < fit.best.layout.blocks; ++block) blocks_.push_back(block);
  }

  [[nodiscard]] std::size_t parts() const { return inUse() ? blocks_.size() : fit_.lives.sample.cells.size(); }

  // Failures are shared among the modes by their hazards within each step, which is cut into `cuts`.
  [[nodiscard]] std::vector<Count> under(const Theta& theta, const std::vector<Cohort>& cohorts,
                                         std::size_t cuts = 1) const {
    std::vector<Count> counts(steps_ + parts());
    std::vector<Clock> clocks;
    std::vector<double> hazards(blocks_.size());
    std::vector<double> rises(blocks_.size());
    std::vector<double> chances(blocks_.size());
    for (const Cohort& cohort : cohorts) {
      if (clocks.empty() || cohort.cell != (&cohort - 1)->cell) clocks = clocksOf(cohort, theta);
      for (std::size_t mode = 0; mode < clocks.size(); ++mode)
        hazards[mode] = hazardBy(clocks[mode], cohort, cohort.age);
      std::fill(chances.begin(), chances.end(), 0);
      double failed = 0;
      for (std::size_t cut = 1; cut <= steps_ * cuts; ++cut) {
        double rise = 0;
        for (std::size_t mode = 0; mode < clocks.size(); ++mode) {
          const double next = hazardBy(clocks[mode], cohort,
                                       cohort.ageAfter(step_ * static_cast<double>(cut) / static_cast<double>(cuts)));
          rises[mode] = std::max(next - hazards[mode], 0.0);
          hazards[mode] = next;
          rise += rises[mode];
        }
        const double fresh = (1 - failed) * -std::expm1(-rise);
        failed += fresh;
        for (std::size_t mode = 0; mode < clocks.size() && rise > 0; ++mode)
          chances[mode] += fresh * rises[mode] / rise;
        if (cut % cuts == 0) counts[cut / cuts - 1].add(cohort.units, failed);
        if (cut != (asked_ + 1) * cuts) continue;
        if (!inUse()) counts[steps_ + cohort.cell].add(cohort.units, failed);
        for (std::size_t mode = 0; mode < clocks.size() && inUse(); ++mode)
          counts[steps_ + mode].add(cohort.units, chances[mode]);
      }
    }
    spendWork(workOfHazard * static_cast<double>(cohorts.size() * (steps_ * cuts + 1) * blocks_.size()));
    return counts;
  }

 private:
  [[nodiscard]] bool inUse() const { return !population_.use.empty(); }

  [[nodiscard]] std::vector<Clock> clocksOf(const Cohort& cohort, const Theta& theta) const {
    const LifeSample& sample = fit_.lives.sample;
    return mapped(blocks_, [&](int block) {
      const Theta own = fit_.best.layout.block(theta, block);
      const Law& law = fit_.distribution.law;
      return inUse() ? Clock(law, population_.use, own) : Clock(law, sample, sample.cells[cohort.cell], own);
    });
  }

  [[nodiscard]] double hazardBy(const Clock& clock, const Cohort& cohort, double age) const {
    return age > 0 ? -fit_.distribution.law.logSurvival(clock.z(std::log(age) - cohort.shift)).value : 0;
  }

  const FitView& fit_;
  const Population& population_;
  double step_;
  std::size_t asked_;
  std::size_t steps_;
  std::vector<int> blocks_;
};

// This gives the mean and the bounds of each count, over the draws.
std::vector<Estimate> predict(const Counter& counter, const std::vector<Cohort>& cohorts,
                              const std::vector<Theta>& draws, double confidence) {
  const Task task("forecast", "Round the stresses so that rows group.");
  std::vector<std::vector<Count>> counts;
  for (const Theta& theta : draws) {
    counts.push_back(counter.under(theta, cohorts));
    task.reached(static_cast<double>(counts.size()), static_cast<double>(draws.size()));
  }
  const auto outside = static_cast<std::ptrdiff_t>((1 - confidence) / 2 * static_cast<double>(draws.size()));
  std::vector<Estimate> found;
  std::vector<double> drawn(draws.size());
  for (std::size_t index = 0; index < counts.front().size(); ++index) {
    double mean = 0;
    for (std::size_t i = 0; i < draws.size(); ++i) {
      // Steps of the golden ratio spread the luck evenly, and a draw has the same luck at every time, so bands are
      // smooth.
      const double place = (static_cast<double>(i) + 0.5) * std::numbers::phi;
      drawn[i] = quantileOf(counts[i][index], place - std::floor(place));
      mean += counts[i][index].mean / static_cast<double>(draws.size());
    }
    std::sort(drawn.begin(), drawn.end());
    found.push_back({mean, drawn.begin()[outside], drawn.rbegin()[outside]});
  }
  return found;
}

}  // namespace

FailureForecast forecastFailures(const std::vector<Outlook>& outlooks, const Population& population, double further,
                                 std::size_t asked, std::size_t steps) {
  // Merging ages into this many, and cutting steps this finely, each change a count by under a thousandth.
  constexpr std::size_t mostAges = 24;
  constexpr std::size_t finestCuts = 32;
  const std::vector<Cohort> few = coarsened(population.cohorts, mostAges);
  const FitView& best = outlooks.front().fit;
  std::vector<Estimate> counts;
  for (const Outlook& outlook : outlooks) {
    const Counter counter(outlook.fit, population, further, asked, steps);
    const auto takeIn = [&](const std::vector<Theta>& draws) {
      const std::vector<Estimate> own = predict(counter, few, draws, best.interval.confidence);
      if (counts.empty()) counts = own;
      for (std::size_t i = 0; i < own.size(); ++i) counts[i] = takingIn(counts[i], own[i]);
    };
    takeIn(outlook.draws);
    for (const std::vector<Theta>& draws : outlook.atEnds) takeIn(draws);
  }

  // With no best model, the mean over the plausible ones stands in on test. In use it would rest wholly on the prior.
  const bool inUse = !population.use.empty();
  const bool failures = best.lives.sample.failures() > 0;
  const bool fixed = failures && (inUse ? Profile(best.likelihood, best.best, outlooks.front().lead).estimable()
                                        : best.likelihood.restraint() != Restraint::tempered);
  const std::vector<Count> expected =
      Counter(best, population, further, asked, steps)
          .under(best.best.theta, population.cohorts, population.blocks.size() > 1 ? finestCuts : 1);
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (fixed || inUse) counts[i].estimate = fixed ? expected[i].mean : none;
  }
  const auto parts = counts.begin() + static_cast<std::ptrdiff_t>(steps);
  return {{counts.begin(), parts}, {parts, counts.end()}};
}

}  // namespace hasten

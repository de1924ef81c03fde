#include "life/forecast/outlook.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "model/inference/posterior.h"
#include "numerics/order.h"

namespace hasten {
namespace {

// With so many, another seed moves a prediction bound by about 2% of the interval.
constexpr std::size_t drawsOfEach = 4000;

// The modes' likelihoods are separate, so each block is drawn alone. With `end` 0 or 1, slopes are held at that end of
// their ranges, and the result is empty if the data rule that out.
std::vector<Theta> drawBlocks(const FitView& fit, std::optional<int> end, std::uint64_t seed) {
  const ThetaLayout& layout = fit.best.layout;
  std::vector<Theta> draws(drawsOfEach, fit.best.theta);
  double logLikelihood = 0;
  for (int block = 0; block < layout.blocks; ++block) {
    LifeSample sample = *fit.samples[block];
    for (CoefficientRange& range : sample.ranges) {
      if (end) range.least = range.most = *end == 0 ? range.least : range.most;
    }
    const std::unique_ptr<Likelihood> likelihood = likelihoodOf(fit.distribution, sample);
    Theta start = layout.block(fit.best.theta, block);
    if (end) {
      const Supremum held(*likelihood, true);
      if (!held.best.exists()) return {};
      start = held.best.theta;
      logLikelihood += held.best.logLikelihood;
    }
    const std::vector<Theta> own =
        drawPlausible(*likelihood, sample, start, drawsOfEach, {seed, ~static_cast<std::uint64_t>(block)});
    for (std::size_t i = 0; i < own.size(); ++i) layout.block(draws[i], block) = own[i];
  }
  const bool excluded =
      end && 2 * (fit.best.logLikelihood - logLikelihood) > std::pow(normalCritical(fit.interval.confidence), 2);
  return excluded ? std::vector<Theta>{} : draws;
}

auto placeOf(const Cohort& cohort) { return std::tuple(cohort.cell, cohort.shift); }

}  // namespace

void lookAhead(Outlook& outlook, std::uint64_t seed) {
  const FitView& fit = outlook.fit;
  for (const LifeSample* sample : fit.samples) {
    const Obstacle obstacle = likelihoodOf(fit.distribution, *sample)->obstacle();
    const bool assumed = !fit.distribution.freeSigma() && sample->coefficients == 1 + std::ssize(sample->ranges);
    if (obstacle == Obstacle::stressDoesNotVary || obstacle == Obstacle::allFailedUnseen ||
        (obstacle == Obstacle::noFailures && !assumed))
      notEstimable(std::string("No forecast can be made yet. ") + explain(obstacle), "forecast");
  }
  // If the data leave sigma free to shrink without end, the draws follow it there, and a forecast is falsely sure.
  for (int block = 0; block < fit.best.layout.blocks && fit.distribution.freeSigma(); ++block) {
    if (!Profile(fit.likelihood, fit.best, *parameter(fit.best.layout.tau(block))).estimable())
      notEstimable(
          "No forecast can be made yet. The failures so far do not show how life spreads over time. Wait for more, or "
          "assume a shape or a sigma.",
          "forecast");
  }
  outlook.draws = drawBlocks(fit, {}, seed);
  for (int end = 0; end < 2 && !fit.lives.sample.ranges.empty(); ++end) {
    if (std::vector<Theta> draws = drawBlocks(fit, end, seed); !draws.empty())
      outlook.atEnds.push_back(std::move(draws));
  }
}

std::vector<Cohort> survivorsOf(const LifeData& data, const PreparedLives& lives, double soFar) {
  std::vector<Cohort> rows;
  for (std::size_t row = 0; row < data.time.size(); ++row) {
    if (data.failed(row) || data.units(row) == 0) continue;
    const std::size_t cell = lives.cellOfRow[row];
    rows.push_back({data.time[row], data.units(row), cell,
                    lives.offsets[cell] + data.thresholdShift(row) + lives.sample.frame.y, soFar});
  }
  return coarsened(std::move(rows), data.time.size());
}

std::vector<Cohort> coarsened(std::vector<Cohort> cohorts, std::size_t most) {
  sortBy(cohorts,
         [](const Cohort& a, const Cohort& b) { return std::pair(placeOf(a), a.age) < std::pair(placeOf(b), b.age); });
  std::vector<Cohort> merged;
  for (auto first = cohorts.begin(); first != cohorts.end();) {
    const auto end =
        std::find_if(first, cohorts.end(), [&](const Cohort& each) { return placeOf(each) != placeOf(*first); });
    // Bins are even in the root of age, since the failure rate changes fastest in youth.
    const double width =
        static_cast<std::size_t>(end - first) > most ? std::sqrt((end - 1)->age) / static_cast<double>(most) : 0;
    for (double limit = -infinity; first != end; ++first) {
      if (std::sqrt(first->age) > limit) {
        merged.push_back(*first);
        limit = std::sqrt(first->age) + width;
        continue;
      }
      Cohort& last = merged.back();
      last.units += first->units;
      last.age += (first->age - last.age) * first->units / last.units;
    }
  }
  return merged;
}

}  // namespace hasten

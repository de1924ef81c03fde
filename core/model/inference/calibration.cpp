#include "model/inference/calibration.h"

#include <algorithm>
#include <cmath>

namespace hasten {
namespace {

constexpr int roughTests = 200;
constexpr int mostRoughRounds = 8;
// Each estimate may take this many draws. With fewer estimates than that, they say little of the test in hand.
constexpr int drawsForEach = 10;
// Leaves an error in the root of about a thousandth.
constexpr double looseTolerance = 1e-3;

}  // namespace

RootScatter Calibration::scatterAt(const Profile& profile, double value, int tests, std::uint64_t batch) {
  const Theta truth = profile.at(value).theta;
  experiment_->setTruth(truth);
  double draws = 0;
  double found = 0;
  double sum = 0;
  double squares = 0;
  for (; found < tests; ++draws) {
    if (draws >= drawsForEach * (found + 20)) return {none, none, 1 - found / draws};
    RandomStream random(seed_, (batch << 24U) + static_cast<std::uint64_t>(draws));
    const Likelihood& likelihood = experiment_->draw(random);
    const LifeEstimate best = estimateLife(likelihood, {&truth, looseTolerance});
    const double root =
        best.exists() ? Profile(likelihood, best, profile.quantity()).signedRoot(value, looseTolerance) : none;
    if (!std::isfinite(root)) continue;
    ++found;
    sum += root;
    squares += root * root;
  }
  const double mean = sum / found;
  return {mean, std::sqrt((squares - sum * mean) / (found - 1)), 1 - found / draws};
}

// m and s move slowly with the value, and every round uses the same random numbers, so a few rounds settle the bound.
RootScatter Calibration::settle(const Profile& profile, double critical, double reach, int tests) {
  if (isPivot(profile.quantity())) return scatterAt(profile, profile.valueAt(0), tests);
  double root = critical;
  double value = profile.valueAt(root, reach);
  for (int round = 0; round < mostRoughRounds; ++round) {
    // Where the data set no limit, no correction can.
    if (std::isnan(value)) return {root - critical, 1, 0};
    const RootScatter rough = scatterAt(profile, value, roughTests);
    const double step = rough.mean + critical * rough.deviation - root;
    if (std::isnan(step)) return rough;
    // Shorter steps stop it from leaping to and fro over a jump, such as inspections make.
    const double taken = round < 3 ? step : step / 2;
    root += taken;
    value = profile.valueAt(root, reach);
    if (std::abs(taken) < 0.1 && !std::isnan(value)) return scatterAt(profile, value, tests);
  }
  return {};
}

double Calibration::root(const Profile& profile, double critical, double reach, int tests) {
  // A quantity is known by its tangent at the estimate.
  const Tangent tangent = profile.tangent();
  std::vector<double> key(tangent.gradient.begin(), tangent.gradient.end());
  key.insert(key.end(), {tangent.value, isPivot(profile.quantity()) ? 0 : critical, static_cast<double>(tests)});
  auto found = known_.find(key);
  if (found == known_.end()) found = known_.emplace(key, settle(profile, critical, reach, tests)).first;
  const RootScatter& scatter = found->second;
  if (std::isnan(scatter.mean)) {
    failedAnywhere_ = true;
  } else {
    mostWithoutEstimate_ = std::max(mostWithoutEstimate_, scatter.noEstimate);
  }
  return scatter.mean + critical * scatter.deviation;
}

}  // namespace hasten

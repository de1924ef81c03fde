#include "model/inference/calibration.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "numerics/work.h"

namespace hasten {
namespace {

// This many tests show what one costs, and add a few thousandths to a calibration.
constexpr int trialTests = 8;
// A bound is first placed roughly, in rounds of few tests, until its root moves by less than `settledStep`.
constexpr int roughTests = 200;
constexpr double settledStep = 0.1;
constexpr int mostRoughRounds = 8;
// Each estimate may take this many draws. With fewer estimates than that, they say little of the test in hand.
constexpr int drawsForEach = 10;
// The draws for this many more estimates are allowed, so that a bad first few do not end the simulation.
constexpr int spareEstimates = 20;
// Tests with no maximum are common from this share up.
constexpr double commonShare = 0.05;
// A batch's number goes above these bits of a run's number, so that batches share no stream.
constexpr unsigned batchBits = 24;
// These leave an error in the root of a few thousandths, a tenth of its noise. A likelihood that may have a plateau or
// a wall needs the finer one.
constexpr double looseTolerance = 0.2;
constexpr double finerTolerance = 1e-3;

}  // namespace

double RootScatter::rootFor(double critical) const {
  const double normal = mean + critical * deviation;
  if (lumpy.empty()) return normal;
  const double share = std::erfc(-critical / std::numbers::sqrt2) / 2;
  const double own = lumpy[static_cast<std::size_t>(share * static_cast<double>(lumpy.size() - 1))];
  return critical > 0 ? std::max(normal, own) : std::min(normal, own);
}

Calibration::Drawn Calibration::drawRoot(const Quantity& quantity, const Theta& truth, double value,
                                         std::uint64_t run) {
  RandomStream random(seed_, run);
  const Likelihood& likelihood = experiment_->draw(random);
  // A test with an obstacle is fitted only if a partial answer will do.
  const bool onePeak = likelihood.concave() && likelihood.restraint() == Restraint::absent &&
                       (!partial_ || likelihood.obstacle() == Obstacle::absent);
  if (onePeak) experiment_->condense();
  const double tolerance = onePeak ? looseTolerance * likelihood.layout().blocks : finerTolerance;
  const Supremum fit(likelihood, partial_, {&truth, tolerance});
  return {fit.best.exists() ? Profile(fit.likelihood(), fit.best, quantity).signedRoot(value, tolerance) : none,
          fit.likelihood().restraint()};
}

double Calibration::workOfTest(const Profile& profile) {
  const Task trial("interval", "Ask for less at a time.");
  const double value = profile.tangent().value;
  experiment_->setTruth(profile.best().theta);
  for (int run = 0; run < trialTests; ++run) drawRoot(profile.quantity(), profile.best().theta, value, run);
  return trial.spent() / trialTests;
}

RootScatter Calibration::scatterAt(const Profile& profile, double value, int tests, std::uint64_t batch) {
  const Theta truth = profile.at(value).theta;
  experiment_->setTruth(truth);
  double draws = 0;
  double found = 0;
  double sum = 0;
  double squares = 0;
  double limiting = 0;
  bool ranged = false;
  std::vector<double> roots;
  for (; found < tests; ++draws) {
    if (draws >= drawsForEach * (found + spareEstimates)) return {none, none, 1 - found / draws};
    const Drawn drawn =
        drawRoot(profile.quantity(), truth, value, (batch << batchBits) + static_cast<std::uint64_t>(draws));
    const double root = drawn.root;
    if (!std::isfinite(root)) continue;
    limiting += drawn.restraint == Restraint::tempered ? 1 : 0;
    ranged = ranged || drawn.restraint == Restraint::ranges;
    roots.push_back(root);
    ++found;
    sum += root;
    squares += root * root;
  }
  const double mean = sum / found;
  const double deviation = std::sqrt((squares - sum * mean) / (found - 1));
  if (limiting < commonShare * found && !ranged) return {mean, deviation, 1 - found / draws};
  std::sort(roots.begin(), roots.end());
  return {mean, deviation, 1 - found / draws, std::move(roots)};
}

// m and s move slowly with the value, and every round uses the same random numbers, so a few rounds settle the bound.
RootScatter Calibration::settle(const Profile& profile, double critical, double reach, int tests) {
  if (isPivot(profile.quantity())) return scatterAt(profile, profile.valueAt(0), tests);
  double root = critical;
  double value = profile.valueAt(root, reach);
  for (int round = 0; round < mostRoughRounds; ++round) {
    // Where the data set no limit, no correction can.
    if (!std::isfinite(value)) return {root - critical, 1, 0};
    RootScatter rough = scatterAt(profile, value, roughTests);
    const double step = rough.mean + critical * rough.deviation - root;
    if (std::isnan(step)) return rough;
    // Shorter steps stop it from leaping to and fro over a jump, such as inspections make.
    const double taken = round < 3 ? step : step / 2;
    root += taken;
    value = profile.valueAt(root, reach);
    if (std::abs(taken) < settledStep && std::isfinite(value)) return scatterAt(profile, value, tests);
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
  return scatter.rootFor(critical);
}

}  // namespace hasten

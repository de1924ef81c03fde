#include "life/fit/calibrated_fit.h"

#include <algorithm>
#include <cmath>

#include "model/simulation/rerun.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// Past these sizes a calibration would take too long to wait for.
constexpr double mostSimulatedFailures = 5000;
constexpr double mostGroups = 1000;
// A count of coverage calibrates each of its runs by this many tests. The noise of so few averages out over the runs.
constexpr int testsInRun = 300;
// The correction is about coefficients/√failures and its own noise about 0.03, so past this it would add nothing.
constexpr double ampleFailuresPerCoefficient = 300;
// A slope rests on the failures outside the level that has most.
constexpr double ampleFailuresElsewhere = 50;
// The user is told when more than this share of the simulated tests give no estimate.
constexpr double worryingShare = 0.25;

bool needsCalibration(const LifeSample* own) {
  const LifeSample& sample = *own;
  double fullest = 0;
  for (const Cell& cell : sample.cells) fullest = std::max(fullest, cell.failures);
  return sample.failures() < ampleFailuresPerCoefficient * sample.coefficients ||
         (sample.coefficients > 1 && sample.cells.size() > 1 && sample.failures() - fullest < ampleFailuresElsewhere);
}

void countMiss(CalibratedFit::Misses& misses, double root, double critical) {
  misses.lower += root > critical ? 1 : 0;
  misses.upper += root < -critical ? 1 : 0;
}

}  // namespace

CalibratedFit::CalibratedFit(const LifeData& data, const FitView& fit, Stopping stated, std::uint64_t seed)
    : fit_(fit), seed_(seed), needed_(std::any_of(fit.samples.begin(), fit.samples.end(), needsCalibration)) {
  const LifeSample& sample = fit.lives.sample;
  if (sample.failures() > mostSimulatedFailures || static_cast<double>(sample.cells.size()) > mostGroups) return;
  run_ = inferRun(data, fit.lives, stated);
  if (static_cast<double>(run_.schedules.size()) > mostGroups) run_ = {};
  if (needed_ && !run_.schedules.empty()) calibration_ = std::make_unique<Calibration>(experiment(), seed, pivotal());
}

std::unique_ptr<Experiment> CalibratedFit::experiment() const {
  return std::make_unique<Rerun>(fit_.distribution, fit_.lives.sample, run_.schedules,
                                 static_cast<int>(fit_.samples.size()));
}

IntervalOptions CalibratedFit::interval() const {
  IntervalOptions interval = fit_.interval;
  interval.calibration = calibration_.get();
  return interval;
}

double CalibratedFit::workOfBounds(const Quantity& quantity) const {
  if (!calibration_) return 0;
  // A pivot needs one simulation. Any other quantity needs one for each side, and a few rough rounds before each.
  const double simulations = calibration_->isPivot(quantity) ? 1 : fit_.interval.lowerOnly ? 1.2 : 2.4;
  return simulations * Calibration::usualTests *
         calibration_->workOfTest(Profile(fit_.likelihood, fit_.best, quantity));
}

void CalibratedFit::warn(Warnings& warnings) const {
  if (!needed_) return;
  if (!calibration_) {
    warnings.push_back({"not-calibrated",
                        "These are likelihood bounds, not calibrated ones: a test with over 1,000 conditions or 5,000 "
                        "failures is too large to simulate."});
    return;
  }
  if (calibration_->failedAnywhere()) {
    warnings.push_back({"not-calibrated",
                        "Some bounds could not be calibrated, because tests like this one too seldom give an estimate "
                        "there. They are likelihood bounds, and may be too narrow. More failures would help."});
  } else if (calibration_->mostWithoutEstimate() > worryingShare) {
    warnings.push_back({"few-estimates", "Near some bounds, up to " + percent(calibration_->mostWithoutEstimate()) +
                                             " of the simulated tests gave no estimate. The calibration holds among "
                                             "tests that give one, as this one did."});
  }
}

// A bound misses just when the statistic that defines it, taken at the truth, is past its critical value. So no bound
// need be searched for.
CalibratedFit::Coverage CalibratedFit::cover(const Quantity& quantity, std::uint64_t from, std::uint64_t to) const {
  if (run_.schedules.empty())
    tooLarge("coverage", "A test with over 1,000 conditions or 5,000 failures is too large to simulate.");
  const Theta& truth = fit_.best.theta;
  const double value = quantity.at(truth).value;
  const double critical = fit_.interval.critical();
  const std::unique_ptr<Experiment> outer = experiment();
  outer->setTruth(truth);
  Calibration inner(experiment(), seed_, pivotal());
  const bool pivot = inner.isPivot(quantity);
  RootScatter scatter{0, 1};
  if (needed_ && pivot)
    scatter = inner.scatterAt(Profile(fit_.likelihood, fit_.best, quantity), value, Calibration::usualTests);

  const Task task("coverage.runs", "Ask for less at a time.");
  Coverage coverage;
  for (std::uint64_t run = from; run < to; ++run) {
    task.reached(coverage.runs++, static_cast<double>(to - from));
    RandomStream random(~seed_, run);
    const Likelihood& likelihood = outer->draw(random);
    const LifeEstimate best = estimateLife(likelihood, {&truth, 1e-6});
    if (!best.exists()) continue;
    ++coverage.estimates;
    const Profile profile(likelihood, best, quantity);
    const Estimate wald = profile.waldBounds(0);
    const double root = profile.signedRoot(value);
    // No correction is large enough to make a miss of a root this near 0.
    if (needed_ && !pivot)
      scatter =
          std::abs(root) < critical / 3 ? RootScatter{0, 1} : inner.scatterAt(profile, value, testsInRun, run + 1);
    countMiss(coverage.wald, (wald.estimate - value) / wald.standardError, critical);
    countMiss(coverage.likelihood, root, critical);
    countMiss(coverage.calibrated, std::isnan(scatter.mean) ? root : (root - scatter.mean) / scatter.deviation,
              critical);
  }
  return coverage;
}

}  // namespace hasten

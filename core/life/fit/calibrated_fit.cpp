#include "life/fit/calibrated_fit.h"

#include <algorithm>
#include <cmath>

#include "life/fit/either_law.h"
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

// These are how far a test's estimate lies above the truth, on the normal scale of each kind of bound. For a
// calibrated bound, all that is kept is whether it misses.
struct Statistics {
  double logLikelihood;
  double wald;
  double likelihood;
  double calibrated;
};

// A bound that takes in several laws misses only if that of each one does.
void countMiss(CalibratedFit::Misses& misses, const std::vector<Statistics>& laws, double Statistics::*kind,
               double critical) {
  misses.lower +=
      std::all_of(laws.begin(), laws.end(), [&](const Statistics& law) { return law.*kind > critical; }) ? 1 : 0;
  misses.upper +=
      std::all_of(laws.begin(), laws.end(), [&](const Statistics& law) { return law.*kind < -critical; }) ? 1 : 0;
}

}  // namespace

CalibratedFit::CalibratedFit(const LifeData& data, const FitView& fit, Stopping stated, std::uint64_t seed)
    : fit_(fit), seed_(seed), needed_(std::any_of(fit.samples.begin(), fit.samples.end(), needsCalibration)) {
  const LifeSample& sample = fit.lives.sample;
  if (sample.failures() > mostSimulatedFailures || static_cast<double>(sample.cells.size()) > mostGroups) return;
  run_ = inferRun(data, fit.lives, stated);
  if (static_cast<double>(run_.schedules.size()) > mostGroups) run_ = {};
  if (needed_ && !run_.schedules.empty()) calibration_ = calibration();
}

std::unique_ptr<Calibration> CalibratedFit::calibration() const {
  return std::make_unique<Calibration>(experiment(), seed_, pivotal(), fit_.interval.partial);
}

std::unique_ptr<Rerun> CalibratedFit::experiment() const {
  return std::make_unique<Rerun>(fit_.distribution, fit_.lives.sample, run_.schedules,
                                 static_cast<int>(fit_.samples.size()));
}

IntervalOptions CalibratedFit::interval() const {
  IntervalOptions interval = fit_.interval;
  interval.calibration = calibration_.get();
  return interval;
}

double CalibratedFit::workOfBounds(const Quantity& quantity) const {
  if (!calibration_ || std::isinf(quantity.at(fit_.best.theta).value)) return 0;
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
class CalibratedFit::Referee {
 public:
  explicit Referee(const Candidate& law)
      : fit_(law.fit.fit_), quantity_(law.quantity), inner_(law.fit.needed_ ? law.fit.calibration() : nullptr) {
    if (!inner_ || !inner_->isPivot(quantity_)) return;
    const Profile profile(fit_.likelihood, fit_.best, quantity_);
    ofPivot_ = inner_->scatterAt(profile, profile.tangent().value, Calibration::usualTests);
  }

  // The result is empty if the test has no estimate.
  std::optional<Statistics> judge(const Likelihood& likelihood, double truth, std::uint64_t run) {
    const Supremum found(likelihood, fit_.interval.partial, {&fit_.best.theta, 1e-6});
    if (!found.best.exists()) return {};
    const Profile profile(found.likelihood(), found.best, quantity_);
    const Estimate wald = profile.waldBounds(0);
    const double root = profile.signedRoot(truth);
    // No correction is large enough to make a miss of a root this near 0.
    const bool matters = inner_ && std::abs(root) >= fit_.interval.critical() / 3;
    const RootScatter scatter = ofPivot_  ? *ofPivot_
                                : matters ? inner_->scatterAt(profile, truth, testsInRun, run + 1)
                                          : RootScatter{};
    const double critical = fit_.interval.critical();
    const double calibrated = std::isnan(scatter.mean)            ? root
                              : root > scatter.rootFor(critical)  ? infinity
                              : root < scatter.rootFor(-critical) ? -infinity
                                                                  : 0;
    return Statistics{found.best.logLikelihood, (wald.estimate - truth) / wald.standardError, root, calibrated};
  }

 private:
  const FitView& fit_;
  const Quantity& quantity_;
  std::unique_ptr<Calibration> inner_;
  std::optional<RootScatter> ofPivot_;
};

CalibratedFit::Coverage CalibratedFit::cover(const std::vector<Candidate>& laws, std::uint64_t from, std::uint64_t to) {
  const CalibratedFit& first = laws.front().fit;
  if (first.run_.schedules.empty())
    tooLarge("coverage", "A test with over 1,000 conditions or 5,000 failures is too large to simulate.");
  if (first.fit_.likelihood.restraint() == Restraint::tempered ||
      std::isinf(laws.front().quantity.at(first.fit_.best.theta).value))
    notEstimable("These data fix no model that could stand for the truth, so their bounds cannot be checked.",
                 "coverage");
  // A world draws tests under one law, and has their likelihood under each.
  struct World {
    std::unique_ptr<Rerun> tests;
    std::vector<const Likelihood*> likelihoods;
    double truth;
  };
  std::vector<World> worlds;
  std::vector<Referee> referees;
  for (const Candidate& law : laws) {
    referees.emplace_back(law);
    const LifeEstimate& best = law.fit.fit_.best;
    if (ruledOut(best.logLikelihood, first.fit_.best.logLikelihood)) continue;
    World& world = worlds.emplace_back(World{law.fit.experiment(), {}, law.quantity.at(best.theta).value});
    world.tests->setTruth(best.theta);
    for (const Candidate& each : laws)
      world.likelihoods.push_back(&world.tests->likelihoodUnder(each.fit.fit_.distribution));
  }

  const Task task("coverage.runs", "Ask for less at a time.");
  const double critical = first.fit_.interval.critical();
  Coverage coverage;
  for (std::uint64_t run = from; run < to; ++run) {
    task.reached(coverage.runs++, static_cast<double>(to - from));
    RandomStream random(~first.seed_, run);
    const World& world = worlds[run % worlds.size()];
    world.tests->draw(random);
    std::vector<Statistics> found;
    double highest = -infinity;
    for (std::size_t i = 0; i < laws.size(); ++i) {
      if (const std::optional<Statistics> each = referees[i].judge(*world.likelihoods[i], world.truth, run)) {
        found.push_back(*each);
        highest = std::max(highest, each->logLikelihood);
      }
    }
    std::erase_if(found, [&](const Statistics& law) { return ruledOut(law.logLikelihood, highest); });
    if (found.empty()) continue;
    ++coverage.estimates;
    countMiss(coverage.wald, found, &Statistics::wald, critical);
    countMiss(coverage.likelihood, found, &Statistics::likelihood, critical);
    countMiss(coverage.calibrated, found, &Statistics::calibrated, critical);
  }
  return coverage;
}

}  // namespace hasten

#include "life/exact/exact.h"

#include <algorithm>
#include <cmath>

#include "model/likelihoods/obstacle.h"
#include "numerics/quadrature.h"
#include "numerics/random.h"
#include "numerics/special.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// This is the time in microseconds of one exp or log, with the arithmetic around it.
constexpr double workOfLevel = 0.008;
// A density this far below its peak adds nothing that a bound would show.
constexpr double negligibleDensity = 1e-14;

// The bounds are the estimate less the upper and lower quantiles of its error.
Estimate invert(const Curve& errorCdf, Estimate estimate, double confidence) {
  const auto quantile = [&](double p) {
    const auto excess = [&](double error) { return errorCdf(error) - p; };
    return findRootFrom(excess, 0, std::copysign(2 * estimate.standardError, -excess(0)), 1e4 * estimate.standardError,
                        1e-9);
  };
  estimate.lower = estimate.estimate - quantile((1 + confidence) / 2);
  estimate.upper = estimate.estimate - quantile((1 - confidence) / 2);
  return estimate;
}

}  // namespace

double ExactFit::logSum(double z) const {
  spendWork(workOfLevel * static_cast<double>(x_.size() + 2));
  double largest = -infinity;
  for (std::size_t i = 0; i < x_.size(); ++i) largest = std::max(largest, ancillaries_[i] + z * x_[i]);
  double sum = 0;
  for (std::size_t i = 0; i < x_.size(); ++i) sum += std::exp(ancillaries_[i] + z * x_[i] - largest);
  return largest + std::log(sum);
}

// At the estimate the sum is r, and the density has its peak.
double ExactFit::weight(double z) const { return std::exp(-failures_ * (logSum(z) - std::log(failures_))); }

template <class Integrand>
double ExactFit::integral(const Integrand& integrand, double to) const {
  double sum = 0;
  for (std::size_t i = 1; i < knots_.size() && knots_[i - 1] < to; ++i) {
    sum += integrate([&](double z) { return weight(z) * integrand(z); }, knots_[i - 1], std::min(knots_[i], to),
                     1e-9 * slopeError_);
  }
  return sum / mass_;
}

ExactFit::ExactFit(std::vector<ExactLevel> levels) {
  for (const ExactLevel& level : levels) {
    failures_ += level.failures;
    centre_ += level.failures * level.x;
  }
  if (failures_ == 0) notEstimable(explain(Obstacle::noFailures));
  centre_ /= failures_;
  const auto ends = std::minmax_element(levels.begin(), levels.end(),
                                        [](const ExactLevel& a, const ExactLevel& b) { return a.x < b.x; });
  scale_ = ends.second->x - ends.first->x;
  if (scale_ == 0) notEstimable(explain(Obstacle::stressDoesNotVary));
  for (const double end : {ends.first->x, ends.second->x}) {
    const auto elsewhere = [&](const ExactLevel& level) { return level.failures > 0 && level.x != end; };
    if (std::none_of(levels.begin(), levels.end(), elsewhere)) notEstimable(explain(Obstacle::slopeUnbounded));
  }
  for (const ExactLevel& level : levels) {
    x_.push_back((level.x - centre_) / scale_);
    ancillaries_.push_back(level.logTotalTime);
  }

  // The slope's score is the mean of x under weights T exp(-b2 x).
  const auto moment = [&](double slope, int power) {
    const double total = logSum(-slope);
    double sum = 0;
    for (std::size_t i = 0; i < x_.size(); ++i)
      sum += std::pow(x_[i], power) * std::exp(ancillaries_[i] - slope * x_[i] - total);
    return sum;
  };
  slope_ = findRootFrom([&](double slope) { return moment(slope, 1); }, 0, std::copysign(1, moment(0, 1)), 1e9, 1e-15);
  slopeError_ = 1 / std::sqrt(failures_ * moment(slope_, 2));
  if (!std::isfinite(slopeError_)) notEstimable(explain(Obstacle::illConditioned));
  intercept_ = logSum(-slope_) - std::log(failures_);
  for (std::size_t i = 0; i < x_.size(); ++i) ancillaries_[i] -= intercept_ + slope_ * x_[i];

  // The density is log-concave, so its tails fall at least exponentially: double outwards until they are gone.
  knots_ = {0};
  for (const double side : {-1.0, 1.0}) {
    for (double z = side * std::min(2 * slopeError_, 4.0);; z *= 2) {
      knots_.push_back(z);
      if (!(weight(z) > negligibleDensity)) break;
    }
  }
  std::sort(knots_.begin(), knots_.end());
  mass_ = integral([](double /*z*/) { return 1.0; }, infinity);
}

double ExactFit::slopeErrorDensity(double error) const { return weight(error * scale_) * scale_ / mass_; }

double ExactFit::slopeErrorCdf(double error) const {
  return integral([](double /*z*/) { return 1.0; }, error * scale_);
}

double ExactFit::logMeanErrorCdf(double x, double error) const {
  const double at = (x - centre_) / scale_;
  return integral([&](double z) { return gammaCdf(failures_, std::exp(error + logSum(z) - z * at)); }, infinity);
}

Estimate ExactFit::waldSlope(double confidence) const {
  return wald(slope_ / scale_, slopeError_ / scale_, normalCritical(confidence));
}

Estimate ExactFit::waldLogMean(double x, double confidence) const {
  const double at = (x - centre_) / scale_;
  return wald(intercept_ + slope_ * at, std::hypot(1 / std::sqrt(failures_), at * slopeError_),
              normalCritical(confidence));
}

Estimate ExactFit::slope(double confidence) const {
  return invert([&](double error) { return slopeErrorCdf(error); }, waldSlope(confidence), confidence);
}

Estimate ExactFit::logMean(double x, double confidence) const {
  return invert([&](double error) { return logMeanErrorCdf(x, error); }, waldLogMean(x, confidence), confidence);
}

CoverageStudy studyCoverage(const CoverageOptions& options) {
  const auto drawTest = [&](std::uint64_t run) {
    RandomStream random(options.seed, run);
    std::vector<ExactLevel> levels = options.truth;
    for (ExactLevel& level : levels) {
      // Total time on test to the r-th failure is the sum of r exponential lives, however many units run.
      double total = 0;
      for (int failure = 0; failure < level.failures; ++failure) total -= std::log(random.uniform());
      spendWork(workOfLevel * level.failures);
      level.logTotalTime += std::log(total);
    }
    return ExactFit(levels);
  };
  CoverageStudy study;
  for (std::uint64_t run = 0; run < std::min(options.kept, options.runs); ++run) {
    const ExactFit fit = drawTest(run);
    study.first.emplace_back(fit.logMean(options.use, options.confidence),
                             fit.waldLogMean(options.use, options.confidence));
  }
  const Task task("runs", "Ask for fewer runs.");
  for (std::uint64_t run = 0; run < options.runs; ++run) {
    task.reached(static_cast<double>(run), static_cast<double>(options.runs));
    const ExactFit fit = drawTest(run);
    const Estimate approximate = fit.waldLogMean(options.use, options.confidence);
    // The exact interval holds the truth just when the error's cdf lies between the two tails.
    const double p = fit.logMeanErrorCdf(options.use, approximate.estimate - options.logMeanAtUse);
    if (std::abs(p - 0.5) <= options.confidence / 2) ++study.exact;
    if (approximate.lower <= options.logMeanAtUse && options.logMeanAtUse <= approximate.upper) ++study.wald;
  }
  study.exact /= static_cast<double>(options.runs);
  study.wald /= static_cast<double>(options.runs);
  return study;
}

}  // namespace hasten

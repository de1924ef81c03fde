// The direct method is the mixed model with noise as its only scatter. Its bounds are Wald's.
#include <cmath>

#include "degradation/methods/band.h"
#include "degradation/methods/path_fit.h"
#include "degradation/solver/mixed_solution.h"
#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {
namespace {

class DirectFit final : public PathFit {
 public:
  DirectFit(const AgeingTest& fitted, const MixedForm& form)
      : PathFit(fitted), fit_(fitted, form), logs_(form.direct == MixedForm::Direct::lognormal) {
    fit_.requireBestFit("fix the exponent");
    describe();
  }

  [[nodiscard]] Estimate logLife(const Place& place, double p) const override {
    const double shift = errorSigma.estimate * normalQuantile(p);
    Estimate life = bounded([&](const MixedParameters& at) { return timeToFail(at, shift, place); });
    // Sigma is uncorrelated with the coefficients, and its log has a variance of 1/2n.
    constexpr double step = 1e-5;
    const double bySigma =
        (timeToFail(fit_.at, shift * (1 + step), place) - timeToFail(fit_.at, shift * (1 - step), place)) / (2 * step);
    life.standardError = std::hypot(life.standardError, bySigma / std::sqrt(2 * static_cast<double>(rowsUsed)));
    return lowerOnly(asLife(life), test.lowerOnly);
  }

  [[nodiscard]] double medianValue(const Place& place, double logTime) const override {
    return fit_.model.value(fit_.at, place.x, place.level, logTime - place.origin);
  }

  [[nodiscard]] std::vector<Estimate> band(const Place& place, const std::vector<double>& logTimes) const override {
    return bandOfMedian(fit_, place, logTimes,
                        {[&](const MixedSolution::Quantity& quantity) { return asLife(bounded(quantity)); },
                         [&](const MixedParameters& at) { return timeToFail(at, 0, place); }});
  }

  [[nodiscard]] Estimate levelForLife(double logTime) const override {
    return bounded([&](const MixedParameters& at) {
      const auto excess = [&](double x) { return timeToFail(at, 0, test.along(x)) - logTime; };
      return test.level(findRootFrom(excess, 0, std::copysign(1, -excess(0) * slopes[0].estimate), 1e4, 1e-15));
    });
  }

  [[nodiscard]] double thresholdLoss() const override {
    return fit_.model.shape(fit_.at).lossReaching(thresholdFraction());
  }

  [[nodiscard]] double residual(const Reading& reading) const override {
    return (response(reading.value) - response(fit_.model.value(fit_.at, reading.x, reading.level, reading.t))) /
           errorSigma.estimate;
  }

  [[nodiscard]] std::optional<Significance> curvature() const override {
    if (!test.hasMiddleLevel() || static_cast<double>(rowsUsed) <= parameters) return {};
    MixedForm form = fit_.model.form;
    form.curved = true;
    const MixedSolution curved(test, form, &fit_);
    if (!std::isfinite(curved.logLikelihood)) return {};
    return ratioTest(curved.logLikelihood - logLikelihood, 1);
  }

 private:
  [[nodiscard]] double response(double value) const { return logs_ ? std::log(value) : value; }

  [[nodiscard]] double covariance(const MixedSolution::Quantity& one, const MixedSolution::Quantity& other) const {
    return fit_.gradient(one).dot(fit_.linear.covariance.lazyProduct(fit_.gradient(other)));
  }

  [[nodiscard]] Estimate bounded(const MixedSolution::Quantity& quantity) const {
    return wald(quantity(fit_.at), std::sqrt(covariance(quantity, quantity)), normalCritical(test.confidence));
  }

  [[nodiscard]] Estimate asLife(const Estimate& found) const {
    return wald(found.estimate, found.standardError, normalCritical(test.lifeConfidence));
  }

  // The log time at which the mean is `shift` short of the threshold, on the scale of the error.
  [[nodiscard]] double timeToFail(const MixedParameters& at, double shift, const Place& place) const {
    const double from = at[initialTerm] * test.initial;
    const double threshold = test.thresholdValue(from);
    const double towards = test.sign * shift;
    const double fraction = test.fraction(logs_ ? threshold * std::exp(towards) : threshold + towards, from);
    const double time = MixedModel::logTime(at, place, fit_.model.shape(at).reaching(fraction));
    return std::isfinite(time) && (!logs_ || threshold > 0) ? time : none;
  }

  void describe() {
    const std::vector<MixedRows::Row>& rows = fit_.model.data().rows;
    rowsUsed = rows.size();
    parameters = fit_.parameters();
    logLikelihood = fit_.logLikelihood;
    const double sigma = std::sqrt(fit_.variances[noiseComponent]) * (logs_ ? 1 : test.initial);
    errorSigma = exponentiated(
        wald(std::log(sigma), 1 / std::sqrt(2 * static_cast<double>(rowsUsed)), normalCritical(test.confidence)));
    const auto slope = [&](int j) -> MixedSolution::Quantity {
      return [this, j](const MixedParameters& at) {
        return test.knownSlopes[j].value_or(at[slopeTerm + j] / test.xScale[j]);
      };
    };
    for (int j = 0; j < std::ssize(test.stresses); ++j) slopes.push_back(bounded(slope(j)));
    slopeCovariance = covariance(slope(0), slope(1));
    exponent = bounded(MixedModel::exponent);
    if (test.hasStart() || test.initialGiven)
      initial = bounded([&](const MixedParameters& at) { return at[initialTerm] * test.initial; });
    rSquared = 1 - sigma * sigma / varianceOver(rowsUsed, [&](std::size_t i) {
                     return response(test.value(rows[i].y, test.initial));
                   });
  }

  MixedSolution fit_;
  bool logs_;
};

}  // namespace

std::unique_ptr<PathFit> fitDirect(const AgeingTest& test, const NamedPath& path, const PathOptions& options) {
  const auto error = options.lognormalError ? MixedForm::Direct::lognormal : MixedForm::Direct::normal;
  return std::make_unique<DirectFit>(
      test, MixedForm{path.family, path.order, options.exponentFor(&path), false, false, false, error});
}

}  // namespace hasten

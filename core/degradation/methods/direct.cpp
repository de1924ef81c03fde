#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "degradation/methods/path_fit.h"
#include "numerics/least_squares.h"
#include "numerics/newton.h"
#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {
namespace {

// ln g = a + b x + b2 x2 + n t + c x², and the initial value as a multiple of the test's. c is held at 0 but to test
// it.
enum Index { a, b, b2, n, c, start };
using Parameters = Vector<6>;

class DirectFit final : public PathFit {
 public:
  DirectFit(const AgeingTest& fitted, const NamedPath& chosen, const DirectOptions& options)
      : PathFit(fitted, chosen),
        logs_(options.lognormalError),
        freeExponent_(options.freeExponent || (path.freeExponent && !options.exponent)),
        freeInitial_(test.hasStart() && !test.initialGiven),
        critical_(normalCritical(test.confidence)) {
    gather();
    parameters = 2 + static_cast<int>(test.stresses.size()) + (freeExponent_ ? 1 : 0) + (freeInitial_ ? 1 : 0);
    if (static_cast<int>(rowsUsed) < parameters) {
      notEstimable(whole(rowsUsed) + " readings cannot fix this model's " + whole(parameters) +
                   " parameters. Take more readings, or fix the exponent.");
    }
    std::optional<Maximum<6>> found;
    for (const Parameters& from : starts(options.exponent.value_or(1))) {
      // Another start guards against a lesser peak, which a large sample does not have.
      if (found && rows_.size() > 5000) break;
      const Maximum<6> peak = climb(from, false);
      if (peak.converged && (!found || peak.value > found->value + 1e-6)) found = peak;
    }
    if (found) {
      best_ = found->at;
      covariance_ = inverseInformation(found->hessian);
    }
    // A standard error of 20 in ln g is a likelihood that is flat in some direction.
    if (!found || !(covariance_.diagonal().maxCoeff() < 400) || !(best_[n] > 0)) {
      notEstimable("The " + std::string(path.name) +
                   " path has no best fit to these readings: too few stresses or times show clear degradation. Age the "
                   "lower levels for longer, or fix the exponent.");
    }
    for (const Index held : heldParameters(false)) covariance_(held, held) = 0;
    describe(found->value);
  }

  [[nodiscard]] Estimate logLife(const Place& place, double p) const override {
    const double z = normalQuantile(p);
    return lowerOnly(
        asLife(propagate([&](const Parameters& at, double sigma) { return timeToFail(at, sigma * z, place); })),
        test.lowerOnly);
  }

  [[nodiscard]] Estimate median(const Place& place, double logTime) const override {
    return asLife(propagate([&](const Parameters& at, double /*sigma*/) {
      return meanValue(at, std::exp(logLoss(at, place.x, logTime - place.origin)));
    }));
  }

  [[nodiscard]] Estimate levelForLife(double logTime) const override {
    return propagate([&](const Parameters& at, double /*sigma*/) {
      const auto excess = [&](double x) { return timeToFail(at, 0, test.along(x)) - logTime; };
      const double level = test.level(findRootFrom(excess, 0, std::copysign(1, excess(0) * at[b]), 1e4, 1e-15));
      return level > test.stresses[0].floor() ? level : none;
    });
  }

  [[nodiscard]] double residual(const Reading& reading) const override {
    const double mean = meanValue(best_, std::exp(logLoss(best_, reading.x, reading.t)));
    return (response(reading.value) - response(mean)) / errorSigma.estimate;
  }

  [[nodiscard]] std::optional<Significance> curvature() const override {
    const auto between = [&](const Reading& reading) { return std::abs(reading.x[0]) < 1 - 1e-9; };
    if (test.stresses.empty() || std::none_of(test.readings.begin(), test.readings.end(), between) ||
        static_cast<int>(rowsUsed) <= parameters)
      return {};
    return ratioTest(climb(best_, true).value - objective(best_, false, false).value, 1);
  }

 private:
  struct Row {
    Stresses x;
    double t;  // minus infinity at time 0
    double y;  // the mean response
    double count;
  };

  [[nodiscard]] Estimate asLife(const Estimate& found) const {
    return wald(found.estimate, found.standardError, normalCritical(test.lifeConfidence));
  }

  [[nodiscard]] double response(double value) const { return logs_ ? std::log(value) : value; }

  static double logLoss(const Parameters& at, const Stresses& x, double t) {
    return at[a] + at[b] * x[0] + at[b2] * x[1] + at[n] * t + at[c] * x[0] * x[0];
  }

  [[nodiscard]] double meanValue(const Parameters& at, double loss) const {
    return test.value(path.shape().at(std::log(loss)).fraction, at[start] * test.initial);
  }

  // When the mean is `shift` short of the threshold, on the scale of the error.
  [[nodiscard]] double timeToFail(const Parameters& at, double shift, const Place& place) const {
    const double from = at[start] * test.initial;
    const double threshold = test.thresholdValue(from);
    const double towards = test.sign * shift;
    const double fraction = test.fraction(logs_ ? threshold * std::exp(towards) : threshold + towards, from);
    const double time = (path.shape().reaching(fraction) - logLoss(at, place.x, 0)) / at[n] + place.origin;
    return std::isfinite(time) && fraction > 0 && (!logs_ || threshold > 0) ? time : none;
  }

  void gather() {
    // Readings taken together have one mean, so they enter as their average and their scatter about it.
    std::map<std::pair<Stresses, double>, Row> groups;
    const auto add = [&](const Stresses& x, double t, double value) {
      Row& row = groups.try_emplace({x, t}, Row{x, t, 0, 0}).first->second;
      const double y = response(value);
      const double surprise = y - row.y;
      row.y += surprise / ++row.count;
      // The small part keeps the likelihood of readings without noise finite.
      withinSquares_ += surprise * (y - row.y) + 1e-20 * (y * y + (logs_ ? 1 : 0));
      ++rowsUsed;
    };
    for (const Reading& reading : test.readings) add(reading.x, reading.t, reading.value);
    // A loss is exactly 0 at time 0, which has no logarithm.
    if (test.hasStart() || !logs_) {
      for (const Reading& reading : test.baseline) add({}, -infinity, reading.value);
    }
    for (const auto& group : groups) rows_.push_back(group.second);
  }

  [[nodiscard]] std::vector<Index> heldParameters(bool curved) const {
    std::vector<Index> held;
    if (test.stresses.empty()) held.push_back(b);
    if (test.stresses.size() < 2) held.push_back(b2);
    if (!freeExponent_) held.push_back(n);
    if (!curved) held.push_back(c);
    if (!freeInitial_) held.push_back(start);
    return held;
  }

  // A log-loss fit weighted towards the larger losses, whose logs are the less noisy; then a line with no stress
  // effect.
  [[nodiscard]] std::vector<Parameters> starts(double fixedExponent) const {
    const auto rows = static_cast<Eigen::Index>(test.readings.size());
    std::vector<Index> fitted{a, b, b2};
    fitted.resize(1 + test.stresses.size());
    if (freeExponent_) fitted.push_back(n);
    Eigen::MatrixXd columns(rows, fitted.size());
    Eigen::VectorXd logs(rows);
    double latest = -infinity;
    double largest = 0;
    for (Eigen::Index i = 0; i < rows; ++i) {
      const Reading& reading = test.readings[i];
      const double fraction =
          std::min(test.fraction(reading.value, test.initial), test.exhaustible() ? 0.95 : infinity);
      const double weight = std::max(fraction, 0.0);
      const std::array terms{1.0, reading.x[0], reading.x[1], reading.t};
      for (Eigen::Index j = 0; j < columns.cols(); ++j) columns(i, j) = weight * terms[fitted[j]];
      logs[i] =
          weight > 0 ? weight * (path.shape().reaching(fraction) - (freeExponent_ ? 0 : fixedExponent * reading.t)) : 0;
      latest = std::max(latest, reading.t);
      largest = std::max(largest, fraction);
    }
    const double power = freeExponent_ ? 0.5 : fixedExponent;
    std::vector<Parameters> found{{std::log(largest / 2) - power * latest, 0, 0, power, 0, 1}};
    if (const LeastSquares fit = leastSquares(columns, logs); fit.fullRank) {
      found.push_back(found.front());
      for (Eigen::Index j = 0; j < columns.cols(); ++j) found.front()[fitted[j]] = fit.coefficients[j];
    }
    return found;
  }

  // The log-likelihood with sigma at its best. Without `exact` the Hessian is Gauss and Newton's, which is safe far
  // from the peak; with it, it is the observed information there.
  [[nodiscard]] Quadratic<6> objective(const Parameters& at, bool curved, bool exact) const {
    Quadratic<6> sum;
    double squares = withinSquares_;
    for (const Row& row : rows_) {
      const bool aged = std::isfinite(row.t);
      const double loss = aged ? std::exp(logLoss(at, row.x, row.t)) : 0;
      const PathShape::Point fraction = path.shape().at(std::log(loss));
      const Parameters byLogLoss(1, row.x[0], row.x[1], aged ? row.t : 0, row.x[0] * row.x[0], 0);
      // The mean's derivatives in u = ln g and in the initial value s, which enters as a factor.
      const double mean = test.value(fraction.fraction, at[start] * test.initial);
      const double size = test.sign * at[start] * test.initial;
      double u = size * fraction.slope;
      double uu = size * fraction.curvature;
      double s = mean / at[start];
      double us = u / at[start];
      double ss = 0;
      if (logs_) {
        u /= mean;
        uu = uu / mean - u * u;
        s /= mean;
        us = 0;
        ss = -s * s;
      }
      const double error = row.y - response(mean);
      const double bend = exact ? error : 0;
      squares += row.count * error * error;
      sum.gradient += row.count * error * u * byLogLoss;
      sum.gradient[start] += row.count * error * s;
      sum.hessian += row.count * (bend * uu - u * u) * byLogLoss.lazyProduct(byLogLoss.transpose());
      sum.hessian.col(start) += row.count * (bend * us - u * s) * byLogLoss;
      sum.hessian(start, start) += row.count * (bend * ss - s * s);
    }
    sum.hessian.row(start) = sum.hessian.col(start).transpose().eval();
    const auto rows = static_cast<double>(rowsUsed);
    sum.value = -rows / 2 * std::log(squares / rows);
    sum.gradient *= rows / squares;
    sum.hessian *= rows / squares;
    for (const Index held : heldParameters(curved)) sum.hold(held);
    return sum;
  }

  [[nodiscard]] Maximum<6> climb(const Parameters& from, bool curved) const {
    bool exact = false;
    const auto current = [&](const Parameters& at) { return objective(at, curved, exact); };
    const Maximum<6> near = maximise<6>(current, from, 1e-2);
    exact = true;
    return maximise<6>(current, near.at);
  }

  // Wald bounds by the delta method, with central differences over a thousandth of a standard error. The mean's
  // parameters are uncorrelated with sigma.
  [[nodiscard]] Estimate propagate(const std::function<double(const Parameters&, double)>& quantity) const {
    const double sigma = errorSigma.estimate;
    const double value = quantity(best_, sigma);
    Parameters gradient = Parameters::Zero();
    for (int i = 0; i < 6; ++i) {
      if (covariance_(i, i) == 0) continue;
      const Parameters step = Parameters::Unit(i) * std::max(1e-3 * std::sqrt(covariance_(i, i)), 1e-8);
      gradient[i] = (quantity(best_ + step, sigma) - quantity(best_ - step, sigma)) / (2 * step[i]);
    }
    const double bySigma = (quantity(best_, sigma * (1 + 1e-5)) - quantity(best_, sigma * (1 - 1e-5))) / 2e-5;
    return wald(
        value,
        std::sqrt(gradient.dot(covariance_ * gradient) + bySigma * bySigma / (2 * static_cast<double>(rowsUsed))),
        critical_);
  }

  void describe(double peak) {
    const auto rows = static_cast<double>(rowsUsed);
    const double logSigma = -peak / rows;
    errorSigma = exponentiated(wald(logSigma, 1 / std::sqrt(2 * rows), critical_));
    const auto slopeOf = [&](const Parameters& at, int j) { return -at[b + j] / at[n] / test.xScale[j]; };
    for (int j = 0; j < std::ssize(test.stresses); ++j)
      slopes.push_back(propagate([&](const Parameters& at, double /*sigma*/) { return slopeOf(at, j); }));
    const auto gradient = [&](int j) -> Parameters {
      return (Parameters::Unit(b + j) - Parameters::Unit(n) * best_[b + j] / best_[n]) / (best_[n] * test.xScale[j]);
    };
    slopeCovariance = gradient(0).dot(covariance_.lazyProduct(gradient(1)));
    exponent = wald(best_[n], std::sqrt(covariance_(n, n)), critical_);
    if (test.hasStart() || test.initialGiven)
      initial = wald(best_[start] * test.initial, std::sqrt(covariance_(start, start)) * test.initial, critical_);

    double mean = 0;
    double total = withinSquares_;
    for (const Row& row : rows_) mean += row.count * row.y / rows;
    for (const Row& row : rows_) total += row.count * (row.y - mean) * (row.y - mean);
    rSquared = 1 - rows * std::exp(2 * logSigma) / total;
    logLikelihood = peak - rows / 2 * (std::log(2 * std::numbers::pi) + 1) - (logs_ ? rows * mean : 0);
  }

  bool logs_;
  bool freeExponent_;
  bool freeInitial_;
  double critical_;
  std::vector<Row> rows_;
  double withinSquares_ = 0;
  Parameters best_ = Parameters::Zero();
  Matrix<6> covariance_ = Matrix<6>::Zero();
};

}  // namespace

std::unique_ptr<PathFit> fitDirect(const AgeingTest& test, const NamedPath& path, const DirectOptions& options) {
  return std::make_unique<DirectFit>(test, path, options);
}

}  // namespace hasten

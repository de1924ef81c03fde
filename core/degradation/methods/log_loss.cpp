#include <cmath>
#include <numbers>

#include "degradation/methods/path_fit.h"
#include "degradation/random_rate.h"
#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {
namespace {

// The factors of a, the two b and n.
using Row = Eigen::Vector4d;
constexpr int timeTerm = 3;

Row rowAt(const Stresses& x, double t) { return {1, x[0], x[1], t}; }

class LogLossFit final : public PathFit {
 public:
  LogLossFit(const AgeingTest& fitted, const NamedPath& chosen) : PathFit(fitted, chosen) {
    if (test.hasStart() && !test.initialKnown) {
      invalidInput("initial",
                   "The log-loss method needs the initial value. Give it, add readings at time 0, or use the direct "
                   "method, which estimates it.");
    }
    failing_ = logLoss(test.thresholdValue(test.initial));
    if (!std::isfinite(failing_))
      notEstimable("The " + std::string(path.name) +
                   " path never reaches this threshold. Choose another path or threshold.");
    gather();
    const Model model = solve(false);
    adopt(model);
    if (!(coefficients_[timeTerm] > 0))
      notEstimable(
          "On this path the loss does not grow with time, so the threshold is never reached. Age for longer, or try "
          "the direct method.");
    describe(model);
  }

  [[nodiscard]] Estimate logLife(const Place& place, double p) const override {
    const double z = normalQuantile(p);
    const double n = coefficients_[timeTerm];
    const double t = (failing_ + scatter_ * z - rowAt(place.x, 0).dot(coefficients_)) / n;
    const double error = std::sqrt(variance(rowAt(place.x, t)) + z * z * scatterError_ * scatterError_) / n;
    const double critical = studentCritical(test.lifeConfidence, degrees_);
    const auto bound = [&](double side) {
      const auto excess = [&](double at) {
        const Row row = rowAt(place.x, at);
        const double gap = row.dot(coefficients_) - failing_;
        if (unitSigma || z == 0)
          return (gap - scatter_ * z) / std::sqrt(variance(row) + z * z * scatterError_ * scatterError_) -
                 side * critical;
        // Exact: the gap over its standard error is noncentral t, with noncentrality z over the root of the leverage.
        const double spread = std::sqrt(variance(row));
        return noncentralStudentCdf(gap / spread, degrees_, z * scatter_ / spread) -
               (1 + side * test.lifeConfidence) / 2;
      };
      // With few rows and a narrow interval, the estimate can lie outside its own exact bounds.
      const double direction = excess(t) > 0 ? -1 : 1;
      return findNearestRoot(excess, t, direction * std::max(critical * error, 1e-9), 600, 1e-9) + place.origin;
    };
    return lowerOnly({t + place.origin, bound(-1), bound(1), error}, test.lowerOnly);
  }

  [[nodiscard]] Estimate median(const Place& place, double logTime) const override {
    const Row row = rowAt(place.x, logTime - place.origin);
    const Estimate log =
        wald(row.dot(coefficients_), std::sqrt(variance(row)), studentCritical(test.lifeConfidence, degrees_));
    const auto value = [&](double of) { return test.value(path.shape().at(of).fraction, test.initial); };
    return {value(log.estimate), value(test.sign < 0 ? log.upper : log.lower),
            value(test.sign < 0 ? log.lower : log.upper)};
  }

  [[nodiscard]] Estimate levelForLife(double logTime) const override {
    const auto distance = [&](double x) {
      const Place place = test.along(x);
      const Row row = rowAt(place.x, logTime - place.origin);
      return (row.dot(coefficients_) - failing_) / std::sqrt(variance(row));
    };
    const double uphill = std::copysign(1, coefficients_[1]);
    const auto levelAt = [&](double x) { return test.level(x) > test.stresses[0].floor() ? test.level(x) : none; };
    const double x = findRootFrom(distance, 0, distance(0) > 0 ? -uphill : uphill, 1e4);
    const auto bound = [&](double side) {
      const double step = side * test.stresses[0].direction();
      return levelAt(
          findNearestRoot([&](double at) { return distance(at) - step * uphill * critical_; }, x, 0.1 * step, 1e4));
    };
    return {levelAt(x), bound(-1), bound(1)};
  }

  [[nodiscard]] double residual(const Reading& reading) const override {
    const double spread = std::hypot(errorSigma.estimate, unitSigma ? unitSigma->estimate : 0);
    const double value = (logLoss(reading.value) - rowAt(reading.x, reading.t).dot(coefficients_)) / spread;
    return std::isfinite(value) ? value : none;
  }

  [[nodiscard]] std::optional<Significance> curvature() const override {
    if (test.stresses.empty() || degrees_ < 2 || !leastSquares(columns(true), response()).fullRank) return {};
    const Model curved = solve(true);
    const Eigen::Index last = curved.fixed.coefficients.size() - 1;
    const double statistic =
        std::pow(curved.fixed.coefficients[last] / curved.errorSigma, 2) / curved.fixed.unscaledCovariance(last, last);
    return fisherTest(statistic, 1, degrees_ - 1);
  }

 private:
  using Model = RandomRateFit;

  [[nodiscard]] double logLoss(double value) const { return path.shape().reaching(test.fraction(value, test.initial)); }

  [[nodiscard]] double variance(const Row& row) const { return row.dot(covariance_ * row); }

  void gather() {
    std::vector<int> renumbered(test.units + 1, -1);
    for (const Reading& reading : test.readings) {
      if (!std::isfinite(logLoss(reading.value))) continue;
      used_.push_back(&reading);
      if (renumbered[reading.unit] < 0) renumbered[reading.unit] = units_++;
      unit_.push_back(renumbered[reading.unit]);
    }
    rowsUsed = used_.size();
    for (std::size_t j = 0; j <= test.stresses.size(); ++j) fitted_.push_back(static_cast<int>(j));
    const auto between = static_cast<int>(fitted_.size());
    if (path.freeExponent) fitted_.push_back(timeTerm);
    parameters = static_cast<int>(fitted_.size());
    random_ = test.units > 0 && static_cast<std::size_t>(units_) < rowsUsed;
    degrees_ = random_ ? units_ - between : static_cast<double>(rowsUsed) - parameters;
    if (!leastSquares(columns(false), response()).fullRank || static_cast<double>(rowsUsed) <= parameters) {
      notEstimable(
          "Only " + whole(rowsUsed) +
          " readings show a loss, and they cannot separate the effects of time and stress from scatter. Readings with "
          "a loss are needed at two or more times and stresses; the direct method can use the others.");
    }
    if (random_ && (degrees_ < 1 || static_cast<int>(rowsUsed) - units_ <= parameters - between)) {
      notEstimable("Scatter between units cannot be told from measurement error with " + whole(units_) + " units and " +
                   whole(rowsUsed) + " readings. Test at least three units, each read several times.");
    }
  }

  [[nodiscard]] Eigen::MatrixXd columns(bool curved) const {
    Eigen::MatrixXd matrix(used_.size(), fitted_.size() + (curved ? 1 : 0));
    for (Eigen::Index i = 0; i < matrix.rows(); ++i) {
      const Row row = rowAt(used_[i]->x, used_[i]->t);
      for (Eigen::Index j = 0; j < std::ssize(fitted_); ++j) matrix(i, j) = row[fitted_[j]];
      if (curved) matrix(i, matrix.cols() - 1) = row[1] * row[1];
    }
    return matrix;
  }

  [[nodiscard]] Eigen::VectorXd response() const {
    Eigen::VectorXd vector(used_.size());
    for (Eigen::Index i = 0; i < vector.size(); ++i)
      vector[i] = logLoss(used_[i]->value) - (path.freeExponent ? 0 : used_[i]->t);
    return vector;
  }

  [[nodiscard]] Model solve(bool curved) const {
    if (random_) return fitRandomRate(columns(curved), response(), unit_, units_);
    Model model;
    model.fixed = leastSquares(columns(curved), response());
    const auto rows = static_cast<double>(rowsUsed);
    const double squares =
        model.fixed.residualSquares + 1e-28 * rows;  // readings without noise still get a finite likelihood
    model.errorSigma = std::sqrt(squares / (degrees_ - (curved ? 1 : 0)));
    model.logLikelihood = -rows / 2 * (std::log(2 * std::numbers::pi * squares / rows) + 1);
    return model;
  }

  void adopt(const Model& model) {
    for (Eigen::Index i = 0; i < std::ssize(fitted_); ++i) {
      coefficients_[fitted_[i]] = model.fixed.coefficients[i];
      for (Eigen::Index j = 0; j < std::ssize(fitted_); ++j)
        covariance_(fitted_[i], fitted_[j]) =
            model.fixed.unscaledCovariance(i, j) * (model.errorSigma * model.errorSigma);
    }
    critical_ = studentCritical(test.confidence, degrees_);
    scatter_ = random_ ? model.unitSigma : model.errorSigma;
    scatterError_ = random_ ? model.unitSigmaError : model.errorSigma / std::sqrt(2 * degrees_);
  }

  static Row slopeRow(int stress, double slope) { return Row::Unit(1 + stress) + slope * Row::Unit(timeTerm); }

  // Fieller's interval for -b/n: the slopes s for which b + s n does not differ significantly from 0.
  [[nodiscard]] Estimate fiellerSlope(int stress) const {
    const double scale = test.xScale[stress];
    const double value = -coefficients_[1 + stress] / coefficients_[timeTerm];
    const auto spread = [&](double at) { return std::sqrt(variance(slopeRow(stress, at))); };
    const double error = spread(value) / coefficients_[timeTerm];
    const auto bound = [&](double side) {
      const auto excess = [&](double at) {
        return std::abs(coefficients_[1 + stress] + at * coefficients_[timeTerm]) / spread(at) - critical_;
      };
      return findNearestRoot(excess, value, side * critical_ * error, 1e6 * error) / scale;
    };
    return {value / scale, bound(-1), bound(1), error / scale};
  }

  [[nodiscard]] Estimate chiSquaredBounds(double sigma) const {
    const auto bound = [&](double tail) { return sigma * std::sqrt(degrees_ / chiSquaredCritical(tail, degrees_)); };
    return {sigma, bound((1 - test.confidence) / 2), bound((1 + test.confidence) / 2), scatterError_};
  }

  void describe(const Model& model) {
    for (int j = 0; j < std::ssize(test.stresses); ++j) slopes.push_back(fiellerSlope(j));
    const double n = coefficients_[timeTerm];
    slopeCovariance = slopeRow(0, -coefficients_[1] / n).dot(covariance_ * slopeRow(1, -coefficients_[2] / n)) /
                      (n * n * test.xScale[0] * test.xScale[1]);
    const double within = random_ ? static_cast<double>(rowsUsed) - units_ - 1 : degrees_;
    exponent = path.freeExponent ? wald(coefficients_[timeTerm], std::sqrt(covariance_(timeTerm, timeTerm)),
                                        studentCritical(test.confidence, within))
                                 : fixedAt(1);
    if (test.initialKnown) initial = fixedAt(test.initial);
    if (random_) {
      errorSigma =
          exponentiated(wald(std::log(model.errorSigma), model.logErrorSigmaError, normalCritical(test.confidence)));
      unitSigma =
          model.unitSigma > model.unitSigmaError
              ? exponentiated(wald(std::log(model.unitSigma), model.unitSigmaError / model.unitSigma, critical_))
              : Estimate{model.unitSigma, 0, model.unitSigma + critical_ * model.unitSigmaError, model.unitSigmaError};
    } else {
      errorSigma = chiSquaredBounds(model.errorSigma);
    }
    parameters += random_ ? 2 : 1;

    // The Jacobian of ln g in the value puts every path's likelihood on one scale.
    logLikelihood = model.logLikelihood;
    double mean = 0;
    for (const Reading* reading : used_) mean += logLoss(reading->value) / static_cast<double>(rowsUsed);
    double total = 0;
    double unexplained = 0;
    for (const Reading* reading : used_) {
      const double y = logLoss(reading->value);
      logLikelihood -= std::log(test.initial * path.shape().at(y).slope);
      total += (y - mean) * (y - mean);
      unexplained += std::pow(y - rowAt(reading->x, reading->t).dot(coefficients_), 2);
    }
    rSquared = 1 - unexplained / total;
  }

  std::vector<const Reading*> used_;
  std::vector<int> unit_;
  int units_ = 0;
  bool random_ = false;
  double failing_ = 0;       // ln g at the threshold
  std::vector<int> fitted_;  // the places in a Row that have a coefficient to estimate
  Row coefficients_{0, 0, 0, 1};
  Eigen::Matrix4d covariance_ = Eigen::Matrix4d::Zero();
  double degrees_ = 0;
  double critical_ = 0;
  double scatter_ = 0;  // of ln g between units, which is what spreads their lives
  double scatterError_ = 0;
};

}  // namespace

std::unique_ptr<PathFit> fitLogLoss(const AgeingTest& test, const NamedPath& path) {
  return std::make_unique<LogLossFit>(test, path);
}

}  // namespace hasten

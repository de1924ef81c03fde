// The log-loss method is a linear mixed model of ln g itself, so it needs no linearising. Its bounds are exact for
// units that are read once.
#include <cmath>

#include "degradation/methods/path_fit.h"
#include "degradation/solver/variances.h"
#include "numerics/least_squares.h"
#include "numerics/lists.h"
#include "numerics/order.h"
#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {
namespace {

// A row holds the factors of a, the two b and n.
using Row = Eigen::Vector4d;
constexpr int timeTerm = 3;

// The variances are found to a millionth of a standard error.
constexpr double closeEnough = 1e-12;
constexpr int mostSteps = 100;

Row rowAt(const Stresses& x, double t) { return {1, x[0], x[1], t}; }

class LogLossFit final : public PathFit {
 public:
  LogLossFit(const AgeingTest& fitted, const NamedPath& chosen) : PathFit(fitted), path_(chosen) {
    if (test.hasStart() && !test.initialKnown) {
      invalidInput("initial",
                   "The log-loss method needs the initial value. Give it, add readings at time 0, or use the direct "
                   "method, which estimates it.");
    }
    failing_ = logLoss(test.thresholdValue(test.initial));
    if (!std::isfinite(failing_))
      notEstimable("The " + std::string(path_.name) +
                   " path never reaches this threshold. Choose another path or threshold.");
    gather();
    Solved solved = solve(false);
    adopt(solved);
    if (!(coefficients_[timeTerm] > 0))
      notEstimable(
          "On this path the loss does not grow with time, so the threshold is never reached. Age for longer, or try "
          "the direct method.");
    describe(solved);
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
        // The gap over its standard error is exactly noncentral t, with noncentrality z over the root of the leverage.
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

  [[nodiscard]] double medianValue(const Place& place, double logTime) const override {
    return median(place, logTime).estimate;
  }

  [[nodiscard]] std::vector<Estimate> band(const Place& place, const std::vector<double>& logTimes) const override {
    return mapped(logTimes, [&](double logTime) { return median(place, logTime); });
  }

  [[nodiscard]] Estimate median(const Place& place, double logTime) const {
    const Row row = rowAt(place.x, logTime - place.origin);
    const Estimate log =
        wald(row.dot(coefficients_), std::sqrt(variance(row)), studentCritical(test.lifeConfidence, degrees_));
    const auto value = [&](double of) { return test.value(path_.shape().at(of).fraction, test.initial); };
    return {value(log.estimate), value(test.sign < 0 ? log.upper : log.lower),
            value(test.sign < 0 ? log.lower : log.upper)};
  }

  [[nodiscard]] Estimate levelForLife(double logTime) const override {
    const auto distance = [&](double x) {
      const Place place = test.along(x);
      const Row row = rowAt(place.x, logTime - place.origin);
      return (row.dot(coefficients_) - failing_) / std::sqrt(variance(row));
    };
    const double uphill = std::copysign(1, -slopes[0].estimate);
    const double x = findRootFrom(distance, 0, distance(0) > 0 ? -uphill : uphill, 1e4);
    const auto bound = [&](double side) {
      const double step = side * test.stresses[0].direction();
      return test.level(
          findNearestRoot([&](double at) { return distance(at) - step * uphill * critical_; }, x, 0.1 * step, 1e4));
    };
    return {test.level(x), bound(-1), bound(1)};
  }

  [[nodiscard]] double thresholdLoss() const override { return path_.shape().lossReaching(thresholdFraction()); }

  [[nodiscard]] double residual(const Reading& reading) const override {
    const double spread = std::hypot(errorSigma.estimate, unitSigma ? unitSigma->estimate : 0);
    const double value = (logLoss(reading.value) - rowAt(reading.x, reading.t).dot(coefficients_)) / spread;
    return std::isfinite(value) ? value : none;
  }

  [[nodiscard]] std::optional<Significance> curvature() const override {
    if (!test.hasMiddleLevel() || degrees_ < 2 || !leastSquares(columns(true), response()).fullRank) return {};
    const Solved curved = solve(true);
    const Eigen::Index last = curved.fit.coefficients.size() - 1;
    return fisherTest(std::pow(curved.fit.coefficients[last], 2) / curved.fit.covariance(last, last), 1, degrees_ - 1);
  }

 private:
  struct Solved {
    LinearMixedModel model;
    Variances variances;
    LinearMixedFit fit;
  };

  [[nodiscard]] double logLoss(double value) const {
    return path_.shape().reaching(test.fraction(value, test.initial));
  }

  [[nodiscard]] double variance(const Row& row) const { return row.dot(covariance_ * row); }

  void gather() {
    for (const Reading& reading : test.readings) {
      if (std::isfinite(logLoss(reading.value))) used_.push_back(&reading);
    }
    sortBy(used_, [](const Reading* a, const Reading* b) { return a->unit < b->unit; });
    for (std::size_t i = 0; i < used_.size(); ++i) {
      if (i == 0 || used_[i]->unit != used_[i - 1]->unit) starts_.push_back(i);
    }
    units_ = static_cast<int>(starts_.size());
    starts_.push_back(used_.size());
    rowsUsed = used_.size();
    fitted_ = {0};
    for (const int stress : test.fittedStresses) fitted_.push_back(1 + stress);
    const auto between = static_cast<int>(fitted_.size());
    if (path_.freeExponent) fitted_.push_back(timeTerm);
    parameters = static_cast<double>(fitted_.size());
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
      vector[i] = logLoss(used_[i]->value) - (path_.freeExponent ? 0 : used_[i]->t);
    return vector;
  }

  [[nodiscard]] Solved solve(bool curved) const {
    const Eigen::MatrixXd terms = columns(curved);
    const Eigen::VectorXd logs = response();
    // The model is of the residuals from ordinary least squares, which keeps precise readings precise.
    const LeastSquares ordinary = leastSquares(terms, logs);
    Solved solved;
    LinearMixedModel& model = solved.model;
    model.resize(rowsUsed, static_cast<int>(terms.cols()));
    for (Eigen::Index i = 0; i < terms.rows(); ++i) {
      model.rows[i] = {logs[i] - terms.row(i).dot(ordinary.coefficients), 0, 1, 0};
      for (Eigen::Index j = 0; j < terms.cols(); ++j) model.termsOf(i)[j] = terms(i, j);
    }
    model.starts = starts_;
    model.free[firstComponent] = random_;
    const double meanSquare = ordinary.residualSquares / static_cast<double>(terms.rows() - terms.cols());
    model.leastNoise = 1e-28 + 1e-12 * meanSquare;
    solved.variances = {meanSquare + model.leastNoise, 0, random_ ? meanSquare : 0, 0};
    solved.fit = improveVariances(model, solved.variances, mostSteps, closeEnough);
    if (!std::isfinite(solved.fit.objective))
      notEstimable("These readings are too few, or too alike, to fit this path.");
    solved.fit.coefficients += ordinary.coefficients;
    return solved;
  }

  void adopt(const Solved& solved) {
    for (Eigen::Index i = 0; i < std::ssize(fitted_); ++i) {
      coefficients_[fitted_[i]] = solved.fit.coefficients[i];
      for (Eigen::Index j = 0; j < std::ssize(fitted_); ++j)
        covariance_(fitted_[i], fitted_[j]) = solved.fit.covariance(i, j);
    }
    critical_ = studentCritical(test.confidence, degrees_);
    scatter_ = std::sqrt(solved.variances[random_ ? firstComponent : noiseComponent]);
    scatterError_ = scatter_ / std::sqrt(2 * degrees_);
  }

  // The standard errors come from the observed information in unitSigma and ln errorSigma, by central differences.
  void describeTwoScatters(const Solved& solved) {
    constexpr double step = 1e-3;
    const double noise = std::sqrt(solved.variances[noiseComponent]);
    const double size = std::max(scatter_, noise);
    const auto at = [&](int u, int e) {
      const Variances moved{std::pow(noise * std::exp(e * step), 2), 0, std::pow(scatter_ + u * step * size, 2), 0};
      return (fitLinearMixed(solved.model, moved).objective - solved.fit.objective) / (step * step);
    };
    const double byUnit = -at(1, 0) - at(-1, 0);
    const double byError = -at(0, 1) - at(0, -1);
    const double cross = (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / 4;
    const double determinant = byUnit * byError - cross * cross;
    // Where rounding hides the curvature, as with readings that have no noise, each variance is on its own degrees.
    const bool curved = byUnit > 0 && determinant > 0 && noise * noise > 2 * solved.model.leastNoise;
    scatterError_ = size * std::sqrt(curved ? byError / determinant : 0.5 / units_);
    const double noiseError = std::sqrt(curved ? byUnit / determinant : 0.5 / (static_cast<double>(rowsUsed) - units_));
    errorSigma = exponentiated(wald(std::log(noise), noiseError, normalCritical(test.confidence)));
    unitSigma = scatter_ > scatterError_ ? exponentiated(wald(std::log(scatter_), scatterError_ / scatter_, critical_))
                                         : Estimate{scatter_, 0, scatter_ + critical_ * scatterError_, scatterError_};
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

  void describe(Solved& solved) {
    for (int j = 0; j < std::ssize(test.stresses); ++j)
      slopes.push_back(test.knownSlopes[j] ? fixedAt(*test.knownSlopes[j]) : fiellerSlope(j));
    const double n = coefficients_[timeTerm];
    slopeCovariance = slopeRow(0, -coefficients_[1] / n).dot(covariance_ * slopeRow(1, -coefficients_[2] / n)) /
                      (n * n * test.xScale[0] * test.xScale[1]);
    const double within = random_ ? static_cast<double>(rowsUsed) - units_ - 1 : degrees_;
    exponent = path_.freeExponent ? wald(coefficients_[timeTerm], std::sqrt(covariance_(timeTerm, timeTerm)),
                                         studentCritical(test.confidence, within))
                                  : fixedAt(1);
    if (test.initialKnown) initial = fixedAt(test.initial);
    errorSigma = chiSquaredBounds(scatter_);
    if (random_) describeTwoScatters(solved);
    parameters += random_ ? 2 : 1;

    // REML cannot compare paths, so this is the full likelihood's maximum. The Jacobian of ln g in the value puts every
    // path on one scale.
    solved.model.restricted = false;
    logLikelihood = improveVariances(solved.model, solved.variances, mostSteps, closeEnough).logLikelihood;
    double unexplained = 0;
    for (const Reading* reading : used_) {
      const double y = logLoss(reading->value);
      logLikelihood -= std::log(test.initial * path_.shape().at(y).slope);
      unexplained += std::pow(y - rowAt(reading->x, reading->t).dot(coefficients_), 2) / static_cast<double>(rowsUsed);
    }
    rSquared = 1 - unexplained / varianceOver(rowsUsed, [&](std::size_t i) { return logLoss(used_[i]->value); });
  }

  const NamedPath& path_;
  std::vector<const Reading*> used_;
  std::vector<std::size_t> starts_;  // These are each unit's first row, and then the number of rows.
  int units_ = 0;
  bool random_ = false;
  double failing_ = 0;       // This is ln g at the threshold.
  std::vector<int> fitted_;  // These places in a Row have a coefficient to estimate.
  Row coefficients_{0, 0, 0, 1};
  Eigen::Matrix4d covariance_ = Eigen::Matrix4d::Zero();
  double degrees_ = 0;
  double critical_ = 0;
  double scatter_ = 0;  // This is the scatter of ln g between units, which is what spreads their lives.
  double scatterError_ = 0;
};

}  // namespace

std::unique_ptr<PathFit> fitLogLoss(const AgeingTest& test, const NamedPath& path) {
  return std::make_unique<LogLossFit>(test, path);
}

}  // namespace hasten

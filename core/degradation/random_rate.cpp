#include "degradation/random_rate.h"

#include <cmath>
#include <map>
#include <numbers>

#include "numerics/search.h"

namespace hasten {
namespace {

// The data reduced to what the likelihood needs: the scatter within units, and the units' means gathered by their
// number of readings. Each trial of the variance ratio then costs the same however many rows there are.
class Reduced {
 public:
  Reduced(Eigen::MatrixXd rows, const std::vector<int>& unit, int units) : rows_(static_cast<double>(rows.rows())) {
    Eigen::MatrixXd means = Eigen::MatrixXd::Zero(units, rows.cols());
    std::vector<int> readings(units);
    for (const int number : unit) ++readings[number];
    for (Eigen::Index i = 0; i < rows.rows(); ++i) means.row(unit[i]) += rows.row(i) / readings[unit[i]];
    for (Eigen::Index i = 0; i < rows.rows(); ++i) rows.row(i) -= means.row(unit[i]);
    within_ = triangularFactor(rows);
    std::map<int, std::vector<int>> bySize;
    for (int number = 0; number < units; ++number) bySize[readings[number]].push_back(number);
    for (const auto& entry : bySize) {
      groups_.push_back({static_cast<double>(entry.first), static_cast<double>(entry.second.size()),
                         triangularFactor(means(entry.second, Eigen::all))});
    }
  }

  // Generalised least squares for ratio = unitSigma² / errorSigma².
  [[nodiscard]] LeastSquares solve(double ratio) const {
    const Eigen::Index width = within_.cols();
    Eigen::MatrixXd stacked(width * static_cast<Eigen::Index>(groups_.size() + 1), width);
    stacked.topRows(width) = within_;
    Eigen::Index top = 0;
    for (const Group& group : groups_)
      stacked.middleRows(top += width, width) = group.means * std::sqrt(group.size / (1 + group.size * ratio));
    LeastSquares fit = leastSquares(stacked.leftCols(width - 1), stacked.col(width - 1));
    fit.residualSquares += 1e-28 * rows_;  // readings without noise still get a finite likelihood
    return fit;
  }

  [[nodiscard]] double degrees(bool restricted) const {
    return rows_ - (restricted ? static_cast<double>(within_.cols() - 1) : 0);
  }

  // A variance of 0 stands for the best one at this ratio.
  [[nodiscard]] double logLikelihood(double ratio, bool restricted, double variance = 0) const {
    const LeastSquares fit = solve(ratio);
    if (!fit.fullRank) return -1e100;
    if (variance == 0) variance = fit.residualSquares / degrees(restricted);
    double deviance = degrees(restricted) * std::log(2 * std::numbers::pi * variance) + fit.residualSquares / variance;
    for (const Group& group : groups_) deviance += group.units * std::log1p(group.size * ratio);
    return -(deviance + (restricted ? fit.logDeterminant : 0)) / 2;
  }

  // The search is over ln(1 + ratio), which reaches a ratio of 0 and of 10^13 alike.
  [[nodiscard]] Peak best(bool restricted) const {
    const Peak peak = findHighestPeak([&](double u) { return logLikelihood(std::expm1(u), restricted); }, 0, 30, 20);
    return {std::expm1(peak.at), peak.value};
  }

 private:
  struct Group {
    double size;
    double units;
    Eigen::MatrixXd means;
  };
  double rows_;
  Eigen::MatrixXd within_;
  std::vector<Group> groups_;
};

}  // namespace

RandomRateFit fitRandomRate(const Eigen::MatrixXd& columns, const Eigen::VectorXd& response,
                            const std::vector<int>& unit, int units) {
  Eigen::MatrixXd rows(columns.rows(), columns.cols() + 1);
  rows << columns, response;
  const Reduced data(std::move(rows), unit, units);
  const double ratio = data.best(true).at;

  RandomRateFit fit;
  fit.fixed = data.solve(ratio);
  fit.errorSigma = std::sqrt(fit.fixed.residualSquares / data.degrees(true));
  fit.unitSigma = fit.errorSigma * std::sqrt(ratio);
  fit.logLikelihood = data.best(false).value;

  // The observed information in (unitSigma, ln errorSigma), by central differences.
  const double step = 1e-3;
  const double size = std::max(fit.unitSigma, fit.errorSigma);
  const auto at = [&](int u, int e) {
    const double error = fit.errorSigma * std::exp(e * step);
    return data.logLikelihood(std::pow((fit.unitSigma + u * step * size) / error, 2), true, error * error) /
           (step * step);
  };
  const double byUnit = 2 * at(0, 0) - at(1, 0) - at(-1, 0);
  const double byError = 2 * at(0, 0) - at(0, 1) - at(0, -1);
  const double cross = (at(1, -1) + at(-1, 1) - at(1, 1) - at(-1, -1)) / 4;
  const double determinant = byUnit * byError - cross * cross;
  // Where rounding hides the curvature, as with readings that have no noise, each variance is on its own degrees.
  const bool curved = byUnit > 0 && determinant > 0 && ratio < 1e12;
  fit.unitSigmaError = curved ? size * std::sqrt(byError / determinant) : size / std::sqrt(2.0 * units);
  fit.logErrorSigmaError = std::sqrt(curved ? byUnit / determinant : 0.5 / static_cast<double>(columns.rows() - units));
  return fit;
}

}  // namespace hasten

#include "degradation/solver/starts.h"

#include <algorithm>
#include <cmath>

#include "numerics/least_squares.h"

namespace hasten {
namespace {

// Readings settle to about their least loss.
MixedParameters withSettling(const MixedModel& model) {
  const MixedRows& data = model.data();
  MixedParameters at = model.defaults;
  const double least = *std::min_element(data.leastLoss.begin(), data.leastLoss.end());
  for (std::size_t level = 0; level < data.leastLoss.size() && model.form.settling != Settles::no; ++level) {
    const double own = model.form.settling == Settles::byLevel ? data.leastLoss[level] : least;
    at[model.settlingTermOf(static_cast<int>(level))] = own / data.reference;
  }
  return at;
}

// This fits a line through the logs of the losses, for a given exponent. It leans on the larger losses, whose logs are
// the less noisy.
MixedParameters lineThroughLogs(const MixedModel& model, double exponent) {
  constexpr std::size_t enoughRows = 1000;
  constexpr double nearlyAll = 0.95;
  const std::vector<MixedRows::Row>& rows = model.data().rows;
  const std::vector<int>& stresses = model.test.fittedStresses;
  MixedParameters at = withSettling(model);
  const PathShape path = model.shape(at);
  const std::size_t count = std::min(rows.size(), enoughRows);
  Eigen::MatrixXd columns = Eigen::MatrixXd::Zero(static_cast<Eigen::Index>(count), 1 + std::ssize(stresses));
  Eigen::VectorXd times = Eigen::VectorXd::Zero(columns.rows());
  for (Eigen::Index i = 0; i < columns.rows(); ++i) {
    // Adding i keeps the sample out of step with the rows' own period.
    const std::size_t stride = rows.size() / count;
    const MixedRows::Row& row = rows[i * stride + i % stride];
    if (row.level < 0) continue;
    const double weight = std::min(model.settling(at, row.level).undo(row.fromOwn), nearlyAll * path.limit());
    if (!(weight > 0)) continue;
    for (Eigen::Index j = 0; j < columns.cols(); ++j) columns(i, j) = weight * (j == 0 ? 1 : row.x[stresses[j - 1]]);
    times[i] = weight * (row.t - path.reaching(weight) / exponent);
  }
  at[logExponentTerm] = std::log(exponent);
  const LeastSquares fit = leastSquares(columns, times);
  for (Eigen::Index j = 0; j < columns.cols() && fit.fullRank; ++j)
    at[j == 0 ? muTerm : slopeTerm + stresses[j - 1]] = fit.coefficients[j];
  if (model.form.direct != MixedForm::Direct::lognormal || !model.test.exhaustible()) return at;
  // The log of the mean must exist at every reading, so the path is put off until none has lost everything.
  const double last = path.reaching(nearlyAll);
  for (const MixedRows::Row& row : rows)
    at[muTerm] += std::max(MixedModel::age(at, row.x, row.t) - last, 0.0) / exponent;
  return at;
}

}  // namespace

std::vector<MixedParameters> firstGuesses(const MixedModel& model) {
  if (!model.isFree()) {
    if (model.form.exponent) return {lineThroughLogs(model, *model.form.exponent)};
    return {lineThroughLogs(model, 0.5), lineThroughLogs(model, 1.2)};
  }
  // Given the slopes, a spline is linear in its coefficients, so only the slopes need guessing. These make the highest
  // level of each stress from 2 to 400 times as fast as the lowest.
  std::vector<MixedParameters> guesses{withSettling(model)};
  for (const int stress : model.test.fittedStresses) {
    std::vector<MixedParameters> more;
    for (MixedParameters at : guesses) {
      for (const double slope : {0.35, 1.2, 3.0}) {
        at[slopeTerm + stress] = -slope * model.test.stresses[stress].direction();
        more.push_back(at);
      }
    }
    guesses = more;
  }
  return guesses;
}

}  // namespace hasten

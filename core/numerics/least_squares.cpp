#include "numerics/least_squares.h"

#include <Eigen/QR>
#include <algorithm>
#include <cmath>

namespace hasten {

namespace {

// The square upper triangle R of a QR factorisation.
Eigen::MatrixXd triangularFactor(const Eigen::MatrixXd& columns) {
  Eigen::MatrixXd work = columns;
  Eigen::VectorXd reflections(std::min(work.rows(), work.cols()));
  // HouseholderQR's blocked form gains nothing on five columns, and would add Eigen's matrix kernels to the download.
  Eigen::internal::householder_qr_inplace_unblocked(work, reflections);
  Eigen::MatrixXd factor = Eigen::MatrixXd::Zero(work.cols(), work.cols());
  for (Eigen::Index row = 0; row < reflections.size(); ++row) {
    factor.row(row).tail(work.cols() - row) = work.row(row).tail(work.cols() - row);
  }
  return factor;
}

}  // namespace

LeastSquares leastSquares(const Eigen::MatrixXd& columns, const Eigen::VectorXd& response) {
  const Eigen::Index size = columns.cols();
  Eigen::MatrixXd augmented(columns.rows(), size + 1);
  augmented << columns, response;
  const Eigen::MatrixXd factor = triangularFactor(augmented);

  LeastSquares fit;
  for (Eigen::Index i = 0; i < size; ++i) {
    if (!(std::abs(factor(i, i)) > 1e-9 * factor.col(i).norm())) return {};
  }
  const Eigen::MatrixXd triangle = factor.topLeftCorner(size, size);
  Eigen::MatrixXd inverse(size, size);
  for (Eigen::Index i = 0; i < size; ++i) {
    inverse.col(i) = triangle.triangularView<Eigen::Upper>().solve(Eigen::VectorXd::Unit(size, i));
  }
  fit.fullRank = true;
  fit.coefficients = inverse.lazyProduct(factor.col(size).head(size));
  fit.unscaledCovariance = inverse.lazyProduct(inverse.transpose());
  fit.residualSquares = factor(size, size) * factor(size, size);
  return fit;
}

}  // namespace hasten

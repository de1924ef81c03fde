// Linear least squares finds the coefficients b for which the columns X come closest to the response y, in |y - X b|².
#pragma once

#include <Eigen/Core>

namespace hasten {

struct LeastSquares {
  bool fullRank = false;  // nothing else is set without it
  Eigen::VectorXd coefficients;
  Eigen::MatrixXd unscaledCovariance;  // (XᵀX)⁻¹
  double residualSquares = 0;
  double logDeterminant = 0;  // of XᵀX
};

// Solves by Householder QR. A column counts as dependent when under 1e-9 of it lies outside the span of those before
// it.
LeastSquares leastSquares(const Eigen::MatrixXd& columns, const Eigen::VectorXd& response);

// Returns the square upper triangle R of a QR factorisation: as few rows as columns, with the same sums of squares and
// products.
Eigen::MatrixXd triangularFactor(const Eigen::MatrixXd& columns);

}  // namespace hasten

// Linear least squares finds the coefficients b for which the columns X come closest to the response y, in |y - X b|².
#pragma once

#include <Eigen/Core>

namespace hasten {

struct LeastSquares {
  bool fullRank = false;  // Nothing else is set unless this is true.
  Eigen::VectorXd coefficients;
  Eigen::MatrixXd unscaledCovariance;  // This is (XᵀX)⁻¹.
  double residualSquares = 0;
};

// It works by Householder QR. A column counts as dependent when under 1e-9 of it lies outside the span of those before
// it.
LeastSquares leastSquares(const Eigen::MatrixXd& columns, const Eigen::VectorXd& response);

}  // namespace hasten

#include "numerics/cone.h"

#include "numerics/least_squares.h"

namespace hasten {
namespace {

// Adds a column to a non-negative least-squares solution, dropping any whose weight would turn negative (Lawson and
// Hanson 1974). False if the column adds nothing.
bool admit(Eigen::MatrixXd& active, Eigen::VectorXd& weights, const Eigen::VectorXd& column,
           const Eigen::VectorXd& target) {
  Eigen::Index count = active.cols() + 1;
  active.conservativeResize(Eigen::NoChange, count);
  weights.conservativeResize(count);
  active.col(count - 1) = column;
  weights[count - 1] = 0;
  while (count > 0) {
    const LeastSquares fit = leastSquares(active, target);
    if (!fit.fullRank) return false;
    double length = 1;
    Eigen::Index leaving = -1;
    for (Eigen::Index i = 0; i < count; ++i) {
      if (fit.coefficients[i] >= 0) continue;
      const double reach = weights[i] / (weights[i] - fit.coefficients[i]);
      if (reach <= length) {
        length = reach;
        leaving = i;
      }
    }
    weights += length * (fit.coefficients - weights);
    if (leaving < 0) return true;
    --count;
    active.col(leaving) = active.col(count);
    weights[leaving] = weights[count];
    active.conservativeResize(Eigen::NoChange, count);
    weights.conservativeResize(count);
  }
  return false;
}

}  // namespace

bool hasOpenDirection(const Eigen::MatrixXd& normals) {
  const Eigen::Index count = normals.rows();
  const Eigen::Index dimensions = normals.cols();
  if (count <= dimensions) return true;
  if (!leastSquares(normals, Eigen::VectorXd::Zero(count)).fullRank) return true;

  const Eigen::VectorXd target = -normals.colwise().mean().transpose();
  Eigen::MatrixXd active(dimensions, 0);
  Eigen::VectorXd weights(0);
  Eigen::VectorXd residual = target;
  for (Eigen::Index iteration = 0; iteration < 100 + 10 * dimensions; ++iteration) {
    if (active.cols() == dimensions || residual.norm() < 1e-12) return false;
    Eigen::Index steepest = 0;
    // Minus the residual is an open direction once no row leans against it by more than rounding.
    if (normals.lazyProduct(residual).maxCoeff(&steepest) <= 1e-9 * residual.norm()) return true;
    if (!admit(active, weights, normals.row(steepest).transpose(), target)) return true;
    residual = target - active.lazyProduct(weights);
  }
  return true;
}

}  // namespace hasten

#include "model/likelihoods/existence.h"

#include <algorithm>

#include "numerics/cone.h"
#include "numerics/least_squares.h"
#include "numerics/newton.h"

namespace hasten {
namespace {

// Log times closer than this are one time that has been through a logarithm and a shift.
constexpr double sameTime = 1e-12;

bool isScattered(const Cell& cell) { return cell.latestAlive > cell.earliestFailed + sameTime; }

// A direction is a plane in (x, y), times its rate of growth in tau, that lies on or above every cell's `latestAlive`
// and on or below its `earliestFailed`. Without `moveTau`, that rate is 0.
bool canMoveFreely(const LifeSample& sample, bool moveTau) {
  const int size = sample.coefficients;
  Eigen::MatrixXd rows =
      Eigen::MatrixXd::Zero(2 * (std::ssize(sample.cells) + std::ssize(sample.ranges)) + 1, size + 1);
  Eigen::Index count = 0;
  const auto limit = [&](const Cell& cell, double y, double side) {
    if (!std::isfinite(y)) return;
    for (int j = 0; j < size; ++j) rows(count, j) = side * sample.direction(cell)[j];
    rows(count++, size) = -side * y;
  };
  for (const Cell& cell : sample.cells) {
    limit(cell, cell.latestAlive, 1);
    limit(cell, cell.earliestFailed, -1);
  }
  for (const CoefficientRange& range : sample.ranges) {
    for (const double side : {1, -1}) {
      rows(count, range.index) = side;
      rows(count++, size) = -side * (side > 0 ? range.least : range.most);
    }
  }
  if (moveTau) rows(count++, size) = 1;
  return hasOpenDirection(rows.topLeftCorner(count, size + (moveTau ? 1 : 0)));
}

bool termsVary(const LifeSample& sample) {
  Eigen::Index count = std::ssize(sample.cells);
  Eigen::MatrixXd rows = Eigen::MatrixXd::Zero(count + std::ssize(sample.ranges), sample.coefficients);
  for (Eigen::Index i = 0; i < count; ++i) {
    for (int j = 0; j < sample.coefficients; ++j) rows(i, j) = sample.direction(sample.cells[i])[j];
  }
  for (const CoefficientRange& range : sample.ranges) rows(count++, range.index) = 1;
  return leastSquares(rows, Eigen::VectorXd::Zero(rows.rows())).fullRank;
}

// Says whether the pinned cells alone fix every coefficient, and says no if in doubt.
bool pinnedCellsSpan(const LifeSample& sample) {
  Matrix<anySize> squares = Matrix<anySize>::Identity(sample.coefficients, sample.coefficients) * 1e-6;
  for (const Cell& cell : sample.cells) {
    const std::span<const double> x = sample.direction(cell);
    for (int i = 0; i < sample.coefficients && cell.pinned(); ++i) {
      for (int j = i; j < sample.coefficients; ++j) squares(j, i) -= x[i] * x[j];
    }
  }
  return Curvature<anySize>(squares).concave();
}

// The usual cases need no linear algebra: a pinned cell fixes a location, and two at different levels fix a line.
bool isPlainlyFixed(const LifeSample& sample) {
  const auto first = std::find_if(sample.cells.begin(), sample.cells.end(), std::mem_fn(&Cell::pinned));
  if (first == sample.cells.end()) return false;
  if (sample.coefficients == 1 + std::ssize(sample.ranges)) return true;
  if (sample.coefficients > 2) return pinnedCellsSpan(sample);
  return std::any_of(first, sample.cells.end(), [&](const Cell& cell) {
    return cell.pinned() && sample.direction(cell)[1] != sample.direction(*first)[1];
  });
}

}  // namespace

Obstacle findObstacle(const LifeSample& sample, bool freeSigma) {
  const auto& cells = sample.cells;
  if (sample.failures() == 0) return Obstacle::noFailures;
  if (std::all_of(cells.begin(), cells.end(), [](const Cell& cell) { return std::isinf(cell.latestAlive); })) {
    return Obstacle::allFailedUnseen;
  }
  if (!isPlainlyFixed(sample) && canMoveFreely(sample, false))
    return termsVary(sample) ? Obstacle::slopeUnbounded : Obstacle::stressDoesNotVary;
  const bool sigmaFixed = !freeSigma || std::any_of(cells.begin(), cells.end(), isScattered);
  return !sigmaFixed && canMoveFreely(sample, true) ? Obstacle::exactFit : Obstacle::absent;
}

}  // namespace hasten

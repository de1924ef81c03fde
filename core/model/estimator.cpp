#include "model/estimator.h"

#include <algorithm>
#include <cmath>

namespace hasten {
namespace {

double typicalTime(const CensoredRow& row) { return std::isfinite(row.to) ? row.to : row.from; }

template <class Visit>
void forEachTime(const LifeSample& sample, const Visit& visit) {
  for (const Cell& cell : sample.cells) {
    const Vector<3> x(1, cell.x[0], cell.x[1]);
    for (const double y : cell.exact.of(sample.y)) visit(x, y);
    for (const CensoredRow& row : cell.censored.of(sample.censored)) visit(x, typicalTime(row));
  }
}

// Least squares as if every row were a failure, with a sigma wide enough that no exp(z) is large.
Theta roughFit(const Distribution& distribution, const LifeSample& sample) {
  Quadratic<4> squares;
  forEachTime(sample, [&](const Vector<3>& x, double y) {
    squares.gradient.head<3>() += y * x;
    squares.hessian.topLeftCorner<3, 3>() -= x.lazyProduct(x.transpose());
  });
  for (int unused = sample.stresses + 1; unused <= tauIndex; ++unused) squares.hold(unused);
  Theta theta = inverseInformation(squares.hessian) * squares.gradient;

  double farthest = 0;
  forEachTime(sample, [&](const Vector<3>& x, double y) {
    farthest = std::max(farthest, std::abs(y - x.dot(theta.head<3>())));
  });
  theta[tauIndex] = 1;
  if (distribution.freeSigma) return theta / std::max(farthest / 4, 0.3);
  theta[0] += std::max(farthest - 4, 0.0);
  return theta;
}

}  // namespace

double LifeEstimate::value(const Vector<3>& direction, double z) const {
  return (direction.dot(theta.head<3>()) + z) * sigma();
}

double LifeEstimate::standardError(const Vector<3>& direction, double z) const {
  Theta gradient;
  gradient << direction, -value(direction, z);
  return std::sqrt(gradient.dot(covariance * gradient)) * sigma();
}

LifeEstimate estimateLife(const Distribution& distribution, const LifeSample& sample, const EstimatorOptions& options) {
  LifeEstimate result;
  result.obstacle = findObstacle(sample, distribution.freeSigma);
  if (!result.exists()) return result;

  const Maximum<4> best =
      maximise<4>([&](const Theta& theta) { return logLikelihood(distribution, sample, theta); },
                  options.start ? *options.start : roughFit(distribution, sample), options.tolerance);
  // With single looks alone the likelihood goes on past tau = 0, and its peak may lie there.
  if (best.at[tauIndex] < 1e-8) return {Obstacle::sigmaUnbounded};
  if (!best.converged) return {Obstacle::illConditioned};

  result.theta = best.at;
  result.logLikelihood = best.value;
  result.covariance = inverseInformation(best.hessian);
  // On a plateau, held only by censored rows far out in a tail, the peak is wherever rounding puts it.
  if (!(result.covariance.diagonal().cwiseProduct(-best.hessian.diagonal()).maxCoeff() < 1e12))
    return {Obstacle::illConditioned};
  for (int unused = sample.stresses + 1; unused < tauIndex; ++unused) result.covariance(unused, unused) = 0;
  if (!distribution.freeSigma) result.covariance(tauIndex, tauIndex) = 0;
  return result;
}

}  // namespace hasten

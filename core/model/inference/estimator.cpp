#include "model/inference/estimator.h"

#include <cmath>

namespace hasten {
namespace {

Maximum<anySize> highestPeak(const Likelihood& likelihood, const EstimatorOptions& options) {
  const auto climb = [&](const Theta& start) {
    return maximise<anySize>([&](const Theta& theta) { return likelihood.at(theta); }, start, options.tolerance);
  };
  if (options.start != nullptr) return climb(*options.start);
  const std::vector<Theta> starts = likelihood.starts();
  Maximum<anySize> best = climb(starts.front());
  for (std::size_t i = 1; i < starts.size(); ++i) {
    const Maximum<anySize> other = climb(starts[i]);
    if (std::isnan(best.value) || other.value > best.value + (other.converged ? 0 : 1e-6)) best = other;
  }
  return best;
}

}  // namespace

double LifeEstimate::standardError(const Theta& gradient) const {
  return std::sqrt(gradient.dot(covariance.lazyProduct(gradient)));
}

LifeEstimate estimateLife(const Likelihood& likelihood, const EstimatorOptions& options) {
  LifeEstimate result;
  result.obstacle = likelihood.obstacle();
  if (!result.exists()) return result;

  const ThetaLayout layout = likelihood.layout();
  const Maximum<anySize> best = highestPeak(likelihood, options);
  // With single looks alone the likelihood goes on past tau = 0, and its peak may lie there.
  const bool unbounded = layout.leastTau(best.at) < 1e-8;
  if (unbounded || !best.converged) {
    result.obstacle = !likelihood.concave() ? Obstacle::runaway
                      : unbounded           ? Obstacle::sigmaUnbounded
                                            : Obstacle::illConditioned;
    return result;
  }

  result.theta = best.at;
  result.logLikelihood = best.value;
  result.covariance = inverseInformation<anySize>(best.hessian);
  // On a plateau, held only by censored rows far out in a tail, the peak is wherever rounding puts it.
  if (!(result.covariance.diagonal().cwiseProduct(-best.hessian.diagonal()).maxCoeff() < 1e12))
    result.obstacle = Obstacle::illConditioned;
  // In units of sigma across the range tested, a standard error of 300 is no estimate.
  if (!likelihood.concave() && !(result.exists() && result.covariance.diagonal().maxCoeff() < 1e5))
    result.obstacle = Obstacle::runaway;
  for (int block = 0; block < layout.blocks && !layout.freeSigma; ++block)
    result.covariance(layout.tau(block), layout.tau(block)) = 0;
  return result;
}

}  // namespace hasten

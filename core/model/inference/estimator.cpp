#include "model/inference/estimator.h"

#include <cmath>

namespace hasten {
namespace {

// A climb that did not converge must be this much higher, in log-likelihood, to displace another.
constexpr double clearGain = 1e-6;
// A tau below this is a sigma without bound.
constexpr double leastUsableTau = 1e-8;
// If correlation with the others multiplies a parameter's variance by this much, too few of its digits are left.
constexpr double mostVarianceInflation = 1e12;
// In units of sigma across the range tested, a standard error of 300 is no estimate.
constexpr double mostVariance = 1e5;

Maximum<anySize> highestPeak(const Likelihood& likelihood, const EstimatorOptions& options) {
  const auto climb = [&](const Theta& start) {
    return maximise<anySize>([&](const Theta& theta) { return likelihood.at(theta); }, start, options.tolerance);
  };
  if (options.start != nullptr) return climb(*options.start);
  const std::vector<Theta> starts = likelihood.starts();
  Maximum<anySize> best = climb(starts.front());
  for (std::size_t i = 1; i < starts.size(); ++i) {
    const Maximum<anySize> other = climb(starts[i]);
    if (std::isnan(best.value) || other.value > best.value + (other.converged ? 0 : clearGain)) best = other;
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

  const ThetaLayout& layout = result.layout = likelihood.layout();
  const Maximum<anySize> best = highestPeak(likelihood, options);
  // With single looks alone the likelihood goes on past tau = 0, and its peak may lie there.
  const bool unbounded = layout.leastTau(best.at) < leastUsableTau;
  if (unbounded || !best.converged) {
    result.obstacle = !likelihood.concave() ? likelihood.whenFlat()
                      : unbounded           ? Obstacle::sigmaUnbounded
                                            : Obstacle::illConditioned;
    return result;
  }

  result.theta = best.at;
  result.logLikelihood = best.value;
  result.hessian = best.hessian;
  result.covariance = inverseInformation<anySize>(best.hessian);
  // On a plateau, held only by censored rows far out in a tail, the peak is wherever rounding puts it.
  if (likelihood.restraint() == Restraint::tempered) {
    if (Tempered::holdsBack(best.at)) result.obstacle = Obstacle::exactFit;
  } else if (!(result.covariance.diagonal().cwiseProduct(-best.hessian.diagonal()).maxCoeff() <
               mostVarianceInflation)) {
    result.obstacle = likelihood.concave() ? Obstacle::illConditioned : likelihood.whenFlat();
  } else if (!likelihood.concave() && !(result.covariance.diagonal().maxCoeff() < mostVariance)) {
    result.obstacle = likelihood.whenFlat();
  }
  for (int block = 0; block < layout.blocks && !layout.freeSigma; ++block)
    result.covariance(layout.tau(block), layout.tau(block)) = 0;
  return result;
}

Supremum::Supremum(const Likelihood& given, bool partial, const EstimatorOptions& options)
    : best(estimateLife(given, options)), obstacle(best.obstacle), given_(given), tempered_(given) {
  // A scatter without bound puts every percentile but one at 0 or at infinity, which leaves nothing to bound.
  if (!partial || best.exists() || obstacle == Obstacle::sigmaUnbounded) return;
  // An extension that the data do not fix is better dropped than bounded.
  if (given.layout().extras > 0 || obstacle == Obstacle::flatEntry) return;
  best = estimateLife(tempered_, options);
  if (!best.exists()) best.obstacle = obstacle;
}

}  // namespace hasten

#include "life/profile.h"

#include <algorithm>
#include <cmath>

namespace hasten {
namespace {

// A value this close to the maximum is exact to rounding once Newton's last step is counted.
constexpr double tolerance = 1e-8;

// Times tau, a claim reads direction · gamma + q(tau) = tau y. This is q with its derivatives.
Term scaledTerm(const Law& law, const Claim& claim, double tau) {
  if (!claim.mean) return {claim.z, 0, 0};
  const auto q = [&](double at) { return at > 0 ? at * law.logMean(1 / at) : none; };
  const double step = 1e-5 * tau;
  return {q(tau), (q(tau + step) - q(tau - step)) / (2 * step),
          (q(tau + step) - 2 * q(tau) + q(tau - step)) / (step * step)};
}

}  // namespace

// The claim fixes the coefficient that it weighs most; the chain rule carries that one's derivatives to the others.
Quadratic<4> Profile::constrained(const Claim& claim, Theta theta, bool holdTau) const {
  int pivot = 0;
  if (claim.direction[0] == 0) claim.direction.cwiseAbs().maxCoeff(&pivot);
  const double weight = claim.direction[pivot];
  const Term q = scaledTerm(distribution_.law, claim, theta[tauIndex]);
  theta[pivot] += (theta[tauIndex] * claim.y - q.value - claim.direction.dot(theta.head<3>())) / weight;
  if (!std::isfinite(theta[pivot] + q.second)) return {-infinity};

  const Quadratic<4> full = logLikelihood(distribution_, sample_, theta);
  Matrix<4> chain = Matrix<4>::Identity();
  chain.row(pivot) << -claim.direction.transpose() / weight, (claim.y - q.first) / weight;
  Quadratic<4> reduced{full.value, chain.transpose() * full.gradient, chain.transpose() * full.hessian * chain};
  reduced.hessian(tauIndex, tauIndex) -= full.gradient[pivot] * q.second / weight;
  reduced.hold(pivot);
  if (holdTau || !distribution_.freeSigma) reduced.hold(tauIndex);
  return reduced;
}

double Profile::deviance(const Claim& claim) const {
  const auto climb = [&](const Theta& start, bool holdTau = false) {
    return maximise<4>([&](const Theta& theta) { return constrained(claim, theta, holdTau); }, start, tolerance);
  };
  // Start where a quadratic likelihood would have its constrained peak.
  const double tau = best_.theta[tauIndex];
  const Term q = scaledTerm(distribution_.law, claim, tau);
  Theta normal;
  normal << claim.direction, q.first - claim.y;
  const Theta along = best_.covariance * normal;
  const double miss = claim.direction.dot(best_.theta.head<3>()) + q.value - tau * claim.y;
  Maximum<4> peak = climb(best_.theta - along * (miss / normal.dot(along)));

  // Far from the estimate that start can be hopeless. A flat line with a wide scatter never is.
  const double wide = distribution_.freeSigma ? std::min(tau, 1 / (1 + std::abs(claim.y) / claim.direction.norm())) : 1;
  for (const Theta& start : {Theta(0, 0, 0, wide), best_.theta}) {
    if (peak.converged) break;
    const Maximum<4> other = climb(start);
    if (!(peak.value > other.value)) peak = other;
  }
  // Single looks have a likelihood beyond tau = 0; by concavity the best real model is then at that edge.
  if (peak.at[tauIndex] < 0) peak = climb(Theta(0, 0, 0, 1e-12), true);
  return std::isnan(peak.value) ? infinity : 2 * (best_.logLikelihood - peak.value);
}

double Profile::devianceAtSigma(double sigma) const {
  const auto objective = [&](const Theta& theta) {
    Quadratic<4> held = logLikelihood(distribution_, sample_, theta);
    held.hold(tauIndex);
    return held;
  };
  const Theta along = best_.covariance.col(tauIndex);
  Theta start = best_.theta + along * ((1 / sigma - best_.theta[tauIndex]) / along[tauIndex]);
  start[tauIndex] = 1 / sigma;
  return 2 * (best_.logLikelihood - maximise<4>(objective, start, tolerance).value);
}

}  // namespace hasten

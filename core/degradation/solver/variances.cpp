#include "degradation/solver/variances.h"

#include <algorithm>
#include <cmath>

namespace hasten {
namespace {

bool isEstimated(const LinearMixedModel& model, const LinearMixedFit& fit, int component) {
  return model.free[component] && fit.information(component, component) > 0;
}

Quadratic<anySize> inFreeVariances(const LinearMixedModel& model, const LinearMixedFit& fit) {
  Quadratic<anySize> part(componentCount);
  part.hessian = -fit.information;
  for (int k = 0; k < componentCount; ++k) {
    part.gradient[k] = fit.score[k];
    // Two variances that the readings cannot tell apart still have a sum, which this small ridge lets Newton find.
    part.hessian(k, k) *= 1 + 1e-6;
  }
  for (int k = 0; k < componentCount; ++k) {
    if (!isEstimated(model, fit, k)) part.hold(k);
  }
  return part;
}

}  // namespace

// A variance that the step would take below its least value is stopped there, and the others are found again.
Variances nextVariances(const LinearMixedModel& model, const LinearMixedFit& fit, const Variances& now) {
  Quadratic<anySize> part = inFreeVariances(model, fit);
  Variances next = now;
  for (int round = 0; round < componentCount; ++round) {
    const Curvature<anySize> curvature(part.hessian);
    const Vector<anySize> step = curvature.concave()
                                     ? curvature.solve(part.gradient)
                                     : Vector<anySize>(-part.gradient.cwiseQuotient(part.hessian.diagonal()));
    int stopped = -1;
    double soonest = 1;
    for (int k = 0; k < componentCount; ++k) {
      if (step[k] == 0) continue;
      const double least = k == noiseComponent ? model.leastNoise : 0;
      // Newton overshoots from far above, so a variance that is clearly not 0 falls to a fifth at most.
      const double lowest = now[k] * now[k] * fit.information(k, k) > 0.1 ? std::max(least, now[k] / 5) : least;
      next[k] = std::max(now[k] + step[k], lowest);
      if (const double reach = (lowest - now[k]) / step[k]; step[k] < 0 && reach < soonest) {
        soonest = reach;
        stopped = k;
      }
    }
    if (stopped < 0) break;
    part.gradient += part.hessian.col(stopped) * (next[stopped] - now[stopped]);
    part.hold(stopped);
  }
  return next;
}

double distanceBetween(const LinearMixedFit& fit, const Variances& from, const Variances& to) {
  double distance = 0;
  for (int k = 0; k < componentCount; ++k) distance += std::abs(fit.score[k] * (to[k] - from[k]));
  return distance;
}

bool isShortStep(const LinearMixedFit& fit, const Variances& from, const Variances& to) {
  constexpr double smallPart = 0.3;
  Variances rest = to;
  for (int k = 0; k < componentCount; ++k) {
    if (std::abs(to[k] - from[k]) < smallPart * from[k]) rest[k] = from[k];
  }
  return distanceBetween(fit, from, rest) < 1;
}

LinearMixedFit improveVariances(const LinearMixedModel& model, Variances& variances, int steps, double tolerance) {
  constexpr int mostRetreats = 6;
  LinearMixedFit fit = fitLinearMixed(model, variances);
  for (int step = 0; step < steps && std::isfinite(fit.objective); ++step) {
    Variances next = nextVariances(model, fit, variances);
    if (tolerance == 0 ? isShortStep(fit, variances, next) : distanceBetween(fit, variances, next) < tolerance) break;
    for (int retreat = 0;; ++retreat) {
      if (retreat == mostRetreats) return fit;
      LinearMixedFit trial = fitLinearMixed(model, next);
      if (trial.objective >= fit.objective) {
        fit = std::move(trial);
        variances = next;
        break;
      }
      for (int k = 0; k < componentCount; ++k) next[k] = variances[k] + (next[k] - variances[k]) / 3;
    }
  }
  return fit;
}

Matrix<anySize> covarianceOfVariances(const LinearMixedModel& model, const LinearMixedFit& fit) {
  Matrix<anySize> covariance = inverseInformation<anySize>(inFreeVariances(model, fit).hessian);
  for (int k = 0; k < componentCount; ++k) {
    if (!isEstimated(model, fit, k)) covariance(k, k) = 0;
  }
  return covariance;
}

}  // namespace hasten

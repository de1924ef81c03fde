#include "model/inference/level_fit.h"

#include <algorithm>
#include <cmath>

#include "model/inference/estimator.h"
#include "model/likelihoods/extended.h"
#include "numerics/special.h"

namespace hasten {
namespace {

// No search starts with a unit alive beyond this z, where a Weibull's hazard would swamp the other terms.
constexpr double highestStartingZ = 20;

// Returns the cell's likelihood at its best location for this tau. `mu` holds the start, and receives that location.
Quadratic<2> locate(const Law& law, const LifeSample& sample, const Cell& cell, double tau, double& mu) {
  Quadratic<2> last;
  const auto overEta = [&](const Vector<1>& eta) {
    last = cellLikelihood(law, sample, cell, eta[0], tau);
    Quadratic<1> alongEta;
    alongEta.value = last.value;
    alongEta.gradient[0] = last.gradient[0];
    alongEta.hessian(0, 0) = last.hessian(0, 0);
    return alongEta;
  };
  const Maximum<1> best =
      maximise<1>(overEta, Vector<1>(std::max(tau * mu, tau * cell.latestAlive - highestStartingZ)));
  mu = best.at[0] / tau;
  return last;
}

}  // namespace

std::optional<LevelFit> fitLevels(const Distribution& distribution, const LifeSample& sample) {
  const auto& cells = sample.cells;
  double scatter = 0;
  LevelFit fit;
  for (const Cell& cell : cells) {
    fit.mu.push_back(cell.pinned() ? cell.latestAlive : none);
    if (cell.pinned()) scatter = std::max(scatter, cell.latestAlive - cell.earliestFailed);
  }
  if (distribution.freeSigma() && scatter < 1e-12) return {};

  // This is the profile over tau. Its curvature is the Schur complement of the locations.
  std::vector<Matrix<2>> hessians(cells.size());
  const auto overTau = [&](const Vector<1>& tau) {
    Quadratic<1> total;
    if (!(tau[0] > 0)) total.value = -infinity;
    for (std::size_t i = 0; i < cells.size() && tau[0] > 0; ++i) {
      if (std::isnan(fit.mu[i])) continue;
      const Quadratic<2> part = locate(distribution.law, sample, cells[i], tau[0], fit.mu[i]);
      hessians[i] = part.hessian;
      total.value += part.value;
      total.gradient[0] += part.gradient[1];
      total.hessian(0, 0) += part.hessian(1, 1) - part.hessian(0, 1) * part.hessian(0, 1) / part.hessian(0, 0);
    }
    if (!distribution.freeSigma()) total.hold(0);
    return total;
  };
  const Maximum<1> best = maximise<1>(overTau, Vector<1>(1 / distribution.sigma.value_or(scatter / 3)), 1e-14);
  if (!best.converged) return {};

  fit.sigma = 1 / best.at[0];
  fit.logLikelihood = overTau(best.at).value;
  const double tauVariance = distribution.freeSigma() ? -1 / best.hessian(0, 0) : 0;
  fit.logSigmaError = std::sqrt(tauVariance) * fit.sigma;
  fit.muError.assign(cells.size(), none);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (std::isnan(fit.mu[i])) continue;
    const double drift = -hessians[i](0, 1) / hessians[i](0, 0) - fit.mu[i];
    fit.muError[i] = fit.sigma * std::sqrt(-1 / hessians[i](0, 0) + drift * drift * tauVariance);
    fit.mu[i] += sample.frame.y;
  }
  return fit;
}

std::optional<Significance> testCommonSigma(const Distribution& distribution, const LifeSample& sample) {
  if (!distribution.freeSigma() || sample.cells.size() < 2) return {};
  LifeSample usable = sample;
  usable.cells.clear();
  double separate = 0;
  for (const Cell& cell : sample.cells) {
    const LifeSample own = sample.only(cell);
    const LifeEstimate alone = estimateLife(*likelihoodOf(distribution, own));
    if (!alone.exists()) continue;
    separate += alone.logLikelihood;
    usable.cells.push_back(cell);
  }
  if (usable.cells.size() < 2) return {};
  const std::optional<LevelFit> common = fitLevels(distribution, usable);
  if (!common) return {};
  return ratioTest(separate - common->logLikelihood, static_cast<double>(usable.cells.size() - 1));
}

}  // namespace hasten

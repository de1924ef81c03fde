#include "life/life_fit.h"

#include <cmath>

#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {
namespace {

// A life more than e^600 times the estimate is no bound at all, and neither is a coefficient that many errors away.
constexpr double logReach = 600;

}  // namespace

LifeFit::LifeFit(const Distribution& distribution, const PreparedLives& lives, const IntervalOptions& interval)
    : distribution_(distribution),
      lives_(lives),
      best_(estimateLife(distribution, lives.sample)),
      critical_(normalCritical(interval.confidence)),
      likelihood_(interval.likelihood) {
  if (!best_.exists()) notEstimable(explain(best_.obstacle));
}

LifeFit LifeFit::withWaldBounds() const {
  LifeFit copy = *this;
  copy.likelihood_ = false;
  return copy;
}

Vector<3> LifeFit::direction(const Condition& at) const {
  const Covariates x = lives_.sample.frame.standardise(at.x);
  return {1, x[0], x[1]};
}

Estimate LifeFit::bound(Claim claim, double shift, double reach) const {
  double value = best_.value(claim.direction, claim.z);
  double z = claim.z;
  if (claim.mean) {
    const auto logMean = distribution_.law.logMean;
    value += logMean(best_.sigma());
    z = (logMean(best_.sigma() * (1 + 1e-6)) - logMean(best_.sigma() * (1 - 1e-6))) / (2e-6 * best_.sigma());
  }
  const double error = best_.standardError(claim.direction, z);
  if (!likelihood_) return wald(value + shift, error, critical_);
  const auto deviance = [&](double y) {
    claim.y = y - shift;
    return profile().deviance(claim);
  };
  return profileBounds(deviance, value + shift, error, critical_, reach > 0 ? reach : 1e6 * error);
}

Estimate LifeFit::intercept() const { return bound({direction({})}, origin({}), 0); }

Estimate LifeFit::slope(int stress) const {
  const Estimate scaled = bound({Vector<3>::Unit(stress + 1)}, 0, 0);
  const double scale = lives_.sample.frame.scale[stress];
  return {scaled.estimate / scale, scaled.lower / scale, scaled.upper / scale, scaled.standardError / scale};
}

Estimate LifeFit::sigma() const {
  if (!distribution_.freeSigma) return fixedAt(1);
  const double value = std::log(best_.sigma());
  const double error = std::sqrt(best_.covariance(tauIndex, tauIndex)) * best_.sigma();
  if (!likelihood_) return exponentiated(wald(value, error, critical_));
  const auto deviance = [&](double logSigma) { return profile().devianceAtSigma(std::exp(logSigma)); };
  return exponentiated(profileBounds(deviance, value, error, critical_, 20));
}

Estimate LifeFit::quantile(const Condition& at, double p) const {
  return exponentiated(bound({direction(at), distribution_.law.quantile(p)}, origin(at), logReach));
}

std::optional<Estimate> LifeFit::meanLife(const Condition& at) const {
  const auto logMean = distribution_.law.logMean;
  if (!std::isfinite(logMean(best_.sigma() * (1 + 1e-4)))) return {};
  Estimate mean = exponentiated(bound({direction(at), 0, 0, true}, origin(at), logReach));
  // A law that can lack a mean has no upper bound on it while such a sigma is plausible.
  if (std::isinf(logMean(1e3)) && !std::isfinite(logMean(sigma().upper))) mean.upper = none;
  return mean;
}

Estimate LifeFit::accelerationFactor(const Condition& use, const Condition& test) const {
  const Vector<3> step = direction(use) - direction(test);
  if (step.isZero(0)) return fixedAt(1);
  return exponentiated(bound({step}, use.offset - test.offset, logReach));
}

Estimate LifeFit::reliability(const Condition& at, double time) const {
  const Law& law = distribution_.law;
  Claim claim{direction(at), 0, std::log(time) - origin(at)};
  Theta gradient;
  gradient << -claim.direction, claim.y;
  const double value = gradient.dot(best_.theta);
  const double error = std::sqrt(gradient.dot(best_.covariance * gradient));
  const auto deviance = [&](double z) {
    claim.z = z;
    return profile().deviance(claim);
  };
  const Estimate z =
      likelihood_ ? profileBounds(deviance, value, error, critical_, 1e6 * error) : wald(value, error, critical_);
  const auto survival = [&](double of) { return std::isnan(of) ? none : std::exp(law.logSurvival(of).value); };
  return {survival(value), survival(z.upper), survival(z.lower), law.density(value) * error};
}

double LifeFit::mu(const Condition& at) const { return best_.value(direction(at), 0) + origin(at); }

double LifeFit::relativeLikelihood(const Condition& at, double p, double life) const {
  return std::exp(-profile().deviance({direction(at), distribution_.law.quantile(p), std::log(life) - origin(at)}) / 2);
}

double LifeFit::likelihoodCutoff() const { return std::exp(-critical_ * critical_ / 2); }

}  // namespace hasten

#include "model/likelihoods/step_stress.h"

#include <algorithm>
#include <cmath>

#include "model/likelihoods/constant_stress.h"
#include "model/likelihoods/restrained.h"

namespace hasten {
namespace {

void addOuter(Expansion& total, double weight, const Theta& a, const Theta& b) {
  for (Eigen::Index i = 0; i < a.size(); ++i) {
    for (Eigen::Index j = 0; j < a.size(); ++j) total.hessian(j, i) += weight * a[i] * b[j];
  }
}

// Adds a term of the log-likelihood by the chain rule. The term's derivatives are in z, which is minus `eta`.
void addTerm(Expansion& total, const Term& term, const Expansion& eta, double count) {
  total.value += count * term.value;
  total.gradient -= count * term.first * eta.gradient;
  total.hessian -= count * term.first * eta.hessian;
  addOuter(total, count * term.second, eta.gradient, eta.gradient);
}

class StepStress : public Likelihood {
 public:
  StepStress(const Distribution& distribution, const LifeSample& sample)
      : distribution_(distribution), sample_(sample) {}

  [[nodiscard]] ThetaLayout layout() const override { return {sample_.coefficients, distribution_.freeSigma()}; }
  [[nodiscard]] bool concave() const override { return false; }
  [[nodiscard]] Obstacle obstacle() const override {
    return sample_.failures() == 0 ? Obstacle::noFailures : Obstacle::absent;
  }

  [[nodiscard]] Expansion at(const Theta& theta) const override {
    Expansion total(theta.size());
    for (const Cell& cell : sample_.cells) {
      const History& history = sample_.histories[cell.history];
      for (std::uint32_t row = cell.exact.begin; row < cell.exact.begin + cell.exact.size; ++row)
        addFailure(total, history, sample_.y[row], sample_.count[row], theta);
      for (const CensoredRow& row : cell.censored.of(sample_.censored)) addCensored(total, history, row, theta);
    }
    if (!std::isfinite(total.value + total.hessian.sum())) total.value = -infinity;
    if (!distribution_.freeSigma()) total.hold(sample_.coefficients);
    return total;
  }

  // The starts run from no effect of stress to a strong one, in which life falls from the first step to the last, and
  // one goes the other way. Each takes a sigma and an intercept that put the exposures seen within reach of the law.
  [[nodiscard]] std::vector<Theta> starts() const override {
    const int tau = sample_.coefficients;
    const History& first = sample_.histories[0];
    std::vector<Theta> found;
    for (const double strength : {1.0, 0.0, 3.0, 7.0, -1.0}) {
      Theta theta = Theta::Unit(tau + 1, tau);
      for (int j = 1; j < tau; ++j)
        theta[j] = first.at(infinity).direction[j] > first.at(0).direction[j] ? -strength : strength;
      for (const CoefficientRange& range : sample_.ranges)
        theta[range.index] = std::clamp(theta[range.index], range.least, range.most);
      Bounds exposures{infinity, -infinity};
      for (const Cell& cell : sample_.cells) {
        const Clock clock(sample_.histories[cell.history], theta);
        for (const double y : {cell.earliestFailed, cell.latestAlive}) {
          const double exposure = std::isfinite(y) ? clock.z(y) : none;
          exposures = {std::fmin(exposures.lower, exposure), std::fmax(exposures.upper, exposure)};
        }
      }
      const double sigma = distribution_.sigma.value_or(std::max((exposures.upper - exposures.lower) / 3, 0.2));
      theta[0] = exposures.upper - sigma;
      found.emplace_back(theta / sigma);
    }
    return found;
  }

 private:
  // The density of log time is f(z) × tau × time × exp(a/tau), where a = eta - eta now.
  void addFailure(Expansion& total, const History& history, double y, double count, const Theta& theta) const {
    const int last = sample_.coefficients;
    const double tau = theta[last];
    const double time = std::exp(y);
    const Spell& now = history.at(time);
    const Expansion eta = history.etaUntil(time, theta);
    addTerm(total, distribution_.law.logDensity(-eta.value), eta, count);
    const double a = eta.value - now.eta(theta);
    Theta slope = eta.gradient;
    for (int j = 0; j < last; ++j) slope[j] -= now.direction[j];
    slope[last] -= now.offset + a / tau;
    total.value += count * (std::log(tau) + y + a / tau);
    total.gradient += count / tau * slope;
    total.gradient[last] += count / tau;
    total.hessian += count / tau * eta.hessian;
    total.hessian.col(last) -= count / (tau * tau) * slope;
    total.hessian.row(last) -= count / (tau * tau) * slope.transpose();
    total.hessian(last, last) -= count / (tau * tau);
  }

  void addCensored(Expansion& total, const History& history, const CensoredRow& row, const Theta& theta) const {
    const Law& law = distribution_.law;
    const Expansion end = history.etaUntil(std::exp(std::isinf(row.to) ? row.from : row.to), theta);
    if (std::isinf(row.to) || std::isinf(row.from)) {
      addTerm(total, (std::isinf(row.to) ? law.logSurvival : law.logCdf)(-end.value), end, row.count);
      return;
    }
    const Expansion start = history.etaUntil(std::exp(row.from), theta);
    const auto [lower, upper] = law.intervalTerms(-start.value, -end.value);
    addTerm(total, lower, start, row.count);
    addTerm(total, upper, end, row.count);
    const Theta slope = lower.first * start.gradient + upper.first * end.gradient;
    addOuter(total, -row.count, slope, slope);
  }

  Distribution distribution_;
  const LifeSample& sample_;
};

}  // namespace

std::unique_ptr<Likelihood> likelihoodOf(const Distribution& distribution, const LifeSample& sample) {
  std::unique_ptr<Likelihood> likelihood;
  if (sample.constantStress()) {
    likelihood = std::make_unique<ConstantStress>(distribution, sample);
  } else {
    likelihood = std::make_unique<StepStress>(distribution, sample);
  }
  return sample.ranges.empty() ? std::move(likelihood) : withinRanges(std::move(likelihood), sample);
}

}  // namespace hasten

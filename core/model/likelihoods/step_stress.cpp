#include "model/likelihoods/step_stress.h"

#include <algorithm>
#include <cmath>

#include "model/likelihoods/constant_stress.h"

namespace hasten {
namespace {

void addOuter(Expansion& total, double weight, const Theta& a, const Theta& b) {
  for (Eigen::Index i = 0; i < a.size(); ++i) {
    for (Eigen::Index j = 0; j < a.size(); ++j) total.hessian(j, i) += weight * a[i] * b[j];
  }
}

// A term in z, where z is minus `eta`.
void addTerm(Expansion& total, const Term& term, const Expansion& eta, double count) {
  total.value += count * term.value;
  total.gradient -= count * term.first * eta.gradient;
  total.hessian -= count * term.first * eta.hessian;
  addOuter(total, count * term.second, eta.gradient, eta.gradient);
}

class StepStress : public Likelihood {
 public:
  StepStress(const Distribution& distribution, const LifeSample& sample, const Courses& courses)
      : distribution_(distribution), sample_(sample), courses_(courses) {}

  [[nodiscard]] ThetaLayout layout() const override { return {sample_.coefficients, distribution_.freeSigma()}; }
  [[nodiscard]] bool concave() const override { return false; }
  [[nodiscard]] Obstacle obstacle() const override {
    return sample_.failures() == 0 ? Obstacle::noFailures : Obstacle::absent;
  }

  [[nodiscard]] Expansion at(const Theta& theta) const override {
    Expansion total(theta.size());
    for (std::size_t i = 0; i < sample_.cells.size(); ++i) {
      const Cell& cell = sample_.cells[i];
      for (std::uint32_t row = cell.exact.begin; row < cell.exact.begin + cell.exact.size; ++row)
        addFailure(total, courses_[i], sample_.y[row], sample_.count[row], theta);
      for (const CensoredRow& row : cell.censored.of(sample_.censored)) addCensored(total, courses_[i], row, theta);
    }
    if (!std::isfinite(total.value + total.hessian.sum())) total.value = -infinity;
    if (!distribution_.freeSigma()) total.hold(sample_.coefficients);
    return total;
  }

  // From no effect of stress to a strong one, with life falling from the first step to the last, and the other way.
  [[nodiscard]] std::vector<Theta> starts() const override {
    const int tau = sample_.coefficients;
    std::vector<Theta> found;
    for (const double strength : {1.0, 0.0, 3.0, 7.0, -1.0}) {
      Theta theta = Theta::Unit(tau + 1, tau);
      for (int j = 1; j < tau; ++j)
        theta[j] = courses_[0].back().direction[j] > courses_[0].front().direction[j] ? -strength : strength;
      Bounds exposures{infinity, -infinity};
      for (std::size_t i = 0; i < sample_.cells.size(); ++i) {
        for (const double y : {sample_.cells[i].earliestFailed, sample_.cells[i].latestAlive}) {
          std::size_t now = 0;
          const double exposure = std::isfinite(y) ? -etaUntil(courses_[i], std::exp(y), theta, now).value : none;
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
  void addFailure(Expansion& total, const Location& steps, double y, double count, const Theta& theta) const {
    const int last = sample_.coefficients;
    const double tau = theta[last];
    std::size_t now = 0;
    const Expansion eta = etaUntil(steps, std::exp(y), theta, now);
    addTerm(total, distribution_.law.logDensity(-eta.value), eta, count);
    const double a = eta.value - etaAt(steps[now].direction, theta) - tau * steps[now].offset;
    Theta slope = eta.gradient;
    for (int j = 0; j < last; ++j) slope[j] -= steps[now].direction[j];
    slope[last] -= steps[now].offset + a / tau;
    total.value += count * (std::log(tau) + y + a / tau);
    total.gradient += count / tau * slope;
    total.gradient[last] += count / tau;
    total.hessian += count / tau * eta.hessian;
    total.hessian.col(last) -= count / (tau * tau) * slope;
    total.hessian.row(last) -= count / (tau * tau) * slope.transpose();
    total.hessian(last, last) -= count / (tau * tau);
  }

  void addCensored(Expansion& total, const Location& steps, const CensoredRow& row, const Theta& theta) const {
    const Law& law = distribution_.law;
    std::size_t now = 0;
    const Expansion end = etaUntil(steps, std::exp(std::isinf(row.to) ? row.from : row.to), theta, now);
    if (std::isinf(row.to) || std::isinf(row.from)) {
      addTerm(total, (std::isinf(row.to) ? law.logSurvival : law.logCdf)(-end.value), end, row.count);
      return;
    }
    const Expansion start = etaUntil(steps, std::exp(row.from), theta, now);
    const double logChance = law.logProbability(-start.value, -end.value);
    const Term atStart = law.logDensity(-start.value);
    const Term atEnd = law.logDensity(-end.value);
    const double lower = -std::exp(atStart.value - logChance);
    const double upper = std::exp(atEnd.value - logChance);
    addTerm(total, {logChance, lower, lower * atStart.first}, start, row.count);
    addTerm(total, {0, upper, upper * atEnd.first}, end, row.count);
    const Theta slope = lower * start.gradient + upper * end.gradient;
    addOuter(total, -row.count, slope, slope);
  }

  Distribution distribution_;
  const LifeSample& sample_;
  const Courses& courses_;
};

}  // namespace

std::unique_ptr<Likelihood> likelihoodOf(const Distribution& distribution, const LifeSample& sample,
                                         const Courses& courses) {
  if (courses.empty()) return std::make_unique<ConstantStress>(distribution, sample);
  return std::make_unique<StepStress>(distribution, sample, courses);
}

}  // namespace hasten

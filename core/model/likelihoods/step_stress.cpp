#include "model/likelihoods/step_stress.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "model/likelihoods/constant_stress.h"
#include "model/likelihoods/restrained.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// These are the microseconds of a row in a stretch, and of the stretch for each entry of the Hessian.
constexpr double workOfStretchRow = 0.025;
constexpr double workOfStretchEntry = 0.008;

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

// Sums the failures and survivors in one stretch, so that the exposure before it is worked out once for them all.
//
// That exposure would have taken some time exp(c) at the present condition. So a row is as if at constant stress, with
// z = tau ln(age) - eta, where its age is exp(c) plus its time in the stretch. Rows are summed with their derivatives
// in eta, tau and c, and the chain rule then carries those to theta.
class StretchSum {
 public:
  StretchSum(const History& history, const Theta& theta, double time)
      : stretch_(history.stretchAt(time)),
        tau_(theta[theta.size() - 1]),
        eta_(stretch_.condition->eta(theta)),
        before_(stretch_.from > 0 ? history.etaUntil(stretch_.from, theta) : Expansion(theta.size())),
        c_((eta_ - before_.value) / tau_),
        carried_(stretch_.from > 0 ? std::exp(c_) : 0) {}

  [[nodiscard]] bool holds(double time) const { return stretch_.holds(time); }

  // The density of log time is f(z) × tau × time / age.
  void add(const Law& law, double y, double time, double count, bool failed) {
    const double age = carried_ + (time - stretch_.from);
    const double logAge = std::log(age);
    const double share = carried_ / age;  // This is the derivative of ln(age) in c.
    const Term term = (failed ? law.logDensity : law.logSurvival)(tau_ * logAge - eta_);
    const double failures = failed ? count : 0;
    const double byLogAge = count * tau_ * term.first - failures;
    const double bend = count * tau_ * term.second * share;
    sums_.add(term, logAge, count);
    sums_.value += failures * (y - logAge);
    failures_ += failures;
    byC_ += byLogAge * share;
    byCEta_ -= bend;
    byCTau_ += bend * logAge + count * term.first * share;
    byCC_ += (bend * tau_ + byLogAge * (1 - share)) * share;
    ++rows_;
  }

  void addTo(Expansion& total) const {
    const Spell& now = *stretch_.condition;
    const int last = now.tauIndex();
    spendWork(workOfStretchRow * rows_ + workOfStretchEntry * static_cast<double>(total.hessian.size()));
    const auto ofEta = [&](int i) { return i < last ? now.direction[i] : now.offset; };
    Theta ofC(last + 1);
    for (int i = 0; i <= last; ++i) ofC[i] = (ofEta(i) - before_.gradient[i] - (i < last ? 0 : c_)) / tau_;
    // The Hessian of c is minus that of the earlier exposure, less its own gradient in tau's row and column, over tau.
    const double pull = byC_ / tau_;
    for (int i = 0; i <= last; ++i) {
      total.gradient[i] += byC_ * ofC[i] - sums_.first * ofEta(i);
      const double withEta = sums_.second * ofEta(i) + byCEta_ * ofC[i];
      const double withC = byCEta_ * ofEta(i) + byCC_ * ofC[i];
      const double withTau = (byCTau_ - pull) * ofC[i] - sums_.secondY * ofEta(i);
      for (int j = 0; j <= last; ++j)
        total.hessian(j, i) += withEta * ofEta(j) + withC * ofC[j] - pull * before_.hessian(j, i);
      total.hessian(last, i) += withTau;
      total.hessian(i, last) += withTau;
    }
    total.value += sums_.value + failures_ * std::log(tau_);
    total.gradient[last] += sums_.firstY + failures_ / tau_;
    total.hessian(last, last) += sums_.secondYY - failures_ / (tau_ * tau_);
  }

 private:
  Stretch stretch_;
  double tau_;
  double eta_;
  Expansion before_;
  double c_;
  double carried_;
  TermSums sums_;
  double failures_ = 0;
  double rows_ = 0;
  double byC_ = 0;
  double byCEta_ = 0;
  double byCTau_ = 0;
  double byCC_ = 0;
};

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
    for (const Cell& cell : sample_.cells) addCell(total, cell, theta);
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
  // Rows come mostly in order of time, so those in one stretch follow one another.
  void addCell(Expansion& total, const Cell& cell, const Theta& theta) const {
    const History& history = sample_.histories[cell.history];
    std::optional<StretchSum> sum;
    const auto add = [&](double y, double count, bool failed) {
      const double time = std::exp(y);
      if (!sum || !sum->holds(time)) {
        if (sum) sum->addTo(total);
        sum.emplace(history, theta, time);
      }
      sum->add(distribution_.law, y, time, count, failed);
    };
    for (std::uint32_t row = cell.exact.begin; row < cell.exact.begin + cell.exact.size; ++row)
      add(sample_.y[row], sample_.count[row], true);
    for (const CensoredRow& row : cell.censored.of(sample_.censored))
      std::isinf(row.to) ? add(row.from, row.count, false) : addFound(total, history, row, theta);
    if (sum) sum->addTo(total);
  }

  // Adds failures that were found at an inspection.
  void addFound(Expansion& total, const History& history, const CensoredRow& row, const Theta& theta) const {
    const Law& law = distribution_.law;
    const Expansion end = history.etaUntil(std::exp(row.to), theta);
    if (std::isinf(row.from)) return addTerm(total, law.logCdf(-end.value), end, row.count);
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

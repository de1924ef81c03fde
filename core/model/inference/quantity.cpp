#include "model/inference/quantity.h"

#include <cmath>

namespace hasten {
namespace {

// When multiplied by tau, each of these claims reads eta + q = tau y, where q is a function of tau. Where the scatter
// changes with stress, q becomes spread × q(tau / spread).
class AlongDirection : public Quantity {
 public:
  explicit AlongDirection(const UseMix& use) : tau(use[0].tauIndex()), use_(use) {
    if (use[0].direction[0] == 0) weights().cwiseAbs().maxCoeff(&pivot);
  }

  [[nodiscard]] Theta lever(Eigen::Index size, double /*value*/) const override { return Theta::Unit(size, pivot); }

 protected:
  // `scaledTerm` gives q and its derivatives at any tau.
  template <class ScaledTerm>
  [[nodiscard]] Expansion balance(const Theta& theta, const ScaledTerm& scaledTerm, double y) const {
    if (straight()) {
      // A simulation asks this of every test, and needs none of a Local's other parts.
      const Term q = scaledTerm(theta[tau]);
      Expansion claim(theta.size());
      claim.value = use_[0].eta(theta) + q.value - theta[tau] * y;
      for (int i = 0; i < tau; ++i) claim.gradient[i] = use_[0].direction[i];
      claim.gradient[tau] = use_[0].offset + q.first - y;
      claim.hessian(tau, tau) = q.second;
      return claim;
    }
    const Local local = localOf(use_, theta);
    const double spread = extended() ? std::exp(local.logSpread.value) : 1;
    const Term q = scaledTerm(theta[tau] / spread);
    Expansion claim = local.eta;
    claim.value += spread * q.value - theta[tau] * y;
    claim.gradient[tau] += q.first - y;
    claim.hessian(tau, tau) += q.second / spread;
    if (extended()) addSpread(claim, local.logSpread.gradient, q, theta[tau], spread);
    return claim;
  }
  [[nodiscard]] bool extended() const { return use_[0].extras != nullptr; }
  [[nodiscard]] bool straight() const { return use_.size() == 1 && !extended(); }
  [[nodiscard]] double distanceTo(double y) const { return std::abs(y - use_[0].offset) / weights().norm(); }
  [[nodiscard]] const UseMix& use() const { return use_; }

  int tau;
  int pivot = 0;  // This is the intercept, or else the coefficient that the claim weighs most.

 private:
  [[nodiscard]] Eigen::Map<const Theta> weights() const { return {use_[0].direction.data(), tau}; }

  // Adds the derivatives of spread × q that come through ln(spread), whose gradient is `along`.
  void addSpread(Expansion& claim, const Theta& along, const Term& q, double precision, double spread) const {
    const double bySpread = spread * q.value - precision * q.first;
    const double withTau = -precision / spread * q.second;
    for (Eigen::Index i = tau + 1; i < along.size(); ++i) {
      claim.gradient[i] += bySpread * along[i];
      claim.hessian(i, tau) = claim.hessian(tau, i) += withTau * along[i];
      for (Eigen::Index j = tau + 1; j < along.size(); ++j)
        claim.hessian(j, i) += (bySpread - precision * withTau) * along[i] * along[j];
    }
  }

  UseMix use_;
};

class LogLife : public AlongDirection {
 public:
  LogLife(const UseMix& use, double z, const Law* meanOf) : AlongDirection(use), z_(z), meanOf_(meanOf) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    Expansion claim = miss(theta, 0);
    if (std::isinf(claim.value)) return {claim.value, Theta::Zero(theta.size())};
    const double value = claim.value / theta[tau];
    claim.gradient[tau] -= value;
    return {value, claim.gradient / theta[tau]};
  }
  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    return balance(
        theta, [this](double precision) { return scaledTerm(precision); }, value);
  }
  [[nodiscard]] double remoteness(double value) const override { return distanceTo(value); }
  [[nodiscard]] bool equivariant() const override { return meanOf_ == nullptr && straight(); }
  [[nodiscard]] bool linear() const override { return equivariant(); }
  [[nodiscard]] Edges edges() const override { return {edgesOf(use())}; }

 private:
  // Returns q. For the mean its derivatives are central differences, which this step makes good to about six digits.
  [[nodiscard]] Term scaledTerm(double precision) const {
    if (meanOf_ == nullptr) return {z_, 0, 0};
    const auto q = [&](double at) { return at > 0 ? at * meanOf_->logMean(1 / at) : none; };
    const double step = 1e-5 * precision;
    const double here = q(precision);
    const double above = q(precision + step);
    const double below = q(precision - step);
    return {here, (above - below) / (2 * step), (above - 2 * here + below) / (step * step)};
  }

  double z_;
  const Law* meanOf_;
};

class LogLifeRatio : public LogLife {
 public:
  LogLifeRatio(const UseMix& use, UseMix test) : LogLife(use, 0, nullptr), test_(std::move(test)) {
    const auto gap = [&](int i) { return std::abs(use[0].direction[i] - test_[0].direction[i]); };
    for (int i = 1; i < tau; ++i) pivot = gap(i) > gap(pivot) ? i : pivot;
  }

  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    Expansion claim = LogLife::miss(theta, value);
    const Local less = localOf(test_, theta);
    claim.value -= less.eta.value;
    claim.gradient -= less.eta.gradient;
    claim.hessian -= less.eta.hessian;
    return claim;
  }
  // The derivatives change along the lever, so the step is repeated.
  Expansion impose(Theta& theta, double value) const override {
    constexpr int mostSteps = 8;
    constexpr double met = 1e-10;
    for (int step = 0; step < mostSteps; ++step) {
      Expansion claim = miss(theta, value);
      if (std::abs(claim.value) < met) return claim;
      theta[pivot] -= claim.value / claim.gradient[pivot];
      if (!std::isfinite(theta[pivot])) break;
    }
    theta[pivot] = none;
    return miss(theta, value);
  }

 private:
  UseMix test_;
};

class StandardisedTime : public AlongDirection {
 public:
  StandardisedTime(const UseMix& use, double y) : AlongDirection(use), y_(y) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    const Expansion z = standardised(use(), theta, y_);
    return {z.value, z.gradient};
  }
  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    return balance(
        theta,
        [value](double /*precision*/) {
          return Term{value, 0, 0};
        },
        y_);
  }
  [[nodiscard]] double remoteness(double /*value*/) const override { return distanceTo(y_); }
  [[nodiscard]] bool linear() const override { return straight(); }
  [[nodiscard]] Edges edges() const override { return {edgesOf(use()), -infinity}; }

 private:
  double y_;
};

// The claim reads tau = spread / sigma.
class LogSigma : public Quantity {
 public:
  LogSigma(const ThetaLayout& layout, const Theta& spread)
      : tau_(layout.tau()), spread_(spread.size() > 0 ? spread : Theta::Zero(layout.size())) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    return {spread_.dot(theta) - std::log(theta[tau_]), spread_ - lever(theta.size(), 0) / theta[tau_]};
  }
  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    const double wanted = std::exp(spread_.dot(theta) - value);
    Expansion claim(theta.size());
    claim.value = theta[tau_] - wanted;
    claim.gradient = lever(theta.size(), 0) - wanted * spread_;
    for (Eigen::Index i = tau_ + 1; i < theta.size(); ++i) claim.hessian.col(i) = -wanted * spread_[i] * spread_;
    return claim;
  }
  [[nodiscard]] Theta lever(Eigen::Index size, double /*value*/) const override { return Theta::Unit(size, tau_); }
  // Tau is set, not stepped to, so that a very small one is not lost to rounding.
  Expansion impose(Theta& theta, double value) const override {
    theta[tau_] = std::exp(spread_.dot(theta) - value);
    return miss(theta, value);
  }
  [[nodiscard]] double remoteness(double /*value*/) const override { return 0; }
  [[nodiscard]] bool equivariant() const override { return true; }

 private:
  int tau_;
  Theta spread_;
};

class Parameter : public Quantity {
 public:
  explicit Parameter(int index) : index_(index) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override { return {theta[index_], lever(theta.size(), 0)}; }
  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    Expansion claim(theta.size());
    claim.value = theta[index_] - value;
    claim.gradient[index_] = 1;
    return claim;
  }
  [[nodiscard]] Theta lever(Eigen::Index size, double /*value*/) const override { return Theta::Unit(size, index_); }
  [[nodiscard]] double remoteness(double /*value*/) const override { return 0; }

 private:
  int index_;
};

}  // namespace

Expansion Quantity::impose(Theta& theta, double value) const {
  Expansion claim = miss(theta, value);
  const Theta along = lever(theta.size(), value);
  theta -= along * (claim.value / claim.gradient.dot(along));
  claim.value = 0;
  return claim;
}

std::unique_ptr<Quantity> logLife(const std::vector<double>& direction, double z) {
  return logLife(UseMix{{1, direction, 0}}, z);
}

std::unique_ptr<Quantity> logLife(const UseMix& use, double z) { return std::make_unique<LogLife>(use, z, nullptr); }

std::unique_ptr<Quantity> logMeanLife(const UseMix& use, const Law& law) {
  return std::make_unique<LogLife>(use, 0, &law);
}

std::unique_ptr<Quantity> standardisedTime(const UseMix& use, double y) {
  return std::make_unique<StandardisedTime>(use, y);
}

std::unique_ptr<Quantity> logLifeRatio(const UseMix& use, const UseMix& test) {
  return std::make_unique<LogLifeRatio>(use, test);
}

std::unique_ptr<Quantity> logSigma(const ThetaLayout& layout, const Theta& spread) {
  return std::make_unique<LogSigma>(layout, spread);
}

std::unique_ptr<Quantity> parameter(int index) { return std::make_unique<Parameter>(index); }

}  // namespace hasten

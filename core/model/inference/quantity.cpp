#include "model/inference/quantity.h"

#include <cmath>

namespace hasten {
namespace {

// When multiplied by tau, each of these claims reads eta + q = tau y, where q is a function of tau.
class AlongDirection : public Quantity {
 public:
  explicit AlongDirection(const UseMix& use) : tau(use[0].tauIndex()), use_(use) {
    if (use[0].direction[0] == 0) weights().cwiseAbs().maxCoeff(&pivot_);
  }

  [[nodiscard]] Theta lever(Eigen::Index size) const override { return Theta::Unit(size, pivot_); }

 protected:
  [[nodiscard]] Expansion balance(const Theta& theta, const Term& q, double y) const {
    Expansion claim = etaOf(use_, theta);
    claim.value += q.value - theta[tau] * y;
    claim.gradient[tau] += q.first - y;
    claim.hessian(tau, tau) += q.second;
    return claim;
  }
  [[nodiscard]] bool mixed() const { return use_.size() > 1; }
  [[nodiscard]] double distanceTo(double y) const { return std::abs(y - use_[0].offset) / weights().norm(); }

  int tau;

 private:
  [[nodiscard]] Eigen::Map<const Theta> weights() const { return {use_[0].direction.data(), tau}; }

  UseMix use_;
  int pivot_ = 0;  // the intercept, or else the coefficient that the claim weighs most
};

class LogLife : public AlongDirection {
 public:
  LogLife(const UseMix& use, double z, const Law* meanOf) : AlongDirection(use), z_(z), meanOf_(meanOf) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    const Term q = scaledTerm(theta[tau]);
    Expansion claim = balance(theta, q, 0);
    const double value = claim.value / theta[tau];
    claim.gradient[tau] -= value;
    return {value, claim.gradient / theta[tau]};
  }
  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    return balance(theta, scaledTerm(theta[tau]), value);
  }
  [[nodiscard]] double remoteness(double value) const override { return distanceTo(value); }
  [[nodiscard]] bool equivariant() const override { return meanOf_ == nullptr && !mixed(); }
  [[nodiscard]] bool linear() const override { return equivariant(); }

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

class StandardisedTime : public AlongDirection {
 public:
  StandardisedTime(const UseMix& use, double y) : AlongDirection(use), y_(y) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    const Expansion claim = miss(theta, 0);
    return {-claim.value, -claim.gradient};
  }
  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    return balance(theta, {value, 0, 0}, y_);
  }
  [[nodiscard]] double remoteness(double /*value*/) const override { return distanceTo(y_); }
  [[nodiscard]] bool linear() const override { return !mixed(); }

 private:
  double y_;
};

class LogSigma : public Quantity {
 public:
  explicit LogSigma(const ThetaLayout& layout) : layout_(layout) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    return {-std::log(theta[layout_.tau()]), -lever(theta.size()) / theta[layout_.tau()]};
  }
  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    Expansion claim(layout_.size());
    claim.value = theta[layout_.tau()] - std::exp(-value);
    claim.gradient = lever(theta.size());
    return claim;
  }
  [[nodiscard]] Theta lever(Eigen::Index size) const override { return Theta::Unit(size, layout_.tau()); }
  // Tau is set, not stepped to, so that a very small one is not lost to rounding.
  Expansion impose(Theta& theta, double value) const override {
    theta[layout_.tau()] = std::exp(-value);
    return miss(theta, value);
  }
  [[nodiscard]] double remoteness(double /*value*/) const override { return 0; }
  [[nodiscard]] bool equivariant() const override { return true; }

 private:
  ThetaLayout layout_;
};

}  // namespace

Expansion Quantity::impose(Theta& theta, double value) const {
  Expansion claim = miss(theta, value);
  const Theta along = lever(theta.size());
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

std::unique_ptr<Quantity> logSigma(const ThetaLayout& layout) { return std::make_unique<LogSigma>(layout); }

}  // namespace hasten

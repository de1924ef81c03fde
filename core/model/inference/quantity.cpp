#include "model/inference/quantity.h"

#include <cmath>

namespace hasten {
namespace {

// Times tau, each of these claims reads direction · coefficients + q = tau y.
class AlongDirection : public Quantity {
 public:
  explicit AlongDirection(const Location& location)
      : tau(static_cast<int>(location[0].direction.size())), weights_(Theta::Zero(tau + 1)) {
    for (int i = 0; i < tau; ++i) weights_[i] = location[0].direction[i];
    if (location.size() > 1) mix_ = location;
    if (weights_[0] == 0) weights_.cwiseAbs().maxCoeff(&pivot_);
    weights_[tau] = location[0].offset;
  }

  [[nodiscard]] Theta lever() const override { return Theta::Unit(tau + 1, pivot_); }

 protected:
  // `q` is a function of tau.
  [[nodiscard]] Expansion balance(const Theta& theta, const Term& q, double y) const {
    Expansion claim = mixed() ? etaOf(mix_, theta) : Expansion(tau + 1);
    if (!mixed()) {
      claim.value = weights_.dot(theta);
      claim.gradient = weights_;
    }
    claim.value += q.value - theta[tau] * y;
    claim.gradient[tau] += q.first - y;
    claim.hessian(tau, tau) += q.second;
    return claim;
  }
  [[nodiscard]] bool mixed() const { return !mix_.empty(); }
  [[nodiscard]] double distanceTo(double y) const { return std::abs(y - weights_[tau]) / weights_.head(tau).norm(); }

  int tau;

 private:
  Theta weights_;
  Location mix_;
  int pivot_ = 0;  // the intercept, or else the coefficient that the claim weighs most
};

class LogLife : public AlongDirection {
 public:
  LogLife(const Location& location, double z, const Law* meanOf) : AlongDirection(location), z_(z), meanOf_(meanOf) {}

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

 private:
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
  StandardisedTime(const Location& location, double y) : AlongDirection(location), y_(y) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    const Expansion claim = miss(theta, 0);
    return {-claim.value, -claim.gradient};
  }
  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    return balance(theta, {value, 0, 0}, y_);
  }
  [[nodiscard]] double remoteness(double /*value*/) const override { return distanceTo(y_); }

 private:
  double y_;
};

class LogSigma : public Quantity {
 public:
  explicit LogSigma(const ThetaLayout& layout) : layout_(layout) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    return {-std::log(theta[layout_.tau()]), -lever() / theta[layout_.tau()]};
  }
  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    Expansion claim(layout_.size());
    claim.value = theta[layout_.tau()] - std::exp(-value);
    claim.gradient = lever();
    return claim;
  }
  [[nodiscard]] Theta lever() const override { return Theta::Unit(layout_.size(), layout_.tau()); }
  // Set, not stepped to, so that a very small tau is not lost to rounding.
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
  const Theta along = lever();
  theta -= along * (claim.value / claim.gradient.dot(along));
  claim.value = 0;
  return claim;
}

std::unique_ptr<Quantity> logLife(const std::vector<double>& direction, double z) {
  return logLife(Location{{1, direction, 0}}, z);
}

std::unique_ptr<Quantity> logLife(const Location& location, double z) {
  return std::make_unique<LogLife>(location, z, nullptr);
}

std::unique_ptr<Quantity> logMeanLife(const Location& location, const Law& law) {
  return std::make_unique<LogLife>(location, 0, &law);
}

std::unique_ptr<Quantity> standardisedTime(const Location& location, double y) {
  return std::make_unique<StandardisedTime>(location, y);
}

std::unique_ptr<Quantity> logSigma(const ThetaLayout& layout) { return std::make_unique<LogSigma>(layout); }

}  // namespace hasten

#include "model/extensions/weak_share.h"

#include <algorithm>
#include <cmath>

#include "model/life/life_sample.h"

namespace hasten {
namespace {

class WeakShare : public Extra {
 public:
  WeakShare() {
    whenFlat = Obstacle::flatShare;
    allowed.upper = 0;
  }

  void apply(Local& local, std::span<const double> /*levels*/, const Theta& /*theta*/) const override {
    local.logShare = index;
  }
  [[nodiscard]] double value(double parameter) const override { return std::exp(parameter); }
  // The starts run from the share that has failed so far to nearly all.
  [[nodiscard]] std::vector<double> starts(const LifeSample& sample) const override {
    const double failed = std::log(std::min(sample.failures() / sample.units(), 0.9));
    return {failed, failed / 2, -0.02};
  }
};

// Each claim about all the units reads ln w + ln F(z at some log time) = some log share.
class AmongAll : public Quantity {
 public:
  AmongAll(const Law& law, const UseMix& use, const Theta& near)
      : law_(law), use_(use), near_(near), share_(localOf(use, near).logShare) {}

  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    const Sample claim = claimed(value);
    Expansion found = standardised(use_, theta, claim.at);
    const Term failed = law_.logCdf(found.value);
    found.hessian *= failed.first;
    for (Eigen::Index i = 0; i < theta.size(); ++i)
      found.hessian.col(i) += failed.second * found.gradient[i] * found.gradient;
    found.gradient *= failed.first;
    found.gradient[share_] = 1;
    found.value = theta[share_] + failed.value - claim.value;
    return found;
  }
  [[nodiscard]] Theta lever(Eigen::Index size, double value) const override {
    return Theta::Unit(size, nearlyAllFailed(value) ? share_ : 0);
  }
  Expansion impose(Theta& theta, double value) const override {
    const Sample claim = claimed(value);
    const Expansion z = standardised(use_, theta, claim.at);
    if (nearlyAllFailed(value)) {
      theta[share_] = claim.value - law_.logCdf(z.value).value;
    } else {
      theta[0] += (weakZ(theta, claim.value) - z.value) / z.gradient[0];
    }
    return miss(theta, value);
  }
  [[nodiscard]] double remoteness(double value) const override { return std::abs(claimed(value).at); }

 protected:
  // Returns the log time that a claim is about, and the log of the share of all units that it says have failed by then.
  [[nodiscard]] virtual Sample claimed(double value) const = 0;

  [[nodiscard]] double weakZ(const Theta& theta, double logFailed) const {
    return logFailed < theta[share_] ? law_.quantile(std::exp(logFailed - theta[share_])) : infinity;
  }

  const Law& law_;
  UseMix use_;
  Theta near_;
  int share_;

 private:
  // Once the weak units have nearly all failed, their life hardly bears on a claim, and only their share can meet it.
  [[nodiscard]] bool nearlyAllFailed(double value) const {
    constexpr double nearlyAll = -0.2;
    return law_.logCdf(standardised(use_, near_, claimed(value).at).value).value > std::max(nearlyAll, near_[share_]);
  }
};

class LogLifeAmongAll : public AmongAll {
 public:
  LogLifeAmongAll(const Law& law, const UseMix& use, const Theta& near, double p)
      : AmongAll(law, use, near), logFailed_(std::log(p)) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    const Expansion atZero = standardised(use_, theta, 0);
    const double byTime = -atZero.gradient[0] * theta[use_[0].tauIndex()];
    const double z = weakZ(theta, logFailed_);
    if (std::isinf(z) || std::isinf(atZero.value)) return {infinity, Theta::Zero(theta.size())};
    const double y = (z - atZero.value) / byTime;
    return {y, -miss(theta, y).gradient / (law_.logCdf(z).first * byTime)};
  }
  [[nodiscard]] Edges edges() const override {
    Edges found{edgesOf(use_), infinity};
    found.each.push_back({share_, logFailed_, std::min(0.3, -logFailed_ / 2)});
    return found;
  }

 private:
  [[nodiscard]] Sample claimed(double value) const override { return {value, logFailed_}; }
  double logFailed_;
};

class StandardisedTimeAmongAll : public AmongAll {
 public:
  StandardisedTimeAmongAll(const Law& law, const UseMix& use, const Theta& near, double y)
      : AmongAll(law, use, near), y_(y) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    const double z = zAmongAll(law_, standardised(use_, theta, y_).value, theta[share_]);
    if (std::isinf(z)) return {z, Theta::Zero(theta.size())};
    return {z, miss(theta, z).gradient / law_.logCdf(z).first};
  }
  [[nodiscard]] Edges edges() const override { return {edgesOf(use_), -infinity}; }

 private:
  [[nodiscard]] Sample claimed(double value) const override { return {y_, law_.logCdf(value).value}; }
  double y_;
};

}  // namespace

std::shared_ptr<Extra> weakShare(const LifeModel& /*model*/, const LifeSample& /*sample*/, std::size_t /*stress*/) {
  return std::make_shared<WeakShare>();
}

WeakSurvivor weakSurvivor(const Law& law, double z, double logShare) {
  const Term own = law.logSurvival(z);
  const double share = std::exp(logShare);
  const double weak = share * std::exp(own.value);
  const double all = weak - std::expm1(logShare);
  const double first = weak * own.first / all;
  const double second = weak * own.second / all + first * (own.first - first);
  const double byShare = share * std::expm1(own.value) / all;
  return {{std::log(all), first, second}, byShare, first * (1 - byShare), byShare * (1 - byShare)};
}

double zAmongAll(const Law& law, double z, double logShare) {
  constexpr double belowOne = 1 - 1e-16;
  const double failed = std::exp(logShare) * law.cdf(z);
  return failed > 0 ? law.quantile(std::min(failed, belowOne)) : -infinity;
}

double zAmongWeak(const Law& law, double z, double logShare) {
  const double failed = std::exp(law.logCdf(z).value - logShare);
  return failed < 1 ? law.quantile(failed) : infinity;
}

std::unique_ptr<Quantity> logLifeAmongAll(const Law& law, const UseMix& use, const Theta& near, double p) {
  return std::make_unique<LogLifeAmongAll>(law, use, near, p);
}

std::unique_ptr<Quantity> standardisedTimeAmongAll(const Law& law, const UseMix& use, const Theta& near, double y) {
  return std::make_unique<StandardisedTimeAmongAll>(law, use, near, y);
}

}  // namespace hasten

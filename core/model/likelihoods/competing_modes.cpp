#include "model/likelihoods/competing_modes.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "model/damage_sum.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// The summed hazard and its derivatives take this many microseconds for each parameter.
constexpr double workOfHazard = 0.05;
// A step towards a summed hazard takes this many for each mode.
constexpr double workOfMove = 0.03;

class JointLikelihood : public Likelihood {
 public:
  explicit JointLikelihood(std::vector<const Likelihood*> parts)
      : parts_(std::move(parts)), layout_(parts_[0]->layout()) {
    layout_.blocks = static_cast<int>(parts_.size());
  }

  [[nodiscard]] ThetaLayout layout() const override { return layout_; }
  [[nodiscard]] bool concave() const override { return parts_[0]->concave(); }
  [[nodiscard]] Restraint restraint() const override {
    Restraint most = Restraint::absent;
    for (const Likelihood* part : parts_) most = std::max(most, part->restraint());
    return most;
  }
  [[nodiscard]] Expansion at(const Theta& theta) const override {
    Expansion total(theta.size());
    for (int k = 0; k < layout_.blocks; ++k) {
      const Expansion part = parts_[k]->at(layout_.block(theta, k));
      total.value += part.value;
      // The modes' walls take turns among the bits. Two that shared one would at worst cost a step.
      total.walls |= (part.walls & 1U) | (part.walls & ~1U) << (4U * static_cast<unsigned>(k) % 28U);
      withSize<3>(layout_.blockSize(), [&](int size) HASTEN_INLINED {
        for (int i = 0; i < size; ++i) {
          total.gradient[k * size + i] = part.gradient[i];
          for (int j = 0; j < size; ++j) total.hessian(k * size + j, k * size + i) = part.hessian(j, i);
        }
      });
    }
    return total;
  }
  [[nodiscard]] Obstacle obstacle() const override {
    for (const Likelihood* part : parts_) {
      if (const Obstacle found = part->obstacle(); found != Obstacle::absent) return found;
    }
    return Obstacle::absent;
  }
  [[nodiscard]] std::vector<Theta> starts() const override {
    std::vector<Theta> found;
    for (int k = 0; k < layout_.blocks; ++k) {
      const std::vector<Theta> own = parts_[k]->starts();
      found.resize(own.size(), Theta::Zero(layout_.size()));
      for (std::size_t i = 0; i < own.size(); ++i) layout_.block(found[i], k) = own[i];
    }
    return found;
  }

 private:
  std::vector<const Likelihood*> parts_;
  ThetaLayout layout_;
};

// Each claim about all the modes reads ln H(y) = some value, where H is the sum of their cumulative hazards.
class OfAllModes : public Quantity {
 public:
  explicit OfAllModes(ActingModes modes) : modes_(std::move(modes)), size_(modes_.layout.blockSize()) {}

  [[nodiscard]] Expansion miss(const Theta& theta, double value) const override {
    const Sample claim = claimed(value);
    Expansion found = logHazard(theta, claim.at);
    found.value -= claim.value;
    return found;
  }
  [[nodiscard]] Theta lever(Eigen::Index size, double /*value*/) const override {
    Theta along = Theta::Zero(size);
    for (const int block : modes_.blocks) along[modes_.layout.intercept(block)] = 1;
    return along;
  }
  // The lever lowers every mode's z alike.
  Expansion impose(Theta& theta, double value) const override {
    const double shift = moveToMeet(zsAt(theta, claimed(value).at), Theta::Ones(acting()), claimed(value).value);
    for (const int block : modes_.blocks) theta[modes_.layout.intercept(block)] -= shift;
    return miss(theta, value);
  }
  // A shorter life can come from any one mode's being worse.
  [[nodiscard]] std::vector<Expansion> ways(const Theta& theta, double value) const override {
    const Sample claim = claimed(value);
    const double lacking = std::exp(claim.value) - modes_.totalHazard(theta, claim.at);
    std::vector<Expansion> found;
    if (!(lacking > 0) || modes_.blocks.size() < 2) return found;
    found.reserve(modes_.blocks.size());
    for (const int block : modes_.blocks) {
      const Expansion z = zOf(theta, block, claim.at);
      double wanted = lacking - modes_.law->logSurvival(z.value).value;
      modes_.law->fromCumulativeHazards({&wanted, 1});
      Expansion& way = found.emplace_back(theta.size());
      way.value = z.value - wanted;
      modes_.layout.block(way.gradient, block) = z.gradient;
    }
    return found;
  }
  [[nodiscard]] double remoteness(double value) const override { return std::abs(claimed(value).at); }

 protected:
  // Returns the log time that a claim is about, and the ln H that it claims there.
  [[nodiscard]] virtual Sample claimed(double value) const = 0;

  [[nodiscard]] const ActingModes& modes() const { return modes_; }

  // Returns the log time at which ln H has this value.
  [[nodiscard]] double logTimeOf(const Theta& theta, double wanted) const {
    Theta taus(acting());
    for (Eigen::Index i = 0; i < acting(); ++i) taus[i] = theta[modes_.layout.tau(modes_.blocks[i])];
    return moveToMeet(zsAt(theta, 0), taus, wanted);
  }

  // Returns ln H(y), summed relative to the largest mode so that nothing overflows. `byTime` receives its derivative in
  // y.
  [[nodiscard]] Expansion logHazard(const Theta& theta, double y, double* byTime = nullptr) const {
    spendWork(workOfHazard * static_cast<double>(theta.size()));
    std::array<Term, mostParameters> terms;
    DamageSum total;
    for (const int block : modes_.blocks) {
      terms[block] = modes_.law->logHazard(modes_.z(theta, block, y));
      total.add(1, -terms[block].value);
    }
    Expansion sum(theta.size());
    sum.value = -total.mu();
    if (byTime != nullptr) *byTime = 0;
    for (const int block : modes_.blocks) {
      const Expansion z = zOf(theta, block, y);
      const double share = std::exp(terms[block].value - sum.value);
      const double first = share * terms[block].first;
      const double second = share * terms[block].second + first * terms[block].first;
      if (byTime != nullptr) *byTime += first * theta[modes_.layout.tau(block)];
      withSize<3>(size_, [&](int size) HASTEN_INLINED {
        for (int i = 0; i < size; ++i) {
          sum.gradient[block * size + i] = first * z.gradient[i];
          for (int j = 0; j < size; ++j)
            sum.hessian(block * size + j, block * size + i) =
                second * z.gradient[i] * z.gradient[j] + first * z.hessian(j, i);
        }
      });
    }
    withParameters(theta.size(), [&](int size) HASTEN_INLINED {
      for (int i = 0; i < size; ++i) {
        for (int j = 0; j < size; ++j) sum.hessian(j, i) -= sum.gradient[i] * sum.gradient[j];
      }
    });
    return sum;
  }

 private:
  [[nodiscard]] Eigen::Index acting() const { return std::ssize(modes_.blocks); }

  [[nodiscard]] Theta zsAt(const Theta& theta, double y) const {
    Theta zs(acting());
    for (Eigen::Index i = 0; i < acting(); ++i) zs[i] = modes_.z(theta, modes_.blocks[i], y);
    return zs;
  }

  // Returns the x at which modes with z = zs + x × rates have the `wanted` ln H, or `none`. That is nearly straight in
  // x, so this takes Newton steps, kept short where a tail is flat.
  [[nodiscard]] double moveToMeet(const Theta& zs, const Theta& rates, double wanted) const {
    double x = 0;
    for (int step = 0; step < 100 && std::isfinite(x); ++step) {
      spendWork(workOfMove * static_cast<double>(zs.size()));
      DamageSum sum;
      double rise = 0;
      for (Eigen::Index i = 0; i < zs.size(); ++i) {
        const Term own = modes_.law->logHazard(zs[i] + x * rates[i]);
        rise += sum.add(1, -own.value) * (own.first * rates[i] - rise);
      }
      const double excess = -sum.mu() - wanted;
      const double longest = (5 + std::abs(excess)) / rates.minCoeff();
      x -= std::clamp(excess / rise, -longest, longest);
      // The step just taken squares this error.
      if (std::abs(excess) < 1e-7) return x;
    }
    return none;
  }

  [[nodiscard]] Expansion zOf(const Theta& theta, int block, double y) const {
    return standardised(modes_.use, modes_.layout.block(theta, block), y);
  }

  ActingModes modes_;
  int size_;
};

class LogLifeOfAll : public OfAllModes {
 public:
  LogLifeOfAll(const ActingModes& modes, double p) : OfAllModes(modes), logHazard_(std::log(-std::log1p(-p))) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    const double y = logTimeOf(theta, logHazard_);
    double byTime = 1;
    const Expansion there = logHazard(theta, y, &byTime);
    return {y, -there.gradient / byTime};
  }
  [[nodiscard]] bool exceeds(const Theta& theta, double value) const override {
    return modes().totalHazard(theta, value) <= std::exp(logHazard_);
  }

 private:
  [[nodiscard]] Sample claimed(double value) const override { return {value, logHazard_}; }
  double logHazard_;
};

class LogHazardOfAll : public OfAllModes {
 public:
  LogHazardOfAll(const ActingModes& modes, double y) : OfAllModes(modes), y_(y) {}

  [[nodiscard]] Tangent at(const Theta& theta) const override {
    const Expansion found = logHazard(theta, y_);
    return {found.value, found.gradient};
  }

 private:
  [[nodiscard]] Sample claimed(double value) const override { return {y_, value}; }
  double y_;
};

}  // namespace

std::unique_ptr<Likelihood> jointLikelihood(std::vector<const Likelihood*> parts) {
  return std::make_unique<JointLikelihood>(std::move(parts));
}

double ActingModes::z(const Theta& theta, int block, double y) const {
  const double tau = theta[layout.tau(block)];
  if (!(tau > 0)) return none;
  if (use.size() > 1) return tau * y - localOf(use, layout.block(theta, block)).eta.value;
  double eta = tau * use[0].offset;
  for (int i = 0; i < layout.coefficients; ++i) eta += use[0].direction[i] * theta[layout.intercept(block) + i];
  return tau * y - eta;
}

double ActingModes::hazard(const Theta& theta, int block, double y) const {
  return -law->logSurvival(z(theta, block, y)).value;
}

double ActingModes::totalHazard(const Theta& theta, double y) const {
  return sumOf(blocks, [&](int block) { return hazard(theta, block, y); });
}

std::unique_ptr<Quantity> logLifeOfAll(const ActingModes& modes, double p) {
  return std::make_unique<LogLifeOfAll>(modes, p);
}

std::unique_ptr<Quantity> logHazardOfAll(const ActingModes& modes, double y) {
  return std::make_unique<LogHazardOfAll>(modes, y);
}

}  // namespace hasten

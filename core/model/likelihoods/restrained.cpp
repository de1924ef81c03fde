#include "model/likelihoods/restrained.h"

#include <cmath>
#include <utility>

namespace hasten {
namespace {

// These are curvatures of the log-likelihood. Each moves a bound by less than a ten-thousandth of a standard error.
constexpr double pullToMiddle = 1e-7;
constexpr double tempering = 1e-8;

class WithinRanges : public Likelihood {
 public:
  WithinRanges(std::unique_ptr<Likelihood> free, const LifeSample& sample) : free_(std::move(free)), sample_(sample) {}

  [[nodiscard]] ThetaLayout layout() const override { return free_->layout(); }
  [[nodiscard]] Obstacle obstacle() const override { return free_->obstacle(); }
  [[nodiscard]] bool concave() const override { return free_->concave(); }
  [[nodiscard]] Obstacle whenFlat() const override { return free_->whenFlat(); }
  [[nodiscard]] Restraint restraint() const override { return Restraint::ranges; }
  [[nodiscard]] std::vector<Theta> starts() const override { return free_->starts(); }

  [[nodiscard]] Expansion at(const Theta& theta) const override {
    Expansion total = free_->at(theta);
    const ThetaLayout places = layout();
    const int tau = places.tau();
    // A coefficient of mu is c when theta - c × tau is 0. This takes off half the square of that, times the stiffness.
    const auto pull = [&](int index, double coefficient, double stiffness) {
      const double miss = theta[index] - coefficient * theta[tau];
      total.value -= stiffness * miss * miss / 2;
      total.gradient[index] -= stiffness * miss;
      total.gradient[tau] += stiffness * miss * coefficient;
      total.hessian(index, index) -= stiffness;
      total.hessian(tau, index) = total.hessian(index, tau) += stiffness * coefficient;
      total.hessian(tau, tau) -= stiffness * coefficient * coefficient;
    };
    total.walls |= 1U;
    unsigned wall = 2;
    for (const CoefficientRange& range : sample_.ranges) {
      const double half = (range.most - range.least) / 2;
      const bool below = half == 0 || theta[range.index] < range.least * theta[tau];
      const bool above = !below && theta[range.index] > range.most * theta[tau];
      if (below || above) pull(range.index, below ? range.least : range.most, wallStiffness);
      if (half > 0) pull(range.index, range.least + half, std::min(pullToMiddle / (half * half), 1.0));
      total.walls |= (below ? wall : 0) | (above ? 2 * wall : 0);
      wall *= 4;
    }
    if (!places.freeSigma) total.hold(tau);
    return total;
  }

 private:
  std::unique_ptr<Likelihood> free_;
  const LifeSample& sample_;
};

}  // namespace

std::unique_ptr<Likelihood> withinRanges(std::unique_ptr<Likelihood> likelihood, const LifeSample& sample) {
  return std::make_unique<WithinRanges>(std::move(likelihood), sample);
}

// The penalty is on the square of each parameter. The log of each tau is added, which keeps it positive.
Expansion Tempered::at(const Theta& theta) const {
  Expansion total = plain_.at(theta);
  total.value -= tempering * theta.squaredNorm() / 2;
  total.gradient -= tempering * theta;
  total.hessian.diagonal().array() -= tempering;
  const ThetaLayout places = layout();
  for (int block = 0; block < places.blocks; ++block) {
    const int tau = places.tau(block);
    total.value += tempering * std::log(theta[tau]);
    total.gradient[tau] += tempering / theta[tau];
    total.hessian(tau, tau) -= tempering / (theta[tau] * theta[tau]);
    if (!places.freeSigma) total.hold(tau);
  }
  return total;
}

bool Tempered::holdsBack(const Theta& theta) {
  constexpr double noticeable = 0.05;
  return !(tempering * theta.squaredNorm() / 2 < noticeable);
}

// Along a direction that runs off, the penalty supplies a twentieth or so of the curvature. Along any other it supplies
// about a hundred-millionth.
bool Tempered::leavesFixed(const Matrix<anySize>& covariance, const Theta& gradient) {
  constexpr double partSupplied = 1e-4;
  const Theta along = covariance.lazyProduct(gradient);
  return tempering * along.squaredNorm() <= partSupplied * along.dot(gradient);
}

}  // namespace hasten

#include "model/likelihoods/step_stress.h"

#include <algorithm>
#include <cmath>

#include "model/extensions/weak_share.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// These are the microseconds of a row, in all and for each entry of the Hessian.
constexpr double workOfSteppedRow = 0.06;
constexpr double workOfSteppedEntry = 0.003;

// Sums rows with their derivatives in tau and in the coefficients of mu, on which alone the exposure depends. Only the
// lower half of the Hessian is kept until the end.
class RowSum {
 public:
  RowSum(const Law& law, const Theta& theta, int coefficients, std::vector<double>& room)
      : law_(law),
        theta_(theta),
        size_(coefficients),
        tau_(theta[coefficients]),
        weak_(theta.size() > size_ + 1),
        total_(theta.size()) {
    room.resize(2 * momentsSize());
    moments_ = room.data();
  }

  // The density of log time is f(z) × tau × time × rate / exposure.
  void addFailure(const Exposure& exposure, double y, double count) {
    const Exposure::Reached now = exposure.at(std::exp(y), moments_);
    addTerm(law_.logDensity(tau_ * now.logExposure), now.logExposure, moments_, count, count);
    total_.value += count * (y + now.logRate - now.logExposure);
    for (int i = 0; i < size_; ++i) total_.gradient[i] -= count * moments_[size_ * size_ + i];
  }

  void addSurvivors(const Exposure& exposure, const CensoredRow& row) {
    const double logExposure = exposure.at(std::exp(row.from), moments_).logExposure;
    const double z = tau_ * logExposure;
    if (!weak_) {
      if (isEntry(row) && z > highestEntryZ) total_.value = -infinity;
      return addTerm(law_.logSurvival(z), logExposure, moments_, row.count);
    }
    const int share = size_ + 1;
    const WeakSurvivor term = weakSurvivor(law_, z, theta_[share]);
    addTerm(term.inZ, logExposure, moments_, row.count);
    total_.gradient[share] += row.count * term.byShare;
    total_.hessian(share, share) += row.count * term.byShareTwice;
    for (int i = 0; i <= size_; ++i)
      total_.hessian(share, i) += row.count * term.byShareAndZ * ofZ(i, logExposure, moments_);
  }

  // Adds failures that were found at an inspection.
  void addFound(const Exposure& exposure, const CensoredRow& row) {
    const double end = exposure.at(std::exp(row.to), moments_).logExposure;
    if (std::isinf(row.from)) return addTerm(law_.logCdf(tau_ * end), end, moments_, row.count);
    double* const earlier = moments_ + momentsSize();
    const double start = exposure.at(std::exp(row.from), earlier).logExposure;
    const std::pair<Term, Term> ends = law_.intervalTerms(tau_ * start, tau_ * end);
    addTerm(ends.first, start, earlier, row.count);
    addTerm(ends.second, end, moments_, row.count);
    const auto slope = [&](int i) {
      return ends.first.first * ofZ(i, start, earlier) + ends.second.first * ofZ(i, end, moments_);
    };
    for (int i = 0; i <= size_; ++i) {
      for (int j = i; j <= size_; ++j) total_.hessian(j, i) -= row.count * slope(i) * slope(j);
    }
  }

  // Adds what each failure brings whatever its time, and carries the derivatives to theta, where a coefficient of mu is
  // theta's over tau.
  Expansion finish(double watched, double failures) {
    Theta& gradient = total_.gradient;
    Matrix<anySize>& hessian = total_.hessian;
    total_.value += watched * std::log(tau_);
    gradient[size_] += watched / tau_;
    hessian(size_, size_) -= watched / (tau_ * tau_);
    if (weak_) {
      total_.value += failures * theta_[size_ + 1];
      gradient[size_ + 1] += failures;
    }
    const Eigen::Index all = gradient.size();
    for (Eigen::Index i = 1; i < all; ++i) {
      for (Eigen::Index j = 0; j < i; ++j) hessian(j, i) = hessian(i, j);
    }
    const double sigma = 1 / tau_;
    for (int i = 0; i < size_; ++i) {
      const double coefficient = theta_[i] * sigma;
      for (Eigen::Index j = 0; j < all; ++j) hessian(j, size_) -= coefficient * (hessian(j, i) *= sigma);
      for (Eigen::Index j = 0; j < all; ++j) hessian(size_, j) -= coefficient * (hessian(i, j) *= sigma);
    }
    for (int i = 0; i < size_; ++i) {
      const double coefficient = theta_[i] * sigma;
      gradient[size_] -= coefficient * (gradient[i] *= sigma);
      hessian(i, size_) = hessian(size_, i) -= gradient[i] * sigma;
      hessian(size_, size_) += 2 * coefficient * gradient[i] * sigma;
    }
    if (!(tau_ > 0) || !std::isfinite(total_.value + hessian.trace())) total_.value = -infinity;
    return total_;
  }

 private:
  [[nodiscard]] std::size_t momentsSize() const { return static_cast<std::size_t>(size_) * (size_ + 1); }
  // Returns the derivative of z = tau ln(exposure) in the parameter with this index.
  [[nodiscard]] double ofZ(int i, double logExposure, const double* moments) const {
    return i < size_ ? -tau_ * moments[i] : logExposure;
  }

  // Adds a term whose derivatives are in z, less ln(exposure) for each failure that was watched.
  void addTerm(const Term& term, double logExposure, const double* moments, double count, double watched = 0) {
    const double first = count * term.first;
    const double second = count * term.second;
    const double byLog = tau_ * first - watched;
    const double ofMeans = tau_ * tau_ * second - byLog;
    const double withTau = first + tau_ * second * logExposure;
    total_.value += count * term.value;
    total_.gradient[size_] += first * logExposure;
    total_.hessian(size_, size_) += second * logExposure * logExposure;
    for (int i = 0; i < size_; ++i) {
      total_.gradient[i] -= byLog * moments[i];
      total_.hessian(size_, i) -= withTau * moments[i];
      for (int j = i; j < size_; ++j)
        total_.hessian(j, i) += ofMeans * moments[i] * moments[j] + byLog * moments[i * size_ + j];
    }
  }

  const Law& law_;
  const Theta& theta_;
  int size_;
  double tau_;
  bool weak_;
  Expansion total_;
  double* moments_;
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
    spendWork(static_cast<double>(sample_.y.size() + 2 * sample_.censored.size()) *
              (workOfSteppedRow + workOfSteppedEntry * static_cast<double>(theta.size() * theta.size())));
    RowSum sum(distribution_.law, theta, sample_.coefficients, room_);
    for (const Cell& cell : sample_.cells) {
      exposure_.set(sample_.histories[cell.condition], theta);
      for (std::uint32_t row = cell.exact.begin; row < cell.exact.begin + cell.exact.size; ++row)
        sum.addFailure(exposure_, sample_.y[row], sample_.count[row]);
      for (const CensoredRow& row : cell.censored.of(sample_.censored))
        std::isinf(row.to) ? sum.addSurvivors(exposure_, row) : sum.addFound(exposure_, row);
    }
    Expansion total = sum.finish(sumOf(sample_.cells, &Cell::watched), sample_.failures());
    if (!distribution_.freeSigma()) total.hold(sample_.coefficients);
    return total;
  }

  // The starts run from no effect of stress to a strong one, and one goes the other way. Each takes a sigma and an
  // intercept that put the exposures seen within reach of the law.
  [[nodiscard]] std::vector<Theta> starts() const override {
    const int tau = sample_.coefficients;
    std::vector<Theta> found;
    for (const double strength : {1.0, 0.0, 3.0, 7.0, -1.0}) {
      Theta theta = Theta::Unit(tau + 1, tau);
      for (int j = 1; j < tau; ++j) theta[j] = strength * sample_.histories[0].shortening[j];
      for (const CoefficientRange& range : sample_.ranges)
        theta[range.index] = std::clamp(theta[range.index], range.least, range.most);
      Bounds exposures{infinity, -infinity};
      for (const Cell& cell : sample_.cells) {
        exposure_.set(sample_.histories[cell.condition], theta);
        for (const double y : {cell.earliestFailed, cell.latestAlive}) {
          const double reached = std::isfinite(y) ? exposure_.at(std::exp(y)).logExposure : none;
          exposures = {std::fmin(exposures.lower, reached), std::fmax(exposures.upper, reached)};
        }
      }
      const double sigma = distribution_.sigma.value_or(std::max((exposures.upper - exposures.lower) / 3, 0.2));
      theta[0] = exposures.upper - sigma;
      found.emplace_back(theta / sigma);
    }
    return found;
  }

 private:
  Distribution distribution_;
  const LifeSample& sample_;
  // These are kept so that an evaluation allocates nothing.
  mutable Exposure exposure_;
  mutable std::vector<double> room_;
};

}  // namespace

std::unique_ptr<Likelihood> stepStress(const Distribution& distribution, const LifeSample& sample) {
  return std::make_unique<StepStress>(distribution, sample);
}

}  // namespace hasten

#include "model/likelihoods/step_stress.h"

#include <algorithm>
#include <cmath>

#include "model/extensions/weak_share.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// These are the microseconds of a row, in all and for each entry of the Hessian.
constexpr double workOfSteppedRow = 0.04;
constexpr double workOfSteppedEntry = 0.003;

// Sums rows with their derivatives in tau and in the coefficients of mu, on which alone the exposure depends. Only the
// lower half of the Hessian is kept until the end.
class RowSum {
 public:
  RowSum(const Law& law, const Theta& theta, int coefficients)
      : law_(law),
        theta_(theta),
        size_(coefficients),
        tau_(theta[coefficients]),
        weak_(theta.size() > size_ + 1),
        total_(theta.size()) {}

  // The density of log time is f(z) × tau × time × rate / exposure. `terms` is scratch space.
  void addFailures(std::span<const double> y, std::span<const double> count, const Reached& reached,
                   std::vector<Term>& terms) {
    terms.resize(std::max(terms.size(), y.size()));
    law_.logDensities(reached.logExposures, tau_, terms);
    withSize<2>(size_, [&](int size) HASTEN_INLINED {
      for (std::size_t row = 0; row < y.size(); ++row) {
        const At at{reached.logExposures[row], &reached.moments[row * Reached::stride(size)]};
        const double* const now = at.moments + static_cast<std::ptrdiff_t>(size) * size;
        addTerm(terms[row], at, count[row], count[row], size);
        total_.value += count[row] * (y[row] + now[size] - at.logExposure);
        for (int i = 0; i < size; ++i) total_.gradient[i] -= count[row] * now[i];
      }
    });
  }

  // `reached` has each finite end of each row, in turn.
  void addCensored(std::span<const CensoredRow> rows, const Reached& reached) {
    std::size_t used = 0;
    const auto next = [&] {
      ++used;
      return At{reached.logExposures[used - 1], &reached.moments[(used - 1) * Reached::stride(size_)]};
    };
    for (const CensoredRow& row : rows) {
      const At at = next();
      if (std::isinf(row.to)) {
        addSurvivors(at, row);
      } else if (std::isinf(row.from)) {
        addTerm(law_.logCdf(tau_ * at.logExposure), at, row.count);
      } else {
        addInterval(at, next(), row.count);
      }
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
  // This is one of the times in a Reached.
  struct At {
    double logExposure;
    const double* moments;
  };

  // Returns the derivative of z = tau ln(exposure) in the parameter with this index.
  [[nodiscard]] double ofZ(int i, const At& at) const { return i < size_ ? -tau_ * at.moments[i] : at.logExposure; }

  void addSurvivors(const At& at, const CensoredRow& row) {
    const double z = tau_ * at.logExposure;
    if (!weak_) {
      if (isEntry(row) && z > highestEntryZ) total_.value = -infinity;
      return addTerm(law_.logSurvival(z), at, row.count);
    }
    const int share = size_ + 1;
    const WeakSurvivor term = weakSurvivor(law_, z, theta_[share]);
    addTerm(term.inZ, at, row.count);
    total_.gradient[share] += row.count * term.byShare;
    total_.hessian(share, share) += row.count * term.byShareTwice;
    for (int i = 0; i <= size_; ++i) total_.hessian(share, i) += row.count * term.byShareAndZ * ofZ(i, at);
  }

  void addInterval(const At& start, const At& end, double count) {
    const std::pair<Term, Term> ends = law_.intervalTerms(tau_ * start.logExposure, tau_ * end.logExposure);
    addTerm(ends.first, start, count);
    addTerm(ends.second, end, count);
    const auto slope = [&](int i) { return ends.first.first * ofZ(i, start) + ends.second.first * ofZ(i, end); };
    for (int i = 0; i <= size_; ++i) {
      for (int j = i; j <= size_; ++j) total_.hessian(j, i) -= count * slope(i) * slope(j);
    }
  }

  [[gnu::noinline]] void addTerm(const Term& term, const At& at, double count) { addTerm(term, at, count, 0, size_); }

  // Adds a term whose derivatives are in z, less ln(exposure) for each failure that was watched.
  [[gnu::always_inline]] void addTerm(const Term& term, const At& at, double count, double watched, int size) {
    const double first = count * term.first;
    const double second = count * term.second;
    const double byLog = tau_ * first - watched;
    const double ofMeans = tau_ * tau_ * second - byLog;
    const double withTau = first + tau_ * second * at.logExposure;
    total_.value += count * term.value;
    total_.gradient[size] += first * at.logExposure;
    total_.hessian(size, size) += second * at.logExposure * at.logExposure;
    for (int i = 0; i < size; ++i) {
      const double mean = at.moments[i];
      total_.gradient[i] -= byLog * mean;
      total_.hessian(size, i) -= withTau * mean;
      for (int j = i; j < size; ++j)
        total_.hessian(j, i) += ofMeans * mean * at.moments[j] + byLog * at.moments[i * size + j];
    }
  }

  const Law& law_;
  const Theta& theta_;
  int size_;
  double tau_;
  bool weak_;
  Expansion total_;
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
    RowSum sum(distribution_.law, theta, sample_.coefficients);
    for (const Cell& cell : sample_.cells) {
      exposure_.set(sample_.histories[cell.condition], theta);
      exposure_.reach(cell.exact.of(sample_.y), reached_);
      sum.addFailures(cell.exact.of(sample_.y), cell.exact.of(sample_.count), reached_, terms_);
      ends_.clear();
      for (const CensoredRow& row : cell.censored.of(sample_.censored)) {
        if (std::isfinite(row.from)) ends_.push_back(row.from);
        if (std::isfinite(row.to)) ends_.push_back(row.to);
      }
      exposure_.reach(ends_, reached_);
      sum.addCensored(cell.censored.of(sample_.censored), reached_);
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
          const double reached = std::isfinite(y) ? exposure_.logExposureAt(std::exp(y)) : none;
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
  mutable Reached reached_;
  mutable std::vector<double> ends_;
  mutable std::vector<Term> terms_;
};

}  // namespace

std::unique_ptr<Likelihood> stepStress(const Distribution& distribution, const LifeSample& sample) {
  return std::make_unique<StepStress>(distribution, sample);
}

}  // namespace hasten

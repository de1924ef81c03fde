#include "model/likelihoods/extended.h"

#include <algorithm>
#include <cmath>

#include "model/extensions/weak_share.h"
#include "model/likelihoods/constant_stress.h"
#include "model/likelihoods/restrained.h"
#include "model/likelihoods/step_stress.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// These are the microseconds of a survivor among weak units, and of a cell for each entry of the Hessian.
constexpr double workOfWeakSurvivor = 0.06;
constexpr double workOfLocalEntry = 0.008;

// Returns a cell's log-likelihood, with its derivatives in its own eta, its own tau, and the log of any weak share.
Quadratic<3> localLikelihood(const Law& law, const LifeSample& sample, const Cell& cell, double eta, double tau,
                             std::optional<double> logShare) {
  const Quadratic<2> plain = cellLikelihood(law, sample, cell, eta, tau, !logShare);
  Quadratic<3> total;
  total.value = plain.value;
  total.gradient.head<2>() = plain.gradient;
  total.hessian.topLeftCorner<2, 2>() = plain.hessian;
  if (!logShare) return total;
  total.value += cell.failures * *logShare;
  total.gradient[2] = cell.failures;
  spendWork(workOfWeakSurvivor * cell.censored.size);
  for (const CensoredRow& row : cell.censored.of(sample.censored)) {
    if (std::isfinite(row.to)) continue;
    const WeakSurvivor term = weakSurvivor(law, tau * row.from - eta, *logShare);
    const std::array ofZ{-1.0, row.from};
    total.value += row.count * term.inZ.value;
    total.gradient[2] += row.count * term.byShare;
    total.hessian(2, 2) += row.count * term.byShareTwice;
    for (int i = 0; i < 2; ++i) {
      total.gradient[i] += row.count * term.inZ.first * ofZ[i];
      total.hessian(i, 2) = total.hessian(2, i) += row.count * term.byShareAndZ * ofZ[i];
      for (int j = 0; j < 2; ++j) total.hessian(j, i) += row.count * term.inZ.second * ofZ[i] * ofZ[j];
    }
  }
  return total;
}

// None of these likelihoods is concave, so each is climbed from several starts.
class Extended : public Likelihood {
 public:
  Extended(std::unique_ptr<Likelihood> plain, const Law& law, const LifeSample& sample)
      : plain_(std::move(plain)), law_(law), sample_(sample), layout_(plain_->layout()) {
    layout_.extras = static_cast<int>(sample.extras.size());
  }

  [[nodiscard]] ThetaLayout layout() const override { return layout_; }
  [[nodiscard]] bool concave() const override { return false; }
  [[nodiscard]] Obstacle whenFlat() const override {
    if (!sample_.extras.empty()) return sample_.extras.back()->whenFlat;
    return sample_.constantStress() ? Obstacle::flatEntry : Obstacle::runaway;
  }
  [[nodiscard]] Obstacle obstacle() const override {
    if (const Obstacle found = plain_->obstacle(); found != Obstacle::absent) return found;
    for (const auto& extra : sample_.extras) {
      if (!extra->supportedBy(sample_)) return extra->whenFlat;
    }
    return Obstacle::absent;
  }

  [[nodiscard]] Expansion at(const Theta& theta) const override {
    Expansion total = sample_.constantStress() ? Expansion(theta.size()) : plain_->at(theta);
    for (std::size_t i = 0; i < sample_.cells.size() && sample_.constantStress(); ++i)
      addCell(total, sample_.cells[i], theta);
    // A slope's range takes its walls from the lowest bits, and these take theirs from the highest.
    unsigned wall = 1U << 31U;
    for (const auto& extra : sample_.extras) {
      const int index = extra->index;
      const double beyond = theta[index] - std::clamp(theta[index], extra->allowed.lower, extra->allowed.upper);
      if (beyond != 0) {
        total.value -= wallStiffness * beyond * beyond / 2;
        total.gradient[index] -= wallStiffness * beyond;
        total.hessian(index, index) -= wallStiffness;
        total.walls |= wall | 1U;
      }
      wall >>= 1U;
    }
    if (!(theta[layout_.tau()] > 0) || !std::isfinite(total.value + total.hessian.trace())) total.value = -infinity;
    if (!layout_.freeSigma) total.hold(layout_.tau());
    return total;
  }

  // Each start is the best fit with the extras held, which is a far easier climb than the whole.
  [[nodiscard]] std::vector<Theta> starts() const override {
    constexpr double roughly = 0.1;
    constexpr std::size_t startsOfExtras = 3;
    std::vector<Theta> found = plain_->starts();
    if (sample_.extras.empty()) return found;
    const Theta first = found.front();
    found.resize(std::max(found.size(), startsOfExtras), first);
    for (std::size_t i = 0; i < found.size(); ++i) {
      found[i].conservativeResize(layout_.size());
      for (const auto& extra : sample_.extras) found[i][extra->index] = extra->starts(sample_)[i % startsOfExtras];
      found[i] = maximise<anySize>(
                     [&](const Theta& theta) {
                       Expansion held = at(theta);
                       for (const auto& extra : sample_.extras) held.hold(extra->index);
                       for (const CoefficientRange& range : sample_.ranges) held.hold(range.index);
                       return held;
                     },
                     found[i], roughly)
                     .at;
    }
    return found;
  }

 private:
  // The cell's own eta and tau are the model's over its spread, and the chain rule carries their derivatives to theta.
  void addCell(Expansion& total, const Cell& cell, const Theta& theta) const {
    const int tau = layout_.tau();
    const std::span<const double> direction = sample_.direction(cell);
    Local local(theta.size());
    local.eta.value = etaAt(direction, theta);
    for (int i = 0; i < tau; ++i) local.eta.gradient[i] = direction[i];
    for (const auto& extra : sample_.extras) extra->apply(local, sample_.levels[cell.condition], theta);
    if (std::isinf(local.eta.value)) {
      if (cell.failures > 0) total.value = -infinity;
      return;
    }
    spendWork(workOfLocalEntry * static_cast<double>(total.hessian.size()));
    const double narrowing = std::exp(-local.logSpread.value);
    const double ownEta = narrowing * local.eta.value;
    const double ownTau = narrowing * theta[tau];
    const int share = local.logShare;
    const Quadratic<3> part =
        localLikelihood(law_, sample_, cell, ownEta, ownTau, share > 0 ? std::optional(theta[share]) : std::nullopt);

    const Theta& spread = local.logSpread.gradient;
    const auto gradientOf = [&](Eigen::Index i) {
      return Vector<3>(narrowing * local.eta.gradient[i] - ownEta * spread[i],
                       (i == tau ? narrowing : 0) - ownTau * spread[i], i == share && share > 0 ? 1 : 0);
    };
    // The spread scales eta and tau, and not the share.
    const Vector<3> scaled(part.gradient[0], part.gradient[1], 0);
    const double bySpread = scaled[0] * ownEta + scaled[1] * ownTau;
    total.value += part.value;
    for (Eigen::Index i = 0; i < theta.size(); ++i) {
      const Vector<3> own = gradientOf(i);
      total.gradient[i] += part.gradient.dot(own);
      const Vector<3> bent = part.hessian * own - spread[i] * scaled;
      const double withSpread = scaled.dot(own) + bySpread * spread[i];
      for (Eigen::Index j = 0; j <= i; ++j) {
        total.hessian(i, j) = total.hessian(j, i) +=
            bent.dot(gradientOf(j)) + scaled[0] * narrowing * local.eta.hessian(j, i) - withSpread * spread[j];
      }
    }
  }

  std::unique_ptr<Likelihood> plain_;
  const Law& law_;
  const LifeSample& sample_;
  ThetaLayout layout_;
};

}  // namespace

std::unique_ptr<Likelihood> likelihoodOf(const Distribution& distribution, const LifeSample& sample) {
  std::unique_ptr<Likelihood> likelihood = sample.constantStress()
                                               ? std::make_unique<ConstantStress>(distribution, sample)
                                               : stepStress(distribution, sample);
  if (!sample.plain()) likelihood = std::make_unique<Extended>(std::move(likelihood), distribution.law, sample);
  return sample.ranges.empty() ? std::move(likelihood) : withinRanges(std::move(likelihood), sample);
}

}  // namespace hasten

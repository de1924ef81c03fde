#include "model/likelihoods/constant_stress.h"

#include <algorithm>
#include <cmath>

#include "model/likelihoods/existence.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// These are the microseconds that one evaluation spends on each thing.
constexpr double workOfCell = 0.03;
constexpr double workOfHessianEntry = 0.0006;  // in each cell
constexpr double workOfPairedRow = 0.0055;     // a failure or survivor, in the loops that take two at a time
constexpr double workOfInterval = 0.1;

void addInterval(TermSums& sums, const Law& law, const CensoredRow& row, double eta, double tau) {
  const auto [lower, upper] = law.intervalTerms(tau * row.from - eta, tau * row.to - eta);
  const double byShift = lower.first + upper.first;
  const double byTau = lower.first * row.from + upper.first * row.to;
  sums.add(lower, row.from, row.count);
  sums.add(upper, row.to, row.count);
  sums.second -= row.count * byShift * byShift;
  sums.secondY -= row.count * byShift * byTau;
  sums.secondYY -= row.count * byTau * byTau;
}

// Visits every row as if it were a failure at its last finite time.
template <class Visit>
void forEachTime(const LifeSample& sample, const Visit& visit) {
  for (const Cell& cell : sample.cells) {
    const std::span<const double> x = sample.direction(cell);
    for (const double y : cell.exact.of(sample.y)) visit(x, y);
    for (const CensoredRow& row : cell.censored.of(sample.censored)) {
      if (!isEntry(row)) visit(x, std::isfinite(row.to) ? row.to : row.from);
    }
  }
}

// This leaves out the ln tau of each watched failure, which a whole sample can add at once.
[[gnu::always_inline]] inline Quadratic<2> cellTerms(const Law& law, const LifeSample& sample, const Cell& cell,
                                                     double eta, double tau, bool withSurvivors) {
  const std::span<const CensoredRow> rows = cell.censored.of(sample.censored);
  TermSums sums = law.sumWatched(cell.exact.of(sample.y), cell.exact.of(sample.count),
                                 withSurvivors ? rows : rows.first(0), tau, eta);
  double work = workOfCell + workOfPairedRow * (cell.exact.size + cell.censored.size);
  for (const CensoredRow& row : cell.failures > cell.watched ? rows : rows.first(0)) {
    if (std::isinf(row.to)) continue;
    if (std::isinf(row.from)) {
      sums.add(law.logCdf(tau * row.to - eta), row.to, row.count);
      work += workOfInterval / 2;
    } else {
      addInterval(sums, law, row, eta, tau);
      work += workOfInterval;
    }
  }
  spendWork(work + workOfHessianEntry * sample.coefficients * sample.coefficients);
  for (const CensoredRow& row : sample.lateEntry&& withSurvivors ? rows : rows.first(0)) {
    if (isEntry(row) && tau * row.from - eta > highestEntryZ) sums.value = -infinity;
  }
  Quadratic<2> result;
  result.value = sums.value;
  result.gradient << -sums.first, sums.firstY;
  result.hessian << sums.second, -sums.secondY, -sums.secondY, sums.secondYY;
  return result;
}

template <int N>
void addLogTau(Quadratic<N>& total, int index, double tau, double watched) {
  if (!(watched > 0)) return;
  total.value += watched * std::log(tau);
  total.gradient[index] += watched / tau;
  total.hessian(index, index) -= watched / (tau * tau);
}

}  // namespace

Quadratic<2> cellLikelihood(const Law& law, const LifeSample& sample, const Cell& cell, double eta, double tau,
                            bool withSurvivors) {
  Quadratic<2> result = cellTerms(law, sample, cell, eta, tau, withSurvivors);
  addLogTau(result, 1, tau, cell.watched);
  return result;
}

Expansion ConstantStress::at(const Theta& theta) const {
  const int tau = sample_.coefficients;
  Expansion total(tau + 1);
  double watched = 0;
  for (const Cell& cell : sample_.cells) {
    const std::span<const double> x = sample_.direction(cell);
    const Quadratic<2> part = cellTerms(distribution_.law, sample_, cell, etaAt(x, theta), theta[tau], true);
    watched += cell.watched;
    total.value += part.value;
    for (int i = 0; i < tau; ++i) {
      total.gradient[i] += part.gradient[0] * x[i];
      for (int j = i; j < tau; ++j) total.hessian(j, i) += part.hessian(0, 0) * x[i] * x[j];
      total.hessian(tau, i) += part.hessian(0, 1) * x[i];
    }
    total.gradient[tau] += part.gradient[1];
    total.hessian(tau, tau) += part.hessian(1, 1);
  }
  addLogTau(total, tau, theta[tau], watched);
  for (int i = 1; i <= tau; ++i) {
    for (int j = 0; j < i; ++j) total.hessian(j, i) = total.hessian(i, j);
  }
  if (!distribution_.freeSigma()) total.hold(tau);
  return total;
}

Obstacle ConstantStress::obstacle() const { return findObstacle(sample_, distribution_.freeSigma()); }

// The start is least squares as if every row were a failure, with a sigma wide enough that no exp(z) is large. A
// coefficient with a range starts at its middle.
std::vector<Theta> ConstantStress::starts() const {
  const int tau = sample_.coefficients;
  Theta theta = Theta::Zero(tau + 1);
  for (const CoefficientRange& range : sample_.ranges) theta[range.index] = (range.least + range.most) / 2;
  Expansion squares(tau + 1);
  forEachTime(sample_, [&](std::span<const double> x, double y) {
    if (!sample_.ranges.empty()) y -= etaAt(x, theta);
    for (int i = 0; i < tau; ++i) {
      squares.gradient[i] += y * x[i];
      for (int j = i; j < tau; ++j) squares.hessian(j, i) -= x[i] * x[j];
    }
  });
  squares.hold(tau);
  for (const CoefficientRange& range : sample_.ranges) squares.hold(range.index);
  constexpr double ridge = 1e-12;  // This keeps the start finite if a term does not vary.
  theta += Curvature<anySize>(squares.hessian, ridge).solve(squares.gradient);

  double farthest = 0;
  forEachTime(sample_, [&](std::span<const double> x, double y) {
    farthest = std::max(farthest, std::abs(y - etaAt(x, theta)));
  });
  const double sigma = distribution_.sigma.value_or(std::max(farthest / 4, 0.3));
  theta[0] += std::max(farthest - 4 * sigma, 0.0);
  theta[tau] = 1;
  return {theta / sigma};
}

}  // namespace hasten

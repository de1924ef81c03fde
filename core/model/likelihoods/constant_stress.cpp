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

// Adds the failures that were not watched.
[[gnu::noinline]] void addInspected(TermSums& sums, const Law& law, std::span<const CensoredRow> rows, double eta,
                                    double tau) {
  double work = 0;
  for (const CensoredRow& row : rows) {
    if (std::isinf(row.to)) continue;
    if (std::isinf(row.from)) {
      sums.add(law.logCdf(tau * row.to - eta), row.to, row.count);
      work += workOfInterval / 2;
    } else {
      addInterval(sums, law, row, eta, tau);
      work += workOfInterval;
    }
  }
  spendWork(work);
}

// This leaves out the ln tau of each watched failure, which a whole sample can add at once.
[[gnu::always_inline]] inline TermSums cellTerms(const Law& law, const LifeSample& sample, const Cell& cell, double eta,
                                                 double tau, bool withSurvivors) {
  const std::span<const CensoredRow> rows = cell.censored.of(sample.censored);
  TermSums sums = law.sumWatched(cell.exact.of(sample.y), cell.exact.of(sample.count),
                                 withSurvivors ? rows : rows.first(0), tau, eta);
  if (cell.failures > cell.watched) addInspected(sums, law, rows, eta, tau);
  for (const CensoredRow& row : sample.lateEntry&& withSurvivors ? rows : rows.first(0)) {
    if (isEntry(row) && tau * row.from - eta > highestEntryZ) sums.value = -infinity;
  }
  return sums;
}

double workOf(const LifeSample& sample, std::size_t cells, std::size_t rows) {
  return (workOfCell + workOfHessianEntry * sample.coefficients * sample.coefficients) * static_cast<double>(cells) +
         workOfPairedRow * static_cast<double>(rows);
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
  spendWork(workOf(sample, 1, cell.exact.size + cell.censored.size));
  const TermSums sums = cellTerms(law, sample, cell, eta, tau, withSurvivors);
  Quadratic<2> result;
  result.value = sums.value;
  result.gradient << -sums.first, sums.firstY;
  result.hessian << sums.second, -sums.secondY, -sums.secondY, sums.secondYY;
  addLogTau(result, 1, tau, cell.watched);
  return result;
}

void ConstantStress::sumCells(const Theta& theta) const {
  const Law& law = distribution_.law;
  const std::size_t cells = sample_.cells.size();
  spendWork(workOf(sample_, cells, sample_.y.size() + sample_.censored.size()));
  if (sums_.size() < cells) sums_.resize(cells);
  if (law.ofWeibull && !sample_.condensed.empty()) return sample_.condensed.sumWeibull(sample_, theta, sums_);
  for (std::size_t i = 0; i < cells; ++i) {
    const Cell& cell = sample_.cells[i];
    sums_[i] = cellTerms(law, sample_, cell, etaAt(sample_.direction(cell), theta), theta[sample_.coefficients], true);
  }
}

Expansion ConstantStress::at(const Theta& theta) const {
  sumCells(theta);
  Expansion total(sample_.coefficients + 1);
  withSize<2>(sample_.coefficients, [&](int tau) HASTEN_INLINED {
    double* const gradient = total.gradient.data();
    double* const entries = total.hessian.data();
    const auto hessian = [&](int row, int column) -> double& { return entries[column * (tau + 1) + row]; };
    double watched = 0;
    double value = 0;
    const double* x = sample_.directions.data();
    const TermSums* next = sums_.data();
    for (const Cell& cell : sample_.cells) {
      const TermSums sums = *next++;
      watched += cell.watched;
      value += sums.value;
      for (int i = 0; i < tau; ++i) {
        const double weight = x[i];
        gradient[i] -= sums.first * weight;
        for (int j = i; j < tau; ++j) hessian(j, i) += sums.second * weight * x[j];
        hessian(tau, i) -= sums.secondY * weight;
      }
      gradient[tau] += sums.firstY;
      hessian(tau, tau) += sums.secondYY;
      x += tau;
    }
    total.value = value;
    addLogTau(total, tau, theta[tau], watched);
    for (int i = 1; i <= tau; ++i) {
      for (int j = 0; j < i; ++j) hessian(j, i) = hessian(i, j);
    }
  });
  if (!distribution_.freeSigma()) total.hold(sample_.coefficients);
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

#include "model/likelihood.h"

#include <cmath>

namespace hasten {
namespace {

void addInterval(TermSums& sums, const Law& law, const CensoredRow& row, double eta, double tau) {
  const double from = tau * row.from - eta;
  const double to = tau * row.to - eta;
  const double logChance = law.logProbability(from, to);
  const Term atFrom = law.logDensity(from);
  const Term atTo = law.logDensity(to);
  // The derivatives of ln P in each end.
  const double lower = -std::exp(atFrom.value - logChance);
  const double upper = std::exp(atTo.value - logChance);
  const double byShift = lower + upper;
  const double byTau = lower * row.from + upper * row.to;
  sums.add({logChance, lower, lower * atFrom.first}, row.from, row.count);
  sums.add({0, upper, upper * atTo.first}, row.to, row.count);
  sums.second -= row.count * byShift * byShift;
  sums.secondY -= row.count * byShift * byTau;
  sums.secondYY -= row.count * byTau * byTau;
}

}  // namespace

Quadratic<2> cellLikelihood(const Law& law, const LifeSample& sample, const Cell& cell, double eta, double tau) {
  TermSums sums = law.sumLogDensity(cell.exact.of(sample.y), cell.exact.of(sample.count), tau, eta);
  for (const CensoredRow& row : cell.censored.of(sample.censored)) {
    if (std::isinf(row.to)) {
      sums.add(law.logSurvival(tau * row.from - eta), row.from, row.count);
    } else if (std::isinf(row.from)) {
      sums.add(law.logCdf(tau * row.to - eta), row.to, row.count);
    } else {
      addInterval(sums, law, row, eta, tau);
    }
  }
  if (cell.watched > 0) {
    sums.value += cell.watched * std::log(tau);
    sums.firstY += cell.watched / tau;
    sums.secondYY -= cell.watched / (tau * tau);
  }
  Quadratic<2> result;
  result.value = sums.value;
  result.gradient << -sums.first, sums.firstY;
  result.hessian << sums.second, -sums.secondY, -sums.secondY, sums.secondYY;
  return result;
}

Quadratic<4> logLikelihood(const Distribution& distribution, const LifeSample& sample, const Theta& theta) {
  Quadratic<4> total;
  for (const Cell& cell : sample.cells) {
    const Vector<3> x(1, cell.x[0], cell.x[1]);
    const Quadratic<2> part = cellLikelihood(distribution.law, sample, cell, x.dot(theta.head<3>()), theta[tauIndex]);
    total.value += part.value;
    total.gradient.head<3>() += part.gradient[0] * x;
    total.gradient[tauIndex] += part.gradient[1];
    total.hessian.topLeftCorner<3, 3>() += part.hessian(0, 0) * x.lazyProduct(x.transpose());
    total.hessian.topRightCorner<3, 1>() += part.hessian(0, 1) * x;
    total.hessian(tauIndex, tauIndex) += part.hessian(1, 1);
  }
  total.hessian.bottomLeftCorner<1, 3>() = total.hessian.topRightCorner<3, 1>().transpose();
  for (int slope = sample.stresses + 1; slope < tauIndex; ++slope) total.hold(slope);
  if (!distribution.freeSigma) total.hold(tauIndex);
  return total;
}

}  // namespace hasten

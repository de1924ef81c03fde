#include "model/inference/posterior.h"

#include <algorithm>
#include <cmath>

#include "numerics/special.h"
#include "numerics/work.h"

namespace hasten {
namespace {

class Weight {
 public:
  Weight(const Likelihood& likelihood, const LifeSample& sample)
      : likelihood_(likelihood), layout_(likelihood.layout()) {
    // A prior that is flat in the coefficients of mu and in ln sigma is tau^-(coefficients + 1) in theta. Each failure
    // that is placed in time supplies one power of tau, and with fewer the weight would pile up at tau = 0.
    const auto twoSided = [](const CensoredRow& row) { return std::isfinite(row.from + row.to) ? row.count : 0; };
    const double placed = sumOf(sample.cells, &Cell::watched) + sumOf(sample.censored, twoSided);
    if (layout_.freeSigma) power_ = std::min(layout_.coefficients + 1.0, placed);
    ranges_ = sample.ranges;
    // Information has no sure sign unless the likelihood is concave, so it is then used only if there is no maximum.
    jeffreys_ = likelihood.concave() || !estimateLife(likelihood).exists();
  }

  // Returns the log of the weight.
  double operator()(const Theta& theta) const {
    const double tau = theta[layout_.tau()];
    if (!(tau > 0)) return -infinity;
    const Expansion here = likelihood_.at(theta);
    double weight = here.value - power_ * std::log(tau);
    if (jeffreys_) {
      Expansion ofCoefficients(layout_.coefficients);
      ofCoefficients.hessian = here.hessian.topLeftCorner(layout_.coefficients, layout_.coefficients);
      // A slope with a range is even within it.
      for (const CoefficientRange& range : ranges_) ofCoefficients.hold(range.index);
      weight += Curvature<anySize>(ofCoefficients.hessian).logDeterminant() / 2;
    }
    return std::isnan(weight) ? -infinity : weight;
  }

 private:
  const Likelihood& likelihood_;
  ThetaLayout layout_;
  std::vector<CoefficientRange> ranges_;
  double power_ = 0;
  bool jeffreys_ = true;
};

// This is a Metropolis chain. Its steps take turns between a short move from where it is, and a fresh draw from a t
// distribution. Both are shaped like the draws so far (Haario, Saksman and Tamminen 2001).
class Chain {
 public:
  Chain(const Weight& weight, const Theta& start, const Matrix<anySize>& covariance, RandomStream random)
      : weight_(weight), at_(start), weightAt_(weight(start)), random_(random) {
    shapeLike(start, covariance);
  }

  const Theta& step() {
    fresh_ = !fresh_;
    double size = 0;
    Theta move = Theta::Zero(at_.size());
    for (Eigen::Index i = 0; i < move.size(); ++i) {
      if (root_(i, i) == 0) continue;
      move[i] = normalQuantile(random_.uniform());
      ++size;
    }
    // Twice the sum of three exponentials is chi-squared on six degrees of freedom.
    const double stretch = fresh_
                               ? std::sqrt(3 / (random_.exponential() + random_.exponential() + random_.exponential()))
                               : 2.4 / std::sqrt(size) * random_.uniform();
    const Theta next = (fresh_ ? centre_ : at_) + stretch * root_.lazyProduct(move);
    const double weight = weight_(next);
    const auto logDensity = [&](double square) { return -(6 + size) / 2 * std::log1p(square / 6); };
    const double favour =
        fresh_ ? logDensity(stretch * stretch * move.squaredNorm()) - logDensity(squaredDistance(at_)) : 0;
    spendWork(workOfStep * size);
    if (weight - weightAt_ - favour > -random_.exponential()) {
      at_ = next;
      weightAt_ = weight;
    }
    return at_;
  }

  // This takes so many steps, and then takes its shape from them. The old shape counts as a few more, in case it stuck.
  void learn(std::size_t steps) {
    constexpr double oldSteps = 10;
    const Theta first = at_;
    Theta sum = Theta::Zero(at_.size());
    Matrix<anySize> squares = oldSteps * root_.lazyProduct(root_.transpose());
    for (std::size_t i = 0; i < steps; ++i) {
      const Theta moved = step() - first;
      sum += moved;
      squares += moved.lazyProduct(moved.transpose());
    }
    const auto count = static_cast<double>(steps);
    squares -= sum.lazyProduct(sum.transpose()) / count;
    shapeLike(first + sum / count, squares / (count + oldSteps));
  }

 private:
  static constexpr double workOfStep = 0.15;  // This is for each parameter.

  // This finds the Cholesky factor, in which a parameter that is held has a column of zeros.
  void shapeLike(const Theta& centre, const Matrix<anySize>& covariance) {
    centre_ = centre;
    root_ = Matrix<anySize>::Zero(centre.size(), centre.size());
    for (Eigen::Index j = 0; j < centre.size(); ++j) {
      for (Eigen::Index i = j; i < centre.size(); ++i) {
        const double rest = covariance(i, j) - root_.row(i).head(j).dot(root_.row(j).head(j));
        root_(i, j) = i == j ? std::sqrt(std::max(rest, 0.0)) : root_(j, j) > 0 ? rest / root_(j, j) : 0;
      }
    }
  }

  [[nodiscard]] double squaredDistance(const Theta& theta) const {
    Theta solved = theta - centre_;
    for (Eigen::Index i = 0; i < solved.size(); ++i)
      solved[i] = root_(i, i) > 0 ? (solved[i] - root_.row(i).head(i).dot(solved.head(i))) / root_(i, i) : 0;
    return solved.squaredNorm();
  }

  const Weight& weight_;
  Theta at_;
  double weightAt_;
  RandomStream random_;
  Theta centre_;
  Matrix<anySize> root_;
  bool fresh_ = false;
};

}  // namespace

std::vector<Theta> drawPlausible(const Likelihood& likelihood, const LifeSample& sample, const Theta& start,
                                 std::size_t count, RandomStream random) {
  // A large test is slow to weigh, but its weight is so near to normal that nearly every fresh draw is kept.
  constexpr double workAllowed = 1.5e5;
  constexpr Bounds stepsAllowed{1000, 16000};
  constexpr int lessons = 5;
  // This much more curvature keeps the first moves to a few units along a direction in which the likelihood is flat.
  constexpr double leastCurvature = 0.05;
  const Task task("forecast", "Round the times and stresses so that rows group.");
  const ThetaLayout layout = likelihood.layout();
  Matrix<anySize> hessian = likelihood.at(start).hessian;
  const double steps = std::clamp(workAllowed / task.spent(), stepsAllowed.lower, stepsAllowed.upper);
  task.expect(steps * task.spent());
  hessian.diagonal().array() -= leastCurvature;
  Matrix<anySize> covariance = inverseInformation<anySize>(hessian);
  // An extra that is pressed against its wall seems to be known exactly, and would hardly move.
  constexpr double pinned = 10 / wallStiffness;
  constexpr double freed = 0.01;
  for (const auto& extra : sample.extras) {
    if (covariance(extra->index, extra->index) < pinned) covariance(extra->index, extra->index) = freed;
  }
  if (!layout.freeSigma) covariance(layout.tau(), layout.tau()) = 0;

  const Weight weight(likelihood, sample);
  Chain chain(weight, start, covariance, random);
  for (int lesson = 0; lesson < lessons; ++lesson) chain.learn(static_cast<std::size_t>(steps / 20));
  std::vector<Theta> draws;
  Theta at = start;
  double taken = 0;
  while (draws.size() < count) {
    for (; taken * static_cast<double>(count) <= steps * static_cast<double>(draws.size()); ++taken) at = chain.step();
    draws.push_back(at);
  }
  return draws;
}

}  // namespace hasten

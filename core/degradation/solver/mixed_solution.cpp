#include "degradation/solver/mixed_solution.h"

#include <algorithm>
#include <cmath>

#include "degradation/solver/starts.h"
#include "degradation/solver/variances.h"
#include "numerics/lists.h"

namespace hasten {
namespace {

// However stiff, a spline needs about this many readings for itself.
constexpr int leastSplineTerms = 3;

// This is what a step must lower. The linear model must touch the nonlinear one at the state.
double misfit(const MixedModel& model, const MixedState& state, const LinearMixedModel& touching,
              const std::vector<double>& weights) {
  double sum = model.penalty(state.at);
  for (std::size_t block = 0; block < state.effects.size(); ++block) {
    const BlockEffects& effects = state.effects[block];
    for (std::size_t i = touching.starts[block]; i < touching.starts[block + 1]; ++i) {
      const LinearMixedModel::Row& row = touching.rows[i];
      const double residual = row.response - row.a * effects[0] - row.b * effects[1];
      sum += weights[i] * residual * residual;
    }
    for (int k = 0; k < 2; ++k)
      sum += effects[k] == 0 ? 0 : effects[k] * effects[k] / state.variances[firstComponent + k];
  }
  return std::isnan(sum) ? infinity : sum;
}

}  // namespace

MixedSolution::MixedSolution(const AgeingTest& test, const MixedForm& form, const MixedSolution* sibling, bool near)
    : model(test, form, sibling == nullptr ? nullptr : &sibling->model) {
  at = model.defaults;
  effects.resize(model.data().blocks());
  coefficientsUsed =
      static_cast<double>(model.estimated.size()) - (model.isFree() ? model.shapeTerms() - leastSplineTerms : 0);
  if (static_cast<double>(model.data().rows.size()) <= coefficientsUsed || !(model.data().reference > 0)) return;
  LinearMixedModel touching = model.blankLinear();
  if (model.isFree()) {
    const bool follows = sibling != nullptr && near;
    knotWeights_ = follows ? sibling->knotWeights_ : Vector<anySize>::Ones(model.shapeTerms() - 1);
    if (follows) stiffness_ = sibling->stiffness_;
    if (follows) model.still = sibling->model.still;
    applyStiffness();
  }
  if (sibling != nullptr && near) {
    startFrom(*sibling);
  } else {
    startAfresh(touching);
    if (model.isFree()) smoothSpline(touching);
  }
  // A fit that still moves by a thirtieth of a standard error after so many rounds has not settled.
  const bool direct = form.direct != MixedForm::Direct::no;
  if (!(iterate(touching, false, 150, direct ? 1e-13 : 1e-7) < 1e-3)) return;
  logLikelihood = linear.logLikelihood + model.logJacobian();
  // The walls must not pass for information.
  model.linearise(*this, false, touching);
  model.setPulls(at, false, touching);
  linear = fitLinearMixed(touching, variances);
  converged = std::isfinite(linear.objective);
  if (!converged) return;
  if (model.isFree()) coefficientsUsed = touching.terms() - linear.covariance.cwiseProduct(touching.pull).sum();
  varianceCovariance = covarianceOfVariances(touching, linear);
  if (direct) useObservedInformation(touching);
}

void MixedSolution::requireBestFit(const std::string& cure) const {
  const std::size_t rows = model.data().rows.size();
  if (!converged && static_cast<double>(rows) <= coefficientsUsed) {
    notEstimable(whole(rows) + " readings cannot fix this model's " + figure(coefficientsUsed) +
                 " coefficients and its scatter. Take more readings, or " + cure + ".");
  }
  // A standard error of 20 in log life is a likelihood that is flat in some direction.
  if (!converged || !(linear.covariance.diagonal().maxCoeff() < 400)) {
    notEstimable(
        "The path has no best fit to these readings: too few stresses or times show clear degradation. Age the lower "
        "levels for longer, or " +
        cure + ".");
  }
}

// The best of a few least-squares fits gives the coefficients, and its scatter is shared out among the variances.
void MixedSolution::startAfresh(LinearMixedModel& touching) {
  const MixedRows& data = model.data();
  touching.free = {true};
  MixedParameters best = at;
  double meanSquare = infinity;
  for (const MixedParameters& guess : firstGuesses(model)) {
    at = guess;
    variances = {std::pow(data.reference / 10, 2), 0, 0, 0};
    if (model.isFree()) {
      anchorSpline();
      iterate(touching, true, 6, 1);
      anchorSpline();
    }
    iterate(touching, true, model.isFree() ? 6 : 30, 1);
    if (!(variances[noiseComponent] < meanSquare)) continue;
    meanSquare = variances[noiseComponent];
    best = at;
  }
  at = best;
  touching.free = model.free;
  const double relative = std::min(meanSquare / std::pow(data.reference, 2), 0.25);
  double ofStarts = 0;
  for (const MixedRows::Row& row : data.rows)
    ofStarts += std::pow(row.y - row.fromOwn, 2) / static_cast<double>(data.rows.size());
  variances = data.repeated ? Variances{meanSquare / 4, relative / 20, relative, ofStarts + meanSquare / 20}
                            : Variances{meanSquare / 2, relative / 2, meanSquare / 8, 0};
  for (int k = 0; k < componentCount; ++k) variances[k] = model.free[k] ? variances[k] : 0;
  variances[noiseComponent] = std::max(variances[noiseComponent], touching.leastNoise);
}

void MixedSolution::startFrom(const MixedSolution& near) {
  if (model.isFree()) at = near.at;
  for (const int term : model.estimated) {
    if (term < shapeTerm || model.form.family == near.model.form.family) at[term] = near.at[term];
  }
  effects = near.effects;
  for (int k = 0; k < componentCount; ++k) variances[k] = model.free[k] ? near.variances[k] : 0;
}

double MixedSolution::iterate(LinearMixedModel& touching, bool rough, int rounds, double tolerance) {
  constexpr int boldRounds = 15;
  double size = infinity;
  for (int round = 0; round < rounds && size > tolerance; ++round) {
    // The mean of a unit read once depends on the variance of the rates, which the last round has changed.
    if (round == 0 || !model.data().repeated) model.linearise(*this, rough, touching);
    // A short step in the variances is safe, and is taken unchecked, which saves a pass over the rows. But the two
    // kinds of step can chase each other round, so a fit that is slow to settle checks every one, and takes shorter
    // ones.
    const bool bold = round < boldRounds;
    const Variances before = variances;
    linear = improveVariances(touching, variances, round == 0 ? 8 : 2, bold ? 1 : tolerance);
    if (!std::isfinite(linear.objective)) return infinity;
    if (variances != before && !model.data().repeated) model.linearise(*this, rough, touching);
    size = stepCoefficients(touching, rough, bold ? 1 : round < 4 * boldRounds ? 0.5 : 0.2);
    const Variances next = nextVariances(touching, linear, variances);
    const double distance = distanceBetween(linear, variances, next);
    if (bold && distance < 1) variances = next;
    for (int k = 0; k < componentCount; ++k) size += std::pow(variances[k] - before[k], 2) * linear.information(k, k);
  }
  return size;
}

// Takes the linear fit's step, halved until it lowers the misfit, and returns the gain.
double MixedSolution::stepCoefficients(LinearMixedModel& touching, bool rough, double length) {
  constexpr double longestStep = 1.5;
  constexpr int mostHalvings = 12;
  std::vector<double> weights(touching.rows.size());
  for (std::size_t i = 0; i < weights.size(); ++i)
    weights[i] = 1 / (variances[noiseComponent] + variances[ownComponent] * touching.rows[i].z);
  const double old = misfit(model, *this, touching, weights);
  length *= std::min(1.0, longestStep / linear.coefficients.cwiseAbs().maxCoeff());
  for (int halving = 0; halving < mostHalvings; ++halving, length /= 2) {
    MixedState next = *this;
    for (int j = 0; j < touching.terms(); ++j) next.at[model.estimated[j]] += length * linear.coefficients[j];
    for (std::size_t block = 0; block < effects.size(); ++block) {
      for (int k = 0; k < 2; ++k) {
        double& effect = next.effects[block][k];
        effect = variances[firstComponent + k] > 0 ? effect + length * (linear.effects[block][k] - effect) : 0;
      }
    }
    model.linearise(next, rough, touching);
    const double found = misfit(model, next, touching, weights);
    if (!(found <= old) || std::isinf(found)) continue;
    static_cast<MixedState&>(*this) = std::move(next);
    return old - found;
  }
  model.linearise(*this, rough, touching);
  return 0;
}

MixedSolution::Furthest MixedSolution::furthestAge() const {
  const MixedRows& data = model.data();
  Furthest furthest{-infinity, {}};
  for (std::size_t block = 0; block < data.blocks(); ++block) {
    for (std::size_t i = data.starts[block]; i < data.starts[block + 1]; ++i) {
      const double v = MixedModel::age(at, data.rows[i].x, data.rows[i].t) + (data.repeated ? effects[block][0] : 0);
      if (v > furthest.v) furthest = {v, data.rows[i].x};
    }
  }
  return furthest;
}

std::vector<double> MixedSolution::movements() const {
  const PathShape path = model.shape(at);
  // These are the number of readings at a level, and the sums of their fractions and of the squares of those.
  std::vector<std::array<double, 3>> sums(model.test.levels.size());
  for (const MixedRows::Row& row : model.data().rows) {
    if (row.level < 0) continue;
    const double fraction = path.at(MixedModel::age(at, row.x, row.t)).fraction;
    for (int k = 0; k < 3; ++k) sums[row.level][k] += k == 0 ? 1 : k == 1 ? fraction : fraction * fraction;
  }
  return mapped(sums, [&](const std::array<double, 3>& sum) {
    const double fromStart = model.form.settling == Settles::no || sum[0] < 2 ? 0 : sum[1] * sum[1] / sum[0];
    return std::sqrt(std::max(sum[2] - fromStart, 0.0) / variances[noiseComponent]);
  });
}

// Moves the knots so that they end at the furthest reading, keeping the path much as it is. It returns how far they
// moved.
double MixedSolution::anchorSpline() {
  const Furthest furthest = furthestAge();
  const PathShape old = model.shape(at);
  const int count = model.shapeTerms();
  for (int j = 0; j < count; ++j)
    at[shapeTerm + j] = old.at(furthest.v + 2 * std::log(Spline::centreOf(j, count))).fraction / model.data().reference;
  at[anchorTimeTerm] = MixedModel::mu(at, furthest.x) + furthest.v;
  at[muTerm] = 0;
  at[anchorTerm] = furthest.x[0];
  at[secondAnchorTerm] = furthest.x[1];
  return std::abs(furthest.v);
}

void MixedSolution::applyStiffness() { model.setStiffness(stiffness_ * knotWeights_); }

// The stiffness is one more variance, that of the bends, and REML estimates it too. At its best, the bends' weighted
// sum of squares equals the freedom that they use (Wood and Fasiolo 2017). One sharp knee must not leave the whole path
// limp, so the bends are taken to follow Student's t, whose weights fall for the large ones. This returns how far both
// moved.
double MixedSolution::updateStiffness() {
  constexpr Bounds range{0.05, 1e7};
  constexpr double degrees = 1;
  const int count = model.shapeTerms();
  const Matrix<anySize> differences = Spline::bends(count);
  const Matrix<anySize> spread = differences.lazyProduct(linear.covariance.bottomRightCorner(count, count));
  double used = 0;
  double squares = 0;
  double moved = 0;
  for (int knot = 0; knot + 1 < count; ++knot) {
    const double square = std::pow(differences.row(knot).dot(at.tail(count)), 2);
    const double variance = spread.row(knot).dot(differences.row(knot));
    const double before = knotWeights_[knot];
    used += 1 - stiffness_ * before * variance;
    knotWeights_[knot] = (degrees + 1) / (degrees + stiffness_ * (square + variance));
    squares += knotWeights_[knot] * square;
    moved = std::max(moved, std::abs(std::log(knotWeights_[knot] / before)) / 2);
  }
  const double before = stiffness_;
  stiffness_ = std::clamp(std::max(used, 1e-6) / (squares + 1e-12), range.lower, range.upper);
  applyStiffness();
  return std::max(moved, std::abs(std::log(stiffness_ / before)));
}

// The knots and the stiffness follow the fit by turns. Neither needs to be found closely.
void MixedSolution::smoothSpline(LinearMixedModel& touching) {
  constexpr int mostTurns = 12;
  constexpr double slightTurn = 0.1;
  const MixedState start = *this;
  iterate(touching, false, 8, 1);
  model.still = mapped(movements(), [](double movement) { return movement < clearMovement; });
  if (std::count(model.still.begin(), model.still.end(), true) > 0) static_cast<MixedState&>(*this) = start;
  for (int turn = 0; turn < mostTurns; ++turn) {
    if (!std::isfinite(iterate(touching, false, 8, slightTurn)) && !std::isfinite(linear.objective)) return;
    double moved = updateStiffness();
    if (std::abs(furthestAge().v) > slightTurn) moved += slightTurn + anchorSpline();
    if (moved < slightTurn) return;
  }
}

double MixedSolution::parameters() const {
  return coefficientsUsed + static_cast<double>(std::count(model.free.begin(), model.free.end(), true));
}

// Gauss and Newton's information leaves out the bend of the path. This puts it back, by differencing the score.
void MixedSolution::useObservedInformation(LinearMixedModel& touching) {
  const int terms = touching.terms();
  Matrix<anySize> hessian = Matrix<anySize>::Zero(terms, terms);
  for (int j = 0; j < terms; ++j) {
    const double step = std::max(1e-5 * std::sqrt(linear.covariance(j, j)), 1e-7);
    for (const double side : {-step, step}) {
      MixedState moved = *this;
      moved.at[model.estimated[j]] += side;
      model.linearise(moved, false, touching);
      for (std::size_t i = 0; i < touching.rows.size(); ++i) {
        const double weight = touching.rows[i].response / (2 * side * variances[noiseComponent]);
        for (int k = 0; k < terms; ++k) hessian(k, j) += weight * touching.termsOf(i)[k];
      }
    }
  }
  converged = Curvature<anySize>(hessian).concave();
  linear.covariance = inverseInformation<anySize>(hessian);
}

Vector<anySize> MixedSolution::gradient(const Quantity& quantity) const {
  Vector<anySize> found(linear.covariance.rows());
  for (Eigen::Index j = 0; j < found.size(); ++j) {
    const double step = std::clamp(1e-3 * std::sqrt(linear.covariance(j, j)), 1e-8, 1e-4);
    MixedParameters above = at;
    MixedParameters below = at;
    above[model.estimated[j]] += step;
    below[model.estimated[j]] -= step;
    found[j] = (quantity(above) - quantity(below)) / (2 * step);
  }
  return found;
}

double MixedSolution::constantLogLikelihood() const {
  const MixedRows& data = model.data();
  LinearMixedModel constant = model.blankLinear();
  const int moves = model.form.settling == Settles::no
                        ? 0
                        : model.settlingTermOf(static_cast<int>(data.leastLoss.size()) - 1) - settlingTerm + 1;
  constant.resize(data.rows.size(), std::max(moves + (data.hasBaseline ? 1 : 0), 1));
  for (std::size_t i = 0; i < data.rows.size(); ++i) {
    constant.rows[i] = {data.rows[i].y, 0, 1, 0};
    const int level = data.rows[i].level;
    constant.termsOf(i)[moves == 0 ? 0 : level < 0 ? moves : model.settlingTermOf(level) - settlingTerm] = 1;
  }
  const bool grouped = data.repeated || model.free[firstComponent];
  constant.free = {true, false, grouped, false};
  const double spread = std::pow(data.reference / 2, 2);
  Variances found{spread, 0, grouped ? spread : 0, 0};
  return improveVariances(constant, found, 60, 1e-4).logLikelihood + model.logJacobian();
}

}  // namespace hasten

#include "degradation/solver/mixed_solution.h"

#include <algorithm>
#include <cmath>

#include "degradation/solver/starts.h"
#include "degradation/solver/variances.h"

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
      // A bend of about a tenth of the reference at each knot is limp enough for most paths.
      at[stiffnessTerm] = std::log(100);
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

// Moves the knots so that they end at the furthest reading, keeping the path much as it is. It returns how far they
// moved.
double MixedSolution::anchorSpline() {
  const Furthest furthest = furthestAge();
  const PathShape old = model.shape(at);
  const int count = model.shapeTerms();
  for (int j = 0; j < count; ++j)
    at[shapeTerm + j] = old.at(furthest.v + 2 * std::log(Spline::centreOf(j, count))).fraction / model.data().reference;
  at[muTerm] = MixedModel::mu(at, furthest.x) + furthest.v;
  at[anchorTerm] = furthest.x[0];
  at[secondAnchorTerm] = furthest.x[1];
  return std::abs(furthest.v);
}

// The stiffness is one more variance, that of the bends, and REML estimates it too. At its best, the bends' weighted
// sum of squares equals the freedom that they use (Wood and Fasiolo 2017). This returns how far it moved towards that.
double MixedSolution::updateStiffness(const LinearMixedModel& touching) {
  constexpr Bounds range{-3, 16};
  const int count = model.shapeTerms();
  const double used = count - 1 -
                      linear.covariance.bottomRightCorner(count, count)
                          .cwiseProduct(touching.pull.bottomRightCorner(count, count))
                          .sum();
  const double before = at[stiffnessTerm];
  at[stiffnessTerm] =
      std::clamp(std::log(std::max(used, 1e-6) / (model.roughness(at) + 1e-12)), range.lower, range.upper);
  return std::abs(at[stiffnessTerm] - before);
}

// The knots and the stiffness follow the fit by turns. Neither needs to be found closely.
void MixedSolution::smoothSpline(LinearMixedModel& touching) {
  constexpr int mostTurns = 12;
  constexpr double closeEnough = 0.1;
  for (int turn = 0; turn < mostTurns; ++turn) {
    if (!std::isfinite(iterate(touching, false, 8, closeEnough)) && !std::isfinite(linear.objective)) return;
    double moved = updateStiffness(touching);
    if (std::abs(furthestAge().v) > closeEnough / 4) moved += closeEnough + anchorSpline();
    if (moved < closeEnough) return;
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

#include "degradation/solver/mixed_solution.h"

#include <algorithm>
#include <cmath>

#include "degradation/solver/variances.h"
#include "numerics/least_squares.h"

namespace hasten {
namespace {

// A line through the logs of the losses, for a given exponent. It leans on the larger losses, whose logs are the less
// noisy.
MixedParameters firstGuess(const MixedModel& model, double exponent) {
  constexpr std::size_t enoughRows = 1000;
  constexpr double nearlyAll = 0.95;
  const std::vector<MixedRows::Row>& rows = model.data().rows;
  const PathShape path = model.shape(model.defaults);
  const auto stresses = static_cast<Eigen::Index>(model.test.stresses.size());
  const std::size_t count = std::min(rows.size(), enoughRows);
  Eigen::MatrixXd columns = Eigen::MatrixXd::Zero(static_cast<Eigen::Index>(count), 1 + stresses);
  Eigen::VectorXd times = Eigen::VectorXd::Zero(columns.rows());
  for (Eigen::Index i = 0; i < columns.rows(); ++i) {
    // Adding i keeps the sample out of step with the rows' own period.
    const std::size_t stride = rows.size() / count;
    const MixedRows::Row& row = rows[i * stride + i % stride];
    const double weight = std::min(row.fromOwn, nearlyAll * path.limit());
    if (!(weight > 0) || std::isinf(row.t)) continue;
    for (Eigen::Index j = 0; j <= stresses; ++j) columns(i, j) = weight * (j == 0 ? 1 : row.x[j - 1]);
    times[i] = weight * (row.t - path.reaching(weight) / exponent);
  }
  MixedParameters at = model.defaults;
  at[logExponentTerm] = std::log(exponent);
  const LeastSquares fit = leastSquares(columns, times);
  for (Eigen::Index j = 0; j <= stresses && fit.fullRank; ++j) at[j] = fit.coefficients[j];
  if (model.form.direct != MixedForm::Direct::lognormal || !model.test.exhaustible()) return at;
  // The log of the mean must exist at every reading, so the path is put off until none has lost everything.
  const double last = path.reaching(nearlyAll);
  for (const MixedRows::Row& row : rows)
    at[muTerm] += std::max(MixedModel::age(at, row.x, row.t) - last, 0.0) / exponent;
  return at;
}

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

MixedSolution::MixedSolution(const AgeingTest& test, const MixedForm& form, const MixedSolution* near)
    : model(test, form, near == nullptr ? nullptr : &near->model) {
  at = model.defaults;
  effects.resize(model.data().blocks());
  if (model.data().rows.size() <= model.estimated.size() || !(model.data().reference > 0)) return;
  LinearMixedModel touching = model.blankLinear();
  if (near == nullptr) {
    startAfresh(touching);
  } else {
    startFrom(*near);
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
  varianceCovariance = covarianceOfVariances(touching, linear);
  if (direct) useObservedInformation(touching);
}

void MixedSolution::requireBestFit(const std::string& cure) const {
  const std::size_t rows = model.data().rows.size();
  if (rows <= model.estimated.size()) {
    notEstimable(whole(rows) + " readings cannot fix this model's " + whole(model.estimated.size()) +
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

// The better of two least-squares fits gives the coefficients, and its scatter is shared out among the variances.
void MixedSolution::startAfresh(LinearMixedModel& touching) {
  const MixedRows& data = model.data();
  touching.free = {true};
  MixedParameters best = at;
  double meanSquare = infinity;
  for (const double exponent : model.form.exponent ? std::vector{*model.form.exponent} : std::vector{0.5, 1.2}) {
    at = firstGuess(model, exponent);
    variances = {std::pow(data.reference / 10, 2), 0, 0, 0};
    iterate(touching, true, 30, 1e-2);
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
  constant.resize(data.rows.size(), 1);
  for (std::size_t i = 0; i < data.rows.size(); ++i) {
    constant.rows[i] = {data.rows[i].y, 0, 1, 0};
    constant.x[i] = 1;
  }
  const bool grouped = data.repeated || model.free[firstComponent];
  constant.free = {true, false, grouped, false};
  const double spread = std::pow(data.reference / 2, 2);
  Variances found{spread, 0, grouped ? spread : 0, 0};
  return improveVariances(constant, found, 60, 1e-4).logLikelihood + model.logJacobian();
}

}  // namespace hasten

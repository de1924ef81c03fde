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

// A fit ends with a step shorter than this, in squared standard errors. With very many readings, a standard error is
// itself too small to show, and one step finds a slight curve in the relation.
double toleranceFor(const MixedModel& model, bool rival) {
  if (model.form.direct != MixedForm::Direct::no) return 1e-13;
  if (model.data().sample == nullptr) return rival ? 1e-3 : 1e-5;
  return !rival ? 0.01 : model.form.curved ? 2 : 0.02;
}

}  // namespace

MixedSolution::MixedSolution(const AgeingTest& test, const MixedForm& form, const MixedSolution* sibling, bool near,
                             bool rival)
    : model(test, form, sibling == nullptr ? nullptr : &sibling->model) {
  at = model.defaults;
  effects.resize(model.data().blocks());
  coefficientsUsed =
      static_cast<double>(model.estimated.size()) - (model.isFree() ? model.shapeTerms() - leastSplineTerms : 0);
  if (static_cast<double>(model.data().rows.size()) <= coefficientsUsed || !(model.data().reference > 0)) return;
  if (model.isFree()) {
    const bool follows = sibling != nullptr && near;
    knotWeights_ = follows ? sibling->knotWeights_ : Vector<anySize>::Ones(model.shapeTerms() - 1);
    if (follows) stiffness_ = sibling->stiffness_;
    if (follows) model.still = sibling->model.still;
    applyStiffness();
  }
  const bool warm = sibling != nullptr && near;
  if (warm) {
    startFrom(*sibling);
  } else {
    startAfresh();
  }
  LinearMixedModel touching = model.blankLinear();
  if (!warm && model.isFree()) smoothSpline(touching);
  if (warm && rival) toRival_ = sibling->linear.logLikelihood;
  const bool direct = form.direct != MixedForm::Direct::no;
  // A fit that still moves by a thirtieth of a standard error after so many rounds has not settled.
  if (!(iterate(touching, false, 150, toleranceFor(model, rival)) < 1e-3)) return;
  logLikelihood = linear.logLikelihood + model.logJacobian();
  // The walls must not pass for information.
  const double walled = touching.pull.trace();
  model.setPulls(at, false, touching);
  if (direct || touching.pull.trace() != walled) {
    model.linearise(*this, false, touching);
    model.setPulls(at, false, touching);
    linear = fitLinearMixed(touching, variances);
  }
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

// The best of a few least-squares fits gives the coefficients, and its scatter is shared out among the variances. If
// there is a sample of the units, this uses that, and then fits it in full.
void MixedSolution::startAfresh() {
  model.onSample = model.data().sample != nullptr;
  const MixedRows& data = model.data();
  effects.resize(data.blocks());
  LinearMixedModel touching = model.blankLinear();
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
  if (!model.onSample) return;
  const MixedState start = *this;
  if (!model.isFree() && !(iterate(touching, false, 8, 1) < 1)) static_cast<MixedState&>(*this) = start;
  model.onSample = false;
  effects.clear();
  effects.resize(model.data().blocks());
  behindEffects = MixedState{}.behindEffects;
}

void MixedSolution::startFrom(const MixedSolution& near) {
  if (model.isFree()) at = near.at;
  for (const int term : model.estimated) {
    if (term < shapeTerm || model.form.family == near.model.form.family) at[term] = near.at[term];
  }
  // A path that levels off can bend as a reaction does.
  if (model.form.family == PathShape::Family::saturating && near.model.form.family == PathShape::Family::reaction)
    at[shapeTerm] = std::max(near.at[shapeTerm] * -std::log1p(-model.data().reference), 0.1);
  effects = near.effects;
  behindEffects = near.behindEffects;
  for (int k = 0; k < componentCount; ++k) variances[k] = model.free[k] ? near.variances[k] : 0;
}

double MixedSolution::iterate(LinearMixedModel& touching, bool rough, int rounds, double tolerance) {
  constexpr int boldRounds = 15;
  constexpr int lateRounds = 60;
  // A rival need only be found to within this share of how far it lags.
  constexpr double rivalShare = 0.02;
  const bool repeated = model.data().repeated;
  double size = infinity;
  double length = 1;
  LinearMixedModel::Curve held;
  for (int round = 0; round < rounds; ++round) {
    // The mean of a unit read once depends on the variance of the rates, which the last round has changed.
    if (round == 0 || !repeated) model.linearise(*this, rough, touching);
    // A unit whose rate is hardly known can keep the curve's correction swinging, so in the end that is held.
    if (round < lateRounds) held = touching.curve;
    touching.curve = held;
    // A short step in the variances is safe, and is taken unchecked, which saves a pass over the rows. But the two
    // kinds of step can chase each other round, so a fit that is slow to settle checks every one, and takes shorter
    // ones.
    const bool bold = round < boldRounds;
    if (!bold) length = std::min(length, round < lateRounds ? 0.5 : 0.2);
    const Variances before = variances;
    linear = improveVariances(touching, variances, round == 0 ? 8 : 2, bold ? 0 : tolerance);
    if (!std::isfinite(linear.objective)) return infinity;
    if (variances != before && !repeated) model.linearise(*this, rough, touching);
    Variances next = nextVariances(touching, linear, variances);
    if (!bold || !isShortStep(linear, variances, next)) next = variances;

    const double last = size;
    const double enough = std::fmax(tolerance, rivalShare * (toRival_ - linear.logLikelihood));
    size = 0;
    for (int k = 0; k < componentCount; ++k) size += std::pow(next[k] - before[k], 2) * linear.information(k, k);
    size += stepCoefficients(touching, rough, length, enough - size);
    for (int k = 0; k < componentCount; ++k)
      variances[k] = next[k] + (repeated ? 1 - length : 0) * (before[k] - next[k]);
    if (size <= enough) return 0;
    // The effects of noisy units lag a round behind, which can set the fit swinging.
    if (repeated && !rough && round > 1 && std::isfinite(size) && size > (length == 1 ? last / 2 : last))
      length = std::max(0.6 * length, 0.1);
  }
  return size;
}

MixedState MixedSolution::stepped(double length) const {
  MixedState next = *this;
  for (std::size_t j = 0; j < model.estimated.size(); ++j)
    next.at[model.estimated[j]] += length * linear.coefficients[static_cast<int>(j)];
  for (int k = 0; k < componentCount; ++k) {
    double& behind = next.behindEffects[k];
    behind = k < firstComponent || variances[k] == 0 ? variances[k] : behind + length * (variances[k] - behind);
  }
  for (std::size_t block = 0; block < effects.size(); ++block) {
    for (int k = 0; k < 2; ++k) {
      double& effect = next.effects[block][k];
      effect = variances[firstComponent + k] > 0 ? effect + length * (linear.effects[block][k] - effect) : 0;
    }
  }
  return next;
}

// Takes the linear fit's step, halved until it lowers the misfit, and returns the gain. A step that promises less than
// `enough` is the last, and needs no check.
double MixedSolution::stepCoefficients(LinearMixedModel& touching, bool rough, double length, double enough) {
  constexpr double longestStep = 1.5;
  constexpr double safeStep = 0.02;
  constexpr int mostHalvings = 12;
  const std::vector<double> weights = touching.weights(variances);
  const double old = model.misfit(*this, touching, weights);
  const double longest = linear.coefficients.cwiseAbs().maxCoeff();
  if (touching.restricted && longest < safeStep && std::abs(old - linear.misfit) < enough) {
    static_cast<MixedState&>(*this) = stepped(length);
    return 0;
  }
  const double tilted = 2 * touching.curve.tilt.dot(linear.coefficients);
  length *= std::min(1.0, longestStep / longest);
  for (int halving = 0; halving < mostHalvings; ++halving, length /= 2) {
    MixedState next = stepped(length);
    model.linearise(next, rough, touching);
    const double found = model.misfit(next, touching, weights) - length * tilted;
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

// A stiff spline would rather slide along its knots, and units' own rates let it. With mu held at the furthest
// reading, that level's units would take all of the slide, and tip the slopes. Held in their midst, all take it alike.
void MixedSolution::centreAnchor() {
  const MixedRows& data = model.data();
  Stresses middle{};
  double count = 0;
  for (std::size_t block = 0; block < data.blocks() && data.repeated; ++block) {
    const MixedRows::Row& row = data.rows[data.starts[block]];
    if (row.level < 0 || model.still[row.level]) continue;
    ++count;
    for (std::size_t j = 0; j < middle.size(); ++j) middle[j] += (row.x[j] - middle[j]) / count;
  }
  if (count == 0) return;
  at[anchorTimeTerm] = MixedModel::mu(at, middle) - at[muTerm];
  at[anchorTerm] = middle[0];
  at[secondAnchorTerm] = middle[1];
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
    centreAnchor();
    if (!std::isfinite(iterate(touching, false, 8, slightTurn)) && !std::isfinite(linear.objective)) return;
    double moved = updateStiffness();
    if (std::abs(furthestAge().v) > slightTurn) moved += slightTurn + anchorSpline();
    if (moved < slightTurn) break;
  }
  centreAnchor();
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
  // A rough fit will do if the path is far better.
  const double rough = static_cast<double>(data.rows.size()) / 50;
  double best = improveVariances(constant, found, 60, rough).logLikelihood;
  if (!(linear.logLikelihood - best > 10 * rough + 50))
    best = improveVariances(constant, found, 60, 1e-4).logLikelihood;
  return best + model.logJacobian();
}

}  // namespace hasten

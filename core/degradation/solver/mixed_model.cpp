#include "degradation/solver/mixed_model.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "numerics/least_squares.h"
#include "numerics/order.h"

namespace hasten {
namespace {

using Family = PathShape::Family;

// A weak normal pull steadies a number that the readings hardly fix, and a stiff one keeps it between its walls.
struct Pull {
  double centre = 0;
  double precision = 0;
  double lowest = -infinity;
  double highest = infinity;

  [[nodiscard]] double penalty(double at) const {
    return precision * std::pow(at - centre, 2) + stiffness * std::pow(at - std::clamp(at, lowest, highest), 2);
  }
  static constexpr double stiffness = 1e3;
};

Pull pullOn(MixedTerm term, Family family) {
  if (term == logExponentTerm) return {0, 1.0 / 9};
  if (term != shapeTerm) return {0, term == initialTerm ? 0 : 1e-8};
  return family == Family::reaction ? Pull{1, 1 / 2.25, -1, 4} : Pull{0.7, 1.0 / 9, 0.02};
}

// The fraction lost, with its derivatives in v and the shape, and its variance for each unit of the rate's.
struct Expected {
  double fraction = 0;
  double byV = 0;
  double byShape = 0;
  double spread = 0;
};

constexpr double shapeStep = 1e-6;

// Over a normal rate with this deviation, by three-point Gauss-Hermite quadrature.
Expected expectedLoss(const PathShape& shape, const PathShape* nudged, double v, double rateSigma) {
  const int nodes = rateSigma > 1e-4 ? 3 : 1;
  const double middle = shape.at(v).fraction;
  Expected sum;
  for (int node = 0; node < nodes; ++node) {
    const double weight = nodes == 1 ? 1 : node == 0 ? 2.0 / 3 : 1.0 / 6;
    const double at = v + (node == 0 ? 0 : node == 1 ? 1 : -1) * std::numbers::sqrt3 * rateSigma;
    const PathShape::Point point = shape.at(at);
    sum.fraction += weight * point.fraction;
    sum.byV += weight * point.slope;
    sum.spread += weight * std::pow(point.fraction - middle, 2);
    if (nudged != nullptr) sum.byShape += weight * (nudged->at(at).fraction - point.fraction) / shapeStep;
  }
  sum.spread =
      nodes == 1 ? sum.byV * sum.byV : (sum.spread - std::pow(sum.fraction - middle, 2)) / (rateSigma * rateSigma);
  return sum;
}

}  // namespace

MixedModel::MixedModel(const AgeingTest& test, const MixedForm& given, const MixedModel* near)
    : form(given), test_(test), repeated_(test.repeated()) {
  gather();
  chooseTerms();
  if (rows_.size() <= estimated.size() || !(reference_ > 0)) return;
  State state{best, effects_};
  if (near == nullptr) {
    startAfresh();
    state.at = best;
  } else {
    state = {near->best, near->effects_};
    for (const MixedTerm term : {logExponentTerm, shapeTerm}) {
      const bool fitted = std::find(estimated.begin(), estimated.end(), term) != estimated.end();
      if (!fitted || (term == shapeTerm && form.family != near->form.family)) state.at[term] = best[term];
    }
    for (int k = 0; k < 4; ++k) variances[k] = free[k] ? near->variances[k] : 0;
  }
  converged_ = iterate(state, false, 150) < 1e-3;
  best = state.at;
  effects_ = state.effects;
  if (!converged_) return;
  // The walls must not pass for information.
  linearise(state, true);
  for (int j = 0; j < model_.terms; ++j) model_.pull[j] = pullOn(estimated[j], form.family).precision;
  const double walled = linear.logLikelihood;
  linear = fitLinearMixed(model_, variances);
  converged_ = std::isfinite(linear.restricted);
  linear.logLikelihood = walled - static_cast<double>(rows_.size()) * std::log(test.initial);
  model_.x = {};
}

void MixedModel::gather() {
  const std::vector<Reading>& baseline = test_.baseline;
  // Readings scaled to their own first one, or losses counted from it, say nothing at time 0.
  startKnown_ = !test_.hasStart() || test_.initialGiven;
  const bool exact = baseline.size() > 1 && std::all_of(baseline.begin(), baseline.end(), [&](const Reading& each) {
                       return each.value == baseline[0].value;
                     });
  startKnown_ = startKnown_ || exact;
  std::vector<double> ownStart(test_.units + 1, test_.initial);
  for (const Reading& reading : baseline) {
    if (repeated_ && reading.unit >= 0 && test_.hasStart() && reading.value > 0) ownStart[reading.unit] = reading.value;
  }
  int spare = test_.units;
  const auto add = [&](const Reading& reading) {
    const double start = repeated_ && reading.unit >= 0 ? ownStart[reading.unit] : test_.initial;
    rows_.push_back({reading.x, reading.t, test_.fraction(reading.value, test_.initial),
                     test_.fraction(reading.value, start),
                     !repeated_         ? reading.batch
                     : reading.unit < 0 ? spare++
                                        : reading.unit});
  };
  for (const Reading& reading : test_.readings) add(reading);
  double weights = 0;
  for (const Row& row : rows_) {
    weights += std::max(row.fromOwn, 0.0);
    reference_ += std::pow(std::max(row.fromOwn, 0.0), 2);
  }
  reference_ = std::min(reference_ / weights, test_.exhaustible() ? 0.7 : infinity);
  if (test_.hasStart() && !exact) std::for_each(baseline.begin(), baseline.end(), add);

  sortBy(rows_, [](const Row& a, const Row& b) { return a.block < b.block; });
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (i == 0 || rows_[i].block != rows_[i - 1].block) model_.starts.push_back(i);
  }
  effects_.resize(model_.starts.size());
  model_.starts.push_back(rows_.size());
  model_.rows.resize(rows_.size());
  least_[noiseComponent] = std::pow(1e-5 * reference_, 2);
}

void MixedModel::chooseTerms() {
  estimated = {muTerm, slopeTerm, secondSlopeTerm};
  estimated.resize(1 + test_.stresses.size());
  if (!form.exponent) estimated.push_back(logExponentTerm);
  if (form.family != Family::proportional && !form.order) estimated.push_back(shapeTerm);
  if (!startKnown_) estimated.push_back(initialTerm);
  if (form.curved) estimated.push_back(curveTerm);
  model_.terms = static_cast<int>(estimated.size());
  best[logExponentTerm] = std::log(form.exponent.value_or(1));
  best[shapeTerm] = form.order.value_or(pullOn(shapeTerm, form.family).centre);
  best[initialTerm] = 1;
  // Batches show only if some hold several readings, and there are more of them than the path can follow.
  const bool batched =
      form.batches && blocks() < rows_.size() && blocks() > (test_.batchesGiven ? 1 : estimated.size());
  free = {true, repeated_ || form.rates, repeated_ ? form.rates : batched, repeated_};
}

int MixedModel::parameters() const {
  return static_cast<int>(estimated.size()) + static_cast<int>(std::count(free.begin(), free.end(), true));
}

// A line through the logs of the losses, weighted towards the larger, whose logs are the less noisy. Then paths through
// the largest losses, with two exponents.
std::vector<MixedParameters> MixedModel::starts() const {
  const PathShape path = shape(best);
  const auto stresses = static_cast<Eigen::Index>(test_.stresses.size());
  const std::size_t stride = rows_.size() / 5000 + 1;
  std::vector<MixedParameters> found;
  for (const double exponent : form.exponent ? std::vector{*form.exponent} : std::vector{0.5, 1.2}) {
    Eigen::MatrixXd columns = Eigen::MatrixXd::Zero(static_cast<Eigen::Index>(rows_.size() / stride) + 1, 1 + stresses);
    Eigen::VectorXd times = Eigen::VectorXd::Zero(columns.rows());
    for (std::size_t i = 0; i < rows_.size(); i += stride) {
      const Row& row = rows_[i];
      const double weight = std::min(row.fromOwn, 0.95 * path.limit());
      if (!(weight > 0) || std::isinf(row.t)) continue;
      const auto at = static_cast<Eigen::Index>(i / stride);
      for (Eigen::Index j = 0; j <= stresses; ++j) columns(at, j) = weight * (j == 0 ? 1 : row.x[j - 1]);
      times[at] = weight * (row.t - path.reaching(weight) / exponent);
    }
    MixedParameters& at = found.emplace_back(best);
    at[logExponentTerm] = std::log(exponent);
    const LeastSquares fit = leastSquares(columns, times);
    for (Eigen::Index j = 0; j <= stresses && fit.fullRank; ++j) at[j] = fit.coefficients[j];
  }
  return found;
}

void MixedModel::startAfresh() {
  double meanSquare = infinity;
  for (const MixedParameters& from : starts()) {
    State state{from, effects_};
    variances = {std::pow(reference_ / 10, 2), 0, 0, 0};
    iterate(state, true, 30);
    if (!(variances[noiseComponent] < meanSquare)) continue;
    meanSquare = variances[noiseComponent];
    best = state.at;
  }
  const double relative = std::min(meanSquare / std::pow(reference_, 2), 0.25);
  double ofStarts = 0;
  for (const Row& row : rows_) ofStarts += std::pow(row.y - row.fromOwn, 2) / static_cast<double>(rows_.size());
  variances = repeated_ ? Variances{meanSquare / 4, relative / 20, relative, ofStarts + meanSquare / 20}
                        : Variances{meanSquare / 2, relative / 2, meanSquare / 8, 0};
  for (int k = 0; k < 4; ++k) variances[k] = free[k] ? std::max(variances[k], least_[k]) : 0;
}

// Sets each row's residual about the state, with its loadings; `withTerms`, also its derivatives, and the part of the
// reading that the effects explain is then put back, as the linear model wants.
void MixedModel::linearise(const State& state, bool withTerms) {
  const MixedParameters& at = state.at;
  const PathShape path = shape(at);
  const PathShape nudged(form.family, at[shapeTerm] + shapeStep, reference_);
  const bool shaped = withTerms && form.family != Family::proportional && !form.order;
  const double n = std::exp(at[logExponentTerm]);
  const double rateSigma = repeated_ ? 0 : std::min(std::sqrt(variances[ownComponent]), 1.5);
  const bool ownEffects = repeated_ && !plain_;
  // A reading is sign × this + the fraction, times its start.
  const double whole = test_.hasStart() ? test_.sign : 0;
  if (withTerms) model_.x.resize(rows_.size() * model_.terms);

  double lastV = none;
  Expected loss;
  for (std::size_t block = 0; block < state.effects.size(); ++block) {
    const BlockEffects& effects = state.effects[block];
    const double start = ownEffects && startMultiplies() ? 1 + effects[1] : 1;
    const double scale = at[initialTerm] * start;
    for (std::size_t i = model_.starts[block]; i < model_.starts[block + 1]; ++i) {
      const Row& row = rows_[i];
      const bool aged = std::isfinite(row.t);
      const double age = aged ? n * (row.t - mu(at, row.x)) : 0;
      const double v = aged ? age + (ownEffects ? effects[0] : 0) : -infinity;
      if (v != lastV) loss = aged ? expectedLoss(path, shaped ? &nudged : nullptr, v, rateSigma) : Expected{};
      lastV = v;
      const double byV = scale * loss.byV;
      const double level = whole + loss.fraction;
      const double added = !repeated_ ? effects[0] : startMultiplies() ? 0 : effects[1];
      LinearMixedModel::Row& made = model_.rows[i];
      made = {(plain_ ? row.fromOwn : row.y) + whole - scale * level - added, scale * scale * loss.spread,
              repeated_ ? byV : 1,
              !repeated_          ? 0
              : startMultiplies() ? at[initialTerm] * level
                                  : 1};
      if (!withTerms) continue;
      made.response += made.a * effects[0] + made.b * effects[1];
      const MixedParameters slopes{
          -n * byV,      -n * byV * row.x[0],           -n * byV * row.x[1], age * byV, scale * loss.byShape,
          start * level, -n * byV * row.x[0] * row.x[0]};
      for (int j = 0; j < model_.terms; ++j) model_.x[i * model_.terms + j] = slopes[estimated[j]];
    }
  }
  model_.pull.resize(model_.terms);
  model_.pullTo.resize(model_.terms);
  for (int j = 0; j < model_.terms; ++j) {
    const Pull pull = pullOn(estimated[j], form.family);
    const double now = at[estimated[j]];
    const double wall = std::clamp(now, pull.lowest, pull.highest);
    const double stiff = wall == now ? 0 : Pull::stiffness;
    model_.pull[j] = pull.precision + stiff;
    model_.pullTo[j] = model_.pull[j] > 0 ? (pull.precision * pull.centre + stiff * wall) / model_.pull[j] - now : 0;
  }
}

// What a step must lower, once the rows have been linearised about the state.
double MixedModel::misfit(const State& state, const std::vector<double>& weights) const {
  double sum = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) sum += weights[i] * std::pow(model_.rows[i].response, 2);
  for (const BlockEffects& effects : state.effects) {
    for (int k = 0; k < 2; ++k) sum += effects[k] == 0 ? 0 : effects[k] * effects[k] / variances[firstComponent + k];
  }
  for (const MixedTerm term : estimated) sum += pullOn(term, form.family).penalty(state.at[term]);
  return std::isnan(sum) ? infinity : sum;
}

// By turns, the variances for the model linearised where it stands, and a Gauss-Newton step with those variances.
double MixedModel::iterate(State& state, bool plain, int rounds) {
  plain_ = plain;
  std::vector<double> weights(rows_.size());
  double size = infinity;
  for (int round = 0; round < rounds && size > (plain ? 1e-2 : 1e-7); ++round) {
    const Variances before = variances;
    linearise(state, true);
    linear = improveVariances(model_, variances, plain ? std::array{true, false, false, false} : free, least_,
                              round == 0 ? 8 : 2);
    if (!std::isfinite(linear.restricted)) return infinity;
    // The two kinds of step can chase each other round; shorter ones settle.
    const double reach = round < 15 ? 1 : round < 60 ? 0.5 : 0.2;
    for (std::size_t i = 0; i < weights.size(); ++i)
      weights[i] = 1 / (variances[noiseComponent] + variances[ownComponent] * model_.rows[i].z);

    linearise(state, false);
    const double old = misfit(state, weights);
    const double longest = linear.coefficients.cwiseAbs().maxCoeff();
    double length = reach * std::min(1.0, 1.5 / longest);
    size = 0;
    for (int halving = 0; halving < 12; ++halving, length /= 2) {
      State next = state;
      for (int j = 0; j < model_.terms; ++j) next.at[estimated[j]] += length * linear.coefficients[j];
      for (std::size_t block = 0; block < next.effects.size(); ++block) {
        for (int k = 0; k < 2; ++k)
          next.effects[block][k] = variances[firstComponent + k] > 0
                                       ? std::lerp(state.effects[block][k], linear.effects[block][k], length)
                                       : 0;
      }
      linearise(next, false);
      const double found = misfit(next, weights);
      if (!(found <= old) || std::isinf(found)) continue;
      size = old - found;
      state = std::move(next);
      break;
    }
    for (int k = 0; k < 4; ++k) size += std::pow(variances[k] - before[k], 2) * linear.information(k, k);
  }
  return size;
}

double MixedModel::ownValue(int unit, const Stresses& x, double t) const {
  const BlockEffects& effects = effects_[unit];
  const double fraction = shape(best).at(std::exp(best[logExponentTerm]) * (t - mu(best, x)) + effects[0]).fraction;
  return startMultiplies() ? test_.value(fraction, test_.initial * best[initialTerm] * (1 + effects[1]))
                           : test_.value(fraction + effects[1], test_.initial);
}

double MixedModel::constantLogLikelihood() const {
  LinearMixedModel constant;
  constant.terms = 1;
  constant.starts = model_.starts;
  constant.x.assign(rows_.size(), 1);
  constant.pull = constant.pullTo = Vector<anySize>::Zero(1);
  for (const Row& row : rows_) constant.rows.push_back({row.y, 0, 1, 0});
  Variances spread{reference_ * reference_ / 4, 0, 0, 0};
  const bool grouped = repeated_ || free[firstComponent];
  spread[firstComponent] = grouped ? spread[noiseComponent] : 0;
  return improveVariances(constant, spread, {true, false, grouped, false}, least_, 60).logLikelihood -
         static_cast<double>(rows_.size()) * std::log(test_.initial);
}

}  // namespace hasten

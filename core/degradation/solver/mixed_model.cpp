#include "degradation/solver/mixed_model.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "numerics/work.h"

namespace hasten {
namespace {

using Family = PathShape::Family;
using Direct = MixedForm::Direct;

// A weak normal pull steadies a coefficient that the readings hardly fix, and a stiff one keeps it between its walls.
struct Pull {
  double centre = 0;
  double deviation = 1e4;
  double lowest = -infinity;
  double highest = infinity;

  [[nodiscard]] double precision() const { return 1 / (deviation * deviation); }
  static constexpr double stiffness = 1e3;
};

Pull pullOn(int term, const MixedForm& form) {
  if (term == initialTerm || form.direct != Direct::no) return {0, infinity};
  if (term == muTerm && form.family == Family::spline) return {0, 0.1};
  if (term == logExponentTerm) return {0, 3};
  // Without a pull, a vast move and a tiny exponent could together mimic a path that is logarithmic in time.
  if (term >= settlingTerm && term < shapeTerm) return {0, 10};
  if (term != shapeTerm || form.family == Family::spline) return {};
  // Reactions have orders of 0 to 2 or so, and a saturating path is about half way to its limit at the reference.
  return form.family == Family::reaction ? Pull{1, 1.5, -1, 4} : Pull{0.7, 3, 0.02};
}

// The fraction lost, with its derivative in v, and its variance for each unit of the rate's.
struct Expected {
  double fraction = 0;
  double byV = 0;
  double spread = 0;
};

// Averages over a normal rate with this deviation, by three-point Gauss-Hermite quadrature. It also sets the fraction's
// derivatives in any shape parameters that are asked for.
Expected expectedLoss(const PathShape& shape, double v, double rateSigma, std::span<double> byShape) {
  const bool scattered = rateSigma > 1e-4;
  const PathShape::Point middle = shape.at(v);
  Expected sum{middle.fraction, middle.slope, middle.slope * middle.slope};
  for (double& each : byShape) each = 0;
  if (!byShape.empty()) shape.addByShape(middle, scattered ? 2.0 / 3 : 1, byShape.data());
  if (!scattered) return sum;
  double squares = 0;
  for (const double node : {std::numbers::sqrt3, -std::numbers::sqrt3}) {
    const PathShape::Point point = shape.at(v + node * rateSigma);
    sum.fraction += (point.fraction - middle.fraction) / 6;
    sum.byV += (point.slope - middle.slope) / 6;
    if (!byShape.empty()) shape.addByShape(point, 1.0 / 6, byShape.data());
    squares += std::pow(point.fraction - middle.fraction, 2) / 6;
  }
  sum.spread = (squares - std::pow(sum.fraction - middle.fraction, 2)) / (rateSigma * rateSigma);
  return sum;
}

// A spline has about one segment for every two cells. Its stiffness, not its knots, decides how much it bends.
int splineTerms(const AgeingTest& test) { return 2 + std::clamp(test.cells / 2 + 2, 4, 16); }

// Three nodes cannot follow a rate that scatters by more than this.
constexpr double largestRateSigma = 1.5;

}  // namespace

MixedModel::MixedModel(const AgeingTest& modelled, const MixedForm& given, const MixedModel* sibling)
    : test(modelled),
      form(given),
      defaults(MixedParameters::Zero(shapeTerm + (isFree() ? splineTerms(test) : 1))),
      data_(sibling != nullptr
                ? sibling->data_
                : std::make_shared<MixedRows>(test, form.direct != Direct::no, form.direct == Direct::lognormal)) {
  // A spline can stretch to make up for mu, but not exactly. So that units' own rates need not take up the rest, and
  // pass it on to the slopes, mu keeps a little freedom where there are such rates.
  if (!isFree() || data_->repeated) estimated.push_back(muTerm);
  for (const int stress : test.fittedStresses) estimated.push_back(slopeTerm + stress);
  if (!form.exponent) estimated.push_back(logExponentTerm);
  if (test.hasStart() && !test.initialGiven && !data_->startExact) estimated.push_back(initialTerm);
  if (form.curved) estimated.push_back(curveTerm);
  const int lastLevel = static_cast<int>(test.levels.size()) - 1;
  for (int term = settlingTerm; form.settling != Settles::no && term <= settlingTermOf(lastLevel); ++term)
    estimated.push_back(term);
  // A spline counts as one term here, since its stiffness lets it use only some of its freedom.
  const std::size_t plainTerms = estimated.size() + (form.family != Family::proportional && !form.order ? 1 : 0);
  for (int j = 0; form.family != Family::proportional && !form.order && j < shapeTerms(); ++j)
    estimated.push_back(shapeTerm + j);
  still.resize(test.levels.size());
  defaults[logExponentTerm] = std::log(form.exponent.value_or(1));
  defaults[initialTerm] = 1;
  defaults[shapeTerm] = form.order.value_or(pullOn(shapeTerm, form).centre);

  // Batches show only if some hold several readings, and there are more of them than the path can follow.
  const std::size_t blocks = data_->blocks();
  const bool batched = form.batches && blocks < data_->rows.size() && blocks > (test.batchesGiven ? 1 : plainTerms);
  const bool repeated = data_->repeated;
  free = {true, repeated || form.rates, repeated ? form.rates : batched, repeated};
}

bool MixedModel::estimates(int term) const { return std::count(estimated.begin(), estimated.end(), term) > 0; }

PathShape MixedModel::shape(const MixedParameters& at) const {
  if (!isFree()) return PathShape(form.family, at[shapeTerm], data_->reference);
  std::vector<double> coefficients(at.begin() + shapeTerm, at.end());
  for (double& each : coefficients) each *= data_->reference;
  return PathShape(Spline(std::move(coefficients)));
}

Settling MixedModel::settling(const MixedParameters& at, int level) const {
  if (form.settling == Settles::no || level < 0) return {};
  return {at[settlingTermOf(level)] * data_->reference, test.hasStart() && !isFree() ? test.sign : 0};
}

double MixedModel::value(const MixedParameters& at, const Stresses& x, int level, double t,
                         BlockEffects effects) const {
  const double fraction = shape(at, level).at(age(at, x, t) + effects[0]).fraction;
  const double initial = test.initial * at[initialTerm];
  return startMultiplies() ? test.value(fraction, initial * (1 + effects[1]))
                           : test.value(fraction + effects[1], initial);
}

LinearMixedModel MixedModel::blankLinear() const {
  LinearMixedModel linear;
  linear.starts = data_->starts;
  linear.free = free;
  linear.restricted = form.direct == Direct::no;
  // The least noise is far below any instrument's. Beside other variances, rounding would hide a smaller one.
  linear.leastNoise = std::pow((linear.restricted ? 1e-5 : 1e-10) * data_->reference, 2);
  return linear;
}

void MixedModel::linearise(const MixedState& state, bool rough, LinearMixedModel& linear) const {
  const MixedParameters& at = state.at;
  const PathShape path = shape(at);
  const double n = exponent(at);
  const bool repeated = data_->repeated;
  const bool multiplies = repeated && startMultiplies();
  const double rateSigma = repeated ? 0 : std::min(std::sqrt(state.variances[ownComponent]), largestRateSigma);
  // On the scale of the rows, a reading is its start times the sum of this and the fraction lost.
  const double whole = test.hasStart() ? test.sign : 0;
  spendWork(0.1 * static_cast<double>(data_->rows.size()));
  linear.resize(data_->rows.size(), static_cast<int>(estimated.size()));

  // Readings taken together come one after another, and share the costly part.
  double lastV = none;
  Expected loss;
  std::vector<double> byShape(estimates(shapeTerm) ? shapeTerms() : 0);
  const double shapeUnit = isFree() ? data_->reference : 1;
  const std::span plainTerms(estimated.data(), estimated.size() - byShape.size());
  std::array<double, shapeTerm> byTerm{};
  for (std::size_t block = 0; block < data_->blocks(); ++block) {
    const BlockEffects& effects = state.effects[block];
    const double start = multiplies ? 1 + effects[1] : 1;
    const double added = multiplies ? 0 : effects[repeated ? 1 : 0];
    const double scale = at[initialTerm] * start;
    for (std::size_t i = data_->starts[block]; i < data_->starts[block + 1]; ++i) {
      const MixedRows::Row& row = data_->rows[i];
      const bool aged = row.level >= 0;
      const double median = aged ? n * (row.t - mu(at, row.x)) : 0;
      const double v = aged ? median + (repeated ? effects[0] : 0) : -infinity;
      if (v != lastV) loss = aged ? expectedLoss(path, v, rateSigma, byShape) : Expected{};
      lastV = v;
      const Settling settled = settling(at, row.level);
      const double level = whole + settled.apply(loss.fraction);
      const double reading = whole + (rough ? row.fromOwn : row.y);
      double residual = reading - scale * level - added;
      double stretch = 1;
      if (form.direct == Direct::lognormal) {
        residual = std::log(reading / (scale * level));
        stretch = 1 / (scale * level);
      }
      const double byFraction = aged ? stretch * scale * settled.scale() : 0;
      const double byV = aged && still[row.level] ? 0 : byFraction * loss.byV;
      LinearMixedModel::Row& made = linear.rows[i];
      made = {residual, byFraction * byFraction * loss.spread, repeated ? byV : 1,
              multiplies ? at[initialTerm] * level : 1};
      // The linear model finds the effects afresh, so the part of the reading that they explain is put back.
      made.response += made.a * effects[0] + made.b * effects[1];

      byTerm[muTerm] = -n * byV;
      byTerm[slopeTerm] = byTerm[muTerm] * (row.x[0] - at[anchorTerm]);
      byTerm[secondSlopeTerm] = byTerm[muTerm] * (row.x[1] - at[secondAnchorTerm]);
      byTerm[curveTerm] = byTerm[slopeTerm] * (row.x[0] - at[anchorTerm]);
      byTerm[logExponentTerm] = median * byV;
      byTerm[initialTerm] = stretch * start * level;
      double& byMove = byTerm[settlingTermOf(aged ? row.level : 0)];
      byMove = aged ? scale * data_->reference * (1 + settled.whole * loss.fraction) : 0;
      double* terms = linear.termsOf(i);
      for (const int term : plainTerms) *terms++ = byTerm[term];
      for (const double each : byShape) *terms++ = byFraction * shapeUnit * each;
      byMove = 0;
    }
  }
  setPulls(at, true, linear);
}

void MixedModel::setPulls(const MixedParameters& at, bool walls, LinearMixedModel& linear) const {
  for (int j = 0; j < linear.terms(); ++j) {
    const Pull pull = pullOn(estimated[j], form);
    const double now = at[estimated[j]];
    const double wall = std::clamp(now, pull.lowest, pull.highest);
    const double stiff = wall != now ? Pull::stiffness : 0;
    const double precision = pull.precision() + stiff;
    linear.pull.col(j).setZero();
    linear.pull(j, j) = walls ? precision : pull.precision();
    linear.pullTo[j] = precision > 0 ? (pull.precision() * pull.centre + stiff * wall) / precision - now : 0;
  }
  linear.pull.bottomRightCorner(roughness_.rows(), roughness_.cols()) += roughness_;
}

void MixedModel::setStiffness(const Vector<anySize>& stiffness) {
  const Matrix<anySize> bends = Spline::bends(shapeTerms());
  roughness_ = bends.transpose().lazyProduct(stiffness.asDiagonal() * bends);
}

double MixedModel::penalty(const MixedParameters& at) const {
  const Vector<anySize> spline = at.tail(roughness_.rows());
  double sum = spline.dot(roughness_.lazyProduct(spline));
  for (const int term : estimated) {
    const Pull pull = pullOn(term, form);
    sum += pull.precision() * std::pow(at[term] - pull.centre, 2) +
           Pull::stiffness * std::pow(at[term] - std::clamp(at[term], pull.lowest, pull.highest), 2);
  }
  return sum;
}

double MixedModel::logJacobian() const {
  double sum = -static_cast<double>(data_->rows.size()) * std::log(test.initial);
  if (form.direct != Direct::lognormal) return sum;
  for (const MixedRows::Row& row : data_->rows) sum -= std::log(test.value(row.y, 1));
  return sum;
}

}  // namespace hasten

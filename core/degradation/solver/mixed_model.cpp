#include "degradation/solver/mixed_model.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "degradation/solver/curve_bias.h"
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

// The fraction lost, with its first two derivatives in v, and its variance for each unit of the rate's.
struct Expected {
  double fraction = 0;
  Lanes byV{};
  double spread = 0;
};

// Averages over a normal rate with this deviation, by three-point Gauss-Hermite quadrature. It also sets the fraction's
// derivatives in any shape parameters that are asked for.
Expected expectedLoss(const PathShape& shape, double growth, double rateSigma, std::span<Lanes> byShape) {
  const bool scattered = rateSigma > 1e-4;
  const PathShape::Point middle = shape.unsettledAt(growth);
  Expected sum{middle.fraction, Lanes{middle.slope, middle.curvature}, middle.slope * middle.slope};
  if (!byShape.empty()) {
    // A lone shape parameter is the usual case, and is spared the call that clears memory.
    byShape[0] = Lanes{};
    for (Lanes& each : byShape.subspan(1)) each = Lanes{};
    shape.addByShape(middle, scattered ? 2.0 / 3 : 1, byShape.data());
  }
  if (!scattered) return sum;
  double squares = 0;
  for (const double node : {std::numbers::sqrt3, -std::numbers::sqrt3}) {
    const PathShape::Point point = shape.unsettledAt(growth * std::exp(node * rateSigma));
    sum.fraction += (point.fraction - middle.fraction) / 6;
    sum.byV[0] += (point.slope - middle.slope) / 6;
    if (!byShape.empty()) shape.addByShape(point, 1.0 / 6, byShape.data());
    squares += std::pow(point.fraction - middle.fraction, 2) / 6;
  }
  sum.spread = (squares - std::pow(sum.fraction - middle.fraction, 2)) / (rateSigma * rateSigma);
  return sum;
}

// The readings at one level and time share these.
struct CellAge {
  double median = -infinity;  // This is v for the median unit,
  double growth = -1;         // and this is its exponential, once that is known.
  Settling settled;
  std::array<double, initialTerm> byTerm{};  // These are the derivatives of v.
};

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
  linear.starts = data().starts;
  linear.free = free;
  linear.restricted = form.direct == Direct::no;
  // The least noise is far below any instrument's. Beside other variances, rounding would hide a smaller one.
  linear.leastNoise = std::pow((linear.restricted ? 1e-5 : 1e-10) * data_->reference, 2);
  return linear;
}

void MixedModel::linearise(const MixedState& state, bool rough, LinearMixedModel& linear,
                           const AddedTerms& added) const {
  const MixedRows& readings = data();
  const MixedParameters& at = state.at;
  const PathShape path = shape(at);
  const double n = exponent(at);
  const double initial = at[initialTerm];
  const bool repeated = readings.repeated;
  const bool multiplies = repeated && startMultiplies();
  const double rateSigma = repeated ? 0 : std::min(std::sqrt(state.variances[ownComponent]), largestRateSigma);
  // On the scale of the rows, a reading is its start times the sum of this and the fraction lost.
  const double whole = test.hasStart() ? test.sign : 0;
  spendWork(0.06 * static_cast<double>(readings.rows.size()));
  const std::size_t count = estimated.size() + added.count;
  linear.resize(readings.rows.size(), static_cast<int>(count));

  std::vector<CellAge> cells(test.cells);
  int lastCell = -1;
  Expected loss;
  std::vector<Lanes> byShape(estimates(shapeTerm) ? shapeTerms() : 0);
  const double shapeUnit = isFree() ? readings.reference : 1;
  const std::span plainTerms(estimated.data(), estimated.size() - byShape.size());
  // Each term comes with its derivative in the rate, which is kept for the unit in hand.
  std::vector<Lanes> ofUnit;
  for (std::size_t block = 0; block < readings.blocks(); ++block) {
    const BlockEffects effects = state.effects[block];
    const double start = multiplies ? 1 + effects[1] : 1;
    const double shift = multiplies ? 0 : effects[repeated ? 1 : 0];
    const double scale = initial * start;
    const double pace = repeated ? std::exp(effects[0]) : 1;
    const std::size_t first = readings.starts[block];
    const std::size_t end = readings.starts[block + 1];
    if (const std::size_t room = (repeated ? end - first : 1) * count; ofUnit.size() < room) ofUnit.resize(room);
    for (std::size_t i = first; i < end; ++i) {
      const MixedRows::Row& row = readings.rows[i];
      const bool aged = row.level >= 0;
      CellAge& cell = cells[row.cell];
      if (aged && cell.growth < 0) {
        const double median = n * (row.t - mu(at, row.x));
        const double x = row.x[0] - at[anchorTerm];
        cell = {median,
                PathShape::growthAt(median),
                settling(at, row.level),
                {-n, -n * x, -n * (row.x[1] - at[secondAnchorTerm]), -n * x * x, median}};
      }
      // Units read once that were taken together come one after another, and share the costly part.
      if (repeated || row.cell != lastCell)
        loss = aged ? expectedLoss(path, cell.growth * pace, rateSigma, byShape) : Expected{};
      lastCell = row.cell;
      const double level = whole + cell.settled.apply(loss.fraction);
      const double reading = whole + (rough ? row.fromOwn : row.y);
      double residual = reading - scale * level - shift;
      double stretch = 1;
      if (form.direct == Direct::lognormal) {
        residual = std::log(reading / (scale * level));
        stretch = 1 / (scale * level);
      }
      const double byFraction = aged ? stretch * scale * cell.settled.scale() : 0;
      const Lanes byV = aged && still[row.level] ? Lanes{} : byFraction * loss.byV;
      const double a = repeated ? byV[0] : 1;
      const double b = multiplies ? initial * level : 1;
      // The linear model finds the effects afresh, so the part of the reading that they explain is put back.
      linear.rows[i] = {residual + a * effects[0] + b * effects[1], byFraction * byFraction * loss.spread, a, b,
                        repeated ? byV[1] : 0};

      Lanes* terms = &ofUnit[repeated ? (i - first) * count : 0];
      double* x = linear.termsOf(i);
      const auto put = [&](Lanes term) {
        *terms++ = term;
        *x++ = term[0];
      };
      for (const int term : plainTerms) {
        if (term < initialTerm) {
          put(cell.byTerm[term] * byV);
        } else if (term == initialTerm) {
          put(Lanes{stretch * start * level, start * cell.settled.scale() * loss.byV[0]});
        } else {
          const double unit = aged && term == settlingTermOf(row.level) ? scale * readings.reference : 0;
          put(unit * Lanes{1 + cell.settled.whole * loss.fraction, cell.settled.whole * loss.byV[0]});
        }
      }
      for (const Lanes each : byShape) put(byFraction * shapeUnit * each);
      if (added.count == 0) continue;
      std::fill_n(terms, added.count, Lanes{});
      if (aged)
        added.set(row.level, cell.median + (repeated ? effects[0] : 0), {loss.fraction, loss.byV[0], loss.byV[1]},
                  terms);
      for (int j = 0; j < added.count; ++j) put(start * *terms);
    }
    if (repeated && !rough)
      allowForCurve({block, effects, multiplies ? 1 / start : 0, ofUnit.data()}, state.behindEffects, linear);
  }
  setPulls(at, true, linear);
}

void MixedModel::setPulls(const MixedParameters& at, bool walls, LinearMixedModel& linear) const {
  const auto count = static_cast<int>(estimated.size());
  for (int j = 0; j < count; ++j) {
    const Pull pull = pullOn(estimated[j], form);
    const double now = at[estimated[j]];
    const double wall = std::clamp(now, pull.lowest, pull.highest);
    const double stiff = wall != now ? Pull::stiffness : 0;
    const double precision = pull.precision() + stiff;
    linear.pull.col(j).setZero();
    linear.pull(j, j) = walls ? precision : pull.precision();
    linear.pullTo[j] = precision > 0 ? (pull.precision() * pull.centre + stiff * wall) / precision - now : 0;
  }
  const Eigen::Index bent = roughness_.rows();
  linear.pull.block(count - bent, count - bent, bent, bent) += roughness_;
}

void MixedModel::setStiffness(const Vector<anySize>& stiffness) {
  const Matrix<anySize> bends = Spline::bends(shapeTerms());
  roughness_ = bends.transpose().lazyProduct(stiffness.asDiagonal() * bends);
}

double MixedModel::misfit(const MixedState& state, const LinearMixedModel& touching,
                          const std::vector<double>& weights) const {
  const MixedParameters& at = state.at;
  const Vector<anySize> spline = at.tail(roughness_.rows());
  double sum = spline.dot(roughness_.lazyProduct(spline));
  for (const int term : estimated) {
    const Pull pull = pullOn(term, form);
    sum += pull.precision() * std::pow(at[term] - pull.centre, 2) +
           Pull::stiffness * std::pow(at[term] - std::clamp(at[term], pull.lowest, pull.highest), 2);
  }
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

double MixedModel::logJacobian() const {
  double sum = -static_cast<double>(data_->rows.size()) * std::log(test.initial);
  if (form.direct != Direct::lognormal) return sum;
  for (const MixedRows::Row& row : data_->rows) sum -= std::log(test.value(row.y, 1));
  return sum;
}

}  // namespace hasten

#include "degradation/methods/mixed_fit.h"

#include <algorithm>
#include <cmath>

#include "degradation/methods/band.h"
#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {
namespace {

// A spline's standard errors take its knots and stiffness as known, and leave out the bias of smoothing. In simulated
// knees and waits, its true errors were up to this much larger.
constexpr double splineAllowance = 1.3;

}  // namespace

MixedFit::MixedFit(const AgeingTest& fitted, const MixedForm& form, Start start)
    : PathFit(fitted),
      solution(fitted, form, start.sibling == nullptr ? nullptr : &start.sibling->solution, start.near, start.rival) {
  rowsUsed = model_.data().rows.size();
  parameters = solution.parameters();
  const std::size_t slopeCount = test.fittedStresses.size();
  if (test.repeated() && test.units <= static_cast<int>(slopeCount) + 1 && rowsUsed > model_.estimated.size()) {
    notEstimable("With only " + whole(test.units) +
                 " units, their own differences cannot be told from the effect of stress or chance. Test at least " +
                 whole(slopeCount + 2) + ", each read several times.");
  }
  solution.requireBestFit("name a path");
  logLikelihood = solution.logLikelihood;
  path_ = model_.shape(solution.at);
  describe();
}

// This is the delta method, with Satterthwaite's degrees of freedom for how well the variances are known.
MixedFit::Spread MixedFit::spreadOf(const Function& quantity, const Place* at) const {
  const LinearMixedFit& linear = solution.linear;
  const Vector<anySize> gradient = solution.gradient(quantity);
  const Vector<anySize> along = linear.covariance.lazyProduct(gradient);
  double variance = gradient.dot(along);
  Vector<anySize> growth(4);
  for (int k = 0; k < 4; ++k) growth[k] = along.dot(linear.sensitivity[k].lazyProduct(along));
  const double degrees = 2 * variance * variance / growth.dot(solution.varianceCovariance.lazyProduct(growth));
  const double most = std::max(static_cast<double>(rowsUsed) - solution.coefficientsUsed, 1.0);
  // No contrast is known less well than one between whole blocks. The shape of a path lies within units read
  // repeatedly.
  const double between = test.repeated()
                             ? std::min(solution.coefficientsUsed, 4.0 + static_cast<double>(test.stresses.size()))
                             : solution.coefficientsUsed;
  const double fewest = std::clamp(static_cast<double>(model_.data().blocks()) - between, 1.0, most);
  if (at != nullptr && !at->tested && model_.form.settling == Settles::byLevel) {
    // An untested level takes the move of the nearest one, and may differ from it as much as the tested levels differ.
    const auto levels = static_cast<double>(test.levels.size());
    const double moves = levels / (levels - 1) * varianceOver(test.levels.size(), [&](std::size_t level) {
                           return solution.at[model_.settlingTermOf(static_cast<int>(level))];
                         });
    const auto term = std::find(model_.estimated.begin(), model_.estimated.end(), model_.settlingTermOf(at->level));
    variance += moves * std::pow(gradient[term - model_.estimated.begin()], 2);
  }
  return {std::sqrt(variance) * (model_.isFree() ? splineAllowance : 1),
          degrees > fewest ? std::min(degrees, most) : fewest};
}

Estimate MixedFit::bounded(const Function& quantity, double confidence, const Place* at) const {
  const Spread spread = spreadOf(quantity, at);
  return wald(quantity(solution.at), spread.error, studentCritical(confidence, spread.degrees));
}

// Beyond the readings a spline goes straight on, and the true path need not. The bounds take in any path that leaves at
// the same slope and goes on as a power k of time, from the square root of diffusion to the square of a knee. If the
// last of the readings bend further than that, so may what follows.
Estimate MixedFit::allowingForBend(Estimate logTime, const Place& at) const {
  const double v = MixedModel::age(solution.at, at.x, logTime.estimate - at.origin);
  if (!model_.isFree() || !(v > 0)) return logTime;
  constexpr double lookBack = 0.5;
  const double own = std::log(path_.at(0).slope / path_.at(-lookBack).slope) / lookBack;
  const auto shiftWith = [&](double k) { return std::log1p(k * std::expm1(v)) / k - v; };
  logTime.lower += shiftWith(std::fmin(std::fmax(2, 1.5 * own), 6));
  logTime.upper += shiftWith(own < 0.5 ? std::max(own, 0.25) : 0.5);
  return logTime;
}

// This bounds the root of a variance, which is skewed as chi-squared is. One near 0 is skewed no more than its blocks
// make it.
Bounds MixedFit::boundsOfRoot(double square, double squareError, double confidence) const {
  const double blocks = static_cast<double>(test.repeated() ? test.units : rowsUsed) - 1 -
                        static_cast<double>(test.fittedStresses.size());
  const double degrees =
      std::clamp(2 * std::pow(square / (squareError + 1e-300), 2), std::clamp(blocks, 1.0, 12.0), 1e6);
  const auto bound = [&](double tail) {
    return std::sqrt(std::max(
        square + squareError * (degrees / chiSquaredCritical(tail, degrees) - 1) * std::sqrt(degrees / 2), 0.0));
  };
  return {bound((1 - confidence) / 2), bound((1 + confidence) / 2)};
}

std::optional<Estimate> MixedFit::sigmaOf(Component component, double scale) const {
  if (!model_.free[component]) return {};
  const double variance = solution.variances[component];
  const Bounds bounds =
      boundsOfRoot(variance, std::sqrt(solution.varianceCovariance(component, component)), test.confidence);
  return Estimate{scale * std::sqrt(variance), scale * bounds.lower, scale * bounds.upper,
                  scale * (bounds.upper - bounds.lower) / (2 * normalCritical(test.confidence))};
}

// Noise in a repeated reading is the instrument's. In a unit read once it cannot be told from the unit's own, and
// counts.
Crossing MixedFit::crossing(const MixedParameters& at, int level, const Variances& variances) const {
  const double from = at[initialTerm] * test.initial;
  // A share of a unit's own start moves with that start, unless all start alike and only then settle apart.
  const bool movesWithStart =
      test.hasStart() && test.relativeThreshold() && !(model_.data().startExact && model_.form.settling != Settles::no);
  const bool ownStart = test.repeated() && model_.startMultiplies() && !movesWithStart;
  return {model_.shape(at, level),
          test.thresholdFraction(from),
          std::sqrt(variances[model_.rateComponent()]),
          test.repeated() ? 0 : std::sqrt(variances[noiseComponent]) / at[initialTerm],
          ownStart ? std::sqrt(variances[secondComponent]) : 0,
          test.hasStart() ? test.sign : 0};
}

double MixedFit::logMedian(const MixedParameters& at, const Place& place) const {
  const Crossing median = crossing(at, place.level, {});
  return MixedModel::logTime(at, place, median.shape.reaching(median.threshold));
}

// The bounds on the path and those on the scatter are found apart, and their reaches added in quadrature (Zou's MOVER).
Estimate MixedFit::logLife(const Place& at, double p) const {
  const bool byRate = crossing(solution.at, at.level, solution.variances).rateLeads();
  const auto lead = [&](const MixedParameters& with, const Variances& variances) {
    const Crossing own = crossing(with, at.level, variances);
    return p == 0.5 ? 0 : (own.quantile(p, byRate) - own.shape.reaching(own.threshold)) / MixedModel::exponent(with);
  };
  Estimate life =
      bounded([&](const MixedParameters& with) { return logMedian(with, at) + lead(with, solution.variances); },
              test.lifeConfidence, &at);
  if (!std::isfinite(life.estimate)) return {};
  if (p == 0.5) return lowerOnly(allowingForBend(life, at), test.lowerOnly);

  const double square = std::pow(lead(solution.at, solution.variances), 2);
  Vector<anySize> growth = Vector<anySize>::Zero(4);
  for (int k = 0; k < 4; ++k) {
    Variances more = solution.variances;
    const double step = 1e-3 * std::sqrt(solution.varianceCovariance(k, k));
    more[k] += step;
    if (step > 0) growth[k] = (std::pow(lead(solution.at, more), 2) - square) / step;
  }
  const Bounds leads =
      boundsOfRoot(square, std::sqrt(growth.dot(solution.varianceCovariance.lazyProduct(growth))), test.lifeConfidence);
  const double wider = leads.upper - std::sqrt(square);
  const double narrower = std::sqrt(square) - leads.lower;
  const double reach = life.upper - life.estimate;
  life.lower = life.estimate - std::hypot(reach, p < 0.5 ? wider : narrower);
  life.upper = life.estimate + std::hypot(reach, p < 0.5 ? narrower : wider);
  life.standardError = std::hypot(life.standardError, (wider + narrower) / (2 * normalCritical(test.lifeConfidence)));
  // An early quantile is that of a fast unit, which must go as far along the path as any other.
  const Estimate bent = allowingForBend(fixedAt(logMedian(solution.at, at)), at);
  life.lower += bent.lower - bent.estimate;
  life.upper += bent.upper - bent.estimate;
  return lowerOnly(life, test.lowerOnly);
}

double MixedFit::medianValue(const Place& at, double logTime) const {
  return model_.value(solution.at, at.x, at.level, logTime - at.origin);
}

std::vector<Estimate> MixedFit::band(const Place& at, const std::vector<double>& logTimes) const {
  return bandOfMedian(solution, at, logTimes,
                      {[&](const Function& quantity) { return bounded(quantity, test.lifeConfidence, &at); },
                       [&](const MixedParameters& with) { return logMedian(with, at); },
                       [&](const Estimate& logTime) { return allowingForBend(logTime, at); }});
}

Estimate MixedFit::levelForLife(double logTime) const {
  const auto lifeAt = [&](double x) {
    const Place at = test.along(x);
    return allowingForBend(
        bounded([&](const MixedParameters& with) { return logMedian(with, at); }, test.confidence, &at), at);
  };
  const double longer = std::copysign(1, slopes[0].estimate);
  const auto solve = [&](double from, double Estimate::*figure) {
    const auto excess = [&](double x) { return lifeAt(x).*figure - logTime; };
    return findNearestRoot(excess, from, excess(from) > 0 ? -longer / 10 : longer / 10, 100, 1e-9);
  };
  const double x = solve(0, &Estimate::estimate);
  if (std::isnan(x)) return {};
  const bool falls = longer * test.stresses[0].direction() < 0;
  return {test.level(x), test.level(solve(x, falls ? &Estimate::lower : &Estimate::upper)),
          test.level(solve(x, falls ? &Estimate::upper : &Estimate::lower))};
}

double MixedFit::thresholdLoss() const {
  const Crossing at = crossing(solution.at, test.place(test.useLevels()).level, {});
  return model_.isFree() ? at.threshold : at.shape.lossReaching(at.threshold);
}

MixedFit::Shares MixedFit::variancesAt(const PathShape::Point& point) const {
  const Variances& of = solution.variances;
  const double squared = point.slope * point.slope;
  if (!test.repeated()) return {of[ownComponent] * squared, 0, 0, of[firstComponent], of[noiseComponent]};
  const double own = of[secondComponent] * std::pow(model_.startMultiplies() ? test.value(point.fraction, 1) : 1, 2);
  const bool startAlike = model_.data().startExact || !test.hasStart();
  return {of[firstComponent] * squared, startAlike ? 0 : own, startAlike ? own : 0, 0,
          of[noiseComponent] + of[ownComponent] * squared};
}

MixedFit::Shares MixedFit::shares() const {
  const PathShape shape = model_.shape(solution.at, test.place(test.useLevels()).level);
  const Shares parts = variancesAt(shape.at(shape.reaching(thresholdFraction())));
  const double total = parts.total();
  return {parts.rate / total, parts.start / total, parts.level / total, parts.batch / total, parts.noise / total};
}

double MixedFit::residual(const Reading& reading) const {
  const PathShape::Point point = path_.at(MixedModel::age(solution.at, reading.x, reading.t));
  const double fraction = model_.settling(solution.at, reading.level).apply(point.fraction);
  return (reading.value - test.value(fraction, initialValue())) /
         (test.initial * std::sqrt(variancesAt(point).total()));
}

std::optional<Estimate> MixedFit::settlingAt(const Place& at) const {
  if (model_.form.settling == Settles::no) return {};
  return bounded(
      [&](const MixedParameters& with) {
        return test.sign * model_.settling(with, at.level).move * with[initialTerm] * test.initial;
      },
      test.confidence, &at);
}

// With a move for each level, the least of their chances is multiplied by their number (Bonferroni).
double MixedFit::chanceOfNoSettling() const {
  const int moves = model_.form.settling == Settles::byLevel ? static_cast<int>(test.levels.size()) : 1;
  double chance = 1;
  for (int term = settlingTerm; term < settlingTerm + moves; ++term) {
    const Spread spread = spreadOf([&](const MixedParameters& at) { return at[term]; });
    chance = std::min(chance, 2 * moves * studentTail(std::abs(solution.at[term]) / spread.error, spread.degrees));
  }
  return chance;
}

std::optional<Significance> MixedFit::curvature() const {
  if (!test.hasMiddleLevel()) return {};
  MixedForm form = model_.form;
  form.curved = true;
  try {
    const MixedFit curved(test, form, {this, true, true});
    const Spread spread = curved.spreadOf([](const MixedParameters& at) { return at[curveTerm]; });
    return fisherTest(std::pow(curved.solution.at[curveTerm] / spread.error, 2), 1, spread.degrees);
  } catch (const Refusal&) {
    return {};
  }
}

double MixedFit::chanceOfNoChange() const {
  return ratioTest(
             std::max(logLikelihood - solution.constantLogLikelihood(), 0.0),
             std::max(solution.coefficientsUsed - 1 -
                          (model_.form.settling == Settles::byLevel ? static_cast<double>(test.levels.size()) - 1 : 0),
                      1.0))
      .pValue;
}

void MixedFit::describe() {
  const auto of = [&](const Function& quantity) { return bounded(quantity, test.confidence); };
  for (std::size_t j = 0; j < test.stresses.size(); ++j)
    slopes.push_back(of([&](const MixedParameters& at) {
      return test.knownSlopes[j].value_or(at[slopeTerm + static_cast<int>(j)] / test.xScale[j]);
    }));
  const int first = model_.estimates(muTerm) ? 1 : 0;
  if (test.fittedStresses.size() == 2)
    slopeCovariance = solution.linear.covariance(first, first + 1) / (test.xScale[0] * test.xScale[1]);
  exponent = exponentiated(of([](const MixedParameters& at) { return at[logExponentTerm]; }));
  if (test.hasStart() || test.initialGiven)
    initial = of([&](const MixedParameters& at) { return at[initialTerm] * test.initial; });
  if (model_.form.family == PathShape::Family::reaction)
    order = of([](const MixedParameters& at) { return at[shapeTerm]; });
  if (model_.form.family == PathShape::Family::saturating) {
    // Its reciprocal passes smoothly through 0, where the path does not level off at all.
    const Estimate inverse =
        of([&](const MixedParameters& at) { return 1 / model_.shape(at, test.place(test.useLevels()).level).limit(); });
    const auto reading = [&](double value) { return value > 0 ? test.value(1 / value, initialValue()) : none; };
    limit = Estimate{reading(inverse.estimate), reading(test.sign > 0 ? inverse.upper : inverse.lower),
                     reading(test.sign > 0 ? inverse.lower : inverse.upper)};
  }
  errorSigma = *sigmaOf(noiseComponent, test.initial);
  unitSigma = sigmaOf(model_.rateComponent(), 1);
  if (test.repeated()) {
    startSigma = sigmaOf(secondComponent, model_.startMultiplies() ? 1 : test.initial);
    proportionalSigma = sigmaOf(ownComponent, 1);
  } else {
    batchSigma = sigmaOf(firstComponent, test.initial);
  }

  const std::vector<Reading>& readings = test.readings;
  std::vector<double> medians(test.cells, none);
  double unexplained = 0;
  Lanes sums{};  // These are of the readings and their squares, counted from the first.
  for (const Reading& reading : readings) {
    double& median = medians[reading.cell];
    if (std::isnan(median)) {
      const double fraction = path_.at(MixedModel::age(solution.at, reading.x, reading.t)).fraction;
      median = test.value(model_.settling(solution.at, reading.level).apply(fraction), initialValue());
    }
    unexplained += (reading.value - median) * (reading.value - median);
    const double change = reading.value - readings[0].value;
    sums += Lanes{change, change * change};
  }
  rSquared = 1 - unexplained / (sums[1] - sums[0] * sums[0] / static_cast<double>(readings.size()));
}

}  // namespace hasten

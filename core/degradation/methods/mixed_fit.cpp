#include "degradation/methods/mixed_fit.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {

MixedFit::MixedFit(const AgeingTest& fitted, const MixedForm& form, const MixedFit* near)
    : PathFit(fitted), solution(fitted, form, near == nullptr ? nullptr : &near->solution) {
  rowsUsed = model_.data().rows.size();
  parameters = model_.parameters();
  if (test.repeated() && test.units <= static_cast<int>(test.stresses.size()) + 1 &&
      rowsUsed > model_.estimated.size()) {
    notEstimable("With only " + whole(test.units) +
                 " units, their own differences cannot be told from the effect of stress or chance. Test at least " +
                 whole(test.stresses.size() + 2) + ", each read several times.");
  }
  solution.requireBestFit("name a path");
  logLikelihood = solution.logLikelihood;
  describe();
}

// The delta method, with Satterthwaite's degrees of freedom for how well the variances are known.
MixedFit::Spread MixedFit::spreadOf(const Function& quantity) const {
  const LinearMixedFit& linear = solution.linear;
  const Vector<anySize> gradient = solution.gradient(quantity);
  const Vector<anySize> along = linear.covariance.lazyProduct(gradient);
  const double variance = gradient.dot(along);
  Vector<anySize> growth(4);
  for (int k = 0; k < 4; ++k) growth[k] = along.dot(linear.sensitivity[k].lazyProduct(along));
  const double degrees = 2 * variance * variance / growth.dot(solution.varianceCovariance.lazyProduct(growth));
  const auto most = static_cast<double>(rowsUsed - model_.estimated.size());
  // No contrast is known less well than one between whole blocks.
  const double fewest =
      std::clamp(static_cast<double>(model_.data().blocks()) - static_cast<double>(model_.estimated.size()), 1.0, most);
  return {std::sqrt(variance), degrees > fewest ? std::min(degrees, most) : fewest};
}

Estimate MixedFit::bounded(const Function& quantity, double confidence) const {
  const Spread spread = spreadOf(quantity);
  return wald(quantity(solution.at), spread.error, studentCritical(confidence, spread.degrees));
}

// This bounds the root of a variance, which is skewed as chi-squared is. One near 0 is skewed no more than its blocks
// make it.
Bounds MixedFit::boundsOfRoot(double square, double squareError, double confidence) const {
  const double blocks =
      static_cast<double>(test.repeated() ? test.units : rowsUsed) - 1 - static_cast<double>(test.stresses.size());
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
Crossing MixedFit::crossing(const MixedParameters& at, const Variances& variances) const {
  const double from = at[initialTerm] * test.initial;
  const bool ownStart = test.repeated() && model_.startMultiplies() && !(test.hasStart() && test.relativeThreshold());
  return {model_.shape(at),
          test.thresholdFraction(from),
          std::sqrt(variances[model_.rateComponent()]),
          test.repeated() ? 0 : std::sqrt(variances[noiseComponent]) / at[initialTerm],
          ownStart ? std::sqrt(variances[secondComponent]) : 0,
          test.hasStart() ? test.sign : 0};
}

double MixedFit::logMedian(const MixedParameters& at, const Place& place) const {
  const Crossing median = crossing(at, {});
  return MixedModel::logTime(at, place, median.shape.reaching(median.threshold));
}

// The bounds on the path and those on the scatter are found apart, and their reaches added in quadrature (Zou's MOVER).
Estimate MixedFit::logLife(const Place& at, double p) const {
  const bool byRate = crossing(solution.at, solution.variances).rateLeads();
  const auto lead = [&](const MixedParameters& with, const Variances& variances) {
    const Crossing own = crossing(with, variances);
    return p == 0.5 ? 0 : (own.quantile(p, byRate) - own.shape.reaching(own.threshold)) / MixedModel::exponent(with);
  };
  Estimate life =
      bounded([&](const MixedParameters& with) { return logMedian(with, at) + lead(with, solution.variances); },
              test.lifeConfidence);
  if (!std::isfinite(life.estimate)) return {};
  if (p == 0.5) return lowerOnly(life, test.lowerOnly);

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
  return lowerOnly(life, test.lowerOnly);
}

double MixedFit::medianValue(const Place& at, double logTime) const {
  return model_.value(solution.at, at.x, logTime - at.origin);
}

// The band is found along time, as life is, so that it meets the threshold at the bounds on median life.
Estimate MixedFit::median(const Place& at, double logTime) const {
  const PathShape shape = model_.shape(solution.at);
  const double n = MixedModel::exponent(solution.at);
  const double v = n * (logTime - at.origin - MixedModel::mu(solution.at, at.x));
  const auto valueAt = [&](double where) { return test.value(shape.at(where).fraction, initialValue()); };
  const double fraction = shape.at(v).fraction;
  const auto timeToReach = [&](const MixedParameters& with) {
    const double same =
        test.relativeThreshold() ? fraction : test.fraction(valueAt(v), with[initialTerm] * test.initial);
    return MixedModel::mu(with, at.x) + model_.shape(with).reaching(same) / MixedModel::exponent(with);
  };
  const Estimate time = bounded(timeToReach, test.lifeConfidence);
  // Near the start or the limit, a small doubt in the reading is a vast one in time.
  const Estimate direct = bounded(
      [&](const MixedParameters& with) { return model_.value(with, at.x, logTime - at.origin); }, test.lifeConfidence);
  const double reach = n * (time.upper - time.estimate) * test.sign;
  if (!(std::abs(reach) < 1.5)) return direct;
  return {direct.estimate, valueAt(v - reach), valueAt(v + reach)};
}

Estimate MixedFit::levelForLife(double logTime) const {
  const auto lifeAt = [&](double x) {
    return bounded([&](const MixedParameters& with) { return logMedian(with, test.along(x)); }, test.confidence);
  };
  const double longer = std::copysign(1, solution.at[slopeTerm]);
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
  const Crossing at = crossing(solution.at, {});
  return at.shape.lossAt(at.shape.reaching(at.threshold));
}

MixedFit::Shares MixedFit::variancesAt(double v) const {
  const PathShape::Point point = model_.shape(solution.at).at(v);
  const Variances& of = solution.variances;
  const double squared = point.slope * point.slope;
  if (!test.repeated()) return {of[ownComponent] * squared, 0, of[firstComponent], of[noiseComponent]};
  const double level = model_.startMultiplies() ? test.value(point.fraction, 1) : 1;
  return {of[firstComponent] * squared, of[secondComponent] * level * level, 0,
          of[noiseComponent] + of[ownComponent] * squared};
}

MixedFit::Shares MixedFit::shares() const {
  const Shares parts = variancesAt(model_.shape(solution.at).reaching(thresholdFraction()));
  const double total = parts.rate + parts.start + parts.batch + parts.noise;
  return {parts.rate / total, parts.start / total, parts.batch / total, parts.noise / total};
}

double MixedFit::residual(const Reading& reading) const {
  const double v = MixedModel::age(solution.at, reading.x, reading.t);
  const Shares parts = variancesAt(v);
  return (reading.value - test.value(model_.shape(solution.at).at(v).fraction, initialValue())) /
         (test.initial * std::sqrt(parts.rate + parts.start + parts.batch + parts.noise));
}

std::optional<Significance> MixedFit::curvature() const {
  if (!test.hasMiddleLevel()) return {};
  MixedForm form = model_.form;
  form.curved = true;
  try {
    const MixedFit curved(test, form, this);
    const Spread spread = curved.spreadOf([](const MixedParameters& at) { return at[curveTerm]; });
    return fisherTest(std::pow(curved.solution.at[curveTerm] / spread.error, 2), 1, spread.degrees);
  } catch (const Refusal&) {
    return {};
  }
}

double MixedFit::chanceOfNoChange() const {
  return ratioTest(std::max(logLikelihood - solution.constantLogLikelihood(), 0.0),
                   std::max(static_cast<double>(model_.estimated.size()) - 1, 1.0))
      .pValue;
}

void MixedFit::describe() {
  const auto of = [&](const Function& quantity) { return bounded(quantity, test.confidence); };
  for (std::size_t j = 0; j < test.stresses.size(); ++j)
    slopes.push_back(
        of([&](const MixedParameters& at) { return at[slopeTerm + static_cast<int>(j)] / test.xScale[j]; }));
  if (slopes.size() == 2) slopeCovariance = solution.linear.covariance(1, 2) / (test.xScale[0] * test.xScale[1]);
  exponent = exponentiated(of([](const MixedParameters& at) { return at[logExponentTerm]; }));
  if (test.hasStart() || test.initialGiven)
    initial = of([&](const MixedParameters& at) { return at[initialTerm] * test.initial; });
  if (model_.form.family == PathShape::Family::reaction)
    order = of([](const MixedParameters& at) { return at[shapeTerm]; });
  if (model_.form.family == PathShape::Family::saturating) {
    // Its reciprocal passes smoothly through 0, where the path does not level off at all.
    const Estimate inverse = of([&](const MixedParameters& at) { return 1 / model_.shape(at).limit(); });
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
  const PathShape shape = model_.shape(solution.at);
  double unexplained = 0;
  for (const Reading& reading : readings) {
    const double v = exponent.estimate * (reading.t - MixedModel::mu(solution.at, reading.x));
    unexplained += std::pow(reading.value - test.value(shape.at(v).fraction, initialValue()), 2);
  }
  const double total = varianceOver(readings.size(), [&](std::size_t i) { return readings[i].value; });
  rSquared = 1 - unexplained / static_cast<double>(readings.size()) / total;
}

}  // namespace hasten

#include "life/fit/life_fit.h"

#include <algorithm>
#include <cmath>

#include "life/fit/either_law.h"
#include "model/extensions/weak_share.h"
#include "numerics/search.h"

namespace hasten {

namespace {

// A sigma more than e^20 times the estimate is no bound at all.
constexpr double logSigmaReach = 20;
// An extension's parameter is of the order of 1. One that is pressed against a wall has no standard error to go by.
constexpr double extraReach = 100;

// Moves an estimate and its bounds within a range. A wall gives a little, so a value very near an end is that end.
Estimate keptWithin(const Estimate& found, Bounds range, double near) {
  const auto kept = [&](double value) {
    return value < range.lower + near ? range.lower : value > range.upper - near ? range.upper : value;
  };
  return found.carriedTo(kept(found.estimate), {kept(found.lower), kept(found.upper)}, found.standardError);
}

}  // namespace

LifeFit::LifeFit(const Distribution& distribution, const PreparedLives& lives, const IntervalOptions& interval)
    : distribution_(distribution),
      lives_(lives),
      likelihood_(likelihoodOf(distribution, lives.sample)),
      peak_(std::make_shared<Supremum>(*likelihood_, interval.partial && lives.sample.units() > 0)),
      interval_(interval) {
  const Obstacle obstacle = peak_->obstacle;
  if (obstacle == Obstacle::noFailures && parameters() == 1 && lives.sample.units() > 0) boundBySurvivors();
  if (!best().exists()) throw whyNoMaximum();
  if (limiting() && !interval.likelihood) {
    Refusal refusal = whyNoMaximum();
    refusal.fix = setField("Give the likelihood bounds that exist", "interval", "likelihood");
    throw Refusal(refusal);
  }
  interval_.oneOutcome = limiting() && (obstacle == Obstacle::noFailures || obstacle == Obstacle::allFailedUnseen);
}

void LifeFit::boundBySurvivors() {
  const double logChance = std::log((1 - interval_.confidence) / (interval_.lowerOnly ? 1 : 2));
  Theta theta = likelihood_->starts().front();
  const auto excess = [&](double eta) {
    theta[0] = eta;
    return std::log(logChance / std::min(likelihood_->at(theta).value, -1e-300));
  };
  const double start = theta[0];
  const double eta = findRootFrom(excess, start, excess(start) > 0 ? -1 : 1, 1e6);
  theta[0] = eta;
  peak_->obstacle = Obstacle::absent;
  peak_->best = {Obstacle::absent, likelihood_->layout(), theta, Matrix<anySize>::Zero(theta.size(), theta.size()), 0};
  boundOnly_ = true;
}

// Names the value that, if assumed, might give an estimate.
Refusal LifeFit::whyNoMaximum() const {
  const Obstacle obstacle = peak_->obstacle;
  const bool aboutSlope = obstacle == Obstacle::noFailures || obstacle == Obstacle::stressDoesNotVary ||
                          obstacle == Obstacle::slopeUnbounded || obstacle == Obstacle::runaway;
  const bool aboutSigma = obstacle == Obstacle::noFailures || obstacle == Obstacle::exactFit ||
                          obstacle == Obstacle::sigmaUnbounded || obstacle == Obstacle::runaway ||
                          obstacle == Obstacle::flatEntry;
  std::string field = aboutSigma && distribution_.freeSigma() ? "sigma" : "";
  const LifeSample& sample = lives_.sample;
  for (std::size_t i = model().terms.size(); aboutSlope && i-- > 0;) {
    const ModelTerm& term = model().terms[i];
    if (term.known || term.range || term.kind != ModelTerm::Kind::linear) continue;
    field = "stresses." + whole(term.stress) + ".slope";
    const auto centred = [&](const Cell& cell) { return sample.direction(cell)[model().placeOf(i) + 1] == 0; };
    if (std::all_of(sample.cells.begin(), sample.cells.end(), centred)) break;
  }
  Refusal refusal("not-estimable", field, explain(obstacle));
  if (model().stresses.size() == 1 && lives_.levels.size() == 1 && obstacle == Obstacle::stressDoesNotVary)
    refusal.fix = {"Give the life at the tested level", R"({"stresses":[]})"};
  for (std::size_t i = 0; i < sample.extras.size(); ++i) {
    if (sample.extras[i]->whenFlat != obstacle) continue;
    refusal.field = fieldOf(model().extensions[i]);
    refusal.fix = setExtension("Fit without it", model().extensions[i], false);
  }
  return refusal;
}

LifeFit LifeFit::with(const IntervalOptions& interval) const {
  LifeFit copy = *this;
  copy.interval_ = interval;
  copy.interval_.oneOutcome = interval_.oneOutcome;
  return copy;
}

// A slope with a range is not calibrated, since a bound at an end of that range has no root to correct.
LifeFit LifeFit::uncalibrated() const {
  IntervalOptions plain = interval_;
  plain.calibration = nullptr;
  return with(plain);
}

Estimate LifeFit::bound(const Quantity& quantity, Sense sense, double reach) const {
  if (boundOnly_) {
    const double value = quantity.at(best().theta).value;
    return {none, sense == Sense::againstLife ? none : value, sense == Sense::againstLife ? value : none, none, false,
            true};
  }
  const Profile profile = profileOf(quantity);
  return boundsAt(profile, interval_, rootsFor(profile, interval_, sense, reach), reach);
}

Estimate LifeFit::predict(const Prediction& prediction, const Usage& at, Sense sense, double reach) const {
  const std::unique_ptr<Quantity> quantity = prediction(mix(at));
  return boundOnly_ ? bound(*quantity, sense)
                    : predict(prediction, at, rootsFor(profileOf(*quantity), interval_, sense, reach), reach);
}

// The other form has the same likelihood, so it is bounded at the same roots.
Estimate LifeFit::predict(const Prediction& prediction, const Usage& at, const Roots& roots, double reach) const {
  UseMix use = mix(at);
  const Estimate own = boundsAt(profileOf(*prediction(use)), interval_, roots, reach);
  if (!interval_.eitherForm) return own;
  Extras others = lives_.sample.extras;
  for (std::shared_ptr<const Extra>& extra : others) {
    if (std::shared_ptr<const Extra> other = extra->otherForm()) extra = std::move(other);
  }
  if (others == lives_.sample.extras) return own;
  for (Spell& spell : use) spell.extras = &others;
  return takingIn(own, boundsAt(profileOf(*prediction(use)), interval_, roots, reach));
}

Estimate LifeFit::intercept() const {
  const Frame& frame = lives_.sample.frame;
  return shifted(bound(*logLife(frame.direction(std::vector<double>(frame.x.size())))), frame.y);
}

Estimate LifeFit::coefficient(std::size_t term) const {
  if (const std::optional<double>& known = model().terms[term].known) return fixedAt(*known);
  const int place = model().placeOf(term);
  std::vector<double> unit(lives_.sample.coefficients);
  unit[place + 1] = 1;
  const std::optional<Bounds>& range = model().terms[term].range;
  const Estimate scaled = (range ? uncalibrated() : *this).bound(*logLife(unit));
  const double scale = lives_.sample.frame.scale[place];
  const Estimate found = scaled.carriedTo(scaled.estimate / scale, {scaled.lower / scale, scaled.upper / scale},
                                          scaled.standardError / scale);
  if (!range) return found;
  constexpr double give = 1e-5;
  const Estimate kept = keptWithin(found, *range, give * (range->upper - range->lower));
  return kept.carriedTo(kept.estimate, {std::fmax(kept.lower, range->lower), std::fmin(kept.upper, range->upper)},
                        kept.standardError);
}

// A parameter that has a wall is not calibrated, for the same reason as a slope with a range.
Estimate LifeFit::extension(std::size_t index) const {
  constexpr double give = 1e-3;
  const Extra& extra = *lives_.sample.extras[index];
  const bool walled = std::isfinite(extra.allowed.lower) || std::isfinite(extra.allowed.upper);
  const Estimate found =
      keptWithin((walled ? uncalibrated() : *this).bound(*parameter(extra.index), Sense::coefficient, extraReach),
                 extra.allowed, give);
  const bool atWall = found.estimate == extra.allowed.lower || found.estimate == extra.allowed.upper;
  const double slope = (extra.value(found.estimate + give) - extra.value(found.estimate - give)) / (2 * give);
  // At a wall, Wald's bounds would say that the parameter is known.
  const auto valueOf = [&](double bound) { return atWall && !interval_.likelihood ? none : extra.value(bound); };
  return found.carriedTo(extra.value(found.estimate), {valueOf(found.lower), valueOf(found.upper)},
                         atWall ? none : slope * found.standardError);
}

Estimate LifeFit::sigma(const Usage& at) const {
  if (distribution_.sigma) return fixedAt(*distribution_.sigma);
  if (interval_.oneOutcome) return {};
  const Theta spread = localOf(mix(at), best().theta).logSpread.gradient;
  return exponentiated(bound(*logSigma(likelihood_->layout(), spread), Sense::coefficient, logSigmaReach));
}

LifeFit::Prediction LifeFit::logQuantileOf(double p) const {
  return [this, p](const UseMix& use) {
    return has(Extension::Kind::weakShare) ? logLifeAmongAll(distribution_.law, use, best().theta, p)
                                           : logLife(use, distribution_.law.quantile(p));
  };
}

Estimate LifeFit::weakQuantile(const Usage& at, double p) const {
  return asLife(bound(*logLife(mix(at), distribution_.law.quantile(p)), Sense::coefficient, logReach));
}

Roots LifeFit::roots(const Usage& at, double p) const {
  return boundOnly_ ? Roots{} : rootsFor(profileOf(*logQuantile(at, p)), interval_, Sense::withLife, logReach);
}

Estimate LifeFit::quantile(const Usage& at, double p, const Roots& roots) const {
  return asLife(boundOnly_ ? bound(*logQuantile(at, p)) : predict(logQuantileOf(p), at, roots, logReach));
}

std::optional<Estimate> LifeFit::meanLife(const Usage& at) const {
  const auto logMean = distribution_.law.logMean;
  if (has(Extension::Kind::weakShare) || !std::isfinite(logMean(clock(at).sigma() * (1 + 1e-4)))) return {};
  const auto prediction = [&](const UseMix& use) { return logMeanLife(use, distribution_.law); };
  Estimate mean = asLife(predict(prediction, at, Sense::withLife, logReach));
  // A law that can lack a mean has no upper bound on it while such a sigma is plausible.
  if (std::isinf(logMean(1e3)) && !std::isfinite(logMean(sigma(at).upper))) mean.upper = none;
  return mean;
}

Estimate LifeFit::accelerationFactor(const Usage& use, const Condition& test) const {
  std::vector<double> step = lives_.sample.frame.direction(test.x);
  const Theta atUse = localOf(mix(use), best().theta).eta.gradient;
  bool moves = false;
  for (std::size_t i = 0; i < step.size(); ++i) {
    step[i] = i == 0 ? 0 : atUse[static_cast<Eigen::Index>(i)] - step[i];
    moves = moves || step[i] != 0;
  }
  const double logFactor = anyMu(use) - anyMu(test);
  if (const std::optional<std::size_t> limit = model().extensionOf(Extension::Kind::limit)) {
    // A level at which nothing fails accelerates nothing, and nor does that of use.
    if (std::isinf(anyMu(test)) || logFactor == 0) return fixedAt(std::exp(logFactor));
    const std::unique_ptr<Quantity> ratio = logLifeRatio(mix(use), mix(test));
    if (use.parts.front().at.x != test.x) return exponentiated(bound(*ratio, Sense::coefficient, logReach));
    // With a known slope, the factor follows from the limit alone.
    const int index = lives_.sample.extras[*limit]->index;
    const Estimate own = uncalibrated().bound(*parameter(index), Sense::coefficient, extraReach);
    const auto factorAt = [&](double value) {
      Theta theta = best().theta;
      theta[index] = std::max(value, 0.0);
      return std::exp(ratio->at(theta).value);
    };
    const Bounds ends{factorAt(own.lower), factorAt(own.upper)};
    return own.carriedTo(std::exp(logFactor), logFactor > 0 ? ends : Bounds{ends.upper, ends.lower}, none);
  }
  if (!moves) return fixedAt(std::exp(logFactor));
  const Estimate found = bound(*logLife(step), Sense::coefficient, logReach);
  return exponentiated(shifted(found, logFactor - logLife(step)->at(best().theta).value));
}

Estimate LifeFit::reliability(const Usage& at, double time) const {
  const Law& law = distribution_.law;
  const double y = std::log(time) - lives_.sample.frame.y;
  const auto prediction = [&](const UseMix& use) {
    return has(Extension::Kind::weakShare) ? standardisedTimeAmongAll(law, use, best().theta, y)
                                           : standardisedTime(use, y);
  };
  const Estimate found = predict(prediction, at, Sense::againstLife);
  const auto survival = [&](double of) { return std::isnan(of) ? none : std::exp(law.logSurvival(of).value); };
  return found.carriedTo(survival(found.estimate), {survival(found.upper), survival(found.lower)},
                         law.density(found.estimate) * found.standardError);
}

double LifeFit::mu(const Usage& at) const { return profileOf(*logLife(mix(at), 0)).estimable() ? anyMu(at) : none; }

double LifeFit::anyMu(const Usage& at) const {
  return localOf(mix(at), best().theta).eta.value * best().sigma() + lives_.sample.frame.y;
}

double LifeFit::relativeLikelihood(const Usage& at, double p, double life) const {
  return std::exp(-profileOf(*logQuantile(at, p)).at(std::log(life) - lives_.sample.frame.y).deviance / 2);
}

double LifeFit::likelihoodCutoff() const {
  const double critical = interval_.critical();
  return std::exp(-critical * critical / 2);
}

}  // namespace hasten

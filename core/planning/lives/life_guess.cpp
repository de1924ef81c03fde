#include "planning/lives/life_guess.h"

#include <algorithm>
#include <cmath>

#include "planning/lives/read_points.h"

namespace hasten {

void LifeGuess::believe(const StatedGuess& stated) {
  const auto muFor = [&](double time, double p) { return std::log(time) - sigma * law().quantile(p); };
  auto known = mapped(stated.points, [&](const GuessedPoint& at) {
    return KnownMu{xiOf(at.stress), muFor(at.time, at.p)};
  });
  if (stated.pUse) known.push_back({{0, 0}, muFor(duration, *stated.pUse)});
  if (stated.pHigh) known.push_back({{1, 1}, muFor(duration, *stated.pHigh)});
  statedByChances = stated.pUse || stated.pHigh;
  if (stated.slopes) setSlopes(*stated.slopes);
  if (stated.intercept) {
    muUse_ += *stated.intercept - intercept();
  } else if (stated.slopes) {
    anchor(known[0].xi, known[0].mu);
  } else {
    passThrough(known[0], known[1]);
  }
  settleLife();
}

// Two places fix only one slope, so two stresses keep the ratio of their drops. The places are then on the diagonal.
void LifeGuess::passThrough(const KnownMu& first, const KnownMu& second) {
  const double more = (second.mu - first.mu - mu(second.xi) + mu(first.xi)) / (second.xi[0] - first.xi[0]);
  const double ofSecond = stresses() > 1 ? more * drops_[1] / (drops_[0] + drops_[1]) : 0;
  drops_ = {drops_[0] + more - ofSecond, drops_[1] + ofSecond};
  anchor(first.xi, first.mu);
}

void LifeGuess::settleLife() {
  z_ = law().quantile(quantile);
  logLife_ = muUse_ + sigma * z_;
  target_ = gradient({}, z_);
}

LifeGuess LifeGuess::withTruth(double pUse, double pHigh) const {
  LifeGuess truth = *this;
  truth.believe({pUse, pHigh});
  return truth;
}

// This goes by way of the cumulative hazards, since a chance of failure can be within rounding of 1.
LifeGuess LifeGuess::withScatter(const Distribution& other, double otherSigma) const {
  constexpr Bounds finiteHazards{1e-300, 700};  // Between these, neither the log nor the exponential overflows.
  LifeGuess truth = *this;
  truth.distribution = &other;
  truth.sigma = other.sigma.value_or(otherSigma);
  const auto sameChanceAt = [&](double xi) {
    double z = (std::log(duration) - mu(xi)) / sigma;
    if (&other.law != &law()) {
      z = std::clamp(-law().logSurvival(z).value, finiteHazards.lower, finiteHazards.upper);
      other.law.fromCumulativeHazards({&z, 1});
    }
    return KnownMu{{xi, xi}, std::log(duration) - truth.sigma * z};
  };
  truth.passThrough(sameChanceAt(0), sameChanceAt(1));
  truth.settleLife();
  return truth;
}

double LifeGuess::pFail(double xi) const { return law().cdf((std::log(duration) - mu(xi)) / sigma); }

double LifeGuess::lifeAt(const PerStress& xi, double p) const { return std::exp(mu(xi) + sigma * law().quantile(p)); }

Level LifeGuess::levelAt(const PerStress& xi, bool top) const {
  Level level{.xi = xi, .duration = duration};
  if (degradation) level.threshold = top ? degradation->threshold : lowThreshold;
  if (reads.any()) scheduleReads(*this, level);
  return level;
}

std::vector<double> LifeGuess::readsOf(const Level& level) const {
  return level.readAt.empty() ? equalSpaces(reads.count, level.duration) : level.readAt;
}

void LifeGuess::lastFor(double time) {
  for (double& read : reads.times) read = std::min(read * (time / duration), time);
  duration = time;
}

double LifeGuess::zeta(const Level& level) const {
  return (std::log(level.duration) - mu(level.xi) - shift(level)) / sigma;
}

double LifeGuess::chanceOfNoFailure(const Level& level) const {
  return std::exp(level.units * law().logSurvival(zeta(level)).value);
}

Information LifeGuess::unitInformation(const Level& level) const {
  const double end = zeta(level);
  if (!level.readAt.empty()) return inspectedInformation(law(), end, sigma, level.readAt);
  return reads.count > 0 ? inspectedInformation(law(), end, sigma, reads.count) : watchedInformation(law(), end);
}

LevelInformation LifeGuess::information(const Level& level, double /*units*/) const {
  return {matrixOf(unitInformation(level), {level.xi.data(), stresses()}, distribution->freeSigma())};
}

std::vector<Candidate> LifeGuess::candidatesFailing(std::span<const Level> levels, double failureShare) const {
  std::vector<Candidate> list = candidates(levels);
  for (std::size_t i = 0; i < levels.size(); ++i) list[i].least = neededFor(failureShare, levels[i]);
  return list;
}

double widenedByError(const Law& law, double sigma, double error) {
  return std::hypot(sigma, error / std::sqrt(law.variance));
}

}  // namespace hasten

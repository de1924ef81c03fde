#include "planning/scenario.h"

#include <cmath>
#include <vector>

namespace hasten {

void Scenario::believe(const Guess& guess) {
  xUse_ = stress.x(stress.use);
  xHigh_ = stress.x(high);
  offsetUse_ = stress.offset(xUse_);
  z_ = law().quantile(quantile);
  const auto muFor = [&](double p) { return std::log(duration) - sigma * law().quantile(p); };
  const double offsetStep = stress.offset(xHigh_) - offsetUse_;

  drop_ = guess.slope ? *guess.slope * (xHigh_ - xUse_) : muFor(*guess.pHigh) - muFor(*guess.pUse) - offsetStep;
  if (guess.pUse) {
    muUse_ = muFor(*guess.pUse);
  } else if (guess.pHigh) {
    muUse_ = muFor(*guess.pHigh) - drop_ - offsetStep;
  } else {
    muUse_ = *guess.intercept + *guess.slope * xUse_ + offsetUse_;
  }
}

Scenario Scenario::withTruth(double pUse, double pHigh) const {
  Scenario truth = *this;
  truth.believe({pUse, pHigh, {}, {}});
  return truth;
}

double Scenario::pFail(double xi) const { return law().cdf((std::log(duration) - mu(xi)) / sigma); }

Level Scenario::levelAt(double xi) const {
  Level level;
  level.xi = xi;
  level.duration = duration;
  if (degradation) level.threshold = xi < 1 ? lowThreshold : degradation->threshold;
  return level;
}

void Scenario::place(Level& level) const {
  // The ends come back as they were typed, not through a round trip.
  level.stress = level.xi == 0 ? stress.use : level.xi == 1 ? high : stress.level(x(level.xi));
}

double Scenario::shift(const Level& level) const { return degradation ? degradation->shift(level.threshold) : 0; }

double Scenario::zeta(const Level& level) const {
  return (std::log(level.duration) - mu(level.xi) - shift(level)) / sigma;
}

Support Scenario::support(const Level& level) const {
  const double end = zeta(level);
  return {level.xi, level.share,
          inspections > 0 ? inspectedInformation(law(), end, sigma, inspections) : watchedInformation(law(), end)};
}

PlanVariance Scenario::variance(std::span<const Level> levels) const {
  std::vector<Support> supports;
  supports.reserve(levels.size());
  for (const Level& level : levels) supports.push_back(support(level));
  return variance(supports);
}

}  // namespace hasten

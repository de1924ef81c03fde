#include "planning/lives/life_simulation.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "planning/lives/designs/two_stresses.h"

namespace hasten {
namespace {

// A fit stops within about this many standard errors of its peak. One that is shown is taken further than one tallied.
constexpr double toleranceTallied = 1e-3;
constexpr double toleranceShown = 1e-6;

std::vector<Level> usedLevels(std::vector<Level> levels) {
  std::erase_if(levels, [](const Level& level) { return level.units == 0; });
  return levels;
}

// A test run wholly in use fits no slope, and one whose two stresses rise along a line from use fits only one.
int termsFitted(const LifeGuess& guess, const std::vector<Level>& levels) {
  if (guess.stresses() > 1) return termsToldApart(levels, 3);
  return std::any_of(levels.begin(), levels.end(), [](const Level& level) { return level.xi[0] != 0; }) ? 2 : 1;
}

// This is what each fitted coefficient is multiplied by at xi.
std::vector<double> directionOf(const LifeGuess& guess, int terms, const PerStress& xi) {
  if (terms == 1) return {1};
  if (terms == 3) return {1, xi[0], xi[1]};
  return {1, guess.stresses() > 1 ? guess.linearPart(xi) / guess.linearPart({1, 0}) : xi[0]};
}

std::vector<Oven> ovensOf(const LifeGuess& guess, int terms, const std::vector<Level>& levels) {
  std::vector<Oven> ovens;
  for (const Level& level : levels) {
    const std::vector<double> reads = guess.readsOf(level);
    const double end = guess.linearPart(level.xi) + guess.sigma * guess.zeta(level);
    const auto logOf = [&](double time) { return end + std::log(time / level.duration); };
    ovens.push_back({directionOf(guess, terms, level.xi), level.units,
                     reads.empty() ? std::vector{end} : valuesAt(reads, logOf), reads.empty()});
  }
  return ovens;
}

}  // namespace

LifeSimulation::LifeSimulation(const LifePlanner& planner, const Plan& plan, std::uint64_t seed)
    : Simulation(planner, plan, seed),
      guess_(planner.guess),
      levels_(usedLevels(plan.levels)),
      terms_(termsFitted(guess_, levels_)),
      critical_(guess_.critical(promise.confidence, levels_, units)),
      judge_(promise.confidence),
      test_(*guess_.distribution, ovensOf(guess_, terms_, levels_)),
      truth_(Theta::Zero(terms_ + 1)),
      lifeInUse_(logLife(directionOf(guess_, terms_, {}), guess_.z())) {
  setTruth({});
}

// The fit's parameters are the coefficients over sigma, and then 1/sigma.
void LifeSimulation::setTruth(const Miss& miss) {
  const double inUse = guess_.muAddedBy(miss, {});
  const auto dropTo = [&](const PerStress& xi) { return guess_.linearPart(xi) + guess_.muAddedBy(miss, xi) - inUse; };
  truth_[0] = inUse;
  if (terms_ == 2 && guess_.stresses() > 1) {
    const PerStress& xi =
        std::find_if(levels_.begin(), levels_.end(), [](const Level& level) { return level.xi != PerStress{}; })->xi;
    truth_[1] = dropTo(xi) / directionOf(guess_, terms_, xi)[1];
  } else if (terms_ > 1) {
    truth_[1] = dropTo({1, 0});
  }
  if (terms_ > 2) truth_[2] = dropTo({0, 1});
  truth_[terms_] = 1;
  truth_ /= guess_.sigma;
  test_.setTruth(truth_);
}

RandomStream LifeSimulation::begin(std::uint64_t run) {
  if (truthVaries()) setTruth(missOf(run));
  return randomOf(run);
}

// The likelihood has one peak, so starting from the truth changes only the time taken.
LifeEstimate LifeSimulation::fit(std::uint64_t run, double tolerance) {
  RandomStream random = begin(run);
  const Likelihood& likelihood = test_.draw(random);
  if (tolerance >= toleranceTallied) test_.condense();
  return estimateLife(likelihood, {&truth_, tolerance});
}

Estimate LifeSimulation::errorOf(std::uint64_t run) {
  const LifeEstimate estimate = fit(run, toleranceTallied);
  if (!estimate.exists()) return {};
  const Tangent found = lifeInUse_->at(estimate.theta);
  return wald(found.value - guess_.sigma * (truth_[0] + guess_.z()), estimate.standardError(found.gradient), critical_);
}

RunResult LifeSimulation::resultOf(std::uint64_t run) {
  RandomStream random = begin(run);
  const Likelihood& likelihood = test_.drawApart(random);
  test_.condense();
  const LifeEstimate estimate = estimateLife(likelihood, {&truth_, toleranceTallied});
  if (!estimate.exists()) return {};
  return judge_(Profile(likelihood, estimate, *lifeInUse_), goal() - guess_.mu(0));
}

Estimate LifeSimulation::boundedLife(std::uint64_t run) {
  RandomStream random = begin(run);
  const Likelihood& likelihood = test_.draw(random);
  const LifeEstimate estimate = estimateLife(likelihood, {&truth_});
  if (!estimate.exists()) return {};
  return exponentiated(shifted(Profile(likelihood, estimate, *lifeInUse_).likelihoodBounds(critical_), guess_.mu(0)));
}

std::vector<double> LifeSimulation::fittedLives(std::uint64_t run, const std::vector<double>& xi) {
  const LifeEstimate estimate = fit(run, toleranceShown);
  if (!estimate.exists()) return {};
  return valuesAt(xi, [&](double at) {
    return std::exp(guess_.mu(at) - guess_.linearPart({at, at}) +
                    logLife(directionOf(guess_, terms_, {at, at}), guess_.z())->at(estimate.theta).value);
  });
}

std::vector<LifeSimulation::Row> LifeSimulation::rows(std::uint64_t run) {
  RandomStream random = begin(run);
  test_.draw(random);
  const LifeSample& sample = test_.sample();
  std::vector<Row> recorded;
  for (std::size_t i = 0; i < levels_.size(); ++i) {
    const Level& level = levels_[i];
    const auto time = [&](double y) { return level.duration * std::exp(y - test_.ovens()[i].looks.back()); };
    for (const double y : sample.cells[i].exact.of(sample.y)) recorded.push_back({level, time(y), time(y), 1});
    for (const CensoredRow& row : sample.cells[i].censored.of(sample.censored))
      recorded.push_back({level, time(row.from), time(row.to), row.count});
  }
  return recorded;
}

FittedLines LifeSimulation::fittedLines(double runs) {
  constexpr double mostLines = 40;
  constexpr double mostUnitsFitted = 2e5;  // A test so large that each run is slow to fit gets fewer lines.
  FittedLines lines;
  lines.xi = evenlySpaced(0, 1, 11);
  lines.stress = valuesAt(lines.xi, [&](double xi) { return guess_.ranges[0].levelAt(xi); });
  lines.truth = valuesAt(lines.xi, [&](double xi) { return guess_.lifeAt({xi, xi}, guess_.quantile); });
  const auto count = static_cast<std::uint64_t>(std::min({mostLines, runs, std::ceil(mostUnitsFitted / units)}));
  for (std::uint64_t run = 0; run < count; ++run) {
    std::vector<double> lives = fittedLives(run, lines.xi);
    if (!lives.empty()) lines.fits.push_back(std::move(lives));
  }
  return lines;
}

}  // namespace hasten

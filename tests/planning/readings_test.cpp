#include <Eigen/LU>

#include "numerics/search.h"
#include "numerics/work.h"
#include "planning/readings/readings_curves.h"
#include "planning/readings/readings_simulation.h"
#include "support.h"

using namespace hasten;

namespace {

// Seals in use at 60 °C fail at half of their initial value, which the median one reaches at 130 °C after 3 weeks.
template <class Change>
AgeingGuess sealsWith(const Change& change) {
  AgeingGuess guess;
  guess.ranges = {{{relations().data(), "C", 60}, 130}};
  guess.duration = 24;
  guess.quantile = 0.5;
  guess.path = &pathNamed("exponential");
  guess.initial = 300;
  guess.retained = 0.5;
  guess.relative = true;
  guess.errorSigma = 15;
  change(guess);
  guess.believe(0.8, 130, 3, 0.5);
  return guess;
}

AgeingGuess plainSeals() {
  return sealsWith([](AgeingGuess& /*guess*/) {});
}

// This is how many times longer the seals last at a temperature than at 130 °C, by Arrhenius.
double slowerAt(double celsius) { return std::exp(0.8 / 8.617333262e-5 * (1 / (celsius + 273.15) - 1 / 403.15)); }

Level cellOf(const AgeingGuess& guess, double stress, double time, double share = 0) {
  return {{stress}, guess.xiOf({stress}), time, share};
}

}  // namespace

// The log reading is ln initial - t/tau. With m units unaged and m at the median life, tau ln 2, the log of that life
// is off by the difference of two means over ln 2. Each mean has the variance noise²/m + batch².
TEST_CASE("readings in use alone have the variance worked by hand, with and without batches") {
  const double batchSigma = GENERATE(0.0, 0.03);
  const AgeingGuess guess = sealsWith([&](AgeingGuess& seals) {
    seals.knownPath = seals.lognormal = true;
    seals.errorSigma = 0.1;
    seals.batchSigma = batchSigma;
  });
  const double life = 3 * slowerAt(60);
  const Design design{.kind = DesignKind::chambers, .levels = {Level{}, cellOf(guess, 60, life)}};
  const Plan plan = ReadingsPlanner(guess, design, {40}).plan();
  CHECK(guess.logLife() == near(std::log(life), 1e-12));
  CHECK(plan.levels[0].units == 20);
  // The best split is found to half a double's digits, and the variance is flat there.
  CHECK(plan.variance == within(2 * (0.01 / 20 + batchSigma * batchSigma) / std::pow(std::log(2), 2), 1e-9));
  CHECK(plan.precisionFactor == within(std::exp(1.959964 * std::sqrt(plan.variance)), 1e-7));
}

TEST_CASE("the variance of readings is that of nonlinear least squares on the path written out") {
  const auto* const name = GENERATE("linear", "exponential", "inverse-linear");
  const AgeingGuess guess = sealsWith([&](AgeingGuess& seals) { seals.path = &pathNamed(name); });
  // The parameters are the log of median life in use, the activation energy over 0.8, initial, n and m. The order is
  // moved off 1, where this formula is 0/0.
  const Vector<5> truth(std::log(3 * slowerAt(60)), 1, 300, 1, guess.path->order + 1e-6);
  const auto mean = [](const Vector<5>& at, const Level& cell) {
    const double life = std::exp(at[0]) * std::pow(slowerAt(cell.stress[0]) / slowerAt(60), at[1]);
    return at[2] * std::pow(1 + (std::pow(2, at[4] - 1) - 1) * std::pow(cell.duration / life, at[3]), 1 / (1 - at[4]));
  };
  std::vector<Level> cells{cellOf(guess, 60, 0, 0.1)};
  for (const double stress : {100, 115, 130}) {
    for (const double lives : {0.3, 0.8, 1.5})
      cells.push_back(cellOf(guess, stress, 3 * lives * slowerAt(stress), 0.1));
  }
  Matrix<5> information = Matrix<5>::Zero();
  for (const Level& cell : cells) {
    Vector<5> slopes;
    for (int i = 0; i < 5; ++i)
      slopes[i] =
          (mean(truth + 1e-4 * Vector<5>::Unit(i), cell) - mean(truth - 1e-4 * Vector<5>::Unit(i), cell)) / 2e-4;
    information += cell.share * slopes * slopes.transpose() / (15 * 15);
  }
  // So close to an order of 1 the formula keeps ten digits, and its differences six.
  CHECK(guess.variance(cells).scaled() == within(information.inverse()(0, 0), 1e-4));
}

TEST_CASE("by the guessed quantile of life, that share of drawn units reads below the threshold") {
  const bool lognormal = GENERATE(false, true);
  // The rate is absent, the lesser source of scatter, and the greater.
  const double unitSigma = GENERATE(0.0, 0.1, 0.5);
  const AgeingGuess guess = sealsWith([&](AgeingGuess& seals) {
    seals.quantile = 0.1;
    seals.lognormal = lognormal;
    seals.errorSigma = lognormal ? 0.15 : 20;
    seals.unitSigma = unitSigma;
  });
  const int units = 40000;
  RandomStream random(31, 0);
  double failed = 0;
  for (int unit = 0; unit < units; ++unit) {
    const double mean =
        300 * std::pow(0.5, std::exp(guess.logLife() + unitSigma * normal(random)) / (3 * slowerAt(60)));
    const double noise = guess.errorSigma * normal(random);
    failed += (lognormal ? mean * std::exp(noise) : mean + noise) < 150 ? 1 : 0;
  }
  CHECK(failed / units == aboutShare(0.1, units));
}

TEST_CASE("the best split over a fine grid of cells comes close to the optimal schedule, and does not beat it") {
  const bool known = GENERATE(false, true);
  const AgeingGuess guess = sealsWith([&](AgeingGuess& seals) { seals.knownPath = known; });
  Design grid{.kind = DesignKind::chambers, .levels = {Level{}}};
  for (const double stress : evenlySpaced(60, 130, 36)) {
    for (const double time : logSpaced(0.375, 24, 13)) grid.levels.push_back(cellOf(guess, stress, time));
  }
  // With so many units, the single ones that are added for the analysis's sake cost nothing.
  const double ratio =
      ReadingsPlanner(guess, grid, {1e5}).plan().variance / ReadingsPlanner(guess, {}, {1e5}).plan().variance;
  // Merging neighbouring cells costs the optimum a little, and steps of 2 °C and of 41% in time cost the grid more.
  CHECK(ratio > 0.999);
  CHECK(ratio < 1.05);
}

TEST_CASE("every schedule uses all of its units, and a precision gets the fewest that reach it") {
  const DesignKind kind = GENERATE(DesignKind::optimal, DesignKind::workable);
  const int variant = GENERATE(0, 1, 2);
  const AgeingGuess guess = sealsWith([&](AgeingGuess& seals) {
    if (variant == 1) seals.batchSigma = 2;
    if (variant == 2) seals.readings = {0, 2, 6, 12, 24};
  });
  ReadingsPlanner planner(guess, {kind}, {0, 1.5});
  const Plan plan = planner.plan();
  double used = 0;
  for (const Level& cell : plan.levels) used += cell.units;
  CHECK(used == plan.units);
  CHECK(plan.precisionFactor <= 1.5);
  const std::vector<Rival> both = rivalSchedules(planner, plan);
  CHECK(both.back().plan.variance <= both.front().plan.variance);
  CHECK(expectedPaths(guess, plan).back().points.front().value == 300);
  planner.aim.units = plan.units - 1;
  CHECK(planner.plan().precisionFactor > 1.5);
}

// However many ovens there are, one time cannot show how the loss grows with time.
TEST_CASE("units read only at the start and at one other time cannot find an unknown path") {
  for (const double time : evenlySpaced(1, 20, 20)) {
    const AgeingGuess guess = sealsWith([&](AgeingGuess& seals) { seals.readings = {0, time}; });
    Design design{DesignKind::given};
    for (const double stress : evenlySpaced(90, 130, 5)) design.levels.push_back(cellOf(guess, stress, time, 0.2));
    INFO("time " << time);
    CHECK(refusalOf([&] { return ReadingsPlanner(guess, design, {40}).plan(); }) == "not-estimable");
  }
}

TEST_CASE("simulated readings vary as the plan promises") {
  const int runs = 200;
  const bool known = GENERATE(false, true);
  const ReadingsPlanner planner(sealsWith([&](AgeingGuess& seals) { seals.knownPath = known; }), {DesignKind::workable},
                                {90});
  const Tally tally = ReadingsSimulation(planner, planner.plan(), 5).tally(0, runs);
  CHECK(tally.estimates() == runs);
  // These are four standard errors of a variance and of a mean.
  CHECK(tally.variance() == near(1, 4 * std::sqrt(2.0 / runs)));
  CHECK(tally.mean() == near(0, 4 / std::sqrt(runs)));
  CHECK(tally.coverage() == aboutShare(0.95, runs));
}

TEST_CASE("the last run alone is refused if all the runs would take too long") {
  const ReadingsPlanner planner(plainSeals(), {DesignKind::workable}, {90});
  ReadingsSimulation simulation(planner, planner.plan(), 5);
  CHECK(simulation.tally(99, 100).runs() == 1);
  CHECK_THROWS_AS(simulation.tally(9'999'999, 10'000'000), TooMuchWork);
}

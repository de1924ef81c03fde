#include <Eigen/Cholesky>
#include <numeric>

#include "numerics/quadrature.h"
#include "planning/allocation/allocator.h"
#include "planning/lives/alternatives/sensitivity.h"
#include "planning/lives/alternatives/trade_offs.h"
#include "planning/lives/designs/two_levels.h"
#include "planning/lives/life_simulation.h"
#include "planning/lives/life_warnings.h"
#include "support.h"

using namespace hasten;

namespace {

LifePlanner planFor(const char* distribution, double pUse, double pHigh, double quantile = 0.1, double units = 300) {
  LifePlanner planner;
  LifeGuess& guess = planner.guess;
  guess.distribution = &distributionNamed(distribution);
  guess.ranges = {{{relations().data(), "C", 50}, 120}};
  guess.duration = 183;
  guess.quantile = quantile;
  guess.sigma = guess.distribution->freeSigma() ? 0.6 : 1;
  guess.believe({pUse, pHigh});
  planner.aim.units = units;
  return planner;
}

double varianceOfPair(const LifeGuess& guess, double xi, double share) {
  std::array<Level, 2> levels{guess.levelAt(xi), guess.levelAt(1)};
  levels[0].share = share;
  levels[1].share = 1 - share;
  return guess.variance(levels).scaled();
}

void checkInformation(const Information& found, double a, double b, double c, double tolerance) {
  CHECK(found.location == within(a, tolerance));
  CHECK(found.location * found.centre == within(b, tolerance).margin(tolerance * a));
  CHECK(found.scale + found.location * found.centre * found.centre == within(c, tolerance));
}

}  // namespace

TEST_CASE("information matches the textbook forms for chances of failure from 1e-12 to 1 - 1e-9") {
  for (const double p : {1e-12, 1e-7, 1e-3, 0.1, 0.5, 0.9, 0.999, 1 - 1e-9}) {
    INFO("p " << p);
    // The table is built to about 1e-11; the closed forms lose a digit or two more to cancellation.
    const Law& normal = distributionNamed("lognormal").law;
    const double z = normal.quantile(p);
    const double f = normal.density(z);
    const double h = f / (1 - p);
    checkInformation(watchedInformation(normal, z), p - f * (z - h), -f * (1 + z * (z - h)),
                     2 * p - z * f * (1 + z * z - z * h), 1e-9);

    const Law& extreme = distributionNamed("weibull").law;
    const double zeta = extreme.quantile(p);
    const auto moment = [&](int power) {
      return integrate([&](double at) { return std::pow(1 + at, power) * extreme.density(at); }, zeta - 50, zeta,
                       1e-14 * p);
    };
    checkInformation(watchedInformation(extreme, zeta), p, moment(1), moment(2), 1e-9);

    const Law& logistic = distributionNamed("loglogistic").law;
    CHECK(watchedInformation(logistic, logistic.quantile(p)).location ==
          within(-std::expm1(3 * std::log1p(-p)) / 3, 1e-9));
  }
}

TEST_CASE("inspections tell less than watching, and approach it") {
  for (const Distribution& distribution : distributions()) {
    const Information watched = watchedInformation(distribution.law, 0.5);
    const Information few = inspectedInformation(distribution.law, 0.5, 0.5, 3);
    const Information many = inspectedInformation(distribution.law, 0.5, 0.5, 2000);
    CHECK(few.location < watched.location);
    CHECK(few.scale < watched.scale);
    CHECK(many.location == within(watched.location, 1e-4));
    CHECK(many.scale == within(watched.scale, 1e-4));
  }
}

TEST_CASE("the variance equals the direct inverse of the information matrix") {
  const LifeGuess guess = planFor("weibull", 0.01, 0.9).guess;
  std::vector<Level> levels{guess.levelAt(0.3), guess.levelAt(0.7), guess.levelAt(1)};
  Matrix<3> information = Matrix<3>::Zero();
  for (Level& level : levels) {
    level.share = (1.3 - level.xi[0]) / 1.9;
    const Information one = guess.unitInformation(level);
    const Vector<3> row(1, level.xi[0], one.centre);
    information += level.share * one.location * row * row.transpose();
    information(2, 2) += level.share * one.scale;
  }
  const Vector<3> a(1, 0, guess.law().quantile(0.1));
  CHECK(guess.variance(levels).scaled() == within(a.dot(information.llt().solve(a)), 1e-11));
}

TEST_CASE("no plan on a grid beats the optimum, over the whole range of guesses") {
  int boundary = 0;
  for (int trial = 0; trial < 300; ++trial) {
    RandomStream random(5, trial);
    const double logOdds = uniform(random, -27.6, trial % 3 == 0 ? -20 : 2);
    const auto chance = [](double odds) { return 1 / (1 + std::exp(-odds)); };
    const LifePlanner planner = planFor(distributions()[trial % 4].name.data(), chance(logOdds),
                                        chance(uniform(random, logOdds + 0.5, 20.7)), chance(uniform(random, -7, 1)));
    const Optimum best = optimise(planner.guess, {}).value();
    boundary += best.levels[1].share == 0 ? 1 : 0;
    double least = infinity;
    for (const double xi : evenlySpaced(0, 0.99, 100)) {
      for (const double share : {0.02, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 1.0})
        least = std::min(least, varianceOfPair(planner.guess, xi, share));
    }
    INFO("trial " << trial);
    REQUIRE(least < infinity);
    REQUIRE(best.scaledVariance <= least * (1 + 1e-12));
  }
  CHECK(boundary > 0);
}

TEST_CASE("the closed-form share is the one that a search finds") {
  for (int trial = 0; trial < 400; ++trial) {
    RandomStream random(6, trial);
    const LifeGuess guess =
        planFor(distributions()[trial % 4].name.data(), std::exp(uniform(random, -25, -1)), uniform(random, 0.4, 1))
            .guess;
    const double xi = trial % 5 == 0 ? 0 : random.uniform();
    const Bounds range = trial % 3 == 0 ? Bounds{0.6, 0.7} : Bounds{0, 1};
    const Sample best =
        bestLowShare({xi, guess.unitInformation(guess.levelAt(xi)), guess.unitInformation(guess.levelAt(1)), guess.z(),
                      guess.distribution->freeSigma()},
                     range);
    const double share = best.at;
    REQUIRE(best.value == within(varianceOfPair(guess, xi, share), 1e-12));
    const Peak searched =
        findPeak([&](double other) { return 1 / varianceOfPair(guess, xi, other); }, range.lower, range.upper);
    REQUIRE(1 / varianceOfPair(guess, xi, share) >= searched.value * (1 - 1e-12));
  }
}

TEST_CASE("the certificate stays at or below 1 for an optimum, and passes it for another plan") {
  const auto peak = [](const LifePlanner& planner) {
    const std::vector<double> worth = certificate(planner.guess, planner.plan(), evenlySpaced(0, 1, 201));
    return *std::max_element(worth.begin(), worth.end());
  };
  LifePlanner planner = planFor("weibull", 0.001, 0.9);
  CHECK(peak(planner) == near(1, 1e-6));
  CHECK(peak(planFor("exponential", 0.7, 0.99)) == near(1, 1e-6));
  planner.design = {DesignKind::compromise, 0.3};
  CHECK(peak(planner) > 1.05);
}

TEST_CASE("given a grid that includes the optimum's levels, the allocator finds the optimum") {
  for (int trial = 0; trial < 24; ++trial) {
    RandomStream random(12, trial);
    const LifeGuess guess = planFor(distributions()[trial % 4].name.data(), std::exp(uniform(random, -14, -0.5)),
                                    uniform(random, 0.7, 0.97))
                                .guess;
    const Optimum best = optimise(guess, {}).value();
    std::vector<Level> levels = best.levels;
    for (const double xi : evenlySpaced(0.01, 0.99, 30)) levels.push_back(guess.levelAt(xi));
    INFO("trial " << trial);
    // The barrier stops at 1e-11 for each of 64 limits, and the optimum found its level to half a double's digits.
    CHECK(allocate(guess.candidates(levels), guess.target()).value().scaledVariance ==
          within(best.scaledVariance, 2e-9));
  }
}

TEST_CASE("under limits, no unit can be moved to a candidate where it is worth more") {
  for (int trial = 0; trial < 60; ++trial) {
    RandomStream random(13, trial);
    const LifeGuess guess = planFor("weibull", 0.001, 0.9).guess;
    std::vector<Candidate> candidates(4 + trial % 20);
    for (Candidate& candidate : candidates) {
      const std::array xi{uniform(random, 0.2, 1), uniform(random, 0.2, 1)};
      candidate = {matrixOf(guess.unitInformation(guess.levelAt((xi[0] + xi[1]) / 2)), xi, true),
                   random.uniform() < 0.3 ? 0.03 : 0, 0.3};
    }
    const Gradient target = lifeGradient(std::array{0.0, 0.0}, guess.z(), true);
    const std::vector<double> shares = allocate(candidates, target).value().shares;
    const PlanVariance variance(candidates, shares, target);
    double bestWithRoom = 0;
    double worstToSpare = infinity;
    for (std::size_t i = 0; i < shares.size(); ++i) {
      REQUIRE(shares[i] == std::clamp(shares[i], candidates[i].least, candidates[i].most));
      const double worth = variance.worth(candidates[i].information);
      REQUIRE(std::isfinite(worth));
      if (shares[i] < candidates[i].most) bestWithRoom = std::max(bestWithRoom, worth);
      if (shares[i] > candidates[i].least) worstToSpare = std::min(worstToSpare, worth);
    }
    INFO("trial " << trial);
    CHECK(std::accumulate(shares.begin(), shares.end(), 0.0) == near(1, 1e-11));
    // A variance within 1e-10 of its least leaves its slopes within a few times the root of that.
    CHECK(bestWithRoom < worstToSpare + 1e-4);
  }
}

TEST_CASE("limits that leave no shares, and stresses that move together, are told apart") {
  const Information unit = watchedInformation(distributionNamed("weibull").law, 0);
  std::vector<Candidate> candidates;
  for (const double xi : {0.3, 0.6, 0.9})
    candidates.push_back({matrixOf(unit, std::array{xi, 0.1 + xi / 3}, true), 0, 0.3});
  const Gradient target = lifeGradient(std::array{0.0, 0.0}, -2, true);
  CHECK_FALSE(allocate(candidates, target));
  candidates[0].most = 1;
  CHECK(allocate(candidates, target).value().scaledVariance == infinity);
  CHECK(std::isfinite(allocate(candidates, lifeGradient(std::array{0.0, 0.1}, -2, true)).value().scaledVariance));
}

TEST_CASE("when enough units fail in use, all of them go there") {
  const Plan plan = planFor("exponential", 0.7, 0.99).plan();
  CHECK(plan.levels[0].xi[0] == 0);
  CHECK(plan.levels[0].units == 300);
  CHECK(plan.scaledVariance == within(1 / 0.7, 1e-10));
}

TEST_CASE("whole units are the best split of every small total") {
  for (int units = 2; units <= 40; ++units) {
    const LifePlanner planner = planFor("lognormal", 1e-4, 0.5, 0.1, units);
    const Plan plan = planner.plan();
    REQUIRE(plan.levels[0].units + plan.levels[1].units == units);
    const double chosen = varianceOfPair(planner.guess, plan.levels[0].xi[0], plan.levels[0].units / units);
    for (int low = 1; low < units; ++low)
      REQUIRE(chosen <= varianceOfPair(planner.guess, plan.levels[0].xi[0], static_cast<double>(low) / units));
  }
}

TEST_CASE("every kind of design keeps the least failures, with the fewest units that reach a precision") {
  for (const Design& design : {Design{}, Design{DesignKind::compromise, 0.2},
                               Design{DesignKind::ratio, 0, {0.5, 0.3, 0.2}}, Design{DesignKind::equalFailures}}) {
    LifePlanner planner = planFor("weibull", 0.001, 0.9, 0.1, 0);
    planner.design = design;
    planner.aim.precision = 4;
    planner.design.minFailures = 20;
    const Plan plan = planner.plan();
    CHECK(plan.precisionFactor <= 4);
    for (const Level& level : plan.levels) CHECK(plan.units * level.share * planner.guess.pFail(level) >= 20 - 1e-6);
    const std::optional<Optimum> fewer = planner.optimum(plan.units - 1);
    CHECK((!fewer || planner.precisionFactor(*fewer, plan.units - 1) > 4));
  }
}

TEST_CASE("the robust plan's worst ratio holds between its grid points, and beats the local plan's") {
  LifePlanner planner = planFor("weibull", 0.001, 0.9);
  const Plan local = planner.plan();
  planner.design = {DesignKind::robust, 0, {}, {1e-4, 0.02}, {0.4, 0.99}};
  const Plan robust = planner.plan();
  double worst = 0;
  double worstLocal = 0;
  for (const double pUse : logSpaced(1e-4, 0.02, 12)) {
    for (const double pHigh : evenlySpaced(0.4, 0.99, 12)) {
      const LifeGuess truth = planner.guess.withTruth(pUse, pHigh);
      worst = std::max(worst, regret(planner, robust, truth).varianceRatio);
      worstLocal = std::max(worstLocal, regret(planner, local, truth).varianceRatio);
    }
  }
  CHECK(worst == within(robust.worstRatio, 1e-3));
  CHECK(worst < worstLocal);
}

TEST_CASE("with two levels, a wrong exponent's bias is the line through the two shifts") {
  LifePlanner planner = planFor("lognormal", 1e-4, 0.5);
  planner.guess.degradation = ThresholdModel{2, 50, 0};
  planner.guess.lowThreshold = 25;
  const Plan plan = planner.plan();
  const double error = std::log(0.5) * (1 / 1.8 - 1 / 2.0);
  CHECK(exponentBias(planner.guess, plan.levels, 0.9) == within(error / (1 - plan.levels[0].xi[0]), 1e-10));
  const Tightening bought = tighten(planner, plan, 25).value();
  planner.guess.duration = bought.duration;
  CHECK(planner.plan().scaledVariance * bought.varianceRatio == within(plan.scaledVariance, 1e-3));
}

TEST_CASE("large simulated tests vary as theory says, for every law, with thresholds and inspections") {
  const int runs = 2000;
  for (int variant = 0; variant < 8; ++variant) {
    LifePlanner planner = planFor(distributions()[variant % 4].name.data(), 0.01, 0.8, 0.1, 1500);
    if (variant >= 4) {
      planner.guess.reads.count = 4;
      planner.guess.degradation = ThresholdModel{1, 50, 0};
      planner.guess.lowThreshold = 40;
      planner.design = {DesignKind::compromise, 0.2};
    }
    const Tally tally = LifeSimulation(planner, planner.plan(), 7).tally(0, runs);
    INFO("variant " << variant);
    // Four standard errors of a variance and of a mean, with a little more on the mean for the estimator's own bias.
    CHECK(tally.variance() == near(1, 4 * std::sqrt(2.0 / runs)));
    CHECK(tally.mean() == near(0, 4 / std::sqrt(runs) + 0.05));
    CHECK(tally.coverage() == aboutShare(0.95, runs));
  }
}

TEST_CASE("tests give no estimate as often as their low level sees no failure") {
  const LifePlanner planner = planFor("weibull", 0.001, 0.9, 0.1, 16);
  const Plan plan = planner.plan();
  const Tally tally = LifeSimulation(planner, plan, 8).tally(0, 10000);
  const double silent = std::pow(1 - planner.guess.pFail(plan.levels[0]), plan.levels[0].units);
  CHECK(1 - tally.estimates() / tally.runs() == aboutShare(silent, 10000));
}

TEST_CASE("a seed gives the same tally however the runs are split") {
  const LifePlanner planner = planFor("weibull", 0.001, 0.9);
  LifeSimulation simulation(planner, planner.plan(), 9);
  Tally parts = simulation.tally(137, 500);
  REQUIRE(parts.merge(simulation.tally(0, 137).numbers()));
  CHECK(parts.numbers() == simulation.tally(0, 500).numbers());
  CHECK(parts.numbers() != LifeSimulation(planner, planner.plan(), 10).tally(0, 500).numbers());
}

TEST_CASE("the information from many inspections is the plain sum over their cells") {
  const auto* const name = GENERATE("weibull", "lognormal", "loglogistic");
  const Law& law = distributionNamed(name).law;
  for (const double sigma : {0.05, 0.6, 3.0}) {
    for (const double p : {1e-4, 0.3, 0.999}) {
      for (const int looks : {40, 700, 10000}) {
        const double zeta = law.quantile(p);
        std::array<double, 3> sums{};
        const auto zOf = [&](int look) { return zeta + std::log(static_cast<double>(look) / looks) / sigma; };
        for (int look = 1; look <= looks + 1; ++look) {
          const double from = look == 1 ? 0 : zOf(look - 1);
          const double to = zOf(look);
          const double atFrom = look == 1 ? 0 : law.density(from);
          const double atTo = look > looks ? 0 : law.density(to);
          const double chance = look > looks ? 1 - p : law.cdf(to) - (look == 1 ? 0 : law.cdf(from));
          if (chance < 1e-100) continue;
          sums[0] += std::pow(atTo - atFrom, 2) / chance;
          sums[1] += (atTo - atFrom) * (to * atTo - from * atFrom) / chance;
          sums[2] += std::pow(to * atTo - from * atFrom, 2) / chance;
        }
        INFO(name << " " << sigma << " " << p << " " << looks);
        // Gauss's rule errs by the sixth power of a run's width times the log density's slope, here at most 0.2 × 4.
        checkInformation(inspectedInformation(law, zeta, sigma, looks), sums[0], sums[1], sums[2], 1e-6);
      }
    }
  }
}

TEST_CASE("a dependable design gives an estimate more often than the optimum, if the guess is in doubt") {
  LifePlanner planner = planFor("weibull", 0.001, 0.9, 0.1, 24);
  planner.guess.reads = {4, true};
  planner.guess.doubt = {2, {0.1}};
  const Plan optimum = planner.plan();
  planner.design.kind = DesignKind::dependable;
  const Plan dependable = planner.plan();
  REQUIRE(dependable.levels.size() == 3);
  const auto failing = [&](const Plan& plan) {
    return planner.simulation(plan, 2)->deliver({2000, 2000, 0}).noEstimateShare();
  };
  CHECK(failing(dependable) < failing(optimum));
}

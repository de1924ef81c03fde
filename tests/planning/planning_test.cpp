#include <Eigen/Cholesky>
#include <numeric>

#include "numerics/quadrature.h"
#include "planning/allocation/allocator.h"
#include "planning/sensitivity.h"
#include "planning/simulate.h"
#include "planning/trade_offs.h"
#include "planning/two_levels.h"
#include "support.h"

using namespace hasten;

namespace {

PlanOptions planFor(const char* distribution, double pUse, double pHigh, double quantile = 0.1, double units = 300) {
  PlanOptions options;
  Scenario& scenario = options.scenario;
  scenario.distribution = &distributionNamed(distribution);
  scenario.stress = {relations().data(), "C", 50};
  scenario.high = 120;
  scenario.duration = 183;
  scenario.quantile = quantile;
  scenario.sigma = scenario.distribution->freeSigma() ? 0.6 : 1;
  scenario.believe({pUse, pHigh, {}, {}});
  options.units = units;
  return options;
}

double varianceOfPair(const Scenario& scenario, double xi, double share) {
  std::array<Level, 2> levels{scenario.levelAt(xi), scenario.levelAt(1)};
  levels[0].share = share;
  levels[1].share = 1 - share;
  return scenario.variance(levels).scaled();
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
  const Scenario scenario = planFor("weibull", 0.01, 0.9).scenario;
  std::vector<Level> levels{scenario.levelAt(0.3), scenario.levelAt(0.7), scenario.levelAt(1)};
  Matrix<3> information = Matrix<3>::Zero();
  for (Level& level : levels) {
    level.share = (1.3 - level.xi) / 1.9;
    const Information one = scenario.information(level);
    const Vector<3> row(1, level.xi, one.centre);
    information += level.share * one.location * row * row.transpose();
    information(2, 2) += level.share * one.scale;
  }
  const Vector<3> a(1, 0, scenario.law().quantile(0.1));
  CHECK(scenario.variance(levels).scaled() == within(a.dot(information.llt().solve(a)), 1e-11));
}

TEST_CASE("no plan on a grid beats the optimum, over the whole range of guesses") {
  int boundary = 0;
  for (int trial = 0; trial < 300; ++trial) {
    RandomStream random(5, trial);
    const double logOdds = uniform(random, -27.6, trial % 3 == 0 ? -20 : 2);
    const auto chance = [](double odds) { return 1 / (1 + std::exp(-odds)); };
    const PlanOptions options = planFor(distributions()[trial % 4].name.data(), chance(logOdds),
                                        chance(uniform(random, logOdds + 0.5, 20.7)), chance(uniform(random, -7, 1)));
    const Optimum best = optimise(options.scenario, {}).value();
    boundary += best.levels[1].share == 0 ? 1 : 0;
    double least = infinity;
    for (const double xi : evenlySpaced(0, 0.99, 100)) {
      for (const double share : {0.02, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 1.0})
        least = std::min(least, varianceOfPair(options.scenario, xi, share));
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
    const Scenario scenario =
        planFor(distributions()[trial % 4].name.data(), std::exp(uniform(random, -25, -1)), uniform(random, 0.4, 1))
            .scenario;
    const double xi = trial % 5 == 0 ? 0 : random.uniform();
    const Bounds range = trial % 3 == 0 ? Bounds{0.6, 0.7} : Bounds{0, 1};
    const Sample best =
        bestLowShare({xi, scenario.information(scenario.levelAt(xi)), scenario.information(scenario.levelAt(1)),
                      scenario.z(), scenario.distribution->freeSigma()},
                     range);
    const double share = best.at;
    REQUIRE(best.value == within(varianceOfPair(scenario, xi, share), 1e-12));
    const Peak searched =
        findPeak([&](double other) { return 1 / varianceOfPair(scenario, xi, other); }, range.lower, range.upper);
    REQUIRE(1 / varianceOfPair(scenario, xi, share) >= searched.value * (1 - 1e-12));
  }
}

TEST_CASE("the certificate stays at or below 1 for an optimum, and passes it for another plan") {
  const auto peak = [](const PlanOptions& options) {
    const std::vector<double> worth = certificate(options.scenario, makePlan(options), evenlySpaced(0, 1, 201));
    return *std::max_element(worth.begin(), worth.end());
  };
  PlanOptions options = planFor("weibull", 0.001, 0.9);
  CHECK(peak(options) == near(1, 1e-6));
  CHECK(peak(planFor("exponential", 0.7, 0.99)) == near(1, 1e-6));
  options.design = {DesignKind::compromise, 0.3};
  CHECK(peak(options) > 1.05);
}

TEST_CASE("given a grid that includes the optimum's levels, the allocator finds the optimum") {
  for (int trial = 0; trial < 24; ++trial) {
    RandomStream random(12, trial);
    const Scenario scenario = planFor(distributions()[trial % 4].name.data(), std::exp(uniform(random, -14, -0.5)),
                                      uniform(random, 0.7, 0.97))
                                  .scenario;
    const Optimum best = optimise(scenario, {}).value();
    std::vector<Level> levels = best.levels;
    for (const double xi : evenlySpaced(0.01, 0.99, 30)) levels.push_back(scenario.levelAt(xi));
    INFO("trial " << trial);
    // The barrier stops at 1e-11 for each of 64 limits, and the optimum found its level to half a double's digits.
    CHECK(allocate(scenario.candidates(levels), scenario.target()).value().scaledVariance ==
          within(best.scaledVariance, 2e-9));
  }
}

TEST_CASE("under limits, no unit can be moved to a candidate where it is worth more") {
  for (int trial = 0; trial < 60; ++trial) {
    RandomStream random(13, trial);
    const Scenario scenario = planFor("weibull", 0.001, 0.9).scenario;
    std::vector<Candidate> candidates(4 + trial % 20);
    for (Candidate& candidate : candidates) {
      const std::array xi{uniform(random, 0.2, 1), uniform(random, 0.2, 1)};
      candidate = {matrixOf(scenario.information(scenario.levelAt((xi[0] + xi[1]) / 2)), xi, true),
                   random.uniform() < 0.3 ? 0.03 : 0, 0.3};
    }
    const Gradient target = lifeGradient(std::array{0.0, 0.0}, scenario.z(), true);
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
  const Plan plan = makePlan(planFor("exponential", 0.7, 0.99));
  CHECK(plan.levels[0].xi == 0);
  CHECK(plan.levels[0].units == 300);
  CHECK(plan.scaledVariance == within(1 / 0.7, 1e-10));
}

TEST_CASE("whole units are the best split of every small total") {
  for (int units = 2; units <= 40; ++units) {
    const PlanOptions options = planFor("lognormal", 1e-4, 0.5, 0.1, units);
    const Plan plan = makePlan(options);
    REQUIRE(plan.levels[0].units + plan.levels[1].units == units);
    const double chosen = varianceOfPair(options.scenario, plan.levels[0].xi, plan.levels[0].units / units);
    for (int low = 1; low < units; ++low)
      REQUIRE(chosen <= varianceOfPair(options.scenario, plan.levels[0].xi, static_cast<double>(low) / units));
  }
}

TEST_CASE("every kind of design keeps the least failures, with the fewest units that reach a precision") {
  for (const Design& design : {Design{}, Design{DesignKind::compromise, 0.2},
                               Design{DesignKind::ratio, 0, {0.5, 0.3, 0.2}}, Design{DesignKind::equalFailures}}) {
    PlanOptions options = planFor("weibull", 0.001, 0.9, 0.1, 0);
    options.design = design;
    options.precision = 4;
    options.minFailures = 20;
    const Plan plan = makePlan(options);
    CHECK(plan.precisionFactor <= 4);
    for (const Level& level : plan.levels) CHECK(plan.units * level.share * options.scenario.pFail(level) >= 20 - 1e-6);
    const std::optional<Optimum> fewer = optimise(options.scenario, design, 20 / (plan.units - 1));
    CHECK((!fewer || precisionFactor(options, fewer->scaledVariance, plan.units - 1) > 4));
  }
}

TEST_CASE("the robust plan's worst ratio holds between its grid points, and beats the local plan's") {
  PlanOptions options = planFor("weibull", 0.001, 0.9);
  const Plan local = makePlan(options);
  options.design = {DesignKind::robust, 0, {}, {1e-4, 0.02}, {0.4, 0.99}};
  const Plan robust = makePlan(options);
  double worst = 0;
  double worstLocal = 0;
  for (const double pUse : logSpaced(1e-4, 0.02, 12)) {
    for (const double pHigh : evenlySpaced(0.4, 0.99, 12)) {
      const Scenario truth = options.scenario.withTruth(pUse, pHigh);
      worst = std::max(worst, regret(options, robust, truth).varianceRatio);
      worstLocal = std::max(worstLocal, regret(options, local, truth).varianceRatio);
    }
  }
  CHECK(worst == within(robust.worstRatio, 1e-3));
  CHECK(worst < worstLocal);
}

TEST_CASE("with two levels, a wrong exponent's bias is the line through the two shifts") {
  PlanOptions options = planFor("lognormal", 1e-4, 0.5);
  options.scenario.degradation = ThresholdModel{2, 50, 0};
  options.scenario.lowThreshold = 25;
  const Plan plan = makePlan(options);
  const double error = std::log(0.5) * (1 / 1.8 - 1 / 2.0);
  CHECK(exponentBias(options.scenario, plan.levels, 0.9) == within(error / (1 - plan.levels[0].xi), 1e-10));
  const Tightening bought = tighten(options, plan, 25).value();
  options.scenario.duration = bought.duration;
  CHECK(makePlan(options).scaledVariance * bought.varianceRatio == within(plan.scaledVariance, 1e-3));
}

TEST_CASE("large simulated tests vary as theory says, for every law, with thresholds and inspections") {
  const int runs = 2000;
  for (int variant = 0; variant < 8; ++variant) {
    PlanOptions options = planFor(distributions()[variant % 4].name.data(), 0.01, 0.8, 0.1, 1500);
    if (variant >= 4) {
      options.scenario.inspections = 4;
      options.scenario.degradation = ThresholdModel{1, 50, 0};
      options.scenario.lowThreshold = 40;
      options.design = {DesignKind::compromise, 0.2};
    }
    const Tally tally = Simulator(options, makePlan(options), 7).tally(0, runs);
    INFO("variant " << variant);
    // Four standard errors of a variance and of a mean, with a little more on the mean for the estimator's own bias.
    CHECK(tally.variance() == near(1, 4 * std::sqrt(2.0 / runs)));
    CHECK(tally.mean() == near(0, 4 / std::sqrt(runs) + 0.05));
    CHECK(tally.coverage() == aboutShare(0.95, runs));
  }
}

TEST_CASE("tests give no estimate as often as their low level sees no failure") {
  const PlanOptions options = planFor("weibull", 0.001, 0.9, 0.1, 16);
  const Plan plan = makePlan(options);
  const Tally tally = Simulator(options, plan, 8).tally(0, 10000);
  const double silent = std::pow(1 - options.scenario.pFail(plan.levels[0]), plan.levels[0].units);
  CHECK(1 - tally.estimates() / tally.runs() == aboutShare(silent, 10000));
}

TEST_CASE("a seed gives the same tally however the runs are split") {
  const PlanOptions options = planFor("weibull", 0.001, 0.9);
  Simulator simulator(options, makePlan(options), 9);
  Tally parts = simulator.tally(137, 363);
  REQUIRE(parts.merge(simulator.tally(0, 137).numbers()));
  CHECK(parts.numbers() == simulator.tally(0, 500).numbers());
  CHECK(parts.numbers() != Simulator(options, makePlan(options), 10).tally(0, 500).numbers());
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

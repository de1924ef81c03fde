#include "planning/lives/alternatives/chamber_changes.h"
#include "support.h"

using namespace hasten;

namespace {

// Exponential lives fall tenfold from a stress of 0 to one of 1, and tenfold again to 2, where their mean is 1.
LifePlanner inChambers(const std::vector<std::pair<double, double>>& stressAndDuration, double units) {
  LifePlanner planner;
  LifeGuess& guess = planner.guess;
  guess.distribution = &distributionNamed("exponential");
  const auto linear =
      std::find_if(relations().begin(), relations().end(), [](const Relation& each) { return each.name == "linear"; });
  guess.ranges = {{{&*linear, "", 0}, 2}};
  guess.duration = 1;
  guess.quantile = 0.1;
  guess.believe({.pUse = {}, .pHigh = {}, .slopes = PerStress{-std::log(10)}, .intercept = std::log(100)});
  planner.design.kind = DesignKind::chambers;
  for (const auto& chamber : stressAndDuration)
    planner.design.levels.push_back({{chamber.first}, guess.xiOf({chamber.first}), chamber.second});
  planner.aim.units = units;
  return planner;
}

// An exponential log mean has the variance 1/failures, so the line through the chambers is a weighted regression, and
// this is the textbook variance of its intercept.
double varianceOfIntercept(const std::vector<Level>& levels, const std::vector<double>& loads) {
  std::array<double, 3> moments{};
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const double stress = levels[i].stress[0];
    const double failures = loads[i] * -std::expm1(-levels[i].duration / std::pow(10, 2 - stress));
    for (int power = 0; power < 3; ++power) moments[power] += failures * std::pow(stress, power);
  }
  const double determinant = moments[0] * moments[2] - moments[1] * moments[1];
  return determinant > 1e-9 ? moments[2] / determinant : infinity;
}

}  // namespace

// Life in use is twice the log life at 1 less that at 2. If half fail in each, its variance is 8/n1 + 2/n2.
TEST_CASE("two chambers get the split worked by hand, and a full one is loaded to its limit") {
  LifePlanner planner = inChambers({{1, 10 * std::log(2)}, {2, std::log(2)}}, 90);
  const Plan free = planner.plan();
  CHECK(free.levels[0].units == 60);
  // The table of information is built to about 1e-11.
  CHECK(free.variance == within(8.0 / 60 + 2.0 / 30, 1e-9));

  planner.design.levels[0].capacity = 40;
  const Plan full = planner.plan();
  CHECK(full.levels[0].units == 40);
  CHECK(full.variance == within(8.0 / 40 + 2.0 / 50, 1e-9));

  // A variance of 0.22 takes 100 units in the second chamber. This asks for a little more than that allows.
  planner.aim = {0, std::exp(normalCritical(0.95) * std::sqrt(0.21999))};
  CHECK(planner.plan().units == 141);
  planner.design.levels[1].capacity = 100;
  CHECK(refusalOf([&] { return planner.plan(); }) == "infeasible");
}

TEST_CASE("no loading of three chambers beats the one chosen") {
  for (int trial = 0; trial < 30; ++trial) {
    RandomStream random(21, trial);
    LifePlanner planner =
        inChambers({{2, uniform(random, 0.3, 3)}, {0.8, uniform(random, 2, 20)}, {1.4, uniform(random, 1, 8)}}, 14);
    std::vector<Level>& levels = planner.design.levels;
    for (Level& level : levels) {
      level.least = std::floor(uniform(random, 0, 3));
      level.capacity = std::floor(uniform(random, 5, 11));
    }
    const auto varianceIfAllowed = [&](const std::vector<double>& loads) {
      for (std::size_t i = 0; i < 3; ++i) {
        if (loads[i] < levels[i].least || loads[i] > levels[i].capacity) return infinity;
      }
      return loads[0] + loads[1] + loads[2] == 14 ? varianceOfIntercept(levels, loads) : infinity;
    };
    double least = infinity;
    for (int a = 0; a <= 14; ++a) {
      for (int b = 0; a + b <= 14; ++b) least = std::min(least, varianceIfAllowed({1.0 * a, 1.0 * b, 14.0 - a - b}));
    }
    const Plan plan = planner.plan();
    INFO("trial " << trial);
    CHECK(varianceIfAllowed({plan.levels[0].units, plan.levels[1].units, plan.levels[2].units}) == least);
    // Unrounded shares can only do better, but for the barrier's error.
    CHECK(plan.variance <= least * (1 + 1e-9));
  }
}

TEST_CASE("a chamber is left empty if it cannot give the least failures") {
  // Of 40 units, at most 4 would fail in the first chamber, which is otherwise the best place for most of them.
  LifePlanner planner = inChambers({{0.3, 5}, {1.5, 3}, {2, 3}}, 40);
  CHECK(planner.plan().levels[0].units > 20);
  planner.design.minFailures = 5;
  const Plan plan = planner.plan();
  CHECK(plan.levels[0].units == 0);
  for (const int i : {1, 2}) CHECK(plan.levels[i].units * planner.guess.pFail(plan.levels[i]) >= 5);
  planner.design.minFailures = 20;
  CHECK(refusalOf([&] { return planner.plan(); }) == "infeasible");
}

TEST_CASE("each change advised for the chambers has the variance of its regression") {
  LifePlanner planner = inChambers({{1, 2}, {1.9, 1}, {2, 1}}, 90);
  planner.design.levels[0].capacity = 30;
  const Plan plan = planner.plan();
  const std::vector<ChamberChange> changes = helpfulChanges(planner, plan);
  REQUIRE(changes.size() == 3);
  for (const ChamberChange& change : changes) {
    CHECK(change.split.scaledVariance < plan.scaledVariance);
    CHECK(change.split.scaledVariance ==
          within(varianceOfIntercept(change.split.levels, sharesOf(change.split.levels)), 1e-9));
  }
}

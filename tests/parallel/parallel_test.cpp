#include <boost/multiprecision/cpp_bin_float.hpp>

#include "parallel/allocation.h"
#include "parallel/component_fit.h"
#include "support.h"

using namespace hasten;

TEST_CASE("the linearised information matches the paper's formula in 50 digits, from 1e-6 to 50") {
  using Wide = boost::multiprecision::cpp_bin_float_50;
  for (const double own : {1e-6, 1e-3, 0.049, 0.051, 1.0, 50.0}) {
    for (const double partner : {1e-6, 0.02, 3.0, 50.0}) {
      const Wide a = own;
      const Wide b = partner;
      const Wide alive = exp(-a);
      const Wide both = exp(-a - b);
      const Wide printed =
          (1 - alive) / (a * a) - (1 / (a * a) - alive / pow(1 - alive, 2)) *
                                      ((1 - both / alive) / b - b * (1 - both) / pow(a + b, 2) - a * both / (a + b));
      CHECK(linearisedInformation(own, partner) == within(static_cast<double>(printed * a * a), 1e-11));
    }
  }
}

TEST_CASE("the exact information has the right limits") {
  // A very short test sees only whether the component failed, which happens with chance rate × time.
  CHECK(exactInformation(1e-6, 1e-6) == within(1e-6, 2e-6));
  // A partner that fails at once leaves an ordinary censored life.
  CHECK(exactInformation(0.7, 1e8) == within(-std::expm1(-0.7), 1e-7));
  // An endless test with equal rates: 1/2 + 2 (zeta(3) - 1).
  CHECK(exactInformation(50, 50) == within(0.5 + 2 * 0.2020569031595943, 1e-12));
}

TEST_CASE("simulated estimates vary as the exact information says, and their bounds cover") {
  const int runs = 1500;
  const int systems = 300;
  const RatePair rates{1, 3};
  std::array<double, 2> squares{};
  double held = 0;
  for (int run = 0; run < runs; ++run) {
    RandomStream random(31, run);
    std::vector<SystemRecord> records(systems);
    for (SystemRecord& record : records) {
      const Lanes lives = Lanes{random.exponential(), random.exponential()} / Lanes{rates[0], rates[1]};
      const bool firstLast = lives[0] > lives[1];
      record = {std::max(lives[0], lives[1]), firstLast ? SystemState::failed1 : SystemState::failed2};
      if (record.time > 1)
        record = {1, std::min(lives[0], lives[1]) > 1 ? SystemState::runningBoth
                     : firstLast                      ? SystemState::running1
                                                      : SystemState::running2};
    }
    for (const int component : {0, 1}) {
      const Estimate rate = fitComponent(records, component, 0.95).rate;
      squares[component] += std::pow(std::log(rate.estimate / rates[component]), 2) / runs;
      held += covers(rate, rates[component]) ? 0.5 / runs : 0;
    }
  }
  // Four standard errors of a variance.
  CHECK(squares[0] * systems * exactInformation(1, 3) == near(1, 4 * std::sqrt(2.0 / runs)));
  CHECK(squares[1] * systems * exactInformation(3, 1) == near(1, 4 * std::sqrt(2.0 / runs)));
  CHECK(held == aboutShare(0.95, 2 * runs));
}

TEST_CASE("whole units are the best of every split in three") {
  const Split split = bestSplit({{{0.001, 0.002}, {0.02, 0.03}, {0.5, 0.04}}, 100});
  for (int units = 3; units < 60; ++units) {
    const std::vector<double> whole = split.wholeUnits(units);
    REQUIRE(whole[0] + whole[1] + whole[2] == units);
    double least = infinity;
    for (int i = 1; i < units; ++i) {
      for (int j = 1; i + j < units; ++j)
        least = std::min(least, split.criterion({1.0 * i, 1.0 * j, 1.0 * (units - i - j)}));
    }
    REQUIRE(split.criterion(whole) == least);
  }
}

TEST_CASE("a component that never failed, or was never seen working, has no rate") {
  const std::vector<SystemRecord> records{{5, SystemState::running1}, {5, SystemState::running1}};
  CHECK_THAT(fitComponent(records, 0, 0.95).problem, Catch::Contains("never failed"));
  CHECK_THAT(fitComponent(records, 1, 0.95).problem, Catch::Contains("always failed"));
}

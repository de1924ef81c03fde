#include "acceptance/pilot_fit.h"
#include "acceptance/staged_test.h"
#include "support.h"

using namespace hasten;

TEST_CASE("two stages of two units, worked by hand") {
  // The first stage passes with chance 0.9², and both with 0.9⁴.
  const LotOutcome strict = lotOutcome({10, 30}, {2, 0}, 0.1);
  CHECK(strict.acceptProbability == within(0.6561, 1e-13));
  CHECK(strict.expectedTime == within(10 + 20 * 0.81, 1e-13));
  const LotOutcome one = lotOutcome({10, 30}, {2, 1}, 0.1);
  CHECK(one.acceptProbability == within(0.6561 + 4 * 0.729 * 0.1, 1e-13));
  CHECK(one.expectedTime == within(10 + 20 * 0.99, 1e-13));
}

TEST_CASE("sizing finds the same plan as trying every one") {
  for (int trial = 0; trial < 60; ++trial) {
    RandomStream random(21, trial);
    const double good = uniform(random, 0.001, 0.2);
    const Risks risks{good, good + uniform(random, 0.08, 0.4), uniform(random, 0.01, 0.2), uniform(random, 0.01, 0.2)};
    const int stages = 1 + trial % 4;
    const auto exhaustive = [&]() -> std::pair<int, int> {
      for (int perStage = 1;; ++perStage) {
        for (int allowed = 0; binomialCdf(allowed, perStage * stages, risks.badChance) <= risks.consumer; ++allowed) {
          if (binomialCdf(allowed, perStage * stages, good) >= 1 - risks.producer) return {perStage, allowed};
        }
      }
    }();
    const Sampling sized = sizeSampling(risks, stages, 1e6).value();
    CHECK(sized.perStage == exhaustive.first);
    CHECK(sized.allowed == exhaustive.second);
  }
  CHECK_FALSE(sizeSampling({0.1, 0.1001, 0.05, 0.05}, 2, 1e6));
}

TEST_CASE("a lot is rejected as soon as it can be, and accepted only at the end") {
  const std::vector<double> limits{10, 20};
  CHECK(judge({}, limits, {2, 1}).verdict == Verdict::carryOn);
  CHECK(judge({{11, 10}}, limits, {2, 1}).verdict == Verdict::carryOn);
  CHECK(judge({{11, 10}, {21}}, limits, {2, 1}).verdict == Verdict::reject);
  CHECK(judge({{11, 10}, {20}}, limits, {2, 1}).verdict == Verdict::carryOn);
  CHECK(judge({{11, 10}, {20, 5}}, limits, {2, 1}).verdict == Verdict::accept);
  CHECK(judge({{1}, {1, 1}}, limits, {2, 1}).verdict == Verdict::carryOn);
}

TEST_CASE("each growth form is recovered from its own curve") {
  const std::vector<double> times{20, 50, 90, 140, 180};
  for (const Growth& truth : {Growth{GrowthForm::power, 0.7}, Growth{GrowthForm::powerExponential, 0.395, 0.0029},
                              Growth{GrowthForm::saturating, 1, 0, 70}}) {
    std::vector<double> scales(times.size());
    std::transform(times.begin(), times.end(), scales.begin(), [&](double time) { return 9 * truth.ratio(time, 180); });
    const GrowthFit fit = fitGrowth(truth.form, times, scales);
    // The searches find a peak to about 1e-7.
    CHECK(fit.growth.ratio(5, 180) == within(truth.ratio(5, 180), 1e-5));
    CHECK(fit.lastScale == within(9, 1e-6));
  }
  CHECK(refusalOf([] { fitGrowth(GrowthForm::saturating, {1, 2, 3}, {1, 2.1, 3.5}); }) == "not-estimable");
  CHECK(refusalOf([] { fitGrowth(GrowthForm::power, {1, 2, 3}, {3, 2, 1}); }) == "not-estimable");
}

TEST_CASE("exponential scales are the means at each time") {
  const PilotFit fit = fitPilot(distributionNamed("exponential"), GrowthForm::power, {1, 4, 1, 4}, {1, 5, 3, 11}, 0.95);
  CHECK(fit.scales[0].estimate == within(2, 1e-9));
  CHECK(fit.scales[1].estimate == within(8, 1e-9));
  CHECK(fit.growth.growth.exponent == within(1, 1e-6));
}

TEST_CASE("the test on the angle is the same wherever the cluster points") {
  // Angles of -1, 1 and 3, 5 tenths: a mean square of 16 between against 2 within.
  for (const double turn : {0.0, 2.95}) {
    std::vector<double> x;
    std::vector<double> y;
    for (const double angle : {-0.1, 0.1, 0.3, 0.5}) {
      x.push_back(std::cos(angle + turn));
      y.push_back(std::sin(angle + turn));
    }
    CHECK(testAngle({1, 1, 2, 2}, x, y).value().statistic == within(8, 1e-10));
  }
}

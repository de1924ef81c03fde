#include <map>

#include "model/inference/calibration.h"
#include "model/inference/level_fit.h"
#include "model/inference/profile.h"
#include "model/life/clock.h"
#include "model/life/plotting_points.h"
#include "model/likelihoods/constant_stress.h"
#include "model/stress.h"
#include "model/use_profile.h"
#include "numerics/least_squares.h"
#include "numerics/quadrature.h"
#include "numerics/work.h"
#include "support.h"

using namespace hasten;

namespace {

struct Lived {
  std::array<double, 5> x;
  double from;
  double to;
  double count;
};

Lived failed(double y, double x = 0) { return {{x}, y, y, 1}; }
Lived running(double y, double x = 0) { return {{x}, y, infinity, 1}; }
Lived failedIn(double from, double to, double x = 0) { return {{x}, from, to, 1}; }

LifeSample sampleOf(const std::vector<Lived>& lives, int terms) {
  std::map<std::array<double, 5>, std::uint32_t> cells;
  std::vector<double> x;
  std::vector<LifeRow> rows;
  for (const Lived& life : lives) {
    const auto cell = cells.try_emplace(life.x, cells.size());
    if (cell.second) x.insert(x.end(), life.x.begin(), life.x.begin() + terms);
    rows.push_back({cell.first->second, life.from, life.to, life.count});
  }
  return LifeSample(rows, x, terms);
}

LifeEstimate fitOf(const char* name, const LifeSample& sample) {
  return estimateLife(ConstantStress(distributionNamed(name), sample));
}

Obstacle obstacleOf(const std::vector<Lived>& lives, int terms, const char* name = "weibull") {
  return fitOf(name, sampleOf(lives, terms)).obstacle;
}

}  // namespace

TEST_CASE("each law's functions agree with one another, far into both tails") {
  for (const Distribution& distribution : distributions()) {
    const Law& law = distribution.law;
    INFO(distribution.name);
    for (const double p : {1e-200, 1e-12, 0.01, 0.5, 0.99, 1 - 1e-9}) {
      const double z = law.quantile(p);
      // exp turns the rounding of a log near -460 into 1e-13, and the normal quantile's own error is 900 times its ulp.
      CHECK(law.cdf(z) == within(p, 1e-11));
      CHECK(law.logSurvival(z).value == within(std::log1p(-p), 1e-11));
      for (const auto function : {law.logDensity, law.logSurvival, law.logCdf}) {
        // Central differences over 1e-5 are good to about 1e-7 here.
        const double h = 1e-5;
        CHECK((function(z + h).value - function(z - h).value) / (2 * h) ==
              within(function(z).first, 1e-6).margin(1e-9));
        CHECK((function(z + h).first - function(z - h).first) / (2 * h) ==
              within(function(z).second, 1e-6).margin(1e-8));
      }
      std::array<double, 1> hazard{-std::log1p(-p)};
      law.fromCumulativeHazards(hazard);
      CHECK(hazard[0] == within(z, 1e-9).margin(1e-12));
    }
    const auto moment = [&](const Curve& f) {
      return integrate([&](double z) { return f(z) * law.density(z); }, -80, 60, 1e-13);
    };
    const double mean = moment([](double z) { return z; });
    CHECK(moment([&](double z) { return (z - mean) * (z - mean); }) == within(law.variance, 1e-10));
    CHECK(std::log(moment([](double z) { return std::exp(0.4 * z); })) == within(law.logMean(0.4), 1e-9));
  }
}

TEST_CASE("each law's quick forms give what its plain functions do") {
  for (const Distribution& distribution : distributions()) {
    const Law& law = distribution.law;
    INFO(distribution.name);
    for (const double z : {-35.0, -9.0, -2.0, -0.1, 0.4, 2.5}) {
      const double hazard = -law.logSurvival(z).value;
      const std::array rows{CensoredRow{z, infinity, 1}, CensoredRow{z + 0.3, infinity, 2}};
      const TermSums sums = law.sumWatched({}, {}, rows, 1, 0);
      // Far into the normal's tail, the rounding of z squared leaves 1e-13.
      CHECK(sums.value == within(-hazard + 2 * law.logSurvival(z + 0.3).value, 1e-12));
      CHECK(sums.second == within(law.logSurvival(z).second + 2 * law.logSurvival(z + 0.3).second, 1e-12));
      const double between = integrate([&](double at) { return law.density(at); }, z, z + 0.3, 1e-13 * law.density(z));
      CHECK(law.logProbability(z, z + 0.3) == within(std::log(between), 1e-11));
      // Draws are good to single precision.
      std::array drawn{hazard, 1.0, 1.0, 1.0, hazard};
      law.fromDrawnHazards(drawn);
      CHECK(drawn.front() == within(z, 3e-7).margin(3e-7));
      CHECK(drawn.back() == drawn.front());
      const Lanes after = law.zsAfter(Lanes{z, -infinity}, both(0.2));
      CHECK(-law.logSurvival(after[0]).value == within(hazard + 0.2, 1e-6));
      CHECK(-law.logSurvival(after[1]).value == within(0.2, 1e-6));
    }
  }
}

TEST_CASE("a condensed sample has the likelihood of the whole one, however small its scatter") {
  RandomStream random(5, 0);
  for (const double sigma : {2.0, 0.3, 0.001}) {
    for (const int terms : {0, 1, 3}) {
      std::vector<double> x(static_cast<std::size_t>(5) * terms);
      for (double& each : x) each = normal(random);
      std::vector<LifeRow> rows;
      for (std::uint32_t unit = 0; unit < 63; ++unit) {
        const std::uint32_t cell = unit % 5;
        const double y =
            (terms > 0 ? 3 * x[static_cast<std::size_t>(cell) * terms] : 0) + sigma * std::log(random.exponential());
        rows.push_back({cell, y, unit % 3 == 0 ? infinity : y, 1.0 + unit % 2});
      }
      LifeSample sample(rows, x, terms);
      const ConstantStress likelihood(distributionNamed("weibull"), sample);
      const LifeEstimate best = estimateLife(likelihood);
      REQUIRE(best.exists());
      const Theta theta = 1.2 * best.theta;
      const Expansion whole = likelihood.at(theta);
      sample.condensed.fill(sample);
      REQUIRE(!sample.condensed.empty());
      const Expansion rough = likelihood.at(theta);
      // About 100 hazards near 1 are each out by a few parts in ten million.
      CHECK(rough.value == within(whole.value, 0).margin(1e-4));
      const Theta error = rough.gradient - whole.gradient;
      CHECK(error.dot(best.covariance.lazyProduct(error)) < 1e-8);
      const double logDeterminant = Curvature<anySize>(whole.hessian).logDeterminant();
      CHECK(Curvature<anySize>(rough.hessian).logDeterminant() == within(logDeterminant, 0).margin(1e-5));
    }
  }
}

TEST_CASE("the normal tail is continuous where it changes formula") {
  const Law& law = distributionNamed("lognormal").law;
  CHECK(law.logSurvival(30).value == within(law.logSurvival(30 + 1e-13).value, 1e-13));
  CHECK(law.logProbability(20, 21) == within(law.logProbability(-21, -20), 1e-14));
}

TEST_CASE("a temperature is the same stress in every unit") {
  const Relation* arrhenius = relations().data();
  const double x = 1 / (boltzmann * 373.15);
  CHECK(Stress{arrhenius, "C"}.x(100) == within(x, 1e-15));
  CHECK(Stress{arrhenius, "F"}.x(212) == within(x, 1e-15));
  CHECK(Stress{arrhenius, "F"}.level(x) == within(212, 1e-14));
}

TEST_CASE("fits with closed forms, worked by hand") {
  // Exponential: total time over failures, with a standard error of 1/sqrt(failures) on the log scale.
  const LifeSample times = sampleOf({failed(std::log(2)), failed(std::log(3)), running(std::log(7))}, 0);
  const LifeEstimate exponential = fitOf("exponential", times);
  CHECK(std::exp(logLife({1})->at(exponential.theta).value + times.frame.y) == within(6, 1e-12));
  CHECK(exponential.standardError(logLife({1})->at(exponential.theta).gradient) == within(std::sqrt(0.5), 1e-7));

  // Lognormal without censoring: the mean and the root mean square.
  const LifeSample logs = sampleOf({failed(1), failed(2), failed(6)}, 0);
  const LifeEstimate lognormal = fitOf("lognormal", logs);
  CHECK(logLife({1})->at(lognormal.theta).value + logs.frame.y == within(3, 1e-12));
  CHECK(lognormal.sigma() == within(std::sqrt(14.0 / 3), 1e-12));
}

TEST_CASE("the likelihood's derivatives match its differences, for every kind of row") {
  const LifeSample sample = sampleOf({failed(0.1, 1),
                                      failed(0.7, 2),
                                      running(1.2, 1),
                                      failedIn(0.2, 0.9, 3),
                                      failedIn(-infinity, 0.4, 2),
                                      {{2, 1}, 0.3, 0.3, 4}},
                                     2);
  const Theta at = Vector<4>(0.3, -0.4, 0.2, 1.7);
  for (const char* name : {"weibull", "lognormal", "loglogistic"}) {
    const ConstantStress likelihood(distributionNamed(name), sample);
    const Expansion here = likelihood.at(at);
    for (int i = 0; i < 4; ++i) {
      const Expansion above = likelihood.at(at + 1e-5 * Theta::Unit(4, i));
      const Expansion below = likelihood.at(at - 1e-5 * Theta::Unit(4, i));
      CHECK((above.value - below.value) / 2e-5 == near(here.gradient[i], 1e-8));
      CHECK(((above.gradient - below.gradient) / 2e-5 - here.hessian.col(i)).norm() < 1e-8);
    }
  }
}

TEST_CASE("data with no maximum are told from data that only come close") {
  CHECK(obstacleOf({running(1), running(2)}, 0) == Obstacle::noFailures);
  CHECK(obstacleOf({failedIn(-infinity, 1), failedIn(-infinity, 2)}, 0) == Obstacle::allFailedUnseen);
  CHECK(obstacleOf({failed(1, 5), failed(2, 5)}, 1) == Obstacle::stressDoesNotVary);

  // Failures at one level: survivors on one side leave the slope free, and on both sides hold it.
  CHECK(obstacleOf({failed(1, 1), failed(2, 1), running(3, 0)}, 1) == Obstacle::slopeUnbounded);
  CHECK(obstacleOf({failed(1, 1), failed(2, 1), running(3, 0), running(1, 2)}, 1) == Obstacle::absent);

  // A line through every failure: a survivor beyond it makes sigma positive, and one short of it does not.
  CHECK(obstacleOf({failed(3, 0), failed(2, 1), failed(1, 2), running(1.9, 1)}, 1) == Obstacle::exactFit);
  CHECK(obstacleOf({failed(3, 0), failed(2, 1), failed(1, 2), running(2.1, 1)}, 1) == Obstacle::absent);
  CHECK(obstacleOf({failed(3, 0), failed(2.001, 1), failed(1, 2)}, 1) == Obstacle::absent);
  CHECK(obstacleOf({failed(3, 0), failed(1, 2)}, 1, "exponential") == Obstacle::absent);

  // Intervals that a line passes through, or only touches.
  CHECK(obstacleOf({failedIn(2, 4, 0), failedIn(1, 3, 1), failedIn(0, 1, 2)}, 1) == Obstacle::exactFit);
  CHECK(obstacleOf({failedIn(1, 2), failedIn(2, 3)}, 0) == Obstacle::exactFit);
  CHECK(obstacleOf({failedIn(1, 2), failedIn(2.1, 3)}, 0) == Obstacle::absent);

  // Single looks in which the share failed falls with time.
  CHECK(obstacleOf({{{}, -infinity, 1, 3}, running(1), failedIn(-infinity, 2), {{}, 2, infinity, 3}}, 0) ==
        Obstacle::sigmaUnbounded);

  // Two stresses that always move together.
  CHECK(obstacleOf({{{1, 2}, 1, 1, 1}, {{2, 4}, 2, 2, 1}, {{3, 6}, 1, 1, 1}, {{3, 6}, 4, 4, 1}}, 2) ==
        Obstacle::stressDoesNotVary);
}

TEST_CASE("on tiny, awkward samples the estimator reaches the maximum, or refuses a flat one") {
  int fitted = 0;
  int flat = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    RandomStream random(4, trial);
    const Distribution& distribution = distributions()[trial % 4];
    const int stresses = trial / 4 % 3;
    const double spread = std::exp(uniform(random, -5, 2));
    std::vector<Lived> rows(3 + trial % 9);
    for (Lived& row : rows) {
      for (int j = 0; j < stresses; ++j) row.x[j] = std::floor(uniform(random, 0, 3));
      const double y = 3 * row.x[0] + spread * normal(random);
      const double kind = random.uniform();
      row = {row.x, kind < 0.1 ? -infinity : y,
             kind > 0.7   ? infinity
             : kind > 0.5 ? y + spread
                          : y,
             std::ceil(std::exp(uniform(random, -3, 5)))};
    }
    const LifeSample sample = sampleOf(rows, stresses);
    const ConstantStress likelihood(distribution, sample);
    const LifeEstimate best = estimateLife(likelihood);
    INFO("trial " << trial);
    flat += best.obstacle == Obstacle::illConditioned ? 1 : 0;
    if (!best.exists()) continue;
    ++fitted;
    const Theta gradient = likelihood.at(best.theta).gradient;
    REQUIRE(gradient.dot(best.covariance * gradient) < 1e-8);
  }
  CHECK(fitted > 1500);
  // About one such sample in 400 has a likelihood that is flat to rounding.
  CHECK(flat < 15);
}

TEST_CASE("a location for each level and one sigma is one-way analysis of variance") {
  const Distribution& lognormal = distributionNamed("lognormal");
  const LifeSample sample = sampleOf({failed(1, 0), failed(3, 0), failed(4, 1), failed(10, 1)}, 1);
  const LevelFit fit = fitLevels(lognormal, sample).value();
  CHECK(fit.mu[0] == within(2, 1e-9));
  CHECK(fit.mu[1] == within(7, 1e-9));
  CHECK(fit.sigma == within(std::sqrt(5), 1e-9));
  CHECK(fit.muError[0] == within(std::sqrt(2.5), 1e-7));
  // Bartlett's statistic, with variances of 1 and 9 against a pooled 5.
  CHECK(testCommonSigma(lognormal, sample).value().statistic == within(4 * std::log(5) - 2 * std::log(9), 1e-9));
}

TEST_CASE("Kaplan-Meier and Turnbull points, worked by hand") {
  // Survival falls to 3/4 at time 1, and after a removal to 3/8 at time 3.
  const auto steps = plottingPoints({{3, 3, 1}, {1, 1, 1}, {2, infinity, 1}, {3, infinity, 1}});
  REQUIRE(steps.size() == 2);
  CHECK(steps[0].p == within(1.0 / 8, 1e-14));
  CHECK(steps[1].p == within(7.0 / 16, 1e-14));

  // The likelihood is p1 p2³ (p1 + p2)² p3², whose peak has p1 = 3/16, p2 = 9/16. The iteration stops within 1e-8.
  const auto looks = plottingPoints({{0, 1, 1}, {1, 2, 3}, {-infinity, 2, 2}, {2, infinity, 2}});
  REQUIRE(looks.size() == 2);
  CHECK(looks[0].p == near(3.0 / 16, 1e-8));
  CHECK(looks[1].p == near(12.0 / 16, 1e-8));
}

TEST_CASE("with five terms, a complete lognormal fit is least squares, and so are its likelihood bounds") {
  RandomStream random(11, 0);
  std::vector<Lived> lives(30);
  Eigen::MatrixXd columns = Eigen::MatrixXd::Ones(30, 6);
  Eigen::VectorXd y(30);
  for (int i = 0; i < 30; ++i) {
    for (int j = 0; j < 5; ++j) columns(i, j + 1) = lives[i].x[j] = uniform(random, 0, 10);
    y[i] = columns.row(i).sum() + normal(random);
    lives[i] = {lives[i].x, y[i], y[i], 1};
  }
  const LeastSquares squares = leastSquares(columns, y);
  const LifeSample sample = sampleOf(lives, 5);
  const ConstantStress likelihood(distributionNamed("lognormal"), sample);
  const LifeEstimate best = estimateLife(likelihood);
  CHECK(best.sigma() == within(std::sqrt(squares.residualSquares / 30), 1e-10));
  // The deviance is n ln(1 + extra squares / residual squares). The search stops within 1e-8 of its critical value.
  const Estimate last = Profile(likelihood, best, *logLife({0, 0, 0, 0, 0, 1})).likelihoodBounds(2);
  const double reach = std::sqrt(squares.residualSquares * std::expm1(4.0 / 30) * squares.unscaledCovariance(5, 5));
  CHECK(last.upper / sample.frame.scale[4] == within(squares.coefficients[5] + reach, 1e-8));
}

TEST_CASE("a profile needs only the interface: a likelihood of another kind gives its own closed form") {
  // A Poisson count of 7, in the log of its mean.
  struct Count : Likelihood {
    [[nodiscard]] ThetaLayout layout() const override { return {1, false}; }
    [[nodiscard]] Obstacle obstacle() const override { return Obstacle::absent; }
    [[nodiscard]] std::vector<Theta> starts() const override { return {Vector<2>(0, 1), Vector<2>(5, 1)}; }
    [[nodiscard]] Expansion at(const Theta& theta) const override {
      Expansion sum(2);
      sum.value = 7 * theta[0] - std::exp(theta[0]);
      sum.gradient[0] = 7 - std::exp(theta[0]);
      sum.hessian(0, 0) = -std::exp(theta[0]);
      sum.hold(1);
      return sum;
    }
  } const count;
  const LifeEstimate best = estimateLife(count);
  const Estimate mean = exponentiated(Profile(count, best, *logLife({1})).likelihoodBounds(2));
  CHECK(mean.estimate == within(7, 1e-12));
  for (const double bound : {mean.lower, mean.upper})
    CHECK(2 * (7 * std::log(7 / bound) - 7 + bound) == within(4, 1e-7));
}

namespace {

// Normal log lives in two groups, whose means differ by sigma times an extra parameter.
class TwoGroups : public Likelihood, public Experiment {
 public:
  [[nodiscard]] ThetaLayout layout() const override { return {1, true, 1, 1}; }
  [[nodiscard]] Obstacle obstacle() const override { return Obstacle::absent; }
  [[nodiscard]] std::vector<Theta> starts() const override { return {Vector<3>(0, 1, 0)}; }
  [[nodiscard]] Expansion at(const Theta& theta) const override {
    Expansion sum(3);
    for (std::size_t i = 0; i < y_.size(); ++i) {
      const Vector<3> slope(-1, y_[i], i < 3 ? 0 : -1);
      const double z = slope.dot(theta);
      sum.value += std::log(theta[1]) - z * z / 2;
      sum.gradient += Vector<3>(0, 1 / theta[1], 0) - z * slope;
      sum.hessian -= slope * slope.transpose();
      sum.hessian(1, 1) -= 1 / (theta[1] * theta[1]);
    }
    return sum;
  }
  void setTruth(const Theta& truth) override { truth_ = truth; }
  const Likelihood& draw(RandomStream& random) override {
    for (std::size_t i = 0; i < y_.size(); ++i)
      y_[i] = (truth_[0] + (i < 3 ? 0 : truth_[2]) + normal(random)) / truth_[1];
    return *this;
  }

 private:
  std::array<double, 6> y_{1, 2, 6, 7, 9, 11};
  Theta truth_;
};

}  // namespace

TEST_CASE("a parameter that a model adds is estimated, profiled out and calibrated like the rest") {
  // The groups have means of 3 and 9, and squares about them of 14 + 8.
  const TwoGroups groups;
  const LifeEstimate best = estimateLife(groups);
  CHECK(best.sigma() == within(std::sqrt(22.0 / 6), 1e-10));
  CHECK(best.theta[best.layout.extra(0)] * best.sigma() == within(6, 1e-10));

  // The deviance of the first mean is 6 ln(1 + 3 (mean - 3)² / 22). The search stops within 1e-8 of its root.
  const std::unique_ptr<Quantity> mean = logLife({1});
  const Profile profile(groups, best, *mean);
  CHECK(profile.valueAt(-2) == within(3 + std::sqrt(22.0 / 3 * std::expm1(4.0 / 6)), 1e-7));

  // Student's exact bound has a root of 2.75. Four standard errors of a deviation from 3,000 tests are 6% of it.
  const double t = studentCritical(0.95, 4);
  Calibration calibration(std::make_unique<TwoGroups>(), 1, true);
  CHECK(calibration.root(profile, normalCritical(0.95), 0) == within(std::sqrt(6 * std::log1p(t * t / 4)), 0.06));
}

TEST_CASE("exposure in steps, worked by hand, is the same by the clock and as a mix") {
  // Life is 8, 4 and 2 at levels 0, 1 and 2. By time 5 the exposure is 2/8 + 1/4 + 2/2.
  const LifeModel model({Stress{&relations()[3], "", 0}});
  const Frame frame{0, {0}, {1}};
  LifeSample sample({{0, 0, 0, 1}}, std::array{0.0}, 1, &frame);
  sample.histories.emplace_back(StepProfile{"", {{2, {0}}, {3, {1}}, {4, {2}}}}, model, frame);
  const double tau = 1.5;
  const Theta theta = tau * Vector<3>(std::log(8), -std::log(2), 1);
  const Clock clock(distributionNamed("weibull").law, sample, sample.cells[0], theta);
  for (const Sample exposure : {Sample{1, 0.125}, {2, 0.25}, {2.5, 0.375}, {5, 1.5}}) {
    const double z = tau * std::log(exposure.value);
    CHECK(clock.z(std::log(exposure.at)) == near(z, 1e-14));
    CHECK(clock.y(z) == near(std::log(exposure.at), 1e-14));
  }
  const UseProfile use{{0.4, {0}}, {0.2, {1}}, {0.4, {2}}};
  CHECK(localOf(mixOf(model.under(use), sample), theta).eta.value == near(-tau * std::log(1.5 / 5), 1e-14));
  CHECK(mixUse(use, [](std::size_t i) { return std::log(8 >> i); }).damage[2] == within(1 / 1.5, 1e-14));
}

TEST_CASE("a fit counts its work, and is stopped at the limit") {
  const LifeSample sample = sampleOf({failed(1), failed(2), failed(6)}, 0);
  const Task task("data", "");
  spendWork(workLimit);
  CHECK_THROWS_AS(fitOf("weibull", sample), TooMuchWork);
}

TEST_CASE("a long sample is sorted, and its likelihood is the sum of its rows' own") {
  const auto* const name = GENERATE("weibull", "lognormal", "loglogistic");
  const Law& law = distributionNamed(name).law;
  RandomStream random(4, 0);
  std::vector<Lived> lives;
  for (int i = 0; i < 1501; ++i) {
    const double y = i % 7 == 0 ? 1 : 3 * normal(random);
    lives.push_back(i % 3 == 0 ? failed(y) : i % 11 == 0 ? failedIn(-infinity, y) : running(y));
  }
  const LifeSample sample = sampleOf(lives, 0);
  CHECK(std::adjacent_find(sample.y.begin(), sample.y.end(), std::greater_equal<>()) == sample.y.end());
  CHECK(sample.units() == 1501);

  TermSums sums;
  for (const Lived& life : lives) {
    const double y = (std::isfinite(life.to) ? life.to : life.from) - sample.frame.y;
    const auto term = life.from == life.to ? law.logDensity : std::isinf(life.to) ? law.logSurvival : law.logCdf;
    sums.add(term(y - 0.4), y, 1);
  }
  const Quadratic<2> found = cellLikelihood(law, sample, sample.cells[0], 0.4, 1);
  // Only the order of the additions and a few units in the last place of each exp differ.
  CHECK(found.value == within(sums.value, 1e-12));
  CHECK(found.gradient[0] == within(-sums.first, 1e-11));
  CHECK(found.gradient[1] == within(sums.firstY + sample.cells[0].watched, 1e-11));
  CHECK(found.hessian(1, 1) == within(sums.secondYY - sample.cells[0].watched, 1e-11));
}

#include <numbers>

#include "degradation/results/predictions.h"
#include "degradation/service_life.h"
#include "degradation/solver/variances.h"
#include "support.h"

using namespace hasten;

namespace {

constexpr double energy = 0.9;
constexpr double exponent = 0.6;
constexpr double medianLife = 1e5;

// `reading` turns the true loss g, which is 0.25 at the median life, and a unit's number into a value.
template <class Read>
AgeingOptions aged(int units, const Read& reading) {
  AgeingOptions options;
  options.stresses = {{relations().data(), "C", 40}};
  options.level.resize(1);
  int unit = 0;
  for (const double level : {70.0, 85.0, 100.0}) {
    const double life = medianLife * std::exp(energy * (options.stresses[0].x(level) - options.stresses[0].x(40)));
    for (int i = 0; i < units; ++i, ++unit) {
      for (const double time : {100.0, 250.0, 500.0, 900.0}) {
        options.level[0].push_back(level);
        options.time.push_back(time);
        options.value.push_back(reading(0.25 * std::pow(time / life, exponent), unit));
      }
    }
  }
  options.threshold = 0.25;
  return options;
}

AgeingOptions fallingFrom100(RandomStream& random, int units, const NamedPath& path, double noise) {
  AgeingOptions options = aged(units, [&](double loss, int /*unit*/) {
    return 100 * (1 - path.shape().at(std::log(loss)).fraction) + noise * normal(random);
  });
  for (int i = 0; i < 2 * units; ++i) {
    options.level[0].push_back(none);
    options.time.push_back(0);
    options.value.push_back(100 + noise * normal(random));
  }
  options.threshold.reset();
  options.retained = 1 - path.shape().at(std::log(0.25)).fraction;
  return options;
}

bool warns(const ServiceLife& life, std::string_view code) {
  return std::any_of(life.warnings.begin(), life.warnings.end(),
                     [&](const Warning& warning) { return warning.code == code; });
}

}  // namespace

TEST_CASE("log-loss bounds are exact with only twelve readings") {
  const int runs = 2000;
  std::array<double, 6> held{};
  for (int run = 0; run < runs; ++run) {
    RandomStream random(11, run);
    const AgeingTest test(aged(1, [&](double loss, int /*unit*/) { return loss * std::exp(0.15 * normal(random)); }));
    const auto fit = fitLogLoss(test, pathNamed("power"));
    const double trueB1 = std::log(medianLife) + 0.15 * normalQuantile(0.01) / exponent;
    const Estimate b1 = fit->logLife(test.atLevel(40), 0.01);
    const std::array<bool, 6> covered{covers(b1, trueB1),
                                      !(trueB1 < b1.lower),
                                      covers(fit->logLife(test.atLevel(40), 0.5), std::log(medianLife)),
                                      covers(fit->slopes[0], energy),
                                      covers(fit->errorSigma, 0.15),
                                      covers(fit->levelForLife(std::log(medianLife)), 40)};
    for (std::size_t i = 0; i < held.size(); ++i) held[i] += covered[i] ? 1.0 / runs : 0;
  }
  for (std::size_t i = 0; i < held.size(); ++i) CHECK(held[i] == aboutShare(i == 1 ? 0.975 : 0.95, runs));
}

TEST_CASE("the direct fit recovers each path from readings without noise") {
  for (const NamedPath& path : kineticPaths()) {
    RandomStream random(12, 0);
    const AgeingTest test(fallingFrom100(random, 1, path, 0));
    for (const bool lognormal : {false, true}) {
      const auto fit = fitDirect(test, path, {{}, true, lognormal});
      INFO(path.name);
      CHECK(fit->slopes[0].estimate == within(energy, 1e-7));
      CHECK(fit->exponent.estimate == within(exponent, 1e-7));
      CHECK(fit->initial.value().estimate == within(100, 1e-7));
      CHECK(std::exp(fit->logLife(test.atLevel(40), 0.5).estimate) == within(medianLife, 1e-6));
      CHECK(fit->levelForLife(std::log(medianLife)).estimate == within(40, 1e-6));
      CHECK(ownMedianLife(*fit, 1) * accelerationFactor(*fit, test.atLevel(40), test.atLevel(85)).estimate ==
            within(medianLife, 1e-5));
    }
  }
}

TEST_CASE("the direct fit's Wald bounds cover in a large sample, and curvature is found at its nominal rate") {
  const int runs = 500;
  const NamedPath& path = pathNamed("exponential");
  double held = 0;
  double curved = 0;
  for (int run = 0; run < runs; ++run) {
    RandomStream random(13, run);
    const AgeingTest test(fallingFrom100(random, 8, path, 1));
    const auto fit = fitDirect(test, path, {{}, true, false});
    // A tenth of readings are past the threshold when the mean is still 1.28 errors above it.
    const double loss =
        std::exp(path.shape().reaching(path.shape().at(std::log(0.25)).fraction + normalQuantile(0.1) / 100));
    held += covers(fit->logLife(test.atLevel(40), 0.1), std::log(medianLife) + std::log(loss / 0.25) / exponent)
                ? 1.0 / runs
                : 0;
    curved += fit->curvature().value().pValue < 0.05 ? 1.0 / runs : 0;
  }
  CHECK(held == aboutShare(0.95, runs));
  CHECK(curved == aboutShare(0.05, runs));
}

TEST_CASE("the random-rate model separates the two scatters with unequal readings, and its bounds cover") {
  const int runs = 400;
  double held = 0;
  double unitVariance = 0;
  double errorVariance = 0;
  for (int run = 0; run < runs; ++run) {
    RandomStream random(14, run);
    std::array<double, 18> rates{};
    for (double& rate : rates) rate = 0.3 * normal(random);
    std::vector<int> units;
    const AgeingOptions full = aged(6, [&](double loss, int unit) {
      units.push_back(unit);
      return loss * std::exp(rates[unit] + 0.1 * normal(random));
    });
    AgeingOptions options = full;
    options.time = options.value = options.level[0] = {};
    for (std::size_t i = 0; i < full.time.size(); ++i) {
      if (random.uniform() < 0.25) continue;
      options.time.push_back(full.time[i]);
      options.value.push_back(full.value[i]);
      options.level[0].push_back(full.level[0][i]);
      options.unit.push_back(units[i]);
    }
    const AgeingTest test(options);
    const auto fit = fitLogLoss(test, pathNamed("power"));
    held += covers(fit->logLife(test.atLevel(40), 0.1), std::log(medianLife) + 0.3 * normalQuantile(0.1) / exponent)
                ? 1.0 / runs
                : 0;
    unitVariance += std::pow(fit->unitSigma.value().estimate, 2) / runs;
    errorVariance += std::pow(fit->errorSigma.estimate, 2) / runs;
  }
  CHECK(held == aboutShare(0.95, runs));
  // Four standard errors of a mean of variances, on 16 and 35 degrees of freedom.
  CHECK(unitVariance == within(0.09, 4 * std::sqrt(2.0 / 16 / runs)));
  CHECK(errorVariance == within(0.01, 4 * std::sqrt(2.0 / 35 / runs)));
}

TEST_CASE("log-loss on a loss and the direct fit with lognormal error are one model, with one likelihood") {
  RandomStream random(15, 0);
  const AgeingTest test(aged(3, [&](double loss, int /*unit*/) { return loss * std::exp(0.2 * normal(random)); }));
  const auto logLoss = fitLogLoss(test, pathNamed("power"));
  const auto direct = fitDirect(test, pathNamed("power"), {{}, false, true});
  CHECK(direct->slopes[0].estimate == within(logLoss->slopes[0].estimate, 1e-9));
  CHECK(direct->logLikelihood == within(logLoss->logLikelihood, 1e-9));
  CHECK(direct->parameters == logLoss->parameters);
}

TEST_CASE("readings that cannot give a life are refused, and doubtful ones are flagged") {
  RandomStream random(16, 0);
  const AgeingOptions sound = fallingFrom100(random, 3, pathNamed("power"), 0.5);
  const auto refusalAfter = [&](const std::function<void(AgeingOptions&, std::size_t)>& change) {
    AgeingOptions options = sound;
    options.measure = Measure::performance;
    for (std::size_t i = 0; options.time[i] > 0; ++i) change(options, i);
    return refusalOf([&] { predictServiceLife(AgeingTest(options), {}); });
  };
  CHECK(refusalAfter([](AgeingOptions&, std::size_t) {}) == "none");
  CHECK(refusalAfter([](AgeingOptions& options, std::size_t i) { options.level[0][i] = 80; }) == "not-estimable");
  CHECK(refusalAfter([](AgeingOptions& options, std::size_t i) { options.time[i] = 80; }) == "not-estimable");
  CHECK(refusalAfter([](AgeingOptions& options, std::size_t i) { options.value[i] = 100; }) == "not-estimable");
  CHECK(refusalAfter([](AgeingOptions& options, std::size_t i) { options.value[i] = 200 - options.value[i]; }) ==
        "invalid-input");

  AgeingOptions doubtful = sound;
  doubtful.value[0] = 101;
  doubtful.retained = 0.1;
  const AgeingTest test(doubtful);
  const ServiceLife byLogs = predictServiceLife(test, {nullptr, AgeingMethod::logLoss, {}, {}});
  CHECK(warns(byLogs, "rows-left-out"));
  CHECK(warns(byLogs, "far-from-threshold"));
  CHECK(predictServiceLife(test, {nullptr, AgeingMethod::uncorrected, {}, {}}).method == AgeingMethod::direct);
  CHECK(warns(predictServiceLife(test, {nullptr, AgeingMethod::direct, {{}, true, false}, {}}), "paths-disagree"));
}

TEST_CASE("with equal readings for each unit, REML is the analysis of variance") {
  // The mean squares are 2 within units and 56 between them, so the variance between units is (56 - 2)/2.
  LinearMixedModel model;
  model.resize(6, 1);
  model.rows.clear();
  for (const double response : {1, 3, 3, 5, 11, 13}) model.rows.push_back({response, 0, 1, 0});
  model.x.assign(6, 1);
  model.starts = {0, 2, 4, 6};
  model.free = {true, false, true, false};
  Variances variances{1, 0, 1, 0};
  const LinearMixedFit fit = improveVariances(model, variances, 50, 1e-12);
  // It stops within a millionth of a standard error, and the information has a ridge of a millionth.
  CHECK(variances[noiseComponent] == within(2, 1e-5));
  CHECK(variances[firstComponent] == within(27, 1e-5));
  CHECK(fit.covariance(0, 0) == within(56.0 / 6, 1e-5));
  // A mean square on 3 degrees of freedom has a variance of 2/3 of its square.
  CHECK(covarianceOfVariances(model, fit)(0, 0) == within(8.0 / 3, 1e-5));

  // Maximum likelihood divides the sum of squares between units by 3, where REML divides by 2.
  model.restricted = false;
  improveVariances(model, variances, 50, 1e-12);
  CHECK(variances[firstComponent] == within((56 * 2.0 / 3 - 2) / 2, 1e-5));
}

TEST_CASE("the linear mixed model's fit and score are those of its dense covariance") {
  constexpr int rows = 12;
  RandomStream random(18, 0);
  LinearMixedModel model;
  model.resize(rows, 3);
  model.starts = {0, 1, 5, 12};
  for (LinearMixedModel::Row& row : model.rows)
    row = {normal(random), random.uniform(), normal(random), normal(random)};
  for (double& term : model.x) term = normal(random);
  const Variances variances{0.5, 0.7, 1.3, 0.4};
  const LinearMixedFit fit = fitLinearMixed(model, variances);

  const auto blockOf = [](int row) { return row < 1 ? 0 : row < 5 ? 1 : 2; };
  Matrix<anySize> dense = Matrix<anySize>::Zero(rows, rows);
  for (int i = 0; i < rows; ++i) {
    dense(i, i) = variances[noiseComponent] + variances[ownComponent] * model.rows[i].z;
    for (int j = 0; j < rows; ++j) {
      if (blockOf(i) != blockOf(j)) continue;
      dense(i, j) += variances[firstComponent] * model.rows[i].a * model.rows[j].a +
                     variances[secondComponent] * model.rows[i].b * model.rows[j].b;
    }
  }
  Vector<anySize> residuals(rows);
  for (int i = 0; i < rows; ++i) {
    residuals[i] = model.rows[i].response;
    for (int j = 0; j < 3; ++j) residuals[i] -= model.termsOf(i)[j] * fit.coefficients[j];
  }
  const Curvature<anySize> factor(-dense);
  const Vector<anySize> weighted = factor.solve(residuals);
  // These identities hold to rounding, and the central differences to the square of their step.
  CHECK(-2 * fit.logLikelihood ==
        within(factor.logDeterminant() + residuals.dot(weighted) + rows * std::log(2 * std::numbers::pi), 1e-10));
  for (int j = 0; j < 3; ++j) {
    double gradient = 0;
    for (int i = 0; i < rows; ++i) gradient += model.termsOf(i)[j] * weighted[i];
    CHECK(gradient == near(0, 1e-10));
  }
  for (int k = 0; k < componentCount; ++k) {
    const auto moved = [&](double step) {
      Variances other = variances;
      other[k] += step;
      return fitLinearMixed(model, other).objective;
    };
    CHECK(fit.score[k] == near((moved(1e-4) - moved(-1e-4)) / 2e-4, 1e-6));
  }
}

TEST_CASE("the mixed method finds each path's order and exponent in readings with almost no noise") {
  for (const NamedPath& path : kineticPaths()) {
    RandomStream random(17, 0);
    const AgeingTest test(fallingFrom100(random, 2, path, 1e-3));
    const ServiceLife life = predictServiceLife(test, {});
    INFO(path.name);
    // The noise is a ten-thousandth of the loss.
    CHECK(life.mixed->order.value().estimate == near(path.order, 0.01));
    CHECK(life.chosen->exponent.estimate == within(exponent, 1e-3));
    CHECK(std::exp(life.chosen->logLife(life.use, 0.5).estimate) == within(medianLife, 2e-3));
  }
}

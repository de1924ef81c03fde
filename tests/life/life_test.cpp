#include "life/exact/exact.h"
#include "life/results/model_checks.h"
#include "numerics/search.h"
#include "support.h"

using namespace hasten;

namespace {

LifeData classB() {
  LifeData data;
  data.model = LifeModel({Stress{relations().data(), "C", 130}});
  data.time = {8064, 1764, 2772, 3444, 3542, 3780, 4860, 5196, 5448, 408, 1344, 1440, 1680, 408, 504, 528};
  data.status = {0, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 0, 1, 1, 0};
  data.count = {10, 1, 1, 1, 1, 1, 1, 1, 3, 2, 2, 1, 5, 2, 3, 5};
  data.stress = {{150, 170, 170, 170, 170, 170, 170, 170, 170, 190, 190, 190, 190, 220, 220, 220}};
  return data;
}

Condition useOf(const LifeData& data) { return data.model.atUse(); }

}  // namespace

TEST_CASE("row order and grouping leave a fit exactly as it is") {
  const LifeData grouped = classB();
  LifeData single;
  single.model = grouped.model;
  single.stress.resize(1);
  for (std::size_t i = grouped.time.size(); i-- > 0;) {
    for (int unit = 0; unit < grouped.count[i]; ++unit) {
      single.time.push_back(grouped.time[i]);
      single.status.push_back(grouped.status[i]);
      single.stress[0].push_back(grouped.stress[0][i]);
    }
  }
  const PreparedLives first(grouped);
  const PreparedLives second(single);
  const Estimate a = LifeFit(distributionNamed("weibull"), first, {}).quantile(useOf(grouped), 0.1);
  const Estimate b = LifeFit(distributionNamed("weibull"), second, {}).quantile(useOf(grouped), 0.1);
  CHECK(a.estimate == b.estimate);
  CHECK(a.lower == b.lower);
  CHECK(a.upper == b.upper);
}

// Likelihood bounds do not depend on how a claim is put. The searches stop within 1e-8 of the critical value.
TEST_CASE("likelihood bounds on different quantities agree with one another") {
  const LifeData data = classB();
  const PreparedLives lives(data);
  const Condition use = useOf(data);
  const Condition hot = data.model.at(std::array{220.0});
  for (const Distribution& distribution : distributions()) {
    INFO(distribution.name);
    const LifeFit fit(distribution, lives, {0.9});
    const Estimate life = fit.quantile(use, 0.1);
    CHECK(fit.reliability(use, life.lower).lower == within(0.9, 1e-7));
    CHECK(fit.reliability(use, life.upper).upper == within(0.9, 1e-7));
    CHECK(fit.relativeLikelihood(use, 0.1, life.upper) == within(fit.likelihoodCutoff(), 1e-6));
    CHECK(fit.accelerationFactor(use, hot).lower ==
          within(std::exp(fit.coefficient(0).lower * (use.x[0] - hot.x[0])), 1e-6));
  }
  const LifeFit exponential(distributionNamed("exponential"), lives, {});
  CHECK(exponential.meanLife(use).value().upper == within(exponential.quantile(use, 1 - std::exp(-1)).upper, 1e-6));
}

TEST_CASE("a slope or a sigma held at its likelihood bound gives up just the critical deviance") {
  LifeData data = classB();
  const PreparedLives lives(data);
  const Distribution& weibull = distributionNamed("weibull");
  const LifeFit fit(weibull, lives, {});
  const double drop = std::pow(normalCritical(0.95), 2) / 2;
  const LifeFit knownSigma(weibull.withSigma(fit.sigma().upper), lives, {});
  CHECK(knownSigma.logLikelihood() == near(fit.logLikelihood() - drop, 1e-7));
  CHECK(knownSigma.sigma().lower == fit.sigma().upper);

  data.model.terms[0].known = fit.coefficient(0).lower;
  const PreparedLives offset(data);
  const LifeFit knownSlope(weibull, offset, {});
  CHECK(knownSlope.logLikelihood() == near(fit.logLikelihood() - drop, 1e-7));
  CHECK(knownSlope.parameters() == 2);
}

TEST_CASE("with three levels, a square or a label frees each level's location alike") {
  LifeData data = classB();
  data.count[0] = 0;
  const double separate = fitLevels(distributionNamed("weibull"), PreparedLives(data).sample).value().logLikelihood;
  for (const ModelTerm& term : {ModelTerm{ModelTerm::Kind::square}, ModelTerm{ModelTerm::Kind::product, 0, 0},
                                ModelTerm{ModelTerm::Kind::label, 0, 190}}) {
    data.model.terms = {ModelTerm{}, term};
    const PreparedLives lives(data);
    CHECK(LifeFit(distributionNamed("weibull"), lives, {}).best().logLikelihood == near(separate, 1e-9));
  }
}

TEST_CASE("likelihood bounds of a complete lognormal sample match their closed forms") {
  LifeData data;
  for (const double y : {0.3, 1.1, 1.4, 2.0, 2.2, 3.8}) data.time.push_back(std::exp(y));
  const double n = 6;
  const double mean = 1.8;
  const double variance = 7.1 / n;
  const double critical = std::pow(normalCritical(0.95), 2);
  const PreparedLives lives(data);
  const LifeFit fit(distributionNamed("lognormal"), lives, {});
  const auto deviance = [&](double mu, double sigma) {
    return n * (std::log(sigma * sigma / variance) + (variance + std::pow(mu - mean, 2)) / (sigma * sigma) - 1);
  };
  CHECK(fit.intercept().upper == within(mean + std::sqrt(variance * std::expm1(critical / n)), 1e-7));
  CHECK(deviance(mean, fit.sigma().lower) == within(critical, 1e-6));
  CHECK(deviance(mean, fit.sigma().upper) == within(critical, 1e-6));
  const Estimate meanLife = fit.meanLife(Condition{}).value();
  for (const double bound : {meanLife.lower, meanLife.upper}) {
    const auto closeness = [&](double sigma) { return -deviance(std::log(bound) - sigma * sigma / 2, sigma); };
    CHECK(-findPeak(closeness, 0.1, 10).value == within(critical, 1e-6));
  }
}

TEST_CASE("single looks that barely show a trend leave a side unbounded") {
  LifeData data;
  data.time = {10, 10, 20, 20};
  data.lastGood = {0, 0, 0, 0};
  data.status = {1, 0, 1, 0};
  data.count = {2, 8, 3, 7};
  const PreparedLives lives(data);
  const LifeFit fit(distributionNamed("weibull"), lives, {});
  CHECK(std::isnan(fit.sigma().upper));
  CHECK(fit.sigma().lower < fit.sigma().estimate);
  CHECK(std::isnan(fit.quantile(Condition{}, 0.9).upper));
  CHECK(fit.quantile(Condition{}, 0.9).lower > 20);
}

TEST_CASE("a very narrow interval fits as the failure that it nearly is") {
  LifeData data = classB();
  const PreparedLives watched(data);
  for (const double width : {1e-5, 1e-12}) {
    data.lastGood = data.time;
    for (double& time : data.lastGood) time *= 1 - width;
    const PreparedLives inspected(data);
    const Distribution& weibull = distributionNamed("weibull");
    CHECK(LifeFit(weibull, inspected, {}).coefficient(0).estimate ==
          within(LifeFit(weibull, watched, {}).coefficient(0).estimate, 1e-4));
  }
}

TEST_CASE("the model checks on the Class B test match R's survreg") {
  const LifeData data = classB();
  const PreparedLives lives(data);
  const LifeFit fit(distributionNamed("lognormal"), lives, {});
  // To the digits that R prints.
  Warnings warnings;
  const ModelChecks checks = checkModel(data, fit, {{1, data.model.useLevels()}}, 0.1, false, warnings);
  const std::vector<RankedDistribution>& ranked = checks.distributions;
  CHECK(ranked.front().name == "weibull");
  CHECK(ranked.front().aic == near(298.5086, 1e-4));
  const Significance relation = checks.relation.value();
  CHECK(relation.statistic == near(6.6793, 1e-4));
  CHECK(relation.degrees == 2);
  CHECK(checks.commonShape.value().statistic == near(9.6908, 1e-4));
}

TEST_CASE("with two levels, the exact slope interval is the F interval") {
  // T1/theta1 over T2/theta2, each per failure, is F with twice the failures as its degrees.
  const ExactFit fit({{1, 2, std::log(900.0)}, {0, 5, std::log(40.0)}});
  const Estimate slope = fit.slope(0.9);
  const double ratio = (900.0 / 2) / (40.0 / 5);
  CHECK(slope.estimate == within(std::log(ratio), 1e-12));
  CHECK(fisherTail(ratio / std::exp(slope.lower), 4, 10) == within(0.05, 1e-7));
  CHECK(fisherTail(ratio / std::exp(slope.upper), 4, 10) == within(0.95, 1e-7));
  // At a tested level only its own chi-squared counts.
  CHECK(chiSquaredTail(2 * 900 / std::exp(fit.logMean(1, 0.9).lower), 4) == within(0.05, 1e-7));
}

TEST_CASE("with three failures in all, exact intervals cover as stated and Wald's do not") {
  const double runs = 4000;
  const CoverageStudy study = studyCoverage({{{2, 1, 2}, {1, 1, 1}, {0, 1, 0}}, 5, 5, 0.95, 4000, 1, 100});
  CHECK(study.exact == aboutShare(0.95, runs));
  CHECK(study.wald < 0.95);
  CHECK(study.wald != aboutShare(0.95, runs));
  // The study decides coverage without solving for the bounds; the bounds themselves must tell the same story.
  const CoverageStudy first = studyCoverage({{{2, 1, 2}, {1, 1, 1}, {0, 1, 0}}, 5, 5, 0.95, 100, 1});
  CHECK(std::count_if(study.first.begin(), study.first.end(), [](const auto& test) { return covers(test.first, 5); }) ==
        std::lround(100 * first.exact));
}

TEST_CASE("exact intervals are refused when the failures leave the slope free") {
  CHECK(refusalOf([] { ExactFit({{1, 0, 5}, {0, 4, 3}}); }) == "not-estimable");
  CHECK(refusalOf([] { ExactFit({{1, 0, 5}, {0, 4, 3}, {-1, 0, 1}}); }) == "none");
}

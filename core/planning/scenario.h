// A test to be planned, with the guesses settled into a life model (Cho and Seo).
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "model/paths/threshold_model.h"
#include "model/stress.h"
#include "planning/allocation/variance.h"
#include "planning/information.h"

namespace hasten {

// A share p fails by `time` at `stress`.
struct GuessedPoint {
  double stress;
  double time;
  double p;
  double second = none;  // the level of a second stress
};

// Two points, or one and the slope; any two of pUse, pHigh and slope; or intercept and slope. With a second stress,
// both slopes and any one of the others.
struct Guess {
  std::optional<double> pUse;
  std::optional<double> pHigh;
  std::optional<double> slope;
  std::optional<double> intercept;
  std::vector<GuessedPoint> points = {};
  double secondSlope = 0;
};

struct Level {
  double stress = 0;
  double xi = 0;
  double share = 0;
  double units = 0;
  double duration = 0;
  double threshold = none;  // of a degradation test
  double second = none;     // the level of a second stress
  double secondXi = 0;
  double least = 0;  // a chamber's limits, in units
  double capacity = infinity;
};

// A second stress, scaled as the first is: xi is 0 at use and 1 at its highest.
struct SecondStress {
  Stress stress;
  double high = 0;
  double drop = 0;  // slope × (xHigh - xUse)

  [[nodiscard]] double span() const { return stress.x(high) - stress.x(stress.use); }
  [[nodiscard]] double x(double xi) const { return stress.x(stress.use) + xi * span(); }
  [[nodiscard]] double xiOf(double level) const { return (stress.x(level) - x(0)) / span(); }
  [[nodiscard]] double level(double xi) const { return xi == 0 ? stress.use : xi == 1 ? high : stress.level(x(xi)); }
  // What it adds to mu at use.
  [[nodiscard]] double effect(double xi) const { return xi * drop + stress.offset(x(xi)) - stress.offset(x(0)); }
};

// The sigma of log life once a normal error with this standard deviation is added to it, matching variances.
double widenedByError(const Law& law, double sigma, double error);

std::vector<double> sharesOf(std::span<const Level> levels);

struct Scenario {
  const Distribution* distribution = nullptr;
  Stress stress;
  double high = 0;
  std::optional<SecondStress> second;
  double duration = 0;
  double quantile = 0;
  double sigma = 1;     // of observed log life, measurement error included
  int inspections = 0;  // 0 if units are watched continuously
  std::optional<ThresholdModel> degradation;
  double lowThreshold = none;  // used at every level below the highest

  // Settles the life model. Call it after the fields above are set, and again if one that the guess refers to changes.
  void believe(const Guess& guess);
  [[nodiscard]] Scenario withTruth(double pUse, double pHigh) const;
  // With the same chances of failure at use and at the top.
  [[nodiscard]] Scenario withScatter(const Distribution& other, double otherSigma) const;

  [[nodiscard]] const Law& law() const { return distribution->law; }
  [[nodiscard]] double x(double xi) const { return xUse_ + xi * (xHigh_ - xUse_); }
  [[nodiscard]] double xiOf(double level) const { return (stress.x(level) - xUse_) / (xHigh_ - xUse_); }
  [[nodiscard]] double mu(double xi, double secondXi) const {
    return muUse_ + xi * drop_ + stress.offset(x(xi)) - offsetUse_ + (second ? second->effect(secondXi) : 0);
  }
  // Wherever one xi stands for two stresses, it is both of theirs: a place on the diagonal.
  [[nodiscard]] double mu(double xi) const { return mu(xi, xi); }
  // How far the level's life has fallen, from 0 at use to 1 at the highest. With one stress, xi.
  [[nodiscard]] double severity(const Level& level) const {
    return second ? (mu(level.xi, level.secondXi) - muUse_) / (mu(1) - muUse_) : level.xi;
  }
  [[nodiscard]] double slope() const { return drop_ / (xHigh_ - xUse_); }
  [[nodiscard]] double intercept() const;
  // The standardised quantile that the test is to estimate.
  [[nodiscard]] double z() const { return z_; }
  [[nodiscard]] double logLife() const { return muUse_ + sigma * z_; }
  [[nodiscard]] GuessedPoint pointAt(double xi, double p) const;
  // The chance of reaching the real threshold within `duration`.
  [[nodiscard]] double pFail(double xi) const;

  // A level as an optimised design runs it, with no units yet. Its stress is left to place().
  [[nodiscard]] Level levelAt(double xi) const;
  void place(Level& level) const;
  // For messages: "85 °C, 60 %".
  [[nodiscard]] std::string describe(const Level& level) const;
  [[nodiscard]] double shift(const Level& level) const;
  [[nodiscard]] double zeta(const Level& level) const;
  [[nodiscard]] double pFail(const Level& level) const { return law().cdf(zeta(level)); }
  [[nodiscard]] double chanceOfNoFailure(const Level& level) const;

  [[nodiscard]] Information information(const Level& level) const;
  // `failureShare` is the least expected failures there, over all the plan's units.
  [[nodiscard]] Candidate candidate(const Level& level, double failureShare = 0) const;
  [[nodiscard]] std::vector<Candidate> candidates(std::span<const Level> levels, double failureShare = 0) const;
  // The gradient of log life at use.
  [[nodiscard]] Gradient target() const { return gradient({}, z_); }
  [[nodiscard]] Gradient gradient(const Level& level, double z) const {
    const std::array xi{level.xi, level.secondXi};
    return lifeGradient({xi.data(), stresses()}, z, distribution->freeSigma());
  }
  [[nodiscard]] std::size_t stresses() const { return second ? 2 : 1; }
  [[nodiscard]] PlanVariance variance(std::span<const Level> levels) const;

 private:
  void believeTwo(const Guess& guess);

  double xUse_ = 0;
  double xHigh_ = 1;
  double offsetUse_ = 0;
  double muUse_ = 0;
  double drop_ = 0;  // slope × (xHigh - xUse)
  double z_ = 0;
};

}  // namespace hasten

// What is believed of a product's lives, and what a unit would tell if it were tested until it failed or time ran out
// (Cho and Seo).
//
// Log life is mu + sigma z, where z follows the distribution's standard law. The test of a level ends at z = zeta,
// which is (ln duration - mu)/sigma. The parameters are mu in use, each stress's drop, and sigma unless that is fixed.
#pragma once

#include <optional>

#include "model/paths/threshold_model.h"
#include "planning/guess.h"
#include "planning/lives/information.h"

namespace hasten {

// A share p of the units fails by `time` at `stress`.
struct GuessedPoint {
  PerStress stress;
  double time;
  double p;
};

// This is the guess as the user states it. pUse and pHigh are the chances of failing within the test, in use and at the
// highest level. Give the slopes and any one of the others; or, for one stress, two points or both chances.
struct StatedGuess {
  std::optional<double> pUse;
  std::optional<double> pHigh;
  std::optional<PerStress> slopes{};
  std::optional<double> intercept{};
  std::vector<GuessedPoint> points{};
};

// This gives the sigma of log life once a normal error with this standard deviation is added, by matching variances.
double widenedByError(const Law& law, double sigma, double error);

// This says when the ovens are opened to look for failures. With neither a count nor times, units are watched
// throughout.
struct Reads {
  int count = 0;                // Each level is read this many times,
  bool best = false;            // at times that are chosen for it, or else at equal spaces.
  std::vector<double> times{};  // Or every level is read at these.

  [[nodiscard]] bool any() const { return count > 0 || !times.empty(); }
};

class LifeGuess final : public Guess {
 public:
  const Distribution* distribution = nullptr;
  double sigma = 1;  // This includes any error of measurement.
  Reads reads;
  // Units may fail by degrading to a threshold. The levels below the highest may then use a tighter one, to fail
  // sooner.
  std::optional<ThresholdModel> degradation;
  double lowThreshold = none;
  bool statedByChances = false;  // The user gave a chance of failing within the test, which depends on its length.

  // This settles mu. Call it once the fields are set, and again if one that the stated guess refers to changes.
  void believe(const StatedGuess& stated);
  // These give the same test of another product. The first has other chances of failure, and the second keeps them.
  [[nodiscard]] LifeGuess withTruth(double pUse, double pHigh) const;
  [[nodiscard]] LifeGuess withScatter(const Distribution& other, double otherSigma) const;

  [[nodiscard]] LevelInformation information(const Level& level, double units) const override;
  [[nodiscard]] double scale() const override { return sigma * sigma; }
  [[nodiscard]] Information unitInformation(const Level& level) const;
  // This is the gradient in the parameters of mu + sigma z at a place.
  [[nodiscard]] Gradient gradient(const PerStress& xi, double z) const {
    return lifeGradient({xi.data(), stresses()}, z, distribution->freeSigma());
  }

  [[nodiscard]] const Law& law() const { return distribution->law; }
  // This is the z of the quantile that the test is to estimate.
  [[nodiscard]] double z() const { return z_; }
  // This is the time by which a share p fails at xi.
  [[nodiscard]] double lifeAt(const PerStress& xi, double p) const;
  // This says how far life has fallen at a level, from 0 in use to 1 at the highest. With one stress, it is xi.
  [[nodiscard]] double severity(const Level& level) const {
    return stresses() > 1 ? (mu(level.xi) - muUse_) / (mu(1) - muUse_) : level.xi[0];
  }

  // This is a level on the diagonal, as a design would run it. Its stress is not filled in, which saves a search time.
  [[nodiscard]] Level levelAt(double xi) const { return levelAt({xi, xi}, xi >= 1); }
  // A design's top level keeps the real threshold, wherever it lies.
  [[nodiscard]] Level topAt(double xi) const { return levelAt({xi, xi}, true); }
  [[nodiscard]] Level levelAt(const PerStress& xi, bool top) const;
  // These are the times at which a level is read. There are none if it is watched.
  [[nodiscard]] std::vector<double> readsOf(const Level& level) const;
  // This makes the test last for another time. Listed read points move in proportion.
  void lastFor(double time);
  // This is what a level's own threshold adds to log life.
  [[nodiscard]] double shift(const Level& level) const { return degradation ? degradation->shift(level.threshold) : 0; }
  [[nodiscard]] double zeta(const Level& level) const;
  // A unit fails within the test with this chance: at a level, or at xi with the real threshold and the full duration.
  [[nodiscard]] double pFail(const Level& level) const { return law().cdf(zeta(level)); }
  [[nodiscard]] double pFail(double xi) const;
  [[nodiscard]] double chanceOfNoFailure(const Level& level) const;
  // A level needs this many units to expect so many failures. Shares of all the units can stand for both.
  [[nodiscard]] double neededFor(double failures, const Level& level) const {
    return failures > 0 ? failures / pFail(level) : 0;
  }
  // Each of these must have the share that it needs for `failureShare` of all the plan's units to fail there.
  [[nodiscard]] std::vector<Candidate> candidatesFailing(std::span<const Level> levels, double failureShare) const;

 private:
  struct KnownMu {
    PerStress xi;
    double mu;
  };
  void passThrough(const KnownMu& first, const KnownMu& second);
  void settleLife();

  double z_ = 0;
};

}  // namespace hasten

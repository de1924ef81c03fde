// What is believed of a product's degradation, and what its readings would tell.
//
//   reading = initial r(g) + batch + noise,   ln g = n (ln t - mu(xi)) + rate,   r(g) = (1 + (m - 1) g)^(1/(1 - m))
//
// With a lognormal error, batch and noise are added to the log of the reading.
#pragma once

#include <vector>

#include "model/stress.h"
#include "numerics/random.h"
#include "planning/allocation/information_matrix.h"

namespace hasten {

// Units aged together: for one time, or until the last of the readings.
struct PullCell {
  double stress = none;  // none if unaged
  double xi = 0;
  double time = 0;
  double share = 0;
  double units = 0;
  double least = 0;
  double capacity = infinity;
};

class AgeingGuess {
 public:
  Stress stress;
  double high = 0;
  double duration = 0;
  double quantile = 0;
  double order = 1;
  double exponent = 1;
  double initial = 1;
  double retained = 0;    // at failure
  bool relative = false;  // failure is set as that share, and not as a reading
  double slope = 0;
  double errorSigma = 0;
  double unitSigma = 0;  // of ln g
  double batchSigma = 0;
  bool lognormal = false;
  bool knownPath = false;
  std::vector<double> readings;  // empty if each unit is read once

  // Puts the median path through one point. Call it once the fields are set.
  void anchor(double level, double time, double share);

  [[nodiscard]] bool repeated() const { return !readings.empty(); }
  [[nodiscard]] double xiOf(double level) const { return (stress.x(level) - x(0)) / (x(1) - x(0)); }
  [[nodiscard]] double levelAt(double xi) const { return xi == 0 ? stress.use : xi == 1 ? high : stress.level(x(xi)); }
  // The median share retained, and the time at which it has fallen to `share`.
  [[nodiscard]] double retainedAt(double xi, double time, double rate = 0) const;
  [[nodiscard]] double timeTo(double xi, double share) const;
  // The true quantile of life in use, and its gradient. Not finite if that share of units has no such life.
  [[nodiscard]] double logLife() const { return logLife_; }
  [[nodiscard]] const Gradient& target() const { return target_; }
  // Those of the median path come first.
  [[nodiscard]] Eigen::Index pathParameters() const { return knownPath ? 3 : 5; }

  // From `units` in one cell. They share a batch, so that is less than in proportion to them.
  [[nodiscard]] InformationMatrix information(const PullCell& cell, double units = 1) const;
  // Its tangent there: what one more unit adds, and the part that does not then depend on the units.
  struct Tangent {
    InformationMatrix perUnit;
    InformationMatrix fixed;
  };
  [[nodiscard]] Tangent tangent(const PullCell& cell, double units) const;

  struct Drawn {
    std::vector<double> stress;
    std::vector<double> time;
    std::vector<double> value;
    std::vector<int> unit;
  };
  [[nodiscard]] Drawn draw(const std::vector<PullCell>& cells, RandomStream random) const;

 private:
  // Of a reading's mean, on the error's scale.
  struct Slopes {
    Gradient byPath;
    double byRate;
  };
  [[nodiscard]] double x(double xi) const { return xUse_ + xi * xSpan_; }
  [[nodiscard]] double mu(double xi) const;
  [[nodiscard]] Slopes slopesAt(double xi, double time) const;
  [[nodiscard]] double logLossAtFailure() const;
  void settleLife();

  double xUse_ = 0;
  double xSpan_ = 1;
  double muUse_ = 0;
  double logLife_ = none;
  Gradient target_;
};

}  // namespace hasten

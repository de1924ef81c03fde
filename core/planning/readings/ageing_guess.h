// What is believed of how a product degrades, and what its readings would tell. The model is the analysis's own:
//
//   reading = initial × r(v) + batch + noise,   v = n (ln t - mu) + rate
//
// Here r is the share of the property that is retained, by a reaction of order m (see path_shape.h), and n is the
// exponent of time. Rate, batch and noise are normal, and are drawn for each unit, level and reading in that order.
// With a lognormal error, batch and noise are added to the log of the reading. Information is that of the model
// linearised about the median unit.
#pragma once

#include "model/paths/crossing.h"
#include "planning/guess.h"

namespace hasten {

class AgeingGuess final : public Guess {
 public:
  const NamedPath* path = nullptr;
  double exponent = 1;
  bool knownPath = false;  // Otherwise the analysis must estimate the order and the exponent too.
  double initial = 1;
  double retained = 0;    // A unit has failed when this share is left.
  bool relative = false;  // The user set failure as that share, and not as a reading.
  double errorSigma = 0;  // These are the standard deviations of noise, rate and batch.
  double unitSigma = 0;
  double batchSigma = 0;
  bool lognormal = false;
  std::vector<double> readings;  // Each unit is read at all of these times. If there are none, it is read when pulled.

  // This settles mu so that the median unit at `stress` retains `share` at `time`. Call it once the fields are set.
  // Afterwards logLife() is not finite if the quantile's share of units starts past failure, or never reaches it.
  void believe(double slope, double stress, double time, double share);

  [[nodiscard]] LevelInformation information(const Level& level, double units) const override;
  [[nodiscard]] bool batched() const override { return batchSigma > 0; }
  [[nodiscard]] double critical(double confidence, std::span<const Level> levels, double units) const override;
  // The analysis's t distribution will have about this many degrees of freedom.
  [[nodiscard]] double degreesOfFreedom(std::span<const Level> levels, double units) const;
  // This many parameters describe the median path, and they come first.
  [[nodiscard]] Eigen::Index pathParameters() const { return knownPath ? 3 : 5; }

  [[nodiscard]] bool repeated() const { return !readings.empty(); }
  // A level's units are read at these times.
  [[nodiscard]] std::span<const double> timesOf(const Level& level) const {
    return repeated() ? std::span(readings) : std::span(&level.duration, 1);
  }
  // These give the share that a unit with this rate retains, and the time at which the median unit retains `share`.
  [[nodiscard]] double retainedAt(const PerStress& xi, double time, double rate = 0) const;
  [[nodiscard]] double timeTo(const PerStress& xi, double share) const;

 private:
  // These are the derivatives of a reading's mean, on the error's scale, in the parameters and in the unit's rate.
  struct Slopes {
    Gradient byPath;
    double byRate;
  };
  [[nodiscard]] Slopes slopesAt(const PerStress& xi, double time) const;
  void settleLife();

  PathShape shape_{PathShape::Family::reaction};
};

}  // namespace hasten

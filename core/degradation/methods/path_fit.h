// A degradation path fitted to readings, by any of three methods. In each, the loss g grows as a power of time, and
// stress only rescales time: ln g = a + b x + n t, on the scales of a Reading.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "degradation/readings/ageing_test.h"
#include "model/paths/path_shape.h"

namespace hasten {

class PathFit {
 public:
  explicit PathFit(const AgeingTest& fitted) : test(fitted) {}
  PathFit(const PathFit&) = delete;
  PathFit& operator=(const PathFit&) = delete;
  virtual ~PathFit() = default;

  // The log time by which a fraction p is past the threshold. It is all `none` if there is no such time.
  [[nodiscard]] virtual Estimate logLife(const Place& at, double p) const = 0;
  // The log of the median life without its bounds, which can take far longer. It is not finite if there is none.
  [[nodiscard]] virtual double logMedianLife(const Place& at) const { return logLife(at, 0.5).estimate; }
  // The median reading.
  [[nodiscard]] virtual double medianValue(const Place& at, double logTime) const = 0;
  // The same with its bounds, which can take far longer, at each of a list of rising log times.
  [[nodiscard]] virtual std::vector<Estimate> band(const Place& at, const std::vector<double>& logTimes) const = 0;
  // The level of the first stress at which median life is exp(logTime).
  [[nodiscard]] virtual Estimate levelForLife(double logTime) const = 0;
  // The loss g at the threshold.
  [[nodiscard]] virtual double thresholdLoss() const = 0;
  // A reading's distance from the path, in units of the fitted scatter. It is `none` if the reading was left out.
  [[nodiscard]] virtual double residual(const Reading& reading) const = 0;
  // Tests whether a term in the square of the first stress helps. It is empty with fewer than three levels.
  [[nodiscard]] virtual std::optional<Significance> curvature() const = 0;

  [[nodiscard]] double initialValue() const { return initial ? initial->estimate : test.initial; }
  [[nodiscard]] double thresholdFraction() const { return test.thresholdFraction(initialValue()); }
  [[nodiscard]] double aic() const { return 2 * (parameters - logLikelihood); }

  const AgeingTest& test;
  std::vector<Estimate> slopes;
  double slopeCovariance = 0;  // This is between the first slope and the second.
  Estimate exponent;
  Estimate errorSigma;
  std::optional<Estimate> initial;
  std::optional<Estimate> unitSigma;
  double logLikelihood = 0;  // This is of the values as measured, so that paths and methods can be compared.
  double parameters = 0;
  double rSquared = 0;  // This is of the response that the method fits.
  std::size_t rowsUsed = 0;
};

// The mean square of `count` values about their mean.
inline double varianceOver(std::size_t count, const std::function<double(std::size_t)>& value) {
  double mean = 0;
  double squares = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const double surprise = value(i) - mean;
    mean += surprise / static_cast<double>(i + 1);
    squares += surprise * surprise * static_cast<double>(i) / static_cast<double>(i + 1);
  }
  return squares / static_cast<double>(count);
}

// What the user says of the exponent n and of the error, over and above the path's name.
struct PathOptions {
  std::optional<double> exponent;
  bool freeExponent = false;
  bool lognormalError = false;

  // The exponent, unless it is to be estimated.
  [[nodiscard]] std::optional<double> exponentFor(const NamedPath* path) const {
    return exponent || freeExponent || path == nullptr || path->freeExponent ? exponent : 1;
  }
};

// Kwon's (2017) least squares of ln g. Units read repeatedly each get a random rate, as in Cho and Seo's model.
std::unique_ptr<PathFit> fitLogLoss(const AgeingTest& test, const NamedPath& path);

// Maximum likelihood of the values themselves, each taken as independent.
std::unique_ptr<PathFit> fitDirect(const AgeingTest& test, const NamedPath& path, const PathOptions& options);

}  // namespace hasten

// One kinetic path fitted by one method: ln g = a + b x + n t, on the scales of a Reading.
#pragma once

#include <memory>
#include <optional>

#include "degradation/readings/ageing_test.h"
#include "model/paths/path_shape.h"

namespace hasten {

class PathFit {
 public:
  PathFit(const AgeingTest& fitted, const NamedPath& chosen) : test(fitted), path(chosen) {}
  PathFit(const PathFit&) = delete;
  PathFit& operator=(const PathFit&) = delete;
  virtual ~PathFit() = default;

  // The log time by which a fraction p is past the threshold; all `none` if there is no such time.
  [[nodiscard]] virtual Estimate logLife(const Place& at, double p) const = 0;
  // The median reading.
  [[nodiscard]] virtual Estimate median(const Place& at, double logTime) const = 0;
  // The same without its bounds, which can take far longer.
  [[nodiscard]] virtual double medianValue(const Place& at, double logTime) const {
    return median(at, logTime).estimate;
  }
  // The level of the first stress at which median life is exp(logTime).
  [[nodiscard]] virtual Estimate levelForLife(double logTime) const = 0;
  // The loss g at the threshold.
  [[nodiscard]] virtual double thresholdLoss() const {
    return std::exp(path.shape().reaching(test.fraction(test.thresholdValue(initialValue()), initialValue())));
  }
  // In units of the fitted scatter; `none` for a reading that was left out.
  [[nodiscard]] virtual double residual(const Reading& reading) const = 0;
  // Whether a term in the first x² helps. Empty with fewer than three levels.
  [[nodiscard]] virtual std::optional<Significance> curvature() const = 0;

  [[nodiscard]] double initialValue() const { return initial ? initial->estimate : test.initial; }
  [[nodiscard]] double aic() const { return 2 * (parameters - logLikelihood); }

  const AgeingTest& test;
  const NamedPath& path;
  std::vector<Estimate> slopes;
  double slopeCovariance = 0;  // of two
  Estimate exponent;
  Estimate errorSigma;
  std::optional<Estimate> initial;
  std::optional<Estimate> unitSigma;
  double logLikelihood = 0;  // of the values as measured
  int parameters = 0;
  double rSquared = 0;  // of the response that the method fits
  std::size_t rowsUsed = 0;
};

// Kwon's least squares of ln g; with units read repeatedly, a random rate for each, fitted by REML.
std::unique_ptr<PathFit> fitLogLoss(const AgeingTest& test, const NamedPath& path);

struct DirectOptions {
  std::optional<double> exponent;  // fixed; otherwise the path's own
  bool freeExponent = false;
  bool lognormalError = false;
};
// Maximum likelihood of the values themselves.
std::unique_ptr<PathFit> fitDirect(const AgeingTest& test, const NamedPath& path, const DirectOptions& options);

}  // namespace hasten

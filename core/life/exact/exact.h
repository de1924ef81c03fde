// Exact conditional intervals for exponential life under one stress (Park and Yoon, after Lawless).
//
// Ancillaries are statistics whose distribution does not depend on the parameters. Holding them at their observed
// values gives intervals whose confidence is exact in a test of any size.
//
// Each level stops at a set failure. With x centred so that the failures' mean x is 0, ln(mean life) = b1 + b2 x, and
// the ancillaries are a = ln(total time) - b1 - b2 x. Given them, the error in the slope has a density in proportion to
// (sum of exp(a + z x))^-r, and the error in log mean life at any x is a gamma mixture over that density.
#pragma once

#include <cstdint>
#include <vector>

#include "numerics/outcome.h"

namespace hasten {

struct ExactLevel {
  double x;
  double failures;
  double logTotalTime;  // Any offset of the relation has been taken off.
};

class ExactFit {
 public:
  // Refuses if no estimate exists.
  explicit ExactFit(std::vector<ExactLevel> levels);

  [[nodiscard]] double centre() const { return centre_; }
  [[nodiscard]] const std::vector<double>& ancillaries() const { return ancillaries_; }

  // The first two give Wald bounds, and the last two exact ones.
  [[nodiscard]] Estimate waldSlope(double confidence) const;
  [[nodiscard]] Estimate waldLogMean(double x, double confidence) const;
  [[nodiscard]] Estimate slope(double confidence) const;
  [[nodiscard]] Estimate logMean(double x, double confidence) const;

  // These give the chance that the estimate exceeds the truth by at most `error`.
  [[nodiscard]] double slopeErrorCdf(double error) const;
  [[nodiscard]] double logMeanErrorCdf(double x, double error) const;
  [[nodiscard]] double slopeErrorDensity(double error) const;

 private:
  // Returns ln sum exp(a + z x), with z in units of `scale_`.
  [[nodiscard]] double logSum(double z) const;
  [[nodiscard]] double weight(double z) const;
  template <class Integrand>
  [[nodiscard]] double integral(const Integrand& integrand, double to) const;

  std::vector<double> x_;  // These are centred, and divided by `scale_`.
  std::vector<double> ancillaries_;
  double failures_ = 0;
  double centre_ = 0;
  double scale_ = 0;
  double intercept_ = 0;
  double slope_ = 0;
  double slopeError_ = 0;
  std::vector<double> knots_;  // The density is smooth between these.
  double mass_ = 1;
};

// How often the exact and Wald intervals for mean life at `use` hold the truth, over tests drawn from `truth`, whose
// logTotalTime is each level's true log mean life.
struct CoverageStudy {
  double exact = 0;
  double wald = 0;
  std::vector<std::pair<Estimate, Estimate>> first;  // These are the first tests' exact and Wald intervals, as logs.
};
struct CoverageOptions {
  std::vector<ExactLevel> truth;
  double use;
  double logMeanAtUse;
  double confidence;
  std::uint64_t runs;
  std::uint64_t seed;
  std::uint64_t kept = 0;
};
CoverageStudy studyCoverage(const CoverageOptions& options);

}  // namespace hasten

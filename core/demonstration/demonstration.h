// A demonstration test shows that a share `reliability` of a product lasts for `life`. It runs `units` for `duration`,
// and is passed if at most `allowed` of them fail.
//
// A product that only just meets the goal must pass with a chance of at most 1 - `confidence`. That chance is
// BinomialCdf(allowed, units, F(z)), where z = F⁻¹(1 - reliability) + ln(factor × duration / life) / sigma, and F is
// the law's CDF (Meeker and Escobar, Statistical Methods for Reliability Data, 1998, chapter 10). Sigma is assumed.
#pragma once

#include "model/distribution.h"
#include "numerics/outcome.h"

namespace hasten {

struct Demonstration {
  const Law* law = nullptr;
  double sigma = 1;
  double factor = 1;  // The test ages a unit this many times as fast as use does.
  double allowed = 0;
  // Any four of these give the fifth.
  double life = none;
  double reliability = none;
  double confidence = none;
  double units = none;
  double duration = none;

  // Fills in the one that is missing. Units are the fewest that serve.
  [[nodiscard]] Demonstration solved() const;
  // Returns the chance of passing for a product whose life is `margin` times the goal. At a margin of 1, that is one
  // minus the confidence achieved.
  [[nodiscard]] double passProbability(double margin) const;
  // Returns the chi-squared upper bound on the failure rate in use, which holds if that rate is constant.
  [[nodiscard]] double failureRate() const;

  // Returns the duration that shows the goal, against the units.
  [[nodiscard]] std::vector<Sample> durationByUnits(double failures) const;
  [[nodiscard]] std::vector<Sample> passingByMargin() const;
  // Returns the life that the same test shows, if sigma is from half to twice that assumed.
  [[nodiscard]] std::vector<Sample> lifeBySigma() const;
  void warn(Warnings& warnings) const;

 private:
  // These are standardised log times: of the goal's life, and of the test's end for a product that only just meets the
  // goal.
  [[nodiscard]] double zOfGoal() const { return law->quantile(1 - reliability); }
  [[nodiscard]] double zOfTest() const;
  // Returns what the latter must be, for these units to give this confidence.
  [[nodiscard]] double zNeeded() const;
};

}  // namespace hasten

// A growth curve h(t) says how a product's degradation grows with time. An acceptance test that ends at t in place of T
// keeps its risks if its limit is tightened by the ratio h(t)/h(T) (Park, Lim and Jang).
#pragma once

#include <vector>

namespace hasten {

enum class GrowthForm { power, powerExponential, saturating };

// h(t) is t^exponent exp(rate t), or 1 - offset exp(-t/timeConstant).
struct Growth {
  GrowthForm form = GrowthForm::power;
  double exponent = 1;
  double rate = 0;
  double timeConstant = 1;
  double offset = 1;

  // Returns h(time)/h(reference).
  [[nodiscard]] double ratio(double time, double reference) const;
};

struct GrowthFit {
  Growth growth;
  double lastScale = 0;  // This is the curve's height at the last time.
  double rSquared = 0;
};

// Fits a multiple of h to the scales by least squares, with offset 1. Times must rise. Refuses if there is no best
// curve.
GrowthFit fitGrowth(GrowthForm form, const std::vector<double>& times, const std::vector<double>& scales);

}  // namespace hasten

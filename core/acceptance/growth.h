// How the scale of degradation grows with time (Park, Lim and Jang).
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

  // h(time)/h(reference)
  [[nodiscard]] double ratio(double time, double reference) const;
};

struct GrowthFit {
  Growth growth;
  double lastScale = 0;  // the curve at the last time
  double rSquared = 0;
};

// Least squares of the scales on a multiple of h, with offset 1. Times rise. Refuses if there is no best curve.
GrowthFit fitGrowth(GrowthForm form, const std::vector<double>& times, const std::vector<double>& scales);

}  // namespace hasten

#include "numerics/special.h"

#include <boost/math/distributions/non_central_t.hpp>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <numbers>

#include "numerics/search.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// These are typical microseconds of Boost's incomplete gamma and beta functions.
constexpr double workOfGamma = 0.1;
constexpr double workOfBeta = 0.4;

}  // namespace

double normalQuantile(double p) { return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * p); }

double normalCritical(double confidence) { return -normalQuantile((1 - confidence) / 2); }

// This finds a root of the tail, since Boost's own quantile would bring the inverse incomplete beta function into the
// download.
double studentCritical(double confidence, double degrees) {
  const auto excess = [&](double t) { return (1 - confidence) / 2 - studentTail(t, degrees); };
  // A curve's band asks for hundreds, so Newton is tried first, from Fisher's expansion.
  const double z = normalCritical(confidence);
  const double peak =
      std::lgamma((degrees + 1) / 2) - std::lgamma(degrees / 2) - std::log(std::numbers::pi * degrees) / 2;
  const double w = z * z;
  const double second = ((5 * w + 16) * w + 3) / 96;
  const double third = (((3 * w + 19) * w + 17) * w - 15) / 384;
  double t = z * (1 + ((w + 1) / 4 + (second + third / degrees) / degrees) / degrees);
  for (int iteration = 0; iteration < 6 && degrees < 1e6 && t > 0; ++iteration) {
    const double step = excess(t) / std::exp(peak - (degrees + 1) / 2 * std::log1p(t * t / degrees));
    t -= step;
    if (std::abs(step) < 2e-6 * t) return t;
  }
  return findRootFrom(excess, 0, z, 1e18);
}

double studentTail(double t, double degrees) {
  const double half = fisherTail(t * t, 1, degrees) / 2;
  return t > 0 ? half : 1 - half;
}

double chiSquaredTail(double statistic, double degrees) {
  return statistic > 0 ? boost::math::gamma_q(degrees / 2, statistic / 2) : 1;
}

double fisherTail(double statistic, double numeratorDegrees, double denominatorDegrees) {
  if (statistic <= 0) return 1;
  const double x = denominatorDegrees / (denominatorDegrees + numeratorDegrees * statistic);
  return boost::math::ibeta(denominatorDegrees / 2, numeratorDegrees / 2, x);
}

Significance ratioTest(double gain, double degrees) {
  const double statistic = std::max(2 * gain, 0.0);
  return {statistic, degrees, chiSquaredTail(statistic, degrees)};
}

Significance fisherTest(double statistic, double degrees, double residualDegrees) {
  return {statistic, degrees, fisherTail(statistic, degrees, residualDegrees), residualDegrees};
}

double noncentralStudentCdf(double t, double degrees, double noncentrality) {
  // Where the normal approximation is 40 standard deviations out, Boost's series would underflow from its first term.
  const double distance = (t - noncentrality) / std::sqrt(1 + t * t / (2 * degrees));
  if (std::abs(distance) > 40) return distance > 0 ? 1 : 0;
  return boost::math::cdf(boost::math::non_central_t_distribution<double>(degrees, noncentrality), t);
}

double gammaCdf(double shape, double x) {
  if (x > 1e3 * shape + 1e3) return 1;
  if (shape * (std::log(x / shape) + 1) < -700) return 0;
  spendWork(workOfGamma);
  return boost::math::gamma_p(shape, x);
}

double binomialCdf(double allowed, double trials, double chance) {
  if (allowed >= trials) return 1;
  spendWork(workOfBeta);
  return boost::math::ibetac(allowed + 1, trials - allowed, chance);
}

// This searches, since Boost's inverse would add much to the download.
double chiSquaredCritical(double tail, double degrees) {
  const auto excess = [&](double logRatio) { return chiSquaredTail(degrees * std::exp(logRatio), degrees) - tail; };
  return degrees * std::exp(findRootFrom(excess, 0, std::copysign(1 / std::sqrt(degrees), excess(0)), 600, 1e-14));
}

}  // namespace hasten

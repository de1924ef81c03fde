#include "demonstration/acceleration.h"

#include <cmath>

#include "numerics/search.h"

namespace hasten {
namespace {

// Past this factor, a small error in a slope outweighs everything else in the plan.
constexpr double largeFactor = 1000;

}  // namespace

double Acceleration::mu(const std::vector<double>& levels) const {
  double sum = 0;
  for (std::size_t j = 0; j < stresses.size(); ++j) {
    const double x = stresses[j].x(levels[j]);
    sum += slopes[j] * x + stresses[j].offset(x);
  }
  return sum;
}

MixedUse Acceleration::mixed() const {
  return mixUse(use, [this](std::size_t part) { return mu(use[part].levels); });
}

double Acceleration::factor() const { return typed * std::exp(mixed().mu - mu(test)); }

double Acceleration::factorAtMeans() const {
  std::vector<double> means(stresses.size());
  for (const UsePart& part : use) {
    for (std::size_t j = 0; j < means.size(); ++j) means[j] += part.share * part.levels[j];
  }
  return typed * std::exp(mu(means) - mu(test));
}

std::vector<Sample> Acceleration::factorBySlope(std::size_t stress) const {
  Acceleration other = *this;
  return sampled(evenlySpaced(slopes[stress] / 2, 1.5 * slopes[stress], 21), [&](double slope) {
    other.slopes[stress] = slope;
    return other.factor();
  });
}

void Acceleration::warn(Warnings& warnings) const {
  const double found = factor();
  if (found < 1 - 1e-9) {
    warnings.push_back({"no-acceleration", "The test is milder than use: its factor is " + figure(found, 2) +
                                               ". Check the levels, and the sign of each constant."});
  } else if (found > largeFactor) {
    warnings.push_back({"large-factor",
                        "A factor of over 1,000 rests heavily on the assumed constants, and so harsh a test may fail "
                        "the product in ways that use does not."});
  }
}

}  // namespace hasten

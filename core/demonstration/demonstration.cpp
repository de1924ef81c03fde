#include "demonstration/demonstration.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {
namespace {

// The search for a number of units ends here, far beyond any real test.
constexpr double mostOnTest = 1e9;
// Beyond this z, exp(z) would leave the range of a double.
constexpr double farthestZ = 700;

// A chance that rounds to 1 is given as the last double below it, so that its complement stays above 0.
double belowCertainty(double chance) { return std::min(chance, std::nextafter(1.0, 0.0)); }

}  // namespace

double Demonstration::zOfTest() const { return zOfGoal() + (std::log(factor * duration) - std::log(life)) / sigma; }

double Demonstration::zNeeded() const {
  const auto excess = [&](double z) { return binomialCdf(allowed, units, law->cdf(z)) - (1 - confidence); };
  const double start = law->quantile((allowed + 0.5) / (units + 1));
  return findRootFrom(excess, start, excess(start) > 0 ? 0.5 : -0.5, farthestZ, 1e-14);
}

double Demonstration::passProbability(double margin) const {
  return binomialCdf(allowed, units, law->cdf(std::clamp(zOfTest() - std::log(margin) / sigma, -farthestZ, farthestZ)));
}

Demonstration Demonstration::solved() const {
  Demonstration whole = *this;
  if (std::isnan(confidence)) {
    whole.confidence = belowCertainty(1 - passProbability(1));
  } else if (std::isnan(units)) {
    const auto enough = [&](double count) {
      whole.units = count;
      return whole.passProbability(1) <= (1 - confidence) * (1 + 1e-12);
    };
    whole.units = firstWhere(enough, allowed + 1, mostOnTest);
    if (whole.units > mostOnTest)
      infeasible("duration",
                 "So short a test would take more than 1,000,000,000 units. Test for longer, or at a higher stress.");
  } else if (std::isnan(reliability)) {
    const double z = zNeeded() - (std::log(factor * duration) - std::log(life)) / sigma;
    whole.reliability = belowCertainty(1 - law->cdf(std::clamp(z, -farthestZ, farthestZ)));
  } else if (std::isnan(life)) {
    whole.life = factor * duration * std::exp(sigma * (zOfGoal() - zNeeded()));
  } else {
    whole.duration = life / factor * std::exp(sigma * (zNeeded() - zOfGoal()));
  }
  return whole;
}

double Demonstration::failureRate() const {
  return confidence > 0 && confidence < 1
             ? chiSquaredCritical(1 - confidence, 2 * allowed + 2) / (2 * units * duration * factor)
             : none;
}

std::vector<Sample> Demonstration::durationByUnits(double failures) const {
  std::vector<double> counts =
      valuesAt(logSpaced(std::max(units / 5, failures + 1), std::max(5 * units, 4 * failures + 8), 25),
               [](double count) { return std::round(count); });
  counts.erase(std::unique(counts.begin(), counts.end()), counts.end());
  Demonstration other = *this;
  other.allowed = failures;
  other.duration = none;
  return sampled(counts, [&](double count) {
    other.units = count;
    return other.solved().duration;
  });
}

std::vector<Sample> Demonstration::passingByMargin() const {
  double widest = 5;
  while (widest < 1000 && passProbability(widest) < 0.95) widest *= 2;
  return sampled(logSpaced(0.5, widest, 41), [&](double margin) { return passProbability(margin); });
}

std::vector<Sample> Demonstration::lifeBySigma() const {
  Demonstration other = *this;
  other.life = none;
  return sampled(logSpaced(sigma / 2, 2 * sigma, 21), [&](double truth) {
    other.sigma = truth;
    return other.solved().life;
  });
}

void Demonstration::warn(Warnings& warnings) const {
  const double covered = factor * duration / life;
  if (covered < 0.5) {
    warnings.push_back(
        {"short-test", "Each unit sees only " + percent(covered) +
                           " of the life claimed. The rest is taken on trust from the assumed shape, and "
                           "wear-out that begins later would go unseen."});
  }
  if (confidence < 0.5 || reliability < 0.1) {
    warnings.push_back({"shows-little",
                        "Passing this test would show next to nothing about that life. Raise the sample size, the test "
                        "time or the stress."});
  }
}

}  // namespace hasten

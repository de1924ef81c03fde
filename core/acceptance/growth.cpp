#include "acceptance/growth.h"

#include <cmath>

#include "numerics/search.h"
#include "numerics/work.h"

namespace hasten {
namespace {

// A trial curve takes this many microseconds at each time.
constexpr double workOfTime = 0.07;
// A search scans this many steps before it climbs, since the fit may have more than one peak.
constexpr int scanSteps = 40;

}  // namespace

double Growth::ratio(double time, double reference) const {
  if (form != GrowthForm::saturating)
    return std::exp(exponent * std::log(time / reference) + rate * (time - reference));
  const auto h = [&](double t) { return 1 - offset - offset * std::expm1(-t / timeConstant); };
  return h(time) / h(reference);
}

GrowthFit fitGrowth(GrowthForm form, const std::vector<double>& times, const std::vector<double>& scales) {
  const std::size_t needed = form == GrowthForm::powerExponential ? 3 : 2;
  if (times.size() < needed) {
    notEstimable("This degradation path needs readings at " + whole(needed) +
                 " or more times, and there are readings at " + whole(times.size()) + ".");
  }
  const double last = times.back();
  GrowthFit fit;
  Growth& growth = fit.growth;
  growth.form = form;
  // This returns minus the sum of squares. The multiple is linear, so it is solved for at each trial.
  const auto closeness = [&] {
    spendWork(workOfTime * static_cast<double>(times.size()));
    double product = 0;
    double square = 0;
    for (std::size_t i = 0; i < times.size(); ++i) {
      product += growth.ratio(times[i], last) * scales[i];
      square += std::pow(growth.ratio(times[i], last), 2);
    }
    fit.lastScale = product / square;
    double misses = 0;
    for (std::size_t i = 0; i < times.size(); ++i)
      misses += std::pow(scales[i] - fit.lastScale * growth.ratio(times[i], last), 2);
    return std::isfinite(misses) ? -misses : -1e300;
  };
  const auto search = [](const Curve& trial, double from, double to) {
    const double best = findHighestPeak(trial, from, to, scanSteps).at;
    return Peak{best, trial(best)};
  };
  const auto byExponent = [&](double exponent) {
    growth.exponent = exponent;
    return closeness();
  };

  // An exponent, or the log of a time constant over the test's length, beyond this describes no real growth.
  const double reach = 12;
  if (form == GrowthForm::saturating) {
    const auto byTimeConstant = [&](double logRatio) {
      growth.timeConstant = last * std::exp(logRatio);
      return closeness();
    };
    if (search(byTimeConstant, std::log(times.front() / last / 20), reach).at > reach - 1) {
      notEstimable(
          "The fitted scale parameters do not level off, so no saturating curve fits best. Use the power form.",
          "growth.form");
    }
  } else if (form == GrowthForm::power) {
    search(byExponent, -reach, reach);
  } else {
    const auto byRate = [&](double overTest) {
      growth.rate = overTest / last;
      return search(byExponent, -reach, reach).value;
    };
    if (std::abs(search(byRate, -2 * reach, 2 * reach).at) == 2 * reach) growth.exponent = reach;
  }
  if (std::abs(growth.exponent) >= reach)
    notEstimable("The fitted scale parameters change too abruptly for this degradation path. Try another form.",
                 "growth.form");
  if (!(growth.ratio(times.front(), last) < 1 - 1e-6)) {
    notEstimable(
        "The readings do not grow with time, so there is no degradation path by which to tighten the limit. Run the "
        "pilot test for longer.");
  }
  if (form == GrowthForm::powerExponential && growth.exponent < 0) {
    notEstimable("The best curve of this form has a negative exponent, so it would fall at first. Use the power form.",
                 "growth.form");
  }

  const double mean = sumOf(scales, [&](double scale) { return scale / static_cast<double>(scales.size()); });
  const double total = sumOf(scales, [&](double scale) { return (scale - mean) * (scale - mean); });
  fit.rSquared = 1 + closeness() / total;
  return fit;
}

}  // namespace hasten

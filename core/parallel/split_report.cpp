#include "parallel/split_report.h"

#include <algorithm>
#include <cmath>

#include "numerics/search.h"

namespace hasten {
namespace {

// The variance of a log rate is about 1/failures, so this is what five failures would give.
constexpr double poorLogVariance = 0.2;

}  // namespace

SplitReport reportSplit(const SplitOptions& options, const Split& split, double systems, Warnings& warnings) {
  const std::size_t conditions = options.rates.size();
  SplitReport report;
  report.units = split.wholeUnits(systems);
  report.variances.resize(conditions);
  report.standardErrors.resize(conditions);
  for (std::size_t i = 0; i < conditions; ++i) {
    for (std::size_t j = 0; j < 2; ++j) {
      const double relative = split.logVariances[i][j] / (split.shares[i] * systems);
      report.variances[i].push_back(relative * options.rates[i][j] * options.rates[i][j]);
      report.standardErrors[i].push_back(std::sqrt(report.variances[i][j]));
    }
    const double worst = std::max(split.logVariances[i][0], split.logVariances[i][1]) / report.units[i];
    if (worst > poorLogVariance) {
      warnings.push_back({"few-failures", "At condition " + whole(i + 1) + ", a rate will have a standard error of " +
                                              figure(100 * std::sqrt(worst), 2) +
                                              "% of itself. So small a test may give no estimate; "
                                              "raise the test time or the sample size."});
    }
  }
  const double best = split.criterion(split.shares);
  const double even = split.criterion(std::vector<double>(conditions, 1 / static_cast<double>(conditions)));
  report.criterion = best / systems;
  report.evenCriterion = even / systems;
  report.gain = 1 - best / even;
  return report;
}

SplitCurves drawSplit(const SplitOptions& options, const Split& split) {
  SplitCurves curves;
  curves.byShare = sampled(evenlySpaced(0.02, 0.98, 49), [&](double last) {
    std::vector<double> shares = split.shares;
    for (double& share : shares) share *= (1 - last) / (1 - split.shares.back());
    shares.back() = last;
    return split.criterion(shares) / split.criterion(split.shares);
  });
  SplitOptions other = options;
  for (const double duration : logSpaced(options.duration / 10, options.duration * 10, 41)) {
    other.duration = duration;
    curves.byDuration.push_back({duration, bestSplit(other).shares});
  }
  other.duration = options.duration;
  other.rates.resize(2);
  curves.ratios = evenlySpaced(1, 5, 17);
  for (const double second : curves.ratios) {
    curves.shareByRatios.push_back(valuesAt(curves.ratios, [&](double first) {
      other.rates[1] = {first * other.rates[0][0], second * other.rates[0][1]};
      return bestSplit(other).shares[1];
    }));
  }
  return curves;
}

}  // namespace hasten

#include "acceptance/pilot_fit.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "numerics/search.h"
#include "numerics/special.h"

namespace hasten {
namespace {

// A growth curve is sought by thousands of trials, each of which visits every time.
constexpr std::size_t mostPilotTimes = 1000;
// A curve that explains less than this share of the change in scale would set the limits poorly.
constexpr double leastRSquared = 0.9;

}  // namespace

PilotFit fitPilot(const Distribution& family, GrowthForm form, const std::vector<double>& time,
                  const std::vector<double>& value, double confidence) {
  PilotFit fit;
  fit.times = time;
  std::sort(fit.times.begin(), fit.times.end());
  fit.times.erase(std::unique(fit.times.begin(), fit.times.end()), fit.times.end());
  if (fit.times.size() > mostPilotTimes)
    tooLarge("data.time",
             "There are " + whole(fit.times.size()) +
                 " different times, and the limit is 1,000. Readings taken together should share one time.");

  std::vector<LifeRow> rows;
  rows.reserve(time.size());
  for (std::size_t i = 0; i < time.size(); ++i) {
    const auto cell = std::lower_bound(fit.times.begin(), fit.times.end(), time[i]) - fit.times.begin();
    rows.push_back({static_cast<std::uint32_t>(cell), std::log(value[i]), std::log(value[i]), 1});
    fit.logLikelihood -= rows.back().from;
  }
  fit.sample = LifeSample(std::move(rows));
  const std::optional<LevelFit> levels = fitLevels(family, fit.sample);
  if (!levels)
    notEstimable(
        "The shape cannot be estimated, because no time has two different readings. Read several units at each time.");

  const double critical = normalCritical(confidence);
  for (std::size_t i = 0; i < fit.times.size(); ++i)
    fit.scales.push_back(exponentiated(wald(levels->mu[i], levels->muError[i], critical)));
  fit.sigma = exponentiated(wald(std::log(levels->sigma), levels->logSigmaError, critical));
  fit.logLikelihood += levels->logLikelihood;
  fit.commonShape = testCommonSigma(family, fit.sample);
  fit.growth = fitGrowth(form, fit.times, mapped(fit.scales, &Estimate::estimate));
  return fit;
}

std::optional<Significance> testAngle(const std::vector<double>& time, const std::vector<double>& x,
                                      const std::vector<double>& y) {
  double east = 0;
  double north = 0;
  for (std::size_t i = 0; i < time.size(); ++i) {
    east += x[i] / std::hypot(x[i], y[i]);
    north += y[i] / std::hypot(x[i], y[i]);
  }
  const auto angle = [&](std::size_t i) {
    return std::remainder(std::atan2(y[i], x[i]) - std::atan2(north, east), 2 * std::numbers::pi);
  };

  struct Group {
    double count = 0;
    double sum = 0;
  };
  std::map<double, Group> groups;
  const auto rows = static_cast<double>(time.size());
  double mean = 0;
  for (std::size_t i = 0; i < time.size(); ++i) {
    ++groups[time[i]].count;
    groups[time[i]].sum += angle(i);
    mean += angle(i) / rows;
  }
  double between = 0;
  double within = 0;
  for (std::size_t i = 0; i < time.size(); ++i) {
    const double groupMean = groups[time[i]].sum / groups[time[i]].count;
    between += std::pow(groupMean - mean, 2);
    within += std::pow(angle(i) - groupMean, 2);
  }
  const auto degrees = static_cast<double>(groups.size() - 1);
  const double residualDegrees = rows - degrees - 1;
  if (degrees < 1 || residualDegrees < 1 || within + between < 1e-24 * rows) return {};
  return fisherTest(between / degrees / (within / residualDegrees), degrees, residualDegrees);
}

void warnAboutPilot(const PilotFit& fit, const std::optional<Significance>& angle, Warnings& warnings) {
  if (fit.commonShape && fit.commonShape->pValue < significanceLevel) {
    warnings.push_back({"shape-differs", "The shape changes with time (p = " + figure(fit.commonShape->pValue, 2) +
                                             "), so a tightened limit will not keep the risk the same."});
  }
  if (angle && angle->pValue < significanceLevel) {
    warnings.push_back(
        {"angle-drifts", "The direction of the readings changes with time (p = " + figure(angle->pValue, 2) +
                             "), so the radius alone does not describe them."});
  }
  if (fit.growth.rSquared < leastRSquared) {
    warnings.push_back({"poor-growth-fit", "The degradation path explains only " +
                                               percent(std::max(fit.growth.rSquared, 0.0)) +
                                               " of the change in the scale parameter. Try another form."});
  }
}

std::vector<std::vector<PaperMark>> pilotOnPaper(const PilotFit& fit, const Law& law) {
  return mapped(fit.sample.cells,
                [&](const Cell& cell) { return paperPoints(rowsOf(fit.sample, cell), law, fit.sample.frame.y); });
}

std::vector<Sample> scaleCurve(const PilotFit& fit) {
  const double last = fit.times.back();
  return sampled(evenlySpaced(last / 100, last, 51),
                 [&](double time) { return fit.growth.lastScale * fit.growth.growth.ratio(time, last); });
}

}  // namespace hasten

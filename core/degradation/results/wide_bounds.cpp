#include "degradation/results/wide_bounds.h"

#include <algorithm>
#include <cmath>

#include "degradation/results/predictions.h"
#include "model/stress_warnings.h"

namespace hasten {
namespace {

// A lone lower bound counts as half of an interval.
double widthInLogs(const Estimate& logLife) {
  return logLife.oneSided ? 2 * (logLife.estimate - logLife.lower) : logLife.upper - logLife.lower;
}

struct Narrowest {
  std::vector<double> level;
  double width = infinity;
};

// Finds the tested level at which life is known best. Of very many levels, a dozen will do.
Narrowest narrowestTested(const RangedLife& life, double p) {
  const std::vector<std::vector<double>>& levels = life.best().chosen->test.levels;
  Narrowest found;
  for (std::size_t i = 0; i < levels.size(); i += levels.size() / 12 + 1) {
    const double width = widthInLogs(life.bounded(
        [&](const ServiceLife& each) { return each.chosen->logLife(each.chosen->test.place(levels[i]), p); }));
    if (width < found.width) found = {levels[i], width};
  }
  return found;
}

// The advice is about the stress whose slope adds the most doubt on the way from `level` to use.
std::string adviceOnSlope(const RangedLife& life, const std::vector<double>& level) {
  const AgeingTest& test = life.best().chosen->test;
  const auto doubt = [&](std::size_t j) {
    const Stress& stress = test.stresses[j];
    const Estimate slope = life.slope(j);
    return (slope.upper - slope.lower) * std::abs(stress.x(stress.use) - stress.x(level[j]));
  };
  const std::size_t worst = test.stresses.size() > 1 && doubt(1) > doubt(0) ? 1 : 0;
  const auto thermal = [](const Stress& stress) { return stress.relation->thermal; };
  const bool heat = thermal(test.stresses[worst]);
  const bool onlyHeat = heat && std::count_if(test.stresses.begin(), test.stresses.end(), thermal) == 1;
  const std::string slope = (heat ? "activation energy" : "slope") + (onlyHeat ? "" : ofStress(test.stresses, worst));
  if (doubt(worst) == 0) return " Age units nearer to the use level.";
  const Bounds tested = test.tested(worst);
  return std::string(tested.lower == tested.upper
                         ? " Age units at a second level"
                         : " Age units over a wider range of levels, and for longer at the mildest") +
         ", or give a " + (life.ranges[worst] ? "narrower " : "") + "range for the " + slope + ".";
}

// Whether doubt about the path's shape makes up much of the width, as the best of the named paths shows.
bool namingHelps(const ServiceLife& life) {
  if (life.chosen != life.reaction.fit.get()) return false;
  const PathTrial* best = nullptr;
  for (const PathTrial& trial : life.trials) {
    if (trial.fit && (best == nullptr || trial.fit->aic() < best->fit->aic())) best = &trial;
  }
  return best != nullptr && std::log(best->medianLife.estimate / best->medianLife.lower) <
                                0.75 * widthInLogs(life.chosen->logLife(life.use, 0.5)) / 2;
}

}  // namespace

void warnOfWideBounds(const RangedLife& life, double p, Warnings& warnings) {
  const auto inUse = [&](double share) {
    return life.bounded([&](const ServiceLife& each) { return each.chosen->logLife(each.use, share); });
  };
  const Estimate lead = inUse(p);
  const double width = widthInLogs(lead);
  if (!(width > std::log(widestUsable)) || std::isinf(std::exp(width))) return;
  const auto times = [&](double of) { return roughly(std::exp(lead.oneSided ? of / 2 : of)); };
  std::string message =
      (lead.oneSided ? "The bound is too far from the estimate to be of much use: they differ by a factor of "
                     : "The interval is too wide to be of much use: its bounds differ by a factor of ") +
      times(width) + ".";

  const PathFit& fit = *life.best().chosen;
  const Narrowest tested = narrowestTested(life, p);
  const bool fromStress = tested.width < width / 2;
  if (fromStress) {
    message += std::string(" Most of that comes from ") +
               (life.best().use.tested ? "doubt about the effect of stress" : "the extrapolation to use") + ", since" +
               fit.test.atCondition(tested.level) + " the factor is " + times(tested.width) + "." +
               adviceOnSlope(life, tested.level);
  } else if (const double ofMedian = widthInLogs(inUse(0.5)); ofMedian < width / 2) {
    message +=
        " For the median it is " + times(ofMedian) + ". Age more units, or ask for a percentile nearer the median.";
  } else if (const double progress = reachOf(fit, life.best().use).progress; progress > 0 && progress < 0.75) {
    message += " The median unit gets only " + percent(progress) +
               " of the way to the threshold. Age for longer, or age more units.";
  } else {
    message += " Age more units, or read them more precisely.";
  }
  if (namingHelps(life.best())) message += " If the path is known from other tests, name it.";
  warnings.push_back({"too-wide", message});
}

}  // namespace hasten

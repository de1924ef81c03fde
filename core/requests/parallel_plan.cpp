#include <algorithm>
#include <cmath>

#include "numerics/search.h"
#include "parallel/allocation.h"
#include "requests/common.h"
#include "requests/tools.h"

namespace hasten {
namespace {

SplitOptions readSplit(const Input& request) {
  SplitOptions options;
  options.duration = request["duration"].number(magnitude);
  options.linearised = request["information"].is("linearised", "exact");
  options.relative = request["criterion"].is("relative", "sum");
  for (const Input& pair : request["rates"].items(2, 100)) {
    const std::vector<double> rates = pair.numbers(magnitude, 2, 2);
    for (std::size_t i = 0; i < 2; ++i) {
      const double hazard = rates[i] * options.duration;
      if (hazard < 1e-15 || hazard > 1e9 || rates[i] < 1e-100)
        pair.at(i).reject("Rate times duration must lie from 1e-15 to 1e9, but is " + figure(hazard) + ".");
    }
    options.rates.push_back({rates[0], rates[1]});
  }
  return options;
}

// The last condition's share is varied, and the others keep their proportions.
Json curves(const SplitOptions& options, const Split& split) {
  const auto criterionAt = [&](double last) {
    std::vector<double> shares = split.shares;
    for (double& share : shares) share *= (1 - last) / (1 - split.shares.back());
    shares.back() = last;
    return Json::object({{"share", last}, {"ratio", split.criterion(shares) / split.criterion(split.shares)}});
  };
  const auto sharesAt = [&](double duration) {
    SplitOptions other = options;
    other.duration = duration;
    return Json::object({{"duration", duration}, {"shares", bestSplit(other).shares}});
  };
  const std::vector<double> ratios = evenlySpaced(1, 5, 17);
  SplitOptions pair = options;
  pair.rates.resize(2);
  const auto row = [&](double second) {
    return listOf(ratios, [&](double first) {
      pair.rates[1] = {first * pair.rates[0][0], second * pair.rates[0][1]};
      return bestSplit(pair).shares[1];
    });
  };
  return Json::object({{"byShare", listOf(evenlySpaced(0.02, 0.98, 49), criterionAt)},
                       {"byDuration", listOf(logSpaced(options.duration / 10, options.duration * 10, 41), sharesAt)},
                       {"byRatios", Json::object({{"ratios", ratios}, {"share", listOf(ratios, row)}})}});
}

}  // namespace

Json runParallelPlan(const Input& request, Warnings& warnings) {
  request.allow({"tool", "rates", "duration", "units", "information", "criterion", "curves"});
  const SplitOptions options = readSplit(request);
  const std::size_t conditions = options.rates.size();
  const double total = request["units"].count(static_cast<double>(conditions), 1e6);
  const Split split = bestSplit(options);
  const std::vector<double> units = split.wholeUnits(total);

  std::vector<std::vector<double>> variances(conditions);
  std::vector<std::vector<double>> errors(conditions);
  for (std::size_t i = 0; i < conditions; ++i) {
    for (std::size_t j = 0; j < 2; ++j) {
      const double relative = split.logVariances[i][j] / (split.shares[i] * total);
      variances[i].push_back(relative * options.rates[i][j] * options.rates[i][j]);
      errors[i].push_back(std::sqrt(variances[i][j]));
    }
    const double worst = std::max(split.logVariances[i][0], split.logVariances[i][1]) / units[i];
    if (worst > 0.2) {
      warnings.push_back({"few-failures", "At condition " + whole(i + 1) + ", a rate will have a standard error of " +
                                              figure(100 * std::sqrt(worst), 2) +
                                              "% of itself. With so little information the test may give no estimate; "
                                              "test for longer, or more systems."});
    }
  }
  const double best = split.criterion(split.shares);
  const double even = split.criterion(std::vector<double>(conditions, 1 / static_cast<double>(conditions)));
  Json result = Json::object({{"shares", split.shares},
                              {"units", units},
                              {"variances", variances},
                              {"standardErrors", errors},
                              {"criterion", best / total},
                              {"evenCriterion", even / total},
                              {"gain", 1 - best / even}});
  return request["curves"].flag(false) ? result.set("curves", curves(options, split)) : result;
}

}  // namespace hasten

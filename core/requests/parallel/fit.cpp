#include <algorithm>
#include <array>

#include "parallel/component_fit.h"
#include "requests/common.h"
#include "requests/tools.h"

namespace hasten {
namespace {

std::vector<SystemState> readStates(const Input& input, std::size_t rows) {
  constexpr std::array<std::string_view, 5> names{"failed-1", "failed-2", "running-1", "running-2", "running-both"};
  const Labels labels = input.labels(rows);
  std::vector<SystemState> states;
  states.reserve(rows);
  for (const int label : labels.index) {
    const auto* const found = std::find(names.begin(), names.end(), labels.names[label]);
    if (found == names.end()) {
      input.at(states.size())
          .reject("Must be one of failed-1, failed-2, running-1, running-2 and running-both, but is \"" +
                  labels.names[label].substr(0, 60) + "\".");
    }
    states.push_back(static_cast<SystemState>(found - names.begin()));
  }
  return states;
}

}  // namespace

Json runParallelFit(const Input& request, Warnings& warnings) {
  request.allow({"tool", "confidence", "sides", "partial", "data"});
  const double confidence = readConfidence(request);
  const Sides sides = readSides(request);
  const bool partial = request["partial"].flag(false);
  const Input data = request["data"];
  data.allow({"condition", "time", "state", "count"});
  const std::vector<double> time = data["time"].column(magnitude);
  const Labels conditions = data["condition"].labels(time.size());
  if (conditions.names.size() > 100)
    tooLarge("data.condition", "The limit is 100 conditions, and there are " + whole(conditions.names.size()) + ".");
  const std::vector<SystemState> states = readStates(data["state"], time.size());

  std::vector<std::vector<SystemRecord>> systems(conditions.names.size());
  std::vector<double> totals(systems.size());
  const std::vector<double> count =
      data["count"] ? data["count"].column(wholeNumber(1, 1e12), time.size()) : std::vector(time.size(), 1.0);
  for (std::size_t i = 0; i < time.size(); ++i) {
    systems[conditions.index[i]].push_back({time[i], states[i], count[i]});
    totals[conditions.index[i]] += count[i];
  }
  std::vector<std::vector<std::optional<Estimate>>> rates(systems.size());
  auto meanLives = rates;
  for (std::size_t i = 0; i < systems.size(); ++i) {
    for (const int component : {0, 1}) {
      const ComponentFit fit = fitComponent(systems[i], component, confidence);
      rates[i].push_back(fit.problem.empty() ? std::optional(fit.rate) : std::nullopt);
      meanLives[i].emplace_back();
      if (fit.problem.empty()) {
        const Estimate rate = sides.lowerOnly ? fitComponent(systems[i], component, sides.confidence).rate : fit.rate;
        meanLives[i].back() = lowerOnly(reciprocalOf(rate), sides.lowerOnly);
        continue;
      }
      const std::string message = "The rate of component " + whole(component + 1) + " at condition " +
                                  conditions.names[i] + " cannot be estimated: " + fit.problem + ".";
      if (!partial) notEstimable(message);
      warnings.push_back({"not-estimable", message});
    }
  }
  return Json::object(
      {{"conditions", conditions.names}, {"systems", totals}, {"rates", rates}, {"meanLives", meanLives}});
}

const Tool parallelFitTool("parallel-fit", runParallelFit);

}  // namespace hasten

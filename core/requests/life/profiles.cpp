// Reads the `profiles` of a test whose stress changes with time.
#include <algorithm>

#include "requests/life/life.h"

namespace hasten {
namespace {

// A power law has no life at a level of 0, but a ramp may start there and a cycle may rest there.
std::vector<double> readStepLevels(const Input& input, const std::vector<Stress>& stresses) {
  std::vector<double> levels;
  for (const Input& item : input.items(stresses.size(), stresses.size())) {
    const Stress& stress = stresses[levels.size()];
    Range allowed = levelsOf(stress);
    allowed.withLeast = allowed.withLeast || (allowed.least == 0 && !stress.relation->thermal);
    levels.push_back(item.number(allowed));
  }
  return levels;
}

StepProfile readProfile(const Input& input, const std::vector<Stress>& stresses) {
  input.allow({"name", "steps", "repeat"});
  StepProfile profile{input["name"] ? input["name"].label() : "", {}, input["repeat"].flag(false)};
  for (const Input& step : input["steps"].items(1, 200)) {
    step.allow({"until", "stress", "from"});
    const double start = profile.steps.empty() ? 0 : profile.steps.back().until;
    profile.steps.push_back({step["until"].number({start, magnitude.most}), readStepLevels(step["stress"], stresses)});
    if (step["from"]) profile.steps.back().from = readStepLevels(step["from"], stresses);
  }
  return profile;
}

}  // namespace

void readProfiles(const Input& request, const std::vector<Stress>& stresses, LifeData& data) {
  const Input input = request["data"];
  for (const char* key : {"stress", "threshold"}) input[key].forbid("it does not go with profiles of steps");
  if (stresses.empty() ||
      std::any_of(stresses.begin(), stresses.end(), [](const Stress& stress) { return stress.category(); }))
    invalidInput("stresses", "Steps need at least one stress, and no category.");
  const auto named = [&](const std::string& name) {
    return std::find_if(data.profiles.begin(), data.profiles.end(),
                        [&](const StepProfile& profile) { return profile.name == name; });
  };
  for (const Input& item : request["profiles"].items(1, 50)) {
    StepProfile profile = readProfile(item, stresses);
    if (named(profile.name) != data.profiles.end()) item["name"].reject("Each profile needs a name of its own.");
    data.profiles.push_back(std::move(profile));
  }
  const std::size_t rows = data.time.size();
  const Labels labels = data.profiles.size() == 1 && !input["profile"]
                            ? Labels{{data.profiles[0].name}, std::vector<int>(rows)}
                            : input["profile"].labels(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    const auto profile = named(labels.names[labels.index[row]]);
    if (profile == data.profiles.end()) input["profile"].at(row).reject("No profile of steps has this name.");
    const double end = profile->end();
    if (data.time[row] > end)
      input["time"].at(row).reject("Must be at most " + figure(end) + ", where the last step ends, but is " +
                                   figure(data.time[row]) + ".");
    data.profile.push_back(static_cast<double>(profile - data.profiles.begin()));
    if (!data.failed(row) || !data.watched(row)) continue;
    const std::vector<double> levels = profile->levelsAt(data.time[row]);
    for (std::size_t i = 0; i < levels.size(); ++i) {
      if (levels[i] <= stresses[i].floor())
        input["time"].at(row).reject(
            "This unit failed while the stress was 0, which the model cannot explain. Give the last time at which it "
            "was seen working.");
    }
  }
}

}  // namespace hasten

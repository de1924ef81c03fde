#include <algorithm>

#include "requests/life/life.h"

namespace hasten {
namespace {

constexpr std::size_t mostLabels = 20;
// This leaves room for sigma, the intercept, and the squared term that a check adds.
constexpr std::size_t mostTerms = mostParameters - 3;
// Every evaluation of a step likelihood walks each row through its steps.
constexpr double mostRowSteps = 2e5;

std::vector<double> readCategory(const Input& column, const Input& use, Stress& stress, std::size_t rows) {
  const Labels labels = column.labels(rows);
  if (labels.names.size() > mostLabels)
    tooLarge(column.path(), "The limit is 20 labels in a category, and there are " + whole(labels.names.size()) + ".");
  if (std::find(labels.names.begin(), labels.names.end(), stress.labels[0]) == labels.names.end())
    use.reject("No unit tested has this label.");
  std::vector<double> places;
  for (const std::string& name : labels.names) {
    places.push_back(name == stress.labels[0] ? 0 : static_cast<double>(stress.labels.size()));
    if (places.back() > 0) stress.labels.push_back(name);
  }
  return mapped(labels.index, [&](int label) { return places[label]; });
}

void readConditions(const Input& request, std::vector<Stress>& stresses, LifeData& data) {
  const Input input = request["data"]["stress"];
  if (stresses.empty() && !input) return;
  for (const Input& column : input.items(stresses.size(), stresses.size())) {
    const std::size_t i = data.stress.size();
    data.stress.push_back(stresses[i].category()
                              ? readCategory(column, request["stresses"].at(i)["use"], stresses[i], data.time.size())
                              : column.column(levelsOf(stresses[i]), data.time.size()));
  }
}

StepProfile readProfile(const Input& input, const std::vector<Stress>& stresses) {
  input.allow({"name", "steps"});
  StepProfile profile{input["name"] ? input["name"].label() : "", {}};
  for (const Input& step : input["steps"].items(1, 200)) {
    step.allow({"until", "stress"});
    const double from = profile.steps.empty() ? 0 : profile.steps.back().until;
    profile.steps.push_back({step["until"].number({from, magnitude.most}), readLevels(step["stress"], stresses)});
  }
  return profile;
}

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
  double rowSteps = 0;
  for (std::size_t row = 0; row < rows; ++row) {
    const auto profile = named(labels.names[labels.index[row]]);
    if (profile == data.profiles.end()) input["profile"].at(row).reject("No profile of steps has this name.");
    const double end = profile->end();
    if (data.time[row] > end)
      input["time"].at(row).reject("Must be at most " + figure(end) + ", where the last step ends, but is " +
                                   figure(data.time[row]) + ".");
    data.profile.push_back(static_cast<double>(profile - data.profiles.begin()));
    rowSteps += static_cast<double>(profile->steps.size());
  }
  if (rowSteps > mostRowSteps)
    tooLarge("data", "The limit for a step test is 200,000 rows times steps. Group equal rows with a count.");
}

LifeModel readTerms(const Input& request, std::vector<Stress> stresses) {
  LifeModel model(std::move(stresses));
  std::vector<std::size_t> numeric;
  for (std::size_t i = 0; i < model.stresses.size(); ++i) {
    const std::optional<std::size_t> term = model.termOf(i);
    if (!term) continue;
    const Input stress = request["stresses"].at(i);
    model.terms[*term].known = stress["slope"].optionalNumber(between(-1e6, 1e6));
    if (const std::optional<Bounds> range = readSlopeRange(stress); range && range->lower == range->upper) {
      model.terms[*term].known = range->lower;
    } else if (range) {
      if (!readInterval(request).likelihood)
        request["interval"].reject(
            "Wald bounds cannot keep a slope within its slopeRange. Use likelihood or calibrated bounds.");
      model.terms[*term].range = range;
    }
    if (stress["curved"].flag(false)) model.terms.push_back({ModelTerm::Kind::square, i});
    numeric.push_back(i);
  }
  if (request["interaction"].flag(false)) {
    if (numeric.size() < 2) request["interaction"].reject("An interaction needs two stresses that are not categories.");
    model.terms.push_back({ModelTerm::Kind::product, numeric[0], numeric[1]});
  }
  if (model.terms.size() > mostTerms)
    tooLarge("stresses", "The limit is 45 terms, and each label of a category is one.");
  return model;
}

}  // namespace

LifeData readLifeData(const Input& request, std::vector<Stress> stresses) {
  const Input input = request["data"];
  input.allow({"time", "status", "count", "stress", "lastGood", "threshold", "mode", "profile"});
  LifeData data;
  data.time = input["time"].column(magnitude);
  const std::size_t rows = data.time.size();
  if (input["status"]) data.status = input["status"].column(wholeNumber(0, 1), rows);
  if (input["count"]) data.count = input["count"].column(wholeNumber(0, 1e12), rows);
  if (request["profiles"]) {
    readProfiles(request, stresses, data);
  } else {
    input["profile"].forbid("there are no profiles for it to name");
    readConditions(request, stresses, data);
  }
  data.model = readTerms(request, std::move(stresses));
  if (input["mode"]) data.mode = input["mode"].labels(rows, true);
  if (input["lastGood"]) data.lastGood = input["lastGood"].column(anyNumber, rows, true);
  for (std::size_t i = 0; i < data.lastGood.size(); ++i) {
    if (!data.failed(i) || !(data.lastGood[i] < 0 || data.lastGood[i] > data.time[i])) continue;
    input["lastGood"].at(i).reject("Must lie from 0 to the time by which the unit had failed, " + figure(data.time[i]) +
                                   ", but is " + figure(data.lastGood[i]) + ".");
  }
  if (input["threshold"] || request["degradation"]) {
    request["degradation"].allow({"exponent", "threshold", "origin"});
    const ThresholdModel path = readPath(request["degradation"]);
    data.path = path;
    data.threshold = input["threshold"].column({path.origin, signedMagnitude.most}, rows);
  }
  return data;
}

Distribution readDistribution(const Input& request, Warnings& warnings) {
  const Distribution& distribution = named(request["distribution"], distributions());
  for (const char* key : {"sigma", "shape"}) {
    if (!distribution.freeSigma()) request[key].forbid("the exponential distribution has a fixed scatter");
  }
  if (request["sigma"]) request["shape"].forbid("the scatter is already given as sigma");
  if (!request["shape"])
    return request["sigma"] ? distribution.withSigma(request["sigma"].number(between(0.001, 1000))) : distribution;
  const double sigma = 1 / request["shape"].number(between(0.001, 1000));
  warnOfShape(request, distribution, sigma, warnings);
  return distribution.withSigma(sigma);
}

std::vector<Distribution> readDistributions(const Input& request, Warnings& warnings) {
  std::vector<std::string_view> names = mapped(distributions(), &Distribution::name);
  names.emplace_back("weibull-or-lognormal");
  if (request["distribution"].choice(names) < distributions().size()) return {readDistribution(request, warnings)};
  for (const char* key : {"sigma", "shape"})
    request[key].forbid("a known scatter belongs to one distribution, which must then be named");
  return {distributionNamed("weibull"), distributionNamed("lognormal")};
}

}  // namespace hasten

#include <algorithm>

#include "requests/life/life.h"

namespace hasten {
namespace {

constexpr std::size_t mostLabels = 20;
// This leaves room for sigma, the intercept, and the squared term that a check adds.
constexpr std::size_t mostTerms = mostParameters - 3;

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

// A blank is a unit that was followed from new. One that entered late was working then, whatever else is known of it.
void readEntries(const Input& column, LifeData& data) {
  data.entry = column.column(between(0, magnitude.most), data.time.size(), true);
  for (std::size_t row = 0; row < data.entry.size(); ++row) {
    double& entry = data.entry[row];
    if (std::isnan(entry)) entry = 0;
    if (entry > data.time[row] || (entry == data.time[row] && data.failed(row)))
      column.at(row).reject("Must come before the unit's time, " + figure(data.time[row]) + ", but is " +
                            figure(entry) + ". Both are ages, counted from new.");
    if (!data.watched(row)) data.lastGood[row] = std::max(data.lastGood[row], entry);
  }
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
  input.allow({"time", "status", "count", "stress", "lastGood", "threshold", "mode", "profile", "entry"});
  LifeData data;
  data.time = input["time"].column(magnitude);
  const std::size_t rows = data.time.size();
  if (input["status"]) data.status = input["status"].column(wholeNumber(0, 1), rows);
  if (input["count"]) data.count = input["count"].column(wholeNumber(0, 1e12), rows);
  if (input["lastGood"]) data.lastGood = input["lastGood"].column(anyNumber, rows, true);
  if (request["profiles"]) {
    readProfiles(request, stresses, data);
  } else {
    input["profile"].forbid("there are no profiles for it to name");
    readConditions(request, stresses, data);
  }
  data.model = readTerms(request, std::move(stresses));
  if (input["mode"]) data.mode = input["mode"].labels(rows, true);
  for (std::size_t i = 0; data.stepped() && i < data.model.stresses.size(); ++i) {
    if (std::isinf(data.tested(i).lower)) request["profiles"].reject("Each stress must rise above 0 in some step.");
  }
  for (std::size_t i = 0; i < data.lastGood.size(); ++i) {
    if (!data.failed(i) || !(data.lastGood[i] < 0 || data.lastGood[i] > data.time[i])) continue;
    input["lastGood"].at(i).reject("Must lie from 0 to the time by which the unit had failed, " + figure(data.time[i]) +
                                   ", but is " + figure(data.lastGood[i]) + ".");
  }
  if (input["entry"]) readEntries(input["entry"], data);
  if (input["threshold"] || request["degradation"]) {
    request["degradation"].allow({"exponent", "threshold", "origin"});
    const ThresholdModel path = readPath(request["degradation"]);
    data.path = path;
    data.threshold = input["threshold"].column({path.origin, signedMagnitude.most}, rows);
  }
  return data;
}

void readExtensions(const Input& request, const Distribution& distribution, LifeData& data) {
  const UseProfile use = readUse(request, data.model.stresses);
  const auto read = [&](const Input& input, const Extension& extension) {
    if (!input.flag(false)) return;
    if (request["byMode"].flag(false)) input.forbid("it does not go with a fit by mode");
    if (const char* const conflict = conflictOf(data, use, distribution, extension)) input.forbid(conflict);
    data.model.extensions.push_back(extension);
  };
  for (std::size_t i = 0; i < data.model.stresses.size(); ++i) {
    read(request["stresses"].at(i)["scatter"], {Extension::Kind::scatter, i});
    read(request["stresses"].at(i)["limit"], {Extension::Kind::limit, i});
  }
  read(request["weakShare"], {Extension::Kind::weakShare});
  if (data.model.terms.size() + data.model.extensions.size() > mostTerms)
    tooLarge("stresses", "The limit is 45 terms, and each label of a category or added parameter is one.");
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

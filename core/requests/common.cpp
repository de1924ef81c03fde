#include "requests/common.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "numerics/search.h"

namespace hasten {

namespace {

// These are far more than any study needs, and keep a result small.
constexpr std::size_t mostUseParts = 200;
constexpr std::size_t mostQuantiles = 200;
// Nearer to 0 the bounds all but meet, and nearer to 1 they rest on the far tail of an approximation.
constexpr Range workableConfidence = between(0.001, 0.999999);
// A double holds every whole number up to 2⁵³.
constexpr Range seeds = wholeNumber(0, 0x1p53);

// Gives the levels that can exist in a unit, whatever the relation. A bare C or F may be a coulomb or a farad.
Range possibleIn(const std::string& unit) {
  std::string plain;
  for (const char letter : unit)
    if (letter != ' ' && letter != '.') plain += static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  if (plain == "%RH" || plain == "RH" || plain == "RH%") return between(0, 100);
  if (plain == "°C") return {-273.15};
  if (plain == "°F") return {-459.67};
  return plain == "K" ? Range{0, infinity, true} : Range{};
}

}  // namespace

Range levelsOf(const Stress& stress) {
  const Range defined{std::max(stress.floor(), signedMagnitude.least),
                      std::min(stress.relation->ceiling, signedMagnitude.most)};
  // A thermal relation has absolute zero for its floor already.
  const Range possible = stress.relation->thermal ? Range{} : possibleIn(stress.unit);
  return {std::max(defined.least, possible.least), std::min(defined.most, possible.most),
          possible.withLeast && possible.least > defined.least, possible.withMost && possible.most < defined.most};
}

Stress readStress(const Input& input, const Input* use) {
  Stress stress;
  stress.relation = &named(input["relation"], relations());
  if (stress.relation->thermal) {
    const std::vector<std::string_view> units{"C", "K", "F"};
    stress.unit = units[input["unit"].choice(units)];
  } else if (input["unit"]) {
    stress.unit = input["unit"].text();
  }
  if (input["name"]) stress.name = input["name"].text();
  const Input level = use == nullptr ? input["use"] : *use;
  stress.use = level.number(levelsOf(stress));
  if (!signedMagnitude.holds(stress.x(stress.use)))
    level.reject("Is too close to zero for this relation: " + figure(stress.use) + ".");
  return stress;
}

std::optional<Bounds> readSlopeRange(const Input& stress) {
  const Input input = stress["slopeRange"];
  if (!input) return {};
  if (stress["slope"]) input.forbid("the slope is already given");
  const std::vector<double> ends = input.numbers(between(-1e6, 1e6), 2, 2);
  if (ends[1] < ends[0])
    outOfRange(input.at(1).path(), ends[1], {ends[0], infinity, true}, "since a range runs from low to high");
  return Bounds{ends[0], ends[1]};
}

Stress readListedStress(const Input& request, const std::vector<Input>& items, std::size_t index) {
  const Input& item = items[index];
  const Input use =
      item["use"] || !request["useProfile"]
          ? item["use"]
          : request["useProfile"].items(1, mostUseParts)[0]["stress"].items(items.size(), items.size())[index];
  return readStress(item, &use);
}

std::vector<Stress> readStresses(const Input& request, std::size_t least, std::size_t most, StressFields allowed) {
  const bool lifeModel = allowed == StressFields::lifeModel;
  const Input input = request["stresses"];
  std::vector<Stress> stresses;
  if (!input && least == 0) return stresses;
  std::vector<std::string_view> fields{"relation", "unit", "use", "name"};
  if (allowed != StressFields::plain) fields.insert(fields.end(), {"slope", "slopeRange"});
  if (lifeModel) fields.insert(fields.end(), {"curved", "scatter", "limit"});
  const std::vector<Input> items = input.items(least, least == most ? most : mostRows);
  if (items.size() > most) input.reject("Must have at most " + whole(most) + " stresses.");
  for (const Input& item : items) {
    item.allow(fields);
    if (item["relation"].isText() && item["relation"].text() == categoryRelation().name && lifeModel) {
      item.allow({"relation", "unit", "use"});
      stresses.push_back({&categoryRelation(), "", 0, {item["use"].label()}});
      continue;
    }
    stresses.push_back(readListedStress(request, items, stresses.size()));
  }
  return stresses;
}

std::vector<double> readLevels(const Input& input, const std::vector<Stress>& stresses) {
  std::vector<double> levels;
  if (stresses.empty() && !input) return levels;
  for (const Input& item : input.items(stresses.size(), stresses.size())) {
    const Stress& stress = stresses[levels.size()];
    const auto label =
        stress.category() ? std::find(stress.labels.begin(), stress.labels.end(), item.label()) : stress.labels.end();
    if (stress.category() && label == stress.labels.end()) item.reject("No unit tested has this label.");
    levels.push_back(stress.category() ? static_cast<double>(label - stress.labels.begin())
                                       : item.number(levelsOf(stress)));
  }
  return levels;
}

UseProfile readUse(const Input& request, const std::vector<Stress>& stresses) {
  if (!request["useProfile"]) return {{1, useLevelsOf(stresses)}};
  UseProfile use;
  double total = 0;
  for (const Input& item : request["useProfile"].items(1, mostUseParts)) {
    item.allow({"share", "stress"});
    use.push_back({item["share"].number(magnitude), readLevels(item["stress"], stresses)});
    total += use.back().share;
  }
  for (UsePart& part : use) part.share /= total;
  return use;
}

std::vector<std::vector<double>> readStressColumns(const Input& data, const std::vector<Stress>& stresses,
                                                   std::size_t rows, bool gaps) {
  std::vector<std::vector<double>> columns;
  if (stresses.empty() && !data["stress"]) return columns;
  for (const Input& item : data["stress"].items(stresses.size(), stresses.size())) {
    columns.push_back(item.column(gaps ? anyNumber : levelsOf(stresses[columns.size()]), rows, gaps));
  }
  return columns;
}

ThresholdModel readPath(const Input& input) {
  ThresholdModel path;
  path.exponent = input["exponent"].number(between(0.001, 1000));
  path.origin = input["origin"].number(signedMagnitude, 0);
  path.threshold = input["threshold"].number({path.origin, signedMagnitude.most});
  return path;
}

Range thresholdsOn(const ThresholdModel& path) { return {path.origin, path.threshold, false, true}; }

void warnOfShape(const Input& holder, const Distribution& distribution, double sigma, Warnings& warnings) {
  if (!holder["shape"] || distribution.name == "weibull") return;
  warnings.push_back({"shape-as-sigma", "A shape belongs to the Weibull distribution. For the " +
                                            std::string(distribution.name) +
                                            " it was taken to mean 1/sigma, so sigma is " + figure(sigma, 4) + "."});
}

double readConfidence(const Input& request) {
  const double confidence = request["confidence"].number(probability, 0.95);
  if (!workableConfidence.holds(confidence)) outOfRange(request["confidence"].path(), confidence, workableConfidence);
  return confidence;
}

Sides readSides(const Input& request) {
  const double confidence = readConfidence(request);
  if (!request["sides"].is("lower", "two")) return {false, confidence};
  if (confidence <= 0.5)
    outOfRange(request["confidence"].path(), confidence, {0.5, 1}, "since a lower bound is wanted");
  return {true, 2 * confidence - 1};
}

std::vector<double> readQuantiles(const Input& request) {
  return request["quantiles"] ? request["quantiles"].numbers(probability, 0, mostQuantiles) : std::vector{0.1, 0.5};
}

double readSeed(const Input& request) { return request["seed"].number(seeds, 1); }

Json quantileJson(double p, const Estimate& life) { return Json(life).set("p", p); }

Json deliveryJson(const Delivery& delivered, bool withGoal) {
  const auto reached =
      sampled(evenlySpaced(0.025, 0.975, 39), [&](double share) { return delivered.factorReachedBy(share); });
  Json json = Json::object({{"tests", delivered.tests()},
                            {"noEstimateShare", delivered.noEstimateShare()},
                            {"median", delivered.factorReachedBy(0.5)},
                            {"fourInFive", delivered.fourInFive()},
                            {"reached", curveJson(reached, "share", "factor")}});
  return withGoal ? json.set("passes", delivered.passes()) : json;
}

Json ticksJson(const Law& law) {
  return listOf(paperTicks(law), [](const PaperMark& tick) { return Json::object({{"p", tick.p}, {"z", tick.z}}); });
}

Json pointsJson(const std::vector<PaperMark>& points) {
  return listOf(points, [](const PaperMark& point) {
    return Json::object({{"at", std::exp(point.y)}, {"p", point.p}, {"z", point.z}});
  });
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

}  // namespace hasten

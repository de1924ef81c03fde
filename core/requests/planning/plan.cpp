#include "requests/planning/plan.h"

#include <cmath>

namespace hasten {

StressRange readStressRange(const Input& input) {
  input.allow({"relation", "unit", "use", "high"});
  const Stress stress = readStress(input);
  const Range levels = levelsOf(stress);
  const double high = input["high"].number({signedMagnitude.least, levels.most, false, levels.withMost});
  if (high <= stress.use || stress.x(high) == stress.x(stress.use))
    input["high"].reject("Must be above the use stress, " + figure(stress.use) + ", but is " + figure(high) + ".");
  return {stress, high};
}

void rejectSlope(const Input& input, const StressRange& range, double slope) {
  input.reject("Must be " + std::string(range.stress().direction() < 0 ? "positive" : "negative") +
               " for this relation, so that life falls as the stress rises, but is " + figure(slope) + ".");
}

DesignKind readKind(const Input& design, const std::vector<DesignKind>& offered) {
  if (!design["kind"]) return DesignKind::optimal;
  return offered[design["kind"].choice(mapped(offered, nameOf))];
}

void readPlace(const Input& input, const Guess& guess, Level& level) {
  const std::vector<Input> each = guess.stresses() > 1 ? input.items(2, 2) : std::vector{input};
  for (std::size_t i = 0; i < each.size(); ++i)
    level.stress[i] = each[i].number({levelsOf(guess.ranges[i].stress()).least, guess.ranges[i].high(), false, true});
  level.xi = guess.xiOf(level.stress);
}

void readLoad(const Input& item, DesignKind kind, Level& level) {
  level.least = item["least"].number(wholeNumber(0, mostUnits), 0);
  level.capacity = item["capacity"].number(wholeNumber(level.least), infinity);
  if (kind == DesignKind::given) level.units = item["units"].count(1, mostUnits);
}

Aim readAim(const Input& request, Design& design, const std::string& list) {
  Aim aim{.confidence = readConfidence(request)};
  if (design.kind == DesignKind::given) {
    for (const Level& level : design.levels) aim.units += level.units;
    for (Level& level : design.levels) level.share = level.units / aim.units;
    if (aim.units > mostUnits)
      tooLarge(request["design"][list].path(),
               "The limit is 1,000,000 units, and these " + list + " have " + figure(aim.units) + ".");
    for (const char* key : {"units", "precision"}) request[key].forbid("a given design has its units in its " + list);
  } else if (request["precision"]) {
    if (request["units"]) request["precision"].forbid("give either the units or the precision, not both");
    aim.precision = request["precision"].number({1});
  } else {
    aim.units = request["units"].count(1, mostUnits);
  }
  return aim;
}

Plan makeNestedPlan(const Planner& planner) {
  try {
    return planner.plan();
  } catch (Refusal& refusal) {
    refusal.field = "plan." + refusal.field;
    throw;
  }
}

Json perStress(const Guess& guess, const PerStress& figures) {
  return guess.stresses() > 1 ? Json(std::vector{figures[0], figures[1]}) : Json(figures[0]);
}

Json withPrecision(Json result, const Guess& guess, const Plan& plan) {
  result.set("units", plan.units).set("life", std::exp(guess.logLife()));
  return result.set("variance", plan.variance).set("precisionFactor", plan.precisionFactor);
}

Json describeRivals(const std::vector<Rival>& rivals, const Plan& plan,
                    const std::function<Json(const Plan&)>& describe) {
  return listOf(rivals, [&](const Rival& rival) {
    return describe(rival.plan)
        .set("name", rival.name)
        .set("varianceRatio", rival.plan.scaledVariance / plan.scaledVariance);
  });
}

}  // namespace hasten

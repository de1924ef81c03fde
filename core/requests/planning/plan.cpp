#include "requests/planning/plan.h"

#include <algorithm>
#include <cmath>

namespace hasten {

StressRange readStressRange(const Input& input) {
  input.allow({"relation", "unit", "use", "high"});
  const Stress stress = readStress(input);
  const Range levels = levelsOf(stress);
  const double high = input["high"].number({signedMagnitude.least, levels.most, false, levels.withMost});
  if (high <= stress.use || stress.x(high) == stress.x(stress.use)) {
    constexpr Range roomInKelvins{250, 400};
    const bool kelvins = stress.relation->thermal && stress.unit == "C" && roomInKelvins.holds(stress.use);
    input["high"].reject("Must be above the use stress, " + figure(stress.use) + ", but is " + figure(high) + "." +
                         (kelvins ? " Was the use temperature given in kelvins?" : ""));
  }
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
  for (std::size_t i = 0; i < each.size(); ++i) {
    const Range allowed{levelsOf(guess.ranges[i].stress()).least, guess.ranges[i].high(), false, true};
    if (const double given = each[i].number(); given > allowed.most)
      outOfRange(each[i].path(), given, allowed, "which is the highest level that the plan allows");
    level.stress[i] = each[i].number(allowed);
  }
  level.xi = guess.xiOf(level.stress);
}

void readLoad(const Input& item, DesignKind kind, Level& level) {
  level.least = item["least"].number(wholeNumber(0, mostUnits), 0);
  level.capacity = item["capacity"].number(wholeNumber(level.least), infinity);
  if (kind == DesignKind::given) level.units = item["units"].count(1, mostUnits);
}

std::vector<double> readTimes(const Input& input, double end) {
  constexpr std::size_t mostListed = 1000;
  std::vector<double> times = input.numbers(between(0, end), 1, mostListed);
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  // A look at time 0 finds every unit working.
  if (times.front() == 0) times.erase(times.begin());
  if (times.empty()) input.reject("Must hold a time after 0.");
  return times;
}

void readTimetable(const Input& request, Guess& guess, const char* whyNone) {
  const Input week = request["workingDays"];
  if (whyNone != nullptr) {
    request["step"].forbid(whyNone);
    return week.forbid(whyNone);
  }
  Timetable& table = guess.timetable;
  // A finer step than this would be lost to rounding.
  const Range steps = between(1e-9 * guess.duration, guess.duration);
  if (week) {
    week.allow({"day", "weekday"});
    table.day = week["day"].number(steps);
    table.weekday = static_cast<int>(week["weekday"].number(wholeNumber(1, 7)));
  }
  table.step = request["step"].number(steps, table.day);
  if (table.lastBy(guess.duration) == 0)
    week.reject("No step of the test falls on a working day. Start on another day, or use a shorter step.");
}

double mostSlopeDoubt(const StressRange& range) {
  constexpr double mostLogDoubt = 30;
  return mostLogDoubt / std::abs(range.span());
}

void readDoubt(const Input& input, Guess& guess) {
  if (!input) return;
  const bool two = guess.stresses() > 1;
  input.allow({"life", "slope", "slopes"});
  guess.doubt.life = input["life"].number(between(1, 1000), 1);
  if (!two) input["slopes"].forbid("there is one stress; give slope");
  if (input["slopes"]) input["slope"].forbid("each stress has its own in slopes");
  for (std::size_t i = 0; i < guess.stresses(); ++i) {
    const Input slope = input["slopes"] ? input["slopes"].items(2, 2)[i] : input["slope"];
    guess.doubt.slopes[i] = slope.number(between(0, mostSlopeDoubt(guess.ranges[i])), 0);
  }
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
  const bool dependable = design.kind == DesignKind::dependable;
  const Input sizing = request["sizing"];
  if (aim.precision == 0) sizing.forbid("it applies only when a precision is asked for");
  aim.sizedBySimulation = sizing ? sizing.is("simulation", "large-sample") : dependable;
  if (dependable && !aim.sizedBySimulation) sizing.reject("A dependable design is always sized by simulation.");
  aim.goal = request["goal"].number(magnitude, none);
  aim.simulated = request["delivered"].flag(false) || aim.sizedBySimulation || dependable || request["goal"];
  aim.seed = static_cast<std::uint64_t>(readSeed(request));
  constexpr double mostTests = 1e6;
  if (request["tests"]) aim.tests = static_cast<std::size_t>(request["tests"].count(100, mostTests));
  if (!aim.simulated) request["tests"].forbid("it applies only to a plan that is simulated");
  return aim;
}

Plan makeNestedPlan(Planner& planner) {
  planner.aim.simulated = planner.aim.sizedBySimulation && planner.aim.units == 0;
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

Json withDelivery(Json result, const Aim& aim, const Plan& plan) {
  return plan.delivered ? result.set("delivered", deliveryJson(*plan.delivered, !std::isnan(aim.goal))) : result;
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

#include "planning/cures.h"

#include <cmath>

#include "planning/lives/read_points.h"
#include "planning/simulation/simulation.h"

namespace hasten {
namespace {

// A chance of one in fifty is worth saying. A cure must bring it well below that, since its own simulation is short.
constexpr double realChance = 0.02;
constexpr double curedChance = 0.009;

bool isRisky(const Plan& plan) { return plan.delivered && plan.delivered->noEstimateShare() >= realChance; }

bool cures(const Planner& changed) {
  try {
    return changed.simulation(changed.plan(), changed.aim.seed)->seldomFails(curedChance);
  } catch (const Refusal&) {
    return false;
  }
}

// A change is a phrase for the button, and the fields of the request that make it. Changes add up.
struct Change {
  std::string words;
  std::string fields;

  int count = 1;

  [[nodiscard]] Change with(const std::string& phrase, const std::string& more) const {
    if (words.empty()) return {phrase, more};
    return {words + (count == 1 ? ", with " : " and ") + phrase, fields + "," + more, count + 1};
  }
  [[nodiscard]] Fix fix() const { return {"Use " + words, "{" + fields + "}"}; }
};

// This tries more units and more time, the least first. `plannerFor` multiplies the two by what it is given.
template <class Make>
Fix byUnitsOrTime(const Change& before, const Planner& planner, double units, bool mayLengthen,
                  const Make& plannerFor) {
  for (const Sample& more : {Sample{1.5, 1}, {2, 1}, {1, 2}, {4, 1}, {2, 2}, {1, 4}, {4, 4}}) {
    const double count = std::ceil(units * more.at);
    if ((more.value > 1 && !mayLengthen) || count > planner.room().upper || !cures(plannerFor(count, more.value)))
      continue;
    Change change = before;
    if (more.at > 1)
      change = change.with(figure(count) + " units", R"("precision":null,"sizing":null,"units":)" + numeral(count));
    if (more.value > 1) {
      change = change.with(more.value == 2 ? "twice the test time" : "four times the test time",
                           R"("duration":)" + numeral(more.value * planner.believed().duration));
    }
    return change.fix();
  }
  return {};
}

// A given design has no `units` of its own in the request, so a change of design must supply them.
std::string unitsOfGiven(const Design& design, double units) {
  return design.kind == DesignKind::given ? R"(,"units":)" + numeral(units) : "";
}

Fix cureOf(const LifePlanner& planner, const Plan& plan) {
  LifePlanner changed = planner;
  changed.aim = {.units = plan.units, .confidence = planner.aim.confidence, .seed = planner.aim.seed};
  changed.hurried = true;
  Change change;
  if (planner.design.kind != DesignKind::dependable) {
    const bool chambers = planner.design.kind == DesignKind::chambers;
    changed.design = {.kind = DesignKind::dependable,
                      .levels = chambers ? planner.design.levels : std::vector<Level>{}};
    change = {
        "the dependable design",
        std::string(
            R"("minFailures":null,"design":{"kind":"dependable","middleShare":null,"shares":null,"pUse":null,"pHigh":null)") +
            (chambers ? "}" : R"(,"levels":null})") + unitsOfGiven(planner.design, plan.units)};
    if (cures(changed)) return change.fix();
  }

  // If the most reads that are tried do not cure it alone, they stay, and units or time are added to them.
  constexpr int mostReads = 32;
  const Reads& reads = planner.guess.reads;
  const int count = reads.count + static_cast<int>(reads.times.size());
  const Change sameReads = change;
  int tried = reads.best ? count : 0;
  for (const int more : {count, count + 1, count + 2, 2 * count, 4 * count}) {
    if (count == 0 || more <= tried || more > mostReads) continue;
    changed.guess.reads = {tried = more, true};
    for (Level& level : changed.design.levels) rescheduleReads(changed.guess, level);
    change = sameReads.with(figure(more) + " read points at the best times",
                            R"("readAt":null,"spacing":"best","inspections":)" + numeral(more));
    if (cures(changed)) return change.fix();
  }

  // More time changes nothing where the reads or the levels have times of their own, and would change the meaning of a
  // guess that is stated as chances of failing within the test.
  const bool mayLengthen =
      changed.guess.reads.times.empty() && !changed.design.listed() && !planner.guess.statedByChances;
  return byUnitsOrTime(change, changed, plan.units, mayLengthen, [&](double units, double longer) {
    LifePlanner larger = changed;
    larger.aim.units = units;
    larger.guess.lastFor(longer * larger.guess.duration);
    return larger;
  });
}

Fix cureOf(const ReadingsPlanner& planner, const Plan& plan) {
  const bool keeps = planner.design.kind == DesignKind::workable || planner.design.kind == DesignKind::chambers;
  const Design design = keeps ? planner.design : Design{DesignKind::workable};
  const auto plannerFor = [&](double units, double longer) {
    AgeingGuess guess = planner.guess;
    guess.duration *= longer;
    return ReadingsPlanner(guess, design,
                           {.units = units, .confidence = planner.aim.confidence, .seed = planner.aim.seed});
  };
  Change change;
  if (!keeps) {
    change = {"the workable schedule",
              R"("design":{"kind":"workable","cells":null})" + unitsOfGiven(planner.design, plan.units)};
    if (cures(plannerFor(plan.units, 1))) return change.fix();
  }
  return byUnitsOrTime(change, plannerFor(plan.units, 1), plan.units, !design.listed() && !planner.guess.repeated(),
                       plannerFor);
}

void warnFirst(const Plan& plan, const std::string& cause, const Fix& fix, Warnings& warnings) {
  warnings.insert(
      warnings.begin(),
      {"no-estimate",
       percent(plan.delivered->noEstimateShare()) +
           " of simulated runs of this test gave no estimate of life with both bounds, because " + cause + "." +
           (fix.patch.empty()
                ? " No small change cures that: it needs a much longer test, a higher stress, or far more read points."
                : ""),
       fix});
}

}  // namespace

void warnOfNoEstimate(const LifePlanner& planner, const Plan& plan, Warnings& warnings) {
  if (!isRisky(plan)) return;
  const bool read = !planner.guess.readsOf(plan.levels.front()).empty();
  warnFirst(plan,
            read ? "too few units failed, or their failures fell between too few read points" : "too few units failed",
            cureOf(planner, plan), warnings);
}

void warnOfNoEstimate(const ReadingsPlanner& planner, const Plan& plan, Warnings& warnings) {
  if (isRisky(plan)) warnFirst(plan, "the readings showed too little of the path", cureOf(planner, plan), warnings);
}

}  // namespace hasten

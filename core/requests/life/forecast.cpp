// Reads and answers the `forecast` of a life fit.
#include <algorithm>
#include <cmath>

#include "life/forecast/failures.h"
#include "life/forecast/running_on.h"
#include "requests/life/life.h"

namespace hasten {
namespace {

// A curve has this many steps up to the time asked for. For survivors it goes on for as many again.
constexpr std::size_t stepsToAsked = 12;

Json describeCurve(const FailureForecast& forecast, double further,
                   const std::function<void(Json&, std::size_t, double)>& more) {
  Json curve = Json::list();
  for (std::size_t i = 0; i < forecast.byTime.size(); ++i) {
    const double time = further * static_cast<double>(i + 1) / stepsToAsked;
    Json point = Json::object({{"further", time}, {"failures", forecast.byTime[i]}});
    more(point, i, time);
    curve.push(point);
  }
  return curve;
}

Json describeFleet(const Input& request, const std::vector<Outlook>& outlooks, const ActingOnFleet& modes,
                   double further) {
  constexpr std::size_t mostGroups = 10000;
  const Input input = request["forecast"];
  for (const char* key : {"goal", "soFar"}) input[key].forbid("it applies only to the survivors on test");
  const PreparedLives& lives = outlooks.front().fit.lives;
  Population fleet{{}, mixOf(lives.model.under(readUse(request, lives.model.stresses)), lives.sample), modes.blocks};
  for (const Input& group : input["fleet"].items(1, mostGroups)) {
    group.allow({"units", "age"});
    const Cohort cohort{group["age"].number(between(0, magnitude.most), 0), group["units"].count(0, 1e12), 0,
                        lives.sample.frame.y};
    if (cohort.units > 0) fleet.cohorts.push_back(cohort);
  }
  if (fleet.cohorts.empty()) input["fleet"].reject("Must hold at least one unit.");
  const bool curves = request["curves"].flag(false);
  const std::size_t steps = curves || modes.blocks.size() > 1 ? stepsToAsked : 1;
  const FailureForecast forecast = forecastFailures(outlooks, fleet, further, steps - 1, steps);
  Json result = Json::object({{"units", sumOf(fleet.cohorts, &Cohort::units)}, {"failures", forecast.byTime.back()}});
  std::size_t mode = 0;
  const auto describeMode = [&](const std::string& name) {
    return Json::object({{"mode", name}, {"failures", forecast.byPart[mode++]}});
  };
  if (!modes.names.empty()) result.set("modes", listOf(modes.names, describeMode));
  return curves ? result.set("curves", describeCurve(forecast, further, [](Json&, std::size_t, double) {})) : result;
}

Json describeGoal(const GoalStanding& goal, double life, Warnings& warnings) {
  constexpr std::array statusNames{"shown", "possible", "out-of-reach"};
  if (goal.status != GoalStanding::Status::outOfReach) {
    warnings.push_back({"stopping-flatters",
                        "Stopping at the first look that passes flatters the bound, since every look is another chance "
                        "to pass by luck. Fix the end of the test beforehand, or ask for a higher confidence."});
  }
  return Json::object({{"life", life},
                       {"status", statusNames[static_cast<std::size_t>(goal.status)]},
                       {"lower", goal.lower > 0 ? goal.lower : none},
                       {"longest", goal.longest},
                       {"bestChance", goal.bestChance},
                       {"when", goal.when},
                       {"chance", goal.chance}});
}

Json describeSurvivors(const Input& request, const LifeData& data, const std::vector<Outlook>& outlooks, double further,
                       Warnings& warnings) {
  constexpr std::size_t mostOvensWeighed = 12;
  const Input input = request["forecast"];
  const PreparedLives& lives = outlooks.front().fit.lives;
  const Population survivors{survivorsOf(data, lives, input["soFar"].number(magnitude, 0))};
  if (survivors.cohorts.empty())
    input.reject("No unit is still running. Give a fleet, for a forecast of units in use.");
  if (lives.sample.cells.size() > 1000)
    tooLarge("forecast", "The limit for a forecast of survivors is 1,000 conditions. Round the stresses.");
  const bool curves = request["curves"].flag(false);
  const std::size_t asked = curves ? stepsToAsked - 1 : 0;
  const FailureForecast forecast = forecastFailures(outlooks, survivors, further, asked, curves ? 2 * stepsToAsked : 1);
  const double goal = input["goal"].number(magnitude, none);
  const RunningOn runningOn(outlooks, data, survivors.cohorts, further, goal,
                            static_cast<std::uint64_t>(readSeed(request)));

  std::vector<double> running(lives.sample.cells.size());
  for (const Cohort& cohort : survivors.cohorts) running[cohort.cell] += cohort.units;
  const auto ovens =
      static_cast<std::size_t>(std::count_if(running.begin(), running.end(), [](double units) { return units > 0; }));
  const std::optional<Delivery> allKept =
      curves && ovens <= mostOvensWeighed ? std::optional(runningOn.after(further)) : std::nullopt;
  const auto describeLevel = [&](std::size_t cell) {
    // The count's own fields are repeated at the top, so that a level reads as `failures` does.
    Json level = Json(forecast.byPart[cell]).set("failures", forecast.byPart[cell]).set("running", running[cell]);
    if (data.stepped()) {
      level.set("profile", data.profiles[lives.profileOfCell[cell]].name);
    } else {
      level.set("stress", describeLevels(data.model, lives.levels[cell]));
    }
    if (!allKept || running[cell] == 0) return level;
    const Delivery freed = runningOn.after(further, cell);
    const double cost = costOfFreeing(*allKept, freed);
    return level.set("ifFreed", Json::object({{"cost", cost}, {"slight", cost < slightCost}}));
  };
  std::vector<std::size_t> cells = lives.lowestFirst();
  for (std::size_t cell = 0; cell < lives.profileOfCell.size(); ++cell) cells.push_back(cell);

  Json result = Json::object({{"units", sumOf(survivors.cohorts, &Cohort::units)},
                              {"failures", forecast.byTime[asked]},
                              {"levels", listOf(cells, describeLevel)},
                              {"factorNow", runningOn.factorNow()},
                              {"delivered", deliveryJson(runningOn.delivered(), !std::isnan(goal))}});
  if (!std::isnan(goal)) result.set("goal", describeGoal(runningOn.standing(), goal, warnings));
  if (!curves) return result;
  return result.set("curves", describeCurve(forecast, further, [&](Json& point, std::size_t step, double time) {
                      if (step % 3 != 2 && step != 0) return;
                      const Delivery then = step == asked ? runningOn.delivered() : runningOn.after(time);
                      point.set("fourInFive", then.fourInFive());
                      if (!std::isnan(goal)) point.set("passes", then.passes());
                    }));
}

}  // namespace

Json describeForecast(const Input& request, const LifeData& data, std::vector<Outlook> outlooks,
                      const ActingOnFleet& modes, Warnings& warnings) {
  const Input input = request["forecast"];
  input.allow({"further", "fleet", "goal", "soFar"});
  const double further = input["further"].number(magnitude);
  for (Outlook& outlook : outlooks) lookAhead(outlook, static_cast<std::uint64_t>(readSeed(request)));
  return (input["fleet"] ? describeFleet(request, outlooks, modes, further)
                         : describeSurvivors(request, data, outlooks, further, warnings))
      .set("further", further);
}

}  // namespace hasten

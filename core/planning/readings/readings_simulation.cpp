#include "planning/readings/readings_simulation.h"

#include <cmath>

#include "numerics/special.h"
#include "numerics/work.h"

namespace hasten {

ReadingsSimulation::ReadingsSimulation(const ReadingsPlanner& planner, const Plan& plan, std::uint64_t seed)
    : Simulation(planner, plan, seed), guess_(planner.guess), levels_(plan.levels) {
  model_.use = {{1, {guess_.ranges[0].use()}}};
  model_.answerOnly = true;
  if (!guess_.knownPath) return;
  model_.path = guess_.path;
  model_.pathOptions.exponent = guess_.exponent;
  // With a known path and no scatter but noise, least squares is the whole analysis.
  if (guess_.repeated() || guess_.unitSigma > 0 || guess_.batched()) return;
  model_.method = AgeingMethod::direct;
  model_.pathOptions.lognormalError = guess_.lognormal;
}

AgeingOptions ReadingsSimulation::draw(std::uint64_t run) const {
  RandomStream random = randomOf(run);
  const auto normal = [&] { return normalQuantile(random.uniform()); };
  const Miss miss = missOf(run);
  AgeingOptions drawn;
  drawn.level.resize(1);
  int unit = 0;
  for (const Level& level : levels_) {
    const double batch = guess_.batchSigma * normal();
    // A product that lasts longer reads as the guessed one does sooner.
    const double pace = std::exp(-guess_.muAddedBy(miss, level.xi));
    for (const int last = unit + static_cast<int>(level.units); unit < last; ++unit) {
      const double rate = guess_.unitSigma * normal();
      for (const double time : guess_.timesOf(level)) {
        const double mean = guess_.initial * guess_.retainedAt(level.xi, time * pace, rate);
        const double error = batch + guess_.errorSigma * normal();
        drawn.level[0].push_back(level.stress[0]);
        drawn.time.push_back(time);
        drawn.value.push_back(guess_.lognormal ? mean * std::exp(error) : mean + error);
        drawn.unit.push_back(unit);
      }
    }
  }
  return drawn;
}

Estimate ReadingsSimulation::errorOf(std::uint64_t run) {
  return shifted(analyse(draw(run)).logLife, -promise.logLife - guess_.muAddedBy(missOf(run), {}));
}

RunResult ReadingsSimulation::resultOf(std::uint64_t run) {
  const Analysis found = analyse(draw(run));
  const double logFactor = (found.logLife.upper - found.logLife.lower) / 2;
  return {std::isnan(logFactor) ? infinity : logFactor, found.passes};
}

ReadingsSimulation::Analysis ReadingsSimulation::analyse(AgeingOptions drawn) const {
  // The solver counts its own work. These are the costs of drawing the readings and of making them ready for it.
  constexpr double workOfRun = 50;
  constexpr double workOfRow = 0.6;
  spendWork(workOfRun + workOfRow * static_cast<double>(drawn.time.size()));
  if (!guess_.repeated()) drawn.unit.clear();
  drawn.pathKnown = guess_.knownPath;
  drawn.stresses = {guess_.ranges[0].stress()};
  drawn.measure = Measure::performance;
  (guess_.relative ? drawn.retained : drawn.threshold) = guess_.retained * (guess_.relative ? 1 : guess_.initial);
  drawn.confidence = promise.confidence;
  try {
    AgeingTest test(drawn);
    const ServiceLife life = predictServiceLife(test, model_);
    const Estimate found = life.chosen->logLife(life.use, guess_.quantile);
    if (std::isnan(goal()) || goal() < found.lower || !(goal() < found.estimate)) return {found, goal() < found.lower};
    // A one-sided bound at confidence c is the lower end of the interval at 2c - 1.
    test.confidence = std::max(2 * promise.confidence - 1, 1e-6);
    return {found, goal() < life.chosen->logLife(life.use, guess_.quantile).lower};
  } catch (const Refusal&) {
    return {};
  }
}

}  // namespace hasten

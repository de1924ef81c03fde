// Life tests in three ovens that stop at a set time, drawn unit by unit with none of the core's code. They serve the
// bounds that have less to go on, and the forecasts.
import { cooler, ENERGY, generator, LAWS, USE } from './simulated-lives.js';

const SIGMA = 0.6;

/** `scale` is the scale of life at 140 °C. `ask` and `askStress` add to the request. */
export function ovenTest({
  law = 'weibull',
  ovens = [100, 120, 140],
  each = 10,
  scale = 400,
  end = 2000,
  ask,
  askStress,
}) {
  const lifeAt = (celsius, z) => scale * Math.exp(cooler(celsius, 140) + SIGMA * z);
  const celsius = ovens.flatMap((level) => Array(each).fill(level));
  const lives = (random, levels = celsius) => levels.map((level) => lifeAt(level, LAWS[law].draw(random)));
  const seenAt = (drawn, time) => ({
    data: {
      time: drawn.map((life) => Math.min(life, time)),
      status: drawn.map((life) => Number(life <= time)),
      stress: [celsius],
    },
  });
  return {
    request: {
      tool: 'life-fit',
      distribution: law,
      stresses: [{ relation: 'arrhenius', unit: 'C', use: USE, ...askStress }],
      quantiles: [0.1],
      partial: true,
      ...ask,
    },
    truths: { quantiles: lifeAt(USE, LAWS[law].tenth) },
    draw: (random) => seenAt(lives(random), end),
    lives,
    seenAt,
    end,
  };
}

const unsure = { distribution: 'weibull-or-lognormal' };
const fromTruth = { slopeRange: [ENERGY, ENERGY + 0.2] };
const upToTruth = { slopeRange: [ENERGY - 0.2, ENERGY] };
export const SCANT_TESTS = {
  'Not sure, 30 Weibull units': { ask: unsure },
  'Not sure, 30 lognormal units': { law: 'lognormal', ask: unsure },
  'Not sure, 30 loglogistic units': { law: 'loglogistic', ask: unsure },
  'Often no failure but in the hottest oven': { ovens: [90, 105, 140], end: 500 },
  'One oven, and the least slope of a range': { ovens: [140], askStress: fromTruth },
  'Three ovens, and the least slope of a range': { askStress: fromTruth },
  'Three ovens, and the most slope of a range': { askStress: upToTruth },
};

export const FORECAST_TESTS = {
  '30 Weibull units, run on for as long again': { end: 1000, further: 1000 },
  '30 lognormal units, not sure, run on': { law: 'lognormal', ask: unsure, end: 1000, further: 1000 },
  'Often no failure but in the hottest oven, run on': { ovens: [90, 105, 140], end: 500, further: 3000 },
  'A fleet of 2,000, from 60 Weibull units': { each: 20, further: 100_000, fleet: 2000 },
  'The same, not sure, from loglogistic units': {
    law: 'loglogistic',
    ask: unsure,
    each: 20,
    further: 100_000,
    fleet: 2000,
  },
};

/** The shares of forecasts whose lower bound was above the count that came, and whose upper was below it. */
export function countForecastMisses(engine, design, runs) {
  const { request, lives, seenAt, end } = ovenTest(design);
  const { further, fleet } = design;
  const random = generator(4);
  const misses = [0, 0];
  let made = 0;
  for (let seed = 0; seed < runs; seed++) {
    const drawn = lives(random);
    const came = fleet
      ? lives(random, Array(fleet).fill(USE)).filter((life) => life <= further)
      : drawn.filter((life) => life > end && life <= end + further);
    const forecast = { further, fleet: fleet && [{ units: fleet }] };
    const result = engine.run({ ...request, ...seenAt(drawn, end), forecast, seed });
    if (result.error?.code === 'not-estimable') continue;
    made++;
    misses[0] += result.forecast.failures.lower > came.length;
    misses[1] += result.forecast.failures.upper < came.length;
  }
  return misses.map((count) => count / made);
}

/** For a product that only just meets its goal, the share of tests that show it at any of so many equally spaced looks. */
export function passesAtAnyLook(engine, looks, runs) {
  const { request, truths, lives, seenAt } = ovenTest({ each: 20, ask: { sides: 'lower', confidence: 0.9 } });
  const random = generator(5);
  const times = Array.from({ length: looks }, (_, look) => (3000 * (look + 1)) / looks);
  const tests = Array.from({ length: runs }, () => lives(random));
  const shows = (drawn, time) =>
    engine.run({ ...request, ...seenAt(drawn, time) }).quantiles?.[0].lower > truths.quantiles;
  return tests.filter((drawn) => times.some((time) => shows(drawn, time))).length / runs;
}

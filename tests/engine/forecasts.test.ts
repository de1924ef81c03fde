import { describe, expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { countForecastMisses, FORECAST_TESTS, ovenTest } from '../bench/ovens.js';
import { cooler, generator, twoModes, USE } from '../bench/simulated-lives.js';

const engine = await load();
const drawn = ({ request, draw }, seed = 1) => ({ ...request, ...draw(generator(seed)) });
const forecastOf = (request, forecast, more) => engine.run({ ...request, forecast, ...more }).forecast;
const RUNNING = drawn(ovenTest({ each: 15, end: 1000 }));

test.each(['30 Weibull units, run on for as long again', 'A fleet of 2,000, from 60 Weibull units'])(
  '%s: neither bound misses too often',
  (name) => {
    const runs = 150;
    // This is three standard errors of the count above 2.5%.
    expect(Math.max(...countForecastMisses(engine, FORECAST_TESTS[name], runs))).toBeLessThan(
      0.025 + 3 * Math.sqrt((0.025 * 0.975) / runs),
    );
  },
);

describe('a fleet', () => {
  const survival = (request, time) => engine.run({ ...request, reliability: [{ time }] }).reliability[0].estimate;

  test.each([
    ['one mode', RUNNING],
    ['two modes', { ...drawn(twoModes(36)), interval: 'likelihood' }],
    [
      'a mix of conditions',
      {
        ...RUNNING,
        useProfile: [
          { share: 0.8, stress: [40] },
          { share: 0.2, stress: [80] },
        ],
      },
    ],
  ])('expects what the reliabilities give, with %s', (_, request) => {
    const { failures } = forecastOf(request, { further: 9000, fleet: [{ units: 700, age: 4000 }, { units: 300 }] });
    const expected =
      700 * (1 - survival(request, 13_000) / survival(request, 4000)) + 300 * (1 - survival(request, 9000));
    expect(failures.estimate / expected).toBeCloseTo(1, 8);
  });

  test('has the binomial bounds if the test leaves no doubt of the model', () => {
    // A million exponential failures fix the mean at 1,000, so each of 20 units fails with chance 1/2. Then 2.1% of counts
    // are below 6 and 5.8% below 7.
    const request = { tool: 'life-fit', distribution: 'exponential', data: { time: [1000], count: [1e6] } };
    expect(forecastOf(request, { further: 1000 * Math.LN2, fleet: [{ units: 20 }] }).failures).toMatchObject({
      lower: 6,
      upper: 14,
    });
  });

  test('has the bounds that are known exactly for exponential lives', () => {
    // After r failures in a time on test T, Jeffreys's rule gives the rate a gamma law of shape r + 1/2. With r = 10, its
    // 2.5% and 97.5% points are 5.14/T and 17.74/T. Here T is 1,000, and so large a fleet adds next to no chance of its own.
    const request = { tool: 'life-fit', distribution: 'exponential', data: { time: [100], count: [10] } };
    const { lower, upper } = forecastOf(request, { further: 0.001, fleet: [{ units: 1e12 }] }).failures;
    // A quantile of 4,000 draws is good to about 2%.
    expect(Math.abs(lower / 5.14e6 - 1)).toBeLessThan(0.05);
    expect(Math.abs(upper / 17.74e6 - 1)).toBeLessThan(0.05);
  });

  test('shares its failures among the modes, and spares those of a mode that is designed away', () => {
    const request = { ...drawn(twoModes(36)), interval: 'likelihood' };
    const asked = { further: 20_000, fleet: [{ units: 1000 }] };
    const { failures, modes, curves } = forecastOf(request, asked, { curves: true });
    expect(modes[0].failures.estimate + modes[1].failures.estimate).toBeCloseTo(failures.estimate, 8);
    expect(curves.at(-1).failures).toEqual(failures);
    const without = forecastOf(request, asked, { withoutModes: ['b'] });
    expect(without.modes.map(({ mode }) => mode)).toEqual(['a']);
    expect(without.failures.estimate).toBeLessThan(failures.estimate);
  });
});

describe('survivors that run on', () => {
  test('fail at each level as its own reliability says', () => {
    const { levels, failures } = forecastOf(RUNNING, { further: 500 });
    for (const { stress, running, estimate } of levels) {
      const [before, after] = engine.run({
        ...RUNNING,
        reliability: [1000, 1500].map((time) => ({ time, stress })),
      }).reliability;
      expect(estimate).toBeCloseTo(running * (1 - after.estimate / before.estimate), 8);
    }
    expect(levels.reduce((sum, { estimate }) => sum + estimate, 0)).toBeCloseTo(failures.estimate, 8);
  });

  test('for no time deliver the precision that the test has now', () => {
    const { lower, upper } = engine.run(RUNNING).quantiles[0];
    const { factorNow, delivered } = forecastOf(RUNNING, { further: 1e-3 });
    // A simulation finds its bounds to two or three digits.
    for (const factor of [factorNow, delivered.fourInFive]) expect(factor / Math.sqrt(upper / lower)).toBeCloseTo(1, 1);
  });

  test('deliver, over many tests, what was forecast for them', () => {
    const { request, lives, seenAt } = ovenTest({ each: 15 });
    const random = generator(6);
    const runs = 120;
    const reached = Array.from({ length: runs }, () => {
      const test = lives(random);
      const { lower, upper } = engine.run({ ...request, ...seenAt(test, 3000) }).quantiles[0];
      return (
        Math.sqrt(upper / lower) <=
        forecastOf({ ...request, ...seenAt(test, 1000) }, { further: 2000 }).delivered.fourInFive
      );
    });
    // This is three standard errors of a share of four in five.
    expect(Math.abs(reached.filter(Boolean).length / runs - 0.8)).toBeLessThan(3 * Math.sqrt(0.16 / runs));
  });

  test('have shown a goal below the one-sided bound, may show one a little above, and cannot show one far above', () => {
    const { lower, estimate } = engine.run({ ...RUNNING, sides: 'lower' }).quantiles[0];
    const [shown, possible, hopeless] = [0.99 * lower, 1.5 * lower, 100 * estimate].map((goal) =>
      engine.run({ ...RUNNING, forecast: { further: 2000, goal } }),
    );
    expect([shown, possible, hopeless].map(({ forecast }) => forecast.goal.status)).toEqual([
      'shown',
      'possible',
      'out-of-reach',
    ]);
    expect(shown.forecast.goal.lower).toBeCloseTo(lower, 3);
    expect(shown.warnings.map(({ code }) => code)).toContain('stopping-flatters');
    const { when, chance } = possible.forecast.goal;
    // The time is found from 400 runs, and to within a tenth.
    expect(Math.abs(forecastOf(RUNNING, { further: when, goal: 1.5 * lower }).delivered.passes - chance)).toBeLessThan(
      0.1,
    );
  });

  test('are worth keeping in the oven that will soon fail, and not in one that never will', () => {
    const request = drawn(ovenTest({ ovens: [USE, 105, 125, 140], each: 15, end: 800 }));
    const { levels } = forecastOf(request, { further: 400 * Math.exp(cooler(105, 140)) }, { curves: true });
    expect(levels.slice(0, 2).map(({ ifFreed }) => ifFreed.slight)).toEqual([true, false]);
  });

  test('may yet fail in ovens that have had no failure', () => {
    const { levels, delivered } = forecastOf(drawn(ovenTest({ ovens: [70, 90, 140], end: 600 })), { further: 6000 });
    expect(levels[1].lower).toBe(0);
    expect(levels[1].upper).toBeGreaterThan(2);
    expect(delivered.noEstimateShare).toBeGreaterThan(0.02);
    expect(delivered.noEstimateShare).toBeLessThan(0.9);
  });
});

test('survivors that were last seen early run on to the time so far, and then further', () => {
  const data = { time: [100, 400, 1000], status: [1, 0, 0], count: [20, 30, 50] };
  const request = { tool: 'life-fit', distribution: 'exponential', data };
  const failing = (hours) => -Math.expm1((-hours * 20) / (2000 + 12_000 + 50_000));
  const { failures, delivered } = forecastOf(request, { further: 500, soFar: 1000 });
  expect(failures.estimate).toBeCloseTo(30 * failing(1100) + 50 * failing(500), 6);
  expect(delivered.fourInFive).toBeLessThan(forecastOf(request, { further: 500 }).delivered.fourInFive);
});

test('one read leaves the scatter unknown, and gives no forecast until it is assumed', () => {
  const data = {
    stress: [[85, 105, 105, 125, 125]],
    time: [500, 500, 500, 500, 500],
    lastGood: [null, 0, null, 0, null],
    status: [0, 1, 0, 1, 0],
    count: [24, 3, 17, 15, 1],
  };
  const request = { ...RUNNING, data, distribution: 'weibull', partial: true };
  for (const forecast of [{ further: 1500 }, { further: 8000, fleet: [{ units: 1000 }] }]) {
    expect(engine.run({ ...request, forecast }).error).toMatchObject({ code: 'not-estimable', field: 'forecast' });
    const { failures } = forecastOf(request, forecast, { shape: 2 });
    expect(failures.lower).toBeLessThan(failures.upper);
  }
});

test.each([
  [RUNNING, { further: 0 }, 'forecast.further'],
  [RUNNING, { further: 10, soFar: -1 }, 'forecast.soFar'],
  [RUNNING, { further: 10, fleet: [{ units: 2.5 }] }, 'forecast.fleet.0.units'],
  [RUNNING, { further: 10, fleet: [{ units: 2, age: -1 }] }, 'forecast.fleet.0.age'],
  [RUNNING, { further: 10, fleet: [{ units: 2 }], goal: 5 }, 'forecast.goal'],
  [drawn(ovenTest({ end: 1e9 })), { further: 10 }, 'forecast'],
  [drawn(ovenTest({ end: 0.001 })), { further: 10 }, 'forecast'],
])('a forecast that cannot be made is refused at its field (%#)', (request, forecast, field) => {
  expect(engine.run({ ...request, forecast }).error.field).toBe(field);
});

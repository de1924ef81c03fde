import { describe, expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { deliveredOverPromised, READING_PLANS, reachOverPromised } from '../bench/planned-readings.js';
import { generator } from '../bench/simulated-lives.js';

const engine = await load();
const codes = (request) => engine.run(request).warnings.map(({ code }) => code);
const LAB = {
  tool: 'plan',
  distribution: 'weibull',
  stress: { relation: 'arrhenius', unit: 'C', use: 45, high: 125 },
  duration: 1000,
  units: 12,
  quantile: 0.1,
  guess: { points: [{ stress: 125, time: 400, p: 0.5 }], slope: 0.7, shape: 2 },
};
const inChambers = (levels, plan = LAB) => ({ ...plan, design: { kind: 'chambers', levels } });
const given = (levels, plan = LAB) => ({ ...plan, units: undefined, design: { kind: 'given', levels } });

describe('chambers', () => {
  test.each([1, 2, 3, 4, 5, 6])('no other loading beats the whole units chosen (seed %i)', (seed) => {
    const random = generator(seed);
    const ovens = [125, 85, 105].map((stress) => ({ stress, duration: 500 + 3000 * random.uniform() }));
    const limits = ovens.map(() => ({
      least: Math.floor(2 * random.uniform()),
      capacity: 4 + Math.floor(6 * random.uniform()),
    }));
    const varianceOf = (loads) =>
      engine.run(given(ovens.map((oven, i) => ({ ...oven, units: loads[i] })).filter(({ units }) => units > 0)))
        .variance ?? Infinity;
    const allowed = [];
    for (let a = 0; a <= 12; a++) for (let b = 0; a + b <= 12; b++) allowed.push([a, b, 12 - a - b]);
    const within = allowed.filter((loads) =>
      loads.every((units, i) => units >= limits[i].least && units <= limits[i].capacity),
    );
    const { levels } = engine.run(inChambers(ovens.map((oven, i) => ({ ...oven, ...limits[i] }))));
    const chosen = levels.map(({ units }) => units);
    expect(levels.map(({ stress }) => stress)).toEqual([125, 85, 105]);
    expect(within).toContainEqual(chosen);
    expect(varianceOf(chosen)).toBeLessThan(Infinity);
    expect(varianceOf(chosen)).toBe(Math.min(...within.map(varianceOf)));
  });

  test('one that cannot give the least failures is left empty', () => {
    const { levels } = engine.run({
      ...inChambers([60, 95, 125].map((stress) => ({ stress }))),
      units: 90,
      minFailures: 10,
    });
    expect(levels[0].units).toBe(0);
    expect(Math.min(levels[1].expectedFailures, levels[2].expectedFailures)).toBeGreaterThanOrEqual(10);
  });

  const three = inChambers([85, 105, 125].map((stress) => ({ stress, capacity: 24 })));
  test('a precision gets the fewest units that reach it, or the reason for none', () => {
    const { units, precisionFactor } = engine.run({ ...three, units: undefined, precision: 5 });
    expect(precisionFactor).toBeLessThanOrEqual(5);
    expect(engine.run({ ...three, units: units - 1 }).precisionFactor).toBeGreaterThan(5);
    expect(engine.run({ ...three, units: undefined, precision: 2 }).error).toMatchObject({
      code: 'infeasible',
      field: 'precision',
    });
  });

  test('each change that is advised gives what it says', () => {
    const { changes, variance } = engine.run({ ...three, units: 60, curves: true });
    expect(changes.map(({ kind }) => kind).sort()).toEqual(['room', 'setting', 'time']);
    for (const { chamber, stress, capacity, duration, varianceRatio } of changes) {
      const changed = inChambers(three.design.levels.with(chamber, { stress, capacity, duration }));
      expect(engine.run({ ...changed, units: 60 }).variance / variance).toBeCloseTo(varianceRatio, 9);
    }
  });
});

describe('two stresses', () => {
  const INSULATION = {
    ...LAB,
    stress: undefined,
    stresses: [
      { relation: 'inverse-power', unit: 'V/mm', use: 80, high: 200 },
      { relation: 'arrhenius', unit: 'C', use: 120, high: 260 },
    ],
    units: 170,
    quantile: 0.001,
    guess: {
      points: [{ stress: [80, 120], time: 7333768, p: 0.6321206 }],
      sigma: 0.6734,
      slopes: [-12.27667, 0.38783],
    },
  };

  // To the digits that they print.
  test('give the insulation plan of Meeker and Escobar', () => {
    const { levels, variance } = engine.run(INSULATION);
    expect(levels.map(({ stress }) => stress.map(Math.round))).toEqual([
      [124, 260],
      [159, 120],
      [200, 260],
    ]);
    expect(Math.sqrt(variance)).toBeCloseTo(0.367, 3);
  });

  test('every form of the guess is the same product', () => {
    const { guess, life } = engine.run(INSULATION);
    const { slopes, sigma, points } = guess;
    for (const form of [{ pUse: guess.pUse }, { intercept: guess.intercept }, { points: [points[0]] }])
      expect(engine.run({ ...INSULATION, guess: { ...form, slopes, sigma } }).life / life).toBeCloseTo(1, 8);
  });

  test('a layout says what it cannot tell', () => {
    const layout = (...places) =>
      given(
        places.map((stress) => ({ stress, units: 40 })),
        INSULATION,
      );
    expect(codes(layout([150, 120], [150, 260], [200, 120], [200, 260]))).toEqual([]);
    expect(codes(INSULATION)).toEqual(['interaction-unchecked']);
    expect(codes(layout([80, 120], [200, 260]))).toContain('effects-confounded');
    expect(engine.run(layout([150, 260], [200, 260])).error.code).toBe('not-estimable');
  });

  // 2,000 runs fix a variance to 3%.
  test('a large simulated test has the variance promised', () => {
    const { variance, theoreticalVariance } = engine.run({
      tool: 'simulate',
      plan: { ...INSULATION, units: 1500 },
      runs: 2000,
    });
    expect(Math.abs(variance / theoreticalVariance - 1)).toBeLessThan(0.1);
  });

  test('the guess itself has no regret, and another truth has some', () => {
    const { pUse, pHigh } = engine.run({ ...INSULATION, duration: 20 }).guess;
    const { varianceRatio } = engine.run({
      tool: 'sensitivity',
      plan: { ...INSULATION, duration: 20 },
      pUse: [pUse],
      pHigh: [pHigh, 0.3],
    });
    expect(varianceRatio[0][0]).toBeCloseTo(1, 6);
    expect(varianceRatio[0][1]).toBeGreaterThan(1.01);
  });
});

describe('degradation readings', () => {
  // The promise is to 15%, and 300 runs fix a spread to 4%.
  test.each(Object.entries(READING_PLANS))(
    '%s: the estimates spread, and their bounds reach, as promised',
    (_, plan) => {
      expect(Math.abs(deliveredOverPromised(engine, plan, 300) - 1)).toBeLessThan(0.15);
      expect(Math.abs(reachOverPromised(engine, plan, 200) - 1)).toBeLessThan(0.15);
    },
    120_000,
  );

  test.each(Object.entries(READING_PLANS))(
    '%s: the optimum beats the workable schedule, and both use every unit',
    (_, plan) => {
      const [workable, optimal] = engine.run({ ...plan, rivals: true }).rivals;
      expect(optimal.variance).toBeLessThan(workable.variance);
      for (const { cells } of [workable, optimal])
        expect(cells.reduce((sum, { units }) => sum + units, 0)).toBe(plan.units);
      expect(workable.cells.every(({ units }) => units > 0)).toBe(true);
    },
  );

  const SEALS = READING_PLANS['Noise alone'];
  // With ln reading = ln initial - t/life, and m units each unaged and at t = life ln 2, the median's variance is
  // 2 sigma² / (m (ln 2)²), when failure is at half of the initial value.
  test('a test in use alone has the variance worked by hand', () => {
    const guess = {
      ...SEALS.guess,
      error: 'lognormal',
      errorSigma: 0.1,
      point: { stress: 60, time: 10, retained: 0.5 },
    };
    const cells = [
      { time: 0, units: 20 },
      { stress: 60, time: 10, units: 20 },
    ];
    const plan = engine.run({ ...SEALS, guess, knownPath: true, units: undefined, design: { kind: 'given', cells } });
    expect(plan.life).toBeCloseTo(10, 9);
    expect(plan.variance).toBeCloseTo((2 * 0.1 ** 2) / (20 * Math.LN2 ** 2), 9);
  });

  test('a small plan is said to be too small, and batches put a floor under the precision', () => {
    expect(codes(SEALS)).toEqual([]);
    expect(codes({ ...SEALS, units: 13 })).toContain('too-small');
    const batched = { ...READING_PLANS['Noise and batches'], units: undefined, precision: 1.05 };
    expect(engine.run(batched).error).toMatchObject({ code: 'infeasible', field: 'precision' });
  });
});

test('a guess under which everything fails costs nothing against itself', () => {
  const plan = { ...LAB, guess: { points: [{ stress: 125, time: 50, p: 0.5 }], slope: 1, shape: 3 } };
  const { bySigma, byDistribution } = engine.run({ tool: 'sensitivity', plan, pUse: [0.001], pHigh: [0.9] });
  for (const own of [bySigma[2], byDistribution[0]]) expect(own.varianceRatio).toBeCloseTo(1, 8);
});

test('under another distribution, a plan costs what it would as a given plan of that truth', () => {
  const guess = { pUse: 0.001, pHigh: 0.9, sigma: 0.6 };
  const levels = [
    { stress: 95, units: 200 },
    { stress: 125, units: 100 },
  ];
  const plan = given(levels, { ...LAB, guess });
  const { byDistribution } = engine.run({ tool: 'sensitivity', plan, pUse: [0.001], pHigh: [0.9] });
  for (const { distribution, sigma, precisionFactor } of [byDistribution[1], byDistribution[2]])
    expect(precisionFactor).toBeCloseTo(
      engine.run({ ...plan, distribution, guess: { ...guess, sigma } }).precisionFactor,
      8,
    );
});

test('a level that fails before the first look is pointed out', () => {
  const guess = { ...LAB.guess, points: [{ stress: 125, time: 100, p: 0.5 }] };
  const plan = given(
    [85, 100, 125].map((stress) => ({ stress, units: 10 })),
    { ...LAB, guess },
  );
  expect(codes({ ...plan, inspections: 2 })).toContain('failures-unseen');
  expect(codes({ ...plan, inspections: 10 })).not.toContain('failures-unseen');
});

describe('an optimum of few cells', () => {
  const sparse = {
    tool: 'degradation-plan',
    stress: { relation: 'arrhenius', unit: 'C', use: 25, high: 80 },
    duration: 1000,
    quantile: 0.1,
    retained: 0.8,
    units: 100,
    guess: {
      path: 'exponential',
      initial: 100,
      slope: 0.8,
      point: { stress: 80, time: 1000, retained: 0.7 },
      errorSigma: 1,
    },
  };

  test.each([0.1, 0.5, 2])('beats the workable schedule with batches of sigma %d', (batchSigma) => {
    const plan = { ...sparse, guess: { ...sparse.guess, batchSigma } };
    expect(engine.run(plan).variance).toBeLessThan(engine.run({ ...plan, design: { kind: 'workable' } }).variance);
  });

  test('can be analysed from one time of reading, if the path is known', () => {
    const plan = { ...sparse, knownPath: true, readings: [0, 1000] };
    const { variance, theoreticalVariance, noEstimateShare } = engine.run({ tool: 'simulate', plan, runs: 200 });
    expect(noEstimateShare).toBe(0);
    // Three standard errors of a log variance from 200 runs.
    expect(Math.abs(Math.log(variance / theoreticalVariance))).toBeLessThan(0.3);
  });
});

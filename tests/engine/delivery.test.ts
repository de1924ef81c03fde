import { describe, expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { LIFE_PLANS, runInLab } from '../bench/planned-lives.js';
import { READING_PLANS } from '../bench/planned-readings.js';

const engine = await load();
const [WATCHED, BEST_TIMES, EQUAL_SPACES] = Object.values(LIFE_PLANS);
const dependable = (plan, levels) => ({ ...plan, design: { kind: 'dependable', levels } });
function merged(request, patch) {
  const whole = { ...request };
  for (const [key, value] of Object.entries(patch))
    whole[key] = value?.constructor === Object ? merged(whole[key], value) : (value ?? undefined);
  return whole;
}

describe.each(Object.entries(LIFE_PLANS))('%s', (_, request) => {
  const optimum = engine.run(request);
  const asked = { ...dependable(request), goal: optimum.life / 2 };
  const plan = engine.run(asked);

  test('delivers in the lab what was quoted', () => {
    const lab = runInLab(engine, asked, plan.levels, 2000);
    // In 2,000 runs a log factor has a standard error of up to 2.5%, and a share one of up to 0.011. These are three.
    for (const figure of ['median', 'fourInFive'])
      expect(Math.abs(Math.log(plan.delivered[figure]) / Math.log(lab[figure]) - 1)).toBeLessThan(0.08);
    for (const share of ['passes', 'noEstimateShare'])
      expect(Math.abs(plan.delivered[share] - lab[share])).toBeLessThan(0.035);
  });

  test('has three levels of a tenth or more, and is no worse than the optimum', () => {
    expect(new Set(plan.levels.filter(({ units }) => units >= plan.units / 10).map(({ stress }) => stress)).size).toBe(
      3,
    );
    expect(plan.levels.reduce((sum, { units }) => sum + units, 0)).toBe(request.units);
    // The middle level, which the optimum lacks, may cost a little.
    expect(Math.log(plan.delivered.fourInFive)).toBeLessThan(1.03 * Math.log(optimum.delivered.fourInFive ?? Infinity));
  });
});

test('a large test with a right guess delivers the large-sample factor, and shows the true life one time in twenty', () => {
  const { life, precisionFactor } = engine.run({ ...WATCHED, units: 3000 });
  const { delivered } = engine.run({ ...WATCHED, units: 3000, doubt: undefined, goal: life, tests: 4000 });
  expect(Math.log(delivered.median) / Math.log(precisionFactor)).toBeCloseTo(1, 1);
  // This is three standard errors of a share of 5% in 4,000 runs.
  expect(Math.abs(delivered.passes - 0.05)).toBeLessThan(0.011);
});

test('the seed fixes the plan and its figures', () => {
  const [first, again, other] = [5, 5, 6].map((seed) => engine.run({ ...dependable(BEST_TIMES), seed }));
  expect(again).toEqual(first);
  expect(other.delivered.fourInFive).not.toBe(first.delivered.fourInFive);
});

test.each([
  ['a dependable plan', dependable(WATCHED), 2.5],
  ['an optimum', { ...WATCHED, sizing: 'simulation' }, 2.5],
  ['a plan of readings', { ...Object.values(READING_PLANS)[0], doubt: WATCHED.doubt, sizing: 'simulation' }, 1.5],
])('%s for a precision reaches it, and with a unit fewer does not', (_, request, precision) => {
  const { units, delivered } = engine.run({ ...request, units: undefined, precision });
  expect(delivered.fourInFive).toBeLessThanOrEqual(precision);
  const fewer = engine.run({ ...request, sizing: undefined, delivered: true, units: units - 1 });
  expect(fewer.delivered.fourInFive).toBeGreaterThan(precision);
});

test('chambers keep their order, their limits and their own reads, and three are used', () => {
  const chambers = [
    { stress: 130, capacity: 15 },
    { stress: 70 },
    { stress: 100, least: 8, readAt: [300, 900] },
    { stress: 90 },
  ];
  const { levels } = engine.run(dependable(BEST_TIMES, chambers));
  expect(levels.map(({ stress }) => stress)).toEqual([130, 70, 100, 90]);
  expect(levels[0].units).toBeLessThanOrEqual(15);
  expect(levels[2].units).toBeGreaterThanOrEqual(8);
  expect(levels[2].readAt).toEqual([300, 900]);
  expect(levels.filter(({ units }) => units >= 6).length).toBeGreaterThanOrEqual(3);
  expect(levels.filter(({ units }) => units > 0 && units < 6)).toEqual([]);
});

test('chambers that are too small for a precision say what they reach', () => {
  const chambers = [90, 110, 130].map((stress) => ({ stress, capacity: 10 }));
  const { error } = engine.run({ ...dependable(BEST_TIMES, chambers), units: undefined, precision: 1.5 });
  expect(error).toMatchObject({
    code: 'infeasible',
    field: 'precision',
    message: expect.stringContaining('With 30 units'),
  });
});

test.each([
  ['an optimum with equal spaces', EQUAL_SPACES],
  [
    'a compromise with a least number of failures',
    { ...EQUAL_SPACES, minFailures: 2, design: { kind: 'compromise', middleShare: 0.1 } },
  ],
  [
    'a given plan',
    {
      ...EQUAL_SPACES,
      units: undefined,
      design: { kind: 'given', levels: [70, 140].map((stress) => ({ stress, units: 30 })) },
    },
  ],
  ['tight lives', dependable({ ...EQUAL_SPACES, guess: { ...EQUAL_SPACES.guess, sigma: 0.15 } })],
  ['too few units', dependable({ ...WATCHED, units: 8, duration: 300 })],
])('the chance of no estimate comes first for %s, and its button cures it', (_, request) => {
  const [warning] = engine.run(request).warnings;
  expect(warning.code).toBe('no-estimate');
  expect(engine.run(merged(request, warning.fix)).delivered.noEstimateShare).toBeLessThan(0.02);
});

test('a wrong guess gives the precision of the same levels planned from that truth', () => {
  const design = { kind: 'given', levels: [90, 115, 140].map((stress) => ({ stress, units: 20 })) };
  const plan = { ...WATCHED, units: undefined, doubt: undefined, design };
  const guess = { ...plan.guess, points: [{ stress: 140, time: 240, p: 0.5 }], slope: 0.9 };
  const direct = engine.run({ ...plan, guess });
  const [[truth]] = engine.run({ tool: 'sensitivity', plan, life: [2], slope: [0.2], delivered: true }).truths;
  expect(truth.precisionFactor).toBeCloseTo(direct.precisionFactor, 9);
  // The map's 500 runs leave a standard error of about 4% in the log factor.
  expect(Math.abs(Math.log(truth.fourInFive) / Math.log(direct.delivered.fourInFive) - 1)).toBeLessThan(0.12);
});

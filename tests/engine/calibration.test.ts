import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { countMisses, generator, LIFE_TESTS, lifeTest } from '../bench/simulated-lives.js';

const engine = await load();
const [SIX, COUNTED, TIMED, SCATTERED, INSPECTED] = Object.values(LIFE_TESTS).map(lifeTest);
const drawn = ({ request, draw }, seed = 1) => ({ ...request, ...draw(generator(seed)) });
const codes = ({ warnings }) => warnings.map(({ code }) => code);

// Three standard errors of the count. The likelihood bounds show that the test could tell.
test.each([
  [SIX, 600],
  [TIMED, 300],
])(
  'calibrated bounds miss 2.5% of the time on each side (%#)',
  (design, runs) => {
    for (const share of countMisses(engine, design, ['quantiles'], runs).quantiles)
      expect(Math.abs(share - 0.025)).toBeLessThan(3 * Math.sqrt((0.025 * 0.975) / runs));
    expect(countMisses(engine, design, ['quantiles'], 1000, { interval: 'likelihood' }).quantiles[0]).toBeGreaterThan(
      0.025 + 3 * Math.sqrt((0.025 * 0.975) / 1000),
    );
  },
  120_000,
);

test.each([
  [SIX, 'never', false],
  [COUNTED, 'failures', false],
  [TIMED, 'time', false],
  [SCATTERED, 'scattered', false],
  [INSPECTED, 'time', true],
])('says how the test was stopped, and can be overruled (%#)', (design, stopping, inspected) => {
  const request = { ...drawn(design), calibrate: ['quantiles'] };
  const result = engine.run(request);
  expect(result).toMatchObject({ stopping, inspected, quantiles: [{ calibrated: true }] });
  expect(result.sigma).toEqual(engine.run({ ...drawn(design), interval: 'likelihood' }).sigma);
  const other = stopping === 'time' ? 'failures' : 'time';
  const overruled = engine.run({ ...request, stopping: other });
  expect(overruled.stopping).toBe(other);
  expect(overruled.quantiles[0].lower).not.toBe(result.quantiles[0].lower);
});

test('a seed fixes a bound whatever else is asked for, and another moves it little', () => {
  const request = drawn(TIMED);
  const [life] = engine.run({ ...request, calibrate: ['quantiles'] }).quantiles;
  const whole = engine.run({ ...request, quantiles: [0.1, 0.5], curves: true });
  expect(whole.quantiles[0]).toEqual(life);
  expect(whole.curves.use.find(({ p }) => p === 0.1)).toMatchObject(life);
  expect(whole.curves.lifeStress.life[0].lower).toBe(life.lower);
  for (let seed = 2; seed < 10; seed++) {
    const [other] = engine.run({ ...request, calibrate: ['quantiles'], seed }).quantiles;
    for (const side of ['lower', 'upper'])
      expect(Math.abs(Math.log(other[side] / life[side]))).toBeLessThan(0.05 * Math.log(life.upper / life.lower));
  }
});

test('a count of misses is the sum of its parts', () => {
  const part = (coverage) => engine.run({ ...drawn(TIMED), calibrate: [], coverage }).coverage;
  const [whole, first, second] = [{ runs: 200 }, { runs: 70 }, { runs: 200, firstRun: 70 }].map(part);
  expect(whole.wald.lowerMisses).toBeGreaterThan(0);
  for (const kind of ['wald', 'likelihood', 'calibrated'])
    expect(first[kind].lowerMisses + second[kind].lowerMisses).toBe(whole[kind].lowerMisses);
});

test('never passes likelihood bounds off as calibrated', () => {
  const fitted = (data, more) =>
    engine.run({ tool: 'life-fit', distribution: 'exponential', interval: 'calibrated', data, ...more });
  // At the upper bound, hardly any test of this size has a failure.
  const lone = { time: [50, 100], status: [1, 0], count: [1, 20] };
  expect(fitted(lone).meanLife.calibrated).toBeUndefined();
  expect(codes(fitted(lone))).toContain('not-calibrated');
  expect(fitted(lone, { sides: 'lower' }).meanLife.calibrated).toBe(true);

  const many = fitted({ time: [50, 100], count: [400, 400] });
  expect([many.calibrationNeeded, many.meanLife.calibrated]).toEqual([false, undefined]);
  const quantiles = Array.from({ length: 200 }, (_, i) => (i + 1) / 202);
  const large = { time: [50, 100, 70, 90], count: [2000, 2000, 10, 10], stress: [[1, 1, 2, 2]] };
  expect(fitted(large, { quantiles, stresses: [{ relation: 'linear', use: 0 }] }).error.code).toBe('too-large');
});

test.each(['wald', 'likelihood', 'calibrated'])(
  'by %s, a lower bound at 0.9 is the low end of the interval at 0.8',
  (interval) => {
    const request = { ...drawn(TIMED), interval };
    const lower = engine.run({ ...request, sides: 'lower', confidence: 0.9 });
    const both = engine.run({ ...request, confidence: 0.8 });
    for (const pick of [
      ({ quantiles }) => quantiles[0],
      ({ reliability }) => reliability[0],
      ({ meanLife }) => meanLife,
    ]) {
      expect(pick(lower).lower / pick(both).lower).toBeCloseTo(1, 5);
      expect(pick(lower).upper).toBeNull();
    }
    expect(lower.slopes[0].upper).toBeGreaterThan(lower.slopes[0].estimate);
    expect(lower.slopes).toEqual(engine.run({ ...request, confidence: 0.9 }).slopes);
    expect(codes(lower)).not.toContain('unbounded');
  },
);

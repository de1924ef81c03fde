// These test the band about a degradation path, and what is said when life lies beyond what the readings show.
import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { cooler, generator, USE } from '../bench/simulated-lives.js';
import { READING_TESTS, readingTest } from '../bench/simulated-readings.js';

const engine = await load();
const KNEE = READING_TESTS['A knee, read repeatedly'];
const NOISY = READING_TESTS['Noise alone'];
// The hottest oven gets a quarter of the way to the threshold.
const SHORT = { ...NOISY, life: 6000, noise: 1 };
const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);
const drawn = (design, seed = 1) => ({ ...readingTest(design).request, ...readingTest(design).draw(generator(seed)) });
const fitOf = (design, seed, more) => engine.run({ ...drawn(design, seed), ...more });
const warning = (result, code) => result.warnings.find((each) => each.code === code);
const steps = (points, key) => points.slice(1).map((point, i) => point[key] - points[i][key]);

const BANDS = [
  ['a knee', KNEE, {}],
  ['a short test', SHORT, {}],
  ['batches', READING_TESTS['Batches and noise'], {}],
  ['the direct method', NOISY, { method: 'direct' }],
  ['log-loss', READING_TESTS['Rates alone, B10'], { method: 'log-loss' }],
];

test.each(BANDS)('%s: the band about a falling path neither rises nor jumps', (_, design, more) => {
  for (const seed of seeds(10)) {
    const { fitted } = fitOf(design, seed, { ...more, curves: true }).curves;
    // The doubt about a spline ripples from knot to knot, by less than the noise of 0.5 in one reading.
    for (const key of ['lower', 'upper']) expect(Math.max(...steps(fitted, key))).toBeLessThan(0.5);
    expect(Math.min(...fitted.map(({ lower }) => lower))).toBeGreaterThanOrEqual(0);
    // A jump is a step far larger than the one before it. Times grow by a fifth a step, and an edge may be three times
    // as steep as the path, which by itself would double a step. A knee adds to that.
    const falls = steps(fitted, 'lower').map((step) => -step);
    for (const [i, fall] of falls.slice(1).entries()) expect(fall).toBeLessThan(4 * Math.max(falls[i], 1));
  }
});

test.each(BANDS)('%s: the band meets the threshold at the bounds on median life', (_, design, more) => {
  for (const seed of seeds(10)) {
    const { curves, threshold, quantiles } = fitOf(design, seed, { ...more, curves: true, quantiles: [0.5] });
    for (const key of ['lower', 'upper']) {
      // A hundredth in time allows for the rounding of two routes to one figure.
      const clear = curves.fitted.filter(({ time }) => Math.abs(Math.log(time / quantiles[0][key])) > 0.01);
      expect(clear.filter((point) => point[key] < threshold !== point.time > quantiles[0][key])).toEqual([]);
    }
  }
});

test.each([
  ['a knee', KNEE],
  ['a short test', SHORT],
])('%s: the band holds the path that made the readings', (_, design) => {
  const life = (design.life ?? 900) * Math.exp(cooler(USE, 100));
  const sides = seeds(100).flatMap((seed) => {
    const { curves, initial } = fitOf(design, seed, { curves: true, allBands: false });
    return curves.fitted
      .filter(({ time }) => time > life / 20 && time < life)
      .map(({ time, lower, upper }) => {
        const truth = initial.estimate * design.path(time / life);
        return truth < lower ? 'below' : truth > upper ? 'above' : 'within';
      });
  });
  // This is three standard errors of a count of 100 tests above 2.5%.
  for (const side of ['below', 'above'])
    expect(sides.filter((each) => each === side).length / sides.length).toBeLessThan(0.072);
});

test('a life far beyond the readings is marked, and the warning says how long a test would reach it', () => {
  const short = fitOf({ ...SHORT, noise: 0.02 }, 1, { path: 'exponential' });
  expect(short.reach.far).toBe(true);
  // The true life at 100 °C is 6,000 h, and the test ran for 1,500.
  expect(warning(short, 'far-from-threshold').message).toMatch(/at 100 °C would get there in a test 4 times as long/);
  expect(fitOf(NOISY).reach.far).toBe(false);
  // A loss that grows as the root of time is over a third of the way, but has eight times as long to go.
  expect(fitOf({ ...READING_TESTS['Rates alone, B10'], rate: 0.02, life: 12_000 }).reach.far).toBe(true);
});

test('readings that are all still above their start are warned of too', () => {
  const result = fitOf({ ...READING_TESTS['An early rise that differs by level'], rises: [9, 9, 9], life: 8000 });
  expect(warning(result, 'far-from-threshold').message).toMatch(/^No reading is yet nearer/);
});

// The knee comes at 55% of life. With a life of 1,700 h at 100 °C, that is at 935 h there, and after the test at 90 °C.
test.each([true, false])('a knee in one oven alone is said to be (units read repeatedly: %s)', (repeated) => {
  const said = seeds(20).flatMap((seed) => warning(fitOf({ ...KNEE, life: 1700, repeated }, seed), 'lone-knee') ?? []);
  expect(said.length).toBeGreaterThan(15);
  for (const { message } of said)
    expect(message).toMatch(/only at 100 °C \(near time (700|900|1,200)\).*age the units at 90 °C/);
});

test('no lone knee is found where there is none, where two ovens show it, or where use is that oven', () => {
  for (const design of Object.values(READING_TESTS))
    expect(seeds(10).filter((seed) => warning(fitOf(design, seed), 'lone-knee'))).toEqual([]);
  const stresses = [{ relation: 'arrhenius', unit: 'C', use: 100 }];
  expect(warning(fitOf({ ...KNEE, life: 1700 }, 1, { stresses }), 'lone-knee')).toBeUndefined();
}, 60_000);

test('a knee that another oven has gone past without bending may be another mechanism', () => {
  const times = seeds(10).map((i) => 100 * i);
  const rows = [
    ...times.map((time) => [80, time, 0.015 * time]),
    ...times.map((time) => [100, time, 0.02 * time + 0.08 * Math.max(time - 200, 0) - 0.012 * time]),
  ].map(([celsius, time, lost], i) => [celsius, time, 100 - Math.min(lost, 60) + 0.1 * (-1) ** i]);
  const column = (i) => rows.map((row) => row[i]);
  const { request } = readingTest(KNEE);
  const data = { stress: [column(0)], time: column(1), value: column(2) };
  expect(warning(engine.run({ ...request, retained: 0.9, initial: 100, data }), 'lone-knee').message).toMatch(
    /only at 100 °C.*at 80 °C have gone well past.*another mechanism/,
  );
});

test('one reading at each level and time gives no percentile but the median without a warning', () => {
  const means = { ...KNEE, path: NOISY.path, repeated: false, each: 1, p: 0.1 };
  const { fix } = warning(fitOf(means), 'single-readings');
  expect(warning(fitOf(means, 1, fix), 'single-readings')).toBeUndefined();
  expect(warning(fitOf({ ...means, each: 2 }), 'single-readings')).toBeUndefined();
});

test('a threshold at the very start is sent the way that the readings go, though they rise first', () => {
  const request = drawn({ ...READING_TESTS['An early rise that differs by level'], rises: [9, 9, 9], life: 8000 });
  const { error } = engine.run({ ...request, retained: undefined, initial: 100, threshold: 100 });
  expect(error.message).toMatch(/^Must be below/);
});

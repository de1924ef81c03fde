import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { cooler, countMisses, ENERGY, generator, USE } from '../bench/simulated-lives.js';
import { READING_TESTS, readingTest } from '../bench/simulated-readings.js';

const engine = await load();
const design = (name) => readingTest(Object.entries(READING_TESTS).find(([key]) => key.startsWith(name))[1]);
const drawn = (name, seed = 1) => ({ ...design(name).request, ...design(name).draw(generator(seed)) });
const codes = (result) => result.warnings.map(({ code }) => code);
const logRatio = (a, b) => Math.abs(Math.log(a / b));
const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);
const keep = (data, wanted) => {
  const kept = (column) => column?.filter((_, i) => wanted(data.time[i], data.stress[0][i]));
  return { time: kept(data.time), value: kept(data.value), unit: kept(data.unit), stress: data.stress.map(kept) };
};
const SHAPES = ['An early drop', 'An early rise', 'A slow rise', 'A wait', 'A knee'];

test.each(SHAPES)(
  '%s: the bounds hold on each side',
  (name) => {
    const runs = 120;
    const { fits, quantiles } = countMisses(engine, design(name), ['quantiles'], runs);
    expect(fits).toBe(runs);
    // This is three standard errors of the count above 2.5%.
    expect(Math.max(...quantiles)).toBeLessThan(0.025 + 3 * Math.sqrt((0.025 * 0.975) / runs));
    // Bounds that are far too wide would never miss. These tests fix life to within a factor of about 1.5.
    const [{ lower, upper }] = engine.run(drawn(name)).quantiles;
    expect(upper / lower).toBeLessThan(2.5 ** 2);
  },
  120_000,
);

test.each([...SHAPES, 'Noise alone', 'Rates alone'])('%s: the path that is named gives about the same life', (name) => {
  for (const seed of seeds(5)) {
    const result = engine.run(drawn(name, seed));
    // A reaction takes a kinetic path's name only within a tenth in log life.
    expect(
      logRatio(engine.run({ ...drawn(name, seed), path: result.path }).medianLife, result.medianLife),
    ).toBeLessThan(0.1);
  }
});

test('freedom is seldom taken, and a misfit seldom found, where a reaction made the readings', () => {
  const results = ['Noise alone', 'Batches', 'Read repeatedly, each'].flatMap((name) =>
    seeds(60).map((seed) => engine.run(drawn(name, seed))),
  );
  // Each test is at 1% to 5%, so more than 8% of 180 would be no chance.
  expect(results.filter(({ path, settling }) => path === 'free' || settling).length).toBeLessThan(15);
  expect(results.filter((result) => /contradicts|lack-of-fit/.test(codes(result))).length).toBeLessThan(8);
}, 120_000);

test('a method that contradicts the readings says so first, and its cure works', () => {
  const request = { ...drawn('A wait'), method: 'direct', path: 'inverse-linear' };
  const [first] = engine.run(request).warnings;
  expect(first.code).toMatch(/contradicts-readings|lack-of-fit/);
  const patch = Object.entries(first.fix).map(([key, value]) => [key, value ?? undefined]);
  const cured = engine.run({ ...request, ...Object.fromEntries(patch) });
  expect(codes(cured)).not.toContain(first.code);
  for (const { life, seen } of cured.levels.filter((level) => level.seen))
    expect(logRatio(life, seen)).toBeLessThan(Math.log(1.25));
});

test('the crossing that is seen is that of the readings, worked by hand', () => {
  const data = { time: [0, 100, 200, 300, 400, 500], value: [100, 96, 91, 84, 76, 70] };
  const levelAt = (threshold) => engine.run({ tool: 'degradation-fit', threshold, data }).levels[0];
  // The threshold of 80 is half way from the reading at 300 to that at 400.
  expect(levelAt(80).seen).toBeCloseTo(350, 9);
  // From 300 to 500 the readings lose 0.07 an hour, and 3.5 is left.
  expect(levelAt(66.5)).toMatchObject({ seen: null, projected: expect.closeTo(550, 9) });
  expect(levelAt(20)).toMatchObject({ seen: null, projected: null });
});

test('readings that rise first fall to a threshold below their start, and the rise is measured', () => {
  const result = engine.run({ ...drawn('An early rise'), retained: undefined, threshold: 75 });
  expect(result.measure).toBe('performance');
  for (const [i, rise] of [1, 2, 4].entries()) {
    const { estimate, standardError } = result.levels[i].settling;
    expect(Math.abs(estimate - rise)).toBeLessThan(3.5 * standardError);
  }
  expect(engine.run({ ...drawn('An early rise'), settles: false }).settling).toBeUndefined();
});

test('leaving out the first hours is the same as deleting them', () => {
  const request = drawn('An early drop');
  const shortened = { ...request, data: keep(request.data, (time) => time === 0 || time >= 350) };
  expect(engine.run({ ...request, from: 350 }).quantiles).toEqual(engine.run(shortened).quantiles);
  expect(engine.run({ ...request, from: 1e6 }).error.field).toBe('from');
});

test.each(['mixed', 'log-loss', 'direct'])(
  'by %s, one oven and a known slope give that oven’s life times the factor',
  (method) => {
    const { stresses, data, ...request } = { ...drawn('Rates alone'), method };
    const hottest = keep(data, (time, celsius) => time === 0 || celsius === 100);
    expect(engine.run({ ...request, stresses, data: hottest }).error.field).toBe('stresses.0.slope');
    const [inUse] = engine.run({ ...request, stresses: [{ ...stresses[0], slope: ENERGY }], data: hottest }).quantiles;
    const [inOven] = engine.run({ ...request, data: { ...hottest, stress: undefined } }).quantiles;
    // The two fits are one problem, solved twice to the solver's tolerance.
    for (const key of ['estimate', 'lower', 'upper'])
      expect(Math.log(inUse[key] / inOven[key])).toBeCloseTo(cooler(USE, 100), 3);
  },
);

test('the answer says what it carries on, and a line carried on gets wider bounds', () => {
  const request = drawn('A knee');
  const within = engine.run(request);
  const beyond = engine.run({ ...request, data: keep(request.data, (time) => time <= 700), path: 'free' });
  expect([within, beyond, engine.run(drawn('An early drop'))].map(({ reach }) => reach.carriedOn)).toEqual([
    'nothing',
    'last-slope',
    'curve',
  ]);
  const width = ({ quantiles: [{ lower, upper }] }) => upper / lower;
  expect(width(beyond)).toBeGreaterThan(width(within));
});

test('a test in which one oven alone has moved is refused or warned of', () => {
  const early = readingTest({ ...READING_TESTS['A wait, then a fall'], life: 1800 });
  for (const seed of seeds(10)) {
    const result = engine.run({ ...early.request, ...early.draw(generator(seed)) });
    expect(result.error?.code ?? codes(result).join()).toMatch(/not-estimable|few-levels-degrade/);
  }
}, 120_000);

test.each(SHAPES)('%s: the band in use takes in the threshold for as long as the bounds on the median do', (name) => {
  const { quantiles, threshold, curves } = engine.run({ ...drawn(name), quantiles: [0.5], curves: true });
  const within = curves.fitted.filter(
    ({ time }) => time > 1.02 * quantiles[0].lower && time < quantiles[0].upper / 1.02,
  );
  expect(within.filter(({ lower, upper }) => !(lower <= threshold && threshold <= upper))).toEqual([]);
});

test.each([
  [2.5, 0.3, 0],
  [1, 0.6, 0],
  [2.5, 0.3, 0.1],
])(
  '6,000 units with noise %s, rates %s and starts %s apart give back the reaction that made them',
  (noise, rate, start) => {
    const many = { ...READING_TESTS['Noise alone'], noise, rate, start, repeated: true, each: 2000 };
    const { request, draw, truths } = readingTest(many);
    // A bias that more units do not cure lies many standard errors out, far beyond even these wide bounds.
    const result = engine.run({ ...request, ...draw(generator(1)), confidence: 0.999 });
    expect(result.path).toBe('exponential');
    expect(result.settling).toBeUndefined();
    expect(result.lackOfFit.pValue).toBeGreaterThan(0.001);
    for (const [{ lower, upper }, truth] of [
      [result.exponent, 1],
      [result.order, 1],
      [result.unitSigma, rate],
      [result.slopes[0], ENERGY],
      [result.quantiles[0], truths.quantiles],
    ]) {
      expect(lower).toBeLessThan(truth);
      expect(upper).toBeGreaterThan(truth);
    }
  },
);

test("a free path does not pass its slide along the knots to the units' rates, and so to the slope", () => {
  const wait = readingTest({ ...READING_TESTS['A wait, then a fall'], repeated: true, rate: 0.3, each: 5 });
  const slopes = seeds(30).map((seed) => engine.run({ ...wait.request, ...wait.draw(generator(seed)) }).slopes[0]);
  // With five units in each oven the slope's standard error is about 0.11 eV, and this is four of them.
  for (const { estimate } of slopes) expect(Math.abs(estimate - ENERGY)).toBeLessThan(0.45);
}, 60_000);

import { describe, expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { countOffers, EXTENDED_TESTS, PLAIN_TESTS, plainTest, SCATTER_IN_DEGREES } from '../bench/extended-lives.js';
import { countMisses, generator } from '../bench/simulated-lives.js';

const engine = await load();
const [SCATTER, LIMIT, , WEAK, ENTRY, RAMPS] = Object.values(EXTENDED_TESTS);
const drawn = ({ request, withUnits }, units, changes = {}) => ({
  ...request,
  ...withUnits(units)(generator(1)),
  interval: 'likelihood',
  ...changes,
});
const codes = (result) => result.warnings.map(({ code }) => code);
const stressWith = (request, changes) => ({ ...request, stresses: [{ ...request.stresses[0], ...changes }] });

describe.each(Object.entries(EXTENDED_TESTS))('%s', (_, world) => {
  test('a large test finds the truth, within bounds that a true model misses once in 10,000', () => {
    const result = engine.run(drawn(world, 1500, { confidence: 0.9999 }));
    for (const [field, truth] of Object.entries(world.truths)) {
      const [{ lower, upper }] = [result[field]].flat();
      expect(lower).toBeLessThan(truth);
      expect(upper ?? Number.POSITIVE_INFINITY).toBeGreaterThan(truth);
    }
  });

  test('in small tests neither likelihood bound misses too often', () => {
    // Bounds that are not calibrated miss up to 6% here, and three standard errors of 150 runs add as much again.
    const { fits, quantiles } = countMisses(engine, world, ['quantiles'], 150, { interval: 'likelihood' });
    expect(fits).toBeGreaterThan(140);
    expect(Math.max(...quantiles)).toBeLessThan(0.12);
  });

  test('calibration, checks, plots and a forecast all follow the model', () => {
    const request = drawn(world, 90);
    const [{ p, estimate, lower }] = engine.run(request).quantiles;
    const forecast = { further: estimate, fleet: [{ units: 1000 }] };
    const full = engine.run({
      ...request,
      interval: 'calibrated',
      calibrate: ['quantiles'],
      checks: true,
      curves: true,
      forecast,
    });
    expect(full.quantiles[0].calibrated).toBe(true);
    // With 90 units the correction is a small part of the interval.
    expect(Math.abs(Math.log(full.quantiles[0].lower / lower))).toBeLessThan(0.3 * Math.log(estimate / lower));
    expect(full.forecast.failures.estimate).toBeCloseTo(1000 * p, 6);
    expect(full.curves.use.find((point) => point.p === p).estimate).toBe(estimate);
    // The residuals of a true model follow its law, within Kolmogorov's 0.1% limit for this many units.
    const gaps = full.curves.residuals.paper.map((point) => Math.abs(point.p + Math.expm1(-Math.exp(point.residual))));
    expect(Math.max(...gaps)).toBeLessThan(1.95 / Math.sqrt(90));
  });

  test('a count is the same as so many rows', () => {
    const request = drawn(world, 45);
    const twice = (column) => (Array.isArray(column[0]) ? column.map(twice) : [...column, ...column]);
    const data = Object.fromEntries(Object.entries(request.data).map(([key, column]) => [key, twice(column)]));
    const counted = engine.run({ ...request, data: { ...request.data, count: request.data.time.map(() => 2) } });
    expect(engine.run({ ...request, data }).quantiles).toEqual(counted.quantiles);
  });
});

test('calibrated bounds hold where the scatter goes on straight in degrees, though the model does not', () => {
  // So large a test needs no correction by simulation, and leaves only the error of the model's form.
  const truth = SCATTER_IN_DEGREES.truths.quantiles;
  const request = drawn(SCATTER_IN_DEGREES, 30_000, { confidence: 0.999, reliability: [{ time: truth }] });
  const [plain, calibrated] = ['likelihood', 'calibrated'].map((interval) => engine.run({ ...request, interval }));
  expect(plain.quantiles[0].upper).toBeLessThan(truth);
  expect(plain.reliability[0].upper).toBeLessThan(0.9);
  expect(calibrated.quantiles[0].upper).toBeGreaterThan(truth);
  expect(calibrated.reliability[0].upper).toBeGreaterThan(0.9);
  expect(calibrated.quantiles[0]).toMatchObject({ ...plain.quantiles[0], upper: expect.any(Number) });
});

test('each of three models is offered where it is true, and seldom where it is not', () => {
  const without = (world, units, changes) => ({
    request: { ...world.request, ...changes },
    draw: world.withUnits(units),
  });
  const plain = (world, key) => ({ stresses: [{ ...world.request.stresses[0], [key]: false }] });
  expect(countOffers(engine, without(SCATTER, 300, plain(SCATTER, 'scatter')), 10)[0]).toBeGreaterThan(0.7);
  expect(countOffers(engine, without(LIMIT, 300, plain(LIMIT, 'limit')), 10)[1]).toBeGreaterThan(0.7);
  expect(countOffers(engine, without(WEAK, 300, { weakShare: false }), 10)[2]).toBeGreaterThan(0.7);
  // The manual has up to 4%, and three standard errors of 200 runs add as much again.
  expect(Math.max(...countOffers(engine, plainTest(PLAIN_TESTS['100 Weibull units']), 200))).toBeLessThan(0.08);
});

describe('life without end', () => {
  const request = drawn(LIMIT, 200);
  const { limit } = engine.run(request);
  const at = (use) => engine.run({ ...stressWith(request, { use }), reliability: [{ time: 1e6 }] });

  test('has no upper bound just where the limit may lie above use', () => {
    expect(at(1.02 * limit.upper).quantiles[0].upper).toBeGreaterThan(0);
    expect(at(0.98 * limit.upper).quantiles[0]).toMatchObject({ estimate: expect.any(Number), upper: null });
    expect(codes(at(0.98 * limit.upper))).toContain('below-limit');
    expect(codes(at(1.02 * limit.upper))).not.toContain('below-limit');
  });

  test('keeps a lower bound for as long as the limit may lie below use', () => {
    const uses = [1.01 * limit.estimate, 0.99 * limit.estimate, (limit.lower + limit.estimate) / 2];
    const bounds = uses.map((use) => at(use).quantiles[0].lower);
    expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
    expect(bounds[1] / bounds[0]).toBeLessThan(1.5);
    expect(at(uses[2]).quantiles[0]).toMatchObject({ estimate: null, lower: expect.any(Number), upper: null });
    expect(at(0.9 * limit.lower).quantiles[0]).toMatchObject({ estimate: null, lower: null, upper: null });
    expect(at(0.9 * limit.lower).reliability[0]).toMatchObject({ estimate: 1, lower: 1, upper: 1 });
  });

  test('has lower bounds that rise with the percentile, whichever peak of the profile gives them', () => {
    const quantiles = [0.01, 0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95, 0.99];
    for (let seed = 1; seed <= 12; seed++) {
      const small = { ...request, ...LIMIT.withUnits(25)(generator(seed)), quantiles };
      const use = 0.9 * engine.run(small).limit.estimate || 5;
      const bounds = engine
        .run(stressWith(small, { use }))
        .quantiles.map(({ lower }) => lower ?? Number.POSITIVE_INFINITY);
      expect(bounds).toEqual(bounds.toSorted((a, b) => a - b || 0));
    }
  });

  test('begins at the weak share, which is all that ever fails', () => {
    const weak = drawn(WEAK, 300, { reliability: [{ time: 1e12 }] });
    const { weakShare, reliability } = engine.run(weak);
    expect(reliability[0].lower).toBeCloseTo(1 - weakShare.upper, 5);
    const quantiles = [
      0.95 * weakShare.lower,
      1.05 * weakShare.lower,
      1.05 * weakShare.estimate,
      1.05 * weakShare.upper,
    ];
    const result = engine.run({ ...weak, quantiles });
    const present = result.quantiles.map(
      ({ lower, estimate, upper }) => [lower, estimate, upper].filter(Boolean).length,
    );
    expect(present).toEqual([3, 2, 1, 0]);
    expect(codes(result)).toContain('above-weak-share');
  });
});

test('a model that the data do not need ends at the plain one, and says so', () => {
  const request = drawn(plainTest(PLAIN_TESTS['30 Weibull units']), 30);
  const all = { ...request, data: { ...request.data, status: undefined } };
  const result = engine.run({ ...all, weakShare: true });
  expect(result.weakShare).toMatchObject({ estimate: 1, upper: 1 });
  expect(result.quantiles[0].estimate / engine.run(all).quantiles[0].estimate).toBeCloseTo(1, 5);
  expect(result.warnings.find(({ code }) => code === 'extension-idle').fix).toEqual({ weakShare: false });
});

test('a flat fit is refused with its reason, even where a partial answer would do', () => {
  const two = { time: [900, 1300, 1700, 80, 120, 170], stress: [[30, 30, 30, 60, 60, 60]] };
  expect(engine.run({ ...LIMIT.request, data: two, partial: true }).error).toMatchObject({
    code: 'not-estimable',
    field: 'stresses.0.limit',
    fix: { stresses: [{ limit: false }] },
  });
  const hottest = { ...two, status: [0, 0, 0, 1, 1, 1] };
  const scatter = stressWith({ ...LIMIT.request, data: hottest }, { limit: false, scatter: true, slope: -3 });
  expect(engine.run(scatter).error).toMatchObject({ code: 'not-estimable', field: 'stresses.0.scatter' });
  // These lives, beyond their entry, are more spread than any Weibull tail.
  const late = { time: [101, 102, 103, 1e6], entry: [100, 100, 100, 100] };
  expect(engine.run({ tool: 'life-fit', distribution: 'weibull', data: late, partial: true }).error.message).toMatch(
    /first seen so late/,
  );
});

test.each([
  ['stresses.0.scatter', drawn(SCATTER, 30, { shape: 2 })],
  ['stresses.0.scatter', drawn(SCATTER, 30, { useProfile: [40, 60].map((level) => ({ share: 1, stress: [level] })) })],
  ['stresses.0.limit', stressWith(drawn(LIMIT, 30), { curved: true })],
  ['stresses.0.limit', stressWith(drawn(LIMIT, 30), { relation: 'linear' })],
  ['stresses.0.limit', stressWith(drawn(RAMPS, 30), { limit: true })],
  ['weakShare', drawn(WEAK, 30, { byMode: true })],
  ['data.entry.0', { ...ENTRY.request, data: { time: [5, 9], entry: [7, 0], stress: [[100, 120]] } }],
])('what cannot work is refused at %s', (field, request) => {
  expect(engine.run(request).error).toMatchObject({ code: 'invalid-input', field });
});

test('with a constant failure rate, late entry just takes away the time before it', () => {
  const request = { tool: 'life-fit', distribution: 'exponential' };
  const late = engine.run({ ...request, data: { time: [30, 75, 90], status: [1, 1, 0], entry: [10, 25, null] } });
  const fresh = engine.run({ ...request, data: { time: [20, 50, 90], status: [1, 1, 0] } });
  for (const key of ['estimate', 'lower', 'upper']) expect(late.meanLife[key] / fresh.meanLife[key]).toBeCloseTo(1, 6);
});

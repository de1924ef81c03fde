import { describe, expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { ovenTest, SCANT_TESTS } from '../bench/ovens.js';
import { countMisses, generator, twoModes, twoProfiles } from '../bench/simulated-lives.js';

const engine = await load();
const drawn = ({ request, draw }, seed = 1) => ({ ...request, ...draw(generator(seed)) });
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const withStress = (request, more) => ({ ...request, stresses: [{ ...request.stresses[0], ...more }] });
const b10 = (request) => engine.run(request).quantiles[0];
// Searches for a bound stop within about a hundred-thousandth.
const expectSame = (found, wanted) => expect(found / wanted).toBeCloseTo(1, 3);
const THREE = drawn(ovenTest({}), 2);
const HOTTEST_ONLY = drawn(ovenTest({ ovens: [60, 80, 140], end: 600 }));

test.each([
  'Not sure, 30 lognormal units',
  'Often no failure but in the hottest oven',
  'One oven, and the least slope of a range',
])('%s: neither calibrated bound misses too often', (name) => {
  const runs = 150;
  const { quantiles } = countMisses(engine, ovenTest(SCANT_TESTS[name]), ['quantiles'], runs, {
    interval: 'calibrated',
  });
  // This is three standard errors of the count above 2.5%.
  expect(Math.max(...quantiles)).toBeLessThan(0.025 + 3 * Math.sqrt((0.025 * 0.975) / runs));
});

describe('Weibull or lognormal', () => {
  const unsure = (request) => ({ ...request, distribution: 'weibull-or-lognormal' });
  const quick = { interval: 'likelihood', reliability: [{ time: 30_000 }] };

  test.each([
    ['one mode', { ...THREE, ...quick }],
    ['calibrated bounds', { ...THREE, ...quick, interval: 'calibrated', calibrate: ['quantiles'] }],
    ['two modes', { ...drawn(twoModes(36)), ...quick }],
    ['steps', { ...drawn(twoProfiles(16)), ...quick }],
  ])('with %s, takes the better estimate and the outer bounds', (_, request) => {
    const each = ['weibull', 'lognormal']
      .map((distribution) => engine.run({ ...request, distribution }))
      .sort((a, b) => b.logLikelihood - a.logLikelihood);
    const either = engine.run(unsure(request));
    expect(either.byDistribution.map(({ distribution, included }) => [distribution, included])).toEqual(
      each.map(({ distribution }) => [distribution, true]),
    );
    for (const field of ['quantiles', 'reliability']) {
      const [better, other] = each.map((result) => result[field][0]);
      expect(either[field][0]).toMatchObject({
        estimate: better.estimate,
        lower: Math.min(better.lower, other.lower),
        upper: Math.max(better.upper, other.upper),
      });
    }
  });

  test('leaves out a distribution that many failures rule out', () => {
    const many = drawn(ovenTest({ each: 200 }));
    const either = engine.run(unsure(many));
    expect(either.byDistribution.map(({ included }) => included)).toEqual([true, false]);
    expect(either.quantiles).toEqual(engine.run(many).quantiles);
    expect(either.widthFromDistribution).toBe(0);
  });

  test('has a band that meets its bounds, and a check that counts them', () => {
    const { quantiles, curves, coverage } = engine.run({ ...unsure(THREE), curves: true, coverage: { runs: 300 } });
    expect(curves.use.find(({ p }) => p === 0.1)).toMatchObject({
      lower: quantiles[0].lower,
      upper: quantiles[0].upper,
    });
    expect(coverage.estimates).toBe(300);
    // Of 300 tests, 2.5% and three standard errors more is 15.
    expect(Math.max(coverage.calibrated.lowerMisses, coverage.calibrated.upperMisses)).toBeLessThan(16);
    expect(coverage.calibrated.lowerMisses + coverage.calibrated.upperMisses).toBeGreaterThan(0);
  });

  test('takes no known shape', () => {
    expect(engine.run({ ...unsure(THREE), shape: 2 }).error.field).toBe('shape');
  });
});

describe('with no maximum', () => {
  test('failures in the hottest oven alone bound life from below, and still give its scatter', () => {
    expect(engine.run({ ...HOTTEST_ONLY, partial: false }).error.code).toBe('not-estimable');
    const result = engine.run({ ...HOTTEST_ONLY, curves: true, checks: true });
    expect(result.quantiles[0]).toMatchObject({ estimate: null, lower: expect.any(Number), upper: null });
    expect(result.missing.field).toBe('stresses.0.slope');
    expect(codes(result)).toContain('no-maximum');
    expect(codes(result)).not.toContain('unbounded');
    expectSame(result.sigma.estimate, result.levels[2].own.sigma.estimate);
  });

  test('an exponential bound is where the oven with none would have expected 1.92 failures', () => {
    // With the use level tested and a free slope, each oven has its own mean. The deviance is then 2 × time on test / mean.
    const data = { time: [100, 250, 1000], status: [1, 1, 0], count: [1, 1, 12], stress: [[140, 140, 50]] };
    const { meanLife } = engine.run({ ...THREE, distribution: 'exponential', data });
    expectSame(meanLife.lower, (2 * 12_000) / 1.959964 ** 2);
  });

  test('data that have a maximum get the same likelihood bounds either way', () => {
    expect(b10(THREE)).toEqual(b10({ ...THREE, partial: false }));
  });

  test('a line through every failure is still refused, and so are Wald bounds', () => {
    const data = { time: [100, 900], stress: [[140, 100]] };
    expect(engine.run({ ...THREE, data }).error.code).toBe('not-estimable');
    expect(engine.run({ ...HOTTEST_ONLY, interval: 'wald' }).error.fix).toEqual({ interval: 'likelihood' });
  });
});

describe('a range for a slope', () => {
  test.each([1, 2, 3])('with one oven, gives the middle and the bounds of its ends (seed %i)', (seed) => {
    const one = drawn(ovenTest({ ovens: [140], end: 500 }), seed);
    const [least, middle, most] = [0.6, 0.7, 0.8].map((slope) => b10(withStress(one, { slope })));
    const found = b10(withStress(one, { slopeRange: [0.6, 0.8] }));
    expectSame(found.lower, least.lower);
    expectSame(found.estimate, middle.estimate);
    expectSame(found.upper, most.upper);
  });

  test('with no failure and a known shape, gives the bound of its worse end', () => {
    const none = { ...drawn(ovenTest({ scale: 1e6 })), shape: 2 };
    expectSame(b10(withStress(none, { slopeRange: [0.6, 0.8] })).lower, b10(withStress(none, { slope: 0.6 })).lower);
  });

  test('that survivors alone push to its longer-lived end says so', () => {
    const found = engine.run(withStress(HOTTEST_ONLY, { slopeRange: [0.5, 0.7] }));
    expect(found.slopes[0].estimate).toBe(0.7);
    expect(codes(found)).toContain('slope-at-range-end');
  });

  test('changes nothing if it is wide', () => {
    const found = engine.run(withStress(THREE, { slopeRange: [0, 3] }));
    for (const end of ['estimate', 'lower', 'upper']) expectSame(found.quantiles[0][end], b10(THREE)[end]);
    expect(codes(found)).toEqual(codes(engine.run(THREE)));
  });

  test('that the data lie outside holds the slope at its end, and is warned of', () => {
    const found = engine.run(withStress(THREE, { slopeRange: [0.1, 0.3] }));
    expect(found.slopes[0]).toMatchObject({ estimate: 0.3, upper: 0.3 });
    expectSame(found.quantiles[0].estimate, b10(withStress(THREE, { slope: 0.3 })).estimate);
    expect(codes(found)).toContain('slope-outside-range');
  });

  test.each([
    [withStress(THREE, { slopeRange: [0.8, 0.6] }), 'stresses.0.slopeRange.1'],
    [withStress(THREE, { slopeRange: [0.6, 0.8], slope: 0.7 }), 'stresses.0.slopeRange'],
    [withStress({ ...THREE, interval: 'wald' }, { slopeRange: [0.6, 0.8] }), 'interval'],
  ])('is refused where it cannot work (%#)', (request, field) => {
    expect(engine.run(request).error.field).toBe(field);
  });
});

test('two voltages cannot tell a power law from an exponential relation, which gives a far shorter life', () => {
  const two = drawn(ovenTest({ ovens: [100, 140], each: 30 }));
  const volts = { ...two, checks: true, stresses: [{ relation: 'inverse-power', unit: 'V', use: 20 }] };
  const result = engine.run(volts);
  const [other] = result.checks.otherRelations;
  expect(other).toMatchObject({ relation: 'linear', toldApart: false, deviance: expect.closeTo(0, 6) });
  expectSame(other.life.estimate, b10(withStress(volts, { relation: 'linear' })).estimate);
  expect(codes(result)).toContain('rests-on-relation');
  expect(engine.run({ ...THREE, checks: true }).checks.otherRelations).toEqual([]);
});

test('an interval that is too wide is blamed on the slope only if knowing that would mend it', () => {
  const advice = (request) => engine.run(request).warnings.find(({ code }) => code === 'too-wide')?.message;
  const close = drawn(ovenTest({ ovens: [130, 140] }));
  expect(advice(close)).toContain('comes from the slope');
  expect(advice(withStress(close, { slope: 0.8 }))).toBeUndefined();
  expect(advice({ ...withStress(close, { slope: 0.8 }), quantiles: [1e-6] })).toContain('times as many failures');
});

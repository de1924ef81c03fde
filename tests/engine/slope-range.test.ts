import { describe, expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { cooler, countMisses, ENERGY, generator, USE } from '../bench/simulated-lives.js';
import { RANGED_TESTS, RANGES, readingTest } from '../bench/simulated-readings.js';

const engine = await load();
const [ONE_OVEN, THREE_OVENS, BATCHES] = Object.values(RANGED_TESTS);
function analyse(design, known, changes = {}) {
  const { request, draw } = readingTest(design);
  return engine.run({
    ...request,
    ...draw(generator(1)),
    stresses: [{ ...request.stresses[0], ...known }],
    ...changes,
  });
}
const warning = ({ warnings }, code) => warnings.find((each) => each.code === code);
// The same fit by two routes differs only by the solver's tolerance.
const expectSame = (found, wanted) => expect(found / wanted).toBeCloseTo(1, 4);

describe.each(['mixed', 'log-loss', 'direct'])('by the %s method', (method) => {
  const asked = { method, path: 'power', indexTime: 20_000, curves: true };

  test('one oven gives its own life times the factors of the range’s ends and middle', () => {
    const { data } = readingTest(ONE_OVEN).draw(generator(1));
    const [own] = analyse(
      ONE_OVEN,
      {},
      { method, path: 'power', stresses: [], data: { ...data, stress: [] } },
    ).quantiles;
    const result = analyse(ONE_OVEN, { slopeRange: [0.6, 0.9] }, asked);
    for (const [key, energy] of Object.entries({ lower: 0.6, estimate: 0.75, upper: 0.9 })) {
      const factor = Math.exp((cooler(USE, 100) * energy) / ENERGY);
      expectSame(result.quantiles[0][key], own[key] * factor);
      expectSame(result.slopes[0][key], energy);
      const [{ accelerationFactor, accelerationBounds }] = result.levels;
      expectSame(
        { lower: accelerationBounds[0], estimate: accelerationFactor, upper: accelerationBounds[1] }[key],
        factor,
      );
    }
    const [least, most] = [0.6, 0.9].map((slope) => analyse(ONE_OVEN, { slope }, asked));
    expectSame(result.thermalIndex.lower, least.thermalIndex.lower);
    expectSame(result.thermalIndex.upper, most.thermalIndex.upper);
    const drawn = analyse(ONE_OVEN, { slopeRange: [0.6, 0.9] }, { ...asked, indexTime: undefined, quantiles: [0.5] });
    expectSame(drawn.curves.medianLife[0].lower, drawn.quantiles[0].lower);
    expect(result.halvingInterval.lower).toBeLessThan(result.halvingInterval.estimate);
    expect(warning(result, 'unbounded')).toBeUndefined();
  });

  test('a range that takes in the slope’s whole interval changes nothing', () => {
    expect(analyse(THREE_OVENS, { slopeRange: [0.1, 3] }, asked)).toEqual(analyse(THREE_OVENS, {}, asked));
  });

  test('a range that cuts the slope’s interval keeps the estimate and narrows its bounds', () => {
    const free = analyse(THREE_OVENS, {}, asked);
    const slopeRange = [free.slopes[0].estimate - 0.01, free.slopes[0].estimate + 0.01];
    const result = analyse(THREE_OVENS, { slopeRange }, asked);
    expectSame(result.quantiles[0].estimate, free.quantiles[0].estimate);
    expect(result.quantiles[0].lower).toBeGreaterThan(free.quantiles[0].lower);
    expectSame(result.quantiles[0].lower, analyse(THREE_OVENS, { slope: slopeRange[0] }, asked).quantiles[0].lower);
    expect(result.warnings).toEqual(free.warnings);
  });

  test('readings outside the range are held to its nearer end, and warned of', () => {
    const result = analyse(THREE_OVENS, { slopeRange: [0.3, 0.5] }, asked);
    const [held] = analyse(THREE_OVENS, { slope: 0.5 }, asked).quantiles;
    expectSame(result.quantiles[0].estimate, held.estimate);
    expect(result.quantiles[0].lower).toBeLessThan(held.lower);
    expect(result.slopes[0]).toMatchObject({ estimate: 0.5, upper: 0.5 });
    expect(result.warnings[0]).toMatchObject({
      code: 'slope-outside-range',
      fix: { stresses: [{ slopeRange: null }] },
    });
  });
});

test('two stresses at one level each are bounded by the corners of their ranges', () => {
  const { data } = readingTest(ONE_OVEN).draw(generator(1));
  const life = (heat, volts) =>
    analyse(
      ONE_OVEN,
      {},
      {
        data: { ...data, stress: [...data.stress, data.time.map(() => 10)] },
        stresses: [
          { relation: 'arrhenius', unit: 'C', use: USE, ...heat },
          { relation: 'inverse-power', use: 5, ...volts },
        ],
      },
    ).quantiles[0];
  const ranged = life({ slopeRange: [0.6, 0.8] }, { slopeRange: [-3, -1] });
  expectSame(ranged.lower, life({ slope: 0.6 }, { slope: -1 }).lower);
  expectSame(ranged.estimate, life({ slope: 0.7 }, { slope: -2 }).estimate);
  expectSame(ranged.upper, life({ slope: 0.8 }, { slope: -3 }).upper);
});

test('a range is refused by name beside a slope, or when it runs backwards or allows no fit', () => {
  expect(analyse(BATCHES, { slopeRange: [-1, -0.5] }).error.field).toBe('stresses.0.slopeRange');
  expect(analyse(ONE_OVEN, { slope: 0.7, slopeRange: [0.6, 0.8] }).error.field).toBe('stresses.0.slopeRange');
  expect(analyse(ONE_OVEN, { slopeRange: [0.8, 0.6] }).error.field).toBe('stresses.0.slopeRange.1');
});

// Three standard errors of the count above 2.5%.
test('with one oven, the lower bound holds when the truth is at the foot of the range', () => {
  const runs = 300;
  const { quantiles } = countMisses(engine, readingTest({ ...ONE_OVEN, slopeRange: RANGES[0] }), ['quantiles'], runs, {
    method: 'log-loss',
    path: 'power',
  });
  expect(quantiles[0]).toBeGreaterThan(0);
  expect(quantiles[0]).toBeLessThan(0.025 + 3 * Math.sqrt((0.025 * 0.975) / runs));
}, 120_000);

test('an interval that spans a factor of over 30 is warned of, with its own cause', () => {
  const ratio = ({ quantiles: [{ lower, upper }] }) => upper / lower;
  const [narrow, wide] = [1, 1.2].map((most) =>
    analyse(ONE_OVEN, { slopeRange: [0.5, most] }, { method: 'log-loss', path: 'power' }),
  );
  expect(ratio(narrow)).toBeLessThan(30);
  expect(warning(narrow, 'too-wide')).toBeUndefined();
  expect(warning(wide, 'too-wide').message).toContain(`factor of ${Number(ratio(wide).toPrecision(3))}.`);
  expect(warning(wide, 'too-wide').message).toMatch(/extrapolation.*second level.*narrower range for the activation/);
  const cold = analyse(BATCHES, { use: -40 });
  expect(warning(cold, 'too-wide').message).toMatch(/extrapolation.*wider range of levels.*give a range/);
  // With the slope known, the extrapolation adds no doubt, and must not be blamed.
  const short = analyse({ ...BATCHES, life: 9000 }, { slope: ENERGY }, { confidence: 0.9999 });
  expect(warning(short, 'too-wide').message).toMatch(/way to the threshold. Age for longer/);
});

import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { cooler, countMisses, generator } from '../bench/simulated-lives.js';
import { READING_TESTS, readingTest } from '../bench/simulated-readings.js';

const engine = await load();
const [NOISY, RATES, BATCHES, , , REPEATED] = Object.values(READING_TESTS).map(readingTest);
const drawn = ({ request, draw }, seed = 1) => ({ ...request, ...draw(generator(seed)) });
const codes = (request) => engine.run(request).warnings.map(({ code }) => code);

// Three standard errors of the count above 2.5%. Release 1's method shows that the test could tell.
test.each([
  [NOISY, true],
  [BATCHES, true],
  [REPEATED, false],
])(
  'the mixed method’s bounds hold on each side (%#)',
  (design, olderMisses) => {
    const runs = 400;
    const most = 0.025 + 3 * Math.sqrt((0.025 * 0.975) / runs);
    const { fits, quantiles } = countMisses(engine, design, ['quantiles'], runs);
    expect(fits).toBeGreaterThan(0.99 * runs);
    expect(Math.max(...quantiles)).toBeLessThan(most);
    // Bounds that are absent, or far too wide, would never miss.
    expect(Math.max(...quantiles)).toBeGreaterThan(0);
    const older = countMisses(engine, design, ['quantiles'], runs, { method: 'uncorrected' });
    expect(Math.max(...older.quantiles) > most).toBe(olderMisses);
  },
  120_000,
);

test('a named method warns when the readings contradict it, and not otherwise', () => {
  expect(codes({ ...drawn(BATCHES), method: 'direct' })).toContain('method-contradicted');
  expect(codes({ ...drawn(RATES), method: 'direct' })).toContain('method-contradicted');
  expect(codes({ ...drawn(NOISY), method: 'log-loss' })).toContain('method-contradicted');
  expect(codes({ ...drawn(NOISY), method: 'direct', path: 'exponential' })).not.toContain('method-contradicted');
  expect(codes({ ...drawn(RATES), method: 'log-loss', path: 'power' })).not.toContain('method-contradicted');
});

test.each(['mixed', 'log-loss', 'direct'])(
  'by %s, a loss, its negative and a growth from 1 give one life',
  (method) => {
    const { data, ...request } = drawn(RATES);
    const aged = (column) => column.filter((_, i) => data.time[i] > 0);
    const lives = [(loss) => [loss, 25], (loss) => [-loss, -25], (loss) => [1 + loss, 26, 1]].map((write) => {
      const [, threshold, initial] = write(0);
      const value = aged(data.value).map((each) => write(100 - each)[0]);
      const measure = initial ? 'growth' : 'loss';
      const asked = { ...request, method, path: 'power', retained: undefined, threshold, initial, measure };
      return engine.run({ ...asked, data: { time: aged(data.time), value, stress: data.stress.map(aged) } })
        .quantiles[0].estimate;
    });
    for (const life of lives) expect(life / lives[0]).toBeCloseTo(1, 4);
  },
);

test.each(['mixed', 'log-loss', 'direct'])('by %s, a use profile adds the rates of its parts', (method) => {
  const request = { ...drawn(NOISY), method, path: 'exponential' };
  const { quantiles, otherUses } = engine.run({ ...request, otherUses: [70] });
  const useProfile = [
    { share: 3, stress: [50] },
    { share: 1, stress: [70] },
  ];
  const mixed = engine.run({ ...request, useProfile, stresses: [{ relation: 'arrhenius', unit: 'C' }] }).quantiles[0];
  expect(mixed.estimate * (0.75 / quantiles[0].estimate + 0.25 / otherUses[0].quantiles[0].estimate)).toBeCloseTo(1, 6);
  expect(mixed.lower).toBeGreaterThan(otherUses[0].quantiles[0].lower);
});

test('the halving interval halves the life at the thermal index', () => {
  const request = { ...drawn(NOISY), indexTime: 20_000 };
  const { thermalIndex, halvingInterval } = engine.run(request);
  const [{ quantiles }] = engine.run({
    ...request,
    otherUses: [thermalIndex.estimate + halvingInterval.estimate],
  }).otherUses;
  expect(quantiles[0].estimate).toBeCloseTo(10_000, 1);
});

test('a loss that levels off is found unasked, and a threshold beyond its limit is not reached', () => {
  const { normal } = generator(3);
  const cells = [80, 100].flatMap((celsius) =>
    [100, 300, 600, 1000, 2000, 4000].flatMap((time) => Array(4).fill([celsius, time])),
  );
  const value = cells.map(
    ([celsius, time]) => 2 * (1 - Math.exp(-time / 500 / Math.exp(cooler(celsius, 100)))) + 0.02 * normal(),
  );
  const data = { time: cells.map(([, time]) => time), value, stress: [cells.map(([celsius]) => celsius)] };
  const request = { ...NOISY.request, retained: undefined, threshold: 1, data };
  const result = engine.run(request);
  expect(result.path).toBe('saturating');
  expect(result.limit.estimate).toBeCloseTo(2, 1);
  expect(result.quantiles[0].estimate / (500 * Math.LN2 * Math.exp(cooler(50, 100)))).toBeCloseTo(1, 1);
  expect(codes({ ...request, threshold: 3 })).toContain('levels-off');
  expect(engine.run({ ...request, threshold: 3, path: 'saturating' }).error.message).toContain('levels off');
});

test('paths without their bands are the same paths', () => {
  const [full, bare] = [true, false].map((allBands) => engine.run({ ...drawn(NOISY), curves: true, allBands }).curves);
  const paths = ({ levels, atUse }) => [...levels, ...atUse].flatMap(({ points }) => points);
  expect(paths(full).some(({ lower }) => lower > 0)).toBe(true);
  expect(full.fitted).not.toHaveLength(0);
  expect(paths(bare).map(({ estimate }) => estimate)).toEqual(paths(full).map(({ estimate }) => estimate));
  expect(paths(bare).every(({ lower }) => lower === null)).toBe(true);
  expect(bare.fitted).toEqual(full.fitted);
});

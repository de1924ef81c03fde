import { describe, expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { LIFE_PLANS } from '../bench/planned-lives.js';
import { READING_PLANS } from '../bench/planned-readings.js';
import { generator } from '../bench/simulated-lives.js';

const engine = await load();
const PLAN = { ...Object.values(LIFE_PLANS)[0], doubt: undefined, delivered: undefined, units: 60 };
const given = (levels, more) => ({ ...PLAN, units: undefined, design: { kind: 'given', levels }, ...more });
const OVENS = [90, 115, 140].map((stress) => ({ stress, units: 20 }));

test('equal spaces are the same whether they are counted or listed', () => {
  const counted = engine.run(given(OVENS, { inspections: 4 }));
  expect(counted.levels[0].readAt).toEqual([250, 500, 750, 1000]);
  expect(engine.run(given(OVENS, { readAt: [1000, 0, 250, 750, 500, 250] })).variance).toBeCloseTo(
    counted.variance,
    12,
  );
});

test('one read of exponential lives has the variance of a binomial count', () => {
  // With p = 1 - exp(-t/mean), the variance of log mean life is p / (n (1 - p) ln²(1 - p)). Here p = 1/2.
  const guess = { points: [{ stress: 50, time: 700, p: 0.5 }], slope: 0.7 };
  const { variance, levels } = engine.run(
    given([{ stress: 50, units: 40, readAt: [700] }], { distribution: 'exponential', guess }),
  );
  expect(variance).toBeCloseTo(1 / (40 * Math.LN2 ** 2), 10);
  expect(levels[0].duration).toBe(700);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])('no pair of levels beats the optimum, however low its top (seed %i)', (seed) => {
  const { uniform } = generator(seed);
  const guess = {
    points: [{ stress: 140, time: 5 * 60 ** uniform(), p: 0.5 }],
    slope: 0.7,
    sigma: 0.2 + 0.6 * uniform(),
  };
  const plan = { ...PLAN, guess, ...(seed % 2 ? { inspections: 2 + seed } : { readAt: [48, 168, 500, 1000] }) };
  let least = Infinity;
  for (let top = 140; top > 50; top -= 4) {
    for (let low = 50; low < top; low += 4) {
      const design = { kind: 'chambers', levels: [{ stress: low }, { stress: top }] };
      least = Math.min(least, engine.run({ ...plan, design }).variance ?? Infinity);
    }
  }
  // The search stops climbing at a gain of 1 in 100,000 a round.
  expect(engine.run(plan).variance).toBeLessThan(1.001 * least);
});

test.each([2, 4, 9])(
  '%i reads at the best times lie between equal spaces and watching, and no nudge improves them',
  (inspections) => {
    const best = engine.run(given(OVENS, { inspections, spacing: 'best' }));
    expect(best.variance).toBeLessThan(engine.run(given(OVENS, { inspections })).variance);
    expect(best.variance).toBeGreaterThan(engine.run(given(OVENS)).variance);
    for (const [level, by] of [0, 1, 2].flatMap((i) => [0.9, 1.1].map((factor) => [i, factor]))) {
      const levels = best.levels.map(({ stress, units, readAt }, i) => ({
        stress,
        units,
        readAt: readAt.map((time, read) => (i === level && read === 0 ? time * by : time)),
      }));
      // Two sweeps leave the times within a few parts in 10,000 of the least variance.
      expect(engine.run(given(levels)).variance).toBeGreaterThan(0.999 * best.variance);
    }
  },
);

describe.each([1, 3, 5, 6, 7])('a test that starts on weekday %i', (weekday) => {
  const kept = (time, day) =>
    Math.abs(time / day - Math.round(time / day)) < 1e-9 && (Math.round(time / day) + weekday - 1) % 7 < 5;
  test.each([
    ['optimal', 'best'],
    ['compromise', 'equal'],
    ['dependable', 'best'],
  ])('has its %s, %s reads on working days', (kind, spacing) => {
    const design = { kind, middleShare: kind === 'compromise' ? 0.2 : undefined };
    const { levels } = engine.run({ ...PLAN, design, inspections: 5, spacing, workingDays: { day: 24, weekday } });
    for (const { readAt } of levels) {
      expect(new Set(readAt.filter((time) => kept(time, 24) && time <= 1000)).size).toBe(5);
    }
  });
  test.each(['workable', 'optimal'])('has its %s pulls on working days', (kind) => {
    const plan = Object.values(READING_PLANS)[0];
    const { cells } = engine.run({ ...plan, design: { kind }, workingDays: { day: 1 / 7, weekday } });
    expect(cells.filter(({ time }) => time > 0 && !(kept(time, 1 / 7) && time <= plan.duration))).toEqual([]);
  });
});

test.each([
  [{ readAt: [100, 500], inspections: 2 }, 'inspections'],
  [{ readAt: [100, 2000] }, 'readAt.1'],
  [{ readAt: [0] }, 'readAt'],
  [{ readAt: [1000] }, 'readAt'],
  [{ readAt: [100, 500], step: 24 }, 'step'],
  [{ spacing: 'best' }, 'spacing'],
  [{ inspections: 4, step: 168, workingDays: { day: 24, weekday: 6 } }, 'workingDays'],
  [{ doubt: { life: 0.5 } }, 'doubt.life'],
  [{ design: { kind: 'dependable' }, minFailures: 5 }, 'minFailures'],
  [{ sizing: 'simulation' }, 'sizing'],
])('%j is refused at %s', (change, field) => {
  expect(engine.run({ ...PLAN, ...change }).error?.field).toBe(field);
});

test.each([1.2, 1.25, 1.3, 1.4])('no fewer units reach a precision of %f in a workable schedule', (precision) => {
  const plan = { ...Object.values(READING_PLANS)[0], units: undefined };
  const { units } = engine.run({ ...plan, precision });
  const factors = Array.from({ length: units }, (_, i) => engine.run({ ...plan, units: i + 1 }).precisionFactor);
  expect(factors.findIndex((factor) => factor <= precision)).toBe(units - 1);
});

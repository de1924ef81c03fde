import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { READING_PLANS } from '../bench/planned-readings.js';
import { BOND, staggeredRows } from '../bench/rows.js';

const engine = await load();
const steps = (from, to, count) => Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const grid = (plan, side) => ({ tool: 'sensitivity', plan, pUse: [1e-4, 0.01], pHigh: [0.5, 0.99], side });
const levels = steps(60, 120, 100).map((stress) => ({ stress, capacity: 6 }));

function bounds(count) {
  const rows = staggeredRows(count > 1 ? 1_000_000 : 400_000);
  return {
    tool: 'life-fit',
    distribution: 'weibull',
    stresses: [{ relation: 'arrhenius', unit: 'C', use: 50 }],
    quantiles: Array.from({ length: count }, (_, i) => (i + 1) / (count + 1)),
    reliability: Array.from({ length: count }, (_, i) => ({ time: 100 + i })),
    interval: count > 1 ? 'likelihood' : 'wald',
    data: { ...rows, lastGood: rows.time.map((time) => 0.9 * time) },
  };
}

test.each([
  ['a grid of inspected plans', (side) => grid({ ...BOND, inspections: 10_000 }, side), 501, 'pUse'],
  ['a grid of chambers', (side) => grid({ ...BOND, design: { kind: 'chambers', levels } }, side), 501, 'pUse'],
  [
    'simulated inspections',
    (runs) => ({ tool: 'simulate', plan: { ...BOND, inspections: 10_000 }, runs }),
    1e7,
    'runs',
  ],
  ['simulated readings', (runs) => ({ tool: 'simulate', plan: Object.values(READING_PLANS)[0], runs }), 1e6, 'runs'],
  ['bounds on many intervals', (count) => bounds(count > 2 ? count : 1), 200, 'data'],
])('%s is refused if it would take minutes, and answered if small', (_, requestOf, large, field) => {
  expect(engine.run(requestOf(large)).error).toMatchObject({ code: 'too-large', field });
  expect(engine.run(requestOf(2)).error).toBeUndefined();
});

test('10,000 inspections cost a hundredth of the variance that 1,000 do', () => {
  const [watched, some, many] = [undefined, 1000, 10_000].map(
    (inspections) => engine.run({ ...BOND, inspections }).variance,
  );
  // Grouping loses information as the square of a cell's width. The first cells, which stay wide in log time, add a little.
  expect((many - watched) / (some - watched)).toBeGreaterThan(0.009);
  expect((many - watched) / (some - watched)).toBeLessThan(0.03);
});

import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { frozenPlan } from '../../web/src/tools/plan/frozen.ts';

const engine = await load();
const heat = { relation: 'arrhenius', unit: 'C', use: 45, high: 125 };
const common = { tool: 'plan', distribution: 'weibull', duration: 1500, quantile: 0.1, delivered: true, tests: 300 };
const one = {
  ...common,
  stress: heat,
  units: 60,
  guess: { points: [{ stress: 125, time: 400, p: 0.5 }], slope: 0.7, shape: 2 },
  doubt: { life: 2, slope: 0.1 },
};
const two = {
  ...common,
  stresses: [heat, { relation: 'inverse-power', unit: 'V', use: 5, high: 12 }],
  units: 90,
  guess: { pHigh: 0.99, slopes: [0.5, -2], shape: 2 },
  doubt: { life: 2, slopes: [0.1, 0.5] },
};
const ovens = [
  { stress: 85, capacity: 24, duration: 3000 },
  { stress: 105, capacity: 24 },
  { stress: 125, capacity: 24 },
];

test.each([
  ['an optimum', one],
  ['a plan sized by simulation', { ...one, units: undefined, precision: 4, sizing: 'simulation' }],
  [
    'a dependable plan with the best reads',
    { ...one, inspections: 4, spacing: 'best', design: { kind: 'dependable' } },
  ],
  ['listed reads', { ...one, readAt: [168, 500, 1000] }],
  ['more reads than can be listed', { ...one, inspections: 1200 }],
  ['chambers read on whole days', { ...one, inspections: 5, step: 24, design: { kind: 'chambers', levels: ovens } }],
  ['a tightened threshold', { ...one, degradation: { exponent: 1, threshold: 50, lowThreshold: 25 } }],
  ['two stresses', { ...two, inspections: 6, design: { kind: 'dependable' } }],
])('%s delivers the same once it is frozen', (_, request) => {
  const found = engine.run(request);
  const frozen = engine.run({ ...frozenPlan(request, found), delivered: true, tests: request.tests });
  expect(frozen.units).toBe(found.units);
  expect(frozen.delivered.noEstimateShare).toBe(found.delivered.noEstimateShare);
  // The random numbers are the same, so only rounding differs.
  expect(frozen.delivered.fourInFive).toBeCloseTo(found.delivered.fourInFive, 4);
});

import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { GROUPS, requestsOf } from '../../validation/cases.ts';
import { READING_PLANS } from '../bench/planned-readings.js';
import { BOND } from '../bench/rows.js';
import SOUND from '../requests/sound-requests.json';
import { fuzz, mutateValue, repeatedly } from './mutate.ts';

const engine = await load();
const before = engine.run(BOND);

const readings = {
  time: [0, 0, 1, 2, 4, 1, 2, 4, 1, 2, 4],
  value: [101, 99, 97, 95, 91, 93, 88, 77, 85, 74, 55],
  stress: [[0, 0, 60, 60, 60, 80, 80, 80, 99, 99, 99]],
};
const aged = {
  tool: 'degradation-fit',
  stresses: [{ relation: 'arrhenius', unit: 'C', use: 30 }],
  retained: 0.6,
  indexTime: 100,
  data: readings,
};
const EXTRA = [
  { ...aged, method: 'direct', exponent: 'free', error: 'lognormal' },
  { ...aged, data: { ...readings, unit: [...'abaaabbbccc'] } },
];

EXTRA.push(
  { ...aged, path: 'saturating', sides: 'lower', data: { ...readings, batch: [...'aabbbccdddd'] } },
  { ...aged, stresses: [], indexTime: undefined, data: { ...readings, stress: undefined } },
  { ...aged, useProfile: [20, 45].map((level) => ({ share: 0.5, stress: [level] })) },
);

const lives = {
  time: [310, 420, 500, 500, 90, 140, 160, 230, 30, 45, 52, 80],
  status: [1, 1, 0, 0, 1, 1, 1, 1, 1, 1, 1, 0],
  stress: [[80, 80, 80, 80, 100, 100, 100, 100, 120, 120, 120, 120]],
};
const lived = {
  tool: 'life-fit',
  distribution: 'weibull',
  stresses: aged.stresses,
  reliability: [{ time: 900 }],
  data: lives,
};
const steps = [80, 100, 120].map((level, i) => ({ until: [50, 150, 500][i], stress: [level] }));
const LIVES = [
  { ...lived, interval: 'calibrated', calibrate: ['sigma'], stopping: 'time', sides: 'lower', seed: 3 },
  { ...lived, byMode: true, withoutModes: ['b'], data: { ...lives, mode: [...'ab--abababa-'] } },
  { ...lived, profiles: [{ name: 'up', steps }], data: { ...lives, stress: undefined } },
  {
    ...lived,
    shape: 2,
    stresses: [{ ...aged.stresses[0], slope: 0.7 }],
    data: { ...lives, status: lives.time.map(() => 0) },
  },
  {
    ...lived,
    stresses: [
      { ...aged.stresses[0], curved: true },
      { relation: 'category', use: 'a' },
    ],
    useProfile: [20, 45].map((level) => ({ share: 0.5, stress: [level, 'a'] })),
    data: { ...lives, stress: [lives.stress[0], [...'abababababab']] },
  },
];

const levels = [80, 95, 120].map((stress) => ({ stress, least: 2, capacity: 150 }));
const PLANS = [
  ...Object.values(READING_PLANS).flatMap((plan) => [plan, { ...plan, design: undefined }]),
  { ...BOND, inspections: 5000 },
  { ...BOND, minFailures: 2, design: { kind: 'chambers', levels } },
  {
    ...BOND,
    stress: undefined,
    stresses: [BOND.stress, { relation: 'inverse-power', use: 5, high: 9 }],
    guess: { pHigh: 0.9, slopes: [0.5, -2], sigma: 0.6 },
  },
];

const SEEDS = [...GROUPS.map(requestsOf), EXTRA, LIVES, PLANS].map((requests) =>
  requests.map((request) => ({
    ...request,
    ...(request.tool === 'simulate' && { runs: 30 }),
    ...(request.tool === 'life-fit' && { checks: true }),
    ...(!['sensitivity', 'parallel-fit'].includes(request.tool) && { curves: true }),
  })),
);
// These have every field of every tool between them.
SEEDS.push(Object.values(SOUND));

function estimatesIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  return 'estimate' in node
    ? [node]
    : Object.entries(node).flatMap(([key, child]) => (key === 'curves' ? [] : estimatesIn(child)));
}

test('the requests that are mutated are sound', () => {
  for (const request of [...EXTRA, ...LIVES, ...PLANS, ...Object.values(SOUND)])
    expect(engine.run(request).error).toBeUndefined();
});

fuzz('a mutated request gives a sound result or a refusal, and does not spoil the next', 1500, (random, tried) => {
  tried.input = repeatedly(random, mutateValue, random.pick(random.pick(SEEDS)));
  if (tried.input?.runs > 1000) return;
  const result = engine.run(tried.input);
  if (result.error) {
    expect(['invalid-input', 'not-estimable', 'infeasible', 'too-large']).toContain(result.error.code);
    // The core writes NaN as "not a number", which is right only of a gap in the data that it was given.
    expect(result.error.message).not.toMatch(/memory|\bnan\b|(?<!but is )not a number/i);
  } else {
    const isOpen = ({ lower, upper, oneSided }) => lower === null || (upper === null && !oneSided);
    // A bound that is missing from a rival path or a check is no part of the answer, and is not warned of.
    if (estimatesIn({ ...result, paths: null, checks: null, byDistribution: null }).some(isOpen))
      expect(result.warnings.length).toBeGreaterThan(0);
    for (const { lower, upper } of estimatesIn(result).filter((each) => !isOpen(each) && !each.oneSided))
      expect(lower).toBeLessThanOrEqual(upper);
    if (['plan', 'degradation-plan'].includes(tried.input.tool))
      expect((result.levels ?? result.cells).reduce((total, { units }) => total + units, 0)).toBe(result.units);
  }
  if (random.next() < 0.1) expect(engine.run(BOND)).toEqual(before);
});

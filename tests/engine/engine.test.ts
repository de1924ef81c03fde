import { describe, expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { BOND } from '../bench/rows.js';

const engine = await load();
const ARRHENIUS = [{ relation: 'arrhenius', unit: 'C', use: 40 }];
const FIT = {
  tool: 'life-fit',
  distribution: 'weibull',
  stresses: ARRHENIUS,
  data: { time: [90, 140, 10, 19], stress: [[80, 80, 120, 120]] },
};
const AGED = {
  tool: 'degradation-fit',
  stresses: ARRHENIUS,
  threshold: 5,
  data: { time: [1, 2, 4, 1, 2, 4], value: [1, 1.5, 2, 3, 4, 6], stress: [[80, 80, 80, 120, 120, 120]] },
};
const STAGED = {
  tool: 'acceptance-plan',
  duration: 10,
  threshold: 5,
  stages: 2,
  growth: { form: 'power', exponent: 1 },
};
const withData = (request, data) => ({ ...request, data: { ...request.data, ...data } });
// Two refusals would be equal too, so a test that compares two results takes one of them from here.
function answer(request) {
  const result = engine.run(request);
  expect(result.error).toBeUndefined();
  return result;
}
const codes = (request) => engine.run(request).warnings.map(({ code }) => code);

describe('a refusal names its code and field', () => {
  const cycle = { tool: 'plan' };
  cycle.guess = cycle;
  test.each([
    [{ ...BOND, confidance: 0.9 }, 'invalid-input', 'confidance'],
    [{ ...BOND, guess: { ...BOND.guess, pHigh: 1e-5 } }, 'invalid-input', 'guess.pHigh'],
    [{ ...BOND, guess: { ...BOND.guess, shape: 2 } }, 'invalid-input', 'guess.shape'],
    [{ ...BOND, guess: { pUse: 0.01, slope: -1, sigma: 1 } }, 'invalid-input', 'guess.slope'],
    [{ ...BOND, stress: { ...BOND.stress, use: -300 } }, 'invalid-input', 'stress.use'],
    [
      { ...BOND, degradation: { exponent: 1, threshold: 50, lowThreshold: 60 } },
      'invalid-input',
      'degradation.lowThreshold',
    ],
    [{ ...BOND, duration: Number.NaN }, 'invalid-input', 'duration'],
    [{ ...BOND, units: 10n }, 'invalid-input', 'units'],
    [{ ...BOND, units: 1e6 + 1 }, 'too-large', 'units'],
    [{ ...BOND, units: undefined, precision: 1.001 }, 'too-large', 'precision'],
    [{ ...BOND, minFailures: 200 }, 'infeasible', 'minFailures'],
    [{ ...BOND, inspections: 1 }, 'infeasible', 'inspections'],
    [
      { ...BOND, units: undefined, design: { kind: 'given', levels: [{ stress: 100, units: 9 }] } },
      'not-estimable',
      'design.levels',
    ],
    [{ tool: 'simulate', plan: BOND, runs: 1e9 }, 'too-large', 'runs'],
    [{ tool: 'simulate', plan: { ...BOND, units: 1e6 }, runs: 1e5 }, 'too-large', 'runs'],
    [{ tool: 'simulate', plan: { ...BOND, minFailures: 200 }, runs: 1 }, 'infeasible', 'plan.minFailures'],
    [{ tool: 'sensitivity', plan: BOND, pUse: Array(502).fill(0.01), pHigh: [0.5] }, 'too-large', 'pUse'],
    [withData(FIT, { time: [90, 140, 10, -5] }), 'invalid-input', 'data.time.3'],
    [withData(FIT, { time: [90, '140', 10, 5] }), 'invalid-input', 'data.time.1'],
    [withData(FIT, { status: [1, 1] }), 'invalid-input', 'data.status'],
    [withData(FIT, { stress: [80, 80, 120, 120] }), 'invalid-input', 'data.stress'],
    [withData(FIT, { lastGood: [null, 150, 0, 19] }), 'invalid-input', 'data.lastGood.1'],
    [withData(FIT, { time: new Float64Array(1e6 + 1) }), 'too-large', 'data.time'],
    [withData(FIT, { status: [0, 0, 1, 1] }), 'not-estimable', 'stresses.0.slope'],
    [{ ...AGED, path: 'exponential' }, 'invalid-input', 'path'],
    [{ ...AGED, method: 'log-loss', exponent: 2 }, 'invalid-input', 'exponent'],
    [{ ...STAGED, stages: undefined, inspections: [4, 9] }, 'invalid-input', 'inspections'],
    [{ ...STAGED, growth: { form: 'saturating', timeConstant: 100, offset: 1.08 } }, 'invalid-input', 'growth'],
    [
      {
        tool: 'parallel-plan',
        rates: [
          [1, 1],
          [1, 0],
        ],
        duration: 1,
        units: 9,
      },
      'invalid-input',
      'rates.1.1',
    ],
    [
      { tool: 'parallel-fit', data: { condition: [1], time: [1], state: ['running-both'] } },
      'not-estimable',
      undefined,
    ],
    [cycle, 'too-large', undefined],
    [undefined, 'invalid-input', undefined],
  ])('%#: %2$s', (request, code, field) => {
    const { error } = engine.run(request);
    expect([error.code, error.field]).toEqual([code, field]);
  });
});

test('typed arrays of any kind give the same result as plain ones', () => {
  const typed = withData(FIT, {
    time: Int32Array.from(FIT.data.time),
    stress: [Float32Array.from(FIT.data.stress[0])],
    status: new Uint8Array(4).fill(1),
  });
  expect(engine.run(typed)).toEqual(answer(FIT));
});

test('every form of one guess gives one plan', () => {
  const { guess, variance } = engine.run(BOND);
  for (const keys of [
    ['pUse', 'slope'],
    ['pHigh', 'slope'],
    ['intercept', 'slope'],
  ]) {
    const other = { ...Object.fromEntries(keys.map((key) => [key, guess[key]])), shape: 1 / 0.6 };
    expect(engine.run({ ...BOND, guess: other }).variance).toBeCloseTo(variance, 10);
  }
});

test('a simulated test, fitted as data, gives the estimate that the simulation found', () => {
  const degradation = { exponent: 0.5, threshold: 50 };
  const plan = {
    ...BOND,
    stress: { ...BOND.stress, relation: 'eyring' },
    inspections: 5,
    degradation: { ...degradation, lowThreshold: 30 },
  };
  const { life, rows } = engine.run({ tool: 'simulate', plan, runs: 1, show: 3 }).test;
  const column = (name) => rows.map((row) => row[name]);
  const data = {
    ...Object.fromEntries(['time', 'status', 'count', 'lastGood', 'threshold'].map((name) => [name, column(name)])),
    stress: [column('stress')],
  };
  const fit = engine.run({ ...FIT, stresses: [{ relation: 'eyring', unit: 'C', use: 50 }], degradation, data });
  // The simulation stops within a millionth of a standard error.
  expect(fit.quantiles[0].estimate / life).toBeCloseTo(1, 5);
});

test('exact intervals are the same from rows as from their totals', () => {
  const exact = { tool: 'life-exact', stresses: ARRHENIUS };
  const fromRows = answer({
    ...exact,
    data: { time: [90, 140, 140, 10, 19], status: [1, 1, 0, 1, 1], stress: [[80, 80, 80, 120, 120]] },
  });
  expect(fromRows).toEqual(
    engine.run({ ...exact, data: { stress: [[80, 120]], failures: [2, 2], totalTime: [370, 29] } }),
  );
  expect(codes({ ...exact, data: { time: [90, 200, 10], status: [1, 0, 1], stress: [[80, 80, 120]] } })).toContain(
    'approximate',
  );
});

test('an implausible activation energy asks about the temperature scale that was given', () => {
  const { warnings } = engine.run({
    ...withData(FIT, { stress: [[80, 80, 600, 600]] }),
    stresses: [{ relation: 'arrhenius', unit: 'F', use: 40 }],
  });
  const { message } = warnings.find(({ code }) => code === 'implausible-activation-energy');
  expect(message).toContain('°F');
  expect(message).not.toContain('°C');
});

test('doubtful results come with their warning', () => {
  const usedAt = (use) => codes({ ...FIT, stresses: [{ relation: 'arrhenius', unit: 'C', use }] });
  expect(usedAt(130)).toContain('use-above-test');
  expect(usedAt(-150)).toContain('far-extrapolation');
  expect(usedAt(60)).toEqual(['few-failures']);
  expect(codes({ ...BOND, units: 20 })).toContain('few-failures');
  expect(codes({ ...BOND, units: 100, minFailures: 30 })).toContain('rounding-shortfall');
  expect(codes(withData(FIT, { stress: [[120, 120, 80, 80]] }))).toContain('life-rises-with-stress');
  expect(codes({ ...FIT, stresses: [{ relation: 'arrhenius', unit: 'K', use: 40 }] })).toContain(
    'implausible-activation-energy',
  );
  expect(
    codes({ ...withData(AGED, { value: [1, 2.5, 1.6, 3, 2.6, 6] }), path: 'power', method: 'log-loss' }),
  ).toContain('unbounded');
  expect(codes({ tool: 'simulate', plan: { ...BOND, units: 12 }, runs: 4000 })).toEqual(
    expect.arrayContaining(['no-estimate', 'low-coverage']),
  );
  const early = withData(AGED, { value: [99, 98.2, 95.9, 96.1, 91.8, 85.2] });
  expect(codes({ ...early, threshold: 30, initial: 100, method: 'uncorrected' })).toEqual(
    expect.arrayContaining(['paths-disagree', 'far-from-threshold']),
  );
});

test('degradation is told from scatter on whichever scale shows it', () => {
  const steep = withData(AGED, { value: [0.0024, 0.025, 0.24, 0.098, 1.02, 10.1] });
  expect(engine.run(steep).exponent.estimate).toBeCloseTo(Math.log2(10), 1);
  const flat = withData(AGED, { value: [95.2, 94.9, 95.0, 95.1, 95.1, 95.2] });
  expect(engine.run({ ...flat, measure: 'performance', initial: 100 }).error.code).toBe('not-estimable');
});

test('a bound is found although the equation for it has a second root beyond', () => {
  const data = {
    time: [100, 200, 400, 100, 200, 400],
    value: [0.422, 0.798, 0.819, 1.05, 0.822, 1.24],
    stress: [[60, 60, 60, 80, 80, 80]],
  };
  const { quantiles } = engine.run({
    ...AGED,
    stresses: [{ ...ARRHENIUS[0], use: 25 }],
    threshold: 2,
    path: 'power',
    method: 'log-loss',
    quantiles: [0.5],
    data,
  });
  // The nearer root of Fieller's quadratic.
  expect(quantiles[0].lower).toBeCloseTo(463.8, 0);
  expect(quantiles[0].upper).toBeNull();
});

test('a cell with pHigh at or below pUse is null, with a warning', () => {
  const result = engine.run({ tool: 'sensitivity', plan: BOND, pUse: [0.001, 0.5], pHigh: [0.4, 0.9] });
  expect(result.varianceRatio[0][1]).toBeCloseTo(1, 10);
  expect(result.varianceRatio[1][0]).toBeNull();
  expect(result.warnings[0].code).toBe('empty-cells');
});

test('a crash is not the request’s fault, and the next request gets a new engine', async () => {
  const own = await load();
  // Emscripten copies a column in with `set`, from inside the core.
  const { set } = Float64Array.prototype;
  Float64Array.prototype.set = () => {
    throw new WebAssembly.RuntimeError('staged');
  };
  const crashed = own.run(FIT);
  Float64Array.prototype.set = set;
  expect(crashed.error).toEqual({ code: 'internal', message: expect.stringContaining('replaced') });
  expect(own.run(FIT)).toEqual(answer(FIT));
});

test.each(['arrhenius', 'eyring'])('under %s, the guess gives the same plan in each of its forms', (relation) => {
  const request = { ...BOND, stress: { ...BOND.stress, relation } };
  const { guess, variance, life } = engine.run(request);
  for (const form of [{ points: guess.points }, { points: guess.points.slice(1), slope: guess.slope }]) {
    const again = { ...request, guess: { ...form, sigma: guess.sigma } };
    expect(engine.run(again).variance).toBeCloseTo(variance, 9);
    expect(engine.run({ ...again, duration: 999 }).life / life).toBeCloseTo(1, 9);
  }
});

test('a lot given by its share over the limit has the scale that the Weibull formula gives', () => {
  const lots = { distribution: { family: 'weibull', shape: 2 }, producerRisk: 0.05, perStage: 5 };
  const { good, bad } = engine.run({ ...STAGED, ...lots, goodShare: 0.001, badShare: 0.2 });
  expect(bad.scale).toBeCloseTo(5 / Math.sqrt(Math.log(5)), 9);
  expect(good.acceptProbability).toBeCloseTo(0.999 ** 10, 9);
});

test.each([
  ['few-failures', { ...BOND, units: 30 }],
  ['poor-precision', { ...BOND, units: 60 }],
])('the fix that comes with %s settles it', (code, request) => {
  const { fix } = engine.run(request).warnings.find((warning) => warning.code === code);
  const before = engine.run(request).levels[0].expectedFailures;
  const after = engine.run({ ...request, ...fix });
  expect(after.levels[0].expectedFailures).toBeGreaterThan(before);
  expect(after.warnings.map((warning) => warning.code)).not.toContain(code);
});

test.each([
  { ...AGED, method: 'log-loss' },
  { ...AGED, method: 'direct' },
  AGED,
  { tool: 'life-exact', stresses: ARRHENIUS, data: FIT.data },
])('$tool $method gives a lower bound alone', (request) => {
  const lower = engine.run({ ...request, sides: 'lower', confidence: 0.9 });
  expect(lower.quantiles[0].upper).toBeNull();
  expect(lower.quantiles[0].lower / engine.run({ ...request, confidence: 0.8 }).quantiles[0].lower).toBeCloseTo(1, 6);
  expect(lower.slopes[0].upper).toBeGreaterThan(lower.slopes[0].estimate);
  expect(lower.slopes).toEqual(engine.run({ ...request, confidence: 0.9 }).slopes);
});

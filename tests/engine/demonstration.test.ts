import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { generator } from '../bench/simulated-lives.js';

const engine = await load();
const heat = { relation: 'arrhenius', unit: 'C', use: 40, test: 105, slope: 0.7 };
const GOAL = {
  tool: 'demonstration',
  distribution: 'weibull',
  shape: 1.8,
  stresses: [heat],
  allowed: 1,
  life: 87600,
  reliability: 0.95,
  confidence: 0.9,
  units: 22,
};

test.each(['weibull', 'lognormal', 'loglogistic'])('any four figures give back the fifth (%s)', (distribution) => {
  const whole = { ...GOAL, distribution, duration: engine.run({ ...GOAL, distribution }).duration };
  for (const key of ['life', 'reliability', 'confidence', 'units'])
    expect(engine.run({ ...whole, [key]: undefined })[key] / whole[key]).toBeCloseTo(1, 8);
});

// Three standard errors of 20,000 tests are at most 0.011.
test('simulated tests pass as often as is said, at the goal and above it', () => {
  const margins = [1, 2, 4];
  const { duration, passProbability } = engine.run({ ...GOAL, margins });
  const { uniform } = generator(1);
  const speed = Math.exp((0.7 / 8.617333e-5) * (1 / 313.15 - 1 / 378.15));
  for (const [i, margin] of margins.entries()) {
    const life = () => ((margin * 87600) / speed) * (Math.log(uniform()) / Math.log(0.95)) ** (1 / 1.8);
    const passes = Array.from(
      { length: 20_000 },
      () => Array.from({ length: 22 }, life).filter((time) => time < duration).length <= 1,
    );
    expect(Math.abs(passes.filter(Boolean).length / 20_000 - passProbability[i])).toBeLessThan(0.011);
  }
  expect(passProbability[0]).toBeCloseTo(0.1, 9);
});

test.each(['confidence', 'reliability'])('a %s within rounding of 1 is answered, and stays below 1', (key) => {
  const found = engine.run({ ...GOAL, duration: 1e15, [key]: undefined })[key];
  expect(found).toBeGreaterThan(0.9999);
  expect(found).toBeLessThan(1);
});

test('a profile’s rates add, as worked by hand', () => {
  // With a Q10 of 2, the rates at 25, 45 and 55 °C are as 1, 4 and 8. Their mean, at 35 °C, has the rate 2.
  const result = engine.run({
    tool: 'acceleration',
    stresses: [{ relation: 'linear', test: 55, slope: -Math.LN2 / 10 }],
    useProfile: [25, 45].map((celsius) => ({ share: 7, stress: [celsius] })),
    duration: 10,
  });
  expect([result.life, result.factorAtMeans, ...result.damageShares]).toEqual(
    [32, 4, 0.2, 0.8].map((value) => expect.closeTo(value, 9)),
  );
});

test.each([
  [{ duration: 5 }, 'invalid-input', 'duration'],
  [{ life: undefined }, 'invalid-input', 'life'],
  [{ shape: undefined }, 'invalid-input', 'shape'],
  [{ allowed: 22 }, 'invalid-input', 'allowed'],
  [{ factor: 3 }, 'invalid-input', 'factor'],
  [{ stresses: [{ ...heat, slope: 70000 }] }, 'invalid-input', 'stresses.0.slope'],
  [{ units: undefined, duration: 1e-6 }, 'infeasible', 'duration'],
])('%j is refused at its field', (change, code, field) => {
  expect(engine.run({ ...GOAL, ...change }).error).toMatchObject({ code, field });
});

test('a test that is milder than use, or far shorter than the life, is warned of', () => {
  const codes = (change) => engine.run({ ...GOAL, ...change }).warnings.map(({ code }) => code);
  expect(codes({})).toEqual([]);
  expect(codes({ stresses: [{ ...heat, test: 30 }] })).toEqual(['no-acceleration']);
  expect(codes({ units: 5000 })).toEqual(['short-test']);
});

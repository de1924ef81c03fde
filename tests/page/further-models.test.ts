// A study of each wider kind must give what the engine gives for the same test, written out by hand.
import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { solveStudy } from '../../web/src/tools/solve.ts';

const engine = await load();
const solved = (text, inputs, columns) =>
  solveStudy(
    engine,
    { tool: 'life', name: '', notes: '', inputs, columns, table: { name: '', sheets: [{ name: '', text }] } },
    { drawn: false, bounds: 'all' },
  );
const LIVES = 'Hours,Status\n100,F\n250,F\n400,F\n650,S';
const EXPONENTIAL = { distribution: 'exponential', stresses: '0' };
const VOLTS = { 'stresses.0.relation': 'inverse-power', 'stresses.0.label': 'V', 'stresses.0.use': '10' };
const mean = ({ answer }) => answer.result.meanLife.estimate;

// An exponential mean is the time under observation over the failures. Newton's method gets it to better than six decimals.
test('a burn-in counts only the time after it, whichever way the table gives its times', () => {
  const screened = { ...EXPONENTIAL, 'screened.time': '50' };
  expect(mean(solved(LIVES, screened))).toBeCloseTo(1400 / 3, 4);
  expect(mean(solved(LIVES, { ...screened, 'screened.counted': 'from-new' }))).toBeCloseTo(1200 / 3, 4);
  expect(solved(LIVES, { ...screened, 'screened.time': '100', 'screened.counted': 'from-new' }).error.field).toBe(
    'screened.time',
  );
});

test('times that start after a burn-in are moved to ages, with their inspections', () => {
  const inputs = { stresses: '0', 'screened.time': '50' };
  const after = solved('Last good,Hours,Status\n0,100,F\n100,250,F\n250,400,F\n,650,S', inputs);
  const ages = solved(
    'Last good,Hours,Status,Entry\n50,150,F,50\n150,300,F,50\n300,450,F,50\n,700,S,50',
    { stresses: '0' },
    { entry: 'Entry' },
  );
  expect(after.answer.result.quantiles).toEqual(ages.answer.result.quantiles);
});

test('a study that never chose its column of entries keeps its answer, and is offered it', () => {
  const text = 'Hours,Status,Entry\n100,F,20\n250,F,0\n400,F,80\n650,S,100';
  const old = solved(text, EXPONENTIAL);
  expect(mean(old)).toBeCloseTo(1400 / 3, 4);
  expect(mean(solved(text, EXPONENTIAL, old.account.warnings[0].fix.columns))).toBeCloseTo(1200 / 3, 4);
});

// Life falls as the square of voltage, so a ramp from s to v at the rate r is worth (v³ − s³) / (3 r 10²) hours at 10 V.
const SQUARE = { ...VOLTS, distribution: 'exponential', 'stresses.0.slope': '-2' };
const worth = (level, rate, start = 0) => (level ** 3 - start ** 3) / (300 * rate);

test('a ramp test is read from its rates and levels', () => {
  const ramp = { ...SQUARE, load: 'ramp' };
  const rates = solved('Rate (V/h),Breakdown (V)\n1,30\n1,40\n5,60\n5,70+', ramp);
  expect(mean(rates)).toBeCloseTo((worth(30, 1) + worth(40, 1) + worth(60, 5) + worth(70, 5)) / 3, 3);
  const typed = { ...ramp, 'ramp.rate': '2', 'ramp.start': '20' };
  expect(mean(solved('Breakdown (V)\n30\n40', typed))).toBeCloseTo((worth(30, 2, 20) + worth(40, 2, 20)) / 2, 3);
  expect(solved('Breakdown (V)\n30\n15\n40', typed).error).toMatchObject({ row: 3, column: 'Breakdown (V)' });
  expect(solved('Breakdown (V)\n30\n40', { ...typed, 'ramp.start': '-5' }).error.field).toBe('ramp.start');
});

test('corners make ramps and jumps, and may repeat', () => {
  const cycle = {
    ...SQUARE,
    load: 'steps',
    'profiles.join': 'ramps',
    'profiles.repeat': 'true',
    steps: '0\t0\n10\t30\n10\t20\n15\t20',
  };
  // A cycle is a ramp to 30 V at 3 V/h, and 5 h at 20 V.
  const each = worth(30, 3) + 5 * 4;
  expect(mean(solved('Hours\n27\n50', cycle))).toBeCloseTo(
    (each + worth(30, 3) + 2 * 4 + 3 * each + worth(15, 3)) / 2,
    3,
  );
  expect(solved('Hours\n27\n50', { ...cycle, steps: '0\t0\n10\t30\n10\t-2\n15\t20' }).error.field).toBe(
    'steps.2.stress.0',
  );
});

const BENT = `Volts,Hours,Mode\n${[12, 15, 20, 40].flatMap((volts) => [0.6, 0.9, 1.1, 1.5].map((z, i) => `${volts},${((z * 1e4) / (volts - 11) ** 2).toFixed(1)},${'AB'[i % 2]}`)).join('\n')}`;

test.each([
  ['stresses.0.limit', { 'stresses.0.relation': 'linear' }],
  ['stresses.0.limit', { 'stresses.0.curved': 'true' }],
  ['stresses.0.limit', { load: 'steps', steps: '100\t12\n20000\t20' }],
  ['stresses.0.scatter', { shape: '2' }],
  ['stresses.0.scatter', { distribution: 'exponential' }],
  ['stresses.0.scatter', { use: 'profile', useProfile: '50\t12\n50\t14' }],
  ['weakShare', { byMode: 'true' }],
])('%s is set aside under %j, with a warning', (key, other) => {
  const [plain, aside] = ['', 'true'].map((on) => solved(BENT, { ...VOLTS, ...other, [key]: on }).answer.result);
  expect(aside.quantiles).toEqual(plain.quantiles);
  expect(aside.warnings[0]).toMatchObject({ code: 'extension-set-aside', fix: { [key]: false } });
});

test('exact bounds say that they leave a burn-in out', () => {
  const { warnings } = solved(BENT, { ...VOLTS, interval: 'exact', 'screened.time': '2' }).answer.result;
  expect(warnings[0].code).toBe('extension-set-aside');
});

test('a life with no end keeps its likelihood bound, and has no Wald bounds', () => {
  const inputs = { ...VOLTS, distribution: 'weibull', 'stresses.0.limit': 'true', 'stresses.0.use': '10.9' };
  const [life] = solved(BENT, inputs).answer.result.quantiles;
  expect(life).toMatchObject({ estimate: null, lower: expect.any(Number) });
  expect(solved(BENT, { ...inputs, interval: 'calibrated' }).answer.result.quantiles[0].lower).toBe(life.lower);
  expect(solved(BENT, { ...inputs, interval: 'wald' }).error.fix).toEqual({ interval: 'likelihood' });
});

// The planners' studies, from their inputs to a settled answer: read points, the calendar, the doubt and the cures.
import { describe, expect, test, vi } from 'vitest';
import { load } from '../../lib/index.js';
import { NO_MEMORY } from '../../web/src/study/memory.ts';
import { Form } from '../../web/src/study/typed.ts';
import { loadTool } from '../../web/src/tools/catalogue.ts';
import { lifeRemedies } from '../../web/src/tools/plan/delivery/levers.ts';
import { wordsOf } from '../../web/src/tools/plan/form/stresses.ts';
import { whyQuietLevels } from '../../web/src/tools/plan/tables.tsx';
import { cured, edited, sectionsOf } from '../../web/src/tools/shared/inputs/editing.ts';
import { asInputs, withCuresOffered } from '../../web/src/tools/shared/page/fixes.ts';
import { solveStudy } from '../../web/src/tools/solve.ts';
import { fieldAt, fieldsOf } from '../../web/src/ui/field.ts';

vi.hoisted(() => {
  vi.stubGlobal('window', { addEventListener() {} });
  vi.stubGlobal('location', { hash: '' });
});
vi.mock('../../web/src/workers/engine.ts', () => ({}));

const engine = await load();
const TOOLS = { plan: await loadTool('plan'), readings: await loadTool('readings') };
const example = (tool, id) => TOOLS[tool].examples.find((each) => each.id === id).study.inputs;
const solved = (tool, inputs, bounds = 'all') =>
  solveStudy(engine, { tool, name: '', notes: '', inputs }, { drawn: false, bounds });
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const readsOf = ({ result }) => result.levels.map(({ readAt }) => readAt);
const weekday = (start, days) => new Date(Date.parse(start) + Math.round(days) * 86_400_000).getUTCDay();

const CAPACITOR = example('plan', 'capacitor');
const OPTIMUM = { ...CAPACITOR, 'design.kind': 'optimal' };
const OVENS = example('plan', 'ovens');

describe('read points', () => {
  test('a list is kept, and each chamber may have its own', () => {
    const { answer } = solved('plan', { ...OPTIMUM, spacing: 'list', readAt: '24, 48, 96, 168, 500, 1000' });
    expect(readsOf(answer)).toEqual(Array(2).fill([24, 48, 96, 168, 500, 1000]));
    const own = {
      'chambers.0.readAt': '1000 3000',
      'chambers.1.readAt': '500 1500',
      'chambers.2.readAt': '100 400 900',
    };
    expect(readsOf(solved('plan', { ...OVENS, spacing: 'own', ...own }).answer)).toEqual([
      [1000, 3000],
      [500, 1500],
      [100, 400, 900],
    ]);
    const late = { ...OVENS, spacing: 'own', ...own, 'chambers.0.readAt': '1000 4000' };
    const fields = sectionsOf(TOOLS.plan, new Form(late)).flatMap(fieldsOf);
    expect(fieldAt(fields, solved('plan', late).error.field).key).toBe('chambers.0.readAt');
  });

  test('a plan that is made one’s own keeps its levels and times', () => {
    const { answer } = solved('plan', CAPACITOR);
    const from = { inputs: CAPACITOR, memory: NO_MEMORY };
    const { inputs } = edited({ tool: TOOLS.plan, answer }, from, { 'design.kind': 'given' }, 0);
    const own = solved('plan', inputs).answer;
    expect(readsOf(own)).toEqual(readsOf(answer));
    expect(own.result.delivered).toEqual(answer.result.delivered);
  });

  test.each([
    ['2000', 'h', 24],
    ['96', 'h', 1],
    ['2000', 'cycles', undefined],
  ])('a test of %s %s is read in steps of %s', (duration, timeUnit, step) => {
    expect(solved('plan', { ...OPTIMUM, duration, timeUnit }, 'none').answer.request.step).toBe(step);
  });
});

test.each(['2027-03-01', '2027-03-04', '2027-03-05', '2027-03-07'])('from %s, nothing falls on a weekend', (start) => {
  const lives = solved('plan', { ...OPTIMUM, start }, 'none').answer;
  const seals = solved('readings', { ...example('readings', 'seals'), start }, 'none').answer;
  const lamps = solved('readings', { ...example('readings', 'lamps'), start }, 'none').answer;
  const days = [
    ...readsOf(lives).flatMap((times) => times.map((hours) => hours / 24)),
    ...seals.result.cells.map(({ time }) => 7 * time),
    ...lamps.request.readings.map((hours) => hours / 24),
  ].filter((day) => day > 0);
  expect(lamps.request.readings).toHaveLength(7);
  for (const day of days) {
    expect(day).toBeCloseTo(Math.round(day), 9);
    expect([0, 6]).not.toContain(weekday(start, day));
  }
});

test('a study that has none of these inputs is planned as it was, with exact guesses and at any time', () => {
  const { request, result } = solved('plan', { ...example('plan', 'adhesive'), inspections: '4' }).answer;
  expect([request.doubt, request.step]).toEqual([undefined, undefined]);
  expect(result.levels[0].readAt).toEqual([45.75, 91.5, 137.25, 183]);
});

test('a doubt in per cent is of the slope, however the guess is given', () => {
  const { request, result } = solved('plan', { ...example('plan', 'adhesive'), 'doubt.slope': '20%' }, 'none').answer;
  expect(request.doubt.slope).toBeCloseTo(0.2 * result.guess.slope, 12);
});

test('a plan that is searched for is withheld until it is settled, and then delivers its precision', () => {
  const inputs = { ...OPTIMUM, size: 'precision', precision: '2.5' };
  expect(solved('plan', inputs, 'none').answer.simulation.withheld).toBe(true);
  const { result, provisional } = solved('plan', inputs).answer;
  expect(provisional).toBeUndefined();
  expect(result.delivered.fourInFive).toBeLessThanOrEqual(2.5);
  expect(solved('plan', { ...inputs, sizing: '' }).answer.result.units).toBeLessThan(result.units);
});

const QUICK = { 'guess.points.0.time': '100', 'guess.scatter': '4', spacing: 'equal', inspections: '4' };
const GIVEN = {
  'design.kind': 'given',
  levels: '2',
  'design.levels.0.stress': '80',
  'design.levels.0.units': '20',
  'design.levels.1.stress': '125',
  'design.levels.1.units': '20',
};

test.each([
  ['the optimum', 'plan', { ...OPTIMUM, ...QUICK, minFailures: '1' }, /dependable design/],
  ['a given plan', 'plan', { ...CAPACITOR, ...GIVEN, size: 'precision', precision: '2' }, /dependable design/],
  ['chambers', 'plan', { ...OVENS, ...QUICK, chambers: '85\n105\n125' }, /dependable design/],
  ['a late list', 'plan', { ...CAPACITOR, ...QUICK, spacing: 'list', readAt: '1900 2000' }, /read points/],
  ['a short test', 'plan', { ...CAPACITOR, duration: '800', units: '20' }, /test time/],
])('the cure for no estimate mends %s', (_, tool, inputs, label) => {
  const { answer } = solved(tool, inputs);
  const [{ code, fix, fixLabel }] = answer.warnings;
  expect([code, fixLabel]).toEqual(['no-estimate', expect.stringMatching(label)]);
  const mended = cured({ tool: TOOLS[tool], answer }, { inputs, memory: NO_MEMORY }, asInputs(fix)).inputs;
  const after = solved(tool, mended).answer;
  expect(codes(after)).not.toContain('no-estimate');
  // The core tested the cure on the request with the patch merged in, so the study must now ask just that.
  const merged = (into, patch) =>
    Object.fromEntries(
      Object.entries({ ...into, ...patch })
        .filter(([, value]) => value !== null)
        .map(([key, value]) => [key, key === 'design' && patch.design ? merged(into.design, value) : value]),
    );
  // Times that replace a list keep to the study's calendar too.
  const calendar = answer.request.readAt && { step: 24 };
  expect(after.request).toEqual({ ...merged(answer.request, fix), ...calendar });
});

test('the cure for poor precision finds the units that deliver a factor of 2', () => {
  const inputs = { ...OPTIMUM, units: '60', sizing: '' };
  const { answer } = solved('plan', inputs);
  const { fix } = answer.warnings.find(({ code }) => code === 'poor-precision');
  const mended = cured({ tool: TOOLS.plan, answer }, { inputs, memory: NO_MEMORY }, asInputs(fix)).inputs;
  expect(solved('plan', mended).answer.result.delivered.fourInFive).toBeCloseTo(2, 1);
});

test('poor precision keeps its own button only where the advice under it is about a goal', () => {
  const cureWith = (goal) => {
    const { answer } = solved('plan', { ...OPTIMUM, units: '60', goal });
    return withCuresOffered(TOOLS.plan, answer).find(({ code }) => code === 'poor-precision').fix;
  };
  expect(cureWith('')).toBeUndefined();
  expect(cureWith('1000')).toMatchObject({ precision: 2 });
});

test('a dependable plan says why it has a level at which none may fail', () => {
  const why = (inputs) => whyQuietLevels({ ...solved('plan', inputs).answer, words: wordsOf(new Form(inputs)) });
  // By the guesses, 2.8% fail in this test at 85 °C, so all of 10 units survive in three tests of four.
  const cool = { ...CAPACITOR, 'design.kind': 'dependable-chambers', chambers: '85\n105\n125' };
  expect(why(cool)).toMatch(/^There may be no failure at 85\s°C\. A dependable plan.*% of simulated tests/);
  expect(why(CAPACITOR)).toBe('');
});

test('a longer test is tried on the same product, though its guess was given as chances of failing', () => {
  const inputs = example('plan', 'adhesive');
  const [, [{ changes, implied }]] = lifeRemedies(new Form(inputs), 300);
  const [before, after] = [inputs, { ...inputs, ...changes, ...implied }].map((each) => solved('plan', each).answer);
  expect(after.request.duration).toBe(274.5);
  expect(after.result.life / before.result.life).toBeCloseTo(1, 9);
});

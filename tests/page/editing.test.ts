// Seeded property tests of the form machinery. Their cases come from each tool's own examples and lists of fields.
import { describe, expect, test, vi } from 'vitest';
import { load } from '../../lib/index.js';
import { NO_MEMORY } from '../../web/src/study/memory.ts';
import { Session } from '../../web/src/study/session.ts';
import { Form } from '../../web/src/study/typed.ts';
import { CATALOGUE, loadTool } from '../../web/src/tools/catalogue.ts';
import { cured, edited, isUnit, JUST_TYPED_MS, sectionsOf } from '../../web/src/tools/shared/inputs/editing.ts';
import { Overtaken, restsOnAnswer } from '../../web/src/tools/shared/inputs/overtaken.ts';
import { solveStudy } from '../../web/src/tools/solve.ts';
import { atFirstBlank, fieldAt, fieldsOf } from '../../web/src/ui/field.ts';
import { streamOf } from '../fuzz/mutate.ts';

vi.hoisted(() => {
  vi.stubGlobal('window', { addEventListener() {} });
  vi.stubGlobal('location', { hash: '' });
});
// The tools' views ask workers for their grids, and none is drawn here.
vi.mock('../../web/src/workers/engine.ts', () => ({}));
vi.spyOn(Session.prototype, 'save').mockResolvedValue();

const engine = await load();
const solved = (study) => solveStudy(engine, study, { drawn: false, bounds: 'none' });
const TOOLS = Object.fromEntries(await Promise.all(CATALOGUE.map(async ({ id }) => [id, await loadTool(id)])));
const CASES = Object.entries(TOOLS).flatMap(([name, tool]) =>
  tool.examples.map(({ id, study }) => [`${name}, ${id}`, tool, study]),
);
const SEEDS = Array.from({ length: 20 }, (_, i) => i + 1);

const start = (inputs) => ({ inputs, memory: NO_MEMORY });
const fieldsIn = ({ tool, account }, inputs) => sectionsOf(tool, new Form(inputs), account).flatMap(fieldsOf);
const textOf = (field, inputs) => inputs[field.key] || field.options?.[0][0] || '';
const shown = (setting, inputs) =>
  Object.fromEntries(fieldsIn(setting, inputs).map((field) => [field.key, textOf(field, inputs)]));
const shuffled = (list, random) =>
  list
    .map((item) => [random.next(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);

describe.each(CASES)('%s', (_, tool, study) => {
  const { answer, account } = solved(study);
  const setting = { tool, answer, account };
  const fields = fieldsIn(setting, study.inputs);
  const lists = fields.filter(({ options }) => options);

  // The fields are typed key by key, over what they held or into blanks.
  test.each([
    ['a first step', true, true],
    ['an emptied form', false, true],
    ['a form with an answer', false, false],
  ])('any order of filling gives the same study, in %s', (_, draft, empty) => {
    const numbers = fields.filter(({ key, options }) => !options && study.inputs[key]);
    const from = { ...study.inputs, ...(empty && Object.fromEntries(numbers.map(({ key }) => [key, '']))) };
    const editsOf = ({ key, options, columns }, text, inputs) => {
      if (options || (columns && empty)) return [text];
      // In a table that is there already, only the first cell is typed over.
      if (columns) return [inputs[key].replace(/[^\t]*/, text.split('\t')[0])];
      return [...text].map((_, i) => text.slice(0, i + 1));
    };
    const enter = (state, [field, text]) =>
      editsOf(field, text, state.inputs).reduce(
        (now, typed) => edited({ tool, account, draft }, now, { [field.key]: typed }, 0),
        state,
      );
    // A choice that adds, removes or renames fields must come before they can be filled, and a preset is itself a way
    // of filling them. Every other choice can be made at any time.
    const layout = (inputs) =>
      fieldsIn(setting, inputs)
        .map(({ key, label, columns, options }) => [key, label, columns?.length, options?.map(([value]) => value)])
        .join();
    const free = (list, value) =>
      isUnit(list.key) ||
      (!list.preset && layout(enter(start(study.inputs), [list, value]).inputs) === layout(study.inputs));
    for (const seed of SEEDS) {
      const random = streamOf(seed);
      const choices = lists.flatMap((list) => {
        const values = list.options.map(([value]) => value).filter((value) => free(list, value));
        return values.length > 0 ? [[list, random.pick(values)]] : [];
      });
      const retyped = numbers.map((field) => [
        field,
        study.inputs[field.key].replace(/\d+/, (digits) => `${digits}${seed % 10}`),
      ]);
      const entries = [...choices, ...retyped];
      const filled = (order) => shown(setting, order.reduce(enter, start(from)).inputs);
      expect(filled(shuffled(entries, random)), `seed ${seed}`).toEqual(filled(entries));
    }
  });

  const asked = fields.filter(({ key, first, options }) => first === 'asked' && !options && key !== 'timeUnit');
  if (asked.length > 0)
    test('of several blank fields the first is blamed, and it is one that the answer needs', () => {
      for (const seed of SEEDS.slice(0, 5)) {
        const blanks = shuffled(asked, streamOf(seed)).slice(0, seed);
        const inputs = { ...study.inputs, ...Object.fromEntries(blanks.map(({ key }) => [key, ''])) };
        const problem = atFirstBlank(solved({ ...study, inputs }).error, fields, inputs);
        expect(fieldAt(fields, problem.field), `seed ${seed}`).toBe(fields.find((field) => blanks.includes(field)));
      }
    });

  test('a switch and back restores it, at once or later, and after any options between', () => {
    for (const list of lists) {
      const home = textOf(list, study.inputs);
      // No unit at all is not among the time units that can be chosen.
      if (list.key === 'timeUnit' && !home) continue;
      for (const [value] of list.options) {
        for (const wait of [0, JUST_TYPED_MS]) {
          const route = wait ? [value, home] : [value, streamOf(value.length).pick(list.options)[0], home];
          const end = route.reduce(
            (state, text, i) => edited(setting, state, { [list.key]: text }, i * wait),
            start(study.inputs),
          );
          expect(shown(setting, end.inputs), `${list.key}: ${route}`).toEqual(shown(setting, study.inputs));
        }
      }
    }
  });

  test('a switch and back leaves no field empty, whatever was typed between', () => {
    for (const [i, list] of lists.entries()) {
      for (const [value] of list.options) {
        const away = edited(setting, start(study.inputs), { [list.key]: value }, 0);
        const typable = fieldsIn(setting, away.inputs).filter(({ options, columns }) => !options && !columns);
        const between = edited(setting, away, { [streamOf(i + 1).pick(typable).key]: '7' }, 0);
        const { inputs } = edited({ tool, account }, between, { [list.key]: textOf(list, study.inputs) }, 0);
        const lost = fieldsIn(setting, inputs).filter(
          ({ key, options }) => !options && fields.some((had) => had.key === key) && study.inputs[key] && !inputs[key],
        );
        expect(lost, `${list.key}: ${value}`).toEqual([]);
      }
    }
  });

  test('undo restores every earlier study, and redo every later one', () => {
    for (const seed of SEEDS) {
      const random = streamOf(seed);
      const session = new Session(study);
      session.fromExample = { examples: [study], name: 'Mine' };
      const states = [study];
      for (let step = 0; step < 12; step++) {
        const { inputs } = session.study.value;
        const { key, options } = random.pick(fieldsIn(setting, inputs));
        const text = options ? random.pick(options)[0] : String(step);
        const next = edited({ tool, account }, { inputs, memory: session.memory.value }, { [key]: text }, 0);
        if (study.table && step % 4 === 3) session.edit({ table: { ...study.table, name: text }, columns: {} });
        else if (step === 5) session.edit({ tool: 'pairs', plots: { variance: { title: text } } });
        else session.edit({ inputs: next.inputs }, { memory: next.memory });
        states.push(structuredClone(session.study.value));
      }
      const walk = (way) =>
        states.map(() => {
          const seen = session.study.value;
          session.step(way);
          return seen;
        });
      expect(walk('undo'), `seed ${seed}`).toEqual(states.toReversed());
      expect(walk('redo'), `seed ${seed}`).toEqual(states);
    }
  });

  test('a percentage means the same without its sign', () => {
    const signed = fields.filter(({ key, share }) => share && Number.parseFloat(study.inputs[key]) > 1);
    const bare = Object.fromEntries(signed.map(({ key }) => [key, study.inputs[key].replaceAll('%', '')]));
    expect(solved({ ...study, inputs: { ...study.inputs, ...bare } }).answer?.result).toEqual(answer.result);
  });

  test('an impossible level is refused at its field', () => {
    const impossible = { '°C': '-274', '°F': '-460', K: '-1', '%RH': '130' };
    const levels = fields.filter(({ unit }) => unit in impossible);
    const blamed = levels.map(({ key, unit }) => {
      const { error } = solved({ ...study, inputs: { ...study.inputs, [key]: impossible[unit] } });
      return fieldAt(fields, error?.field)?.key;
    });
    expect(blamed).toEqual(levels.map(({ key }) => key));
  });
});

describe('in a demonstration', () => {
  const tool = TOOLS.demonstration;
  const chip = tool.examples.find(({ id }) => id === 'chip').study;
  const filled = (steps, wait = 0, from = chip.inputs, draft = false) =>
    steps.reduce((state, changes, i) => edited({ tool, draft }, state, changes, i * wait), start(from));

  test('a number keeps its digits only if it was just typed', () => {
    const steps = [{ life: '8766' }, { lifeUnit: 'years' }];
    expect(filled(steps).inputs.life).toBe('8766');
    expect(filled(steps).memory.remarks.life.offer.changes).toEqual({ life: '1' });
    expect(filled(steps, JUST_TYPED_MS).inputs.life).toBe('1');
    expect(filled(steps, JUST_TYPED_MS).memory.remarks.life.text).toBe('Converted from 8766\u00a0h.');
  });

  test('each model keeps what was typed for it', () => {
    const steps = [{ model: 'cycling' }, { life: '3000' }, { 'stresses.0.test': '165' }, { model: 'arrhenius' }];
    expect(shown({ tool }, filled(steps).inputs)).toEqual(shown({ tool }, chip.inputs));
    expect(filled([...steps, { units: '77' }, { model: 'cycling' }]).inputs).toMatchObject({
      life: '3000',
      timeUnit: 'cycles',
      units: '77',
      'stresses.0.test': '165',
    });
  });

  test('what was set aside comes back in the unit chosen meanwhile', () => {
    const { inputs } = filled([{ model: 'peck' }, { 'stresses.0.unit': 'K' }, { model: 'arrhenius' }]);
    expect(inputs['stresses.0.test']).toBe('423.15');
    expect(inputs.useProfile).toMatch(/^720\t253.15\n/);
  });

  test('a preset fills its fields at the first step', () => {
    const { inputs } = filled([{ model: 'peck' }, { usual: '0.8 3' }], 0, tool.blank, true);
    expect(inputs).toMatchObject({ 'stresses.0.constant': '0.8', 'stresses.1.constant': '3' });
  });

  test.each([
    ['peck', 'stresses.1.test', '100', undefined],
    ['peck', 'stresses.1.test', '130', 'stresses.1.test'],
    ['peck', 'stresses.1.use', '100.1', 'stresses.1.use'],
    ['q10', 'stresses.0.use', '-300', 'stresses.0.use'],
  ])('with %s, %s of %s blames %s', (model, key, text, blamed) => {
    const humid = { 'stresses.1.constant': '3', 'stresses.1.test': '85', 'stresses.1.use': '50' };
    const inputs = { ...chip.inputs, ...humid, model, use: '', 'stresses.0.use': '40', [key]: text };
    expect(solved({ ...chip, inputs }).error?.field).toBe(blamed);
  });
});

test('a plan of the user’s own outlasts a look at the optimum', () => {
  const tool = TOOLS.plan;
  const { study } = tool.examples[0];
  const steps = [{ 'design.kind': 'given' }, { 'design.levels.0.units': '7' }, { 'design.kind': 'optimal' }];
  const { inputs } = [...steps, { units: '90' }, { 'design.kind': 'given' }].reduce(
    (state, changes) => edited({ tool, answer: solved({ ...study, inputs: state.inputs }).answer }, state, changes, 0),
    start(study.inputs),
  );
  expect(inputs['design.levels.0.units']).toBe('7');
});

describe('with a guess given as chances of failing', () => {
  const tool = TOOLS.plan;
  const { study } = tool.examples.find(({ id }) => id === 'adhesive');
  const lifeOf = (inputs) => solved({ ...study, inputs }).answer.result.life;
  const typed = (steps) => steps.reduce((state, changes) => edited({ tool }, state, changes, 0), start(study.inputs));
  const steps = [{ duration: '' }, { duration: '4' }, { duration: '400' }, { units: '90' }, { 'stress.high': '130' }];

  test('a typed change of the test says that it changes the product, and offers to keep it', () => {
    const { inputs, memory } = typed(steps);
    const { remarks } = memory.shifted;
    expect(Object.keys(remarks)).toEqual(['duration', 'stress.high']);
    expect(remarks.duration.text).toContain('not 183');
    expect(lifeOf(inputs) / lifeOf(study.inputs)).toBeGreaterThan(2);
    // The two forms of the guess differ only by rounding.
    expect(lifeOf({ ...inputs, ...remarks.duration.offer.changes }) / lifeOf(study.inputs)).toBeCloseTo(1, 9);
  });

  test('the remark goes once the chances are typed anew, or the test is as it was', () => {
    expect(typed([...steps, { 'guess.pHigh': '95%' }]).memory.shifted).toBeUndefined();
    expect(typed([{ duration: '400' }, { duration: '183' }]).memory.shifted).toBeUndefined();
  });

  test('a cure or a remedy keeps the product by itself', () => {
    const { answer } = solved(study);
    const mended = cured({ tool, answer }, start(study.inputs), { duration: '400' }).inputs;
    const applied = edited({ tool, answer }, start(study.inputs), mended, 0).inputs;
    for (const inputs of [mended, applied]) {
      expect(inputs).toMatchObject({ duration: '400', 'guess.points.0.time': '183' });
      expect(lifeOf(inputs) / lifeOf(study.inputs)).toBeCloseTo(1, 9);
    }
  });
});

test('a switch that overtakes the calculation ends with the values of its own inputs', () => {
  const tool = TOOLS.demonstration;
  const { study: old } = tool.examples.find(({ id }) => id === 'chip');
  const study = { ...old, inputs: { ...old.inputs, units: '7' } };
  const stepOf = (changes) => (setting, from) => edited(setting, from, changes, 0);
  const [solveFor, later] = [stepOf({ find: 'life' }), stepOf({ allowed: '1' })];
  const [setting, from] = [{ tool, answer: solved(old).answer }, start(study.inputs)];
  expect([solveFor, later].map((step) => restsOnAnswer(step, setting, from))).toEqual([true, false]);
  const hasty = solveFor(setting, from);
  const record = new Overtaken(study, setting, from, solveFor, hasty.inputs);
  record.follow(later, later(setting, hasty).inputs);
  const { answer } = solved(study);
  const patient = later({ tool }, solveFor({ tool, answer }, from)).inputs;
  expect(record.gave.duration).not.toBe(patient.duration);
  expect(record.replay(answer).inputs).toEqual(patient);
});

test('a forecast’s units follow the rules of the form’s', () => {
  const tool = TOOLS.life;
  const { study } = tool.examples[0];
  const setting = { tool, account: solved(study).account };
  const asked = { 'forecast.period': '8766', 'forecast.fleetKind': 'aged', 'forecast.fleet': '48\t48' };
  const settled = start({ ...study.inputs, ...asked });
  const inYears = edited(setting, settled, { 'forecast.periodUnit': 'years' }, 0);
  expect(inYears.inputs['forecast.period']).toBe('1');
  expect(inYears.memory.remarks['forecast.period'].text).toBe('Converted from 8766\u00a0h.');
  expect(edited(setting, inYears, { 'forecast.periodUnit': 'months' }, JUST_TYPED_MS).inputs['forecast.period']).toBe(
    '12',
  );
  expect(edited(setting, settled, { 'forecast.ageUnit': 'days' }, 0).inputs['forecast.fleet']).toBe('48\t2');
  const typed = edited(setting, settled, { 'forecast.period': '3' }, 0);
  expect(edited(setting, typed, { 'forecast.periodUnit': 'years' }, 0).inputs['forecast.period']).toBe('3');
});

test('a low activation energy offers steps, unless it was assumed', () => {
  // These made-up lives fall by a fifth over 20 °C, which is about 0.14 eV.
  const text = 'Temp (°C),Hours\n100,980\n100,1000\n100,1020\n120,790\n120,800\n120,810';
  const fixOf = (more) =>
    solved({
      tool: 'life',
      inputs: { 'stresses.0.use': '50', ...more },
      table: { name: '', sheets: [{ name: '', text }] },
    }).answer.warnings.find(({ code }) => code === 'implausible-activation-energy').fix;
  expect(fixOf({})).toEqual({ load: 'steps' });
  expect(fixOf({ 'stresses.0.slope': '0.1' })).toBeUndefined();
});

test('keystrokes in one place are one step, until a pause', () => {
  vi.useFakeTimers();
  const session = new Session({ tool: 'plan', name: '', notes: '', inputs: {} });
  for (const name of ['a', 'ab']) session.edit({ name }, { place: 'name' });
  vi.advanceTimersByTime(5000);
  for (const name of ['abc', 'abcd']) session.edit({ name }, { place: 'name' });
  session.edit({ notes: 'x' }, { place: 'notes' });
  vi.useRealTimers();
  const names = [1, 2, 3].map(() => {
    session.step('undo');
    return session.study.value.name;
  });
  expect(names).toEqual(['abcd', 'ab', '']);
  session.edit({ name: 'z' });
  expect(session.history.canRedo).toBe(false);
});

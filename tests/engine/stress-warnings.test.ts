import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';

const engine = await load();
const HEAT = { relation: 'arrhenius', unit: 'C', use: 55 };
const VOLTS = { relation: 'inverse-power', unit: 'V', use: 3 };

// Each cell has the same scatter about a life that halves every 20 °C, and that 7 V multiplies by `factor`.
const cells = (factor) =>
  [85, 105, 125].flatMap((celsius) =>
    [5, 7].flatMap((volts) =>
      [0.7, 0.9, 1.1, 1.4].map((own) => ({
        celsius,
        volts,
        life: 2000 * own * 2 ** ((85 - celsius) / 20) * (volts === 7 ? factor : 1),
      })),
    ),
  );
const stress = (rows) => [rows.map(({ celsius }) => celsius), rows.map(({ volts }) => volts)];
const lives = (rows, second = VOLTS) => ({
  tool: 'life-fit',
  distribution: 'lognormal',
  stresses: [HEAT, second],
  data: { time: rows.map(({ life }) => life), stress: stress(rows) },
});
function readings(rows) {
  const read = [200, 400, 800].flatMap((time) => rows.map((row) => ({ ...row, time })));
  return {
    tool: 'degradation-fit',
    stresses: [HEAT, VOLTS],
    threshold: 10,
    data: {
      time: read.map(({ time }) => time),
      value: read.map(({ time, life }) => (10 * time) / life),
      stress: stress(read),
    },
  };
}
const aboutSlopes = (request) =>
  engine.run(request).warnings.filter(({ code }) => ['life-rises-with-stress', 'no-clear-effect'].includes(code));
const saying = (code, pattern) => [{ code, message: expect.stringMatching(pattern) }];

test.each([lives, readings])('a stress is named, and said to lengthen life only if it clearly does (%#)', (request) => {
  const idle = /no clear effect of the voltage/;
  expect(aboutSlopes(request(cells(1.02)))).toEqual(saying('life-rises-with-stress', idle));
  expect(aboutSlopes(request(cells(0.98)))).toEqual(saying('no-clear-effect', idle));
  expect(aboutSlopes(request(cells(2)))).toEqual(saying('life-rises-with-stress', /longer as the voltage rises/));
  expect(aboutSlopes(request(cells(0.5)))).toEqual([]);
});

test.each([
  [{ ...VOLTS, name: 'Gate bias' }, '“Gate bias”'],
  [{ ...VOLTS, relation: 'humidity', unit: '%' }, 'the humidity'],
  [{ ...VOLTS, unit: 'MPa' }, 'the second stress'],
  [{ ...HEAT, use: 3 }, 'the second stress'],
])('a stress goes by its name, else its kind, else its place (%#)', (second, name) => {
  expect(aboutSlopes(lives(cells(1.02), second))[0].message).toContain(`effect of ${name}:`);
});

test('modes share one warning of an idle stress, whichever way each leans', () => {
  const request = lives([...cells(0.98), ...cells(1.02)]);
  request.data.mode = ['crack', 'short'].flatMap((mode) => cells(1).map(() => mode));
  expect(aboutSlopes({ ...request, byMode: true })).toEqual(
    saying('life-rises-with-stress', /^crack, short: .*voltage/),
  );
});

test('other warnings name their stress, and blame a given slope on what was given', () => {
  const messages = (second) => engine.run(lives(cells(0.5), second)).warnings.map(({ message }) => message);
  expect(messages({ ...VOLTS, use: 9 })).toContainEqual(expect.stringContaining('use level of the voltage, 9 V'));
  expect(messages({ ...VOLTS, slope: 2 })).toContainEqual(expect.stringMatching(/slope given.*voltage.*sign/));
});

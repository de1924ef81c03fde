import { expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { messageAt } from '../../web/src/ui/field.ts';
import { figure } from '../../web/src/ui/format.ts';
import { BOND } from '../bench/rows.js';

const engine = await load();
const errorOf = (changes) => engine.run({ ...BOND, ...changes }).error;
const SHARE = { key: 'quantile', label: 'Percentile', share: true };

test.each([
  [{ quantile: 50 }, { field: 'quantile', value: 50 }, { above: 0, below: 1, whole: false }],
  [{ confidence: 1e-4 }, { field: 'confidence', value: 1e-4 }, { atLeast: 0.001, atMost: 0.999999, whole: false }],
  [{ inspections: 2.5 }, { field: 'inspections', value: 2.5 }, { atLeast: 1, whole: true }],
  [{ duration: -1 }, { field: 'duration', value: -1 }, { above: 0, whole: false }],
  [{ duration: 1e101 }, { field: 'duration', value: 1e101 }, { above: 0, below: 1e100, whole: false }],
])('the error for %j gives the range as numbers', (changes, blamed, allowed) => {
  expect(errorOf(changes)).toMatchObject({ code: 'invalid-input', ...blamed });
  expect(errorOf(changes).allowed).toEqual(allowed);
});

test.each([
  ['150%', 1.5, 'Must be a number above 0% and below 100%, but is 150%.'],
  ['-7%', -0.07, 'Must be a number above 0% and below 100%, but is −7%.'],
  ['1', 1, 'Must be a number above 0 and below 1, but is 1. For a percentage, write 1%.'],
  ['1500', 15, 'Must be a number above 0% and below 100%, but is 1,500%.'],
])('a share typed as %s is answered in that form, whatever the engine’s wording', (typed, quantile, said) => {
  expect(messageAt(SHARE, { ...errorOf({ quantile }), message: '' }, typed)).toBe(said);
});

test.each([
  [{ guess: { pUse: 0.2, pHigh: 0.1, sigma: 1 } }, 'guess.pHigh', /above 20% and below 100%, since .*, but is 10%\.$/],
  [
    { design: { kind: 'robust', pUse: [0.02, 0.01], pHigh: [0.5, 0.9] } },
    'design.pUse',
    /at most 1%, since .*is 2%\.$/,
  ],
  [
    { design: { kind: 'robust', pUse: [0.01, 0.6], pHigh: [0.5, 0.9] } },
    'design.pHigh',
    /above 60% .*, since .*is 50%\.$/,
  ],
])('so is a share whose range other fields decide, with the reason: %j', (changes, field, said) => {
  expect(errorOf(changes).field).toBe(field);
  expect(messageAt(SHARE, errorOf(changes), '%')).toMatch(said);
});

test('any other message is shown as it came', () => {
  const error = errorOf({ quantile: 1.5 });
  expect(messageAt({ ...SHARE, share: false }, error, '150%')).toBe(error.message);
  expect(messageAt(SHARE, { code: 'invalid-input', message: 'Must have 2 entries.' }, '5%')).toBe(
    'Must have 2 entries.',
  );
});

test('the engine writes a figure of any size as the page does', () => {
  for (const digits of ['1', '1.5', '9.99999999999', '9.9999999999996', '1.23456789012345']) {
    for (let power = -30; power <= 30; power++) {
      const size = Number(`${digits}e${power}`);
      // A positive figure is refused as a share, and a negative one as a duration.
      const written = (error) => /but is (\S+)\.( |$)/.exec(error.message)[1].replace('-', '−');
      if (size >= 1) expect(written(errorOf({ quantile: size }))).toBe(figure(size, 12));
      expect(written(errorOf({ duration: -size }))).toBe(figure(-size, 12));
    }
  }
});

test('a number that is a label keeps its plain digits', () => {
  const result = engine.run({
    tool: 'life-fit',
    distribution: 'weibull',
    byMode: true,
    data: { time: [3, 5, 8, 13, 21, 34], mode: [12345, 12345, 12345, 67890, 67890, 67890] },
  });
  expect(result.modes.map(({ mode }) => mode)).toEqual(['12345', '67890']);
});

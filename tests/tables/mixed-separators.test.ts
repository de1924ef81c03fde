import { expect, test } from 'vitest';
import { livesOf, read } from './reading.ts';

const ROWS = '150\t820\t1\n150\t1130\t0\n175\t210\t1\n175\t340\t1';
const LIVES = { '150 820': 1, '150 1130+': 1, '175 210': 1, '175 340': 1 };

test.each([
  'Temp Hours Status',
  '# Temp Hours Status',
  'Temp (C) Time to failure Status',
  'oven temperature test hours status',
  'Oven Temp (deg C) Failure Time (h) Status',
  'Insulation test results\nTemp    Time to failure\tStatus',
  'Temp  Time  Status\n°C  h  -',
])('%j heads rows that are set off by tabs', async (header) =>
  expect(livesOf(await read(`${header}\n${ROWS}`))).toEqual(LIVES),
);

test.each([' ', '    '])('a header with tabs heads rows that are set off by %j', async (gap) =>
  expect(livesOf(await read(`Test 3\nOven temp (C)\tTime to failure\tStatus\n${ROWS.replaceAll('\t', gap)}`))).toEqual(
    LIVES,
  ),
);

test('a title with a word for each column is not split into headers', async () => {
  expect((await read(`Insulation test results\n${ROWS}`)).account.headers).not.toContain('results');
});

import { expect, test } from 'vitest';
import { openFile } from '../../web/src/tables/cells/open.ts';
import { toCsv, toWorkbook } from '../../web/src/tables/write/write.ts';
import { openedSheet, sheetRows, shuffledNumbers } from '../../web/src/tools/shared/data/data-sheet.ts';

const analysis = {
  tool: 'life',
  inputs: { 'stresses.0.label': '=µV; "a", b'.repeat(9) },
  columns: { stress: ['Volts (µV)'] },
};
const rows = sheetRows(
  { analysis, instructions: ['Fill it in.'], header: ['Serial', 'Volts (µV)', 'Time'], rows: [[1, 5]] },
  'Two\nlines',
  7,
);

test.each([
  ['sheet.csv', async () => new Blob([toCsv(rows)])],
  ['sheet.xlsx', () => toWorkbook(rows)],
])('%s carries its analysis, and its table keeps its row numbers', async (name, save) => {
  const source = await openFile(name, new Uint8Array(await (await save()).arrayBuffer()));
  const { table, ...found } = openedSheet(source);
  expect(found).toEqual(analysis);
  const lines = table.sheets[0].text.split(/\r?\n/);
  expect(lines.findIndex(Boolean)).toBe(rows.length - 2);
  expect(lines[rows.length - 2]).toContain('Serial');
});

test('a damaged line of settings leaves an ordinary table', () => {
  expect(openedSheet({ name: '', sheets: [{ name: '', text: 'hasten-settings-1=eyJ0b29\nTime\n5' }] })).toBeUndefined();
});

// Each count is binomial, with a deviation of 26.
test('a seed fixes the assignment, and each unit is as likely as any other to go first', () => {
  expect(shuffledNumbers([3, 9], 5)).toEqual(shuffledNumbers([3, 9], 5));
  const counts = Array(6).fill(0);
  for (let seed = 0; seed < 3000; seed++) for (const unit of shuffledNumbers([2, 4], seed)[0]) counts[unit - 1]++;
  for (const count of counts) expect(Math.abs(count - 1000)).toBeLessThan(90);
});

// The sheets in fixtures/version-3 were filled half way with made-up data. The workbooks were then saved by
// LibreOffice Calc.
import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openFile } from '../../web/src/tables/cells/open.ts';
import { readTable } from '../../web/src/tables/read.ts';
import { survey } from '../../web/src/tables/survey.ts';
import { wantedBy } from '../../web/src/tools/roles.ts';
import { shuffledNumbers } from '../../web/src/tools/shared/data/data-sheet.ts';
import { openedSheet } from '../../web/src/tools/shared/data/sheet-settings.ts';
import { codesOf, LIFE, livesOf, read } from './reading.ts';
import { analysed, blankSheet, cellsOf, filledIn } from './sheets.ts';

const DATED = { start: '2027-03-01' };
const FOUR_READS = {
  ...DATED,
  spacing: 'own',
  'chambers.0.readAt': '504 1008 2016 3000',
  'chambers.1.readAt': '168 504 1008 1500',
  'chambers.2.readAt': '168 336 504 1008',
};
// These are the counts at each time, by column, and the lives that they mean for ovens of 24, 12 and 24 units.
const COUNTS = { 168: { 3: 0, 4: 1 }, 336: { 4: 4 }, 504: { 2: 0, 3: 3, 4: 5 }, 1008: { 2: 1, 3: 7, 4: 2 } };
const LIVES = {
  '85 504..1008': 1,
  '85 1008+': 23,
  '105 168..504': 3,
  '105 504..1008': 7,
  '105 1008+': 2,
  '125 0..168': 1,
  '125 168..336': 4,
  '125 336..504': 5,
  '125 504..1008': 2,
  '125 1008+': 12,
};

const fixture = (name) => readFileSync(`tests/fixtures/${name}`);
const isUnit = ([first]) => /^\d+$/.test(first);

async function reading(bytes, choices = {}) {
  const { table, columns } = openedSheet(await openFile('sheet', new Uint8Array(bytes)));
  return readTable(table, wantedBy(LIFE), { ...columns, ...choices });
}

describe.each(['xlsx', 'csv'])('a grid of counts, as %s', async (kind) => {
  const blank = await blankSheet('plan', 'ovens', FOUR_READS, kind);
  const counted = async (changes) => reading(await filledIn(blank, ([time]) => ({ ...COUNTS, ...changes })[time]));

  test('has a row for each visit with its date, and closes the ovens that are not due', async () => {
    const rows = await cellsOf(blank);
    expect(rows.find(([time]) => time === '336').slice(0, 4)).toEqual(['336', '2027-03-15', 'n/a', 'n/a']);
    const listed = rows.flatMap(([line = '']) => /: units (.*)/.exec(line)?.[1].split(', ').map(Number) ?? []);
    expect(listed.sort((a, b) => a - b)).toEqual(Array.from({ length: 60 }, (_, i) => i + 1));
    expect((await reading(blank)).error.message).toContain('has not been filled in');
  });

  test('filled half way is a test still running at its last read', async () => {
    const found = await counted();
    expect(livesOf(found)).toEqual(LIVES);
    expect(codesOf(found)).toEqual([]);
    expect(found.account.notes.join()).toContain('still running');
  });

  test('says when its ovens are read in turn, or have yet to be', async () => {
    const upTo = async (last) =>
      (await reading(await filledIn(blank, ([time]) => Number(time) <= last && COUNTS[time]))).account.unfinished;
    expect(await upTo(336)).toEqual({ soFar: 336, planned: 3000, readInTurn: true, unread: 24 });
    expect(await upTo(504)).toEqual({ soFar: 504, planned: 3000 });
  });

  test('asks about running totals that were written as new failures, if only totals fit', async () => {
    const totals = { 168: { 3: 0, 4: 1 }, 336: { 4: 5 }, 504: { 2: 0, 3: 3, 4: 10 }, 1008: { 2: 1, 3: 10, 4: 12 } };
    const sheet = await filledIn(blank, ([time]) => totals[time]);
    const { error } = await reading(sheet);
    expect(error).toMatchObject({ code: 'ambiguous-input', message: expect.stringContaining('row 9') });
    expect(livesOf(await reading(sheet, error.fix.columns))).toEqual(LIVES);
  });

  test('never takes a blank for a count of 0', async () => {
    const behind = await counted({ 1008: { 3: 7, 4: 2 } });
    expect(livesOf(behind)).toMatchObject({ '85 504+': 24 });
    expect(codesOf(behind)).toEqual(['count-missing']);
    const skipped = await counted({ 504: { 3: 3, 4: 5 } });
    expect(livesOf(skipped)).toMatchObject({ '85 0..1008': 1, '85 1008+': 23 });
    const unread = await counted({ 504: { 3: 3, 4: 5 }, 1008: { 3: 7, 4: 2 } });
    expect(unread.account.warnings[0].message).toContain('its 24 units were left out');
  });

  test.each(['-', 'none'])('warns of an oven whose counts are all %s, which may have been meant as 0', async (mark) => {
    const found = await counted({ 504: { 2: mark, 3: 3, 4: 5 }, 1008: { 2: mark, 3: 7, 4: 2 } });
    expect(codesOf(found)).toEqual(['count-missing']);
  });

  test('wants no more reads of an oven whose units have all failed', async () => {
    // The hottest oven is empty after 336 h, and the coolest after 1,008 h.
    const emptied = { 336: { 4: 23 }, 504: { 2: 4, 3: 3 }, 1008: { 2: 20, 3: 7 } };
    const running = await counted(emptied);
    expect(codesOf(running)).toEqual([]);
    expect(running.account.unfinished).toEqual({ soFar: 1008, planned: 1500 });
    expect((await counted({ ...emptied, 1500: { 3: 1 } })).account.unfinished).toBeUndefined();
  });

  test('warns that a read which is left out takes its failures with it', async () => {
    const { table } = openedSheet(await openFile('sheet', await filledIn(blank, ([time]) => COUNTS[time])));
    const { account } = readTable({ ...table, sheets: [{ ...table.sheets[0], leftOut: [7] }] }, wantedBy(LIFE), {});
    expect(account.failures).toBe(19);
    expect(account.warnings.map(({ message }) => message)).toEqual([expect.stringContaining('too long')]);
  });

  test('takes a corrected time, and a read that was not planned', async () => {
    expect(livesOf(await counted({ 336: { 0: 340, 2: 2, 4: 4 } }))).toMatchObject({
      '85 0..340': 2,
      '125 168..340': 4,
    });
  });

  test.each([
    [{ 336: { 4: 'four' } }, { row: 7, column: 'E' }],
    [{ 336: { 4: 24 } }, { row: 7, column: 'E' }],
    [{ 336: { 0: 168, 4: 4 } }, { row: 7, column: 'Read time (h)' }],
    [{ 'Units started': { 3: 'all' } }, { row: 4, column: 'D' }],
    [{ 'Temperature (°C)': { 2: 'hot' } }, { row: 3, column: 'C' }],
  ])('names the cell of %j', async (changes, place) => {
    expect((await counted(changes)).error).toMatchObject(place);
  });

  test('keeps the ovens of two stresses apart, and a user’s text stays text', async () => {
    const name = '=A1 &P "x" <b>\n시험';
    const sheet = await blankSheet('plan', 'insulation', { inspections: '4', 'stresses.1.name': '=1+1' }, kind, name);
    const { study, account } = await analysed(
      await filledIn(sheet, ([time]) => time === '500' && { 2: 1, 3: 2, 4: 3 }),
    );
    expect(study.name).toBe(name);
    expect(account).toMatchObject({ failures: 6, survivors: 164, warnings: [] });
    if (kind === 'csv') expect(strFromU8(sheet)).not.toMatch(/^"?=|,"?=/m);
    else expect(strFromU8(unzipSync(sheet)['xl/worksheets/sheet1.xml'])).not.toMatch(/<f>|[^;]&amp;P "/);
  });
});

describe.each(['xlsx', 'csv'])('a list of units, as %s', async (kind) => {
  // The coolest oven runs for 3,000 h, and the others for 1,500.
  const blank = await blankSheet('plan', 'ovens', DATED, kind);
  const FAILED = { 4: { 2: 300, 3: 'Failed' }, 1: { 2: 900, 3: 'Failed' } };
  const soFar = (time, units = FAILED) =>
    filledIn(blank, ([first = '']) => (first.startsWith('Time on test') ? time && { 2: time } : units[first]));

  test.each([
    [1200, 1200, 1200],
    [2000, 2000, 1500],
    ['50 days', 1200, 1200],
    [3500, 3500, 1500],
  ])('after %s has its blank rows still running', async (time, coolest, others) => {
    const found = await reading(await soFar(time));
    expect(livesOf(found)).toEqual({
      [`85 ${coolest}+`]: 24,
      '105 900': 1,
      [`105 ${others}+`]: 11,
      '125 300': 1,
      [`125 ${others}+`]: 23,
    });
    expect(codesOf(found)).toEqual([]);
    expect(found.account.unfinished).toEqual(coolest < 3000 ? { soFar: coolest, planned: 3000 } : undefined);
  });

  test.each([undefined, 500])('with %s for the time so far takes the latest time, and says so', async (time) => {
    const sheet = await soFar(time);
    const found = await reading(sheet);
    expect(livesOf(found)).toMatchObject({ '85 900+': 24, '125 900+': 23 });
    expect(codesOf(found)).toEqual(['running-assumed']);
    const finished = await reading(sheet, found.account.warnings[0].fix.columns);
    expect(livesOf(finished)).toMatchObject({ '85 3000+': 24, '125 1500+': 23 });
  });

  test('may have no failure yet, but must have some time', async () => {
    expect(livesOf(await reading(await soFar(100, {})))).toEqual({ '85 100+': 24, '105 100+': 12, '125 100+': 24 });
    expect((await reading(blank)).error.message).toContain('has not been filled in');
    expect((await reading(await soFar('Tuesday'))).error.message).toContain('must be a time above 0');
    expect((await reading(await soFar('1.200'))).error.field).toBe('columns.decimal');
  });
});

test.each([{ inspections: '0' }, { inspections: '4' }])('a tightened threshold comes back, with %j', async (reads) => {
  const blank = await blankSheet('plan', 'led', { ...reads, 'degradation.lowThreshold': '25' });
  const counts = reads.inspections !== '0';
  const sheet = await filledIn(blank, (cells, row) => {
    if (isUnit(cells)) return counts ? { 2: 2, 3: 3 } : { 3: 100 + row, 4: row % 4 ? 'Failed' : 'Survived' };
  });
  const { account, error } = await analysed(sheet);
  expect(error).toBeUndefined();
  expect(account).toMatchObject({ columns: { threshold: 'Threshold' }, warnings: [] });
  expect(account.failures + account.survivors).toBe(100);
});

test.each(['8000', '2 years', ''])('a plan’s goal of "%s" comes back with its sheet', async (goal) => {
  const { inputs } = openedSheet(await openFile('sheet', await blankSheet('plan', 'ovens', { goal })));
  expect(inputs['forecast.goal']).toBe(goal || undefined);
});

test('readings that are not yet due get no warning, and one that was missed does', async () => {
  const blank = await blankSheet('readings', 'seals');
  const fill = (cells, row) =>
    isUnit(cells) && cells[2] <= 6 && { 4: 300 - (cells[2] * cells[1] || 0) / 5 + (row % 7) };
  expect(codesOf(await analysed(await filledIn(blank, fill)))).toEqual([]);
  const missed = await analysed(await filledIn(blank, (cells, row) => row !== 9 && fill(cells, row)));
  expect(missed.account.warnings.map(({ message }) => message)).toEqual([expect.stringContaining('row 10 has no')]);
});

test('a workbook is set up for the screen and for paper, in the order that the format demands', async () => {
  const parts = unzipSync(await blankSheet('plan', 'ovens'));
  const [book, sheet] = ['xl/workbook.xml', 'xl/worksheets/sheet1.xml'].map((path) => strFromU8(parts[path]));
  expect(book).toMatch(/name="Settings" state="hidden".*_xlnm.Print_Titles[^>]*>'Data sheet'!\$6:\$6</);
  expect(sheet).toMatch(
    /<sheetPr>.*fitToPage="1".*<pane ySplit="6".*<cols>.*<sheetData>.*<mergeCells.*sqref="D7:D66"><formula1>"Failed,Survived".*<pageMargins.*fitToWidth="1" fitToHeight="0".*<headerFooter>/,
  );
});

describe('a saved sheet', () => {
  test.each(['xlsx', 'ods', 'csv'])('of counts opens from %s', async (kind) => {
    const sheet = fixture(`version-3/counts-sheet.${kind}`);
    expect(livesOf(await reading(sheet))).toEqual(LIVES);
    expect((await analysed(sheet)).study).toMatchObject({
      tool: 'life',
      name: 'Three ovens, read four times (simulated)',
      inputs: { 'stresses.0.use': '45' },
    });
  });

  test.each([
    ['units', 'Three small ovens (simulated)', { failures: 36, survivors: 24 }],
    ['readings', 'Lamp output (simulated)', { rows: 4 * 45 }],
  ])('of %s opens', async (kind, name, counts) => {
    const { study, account, answer } = await analysed(fixture(`version-3/${kind}-sheet.xlsx`));
    expect(study.name).toBe(name);
    expect(account).toMatchObject(counts);
    expect(answer.warnings).toEqual([]);
  });

  test('with a goal keeps it', async () => {
    const { study, account } = await analysed(fixture('version-3/goal-sheet.csv'));
    expect(study.inputs['forecast.goal']).toBe('1 year');
    expect(account).toMatchObject({ failures: 10, survivors: 50, unfinished: { soFar: 504, planned: 1500 } });
  });

  test('of release 2 opens under its plan’s name, and keeps its row numbers', async () => {
    const source = await openFile('sheet', new Uint8Array(fixture('workbooks/sheet-without-survivors.xlsx')));
    const { name, tool, table } = openedSheet(source);
    const [before, after] = [source, table].map(({ sheets }) => sheets[0].text.split('\n'));
    expect([tool, `Data sheet for ${name}`]).toEqual(['life', before[0].trim()]);
    expect(after.length).toBe(before.length);
    expect(after.join()).not.toContain('hasten-settings');
  });

  test('in another locale’s CSV, without its settings, is still a grid of counts', async () => {
    const text = String(fixture('version-3/counts-sheet.csv'))
      .replace(/^hasten.*/gm, '')
      .replace(/("[^"]*")|,/g, (_, quoted) => quoted ?? ';')
      .replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3.$2.$1');
    const source = await openFile('sheet', strToU8(text));
    expect(survey(source)).toMatchObject({ rows: 'lives', stresses: [{ kind: 'temperature', unit: 'C' }] });
    expect(livesOf(await read(text))).toEqual(LIVES);
  });

  test('with empty rows among its headings is read the same', async () => {
    const text = String(fixture('version-3/counts-sheet.csv')).replace(/^(Units started|Read time)/gm, ',,,,,\n$1');
    expect(livesOf(await reading(strToU8(text)))).toEqual(LIVES);
  });

  test('whose dates were saved as words takes none of its rows for a summary', async () => {
    const rows = await cellsOf(new Uint8Array(fixture('version-3/units-sheet.xlsx')));
    const text = rows.map((row) => row.join(';')).join('\n');
    const found = await read(
      text.replaceAll('2027-07-04', 'Sun 4 Jul 2027').replaceAll('2027-05-03', 'Mon 3 May 2027'),
    );
    expect(found.account).toMatchObject({ failures: 36, survivors: 24, warnings: [] });
  });

  test('with a damaged line of settings is an ordinary table', () => {
    const sheets = [{ name: '', text: 'Time\n5\n\nhasten-settings-2=eyJ0b29' }];
    expect(openedSheet({ name: '', sheets })).toBeUndefined();
  });
});

// Each count is binomial, with a deviation of 26.
test('a seed fixes the assignment, and each unit is as likely as any other to go first', () => {
  expect(shuffledNumbers([3, 9], 5)).toEqual(shuffledNumbers([3, 9], 5));
  const counts = Array(6).fill(0);
  for (let seed = 0; seed < 3000; seed++) for (const unit of shuffledNumbers([2, 4], seed)[0]) counts[unit - 1]++;
  for (const count of counts) expect(Math.abs(count - 1000)).toBeLessThan(90);
});

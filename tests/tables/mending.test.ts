import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { load } from '../../lib/index.js';
import { openFile } from '../../web/src/tables/cells/open.ts';
import { readTable } from '../../web/src/tables/read.ts';
import { readChoices } from '../../web/src/tables/roles/choices.ts';
import { wantedBy } from '../../web/src/tools/roles.ts';
import { openedSheet } from '../../web/src/tools/shared/data/sheet-settings.ts';
import { AGEING, codesOf, LIFE, livesOf, read, rowsOf, UNSTRESSED } from './reading.ts';

const engine = await load();
const mended = (text, { fix }, request) => read(text, readChoices(fix.columns), request);
const fitted = (reading, more = {}) =>
  engine.run({
    tool: 'life-fit',
    distribution: 'weibull',
    stresses: [],
    interval: 'wald',
    data: reading.data,
    ...more,
  });

describe('blank times', () => {
  const SHEET = 'Temp (C),Time (h),Status\n85,,\n85,900,F\n85,,\n125,300,F\n125,,\n125,450,F';

  test('are reported together, and the first offer keeps them as survivors', async () => {
    const text = `Run 85 °C for 2000 h / 125 °C for 2000 h.\n${SHEET}`;
    const { error } = await read(text);
    expect(error).toMatchObject({ rows: [3, 5, 7], fixLabel: '3 units were still running at 2,000 h' });
    const reading = await mended(text, error);
    expect(livesOf(reading)).toEqual({ '85 2000+': 2, '85 900': 1, '125 300': 1, '125 450': 1, '125 2000+': 1 });
    expect(codesOf(reading)).toEqual([]);
  });

  test('take each oven’s own end from the title, in the column’s unit', async () => {
    const text = `"Run 85 °C for 10 weeks / 125 °C for 1,000 h."\n${SHEET}`;
    expect(livesOf(await mended(text, (await read(text)).error))).toMatchObject({ '85 1680+': 2, '125 1000+': 1 });
  });

  test.each(['', 'Looked at every 1000 h\n', 'Burn-in of 48 h\n'])(
    'fall back on the latest time under %j',
    async (title) => {
      expect((await read(title + SHEET)).error.fix).toEqual({ columns: { blank: { running: 900 } } });
    },
  );

  test('may be left out, with a warning that undoes it', async () => {
    const reading = await mended(SHEET, (await read(SHEET)).error.other);
    expect(reading.account).toMatchObject({ failures: 3, survivors: 0 });
    const warning = reading.account.warnings.find(({ code }) => code === 'survivors-left-out');
    expect((await mended(SHEET, warning)).account.survivors).toBe(3);
  });

  test.each([
    ['Hours,Status,Qty\n10,F,1\n,S,7\n20,F,1', { '10': 1, '20': 1, '50+': 7 }],
    ['Hours,Censored\n10,0\nNA,1\n20,0', { '10': 1, '20': 1, '50+': 1 }],
    ['No,Hours\nA,10\nB,\nC,20', { '10': 1, '20': 1, '50+': 1 }],
    ['No,Hours,Mode\nA,10,Short\nB,,\nC,20,Open', { '10': 1, '20': 1, '50+': 1 }],
  ])('are survivors in %j', async (text, lives) => {
    expect(livesOf(await read(text, { blank: { running: 50 } }, UNSTRESSED))).toEqual(lives);
  });

  test('are never given to a unit that failed', async () => {
    const { error } = await read('Hours,Status\n10,F\n,F\n,\n20,F\n,F', { blank: { running: 50 } }, UNSTRESSED);
    expect(error).toMatchObject({ field: 'data.time.1', rows: [3, 6] });
  });

  test('in a data sheet of release 2 are offered the planned end, in the page and on the command line', async () => {
    const path = 'tests/fixtures/workbooks/sheet-without-survivors.xlsx';
    const source = await openFile(path, new Uint8Array(readFileSync(path)));
    for (const table of [source, openedSheet(source).table])
      expect(readTable(table, wantedBy(LIFE), {}).error.fixLabel).toBe('70 units were still running at 2,000 h');
  });

  test.each([
    ['Serial number,Temp (C),Time (h),Status\n1,85,,\n2,85,,\n3,125,,\n4,125,,', LIFE],
    ['Unit,Temp (C),Time (h),Reading\n1,85,100,\n2,85,200,\n3,125,100,\n4,125,200,', AGEING],
  ])('all the way down mean that the sheet was not filled in', async (text, request) => {
    expect((await read(text, {}, request)).error.message).toContain('has not been filled in');
  });
});

describe('faults of one kind', () => {
  test.each([
    ['Temp,Hours\n150,1O\n150,20\n170,3x0\n170,40\n170,n.d', [2, 4, 6]],
    ['Temp,Hours,Status\n150,10,F\n150,20,lost\n170,30,S\n170,40,?', [3, 5]],
    ['Temp,Hours\n150,10\n150,20\n,30\n170,40\n,50', [4, 6]],
  ])('are named together in %j', async (text, rows) => {
    expect((await read(text)).error.rows).toEqual(rows);
  });

  test('are named together when the engine finds them', async () => {
    const reading = await read('Hours\n10\n0\n20\n-5\n30', {}, UNSTRESSED);
    expect(reading.locate(fitted(reading).error).rows).toEqual([3, 5]);
  });

  test.each([
    ['Hours,Status\n10,F\n20,F\n30,S\n15,F', true],
    ['Hours,Status\n10,F\n30,S\n20,F\n15,F', false],
    ['Hours,Censored\n10,0\n20,0\n30,1\n15,0\n30,1', true],
    ['Hours\n10\n20\n30+\n15', true],
    ['Hours\n10\n30+\n20\n15', false],
  ])('leaving out row 4 of %j warns of survivors: %s', (text, warns) => {
    const source = { name: 'file', sheets: [{ name: '', text, leftOut: [4] }] };
    expect(codesOf(readTable(source, wantedBy(UNSTRESSED), {})).includes('survivors-left-out')).toBe(warns);
  });
});

test('missed readings are left out by row, and a level written once outlasts them', async () => {
  const text = 'Temp,Hours,Strength\n85,100,\n,200,9\n,300,8\n125,100,7\n,200,NA\n,300,5';
  const reading = await read(text, {}, AGEING);
  expect(rowsOf(reading, ['stress', 'time', 'value'])).toEqual(['125 100 7', '125 300 5', '85 200 9', '85 300 8']);
  expect(reading.account.warnings[0].message).toContain('rows 2, 6');
  expect(reading.locate({ code: 'invalid-input', field: 'data.value.3', message: '' }).row).toBe(7);
});

describe('status codes', () => {
  test.each(['Censored', 'Suspended'])('that put every failure at the end are asked about under %s', async (header) => {
    const text = `Hours,${header}\n10,1\n25,1\n31,1\n50,0\n50,0`;
    const { error } = await read(text, {}, UNSTRESSED);
    expect(error).toMatchObject({ code: 'ambiguous-input', message: expect.stringContaining(header) });
    const reading = await mended(text, error, UNSTRESSED);
    expect([livesOf(reading), codesOf(reading)]).toEqual([{ '10': 1, '25': 1, '31': 1, '50+': 2 }, []]);
    expect(livesOf(await mended(text, error.other, UNSTRESSED))).toMatchObject({ '50': 2 });
  });

  test('that leave no failure are doubted, but a known shape still gets its answer', async () => {
    const reading = await read('Hours,Status\n10,0\n25,0\n31,0', {}, UNSTRESSED);
    expect(codesOf(reading)).toEqual(['status-doubted']);
    expect(reading.locate(fitted(reading).error)).toMatchObject({ code: 'ambiguous-input', field: 'columns.failed' });
    expect(fitted(reading, { shape: 2, interval: 'likelihood' }).error).toBeUndefined();
  });

  test.each([
    'Hours,Censored\n10,0\n25,0\n50,1\n50,1',
    'Hours,Censored\n50,0\n50,0\n50,1',
    'Hours,Status\n10,S\n25,S\n50,F\n50,F',
  ])('are not doubted in %j', async (text) => {
    const reading = await read(text, {}, UNSTRESSED);
    expect([reading.error, codesOf(reading)]).toEqual([undefined, []]);
  });

  test('of R are offered, and read, with one column of times', async () => {
    const text = 'Hours,Event\n200,2\n200,0\n400,2\n300,1';
    const { error } = await read(text, {}, UNSTRESSED);
    expect(livesOf(await mended(text, error, UNSTRESSED))).toEqual({ '0..200': 1, '200+': 1, '0..400': 1, '300': 1 });
    expect((await mended(text, error.other, UNSTRESSED)).data.mode).toEqual(['2', '', '2', '1']);
  });

  test.each(['Censored', 'S', ''])('may be failure modes beside %j', async (survivor) => {
    const text = `Hours,Status\n10,Short\n20,${survivor}\n30,Open\n40,Short`;
    const reading = await read(text, {}, UNSTRESSED);
    expect(reading.data.mode).toEqual(['Short', '', 'Open', 'Short']);
    const confirmed = await mended(
      text,
      reading.account.warnings.find(({ code }) => code === 'modes-assumed'),
      UNSTRESSED,
    );
    expect(confirmed.data).toEqual(reading.data);
    expect(codesOf(confirmed)).not.toContain('modes-assumed');
  });
});

describe('a blank last good time', () => {
  const table = (blank) => `Hours,Status,Last good\n${blank},F,\n500,F,168\n1000,F,500\n1000,S,`;

  test('means before the first look where times lie on read points', async () => {
    const reading = await read(table(168), {}, UNSTRESSED);
    expect([livesOf(reading)['0..168'], codesOf(reading)]).toEqual([1, []]);
  });

  test('is warned of at a later read point', async () => {
    const reading = await read(table(500), {}, UNSTRESSED);
    expect([livesOf(reading)['0..500'], codesOf(reading)]).toEqual([1, ['last-good-assumed']]);
  });

  test('means a watched failure elsewhere, with a warning if it could be the first look', async () => {
    expect(livesOf(await read(table(731), {}, UNSTRESSED))['731']).toBe(1);
    expect(codesOf(await read(table(24), {}, UNSTRESSED))).toEqual(['last-good-assumed']);
  });
});

describe('read points without a number of units', () => {
  test.each([
    'Hours,Failures\n168,0\n500,3\n1000,2',
    'Lot,168 h,500 h,1000 h\nA,0,3,2',
    'Hours,Cumulative failures\n168,0\n500,3\n1000,5',
  ])('ask for it in %j', async (text) => {
    expect((await read(text, {}, UNSTRESSED)).error).toMatchObject({ code: 'ambiguous-input', field: 'columns.units' });
    expect(livesOf(await read(text, readChoices({ units: 77 }), UNSTRESSED))).toEqual({
      '168..500': 3,
      '500..1000': 2,
      '1000+': 72,
    });
  });

  test('offer the number that a title gives, for each oven', async () => {
    const text = 'HTOL with 20 units per oven\nTemp,Hours,Failures\n125,168,0\n125,500,3\n150,168,4\n150,500,2';
    expect((await mended(text, (await read(text)).error)).account).toMatchObject({ failures: 9, survivors: 31 });
  });

  test('are suspected where every row has failures', async () => {
    const text = 'Hours,Failures\n168,1\n500,3\n1000,2';
    const [warning] = (await read(text, {}, UNSTRESSED)).account.warnings;
    expect((await mended(text, warning, UNSTRESSED)).error.field).toBe('columns.units');
  });
});

test.each([{ units: 0 }, { units: 2.5 }, { blank: 'drop' }, { blank: { running: -1 } }, { blank: { running: '9' } }])(
  'the choice %j is refused',
  (choices) => expect(() => readChoices(choices)).toThrow(/Must be/),
);

// The files in fixtures/workbooks hold made-up figures, and were saved by LibreOffice Calc and by openpyxl.
import { readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { evaluate } from '../../web/src/tables/cells/workbook/formula.ts';
import { formatterOf } from '../../web/src/tables/cells/workbook/number-format.ts';
import { workbookOf } from './class-b.ts';
import { AGEING, codesOf, livesOf, read } from './reading.ts';

const saved = (name) => readFileSync(`tests/fixtures/workbooks/${name}.xlsx`);
const LIVES = Object.fromEntries(
  Object.entries({ 150: '3270 3750 4680+ 5540', 175: '430 730 1230+ 1430', 200: '220 660 680 700' }).flatMap(
    ([oven, lives]) => lives.split(' ').map((life) => [`${oven} ${life}`, 1]),
  ),
);

const PARTS = unzipSync(await workbookOf({ Data: [['x']] }));
const withParts = (parts) =>
  zipSync(
    { ...PARTS, ...Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])) },
    { level: 1 },
  );
const inline = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const sheetOf = (...statuses) => ({
  'xl/worksheets/sheet1.xml': `<worksheet><sheetData><row>${['Temp', 'Hours', 'Censored'].map(inline).join('')}</row>${statuses.map((status, i) => `<row><c><v>150</v></c><c><v>${i + 1}0</v></c>${status}</row>`).join('')}</sheetData></worksheet>`,
});

test.each([
  'a-sheet-for-each-oven',
  'booleans-spelt-out',
  'coloured-durations',
  'fahrenheit-in-format',
  'parts-at-the-root',
  'plus-in-format',
  'two-row-header',
])('%s', async (name) => {
  const reading = await read(saved(name));
  expect(livesOf(reading)).toEqual(LIVES);
  expect(codesOf(reading)).toEqual([]);
});

test('merged cells and a hidden sheet are remarked on', async () => {
  const reading = await read(saved('merged-and-hidden'));
  expect(livesOf(reading)).toEqual(LIVES);
  expect(reading.account.notes.join()).toContain('Merged cells (A2:A5, A6:A9, A10:A13)');
  expect(reading.account.warnings).toMatchObject([{ message: expect.stringContaining('hidden sheet "Old"') }]);
});

test('hidden rows are used with a warning, whose fix leaves them out', async () => {
  const { account } = await read(saved('filtered-rows'));
  const skipped = (await read(saved('filtered-rows'), account.warnings[0].fix.columns)).account;
  expect(skipped.warnings.map(({ code }) => code)).toEqual(['survivors-left-out']);
  expect(skipped.leftOut.length).toBeGreaterThan(0);
  expect(skipped.rows + skipped.leftOut.length).toBe(account.rows);
});

test('percent cells read as they look', async () => {
  expect((await read(saved('percent-cells'), {}, AGEING)).data.value[0]).toBe(0.17);
});

test('formulas with no result are worked out if simple, and otherwise refused at their cell', async () => {
  const worked = await read(saved('formulas-never-computed'));
  expect([livesOf(worked), worked.account.warnings[0].code]).toEqual([LIVES, 'formulas-calculated']);
  for (const formula of ['VLOOKUP(B2,Log!A:B,2)', 'C2', 'Log!A1'])
    expect((await read(withParts(sheetOf(`<c><f>${formula}</f></c>`)))).error).toMatchObject({
      row: 2,
      column: 'Censored',
    });
  const blank = '<c t="str"><f>IF(1,"","x")</f><v></v></c>';
  expect(livesOf(await read(withParts(sheetOf(blank, inline('<![CDATA[x]]>')))))).toEqual({
    '150 10': 1,
    '150 20+': 1,
  });
  // Some writers store 0 for every formula, and ask the spreadsheet to work them out.
  const workbook = String(Buffer.from(PARTS['xl/workbook.xml'])).replace(
    /<calcPr.*?>|(?=<\/workbook>)/,
    '<calcPr fullCalcOnLoad="1"/>',
  );
  const zero = (row) => `<c><f>B${row}>10</f><v>0</v></c>`;
  expect(livesOf(await read(withParts({ ...sheetOf(zero(2), zero(3)), 'xl/workbook.xml': workbook })))).toEqual({
    '150 10': 1,
    '150 20+': 1,
  });
});

// A spreadsheet binds a sign tighter than a power, and compares text without case.
test.each([
  ['-2^2+1*3', 7],
  ['2^3^2', 64],
  ['(A1-1)/4&" h"', '2 h'],
  ['IF(B1="CRACK",1,1/0)', 1],
  ['IF(AND(C1="",$A$1<=9,A1<>8,B1>99),"say ""hi"" (")', 'say "hi" ('],
])('=%s is %s', (formula, value) =>
  expect(evaluate(formula, (address) => ({ A1: 9, B1: 'crack' })[address])).toBe(value),
);

test.each([
  ['0.0%', 0.123456, '12.3456%'],
  ['#,##0" h"', 1234.5678, '1234.5678 h'],
  ['#,##0," kh"', 12_500, '12.5 kh'],
  ['\\>0', 500, '>500'],
  ['0;[Red](0);"-"', -3.25, '-3.25'],
  ['0;[Red](0);"-"', 0, '0'],
  ['[=1]"F";[=0]"S"', 0, 'S'],
  ['[>=5000]0"+";0', 5000, '5000+'],
  ['[>=5000]0"+";0', 400, '400'],
  ['[Blue][mm]:ss', 0.5, '12 h'],
  ['_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)', -7.125, '-7.1250'],
  ['0.00E+00', 1.5e-9, '1.5e-9'],
  ['d-mmm', 45_000, '2023-03-15'],
])('the format %s shows %d as %s', (code, value, text) => expect(formatterOf(164, code)(value)).toBe(text));

test('a workbook that would swell is refused from its directory', async () => {
  const stating = (path, size) => {
    const bytes = Buffer.from(withParts(sheetOf('')));
    bytes.writeUInt32LE(size, bytes.lastIndexOf(path) - 46 + 24);
    return read(bytes);
  };
  await expect(stating('xl/worksheets/sheet1.xml', 6e8)).rejects.toThrow('500 MB unpacked');
  await expect(stating('xl/sharedStrings.xml', 2e8)).rejects.toThrow('100 MB of text');
  await expect(stating('xl/worksheets/sheet1.xml', 10)).rejects.toThrow('larger than it says');
  const twice = String(Buffer.from(PARTS['xl/workbook.xml'])).replace(/<sheet .*?\/>/, '$&$&');
  await expect(read(withParts({ 'xl/workbook.xml': twice }))).rejects.toThrow('one sheet twice');
});

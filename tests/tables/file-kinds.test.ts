// The ods files in fixtures/workbooks were saved by LibreOffice Calc from the xlsx files of the same names.
import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { openFile } from '../../web/src/tables/cells/open.ts';
import { crc32 } from '../../web/src/tables/cells/workbook/checksum.ts';
import { workbookOf } from './class-b.ts';
import { AGEING, LIFE, read } from './reading.ts';

const zipOf = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])), { level: 0 });
const sheetsOf = async (bytes) => (await openFile('', new Uint8Array(bytes))).sheets;

const packed = unzipSync(
  await workbookOf({
    Data: [
      ['Temp', 'Hours'],
      [150, 8201],
      [175, 210],
    ],
  }),
);
const PARTS = Object.fromEntries(Object.entries(packed).map(([path, bytes]) => [path, strFromU8(bytes)]));
const SHEET = 'xl/worksheets/sheet1.xml';
const TABLE = [{ name: 'Data', text: 'Temp\tHours\n150\t8201\n175\t210' }];
const before = (path, end, more) => ({ [path]: PARTS[path].replace(end, more + end) });

test.each([
  '<extLst><ext><x14:cfvo><xm:f>0</xm:f></x14:cfvo></ext></extLst>',
  '<mc:AlternateContent><mc:Choice><xdr:row>1</xdr:row></mc:Choice><mc:Fallback><xdr:row>1</xdr:row></mc:Fallback></mc:AlternateContent>',
  '<dataValidations><xm:f>A1</xm:f><c r="A9"><v>7</v></c></dataValidations>',
])('%s holds no cell', async (extra) =>
  expect(await sheetsOf(zipOf({ ...PARTS, ...before(SHEET, '</worksheet>', extra) }))).toEqual(TABLE),
);

test('sheets of macros and charts are passed over', async () => {
  const sheets = '<sheet name="Module1" r:id=""/><sheet name="Dialog1"/><sheet name="Chart1" r:id="chart"/>';
  const link = '<Relationship Id="chart" Type="relationships/chartsheet" Target="chartsheets/sheet1.xml"/>';
  const parts = {
    ...PARTS,
    ...before('xl/workbook.xml', '</sheets>', sheets),
    ...before('xl/_rels/workbook.xml.rels', '</Relationships>', link),
  };
  expect(await sheetsOf(zipOf(parts))).toEqual(TABLE);
});

test('the checksum gives the published check value of CRC-32, whole or in pieces', () => {
  expect(crc32(strToU8('123456789'))).toBe(0xcbf43926);
  expect(crc32(strToU8('456789'), crc32(strToU8('123')))).toBe(0xcbf43926);
});

test('a workbook with a changed digit, or cut short, is damaged', async () => {
  const bytes = Buffer.from(zipOf(PARTS));
  await expect(sheetsOf(bytes.subarray(0, -30))).rejects.toThrow('damaged (it is cut short)');
  bytes.write('9', bytes.indexOf('>8201<') + 1);
  await expect(sheetsOf(bytes)).rejects.toThrow('damaged (a part does not match its checksum)');
});

const compound = (stream) => Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.from(stream, 'utf16le')]);

test.each([
  ['old xls', compound('Workbook')],
  ['encrypted', compound('EncryptedPackage')],
  ['encrypted', zipOf({ 'META-INF/manifest.xml': '<m><manifest:encryption-data/></m>', 'content.xml': '?' })],
  ['xlsb', zipOf({ 'xl/workbook.bin': '' })],
  ['Numbers', zipOf({ 'Index/Document.iwa': '' })],
  ['a document', zipOf({ 'word/document.xml': '' })],
  ['zip archive', zipOf({ 'lives.csv': '1' })],
  ['HTML', Buffer.from('\n<table><tr><td>150</td></tr></table>')],
  ['XML', Buffer.from('<?xml version="1.0"?>\n<Workbook></Workbook>')],
])('a file that cannot be read is named: %s', (name, bytes) => expect(sheetsOf(bytes)).rejects.toThrow(name));

test.each([
  ['coloured-durations', LIFE],
  ['fahrenheit-in-format', LIFE],
  ['filtered-rows', LIFE],
  ['merged-and-hidden', LIFE],
  ['plus-in-format', LIFE],
  ['percent-cells', AGEING],
])('%s reads the same from ods as from xlsx', async (name, request) => {
  const [ods, xlsx] = await Promise.all(
    ['ods', 'xlsx'].map((kind) => read(readFileSync(`tests/fixtures/workbooks/${name}.${kind}`), {}, request)),
  );
  expect(ods.data.time.length).toBeGreaterThan(1);
  expect([ods.data, ods.account.warnings]).toEqual([xlsx.data, xlsx.account.warnings]);
});

const odsOf = (rows) =>
  zipOf({
    'content.xml': `<office:spreadsheet><table:table table:name="A">${rows}</table:table></office:spreadsheet>`,
  });
const sevens = (down, across, inside = '') =>
  `<table:table-row table:number-rows-repeated="${down}"><table:table-cell table:number-columns-repeated="${across}" office:value-type="float" office:value="7">${inside}<text:p>7.0</text:p></table:table-cell></table:table-row>`;

test('an ods sheet repeats rows and cells within the limits, and a comment is not part of its cell', async () => {
  const comment = '<office:annotation><text:p>Seen twice</text:p></office:annotation>';
  expect((await sheetsOf(odsOf(sevens(2, 3, comment))))[0].text).toBe('7\t7\t7\n7\t7\t7');
  for (const [down, across] of [
    [2e9, 1],
    [1, 2e9],
    [1e6, 100],
  ])
    await expect(sheetsOf(odsOf(sevens(down, across)))).rejects.toMatchObject({ problem: { code: 'too-large' } });
});

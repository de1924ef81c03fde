import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { openFile } from '../../web/src/tables/cells/open.ts';
import { toCsv } from '../../web/src/tables/write/write.ts';
import { classB, classBWorkbook, encode, workbookOf } from './class-b.ts';
import { AGEING, CELSIUS, read, rowsOf } from './reading.ts';

const file = (header, write, end = '\n') => [header, ...classB(write)].join(end);
const grouped = (hours, mark) => String(hours).replace(/(\d)(\d{3})$/, `$1${mark}$2`);
const CLEAN = classB((...row) => row.slice(0, 3).join(' ')).sort();

// 온도,시간,상태; 고장; 관측중단
const CP949 = ['bfc2b5b52cbdc3b0a32cbbf3c5c2', 'b0edc0e5', 'b0fcc3f8c1dfb4dc'].map((hex) =>
  Buffer.from(hex, 'hex').toString('latin1'),
);

const SAVED = {
  'plain CSV': file('temperature,time,status', (c, h, f) => `${c},${h},${f}`),
  'old Mac line ends': file('Temp,Hours,Failed', (c, h, f) => `${c},${h},${f ? 'yes' : 'no'}`, '\r'),
  'Windows-1252': encode(
    file('Température (°C);Durée;État', (c, h, f) => `${c};${grouped(h, '\u00a0')},0;${f ? 'F' : 'S'}`, '\r\n'),
    'latin1',
  ),
  'UTF-16 with plus marks': encode(
    file('Oven\tHours', (c, h, f) => `${c} °C\t${h}${f ? '' : '+'}`),
    'utf16le',
  ),
  'UTF-16 big-endian with no mark': Buffer.from(
    file('Temp\tTime\tCensored', (c, h, f) => `${c}\t${h}\t${1 - f}`),
    'utf16le',
  ).swap16(),
  CP949: encode(
    file(CP949[0], (c, h, f) => `${c},${h},${CP949[f ? 1 : 2]}`),
    'latin1',
  ),
  'quoted thousands': file(
    'Temp, Hours, Result',
    (c, h, f) => `${c}, "${grouped(h, ',')}", ${f ? 'Failed' : 'Suspended'}`,
  ),
  'German thousands': file(
    'Temperatur;Zeit;Ausfall',
    (c, h, f) => `${c},0;${grouped(h, '.')};${f ? 'WAHR' : 'FALSCH'}`,
  ),
  'Swiss thousands and pipes': file(
    '| Temp | Hours | Status |\n|---|---|---|',
    (c, h, f) => `| ${c} | ${grouped(h, '’')} | ${f} |`,
  ),
  'aligned text': file(
    'Oven temp   Time to failure   State',
    (c, h, f, i) =>
      `${String(i % 10 ? '' : c).padEnd(12)}${String(h).padStart(10)}        ${f ? 'F' : 'still running'}`,
  ),
  'single spaces': file('temp hours status', (c, h, f) => `${c} ${h} ${f}`),
  'a title, units, gaps and a footer': `${file('Insulation life test\nOperator:,AB,\n\nTemp,Time,Status\n°F,h,-', (c, h, f, i) => `${i === 20 ? ',,\nTemp,Time,Status\n' : ''}${c * 1.8 + 32},${h},${f}`)}\n\nTotal,40,`,
  'headings over blocks': file(
    'Hours,Status',
    (c, h, f, i) => `${i % 10 ? '' : `Oven ${i / 10 + 1} (${c} °C)\n`}${h},${f ? 'F' : 'S'}`,
  ),
  'mixed time units': file('Temp,Time (h),Event', (c, h, f) => `${c},${h % 24 ? h : `${h / 24} days`},${f}`),
  'survivors marked, failures blank': file(
    'No.,Temp,Hours,Suspended',
    (c, h, f, i) => `${i + 1},${c},${h},${f ? '' : 'x'}`,
  ),
  'a key in the header': file('Temp,Hours,Censor (0=failed)', (c, h, f) => `${c},${h},${1 - f}`),
  'a key with its words first': file('Temp;Hours;Status (failed=1, censored=0)', (c, h, f) => `${c};${h};${f}`),
  'a unit run on to its header': file('TEMPF,HOURS,FAILED', (c, h, f) => `${c * 1.8 + 32},${h},${f}`),
  'columns that only sound like roles': file(
    'Number,Ambient temp,Oven,Hours,Failed,Test status,Frequency (Hz),Lower spec limit',
    (c, h, f, i) => `${(i % 10) + 1},${21 + (i % 3)},${c},${h},${f},Complete,50,12`,
  ),
  'failure modes': file(
    'Temp,Hours,Failure mode',
    (c, h, f, i) => `${c},${h},${f ? ['Turn', 'Phase'][i % 2] : 'Censored'}`,
  ),
  'letters after the times': file('Temp,Hours', (c, h, f) => `${c},${h} ${f ? 'F' : 'S'}`),
  'row names from R': file('temp\ttime', (c, h, f, i) => `${i + 1}\t${c}\t${h}${f ? '' : '+'}`),
  'a time column for each outcome': file(
    'Temp,Failure time,Suspension time',
    (c, h, f) => `${c},${f ? `${h},` : `,${h}`}`,
  ),
  'a summary below': `${file('Temp,Hours', (c, h, f) => `${c},${h}${f ? '' : '+'}`)}\nMTTF,3517\n\nSummary\nTemp,Mean life\n170,4176`,
  'a pair of columns for each oven': `150 °C,Status,170 °C,Status,190 °C,Status,220 °C,Status\n${[0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((row) => classB((_, h, f) => `${h},${f}`).filter((_, i) => i % 10 === row)).join('\n')}`,
  'no header': classB((c, h, f) => `${h},${c},${f ? 'F' : 'S'}`).join('\n'),
  'a column for each oven': `150 C,170 C,190 C,220 C\n${[0, 1, 2, 3, 4, 5, 6, 7, 8, 9].map((row) => classB((_, h, f) => (f ? h : `>${h}`)).filter((_, i) => i % 10 === row)).join('\n')}`,
};

describe('a life test, as people save it', () => {
  test.each(Object.keys(SAVED))('%s', async (name) => expect(rowsOf(await read(SAVED[name]))).toEqual(CLEAN));

  test('a workbook with a sheet of notes', async () => {
    const reading = await read(await classBWorkbook());
    expect(rowsOf(reading)).toEqual(CLEAN);
    expect(reading.account).toMatchObject({ sheet: 'Data', failures: 17, survivors: 23, timeUnit: 'h' });
  });

  test('a workbook’s rich text, formulas, durations, dates and errors', async () => {
    const parts = unzipSync(await workbookOf({ Data: [['x']] }));
    const sheet = (
      last,
    ) => `<x:worksheet xmlns:x="main"><x:sheetData><x:row><x:c t="inlineStr"><x:is><x:r><x:t>Te</x:t></x:r><x:r><x:t>mp</x:t></x:r></x:is></x:c><x:c t="str"><x:v>Time</x:v></x:c></x:row>
      <x:row r="3"><x:c r="A3"><x:f>75*2</x:f><x:v>150</x:v></x:c>${last}<x:c r="D3"/></x:row></x:sheetData></x:worksheet>`;
    const styles =
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="46"/><xf numFmtId="14"/></cellXfs></styleSheet>';
    const withCell = (cell) =>
      read(zipSync({ ...parts, 'xl/styles.xml': strToU8(styles), 'xl/worksheets/sheet1.xml': strToU8(sheet(cell)) }));
    expect(rowsOf(await withCell('<x:c s="1"><x:v>2.5</x:v></x:c>'))).toEqual(['150 60 1']);
    expect((await withCell('<x:c s="2"><x:v>45000</x:v></x:c>')).error.message).toContain(
      'No column was found for the time',
    );
    expect(
      (
        await withCell(
          '<x:c><x:v>5</x:v></x:c></x:row><x:row><x:c><x:v>170</x:v></x:c><x:c t="e"><x:v>#DIV/0!</x:v></x:c>',
        )
      ).error.message,
    ).toContain('Row 4, column "Time": "#DIV/0!"');
    await expect(withCell('</x:row><x:row r="169220804">')).rejects.toThrow('a row is out of place');
  });

  test('intervals, in columns, ranges and marks', async () => {
    const names = ['lastGood', 'time', 'status'];
    const none = { tool: 'life-fit', stresses: [] };
    expect(rowsOf(await read('Start,End\n,10\n10,20\n20,\n5,5', {}, none), names)).toEqual([
      '0 10 1',
      '10 20 1',
      '20 20 0',
      '5 5 1',
    ]);
    expect(rowsOf(await read('Hours\n<10\n10-20\n20+\n5', {}, none), names)).toEqual([
      '0 10 1',
      '10 20 1',
      'NaN 20 0',
      'NaN 5 1',
    ]);
  });

  test('counts, under their own header or under each outcome', async () => {
    const names = ['time', 'status', 'count'];
    expect(rowsOf(await read('Temp,Hours,Failed,Suspended\n150,10,2,0\n150,20,1,7'), names)).toEqual([
      '10 1 2',
      '20 0 7',
      '20 1 1',
    ]);
    const { account } = await read('Temp,Hours,Status,Lot size\n150,10,F,1\n150,20,F,1\n150,30,S,8');
    expect(account.warnings.map(({ code }) => code)).toEqual(['count-ignored']);
  });

  test('two stresses are told apart by their units', async () => {
    const { data } = await read(
      'Time,Temp,bias_kV\n5,85,1.5',
      {},
      { tool: 'life-fit', stresses: [{ relation: 'linear', unit: 'V' }, ...CELSIUS] },
    );
    expect(data.stress.map(([level]) => level)).toEqual([1500, 85]);
  });
});

describe('a file that can be read in two ways', () => {
  const QUESTIONS = [
    [file('Temp,Hours,Censor', (c, h, f) => `${c},${h},${f}`), 'Censor', { failed: 1 }],
    [file('Temp,Hours,Status', (c, h, f) => `${c},${h},${f + 1}`), 'Status', { failed: '2' }],
    [file('Temp\tHours\tStatus', (c, h, f) => `${c}\t${grouped(h, '.')}\t${f}`), '8.064', { decimal: ',' }],
    [file('Temp,Hours,Cycles,Status', (c, h, f) => `${c},${h},${3 * h},${f}`), 'Cycles', { time: 'Hours' }],
  ];
  test.each(QUESTIONS)('asks, and then reads it (%#)', async (text, mention, choices) => {
    expect((await read(text)).error).toMatchObject({
      code: 'ambiguous-input',
      field: `columns.${Object.keys(choices)[0]}`,
      message: expect.stringContaining(mention),
    });
    expect(rowsOf(await read(text, choices))).toEqual(CLEAN);
  });

  test('a slip on one sheet does not hand the analysis to another', async () => {
    const sheet = (time) => [
      ['Temp', 'Hours'],
      [150, time],
      [170, 1.234],
    ];
    const bytes = await workbookOf({ Old: sheet(9), New: sheet('1O') });
    expect((await read(bytes)).error.field).toBe('columns.sheet');
    expect(rowsOf(await read(bytes, { sheet: 'Old' }))).toEqual(['150 9 1', '170 1.234 1']);
  });
});

describe('a fault', () => {
  test.each([
    ['Temp,Hours\n\n150,10\n170,27O2', 'Row 4, column "Hours": "27O2" is not a number'],
    ['Temp,Hours\n150,10\n150,20\n,30', 'Row 4, column "Temp": the cell is empty'],
    ['Temp,Hours,Status\n150,10,F\n150,20,S\n170,30,lost', '"lost" is not a known status'],
    ['Temp,Hours,Status\n150,10,S\n150,20+,F', '"20+" contradicts the status'],
    ['Temp,Hours\n150,900\n150,800\n150,1,200', 'Row 4 has more cells than the header'],
    ['150 C,170 C\n10,n/a\n20,30', 'Row 2, column "170 C": "n/a"'],
    ['Temp,Hours\n', 'No rows of numbers'],
  ])('is named (%#)', async (text, message) => expect((await read(text)).error.message).toContain(message));

  test('in the engine is traced to its cell', async () => {
    const { locate } = await read('Title\nTemp,Hours\n150,10\n170,-5');
    expect(locate({ field: 'data.time.1', message: 'No.' })).toMatchObject({
      row: 4,
      column: 'Hours',
      message: 'Row 4, column "Hours" ("-5"): No.',
    });
  });

  test('leaves no row out unannounced', async () => {
    const { account } = await read('Temp,Hours\n150,10\npower cut overnight\n170,20\nMean,15');
    expect(account.warnings[0].message).toContain('row 3 ("power cut overnight"), row 5 ("Mean 15")');
  });

  test('of size or kind is refused before the file is parsed', async () => {
    await expect(openFile('', new Uint8Array(100e6 + 1))).rejects.toMatchObject({ problem: { code: 'too-large' } });
    await expect(read(Buffer.from('d0cf11e0a1b11ae1', 'hex'))).rejects.toThrow('old xls');
    await expect(read((await classBWorkbook()).subarray(0, 900))).rejects.toThrow('damaged');
    expect((await read(`Temp,Hours\n${'1,1\n'.repeat(1_000_001)}`)).error.code).toBe('too-large');
  });
});

describe('degradation readings', () => {
  const EXPECTED = ['60 100 9', '60 200 8', '80 100 7', '80 200 5'];
  test.each([
    ['rows', 'Temp,Time,Strength\n60,100,9\n,200,8\n80,100,7\n,200,5', false],
    ['column-per-time', 'Specimen,Oven,100 h,200 h\nA,60,9,8\nB,80,7,5', true],
    ['column-per-time', 'Temp,100,200\n60,9,8\n80,7,5', false],
    ['column-per-level', 'Hours,60 °C,,80 °C\n100,9,NA,7\n200,NA,8,5', false],
    ['column-per-level', 'Hours,60 °C,80 °C\n100,9,7\n200,8,5', false],
    ['column-per-unit', 'Hours,LED 1,LED 2\nTemperature,60,80\n100,9,7\n200,8,5', true],
    ['column-per-unit', 'Temp,Hours,Unit 1,Unit 2\n60,100,9,\n60,200,8,\n80,100,,7\n80,200,,5', true],
  ])('in the layout %s (%#)', async (layout, text, hasUnits) => {
    const reading = await read(text, {}, AGEING);
    expect(rowsOf(reading, ['stress', 'time', 'value'])).toEqual(EXPECTED);
    expect(reading.account.layout).toBe(layout);
    expect('unit' in reading.data).toBe(hasUnits);
  });

  test('on two axes stay paired, with a column for each time', async () => {
    const reading = await read('X 24h,Y 24h,X 48h,Y 48h\n1,2,3,4', {}, { tool: 'acceptance-fit', stresses: [] });
    expect(rowsOf(reading, ['time', 'x', 'y'])).toEqual(['24 1 2', '48 3 4']);
  });

  test('need no stress at time 0', async () => {
    expect(rowsOf(await read('Temp,Time,Value\nRT,0,10\n60,5,9', {}, AGEING), ['stress', 'value'])).toEqual([
      '60 9',
      'NaN 10',
    ]);
  });
});

test('exported text that looks like a formula stays text, and numbers stay numbers', () => {
  expect(toCsv([['=A1', '@x', 'a;=B1', 'say "hi"', -1.5]])).toBe(`\ufeff"'=A1","'@x","a;'=B1","say ""hi""",-1.5\r\n`);
});

import { describe, expect, test } from 'vitest';
import { decodeText } from '../../web/src/tables/cells/decode.ts';
import { AGEING, codesOf, livesOf, read, rowsOf, UNSTRESSED } from './reading.ts';

const plain = (text, choices = {}) => read(text, choices, UNSTRESSED);

describe('failures counted at read points', () => {
  const LIVES = { '150 0..168': 3, '150 168..500': 1, '150 500+': 73, '175 168..500': 5, '175 500+': 40 };
  test.each([
    'Temp,Units,168 h,500 h\n150,77,3,1\n175,45,0,5',
    'Temp,Sample size,X168,X500\n150,77,3,1\n175,45,0,5',
    ',,Read point (h),\nTemp,N,168,500\n150,77,3,1\n175,45,0,5',
    'Temp,168 h,500 h\n150,3/77,1/74\n175,0/45,5/45',
    'Temp,Hours,Units,Failures\n150,168,77,3\n150,500,77,1\n175,168,45,0\n175,500,45,5',
    'Temp,Hours,Started,Cumulative failures\n150,168,77,3\n,500,,4\n175,168,45,0\n,500,,5',
    'Temp,Hours,Inspected,Failed\n150,168,77,3\n150,500,74,1\n175,168,45,0\n175,500,45,5',
  ])('%j', async (text) => {
    const reading = await read(text);
    expect(livesOf(reading)).toEqual(LIVES);
    expect(codesOf(reading)).toEqual([]);
  });

  test('that never fall are asked about', async () => {
    const text = 'Units,100 h,200 h,300 h\n20,1,3,';
    expect((await plain(text)).account.warnings).toMatchObject([{ fix: { columns: { counts: 'cumulative' } } }]);
    expect(livesOf(await plain(text, { counts: 'new' }))).toEqual({ '0..100': 1, '100..200': 3, '200+': 16 });
    expect(livesOf(await plain(text, { counts: 'cumulative' }))).toEqual({ '0..100': 1, '100..200': 2, '200+': 17 });
  });

  test('with units taken off, ones and noughts, or more failures than units', async () => {
    expect(livesOf(await plain('Hours,At risk,Failures\n10,20,2\n20,15,1'))).toEqual({
      '0..10': 2,
      '10+': 3,
      '10..20': 1,
      '20+': 14,
    });
    expect(livesOf(await plain('Hours,Units,Failed\n10,77,1\n20,77,0'))).toEqual({ '0..10': 1, '20+': 76 });
    expect((await plain('Units,10 h,20 h\n5,4,3')).error).toMatchObject({ row: 2, column: '20 h' });
  });

  test('of units inspected once say so', async () => {
    const reading = await plain('Hours,Inspected,Failed\n10,40,2\n20,40,9');
    expect(livesOf(reading)).toEqual({ '0..10': 2, '10+': 38, '0..20': 9, '20+': 31 });
    expect(codesOf(reading)).toEqual(['counts-assumed']);
  });
});

test.each([
  ['Failures,Suspensions\n10,30\n20,30\n,40', { 10: 1, 20: 1, '30+': 2, '40+': 1 }],
  ['Failures,Qty,Suspensions,Qty\n10,2,30,5\n20,1,,', { 10: 2, 20: 1, '30+': 5 }],
  ['Failure time,Suspension time,Count\n10,,2\n,30,5', { 10: 2, '30+': 5 }],
  ['Failures,Right censored,Failure counts,Right censored counts\n10,30,2,5', { 10: 2, '30+': 5 }],
  ['time1,time2,event\n5,NA,1\n10,NA,2\n10,20,3\n30,NA,0', { 5: 1, '0..10': 1, '10..20': 1, '30+': 1 }],
  ['Lower,Upper,Event\n10,10,Left\n10,20,Interval\n20,20,Right', { '0..10': 1, '10..20': 1, '20+': 1 }],
  ['Hours\tEvent\t\tCount\n10\tF\t2\n20\tS\t\t\t9', { 10: 2, '20+': 9 }],
  ['Hours,Status,Notes\n10,F,"bent\n20,S,\n30,F,by 2"', { 10: 1, '20+': 1, 30: 1 }],
  ['Hours,Status,Notes\n10,F,"bent,\nby 2 mm"\n20,S,', { 10: 1, '20+': 1 }],
  ['Status\tHours\nS\t10\n"\t20\n"\t30\nF\t5', { '10+': 1, '20+': 1, '30+': 1, 5: 1 }],
])('%j', async (text, lives) => expect(livesOf(await plain(text))).toEqual(lives));

test.each([
  'C150,C175\n30,10\n40+,20',
  'X150,X175\n30,10\n40+,20',
  '150,175\n30,10\n40+,20',
  'Unit,150,175\n1,30,10\n2,40+,20',
  'Temperature (°F),\n302,347\n30,10\n40+,20',
  '150 °C,,175 °C,\nHours,Failed,Hours,Failed\n30,1,10,1\n40,0,20,1',
])('ovens across the top: %j', async (text) =>
  expect(livesOf(await read(text))).toEqual({ '150 30': 1, '150 40+': 1, '175 10': 1, '175 20': 1 }),
);

test.each([
  'Temp,X100,X200\n60,9,8\n80,7,5',
  'Hours,60,80\n100,9,7\n200,8,5',
  'Temp,Hours,\n,100,200\n60,9,8\n80,7,5',
  '60 °C,,80 °C,\nHours,Strength,Hours,Strength\n100,9,100,7\n200,8,200,5',
  ',60 °C,,80 °C,\nHours,A,B,A,B\n100,9,,7,\n200,,8,,5',
])('readings: %j', async (text) =>
  expect(rowsOf(await read(text, {}, AGEING), ['stress', 'time', 'value'])).toEqual([
    '60 100 9',
    '60 200 8',
    '80 100 7',
    '80 200 5',
  ]),
);

test.each([
  ['Lower,Upper,Event\n10,20,Right', { '10+': 1 }, { '10..20': 1 }],
  ['Lower,Upper,Event\n10,20,Left', { '0..20': 1 }, { '10..20': 1 }],
  ['Lower,Upper,Event\n10,20,Exact', { 20: 1 }, { '10..20': 1 }],
  ['Lower,Upper,Event\n10,,Failed\n5,5,Failed', { 10: 1, 5: 1 }, { '10+': 1, 5: 1 }],
  ['Hours,Event\n10+,Failed', { 10: 1 }, { '10+': 1 }],
])('a status that its times contradict is asked about: %j', async (text, byStatus, byTimes) => {
  expect((await plain(text)).error).toMatchObject({ code: 'ambiguous-input', field: 'columns.trust', row: 2 });
  expect(livesOf(await plain(text, { trust: 'status' }))).toEqual(byStatus);
  expect(livesOf(await plain(text, { trust: 'times' }))).toEqual(byTimes);
});

test.each([
  ['Wieviel', '2 3 1 9 1 4', 'count-ignored'],
  ['Remarks', 'ok ok removed ok ok ok', 'status-ignored'],
  ['Flag', '0 1 1 0 1 0', 'status-ignored'],
  ['Seen', '90.5 150.5 280 310 470 520', 'time-ignored'],
  ['Right truncation', '900 950 900 970 900 900', 'truncation-ignored'],
  ['Maker', 'North South North South North South', 'groups-ignored'],
  ['Gap', '700.1 811.3 790.2 700.1 655.5 811.3', 'column-ignored'],
  ['Serial', 'A17 A93 B02 C55 A18 D01', undefined],
  ['Slot', '1 2 3 4 5 6', undefined],
  ['Comment', 'cracked burnt bent cracked split ok', undefined],
])('an unused column %s', async (header, entries, code) => {
  const text = `Hours,Status,${header}\n${entries
    .split(' ')
    .map((entry, i) => `${i + 1}0${i % 3},${i < 5 ? 'F' : 'S'},${entry}`)
    .join('\n')}`;
  const reading = await plain(text);
  expect(reading.account.warnings).toMatchObject(code ? [{ code, message: expect.stringContaining(header) }] : []);
  expect(codesOf(await plain(text, { unused: [header] }))).toEqual([]);
});

test('a failure keeps its mode, and kilocycles and kilohours their unit', async () => {
  const { data, account } = await plain('kilocycles,mode\n275,Wearout\n300,Suspended\n13,C');
  expect([data.mode, [...data.status], account.timeUnit]).toEqual([['Wearout', '', 'C'], [1, 0, 1], 'kilocycles']);
  expect((await plain('Hours (x1000)\n1\n2')).account.timeUnit).toBe('kh');
  expect([...(await plain('Life\n500 cycles\n2 kcycles')).data.time]).toEqual([500, 2000]);
});

test('a replicate’s number is not a unit, though a unit’s is', async () => {
  const table = (name) =>
    `Temp,Hours,Sample,Loss\n${[60, 80].flatMap((oven) => [1, 2].flatMap((time) => [1, 2].map((i) => `${oven},${time}00,${name(oven, i)},${time}.${i}`))).join('\n')}`;
  const replicates = await read(
    table((_, i) => i),
    {},
    AGEING,
  );
  expect(replicates.data.unit).toBeUndefined();
  expect(replicates.account.warnings).toMatchObject([{ fix: { columns: { unit: 'Sample' } } }]);
  expect(
    new Set(
      (
        await read(
          table((oven, i) => oven + i),
          {},
          AGEING,
        )
      ).data.unit,
    ).size,
  ).toBe(4);
});

test('CP949 has its rare syllables and signs', () => {
  // The first, a middling and the last of those that EUC-KR lacks, from Microsoft's table of the code page.
  expect(decodeText(Buffer.from('bfc2b5b581418c63c652a2e6a1c9', 'hex'))).toBe('온도갂똠힣€℃');
});

test('empty rows cost nothing, and a table too wide or too full is refused', async () => {
  expect(livesOf(await plain(`Hours,Status\n10,F\n${',,,,\n'.repeat(1_200_000)}`))).toEqual({ 10: 1 });
  for (const text of [`Hours${',1'.repeat(20_000)}`, `Hours${'1,'.repeat(1000).concat('\n').repeat(2100)}`])
    expect((await plain(text)).error.code).toBe('too-large');
});

test('a long column of figures reads just as a short one does', async () => {
  const cells = Array.from({ length: 21_000 }, (_, i) =>
    i % 7 === 0 ? String(Math.PI * i) : (Math.E * i + 0.01).toFixed(i % 5),
  );
  const { data, locate } = await read(`Temp (K),Hours\n${cells.map((cell) => `400,${cell}`).join('\n')}`);
  expect([...data.time]).toEqual(cells.map(Number));
  expect(data.stress[0].at(-1)).toBe(126.85);
  expect(locate({ field: 'data.time.20999', message: '' })).toMatchObject({
    row: 21_001,
    message: expect.stringContaining(cells[20_999]),
  });
});

import { expect, test } from 'vitest';
import { survey } from '../../web/src/tables/survey.ts';
import { codesOf, read, UNSTRESSED } from './reading.ts';

const surveyed = (text) => survey({ name: '', sheets: [{ name: '', text }] });
const withThird = (header, cells = ['0', '40', '', '75']) =>
  `Age (h),Status,${header}\n${['100,F', '150,F', '220,S', '300,F'].map((row, i) => `${row},${cells[i]}`).join('\n')}`;
const RAMP = { tool: 'life-ramp', stresses: [{ relation: 'inverse-power', unit: 'V' }] };

test.each(['entry', 'Age at entry', 'Entry time (h)', 'Start age', 'left truncation', 'L_trunc', 'entry_age'])(
  '%s heads the ages at entry',
  async (header) => {
    const { data, account } = await read(withThird(header), {}, UNSTRESSED);
    expect([[...data.time], [...data.entry], account.warnings]).toEqual([
      [100, 150, 220, 300],
      [0, 40, Number.NaN, 75],
      [],
    ]);
    expect(surveyed(withThird(header))).toEqual({ rows: 'lives', stresses: [], entry: header });
  },
);

test.each([
  ['Entry', ['1', '2', '3', '4']],
  ['Truncated', ['0', '1', '1', '0']],
  ['Entry no', ['7', '19', '23', '41']],
  ['Right truncation', ['400', '500', '400', '450']],
])('%s over %j is not taken for them', async (header, cells) => {
  expect((await read(withThird(header, cells), {}, UNSTRESSED)).data.entry).toBeUndefined();
});

test('ages at entry are converted to the unit of the times', async () => {
  expect([...(await read(withThird('Entry (days)', ['0', '2', '0', '3']), {}, UNSTRESSED)).data.entry]).toEqual([
    0, 48, 0, 72,
  ]);
});

test('a full list of columns leaves the ages out, with a warning that offers them', async () => {
  const { data, account } = await read(withThird('Entry'), { time: 'Age (h)' }, UNSTRESSED);
  expect(data.entry).toBeUndefined();
  expect(account.warnings).toMatchObject([{ code: 'truncation-ignored', fix: { columns: { entry: 'Entry' } } }]);
  expect(codesOf(await read(withThird('Entry'), { entry: null }, UNSTRESSED))).toEqual([]);
});

test('a start beside a stop can be turned into an age at entry', async () => {
  const text = 'start,stop,event\n0,10,1\n4,12,0\n6,20,1';
  const [{ fix }] = (await read(text, {}, UNSTRESSED)).account.warnings;
  const { data } = await read(text, fix.columns, UNSTRESSED);
  expect([[...data.entry], data.lastGood]).toEqual([[0, 4, 6], undefined]);
});

test('a ramp test has its levels and rates in the unit of the stress, and a plus for a unit that held', async () => {
  const text = 'Rate of rise (kV/min),Breakdown (kV)\n0.5,31.2\n,35\n2,40+\n,>41';
  const { data, account } = await read(text, {}, RAMP);
  expect([...data.breakdown]).toEqual([31200, 35000, 40000, 41000]);
  expect([[...data.rate], [...data.status], account.timeUnit]).toEqual([[500, 500, 2000, 2000], [1, 1, 0, 0], 'min']);
  expect(surveyed(text)).toMatchObject({ ramped: true, stresses: [{ header: 'Breakdown (kV)', unit: 'kV' }] });
});

test('rates in several units of time come to the first', async () => {
  const { data } = await read('Ramp,Voltage\n1 V/s,400\n30 V/min,380\n2 V/s,450', {}, RAMP);
  expect([...data.rate]).toEqual([1, 0.5, 2]);
});

test.each([
  ['Rate (V/s),Breakdown (V),Status\n1,400,F\n1,,F\n2,450,F', 3, 'Breakdown (V)'],
  ['Rate (V/s),Breakdown (V),Status\n1,400,F\n1,420+,F\n2,450,S', 3, 'Breakdown (V)'],
  ['Rate (V/s),Breakdown (V),Status\n1,400,F\n1,420,F\n0,450,S', 4, 'Rate (V/s)'],
])('a bad cell of a ramp test is named: %j', async (text, row, column) => {
  expect((await read(text, {}, RAMP)).error).toMatchObject({ row, column });
});

test.each([
  'Temp,Hours,Breakdown voltage (kV)\n180,100,15\n180,200,13\n200,100,12\n200,200,9',
  'kV,Time to breakdown (min)\n30,17\n30,22\n34,3\n34,4',
  'Voltage,Hours,Rate\n30,17,0.1\n30,22,0.2\n34,3,0.4\n34,4,0.3',
])('a table with times is no ramp test: %j', (text) => {
  expect(surveyed(text).ramped).toBeUndefined();
});

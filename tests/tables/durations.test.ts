import { expect, test } from 'vitest';
import { formatterOf } from '../../web/src/tables/cells/workbook/number-format.ts';
import { codesOf, livesOf, read } from './reading.ts';

const under = (header, cells, choices) =>
  read(`Temp;${header}\n${cells.map((cell) => `150;${cell}`).join('\n')}`, choices);

test.each([
  ['Hours', ['1050:30:00', '20:15:00+'], 'h', ['1050.5', '20.25+']],
  ['Time (s)', ['0:17:30', '0:00:01,250'], 's', ['1050', '1.25']],
  ['Time (min)', ['17:30', '45:15*'], 'min', ['17.5', '45.25+']],
  ['Time (mm:ss)', ['17:30', '1:45:00'], 'min', ['17.5', '105']],
  ['Time [hh:mm]', ['117:30', '>45:15'], 'h', ['117.5', '45.25+']],
  ['Time (d:hh:mm)', ['1:12:00', '2:06:00'], 'days', ['1.5', '2.25']],
  ['Time', ['2:03:00:00', '1 day, 2:30:00', '0 days 02:30:00', '3.00:15:00'], 'h', ['51', '26.5', '2.5', '72.25']],
  ['Time', ['2 h 30 min', '1d 6h'], 'h', ['2.5', '30']],
  ['Elapsed', ['08:30:00', '14:15:00'], 'h', ['8.5', '14.25']],
  ['Hours', ['30:00:00-40:30:00', '50:00:00'], 'h', ['30..40.5', '50']],
])('under %s, %j are durations', async (header, cells, unit, lives) => {
  const reading = await under(header, cells);
  expect(Object.keys(livesOf(reading))).toEqual(lives.map((life) => `150 ${life}`));
  expect([reading.account.timeUnit, codesOf(reading)]).toEqual([unit, []]);
});

test('two parts that nothing settles get a warning, whose fix takes the other reading', async () => {
  const { account } = await under('Time', ['17:30', '45:15']);
  expect([account.timeUnit, account.warnings[0].code]).toEqual(['h', 'clock-assumed']);
  const fixed = await under('Time', ['17:30', '45:15'], account.warnings[0].fix.columns);
  expect([fixed.account.timeUnit, [...fixed.data.time], codesOf(fixed)]).toEqual(['min', [17.5, 45.25], []]);
});

test('a time of day is never taken for a duration in silence', async () => {
  expect(codesOf(await under('Time', ['08:30:00', '14:15:00']))).toEqual(['elapsed-assumed']);
  expect((await under('Timestamp', ['08:30:00', '14:15:00'])).error.message).toContain('time of day');
  expect((await under('Time', ['8:30 AM', '2:15 PM'])).error.row).toBe(2);
  const log = (more) =>
    `Date,Time,Temp${more[0]}\n2024-01-02,08:30:00,150${more[1]}\n2024-01-03,09:30:00,175${more[2]}`;
  expect((await read(log(['', '', '']))).error).toMatchObject({ row: 2, column: 'Time' });
  const beside = await read(log([',Hours', ',100', ',50']));
  expect([livesOf(beside), codesOf(beside)]).toEqual([{ '150 100': 1, '175 50': 1 }, []]);
});

test.each([
  ['Hours', '12:75'],
  ['Cycles', '12:15'],
  ['Time (mm:ss)', '17:30:00'],
])('under %s, %s is refused at its cell', async (header, cell) =>
  expect((await under(header, [cell, '25:10:00'])).error).toMatchObject({ row: 2, column: header }),
);

test.each([
  ['h:mm:ss', 1050 / 86_400, '0:17:30'],
  ['h:mm', 2.25, '54:00:00'],
  ['mm:ss.0', 1050 / 86_400, '1050 s'],
  ['d "days" hh:mm', 2.25, '54 h'],
  ['[h]:mm"+"', 2.25, '54 h+'],
  ['h:mm AM/PM', 0.75, '6:00:00 PM'],
  ['h:mm', 45_000.5, '2023-03-15 12:00:00'],
])('the format %s shows %d days as %s', (code, value, text) => expect(formatterOf(164, code)(value)).toBe(text));

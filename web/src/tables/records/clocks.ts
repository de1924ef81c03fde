// Decides what a column's times such as 12:30 or 8:15:00 mean. Two parts may be hours and minutes or minutes and
// seconds, and any time under 24 hours may be a time of day.
import { note, rejectCell, warn } from '../account.ts';
import { entriesOf, quoted } from '../text/column.ts';
import { type Clock, type Duration, patternIn } from '../text/durations.ts';
import { takeApart } from '../text/numbers.ts';
import { mayBeTimesOfDay, namesTimeOfDay } from '../text/times-of-day.ts';
import { timeUnitIn } from '../text/units.ts';
import type { Account, Choices, Column, Table } from '../types.ts';

/** Gives a duration in hours, and the unit in which it is best shown. */
export type ClockReader = (duration: Duration) => { hours: number; unit: string };

const DATE = /^(\d{4}[-./] ?\d\d?[-./] ?\d\d?|\d\d?[-./](\d\d?|\p{L}{3})[-./]\d{2,4})\b/u;

const cellWith = ({ cells }: Column, parts: number): string | undefined =>
  cells.find((cell) => cell.includes(':') && takeApart(cell)?.duration?.bareParts === parts);

function doubtTimesOfDay(table: Table, column: Column, row: number, account: Account): void {
  if (!mayBeTimesOfDay(column)) return;
  const advice = 'If it is the time since the test began, put "Elapsed" in the header.';
  if (namesTimeOfDay(column.label) || table.columns.some((other) => DATE.test(entriesOf(other)[0] ?? '')))
    rejectCell(table, column, row, ` looks like a time of day, not a time on test. ${advice}`);
  warn(
    account,
    'elapsed-assumed',
    `In ${quoted(column.header)}, ${quoted(column.cells[row])} was read as time on test, but could be a time of day. ${advice}`,
  );
}

/** Settles two parts by the user's choice or the header, and otherwise warns. */
function clockOf(column: Column, choices: Choices, account: Account): Clock {
  const short = cellWith(column, 2);
  if (short === undefined || choices.clock) return choices.clock ?? 'h:mm';
  const unit = timeUnitIn(column.label);
  // A stopwatch leaves out the hours until there are any.
  const stopwatch = cellWith(column, 3) !== undefined && patternIn(column.label)?.parts !== 2;
  if (unit === 'min' || unit === 's') return 'mm:ss';
  if (unit === 'h' && !stopwatch) return 'h:mm';
  const words = { 'h:mm': 'hours and minutes', 'mm:ss': 'minutes and seconds' };
  const [taken, other]: Clock[] = stopwatch ? ['mm:ss', 'h:mm'] : ['h:mm', 'mm:ss'];
  warn(
    account,
    'clock-assumed',
    `In ${quoted(column.header)}, ${quoted(short)} was read as ${words[taken]}. It could also be ${words[other]}.`,
    [`It is ${words[other]}`, { clock: other }],
  );
  return taken;
}

/** `row` is the first that holds a duration. */
export function clockReader(
  table: Table,
  column: Column,
  row: number,
  choices: Choices,
  account: Account,
): ClockReader {
  doubtTimesOfDay(table, column, row, account);
  const pattern = patternIn(column.label);
  const clock = clockOf(column, choices, account);
  const long = pattern?.unit === 'min' ? cellWith(column, 3) : undefined;
  // A spreadsheet takes a typed 17:30 for hours and minutes, whatever the header says.
  const doubted = long !== undefined && !column.cells.some((cell) => /:\d\d:(?!00)/.test(cell)) && !cellWith(column, 2);
  if (long !== undefined && (doubted || pattern?.parts === 3))
    rejectCell(
      table,
      column,
      column.cells.indexOf(long),
      ' reads as hours, minutes and seconds, but the header starts with minutes. Correct the header or the cells.',
    );
  const inDays = pattern?.unit === 'days';
  note(account, `${quoted(column.header)} was read as durations.`);
  return ({ hours, bareParts }) => {
    if (inDays && bareParts === pattern.parts) {
      // Every part is one place larger than it was taken to be, and a day has 24 hours rather than 60.
      const days = Math.floor(hours);
      return { hours: 24 * days + 60 * (hours - days), unit: 'days' };
    }
    return bareParts === 2 && clock === 'mm:ss' ? { hours: hours / 60, unit: 'min' } : { hours, unit: 'h' };
  };
}

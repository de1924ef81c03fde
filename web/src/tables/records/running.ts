// Works out how long the units with no time written have run: from the planned ends in a table's titles, from the line
// that a data sheet has for the time so far, or from the latest time in the table.
import { Refused } from '../../../../wasm/refusal.ts';
import { leaveOpen, warn, written } from '../account.ts';
import { quoted } from '../text/column.ts';
import { readsTwoWays, takeApart, toNumber } from '../text/numbers.ts';
import { amountsIn, convertTime, timeUnit, timeUnitIn } from '../text/units.ts';
import type { Choices, Table } from '../types.ts';
import type { CellReader } from './cell-reader.ts';

export type Running = Exclude<Choices['blank'], 'skip' | undefined>['running'];

const SO_FAR = /^time on test so far[^:]*:[ ,]*(.*)$/i;

/** Gives what is written on the line for the time so far, or undefined if the table has no such line. */
export function writtenSoFar({ titles = [] }: Table): string | undefined {
  return titles.map((title) => SO_FAR.exec(title)?.[1]).find((entry) => entry !== undefined);
}

/** Gives the entry as a time in the table's unit. */
function timeSoFar(entry: string, { account, choices }: CellReader): number {
  const { digits = '', unit = '', mark, duration } = takeApart(entry) ?? {};
  const said = `The time on test so far, ${quoted(entry)},`;
  if (readsTwoWays(digits) && !duration) {
    leaveOpen(account, 'decimal');
    if (!choices.decimal)
      throw new Refused('ambiguous-input', `${said} can be read two ways. Choose its decimal mark.`, 'columns.decimal');
  }
  const value = duration?.hours ?? toNumber(digits, choices.decimal ?? '.') ?? Number.NaN;
  const from = timeUnit(unit) ?? unit;
  const time = from && from !== account.timeUnit ? convertTime(value, from, account.timeUnit ?? '') : value;
  if (time > 0 && !mark) return time;
  throw new Refused('invalid-input', `${said} must be a time above 0. Correct it above the table.`, 'data');
}

/** Reads the ends of a test from a title such as "Run 85 °C for 3,000 h / 105 °C for 1,500 h". */
function endsInTitles({ table }: CellReader, unit: string | undefined): { levels: number[]; end: number }[] {
  return (table.titles ?? [])
    .filter((title) => !/\b(every|each|per)\b/i.test(title))
    .flatMap((title) => title.split(' / '))
    .flatMap((part) => {
      const amounts = amountsIn(part).map(({ digits, unit }) => ({ value: toNumber(digits, '.') ?? Number.NaN, unit }));
      const times = amounts.filter((amount) => timeUnit(amount.unit));
      if (times.length !== 1) return [];
      const from = timeUnit(times[0].unit) ?? '';
      const end = unit && unit !== from ? convertTime(times[0].value, from, unit) : times[0].value;
      return end > 0 ? [{ levels: amounts.filter((each) => each !== times[0]).map(({ value }) => value), end }] : [];
    });
}

/** This only guides a proposal, so a cell that is not a plain time is passed over, and is refused later. */
export function latestTimes(cells: CellReader, levels: string[]): Map<string, number> {
  const latest = new Map<string, number>();
  for (const [row, cell] of cells.column('time').cells.entries()) {
    const { digits = '', duration } = takeApart(cell) ?? {};
    const hours = duration && convertTime(duration.hours, 'h', cells.account.timeUnit ?? 'h');
    const time = hours ?? toNumber(digits, cells.choices.decimal ?? '.') ?? 0;
    if (time > (latest.get(levels[row]) ?? 0)) latest.set(levels[row], time);
  }
  return latest;
}

/** Gives the planned end of each level that has blank rows. It is NaN if no title gives one, or the level ran past it. */
function plannedEnds(cells: CellReader, blanks: number[], levels: string[]): [string, number][] {
  const latest = latestTimes(cells, levels);
  const planned = endsInTitles(cells, timeUnitIn(cells.column('time').label));
  return [...new Set(blanks.map((row) => levels[row]))].map((level) => {
    // A title rounds its levels, to three digits at the least.
    const isLevel = (value: number, i: number): boolean => Math.abs(value / Number(level.split(', ')[i]) - 1) < 0.005;
    const own = planned.find((each) => planned.length === 1 || (each.levels.length > 0 && each.levels.every(isLevel)));
    return [level, own && own.end >= (latest.get(level) ?? 0) ? own.end : Number.NaN];
  });
}

const latestOfAll = (cells: CellReader, levels: string[]): number =>
  [...latestTimes(cells, levels).values()].reduce((most, time) => Math.max(most, time), 0);

const asRunning = (ends: [string, number][]): Running =>
  ends.every(([, end]) => end === ends[0][1]) ? ends[0][1] : Object.fromEntries(ends);

/** Proposes when the blank rows were last seen running, and says where that came from. */
export function proposeEnd(
  cells: CellReader,
  blanks: number[],
  levels: string[],
): { running: Running; source: string } {
  const ends = plannedEnds(cells, blanks, levels);
  if (ends.every(([, end]) => end > 0))
    return { running: asRunning(ends), source: 'The time offered is the planned end of the test.' };
  return {
    running: latestOfAll(cells, levels),
    source: 'The time offered is the latest in the table; if they ran to another, type it in the worksheet.',
  };
}

export function runningInWords(units: number, running: Running, unit = ''): string {
  const end = typeof running === 'number' ? `at ${written(running)} ${unit}`.trim() : 'when their ovens stopped';
  return `${written(units)} ${units === 1 ? 'unit was' : 'units were'} still running ${end}`;
}

/**
 * A data sheet says that a blank row is still running, and has a line for the time so far. If that is empty or stale, the
 * latest time in the table stands in. An oven that was planned to stop before the others is taken to have done so.
 */
export function runSoFar(cells: CellReader, entry: string, blanks: number[], levels: string[], units: number): void {
  const stated = entry ? timeSoFar(entry, cells) : 0;
  const latest = latestOfAll(cells, levels);
  const now = Math.max(stated, latest);
  const planned = plannedEnds(cells, blanks, levels);
  // Past the end of the whole plan, the test has been run on.
  const longest = Math.max(...endsInTitles(cells, cells.account.timeUnit).map(({ end }) => end));
  const ends = new Map(planned.map(([level, end]) => [level, end < Math.min(now, longest) ? end : now]));
  for (const row of blanks) cells.running.set(row, ends.get(levels[row]) ?? now);
  const times = [...new Set(ends.values())];
  const said =
    runningInWords(units, Math.max(...times), cells.account.timeUnit) +
    (times.length > 1 ? ', or at their oven’s planned end if that is sooner' : '');
  const finished = planned.every(([, end]) => end > 0) && asRunning(planned);
  const last = Math.max(...planned.map(([, end]) => end));
  if (stated >= latest && last > now) cells.account.unfinished = { soFar: now, planned: last };
  // Nothing is assumed if every oven with blank rows has reached its planned end.
  if (stated >= latest || planned.every(([level, end]) => ends.get(level) === end))
    cells.note(`Where the time is blank, ${said}.`);
  else
    warn(
      cells.account,
      'running-assumed',
      `The time on test so far is ${entry ? 'earlier than a time in the table' : 'blank'}, so the latest time written stands in: ${said}. If they have run longer, this makes life look too short. Write the time above the table.`,
      finished === false ? undefined : ['They ran to the planned end', { blank: { running: finished } }],
    );
}

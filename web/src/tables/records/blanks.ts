// Deals with rows whose time or reading was never written in. A missed reading costs little, and is left out. A blank
// time is usually a unit that never failed, and leaving those out makes life look far too short, so the user is asked.
import { Refused, refused } from '../../../../wasm/refusal.ts';
import type { Fixable } from '../../../../wasm/types/index.ts';
import { inWords, leaveOpen, numbered, placeOf, warn, withRows, written } from '../account.ts';
import { entriesOf, isMissing, quoted } from '../text/column.ts';
import { toNumber } from '../text/numbers.ts';
import { timeUnitIn } from '../text/units.ts';
import { meaningOf, meaningOfTrue, statusWord, truthOf } from '../text/vocabulary.ts';
import type { Choices, Column, Slot, Table, Wanted } from '../types.ts';
import type { CellReader } from './cell-reader.ts';
import { latestTimes, proposeEnd, type Running, runningInWords, runSoFar, writtenSoFar } from './running.ts';

/** An infinite reading, such as that of an open circuit, is a finding and not a gap. */
const isGap = (cell: string): boolean => (isMissing(cell) && !/^(inf|∞)/i.test(cell)) || /^#N\/?[AV]$/.test(cell);

function rowsWhere(column: Column, test: (cell: string) => boolean): number[] {
  return column.figures ? [] : column.cells.flatMap((cell, row) => (test(cell) ? [row] : []));
}

function marksSurvivor({ cells, label }: Column, row: number, { failed }: Choices): boolean {
  if (failed !== undefined) return cells[row].toLowerCase() !== String(failed).toLowerCase();
  const word = statusWord(cells[row]);
  return word === undefined ? truthOf(cells[row]) === (meaningOfTrue(label) === 'running') : word === 0;
}

/** Refuses a form that has its headers and labels, but nothing in the column that the lab was to fill. */
export function requireFilledIn(table: Table, { rows }: Wanted): void {
  // A test that has run for a while may have no failure yet.
  if (rows === 'lives' && writtenSoFar(table)) return;
  const named = table.columns.filter(({ label }) => meaningOf(label) === (rows === 'readings' ? 'value' : 'time'));
  if (named.length === 0 || named.some((column) => entriesOf(column).length > 0)) return;
  const advice =
    rows === 'readings'
      ? 'Write in the readings that have been taken.'
      : 'Write in when each unit failed, or how long it has run.';
  throw new Refused(
    'invalid-input',
    `This sheet has not been filled in: column ${quoted(named[0].header)} is empty. ${advice}`,
    'data',
  );
}

/** Gives the rows that are blank because their time has not come: it is later than that of every reading taken. */
function notYetDue(cells: CellReader, gaps: number[]): Set<number> {
  if (!cells.assigned.has('value') || !cells.assigned.has('time')) return new Set();
  const times = cells.column('time').cells.map((cell) => toNumber(cell, cells.choices.decimal ?? '.') ?? Number.NaN);
  const missing = new Set(gaps);
  const latest = times.reduce((most, time, row) => (missing.has(row) ? most : Math.max(most, time)), 0);
  const later = gaps.filter((row) => times[row] > latest);
  // A mark such as NA says that the read was made, and gave nothing.
  if (later.length === 0 || later.some((row) => cells.column('value').cells[row] !== '')) return new Set();
  cells.note(`The test is still running. It has been read up to ${written(latest)}, and later rows are blank.`);
  return new Set(later);
}

export function dropMissedReadings(cells: CellReader): void {
  const slots = (['value', 'x', 'y'] as const).filter((slot) => cells.assigned.has(slot));
  const gaps = [...new Set(slots.flatMap((slot) => rowsWhere(cells.column(slot), isGap)))].sort((a, b) => a - b);
  if (gaps.length === 0) return;
  const later = notYetDue(cells, gaps);
  const missed = gaps.filter((row) => !later.has(row));
  const [has, was] = missed.length === 1 ? ['has', 'was'] : ['have', 'were'];
  if (missed.length > 0)
    warn(
      cells.account,
      'readings-missing',
      `In column ${quoted(cells.column(slots[0]).header)}, ${numbered(missed.map((row) => cells.table.rows[row]))} ${has} no reading, and ${was} left out.`,
    );
  cells.drop(gaps);
}

/** Gives each row's levels of stress as text, which is how a time for each level is looked up. */
function levelsByRow(cells: CellReader): string[] {
  const columns = cells.wanted.stresses.map((stress, i): ArrayLike<string | number> => {
    const slot: Slot = `stress.${i}`;
    cells.fillDown(slot);
    return stress.category ? cells.labels(slot) : cells.levels(i, stress);
  });
  return cells.table.rows.map((_, row) => columns.map((column) => column[row]).join(', '));
}

/** Gives the blank rows the time at which they were still running, leaves them out, or asks which to do. */
export function settleBlankTimes(cells: CellReader): void {
  const { assigned, account, table, choices } = cells;
  const time = cells.column('time');
  const status = assigned.get('status') ?? assigned.get('mode');
  const earlier = assigned.get('lastGood');
  const empty = rowsWhere(time, isMissing).filter((row) => !earlier || isMissing(earlier.cells[row]));
  // A failure with no time cannot be a survivor, so it is refused later like any bad cell.
  const blanks = empty.filter((row) => !status || isMissing(status.cells[row]) || marksSurvivor(status, row, choices));
  if (blanks.length === 0) return;
  leaveOpen(account, 'blank');
  account.timeUnit ??= timeUnitIn(time.label);
  const levels = levelsByRow(cells);
  const counts = assigned.has('count') ? cells.numbers('count') : undefined;
  const units = blanks.reduce((total, row) => total + (counts?.[row] ?? 1), 0);
  const which = numbered(blanks.map((row) => table.rows[row]));
  const stillRunning = (running: Running): string => runningInWords(units, running, account.timeUnit);

  const { blank } = choices;
  if (typeof blank === 'object') {
    const { running } = blank;
    const endOf = (row: number): number | undefined =>
      typeof running === 'number' ? running : Object.hasOwn(running, levels[row]) ? running[levels[row]] : undefined;
    if (blanks.every(endOf)) {
      for (const row of blanks) cells.running.set(row, endOf(row) ?? 0);
      const said = `Where the time is blank, in ${which}, ${stillRunning(running)}.`;
      const latest = latestTimes(cells, levels);
      if (blanks.every((row) => (endOf(row) ?? 0) >= (latest.get(levels[row]) ?? 0))) cells.note(said);
      else warn(account, 'survivors-early', `${said} Others at their level have later times, so check that.`);
      return;
    }
  }
  const soFar = writtenSoFar(table);
  if (soFar !== undefined && !blank) {
    runSoFar(cells, soFar, blanks, levels, units);
    return;
  }
  const { running, source } = proposeEnd(cells, blanks, levels);
  if (blank === 'skip') {
    warn(
      account,
      'survivors-left-out',
      `With no time written, ${which} ${blanks.length === 1 ? 'was' : 'were'} left out. If those units had not failed, this makes life look far too short.`,
      [stillRunning(running), { blank: { running } }],
    );
    cells.drop(blanks);
    return;
  }
  const other: Fixable = { fixLabel: 'They were never tested', fix: { columns: { blank: 'skip' } } };
  const place = placeOf(table, time, blanks[0]);
  const cell = time.cells[blanks[0]];
  const message = `${inWords(place)}: ${cell === '' ? 'the cell is empty' : `${quoted(cell)} is not a time`}.`;
  const problem = withRows({ code: 'ambiguous-input', field: 'columns.blank', message, ...place }, table, blanks);
  throw refused({
    ...problem,
    message: `${problem.message} Leaving out units that did not fail makes life look too short. ${source}`,
    fixLabel: stillRunning(running),
    fix: { columns: { blank: { running } } },
    other,
  });
}

/** Warns if any row that was left out, by the user or as hidden, is not plainly a failure. */
export function warnOfDroppedSurvivors({ account, assigned, meanings }: CellReader): void {
  const status = (assigned.get('status') ?? assigned.get('mode'))?.index;
  const time = assigned.get('time')?.index;
  const marked = (cell: string): boolean => /^>|\d ?[+*]$/.test(cell) || (cell.length > 1 && statusWord(cell) === 0);
  const mayHaveSurvived = (cells: string[]): boolean => {
    if (status !== undefined) return (meanings.get(cells[status] ?? '') ?? statusWord(cells[status] ?? '')) !== 1;
    if (time !== undefined) return marked(cells[time] ?? '') || !/\d/.test(cells[time] ?? '');
    return account.layout === 'read-points' || (account.survivors ?? 0) > 0 || cells.some(marked);
  };
  const rows = account.leftOut.filter(({ cells }) => cells && mayHaveSurvived(cells)).map(({ row }) => row);
  if (rows.length > 0)
    warn(
      account,
      'survivors-left-out',
      `Units that had not failed may have been left out, in ${numbered(rows)}. Without its survivors, a test makes life look too short.`,
    );
}

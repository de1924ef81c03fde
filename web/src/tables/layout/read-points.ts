// Reshapes failures that were counted at read points, the times at which a test is paused and its units are inspected.
// A unit found failed becomes a life that ended between that read point and the one before (it is interval censored),
// and the units left at the end become survivors.
import { Refused } from '../../../../wasm/refusal.ts';
import { leaveOpen, note, rejectCell, warn, written } from '../account.ts';
import { entriesOf, holdsCounts, isMissing, isSerial, quoted } from '../text/column.ts';
import { takeApart, toNumber } from '../text/numbers.ts';
import { convertTime, timeIn, timeUnit } from '../text/units.ts';
import { meaningOf, meaningOfTrue, namesStress, namesUnits, statusWord } from '../text/vocabulary.ts';
import type { Account, Choices, Column, Table } from '../types.ts';
import { carriedDown, madeColumn, rebuilt } from './gather.ts';

interface Inspection {
  time: string;
  failed: number;
  /** This is the number on test, if the table gives it here. */
  units?: number;
  column: Column;
  row: number;
}

export interface ReadPoints {
  /** Gives the inspections of each group of units, in order. */
  groups(): Inspection[][];
  units?: Column;
  counted: Column[];
  /** The column of times, if there is a row for each look. */
  time?: Column;
}

const RATIO = /^(\d+) ?(?:\/|of) ?(\d+)$/;
const holdsRatios = (column: Column): boolean =>
  entriesOf(column).some((cell) => RATIO.test(cell)) &&
  entriesOf(column).every((cell) => RATIO.test(cell) || isMissing(cell));

const holdsTallies = (column: Column): boolean =>
  entriesOf(column).every((cell) => /^\d+$/.test(cell) || isMissing(cell));
const READ_POINT = /read.?(point|out)|inspect|cumul/i;

function sizeOf(time: string): number {
  const { digits = '', unit = '' } = takeApart(time) ?? {};
  const value = toNumber(digits, /^\d{1,3}\.\d{3}$/.test(digits) ? ',' : '.') ?? Number.NaN;
  return convertTime(value, timeUnit(unit) ?? 'h', 'h') || value;
}

function lookAt(table: Table, column: Column, row: number, time: string, units: Column | undefined): Inspection[] {
  const whole = (source: Column): number => {
    const value = toNumber(source.cells[row].replace(/^(\d{1,3})\.(\d{3})$/, '$1$2'), '.') ?? -1;
    return Number.isInteger(value) && value >= 0 ? value : rejectCell(table, source, row, ', and a count is needed.');
  };
  if (isMissing(column.cells[row])) return [];
  const [, failed, of] = RATIO.exec(column.cells[row]) ?? [];
  if (failed) return [{ time, failed: Number(failed), units: Number(of), column, row }];
  return [{ time, failed: whole(column), units: units?.cells[row] ? whole(units) : undefined, column, row }];
}

/** A grid of counts has said already which column is which, and which oven each count is of. */
function pointsOfGrid(table: Table, ovens: string[]): ReadPoints {
  const [time, failures, units] = table.columns;
  const groups = (): Inspection[][] => {
    const byOven = new Map<string, Inspection[]>(ovens.map((oven) => [oven, []]));
    for (const [row, at] of time.cells.entries()) {
      const looks = byOven.get(ovens[row]) ?? [];
      if (!(sizeOf(at) >= 0)) rejectCell(table, time, row, ', and a time is needed.');
      if (sizeOf(at) <= sizeOf(looks.at(-1)?.time ?? ''))
        rejectCell(table, time, row, ' must be later than the read above it.');
      looks.push(...lookAt(table, failures, row, at, units));
    }
    return [...byOven.values()];
  };
  return { groups, units, counted: [failures], time };
}

/** Gives undefined if the table is not of this kind. `timed` are the columns headed by a time. */
export function findReadPoints(table: Table, timed: Column[], choices: Choices): ReadPoints | undefined {
  if (table.ovens) return pointsOfGrid(table, table.ovens);
  const { columns } = table;
  const byChoice = (header: Choices['units']): Column | undefined => columns.find((column) => column.header === header);
  const isFailures = (column: Column): boolean =>
    meaningOfTrue(column.label) === 'failed' && meaningOf(column.label) !== 'time';
  const given =
    typeof choices.units === 'number'
      ? madeColumn('', Array(table.rows.length).fill(String(choices.units)))
      : undefined;
  const units =
    given ??
    byChoice(choices.units) ??
    columns.find(
      (column) =>
        choices.units !== null &&
        namesUnits(column.label) &&
        !isFailures(column) &&
        !timed.includes(column) &&
        holdsCounts(column),
    );
  const time =
    byChoice(choices.time) ??
    columns.find(
      (column) =>
        !timed.includes(column) &&
        !isSerial(column) &&
        (meaningOf(column.label) === 'time' || /read.?(point|out)/i.test(column.label)),
    );
  // Lives have no other layout in which times head the columns, but a bare number may head an oven.
  const told = choices.layout === 'read-points' || Boolean(choices.units ?? choices.counts);
  const tallied =
    timed.length > 1 &&
    timed.every((column) => (told || /\p{L}/u.test(timeIn(column.label) ?? '')) && holdsTallies(column));
  if (!time && timed.length > 0 && (units || timed.some(holdsRatios) || tallied)) {
    const groups = (): Inspection[][] =>
      table.rows.map((_, row) =>
        timed.flatMap((column) => lookAt(table, column, row, timeIn(column.label) ?? '', units)),
      );
    return { groups, units, counted: timed };
  }

  const failures =
    byChoice(choices.failures) ??
    columns.find(
      (column) =>
        column !== units &&
        column !== time &&
        (isFailures(column)
          ? holdsCounts(column) || holdsRatios(column)
          : meaningOf(column.label) === 'status' && holdsRatios(column)),
    );
  if (!time || !failures) return undefined;
  if (!told && !holdsRatios(failures)) {
    // Rows that each have a status and a count look the same. Their status is 0 or 1, and their counts vary down to 1.
    const stated = columns.some(
      (column) =>
        meaningOf(column.label) === 'lastGood' ||
        meaningOfTrue(column.label) === 'running' ||
        entriesOf(column).some((cell) => cell.length > 1 && statusWord(cell) !== undefined),
    );
    const flags = entriesOf(failures).every((cell) => Number(cell) <= 1);
    const plural = /fail(s|ures)|rejects|number|^n\b|#/i.test(failures.label);
    const sized =
      units &&
      (meaningOf(units.label) !== 'count' ||
        (units.cells.every((cell) => cell === '' || Number(cell) > 4) &&
          entriesOf(units).length <= table.rows.length / 2));
    // With no units given, these could be times of failure and their counts. But no such time has a count of 0.
    const looked =
      !flags && plural && (entriesOf(failures).includes('0') || READ_POINT.test(time.label + failures.label));
    if (!units && !looked) return undefined;
    if (stated || choices.status || /status|event|delta/i.test(failures.label) || (flags && !plural && !sized))
      return undefined;
  }
  const groups = (): Inspection[][] => {
    const labels = columns
      .filter(
        (column) =>
          column !== units &&
          (namesStress(column.label) ||
            ['condition', 'batch'].includes(meaningOf(column.label) ?? '') ||
            /\b(lot|leg|cell)\b/i.test(column.label)),
      )
      .map(carriedDown);
    const open = new Map<string, Inspection[]>();
    const all: Inspection[][] = [];
    for (const [row, at] of time.cells.entries()) {
      if (!(sizeOf(at) >= 0)) rejectCell(table, time, row, ', and a time is needed.');
      const key = labels.map((cells) => cells[row]).join('\n');
      const group = open.get(key) ?? [];
      // A time that comes again belongs to another group of units.
      const fresh = group.length === 0 || group.slice(0, 200).some((look) => look.time === at);
      if (fresh) all.push([]);
      open.set(key, fresh ? all[all.length - 1] : group);
      open.get(key)?.push(...lookAt(table, failures, row, at, units));
    }
    return all.map((looks) => looks.sort((a, b) => sizeOf(a.time) - sizeOf(b.time)));
  };
  return { groups, units, counted: [failures], time };
}

type Counts = NonNullable<Choices['counts']>;
type Life = { from: string; to: string; failed: boolean; count: number; look: Inspection };

/** Gives the lives of one group, or else the first inspection that counts of this kind could not have given. */
function livesOf(looks: Inspection[], counts: Counts): Life[] | Inspection {
  const lives: Life[] = [];
  let [running, sofar] = [looks[0]?.units ?? Number.NaN, 0];
  for (const [i, look] of looks.entries()) {
    const before = looks[i - 1];
    if (counts === 'separate') running = look.units ?? Number.NaN;
    else if (before && look.units !== undefined && look.units !== looks[0].units) {
      // A number that falls is of those still on test, and what the failures do not explain was taken off.
      if (look.units > running + (counts === 'cumulative' ? sofar : 0)) return look;
      const taken = counts === 'cumulative' && look.units > running ? 0 : running - look.units;
      lives.push({ from: '', to: before.time, failed: false, count: taken, look: before });
      running -= taken;
    }
    const count = look.failed - (counts === 'cumulative' ? sofar : 0);
    if (!(count >= 0 && count <= running)) return look;
    [running, sofar] = [running - count, sofar + count];
    lives.push({
      from: counts === 'separate' || !before ? '0' : before.time,
      to: look.time,
      failed: true,
      count,
      look,
    });
    if (counts === 'separate' || i === looks.length - 1)
      lives.push({ from: '', to: look.time, failed: false, count: running, look });
  }
  return lives.filter(({ count }) => count > 0);
}

const MEANINGS: Record<Counts, string> = {
  new: 'Each count was taken as the new failures since the read point before.',
  cumulative: 'Each count was taken as all the failures so far.',
  separate: 'Each count was taken to be of different units, looked at once.',
};

function kindOfCounts(
  table: Table,
  groups: Inspection[][],
  { units, counted, time }: ReadPoints,
  choices: Choices,
  account: Account,
): Counts {
  const read = (counts: Counts): (Life[] | Inspection)[] => groups.map((looks) => livesOf(looks, counts));
  const fits = (counts: Counts): boolean => read(counts).every(Array.isArray);
  if (groups.every((looks) => looks.length < 2)) return 'new';
  leaveOpen(account, 'counts');
  if (choices.counts) return choices.counts;
  const labels = counted.map(({ label }) => label).join();
  if (/cum|total|so far|누적/i.test(labels)) return 'cumulative';
  const dwindles = groups.every((looks) =>
    looks.every((look, i) => i === 0 || look.units === (looks[i - 1].units ?? 0) - looks[i - 1].failed),
  );
  if (dwindles) return 'new';
  if (/\bnew\b/i.test(labels)) {
    const beyond = read('new').find((each): each is Inspection => !Array.isArray(each));
    if (!beyond || !fits('cumulative')) return 'new';
    throw new Refused(
      'ambiguous-input',
      `The counts are headed as new failures, but by row ${table.rows[beyond.row]} they add up to more than the units on test. They never fall, so they may be running totals. If they are not, correct them.`,
      'columns.counts',
      { fixLabel: 'They are running totals', fix: { columns: { counts: 'cumulative' } } },
    );
  }
  const [fresh, cumulative] = [fits('new'), fits('cumulative')];
  if (time && (/inspected|examined|opened/i.test(units?.label ?? '') || !(fresh || cumulative))) {
    const other = cumulative ? 'cumulative' : 'new';
    if (fresh || cumulative)
      warn(
        account,
        'counts-assumed',
        'Each row was taken to be of different units, looked at once. If the same units were looked at each time, the counts are new or cumulative failures.',
        [`The same units, with ${other} failures`, { counts: other }],
      );
    return 'separate';
  }
  if (!fresh || !cumulative) return cumulative ? 'cumulative' : 'new';
  if (groups.every((looks) => looks.slice(0, -1).every(({ failed }) => failed === 0))) return 'new';
  warn(
    account,
    'counts-assumed',
    'The failures never fall from one read point to the next, so they could be new at each, or cumulative. They were taken as new.',
    ['They are cumulative', { counts: 'cumulative' }],
  );
  return 'new';
}

function askForUnits({ titles = [] }: Table): never {
  const [, before, after] =
    /(\d+) ?(?:units|parts|pcs|devices|samples)\b|\b(?:n|ss|sample size) ?[=:,]? ?(\d+)/i.exec(titles.join(' ')) ?? [];
  const units = Number(before ?? after);
  throw new Refused(
    'ambiguous-input',
    'These look like failures counted at read points, but the table does not say how many units were on test, so the survivors are unknown. Give the number that started in each group, or add a column of units.',
    'columns.units',
    {
      ...(units > 0 && { fixLabel: `${written(units)} units started in each group`, fix: { columns: { units } } }),
    },
  );
}

export function fromReadPoints(table: Table, points: ReadPoints, choices: Choices, account: Account): Table {
  const { units, counted, time } = points;
  if (units) account.columns.units = units.header || choices.units;
  if (!units?.header && !counted.some(holdsRatios)) {
    leaveOpen(account, 'units');
    if (!units) askForUnits(table);
  }
  const groups = points.groups();
  for (const [first] of groups)
    if (first && first.units === undefined)
      rejectCell(table, units ?? first.column, first.row, ', and the number of units is needed.');
  const counts = kindOfCounts(table, groups, points, choices, account);
  const all = groups.flatMap((looks) => {
    const found = livesOf(looks, counts);
    return Array.isArray(found)
      ? found
      : rejectCell(
          table,
          found.column,
          found.row,
          ` does not fit the units on test and the counts before it. ${MEANINGS[counts]}`,
        );
  });
  const lives = all.filter(({ to }) => sizeOf(to) > 0);
  if (lives.length < all.length)
    warn(account, 'failed-at-start', 'Units that had failed or left by time 0 were left out.');
  note(
    account,
    `Failures were counted at read points${!units ? '' : units.header ? `, out of the units in ${quoted(units.header)}` : `, out of ${choices.units} units in each group`}. ${MEANINGS[counts]}`,
  );

  const origins = lives.map(({ look }) => (time ?? look.column).header);
  const column = (header: string, cell: (life: Life) => string): Column => madeColumn(header, lives.map(cell), origins);
  const label = time && meaningOf(time.label) === 'time' ? time.label : `Time ${time?.label ?? ''}`;
  const made = [
    { ...column(time?.header ?? 'Time', ({ to }) => to), label },
    column('Last good', ({ from }) => from),
    column('Status', ({ failed }) => (failed ? 'failed' : 'running')),
    column('Count', ({ count }) => String(count)),
  ];
  // Every row was read, even one in which nothing failed.
  const read = new Set(groups.flat().map(({ row }) => row));
  return rebuilt(
    table,
    made,
    [...counted, ...(units ? [units] : []), ...(time ? [time] : [])],
    lives.map(({ look }) => look.row),
    account,
    read,
  );
}

// Tells a table's layout, and gives it a row for each record. People also keep a column for each stress level, reading
// time, unit or outcome, and later stages need know nothing of that.
import { Refused } from '../../../../wasm/refusal.ts';
import { note, warn } from '../account.ts';
import { holdsNumbers, isBlank, isMissing, listed, quoted } from '../text/column.ts';
import { looksNumeric } from '../text/numbers.ts';
import { bareAmountIn, levelIn, timeIn, wordsIn } from '../text/units.ts';
import { isSummary, meaningOf, namesStress } from '../text/vocabulary.ts';
import type { Account, Choices, Column, Layout, Table, Wanted } from '../types.ts';
import { stackBlocks, stressName } from './blocks.ts';
import { type Gathering, gather } from './gather.ts';
import { byOutcome, timeHeader } from './outcomes.ts';
import { findReadPoints, fromReadPoints } from './read-points.ts';

const isStatus = ({ label }: Column): boolean => meaningOf(label) === 'status';
const describesRows = ({ label }: Column): boolean =>
  isSummary(label) || ['time', 'temperature', 'stress', 'other'].includes(meaningOf(label) ?? '');

/** X1, X2, X3 only number the columns. */
const countsUp = (columns: Column[]): boolean =>
  columns.every(({ label }, i) => /^\p{L}+\W?\d+$/u.test(label) && Number(bareAmountIn(label)) === i + 1);

/** Asks once for each column, not for each of its cells. */
function byColumn(columns: Column[], describe: (column: Column) => string | undefined): (column: Column) => string {
  const known = new Map(columns.map((column) => [column, describe(column) ?? '']));
  return (column) => known.get(column) ?? '';
}

function levelOf(column: Column, { stresses }: Wanted): string | undefined {
  return stresses.length === 1 && !isStatus(column) ? levelIn(column.label, stresses[0]) : undefined;
}

/** Gives the columns that are headed by a time, less any odd one out such as "Change at 2000 h". */
function timedColumns({ columns }: Table): Column[] {
  const timed = columns.filter(({ label }) => timeIn(label));
  if (countsUp(timed)) return [];
  const stem = ({ label }: Column): string =>
    wordsIn(label)
      .filter((word) => !/\d|^(x|y|initial|unaged|baseline)$/.test(word))
      .join();
  const usual = timed.filter(
    (column) => stem(column) === stem(timed[Math.floor(timed.length / 2)]) || timeIn(column.label) === '0',
  );
  return usual.length >= 3 ? usual : timed;
}

/** A merged heading is stored in its first cell alone. */
function unmerge({ columns }: Table, wanted: Wanted): void {
  for (const [i, column] of columns.entries()) {
    const before = columns[i - 1];
    if (!column.label && before && holdsNumbers(column) && (levelOf(before, wanted) ?? timeIn(before.label)))
      column.label = before.label;
  }
}

function detect(table: Table, wanted: Wanted, choices: Choices): Layout {
  const readings = wanted.rows === 'readings';
  if (!table.hasHeader || choices.value || (!readings && choices.time)) return 'rows';
  const levels = table.columns.filter((column) => levelOf(column, wanted));
  if (levels.length > 1) {
    const distinct = (of: (column: Column) => string | undefined): number => new Set(levels.map(of)).size;
    return readings && distinct(({ label }) => label) > distinct((column) => levelOf(column, wanted))
      ? 'column-per-unit'
      : 'column-per-level';
  }
  // Bare numbers are ovens if the stress is nowhere else, and for readings if the time is.
  const bare = table.columns.filter(({ label }) => bareAmountIn(label));
  const has = (test: (label: string) => boolean): boolean =>
    table.columns.some((column) => !bare.includes(column) && test(column.label));
  const ovens = wanted.stresses.length === 1 && bare.length > 1 && !countsUp(bare) && !has(namesStress);
  if (ovens && has((label) => meaningOf(label) === 'time') === readings) return 'column-per-level';
  if (!readings) return 'rows';
  if (timedColumns(table).length > 1) return 'column-per-time';
  // Without a time, headers such as A, B, C only number the columns.
  if (!table.columns.some(({ label }) => meaningOf(label) === 'time')) return 'rows';
  // Units have names that differ only in a number or a letter: LED 1, LED 2.
  const stems = table.columns
    .filter((column) => holdsNumbers(column) && !describesRows(column))
    .map(({ label }) => label.replace(/\d+|\b[A-W]$/g, ''));
  return stems.length > 1 && new Set(stems).size === 1 && stems[0] !== 'X' ? 'column-per-unit' : 'rows';
}

function byTime(table: Table): Gathering {
  const timed = timedColumns(table);
  const onAxis = (axis: string): Column[] => timed.filter(({ label }) => wordsIn(label).includes(axis));
  const [spread, ys] = onAxis('x').length > 0 && onAxis('y').length > 0 ? [onAxis('x'), onAxis('y')] : [timed, []];
  const labels: Gathering['labels'] = { Time: byColumn(spread, ({ label }) => timeIn(label)) };
  const partners = new Map(spread.map((x) => [x, ys.find((y) => timeIn(y.label) === timeIn(x.label))]));
  if (ys.length > 0) labels.Y = (column, row) => partners.get(column)?.cells[row] ?? '';
  return { spread, spent: ys, header: ys.length > 0 ? 'X' : 'Reading', labels, skip: isMissing };
}

function byLevel(table: Table, wanted: Wanted): Gathering {
  const { columns } = table;
  const spread = columns.filter(
    (column) => levelOf(column, wanted) ?? (bareAmountIn(column.label) || looksNumeric(column.label)),
  );
  const labels: Gathering['labels'] = {
    [stressName(wanted)]: byColumn(
      spread,
      (column) => levelOf(column, wanted) ?? bareAmountIn(column.label) ?? column.label,
    ),
  };
  // A life that is missing may be a survivor, so only a blank is passed over.
  if (wanted.rows !== 'lives') return { spread, header: 'Reading', labels, skip: isMissing };

  const statuses = columns.filter((column) => isStatus(column) || (!column.label && !holdsNumbers(column)));
  const beside = new Map(
    spread.map((column) => [column, statuses.find((status) => status === columns[columns.indexOf(column) + 1])]),
  );
  if (statuses.some(isStatus) && [...beside.values()].includes(undefined)) {
    throw new Refused(
      'ambiguous-input',
      `Column ${quoted(statuses[0].header)} could belong to more than one oven. Give each oven a status column beside it, or mark each survivor in its own cell, as in 5000+.`,
      'columns.layout',
    );
  }
  if (![...beside.values()].includes(undefined))
    labels[statuses[0]?.label.replace(/\d.*/, '').trim() || 'Status'] = (column, row) =>
      beside.get(column)?.cells[row] ?? '';
  return { spread, spent: statuses, header: timeHeader(spread), labels, skip: isBlank };
}

function byUnit(table: Table, wanted: Wanted): Gathering {
  const spread = table.columns.filter(
    (column) => levelOf(column, wanted) ?? (holdsNumbers(column) && !describesRows(column)),
  );
  const labels: Gathering['labels'] = { Unit: ({ header }) => header };
  // A row such as "Temperature, 85, 85, 105" under the units' names gives each its stress.
  const first = table.columns[0].cells[0] ?? '';
  if (!looksNumeric(first) && namesStress(first)) {
    table.rows.shift();
    table.sheets?.shift();
    let before = '';
    labels[first] = byColumn(table.columns, ({ cells }) => {
      before = cells.shift() || before;
      return before;
    });
  } else if (spread.every((column) => levelOf(column, wanted)))
    labels[stressName(wanted)] = byColumn(spread, (column) => levelOf(column, wanted));
  return { spread, header: 'Reading', labels, skip: isMissing };
}

const LAYOUTS: Record<
  Exclude<Layout, 'read-points'>,
  [(table: Table, wanted: Wanted) => Gathering | undefined, string]
> = {
  rows: [byOutcome, 'Failures and survivors were taken from a column each.'],
  'column-per-level': [byLevel, 'Each column was taken as one stress level, named in its header.'],
  'column-per-time': [byTime, 'Each column headed by a time was taken as the readings at that time.'],
  'column-per-unit': [byUnit, 'Each column of readings was taken as one unit, read repeatedly.'],
};

export function reshape(given: Table, wanted: Wanted, choices: Choices, account: Account): Table {
  const stacked = given.ovens ? undefined : stackBlocks(given, wanted, choices, account);
  const table = stacked ?? given;
  const counted =
    wanted.rows === 'lives' &&
    (given.ovens || (choices.layout ?? 'read-points') === 'read-points') &&
    findReadPoints(table, timedColumns(table), choices);
  account.layout = counted
    ? 'read-points'
    : stacked && wanted.rows !== 'readings'
      ? 'rows'
      : (choices.layout ?? detect(table, wanted, choices));
  if (counted) return fromReadPoints(table, counted, choices, account);
  if (account.layout === 'read-points')
    throw new Refused(
      'invalid-input',
      `Counts at read points need the number of units, and failures under each time or beside it. The headers are ${listed(table.columns)}.`,
      'columns.layout',
    );
  if (account.layout === 'rows' && (wanted.rows !== 'lives' || (choices.time && !choices.layout))) return table;
  if (account.layout !== 'rows') unmerge(table, wanted);
  const [plan, meaning] = LAYOUTS[account.layout];
  const gathering = plan(table, wanted);
  if (!gathering) return table;
  if (gathering.spread.length === 0)
    throw new Refused(
      'invalid-input',
      `No header fits this layout. The headers are ${listed(table.columns)}.`,
      'columns.layout',
    );
  note(account, meaning);
  const marks = gathering.spread.flatMap(({ cells }) =>
    cells.filter((cell) => !isBlank(cell) && cell !== '0' && gathering.skip(cell)),
  );
  if (marks.length > 0)
    warn(
      account,
      'cells-skipped',
      marks.length === 1
        ? `One cell, marked ${quoted(marks[0])}, was left out as missing.`
        : `${marks.length.toLocaleString('en')} cells marked as missing, such as ${quoted(marks[0])}, were left out.`,
    );
  return gather(table, gathering, account);
}

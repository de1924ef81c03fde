// Looks over the columns that were not used, since a count, a status or a second stress that is left out changes the
// answer. Each is either plainly harmless, or gets a warning that says what it might be.

import { note, warn } from '../account.ts';
import { carriedDown } from '../layout/gather.ts';
import { choiceFor, stressIndex } from '../roles/slots.ts';
import {
  entriesOf,
  holdsCounts,
  holdsNumbers,
  isMissing,
  isSerial,
  listed,
  MOST_LISTED,
  quoted,
} from '../text/column.ts';
import { takeApart, toNumber } from '../text/numbers.ts';
import { mayBeTimesOfDay } from '../text/times-of-day.ts';
import { isSummary, mayNameEntry, meaningOf, namesStress, statusWord, truthOf } from '../text/vocabulary.ts';
import { type Choices, type Column, type Data, NO_VALUE, type Role } from '../types.ts';
import type { CellReader } from './cell-reader.ts';

type Doubt = [code: string, looks: string, fix?: [string, Choices]];

// These rows and columns are enough to judge by, and keep the largest table quick.
const SAMPLE = 5000;
const MOST_EXAMINED = 200;
// Any further doubtful columns share one warning.
const MOST_WARNINGS = 6;

const valuesOf = ({ cells }: Column): number[] =>
  cells.slice(0, SAMPLE).map((cell) => toNumber(takeApart(cell)?.digits ?? '', '.') ?? Number.NaN);
const examples = (column: Column): string => entriesOf(column).slice(0, 3).map(quoted).join(', ');

/** Whether the stresses already tell its entry in every row, as they do an oven's name or the log of a load. */
function followsStress(column: Column, { assigned }: CellReader): boolean {
  const stresses = [...assigned].flatMap(([slot, each]) => (stressIndex(slot) < 0 ? [] : [each]));
  const keys = stresses.map(carriedDown);
  const seen = new Map<string, string>();
  const cells = column.cells.slice(0, SAMPLE);
  const agrees = cells.every((cell, row) => {
    const key = keys.map((each) => each[row]).join('\n');
    if (cell !== '' && !seen.has(key)) seen.set(key, cell);
    return cell === '' || seen.get(key) === cell;
  });
  if (!agrees || stresses.length === 0) return false;
  if (seen.size <= cells.length / 2) return true;
  // With a level of its own in nearly every row, anything would agree; so it must also keep their order.
  const own = valuesOf(column);
  return (
    cells.length > 7 &&
    stresses.some((stress) => {
      const sorted = valuesOf(stress)
        .map((level, row) => [level, own[row]])
        .sort((a, b) => a[0] - b[0]);
      return [1, -1].some((way) => sorted.every(([, value], i) => i === 0 || way * (value - sorted[i - 1][1]) >= 0));
    })
  );
}

function doubtAboutStatus(column: Column, cells: CellReader, data: Data): Doubt | undefined {
  const entries = entriesOf(column);
  const survivors = new Set(
    entries.filter(
      (entry) =>
        (entry.length > 1 || entries.every((each) => statusWord(each) !== undefined)) &&
        (statusWord(entry) === 0 || /\b(censor|suspend|still running|run.?out|no fail|not fail|removed)/i.test(entry)),
    ),
  );
  const flag =
    entries.length + Number(column.cells.includes('')) === 2 && entries.every((entry) => truthOf(entry) !== undefined);
  const { status } = data;
  if (!status)
    return [...survivors].some((entry) => !/^(ok|good|pass(ed)?)$/i.test(entry))
      ? ['status-ignored', `marks some rows ${quoted([...survivors][0])}, so their readings may be only limits`]
      : undefined;
  const clash = column.cells.findIndex((cell, row) => status[row] === 1 && survivors.has(cell));
  const agrees =
    flag &&
    [0, 1].some((way) =>
      column.cells.every((cell, row) => Number(truthOf(cell) ?? false) === Math.abs(way - Number(status[row]))),
    );
  if (clash < 0 && (!flag || agrees)) return undefined;
  const looks =
    clash < 0
      ? 'holds two codes, like a status'
      : `says ${quoted(column.cells[clash])} in row ${cells.table.rows[clash]}, which was taken as a failure`;
  return [
    'status-ignored',
    looks,
    meaningOf(column.label) === 'other' ? undefined : ['Use it as the status', { status: column.header }],
  ];
}

function doubtAboutNumbers(
  column: Column,
  cells: CellReader,
  data: Data,
  open: (role: Role) => boolean,
): Doubt | undefined {
  const { label, header } = column;
  const meaning = meaningOf(label);
  const varies = entriesOf(column).length > 1;
  if (mayNameEntry(label) && data.status) {
    if (cells.choices.entry === null) return undefined;
    return open('entry') && !/right/i.test(label)
      ? ['truncation-ignored', 'looks like an age at entry', ['Use it as the age at entry', { entry: header }]]
      : ['truncation-ignored', 'looks like a truncation that this analysis cannot allow for'];
  }
  if (namesStress(label))
    return varies && !followsStress(column, cells) ? ['stress-ignored', 'looks like a stress that varies'] : undefined;
  const [values, times] = [valuesOf(column), data.time ?? data.breakdown ?? []];
  const given = values.flatMap((value, row) => (Number.isNaN(value) ? [] : [[value, Number(times[row])]]));
  // A column in proportion to the time, to within 1%, holds the same times in another unit.
  if (
    varies &&
    given.every(
      ([value, time]) =>
        Math.abs(value * given[given.length - 1][1] - time * given[given.length - 1][0]) <=
        0.01 * value * given[given.length - 1][1],
    )
  )
    return undefined;

  const whole = open('count') && holdsCounts(column) && !/[([]/.test(label) && values.some((value) => value > 1);
  // Rows that stand for groups all differ, and their counts are small beside their times or include a 1.
  const grouped =
    whole &&
    meaning !== 'time' &&
    meaning !== 'unit' &&
    (values.includes(1) || !varies || given.every(([value, time]) => value < time / 10));
  if (grouped)
    return [
      'count-ignored',
      'holds whole numbers, and may be the number of units in each row',
      ['Use it as the count', { count: header }],
    ];
  if (!varies || (meaning === 'unit' && !open('unit')) || followsStress(column, cells)) return undefined;
  if (open('lastGood') && given.every(([value, time]) => value >= 0 && value <= time))
    return [
      'time-ignored',
      'is never later than the time, so it may be when a unit was last seen working, or its age at entry',
      ['Use it as the last good time', { lastGood: header }],
    ];
  // A ramp test's times follow from its levels and rates.
  if (meaning === 'time' && cells.wanted.ramped) return undefined;
  if (meaning === 'time') return ['time-ignored', 'holds other times', ['Use it as the time', { time: header }]];
  return [
    'column-ignored',
    `holds figures that vary (${examples(column)}), and may be a stress${open('count') && whole ? ' or a count' : data.value ? ' or another reading' : ''}`,
  ];
}

function doubtAbout(column: Column, cells: CellReader, data: Data): Doubt | undefined {
  const { slots, rows, layout } = cells.account;
  const open = (role: Role): boolean =>
    slots.optional.includes(role) && !cells.assigned.has(role) && choiceFor(cells.choices, role) !== null;
  const entries = entriesOf(column).filter((entry) => !isMissing(entry));
  const meaning = meaningOf(column.label);
  if (entries.includes(NO_VALUE)) return ['formula-ignored', 'holds formulas whose results were not saved'];
  if (entries.length === 0 || (layout !== 'rows' && isSummary(column.label) && !/^fail/i.test(column.label)))
    return undefined;
  const status = cells.choices.status === null ? undefined : doubtAboutStatus(column, cells, data);
  if (status || meaning === 'other' || meaning === 'status') return status;

  const repeats = entries.length > 1 && entries.length <= Math.min(rows / 2, 2000);
  const numbersRows = isSerial(column) || /^(rep\w*|#|index|row|run|order)$/i.test(column.label);
  if (
    open('unit') &&
    repeats &&
    entries.length > 3 &&
    (!meaning || meaning === 'unit') &&
    !/^rep/i.test(column.label) &&
    entries.every((entry) => !/^-?\d*[.,]\d/.test(entry)) &&
    !followsStress(column, cells)
  )
    return [
      'unit-ignored',
      'may name units that were read more than once',
      ['Use it as the unit', { unit: column.header }],
    ];
  // "Sample number" may also say how many there are, and then its figures come again under one stress.
  if (
    meaning === 'unit' &&
    open('count') &&
    /\bnum/i.test(column.label) &&
    holdsCounts(column) &&
    column.cells.some((cell, row) => cell === column.cells[row - 1])
  )
    return [
      'count-ignored',
      'repeats its figures, and may be the number of units in each row',
      ['Use it as the count', { count: column.header }],
    ];
  if (numbersRows || meaning === 'unit' || mayBeTimesOfDay(column)) return undefined;
  if (holdsNumbers(column) && entries.some((entry) => takeApart(entry)))
    return doubtAboutNumbers(column, cells, data, open);
  // Names that differ in every row, dates and sentences are harmless. A few words that repeat sort the rows into kinds.
  const dates = entries.some((entry) => /^\d+[-./:]\d+[-./:]\d/.test(entry));
  if (
    dates ||
    entries.length > 12 ||
    !(repeats || (entries.length === 1 && column.cells.includes(''))) ||
    (followsStress(column, cells) && repeats)
  )
    return undefined;
  return [
    'groups-ignored',
    `sorts the rows into kinds (${examples(column)}), such as ${data.status ? 'a status, a failure mode or ' : ''}a supplier`,
  ];
}

export function accountForUnused(cells: CellReader, data: Data): void {
  const { table, assigned, choices, account } = cells;
  const used = new Set([...assigned.values()].map(({ header }) => header));
  const unused = table.columns.filter(({ header }) => !used.has(header));
  if (unused.length === 0) return;
  note(
    account,
    `Not used: ${listed(unused)}${unused.length > MOST_LISTED ? ` and ${unused.length - MOST_LISTED} more` : ''}.`,
  );
  const doubts = unused.slice(0, MOST_EXAMINED).flatMap((column) => {
    const doubt =
      choices.unused?.includes(column.header) || column.explained ? undefined : doubtAbout(column, cells, data);
    return doubt ? [{ column, doubt }] : [];
  });
  const dismiss = (columns: Column[]): [string, Choices] => [
    'It does not matter',
    { unused: [...(choices.unused ?? []), ...columns.map(({ header }) => header)] },
  ];
  for (const {
    column,
    doubt: [code, looks, fix],
  } of doubts.slice(0, MOST_WARNINGS))
    warn(account, code, `Column ${quoted(column.header)} ${looks}, but it is not used.`, fix ?? dismiss([column]));
  const rest = [...doubts.slice(MOST_WARNINGS).map(({ column }) => column), ...unused.slice(MOST_EXAMINED)];
  if (rest.length > 0)
    warn(
      account,
      'column-ignored',
      `${rest.length.toLocaleString('en')} more columns may matter, and are not used: ${listed(rest)}.`,
      dismiss(rest),
    );
}

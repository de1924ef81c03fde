// This is the one file reader, for the page and the command line. It turns a file's text into a request's `data`, in
// stages that each have a folder:
//
// cells/ turns bytes into a grid of cells. locate/ finds the table among titles and notes. layout/ reshapes it to have
// a row for each record. roles/ decides which column holds what. records/ converts the cells to numbers. All of them
// use text/, which says what a cell or a header means.
//
// The reader never guesses in silence: each stage notes what it assumed in an Account, or refuses with a question.
import { Refused } from '../../../wasm/refusal.ts';
import type { Problem } from '../../../wasm/types/index.ts';
import { newAccount, warn } from './account.ts';
import { reshape } from './layout/reshape.ts';
import { conditionOf, stackSheets, withSheetLevels } from './layout/sheets.ts';
import { locateTable } from './locate/locate.ts';
import { dropMissedReadings, requireFilledIn, settleBlankTimes, warnOfDroppedSurvivors } from './records/blanks.ts';
import { CellReader } from './records/cell-reader.ts';
import { doubtCoding } from './records/coding.ts';
import { readLifeRows } from './records/life-rows.ts';
import { readRampRows } from './records/ramp-rows.ts';
import { traceProblem } from './records/trace.ts';
import { accountForUnused } from './records/unused.ts';
import { assignRoles, MissingColumn } from './roles/roles.ts';
import { stressIndex } from './roles/slots.ts';
import { MOST_LISTED, quoted } from './text/column.ts';
import { wordsIn } from './text/units.ts';
import type { Account, Choices, Data, Sheet, Slot, Source, Table, Wanted } from './types.ts';

export type Reading = { account: Account } & (
  | { error: Problem }
  | {
      data: Data;
      /** Puts the file's row, column and text before the engine's complaint about a cell. */
      locate(problem: Problem): Problem;
    }
);

// A drop-down list of more names than this is no help.
const MOST_LABELS = 50;

function readColumn(cells: CellReader, role: Slot): Float64Array | string[] {
  const label = ['unit', 'batch', 'profile'].includes(role) || stressIndex(role) >= 0;
  if (cells.labelsBlocks(role)) cells.fillDown(role);
  if (role === 'time' || role === 'totalTime') return cells.times(role);
  if (role === 'state') return cells.labels(role).map((cell) => wordsIn(cell.replace(/\d/, ' $&')).join('-'));
  // Numbered conditions stay numbers, so that they come out in order.
  const named = label || (role === 'condition' && !cells.labels(role).every((label) => /^-?[\d.,]+$/.test(label)));
  return named ? cells.labels(role) : cells.numbers(role);
}

function readData(cells: CellReader): Data {
  const { wanted } = cells;
  if (wanted.ramped) return readRampRows(cells, wanted.ramped);
  const { required, optional } = cells.account.slots;
  const roles = [...required, ...optional].filter((slot) => stressIndex(slot) < 0 && cells.assigned.has(slot));
  const lives = optional.includes('status');
  if (lives) settleBlankTimes(cells);
  else dropMissedReadings(cells);
  const data: Data = lives
    ? readLifeRows(cells)
    : Object.fromEntries(roles.map((role) => [role, readColumn(cells, role)]));
  if (lives && cells.assigned.has('profile')) data.profile = readColumn(cells, 'profile') as string[];
  const unaged = (row: number): boolean => wanted.rows === 'readings' && data.time[row] === 0;
  if (wanted.stresses.length > 0)
    data.stress = wanted.stresses.map((each, i) =>
      each.category ? readColumn(cells, `stress.${i}`) : cells.levels(i, each, unaged),
    );
  if (lives) {
    doubtCoding(cells, data);
    warnOfDroppedSurvivors(cells);
  }
  return data;
}

/** Lists the different names in each column of names, unless there are too many to choose among. */
function labelsIn(data: Data): Account['labels'] {
  const stresses = (Array.isArray(data.stress) ? data.stress : []).map((column, i): [string, unknown] => [
    `stress.${i}`,
    column,
  ]);
  const columns: [string, unknown][] = [['mode', data.mode], ['profile', data.profile], ...stresses];
  return Object.fromEntries(
    columns.flatMap(([slot, column]) => {
      const names = Array.isArray(column) ? [...new Set<string>(column)].filter(Boolean) : [];
      return names.length > 0 && names.length <= MOST_LABELS ? [[slot, names]] : [];
    }),
  );
}

/** An attempt to read one sheet, or several sheets together. */
interface Attempt {
  sheets: Sheet[];
  table?: Table;
  reading: Reading;
  /** This is true even with a bad cell, so that a slip in the data never hands the analysis to another sheet. */
  holdsTable: boolean;
}

function atOneLevel({ stress, time }: Data): boolean[] | undefined {
  if (!Array.isArray(stress) || !(time instanceof Float64Array)) return undefined;
  const first = time.findIndex((at) => at > 0);
  return stress.map((levels) => first >= 0 && time.every((at, row) => !(at > 0) || levels[row] === levels[first]));
}

function attempt(sheets: Sheet[], account: Account, find: () => Table, wanted: Wanted, choices: Choices): Attempt {
  let found: Table | undefined;
  try {
    found = find();
    // A sheet's table may be read again with the others', so it must stay as it was found.
    const own = sheets[0].name
      ? {
          ...found,
          rows: found.rows.slice(),
          columns: found.columns.map((column) => ({ ...column, cells: column.cells.slice() })),
        }
      : found;
    requireFilledIn(own, wanted);
    const table = reshape(own, wanted, choices, account);
    account.rows = table.rows.length;
    if (account.rows === 0) throw new Refused('invalid-input', 'No rows are left to read.', 'data');
    const cells = new CellReader(table, wanted, assignRoles(table, wanted, choices, account), choices, account);
    const data = readData(cells);
    accountForUnused(cells, data);
    account.labels = labelsIn(data);
    account.oneLevel = atOneLevel(data);
    const locate = (problem: Problem): Problem => traceProblem(problem, cells, data);
    return { sheets, table: found, reading: { account, data, locate }, holdsTable: account.rows > 1 };
  } catch (fault) {
    if (!(fault instanceof Refused)) throw fault;
    const holdsTable =
      fault.problem.code === 'too-large' ||
      (Object.keys(account.columns).length > 0 && !(fault instanceof MissingColumn));
    return { sheets, table: found, reading: { account, error: fault.problem }, holdsTable };
  }
}

function readSheet(sheet: Sheet, wanted: Wanted, choices: Choices): Attempt {
  const account = newAccount();
  return attempt(
    [sheet],
    account,
    () => withSheetLevels(sheet.name, locateTable(sheet, wanted, choices, account), wanted),
    wanted,
    choices,
  );
}

/** Sheets that each hold one condition, all different, are one test. */
function readOvens(read: Attempt[], wanted: Wanted, choices: Choices): Attempt | undefined {
  const ovens = read.flatMap(({ sheets: [sheet], table }) =>
    table && conditionOf(table) ? [{ sheet, name: sheet.name, table }] : [],
  );
  if (
    wanted.stresses.length === 0 ||
    ovens.length < 2 ||
    new Set(ovens.map(({ table }) => conditionOf(table))).size < ovens.length
  )
    return undefined;
  const table = stackSheets(ovens);
  if (!table) return undefined;
  const account = newAccount();
  for (const { sheet } of ovens) {
    const own = newAccount();
    locateTable(sheet, wanted, choices, own);
    account.headerRow ??= own.headerRow;
    account.leftOut.push(...own.leftOut);
    account.open.push(...own.open);
    account.notes.push(...own.notes.map((text) => `${quoted(sheet.name)}: ${text}`));
    account.warnings.push(
      ...own.warnings.map((warning) => ({ ...warning, message: `Sheet ${quoted(sheet.name)}: ${warning.message}` })),
    );
  }
  return attempt(
    ovens.map(({ sheet }) => sheet),
    account,
    () => table,
    wanted,
    choices,
  );
}

const namesOf = (sheets: Sheet[]): string =>
  sheets
    .slice(0, MOST_LISTED)
    .map(({ name }) => quoted(name))
    .join(', ');

function chooseSheets(source: Source, wanted: Wanted, choices: Choices): Reading {
  const named = source.sheets.filter(({ name }) => choices.sheet === undefined || name === choices.sheet);
  if (named.length === 0)
    throw new Refused(
      'invalid-input',
      `There is no sheet ${quoted(choices.sheet ?? '')}. The sheets are ${namesOf(source.sheets)}.`,
      'columns.sheet',
    );
  const all = named.map((sheet) => readSheet(sheet, wanted, choices));
  const seen = all.filter(({ sheets }) => !sheets[0].hidden || choices.hidden === 'use');
  const read = seen.some(({ holdsTable }) => holdsTable) ? seen : all;
  const tables = read.filter(({ holdsTable }) => holdsTable);
  const ovens = readOvens(read, wanted, choices);
  if (tables.length > 1 && !ovens)
    throw new Refused(
      'ambiguous-input',
      `The sheets ${namesOf(tables.flatMap(({ sheets }) => sheets))} each hold a table. Say which to read.`,
      'columns.sheet',
    );

  const { sheets, reading } =
    ovens ?? tables[0] ?? read.toSorted((a, b) => b.reading.account.rows - a.reading.account.rows)[0];
  const { account } = reading;
  if (ovens) account.sheets = sheets.map(({ name }) => name);
  else account.sheet = sheets[0].name;
  account.notes.unshift(
    `Of the sheets ${namesOf(source.sheets)}, ${namesOf(sheets)} ${ovens ? 'were read together, each as one condition' : 'was read'}.`,
  );
  const passed = all
    .filter((other) => !sheets.includes(other.sheets[0]) && (other.holdsTable || (other.table?.rows.length ?? 0) > 2))
    .flatMap((other) => other.sheets);
  for (const { name, hidden } of passed.slice(0, MOST_LISTED))
    warn(
      account,
      'sheet-ignored',
      `The ${hidden ? 'hidden ' : ''}sheet ${quoted(name)} also holds figures, and was not read.`,
      ovens ? undefined : [`Read only ${quoted(sheets[0].name)}`, { sheet: sheets[0].name }],
    );
  const hidden = source.sheets.filter((sheet) => sheet.hidden);
  if (hidden.length > 0) account.notes.push(`The spreadsheet has ${namesOf(hidden)} hidden.`);
  if (sheets[0].hidden && !choices.sheet && !choices.hidden)
    warn(account, 'hidden-sheet', `The sheet that was read, ${quoted(sheets[0].name)}, is hidden in the spreadsheet.`);
  return 'error' in reading && reading.error.row && !ovens
    ? { account, error: { ...reading.error, sheet: sheets[0].name } }
    : reading;
}

export function readTable(source: Source, wanted: Wanted, choices: Choices): Reading {
  try {
    return source.sheets.length === 1
      ? readSheet(source.sheets[0], wanted, choices).reading
      : chooseSheets(source, wanted, choices);
  } catch (fault) {
    if (!(fault instanceof Refused)) throw fault;
    return { account: newAccount(), error: fault.problem };
  }
}

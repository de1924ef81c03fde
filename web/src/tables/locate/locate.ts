// Finds a sheet's table among its titles, notes and totals, and accounts for every line that is not part of it.
import { leaveOpen, MOST_NAMED, note, numbered, someOf, warn } from '../account.ts';
import type { Grid } from '../cells/grid.ts';
import { splitCells } from '../cells/split.ts';
import { carriedDown } from '../layout/gather.ts';
import { listed, quoted } from '../text/column.ts';
import { looksNumeric } from '../text/numbers.ts';
import { meaningOf } from '../text/vocabulary.ts';
import type { Account, Choices, Column, Sheet, Table, Wanted } from '../types.ts';
import { columnLetter } from '../write/join.ts';
import { type Bands, findBands, findBareLevels } from './bands.ts';
import { type Body, gatherBody, headingLevel } from './body.ts';
import { closedUpColumns, columnsOf, hasDoubledTabs, resolveDittos } from './columns.ts';
import { type CountGrid, countsIn, findCountGrid } from './count-grid.ts';
import { filled, findHeader, readHeader, usualWidth } from './header.ts';
import { findSummaryColumns } from './summary-columns.ts';
import { findSummaryRows } from './summary-rows.ts';

export interface Located extends Table {
  /** A level named above the table, which holds for all of it. */
  level?: string;
}

// The header is sought within this many rows, which is more than any instrument's preamble.
const HEAD = 200;

const fromOne = (rows: number[]): number[] => rows.map((row) => row + 1);

function findHeaderRows(head: string[][], wanted: Wanted, choices: Choices, account: Account): Bands | undefined {
  const bands = findBands(head, wanted);
  if (bands) {
    note(account, `Rows ${bands.top + 1} and ${bands.bottom + 1} were taken together as the header.`);
    return bands;
  }
  const chosen = Object.values(choices)
    .flat()
    .filter((value) => typeof value === 'string');
  let top = findHeader(head, wanted, chosen);
  const titled = top < 0 || filled(head[top]).length < 2;
  const bare = titled && choices.layout !== 'rows' && !choices.time ? findBareLevels(head, wanted) : -1;
  if (bare >= 0) {
    top = bare;
    const message = `Row ${top + 1}, ${quoted(filled(head[top]).join(', '))}, was taken as a header with a stress level over each column.`;
    if (!choices.layout) warn(account, 'header-assumed', message, ['It is a row of data', { layout: 'rows' }]);
  } else if (top < 0 && (choices.layout ?? 'rows') !== 'rows') top = head.findIndex((row) => filled(row).length > 1);
  if (top < 0) return undefined;
  const { labels, unitsRow } = readHeader(head, top);
  if (unitsRow) note(account, `Row ${top + 2} was taken as the units of the header.`);
  return { top, bottom: top + (unitsRow ? 1 : 0), labels };
}

function leaveOut(
  grid: Grid,
  sheet: Sheet,
  rows: number[],
  why: 'chosen' | 'hidden' | 'note',
  account: Account,
): string[] {
  const entries = rows.slice(0, 1000).map((row) => ({
    sheet: sheet.name,
    row: row + 1,
    text: filled(grid.row(row)).join(' '),
    chosen: why === 'chosen',
    ...(why !== 'note' && { cells: grid.row(row) }),
  }));
  account.leftOut.push(...entries);
  return entries.slice(0, MOST_NAMED).map(({ row, text }) => `row ${row} (${quoted(text)})`);
}

/** Says which of the body's rows stay, given those that the user left out and those that the spreadsheet hides. */
function rowsKept(
  grid: Grid,
  sheet: Sheet,
  { rows }: Pick<Body, 'rows'>,
  choices: Choices,
  account: Account,
): ((row: number) => boolean) | undefined {
  const among = (numbers: number[] = []): number[] => {
    const wanted = new Set(numbers);
    return wanted.size === 0 ? [] : rows.filter((row) => wanted.has(row + 1));
  };
  const hidden = among(sheet.hiddenRows);
  const omitted = among(sheet.leftOut);
  if (omitted.length > 0)
    note(account, `Left out by choice: ${someOf(leaveOut(grid, sheet, omitted, 'chosen', account), omitted.length)}.`);
  if (hidden.length > 0) {
    leaveOpen(account, 'hidden');
    const which = `The spreadsheet has ${numbered(fromOne(hidden))} hidden or filtered out`;
    if (choices.hidden) note(account, `${which}; they were ${choices.hidden === 'use' ? 'used' : 'left out'}.`);
    else warn(account, 'hidden-rows', `${which}, and they were used.`, ['Leave hidden rows out', { hidden: 'skip' }]);
    if (choices.hidden === 'skip') leaveOut(grid, sheet, hidden, 'hidden', account);
  }
  const gone = new Set(choices.hidden === 'skip' ? [...omitted, ...hidden] : omitted);
  return gone.size === 0 ? undefined : (row) => !gone.has(row);
}

/** Levels written as headings over their blocks fill the stress column's gaps, or become that column. */
function addBlockLevels(columns: Column[], { rows, headings }: Body, first: string, thermal: boolean): void {
  const levels: string[] = Array(rows.length).fill(first);
  for (const [i, { from, level }] of headings.entries()) levels.fill(level, from, headings[i + 1]?.from);
  const existing = columns.find(({ label }) => meaningOf(label) === (thermal ? 'temperature' : 'stress'));
  const header = `${thermal ? 'Temperature' : 'Stress'} of the block`;
  if (existing) existing.cells = existing.cells.map((cell, i) => cell || levels[i]);
  else columns.push({ header, label: header, cells: levels });
}

function remarkOnLayout(sheet: Sheet, columns: Column[], bottom: number, choices: Choices, account: Account): Column[] {
  if (sheet.calculated)
    warn(
      account,
      'formulas-calculated',
      'The workbook was saved without the results of its formulas, so Hasten worked them out. To be sure of them, open it in a spreadsheet and save it again.',
    );
  const merges = sheet.merges?.filter(([, , last]) => last > bottom + 1) ?? [];
  if (merges.length > 0) {
    const ranges = merges
      .slice(0, MOST_NAMED)
      .map(([top, left, last, right]) => `${columnLetter(left)}${top}:${columnLetter(right)}${last}`);
    note(
      account,
      `Merged cells (${someOf(ranges, merges.length)}) count in each of their rows, under their first column.`,
    );
    // A stress or a name holds for each row, but a count or a reading would be multiplied.
    const repeated = columns.filter(
      ({ index, label }) =>
        ['count', 'value'].includes(meaningOf(label) ?? '') &&
        merges.some(([top, left, last]) => left === index && last > top),
    );
    if (repeated.length > 0)
      warn(account, 'merged-cells', `Merged cells in ${listed(repeated)} were counted once for each of their rows.`);
  }
  const hidden = columns.filter(({ index = -1 }) => sheet.hiddenColumns?.includes(index));
  if (hidden.length === 0) return columns;
  leaveOpen(account, 'hidden');
  if (!choices.hidden)
    warn(
      account,
      'hidden-columns',
      `The spreadsheet has ${listed(hidden)} hidden, which was read like any other column.`,
      ['Leave hidden columns out', { hidden: 'skip' }],
    );
  return choices.hidden === 'skip' ? columns.filter((column) => !hidden.includes(column)) : columns;
}

/** Gives the rows that are left out as summaries of the others, counted from 0. */
function summaryRows(
  grid: Grid,
  sheet: Sheet,
  table: Table,
  body: Body,
  choices: Choices,
  account: Account,
): Set<number> {
  if (choices.summaries) leaveOpen(account, 'summaries');
  if (choices.summaries === 'use') return new Set();
  const { sure, doubtful: matching } = findSummaryRows(table);
  const named = body.doubted.map((row) => body.rows.indexOf(row)).filter((i) => !sure.has(i));
  const doubtful = [...new Set([...matching, ...named])].sort((a, b) => a - b);
  if (sure.size + doubtful.length > 0) leaveOpen(account, 'summaries');
  const inSheet = (indices: number[]): number[] =>
    indices.map((i) => table.rows[i] - 1).filter((row) => !sheet.leftOut?.includes(row + 1));
  const gone = inSheet([...sure.keys(), ...(choices.summaries ? doubtful : [])].sort((a, b) => a - b));
  if (gone.length > 0) {
    const names = [...new Set(sure.values())].filter(Boolean).join(', ');
    const message = `Left out as summaries of the other rows${names && ` (${names})`}: ${someOf(leaveOut(grid, sheet, gone, 'note', account), gone.length)}.`;
    warn(account, 'rows-skipped', message, ['They are records', { summaries: 'use' }]);
  }
  if (!choices.summaries && inSheet(doubtful).length > 0)
    warn(
      account,
      'summary-suspected',
      `The figures in ${numbered(fromOne(inSheet(doubtful)))} may only sum up other rows, but were used as data.`,
      ['Leave summaries out', { summaries: 'skip' }],
    );
  return new Set(gone);
}

function withoutSummaryColumns(table: Located, wanted: Wanted, choices: Choices, account: Account): Located {
  const gone = wanted.rows === 'readings' && choices.summaries !== 'use' ? findSummaryColumns(table, choices) : [];
  if (gone.length === 0) return table;
  leaveOpen(account, 'summaries');
  warn(account, 'columns-skipped', `Left out as summaries of the other columns: ${listed(gone)}.`, [
    'They are readings',
    { summaries: 'use' },
  ]);
  return { ...table, columns: table.columns.filter((column) => !gone.includes(column)) };
}

function countsTable(grid: Grid, sheet: Sheet, found: CountGrid, choices: Choices, account: Account): Table {
  account.headerRow = found.header + 1;
  if (found.notes.length > 0) {
    leaveOut(grid, sheet, found.notes, 'note', account);
    note(account, `The text in ${numbered(fromOne(found.notes))} was taken as notes.`);
  }
  const keep = rowsKept(grid, sheet, { rows: found.reads }, choices, account);
  // A read that is left out loses failures, where a row of any other table may lose survivors.
  const lost = account.leftOut.filter(({ cells }) => found.ovens.some((oven) => Number(cells?.[oven]) > 0));
  for (const entry of account.leftOut) entry.cells = undefined;
  if (lost.length > 0)
    warn(
      account,
      'count-missing',
      `The failures in ${numbered(lost.map(({ row }) => row))} were left out. At any later read those units count as survivors, which makes life look too long.`,
    );
  return countsIn(grid, keep ? { ...found, reads: found.reads.filter(keep) } : found, account);
}

export function locateTable(sheet: Sheet, wanted: Wanted, choices: Choices, account: Account): Located {
  const grid = splitCells(sheet.text, sheet.name !== '');
  let start = 0;
  while (start < Math.min(grid.height, 5000) && grid.width(start) === 0) start++;
  const head = grid.rows(start + HEAD);
  const counts = wanted.rows === 'lives' && findCountGrid(grid, head);
  if (counts) return countsTable(grid, sheet, counts, choices, account);
  const header = findHeaderRows(head, wanted, choices, account);
  const { top = 0, bottom = -1, labels = [] } = header ?? {};
  const headers = head.slice(top, bottom + 1);
  const body = gatherBody(grid, bottom + 1, headers, filled(labels).length || usualWidth(head), wanted, choices);
  account.headerRow = bottom + 1;

  const above = head.slice(0, top);
  if (above.some((row) => filled(row).length > 0))
    note(account, `The header is row ${top + 1}; the lines above it were taken as a title.`);
  // A line above the header that holds numbers may be data, so it gets more than the note about a title.
  const skipped = [...above.flatMap((row, i) => (row.filter(looksNumeric).length > 1 ? [i] : [])), ...body.skipped];
  if (skipped.length > 0)
    warn(
      account,
      'rows-skipped',
      `Left out as notes or totals, not data: ${someOf(leaveOut(grid, sheet, skipped, 'note', account), skipped.length)}.`,
    );
  if (body.repeats.length > 0) note(account, `The header comes again in ${numbered(fromOne(body.repeats))}.`);
  const joined = grid.joined.filter((row) => row > bottom);
  if (joined.length > 0) note(account, `A quoted cell runs over several lines in ${numbered(fromOne(joined))}.`);

  const doubled =
    header && sheet.name === '' && grid.delimiter === '\t' && hasDoubledTabs(grid, bottom, labels, body.rows);
  const all = doubled ? closedUpColumns(grid, labels, body.rows, account) : columnsOf(grid, header?.labels, body.rows);
  resolveDittos(all, account);
  const columns = remarkOnLayout(sheet, all, bottom, choices, account);
  const first = above.map((row) => headingLevel(row, wanted)).findLast(Boolean) ?? '';
  const levels = new Set([
    ...(body.headings[0]?.from === 0 ? [] : [first]),
    ...body.headings.map(({ level }) => level),
  ]);
  if (levels.size > 1) addBlockLevels(columns, body, first, wanted.stresses[0].thermal);
  if (body.headings.length > 0) note(account, 'Each block of rows took its stress from the heading above it.');

  const table: Located = {
    columns,
    rows: body.rows.map((row) => row + 1),
    hasHeader: header !== undefined,
    titles: above.map((row) => filled(row).join(grid.delimiter === ',' ? ',' : ' ')),
    delimiter: grid.delimiter,
    level: levels.size === 1 ? [...levels][0] || undefined : undefined,
  };
  // A summary was worked out from every row, so it is sought before any is left out.
  const summaries = summaryRows(grid, sheet, table, body, choices, account);
  const chosen = rowsKept(grid, sheet, body, choices, account);
  const keep = summaries.size > 0 ? (row: number): boolean => !summaries.has(row) && (chosen?.(row) ?? true) : chosen;
  // A stress written once for its block must outlast the row that it is written in.
  if (keep) {
    for (const column of columns) {
      column.cells = carriedDown(column).filter((_, i) => keep(body.rows[i]));
      column.entries = undefined;
    }
    table.rows = table.rows.filter((row) => keep(row - 1));
  }
  return withoutSummaryColumns(table, wanted, choices, account);
}

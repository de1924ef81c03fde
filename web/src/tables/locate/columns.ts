// Turns the rows of a table into its columns, each under the right header.
import { Refused } from '../../../../wasm/refusal.ts';
import { note } from '../account.ts';
import type { Grid } from '../cells/grid.ts';
import { limitCells } from '../limits.ts';
import { entriesOf, quoted, SAMPLE } from '../text/column.ts';
import { looksNumeric, provenMark, readsTwoWays } from '../text/numbers.ts';
import type { Account, Column } from '../types.ts';
import { columnLetter } from '../write/join.ts';

function rejectRow(grid: Grid, row: number, complaint: string, advice: string): never {
  const message = `Row ${row + 1} ${complaint}: ${quoted(grid.row(row).join(grid.delimiter))}. ${advice}`;
  throw new Refused('invalid-input', message, 'data', { row: row + 1 });
}

type Name = { header: string; label: string; index: number };

// From this many rows, a column of plain figures is read without making a string of each.
const LONG = 20_000;

function firstOfEach(figures: Float64Array, rows: number[]): number[] {
  const first = new Map<number, number>();
  for (let i = 0; i < figures.length && first.size <= SAMPLE; i++)
    if (figures[i] !== figures[i - 1] && !first.has(figures[i])) first.set(figures[i], rows[i]);
  return [...first.values()];
}

function columnAt(grid: Grid, rows: number[], name: Name): Column {
  const head = grid.column(rows.slice(0, LONG), name.index);
  // A column whose every point might mark thousands takes the slow way, which asks.
  const settled =
    rows.length > LONG && (!head.some((cell) => readsTwoWays(cell)) || head.some((cell) => provenMark(cell)));
  const figures = settled ? grid.figures(rows, name.index) : undefined;
  let cells = rows.length > LONG ? undefined : head;
  // One row stands for each figure, which is enough to tell what the column holds.
  const entries = figures && entriesOf({ ...name, cells: grid.column(firstOfEach(figures, rows), name.index) });
  return {
    ...name,
    figures,
    head,
    entries,
    get cells(): string[] {
      cells ??= grid.column(rows, name.index);
      return cells;
    },
    set cells(given: string[]) {
      cells = given;
      Object.assign(this, { figures: undefined, head: undefined, entries: undefined });
    },
  };
}

function named(labels: string[], make: (name: Name) => Column): Column[] {
  const seen = new Set<string>();
  const columns = labels.map((label, index): Column => {
    const header = !label
      ? `Column ${columnLetter(index)}`
      : seen.has(label)
        ? `${label} [${columnLetter(index)}]`
        : label;
    seen.add(label);
    return make({ header, label, index });
  });
  return columns.filter((column) => column.label || column.figures || column.cells.some((cell) => cell !== ''));
}

function countFilled(grid: Grid, row: number): number {
  let count = 0;
  for (let i = 0; i < grid.width(row); i++) if (grid.cell(row, i) !== '') count++;
  return count;
}

/**
 * Whether tabs were typed to line the columns up. A spreadsheet gives every row as many as the header; a typist's
 * rows differ, and put some entry under no header, though none has more entries than there are headers.
 */
export function hasDoubledTabs(grid: Grid, top: number, labels: string[], rows: number[]): boolean {
  const headers = labels.filter(Boolean).length;
  const strays = (row: number): boolean =>
    grid.width(row) > labels.length || labels.some((label, i) => !label && grid.cell(row, i) !== '');
  return (
    rows.some((row) => grid.span(row) !== grid.span(top)) &&
    rows.every((row) => countFilled(grid, row) <= headers) &&
    rows.some((row) => countFilled(grid, row) === headers && strays(row))
  );
}

export function closedUpColumns(grid: Grid, labels: string[], rows: number[], account: Account): Column[] {
  const headers = labels.filter(Boolean);
  const closed = rows.map((row) => {
    const cells = grid.row(row);
    const entries = cells.filter(Boolean);
    if (entries.length < headers.length && entries.length < cells.length)
      rejectRow(
        grid,
        row,
        'has an empty cell, and elsewhere tabs are doubled',
        'Leave one tab between cells, so that the empty one can be told.',
      );
    return entries;
  });
  note(account, 'Runs of tabs were taken as one.');
  return named(headers, (name) => ({
    ...name,
    index: undefined,
    cells: closed.map((cells) => cells[name.index] ?? ''),
  }));
}

/** R and pandas print a first column of row numbers with no header over it. Any other overhang is a slip. */
function alignLabels(grid: Grid, labels: string[], rows: number[]): string[] {
  const overhanging = rows.filter((row) => grid.width(row) > labels.length);
  if (overhanging.length === 0) return labels;
  const number = (i: number): number =>
    /^\d+$/.test(grid.cell(rows[i], 0)) ? Number(grid.cell(rows[i], 0)) : Number.NaN;
  if (
    number(0) <= 1 &&
    rows.every((row, i) => grid.span(row) === labels.length + 1 && (i === 0 || number(i) > number(i - 1)))
  )
    return ['', ...labels];
  const spilled =
    grid.delimiter === '\t'
      ? undefined
      : overhanging.find((row) => grid.row(row).slice(labels.length).some(looksNumeric));
  if (spilled === undefined) return labels;
  return rejectRow(
    grid,
    spilled,
    'has more cells than the header',
    'A number may hold the separator; put it in quotes, or save the file with another separator.',
  );
}

export function columnsOf(grid: Grid, header: string[] | undefined, rows: number[]): Column[] {
  const labels = header ? alignLabels(grid, header, rows) : [];
  const widest = rows.reduce((most, row) => Math.max(most, grid.width(row)), labels.findLastIndex(Boolean) + 1);
  limitCells(widest * rows.length, widest);
  return named(
    Array.from({ length: widest }, (_, i) => labels[i] ?? ''),
    (name) => columnAt(grid, rows, name),
  );
}

export function resolveDittos(columns: Column[], account: Account): void {
  for (const { header, cells } of columns.filter(({ figures }) => !figures)) {
    let found = false;
    for (let i = 1; i < cells.length; i++) {
      if (cells[i] !== '"' && cells[i] !== '〃' && cells[i] !== 'ditto' && cells[i] !== "''") continue;
      cells[i] = cells[i - 1];
      found = true;
    }
    if (found) note(account, `Ditto marks in ${quoted(header)} took the entry above them.`);
  }
}

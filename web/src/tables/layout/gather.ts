// Stacks several columns into one, which is the step that all the wide layouts share (also called melting or
// unpivoting). Each new row remembers the row and column that it came from, so that an error can name them.
import { MOST_ROWS } from '../../../../wasm/encode.ts';
import { note } from '../account.ts';
import { limitCells, tooLarge } from '../limits.ts';
import { meaningOf, namesStress } from '../text/vocabulary.ts';
import type { Account, Column, Table } from '../types.ts';

export interface Gathering {
  /** The columns to stack into one, and its header. */
  spread: Column[];
  header: string;
  /** Further columns, each made from a stacked cell's own column and row. */
  labels: Record<string, (column: Column, row: number) => string>;
  /** Columns that the labels have used up. */
  spent?: Column[];
  /** The cells that stand for no entry. */
  skip(cell: string): boolean;
}

/** A label written once for its block must be spread before the rows are reordered. In a full column a blank is a slip. */
export function carriedDown({ label, cells }: Column): string[] {
  const labelsBlocks = namesStress(label) || ['unit', 'condition', 'batch', 'profile'].includes(meaningOf(label) ?? '');
  if (!labelsBlocks || cells.some((cell, i) => cell !== '' && cell === cells[i - 1])) return cells;
  let above = '';
  return cells.map((cell) => {
    above = cell || above;
    return above;
  });
}

export function madeColumn(header: string, cells: string[], origins?: string[]): Column {
  return { header, label: header, cells, origins };
}

/** Builds a table of the columns `made`. Each row comes from one of `from`, and has the rest of that row beside it. */
export function rebuilt(
  table: Table,
  made: Column[],
  spent: Column[],
  from: number[],
  account: Account,
  used = new Set(from),
): Table {
  const gone = new Set(spent);
  const kept = table.columns.filter((column) => !gone.has(column));
  limitCells(kept.length * from.length, kept.length);
  const empty = table.rows.filter((_, row) => !used.has(row));
  if (empty.length > 0)
    note(account, `${empty.length === 1 ? 'Row' : `${empty.length} rows, from row`} ${empty[0]} had nothing to read.`);
  const beside = kept.map((column): Column => {
    const cells = carriedDown(column);
    const header = made.some((each) => each.header === column.header) ? `${column.header} [as given]` : column.header;
    return { header, label: column.label, index: column.index, cells: from.map((row) => cells[row]) };
  });
  return {
    ...table,
    columns: [...made, ...beside],
    rows: from.map((row) => table.rows[row]),
    sheets: table.sheets && from.map((row) => table.sheets?.[row] ?? ''),
  };
}

/** Stacks several columns into one, with a row for each of their entries. */
export function gather(table: Table, { spread, header, labels, spent = [], skip }: Gathering, account: Account): Table {
  const entries = spread.reduce((count, { cells }) => count + cells.filter((cell) => !skip(cell)).length, 0);
  if (entries > MOST_ROWS) tooLarge(`The limit is 1,000,000 readings, and this table has ${entries}.`);
  const places = spread.flatMap((column) => column.cells.flatMap((cell, row) => (skip(cell) ? [] : [{ column, row }])));
  const origins = places.map(({ column }) => column.header);
  const made = Object.entries({ [header]: (column: Column, row: number) => column.cells[row], ...labels }).map(
    ([name, cellAt]) =>
      madeColumn(
        name,
        places.map(({ column, row }) => cellAt(column, row)),
        origins,
      ),
  );
  return rebuilt(
    table,
    made,
    [...spread, ...spent],
    places.map(({ row }) => row),
    account,
  );
}

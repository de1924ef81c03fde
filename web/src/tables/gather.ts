import { MOST_ROWS } from '../../../wasm/encode.ts';
import { Refused } from '../../../wasm/refusal.ts';
import type { Column, Table } from './types.ts';
import { namesStress } from './vocabulary.ts';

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

/** A label written once for its block must be spread before the rows are reordered. */
function carriedDown({ label, cells }: Column): string[] {
  let above = '';
  if (!namesStress(label)) return cells;
  return cells.map((cell) => {
    above = cell || above;
    return above;
  });
}

/** Stacks several columns into one, with a row for each of their entries. */
export function gather(table: Table, { spread, header, labels, spent = [], skip }: Gathering): Table {
  const places = spread.flatMap((column) => column.cells.flatMap((cell, row) => (skip(cell) ? [] : [{ column, row }])));
  if (places.length > MOST_ROWS)
    throw new Refused('too-large', `The limit is 1,000,000 readings, and this table has ${places.length}.`, 'data');
  const origins = places.map(({ column }) => column.header);
  const made = Object.entries({ [header]: (column: Column, row: number) => column.cells[row], ...labels }).map(
    ([name, cellAt]): Column => ({
      header: name,
      label: name,
      origins,
      cells: places.map(({ column, row }) => cellAt(column, row)),
    }),
  );
  const gone = new Set([...spread, ...spent]);
  const kept = table.columns
    .filter((column) => !gone.has(column))
    .map((column): Column => {
      const cells = carriedDown(column);
      return { header: column.header, label: column.label, cells: places.map(({ row }) => cells[row]) };
    });
  return { ...table, columns: [...made, ...kept], rows: places.map(({ row }) => table.rows[row]) };
}

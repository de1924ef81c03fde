// Keeps the account of a reading: the notes, warnings and open choices that tell the user what was taken for what. It
// also refuses a bad cell, by its row and column.
import { Refused } from '../../../wasm/refusal.ts';
import type { Problem } from '../../../wasm/types/index.ts';
import { quoted } from './text/column.ts';
import type { Account, Choices, Column, Table } from './types.ts';

export function newAccount(): Account {
  return {
    headers: [],
    slots: { required: [], optional: [] },
    layout: 'rows',
    columns: {},
    rows: 0,
    leftOut: [],
    open: [],
    notes: [],
    warnings: [],
  };
}

export function note(account: Account, text: string): void {
  if (!account.notes.includes(text)) account.notes.push(text);
}

/** Adds a warning. `fix` is a choice that would settle it, with the label of its button. */
export function warn(account: Account, code: string, message: string, fix?: [label: string, choices: Choices]): void {
  if (account.warnings.some((warning) => warning.message === message)) return;
  account.warnings.push({ code, message, ...(fix && { fix: { columns: fix[1] }, fixLabel: fix[0] }) });
}

export function leaveOpen(account: Account, choice: keyof Choices): void {
  if (!account.open.includes(choice)) account.open.push(choice);
}

export type Place = Pick<Problem, 'sheet' | 'row' | 'column'>;

export function placeOf(table: Table, column: Column, row: number): Place {
  return {
    ...(table.sheets && { sheet: table.sheets[row] }),
    row: table.rows[row],
    column: column.origins?.[row] ?? column.header,
  };
}

export function inWords({ sheet, row, column = '' }: Place): string {
  return `${sheet ? `Sheet ${quoted(sheet)}, row` : 'Row'} ${row}, column ${quoted(column)}`;
}

export function rejectCell(
  table: Table,
  column: Column,
  row: number,
  complaint: string,
  field = 'data',
  code: Problem['code'] = 'invalid-input',
): never {
  const cell = column.cells[row];
  const place = placeOf(table, column, row);
  throw new Refused(
    code,
    `${inWords(place)}: ${cell === '' ? 'the cell is empty' : quoted(cell)}${complaint}`,
    field,
    place,
  );
}

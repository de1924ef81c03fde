// Keeps the account of a reading: the notes, warnings and open choices that tell the user what was taken for what. It
// also refuses a bad cell, by its row and column.
import { refused } from '../../../wasm/refusal.ts';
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

/** A message names this many rows, and counts the rest. */
export const MOST_NAMED = 5;

export const written = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 12 });

export function someOf(items: string[], count = items.length): string {
  return items.slice(0, MOST_NAMED).join(', ') + (count > MOST_NAMED ? ` and ${written(count - MOST_NAMED)} more` : '');
}

/** Writes "row 8", or "rows 8, 9, 12, 13, 20 and 65 more". */
export function numbered(rows: number[]): string {
  return `${rows.length === 1 ? 'row' : 'rows'} ${someOf(rows.slice(0, MOST_NAMED).map(String), rows.length)}`;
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

/** Gives the file's numbers for those of these rows that are on the same sheet as the first. */
function rowsOn({ rows, sheets }: Table, which: number[]): number[] {
  return [...new Set(which.filter((row) => sheets?.[row] === sheets?.[which[0]]).map((row) => rows[row]))];
}

/** Reports the other rows that have a fault, so that all of them can be mended at once. */
export function withRows(problem: Problem, table: Table, alike: number[]): Problem {
  const rows = rowsOn(table, alike);
  if (rows.length < 2) return problem;
  return { ...problem, rows, message: `${problem.message} The same goes for ${numbered(rows.slice(1))}.` };
}

/** `at` is the faulty row, or all the rows that have the same fault. */
export function rejectCell(
  table: Table,
  column: Column,
  at: number | number[],
  complaint: string,
  field = 'data',
  code: Problem['code'] = 'invalid-input',
): never {
  const rows = [at].flat();
  const cell = column.cells[rows[0]];
  const place = placeOf(table, column, rows[0]);
  const message = `${inWords(place)}: ${cell === '' ? 'the cell is empty' : quoted(cell)}${complaint}`;
  throw refused(withRows({ code, field, message, ...place }, table, rows));
}

// Puts a pasted table into a table field, by way of the file reader. This is loaded at the first paste.
import { Refused } from '../../../wasm/refusal.ts';
import { asTyped } from '../study/typed.ts';
import { readSmallTable } from '../tables/small/read-small.ts';
import type { Choices, ListedColumn } from '../tables/types.ts';

export interface Pasted {
  /** The cells to write, from the first column. One that is undefined stays as it was. Nothing is written after a fault. */
  block?: (string | undefined)[][];
  /** The block is a table of its own, so that no rows are to be left below it. */
  whole?: boolean;
  /** What was taken for what, or else the fault. */
  remark: string;
  /** What may have been misread or left out. */
  doubt?: string;
  /** Other ways to read it, each with the label of its button. */
  offers: [label: string, choices: Choices][];
}

// This keeps every digit that anyone measures, and drops the rounding of a conversion.
const DIGITS = 10;

const DECIMAL_MARKS: Pasted['offers'] = [
  ['Decimal point', { decimal: '.' }],
  ['Decimal comma', { decimal: ',' }],
];

function asCell(entry: string | number): string {
  return typeof entry === 'string' ? entry.replace(/\s+/g, ' ') : Number.isNaN(entry) ? '' : asTyped(entry, DIGITS);
}

export function readPasted(text: string, listed: ListedColumn[], first: number, choices: Choices): Pasted {
  try {
    const { columns, whole, account } = readSmallTable({ name: '', text }, listed, { first, choices });
    return {
      block: Array.from({ length: columns.find(Boolean)?.length ?? 0 }, (_, row) =>
        columns.map((column) => (column ? asCell(column[row]) : whole ? '' : undefined)),
      ),
      whole,
      remark: account.notes.join(' '),
      doubt: account.warnings.map(({ message }) => message).join(' '),
      offers: account.warnings.flatMap(({ fix, fixLabel }) =>
        fix && fixLabel ? [[fixLabel, { ...choices, ...(fix.columns as Choices) }]] : [],
      ),
    };
  } catch (fault) {
    if (!(fault instanceof Refused)) throw fault;
    const { message, field } = fault.problem;
    return { remark: `Nothing was pasted. ${message}`, offers: field === 'columns.decimal' ? DECIMAL_MARKS : [] };
  }
}

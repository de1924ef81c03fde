// Describes a form to be filled in by hand, and lays it out as plain rows. form-workbook.ts makes it a workbook.
import type { Value } from './write.ts';

/** A cell that is null is not to be filled in, and one that is blank is. */
export type FormCell = Value | Date | null;

/** This says what may be typed: one of a list of words, a whole number from 0, or any number from 0. */
export type Entry = string[] | 'count' | 'time';

export interface FormColumn {
  head: string;
  /** This is its least width, in characters. */
  width?: number;
  entry?: Entry;
}

export interface PaperForm {
  title: string;
  instructions: string[];
  /** These rows stand directly over the header. Each has a label, and then its cells from column `from`. */
  labelled: { label: string; from: number; cells: Value[]; entry?: Entry }[];
  columns: FormColumn[];
  /** A heavier rule parts each block of rows from the next. A short row ends in blanks. */
  blocks: FormCell[][][];
  /** These lines follow the table. */
  footnotes: string[];
  /** These lines are for a program, and are kept out of sight. */
  hidden: string[];
}

export const NOT_APPLICABLE = 'n/a';

export const padded = <Cell>(row: Cell[], width: number): (Cell | '')[] =>
  Array.from({ length: width }, (_, i) => (i < row.length ? row[i] : ''));

function plain(cell: FormCell): Value {
  return cell instanceof Date ? cell.toISOString().slice(0, 10) : (cell ?? NOT_APPLICABLE);
}

/** Plain text can hide nothing, so the hidden lines come last. */
export function formRows({ title, instructions, labelled, columns, blocks, footnotes, hidden }: PaperForm): Value[][] {
  const lines = (texts: string[]): Value[][] => texts.map((text) => [text]);
  return [
    ...lines([title, ...instructions]),
    ...labelled.map(({ label, from, cells }) => [...padded([label], from), ...cells]),
    columns.map(({ head }) => head),
    ...blocks.flat().map((row) => row.map(plain)),
    ...lines([footnotes, hidden].flatMap((texts) => (texts.length > 0 ? ['', ...texts] : []))),
  ].map((row) => padded(row, columns.length));
}

// Tells what a column holds from its cells, and quotes cells and headers for messages.

import type { Column } from '../types.ts';
import { type DecimalMark, looksNumeric, provenMark, takeApart, toNumber } from './numbers.ts';

/** This many entries are enough to tell what a column holds, however long it is. */
export const SAMPLE = 2000;
/** A message names no more columns or sheets than this, and quotes no more characters than that. */
export const MOST_LISTED = 12;
const LONGEST_QUOTE = 60;

export function quoted(text: string): string {
  return `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;
}

export function listed(columns: Column[]): string {
  return columns
    .slice(0, MOST_LISTED)
    .map(({ header }) => quoted(header))
    .join(', ');
}

/** Whether a cell is blank, or one of the marks that programs write for a missing value. */
export function isMissing(cell: string): boolean {
  return /^(-*|n\/?a|nan|null|none|\.|\*|inf|infinity|∞)$/i.test(cell);
}

/** Gives a column's distinct entries, from all the way down, up to about SAMPLE of them. */
export function entriesOf(column: Column): string[] {
  if (column.entries) return column.entries;
  const found = new Set<string>();
  const { cells } = column;
  for (let i = 0; i < cells.length && found.size <= SAMPLE; i++) if (cells[i] !== cells[i - 1]) found.add(cells[i]);
  found.delete('');
  column.entries = [...found];
  return column.entries;
}

/** Gives a column's first cells, without making the rest of a long one. */
export const headOf = (column: Column, count = SAMPLE): string[] => (column.head ?? column.cells).slice(0, count);

/** Gives the decimal mark that a column's first cells suggest. It serves to judge structure, never to read data. */
export function markOf(column: Column, count = 200): DecimalMark {
  return headOf(column, count).some((cell) => cell.includes(',') && provenMark(takeApart(cell)?.digits ?? '') === ',')
    ? ','
    : '.';
}

/** Gives a column's first cells as numbers, with NaN for any that is not one. */
export function figuresOf(column: Column): number[] {
  if (column.figures) return Array.from(column.figures.subarray(0, SAMPLE));
  const mark = markOf(column);
  return headOf(column).map((cell) => toNumber(takeApart(cell)?.digits ?? '', mark) ?? Number.NaN);
}

/** Gives what the names in a series share, by putting # for a number and § for a lone capital: "LED #" for "LED 12". */
export const shapeOf = (name: string): string =>
  name
    .slice(0, LONGEST_QUOTE)
    .replace(/\d+(?:[.,]\d+)?/g, '#')
    .replace(/(?<!\p{L})[A-Z](?!\p{L})/gu, '§');

/** Whether a shape is that of a series of names, and not just a word. */
export const isSeries = (shape: string): boolean => /[#§]/.test(shape);

/** This is lenient, so that a column with slips in it is still found, and its first slip named. */
export function holdsNumbers(column: Column): boolean {
  const entries = entriesOf(column).filter((cell) => !isMissing(cell));
  const numbers = entries.filter(
    (cell) => looksNumeric(cell) || (/^\d/.test(cell) && !/^\d+[-./:]\d+[-./:]\d/.test(cell)),
  );
  return numbers.length > 0 && numbers.length >= entries.length / 2;
}

/** Whether a column mostly counts up by one, or would if sorted. It then numbers the rows or units, whatever its header says. */
export function isSerial(column: Column): boolean {
  const head = headOf(column);
  const sorted = head.map(Number).sort((a, b) => a - b);
  if (head.length > 7 && sorted.every((value, i) => value === sorted[0] + i)) return true;
  return (
    head.length > 3 && head.filter((cell, i) => Number(cell) === Number(head[i - 1]) + 1).length >= 0.7 * head.length
  );
}

export function holdsCounts(column: Column): boolean {
  return (
    entriesOf(column).length > 0 &&
    entriesOf(column).every((cell) => /^\d+([.,]0{1,2})?$/.test(cell)) &&
    !isSerial(column)
  );
}

export const isBlank = (cell: string): boolean => cell === '' || cell === '-';

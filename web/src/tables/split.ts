// Text to cells, with every row where it was in the file.
import Papa from 'papaparse';
import { MOST_ROWS } from '../../../wasm/encode.ts';
import { Refused } from '../../../wasm/refusal.ts';
import { looksNumeric } from './numbers.ts';

export interface Grid {
  rows: string[][];
  /** A space stands for aligned text. */
  delimiter: string;
}

const ALIGNED = ' ';
const SINGLE_COLUMN = '\u001f';
// In order of preference: the earlier are the less likely to turn up inside a cell.
const DELIMITERS = ['\t', ';', '|', ',', ALIGNED, SINGLE_COLUMN];

export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

interface Word {
  text: string;
  from: number;
  to: number;
}

function wordsOf(line: string, pattern: RegExp): Word[] {
  return Array.from(line.matchAll(pattern), (match) => ({
    text: match[0].replace(/^"(.*)"$/, '$1'),
    from: match.index,
    to: match.index + match[0].length,
  }));
}

/** Columns are set off by two spaces where the rows allow that, so that "Time to failure" stays one cell. */
function splitAligned(text: string): string[][] {
  const lines = text.split('\n');
  const phrases = /"[^"]*"|\S+(?: \S+)*/g;
  const words = /"[^"]*"|\S+(?: (?:[([][^\s)\]]*[)\]]|°?[CK](?=\s+[\d.])))?/g;
  const sample = lines.slice(0, 200).filter((line) => /\d/.test(line));
  const spaced =
    sample.filter((line) => wordsOf(line, phrases).length > 1 && !/\d \d{1,2}\b|\d \d{4}/.test(line)).length >
    sample.length / 2;
  const width = commonest(sample.map((line) => wordsOf(line, spaced ? phrases : words).length));
  let slots: Word[] = [];
  return lines.map((line) => {
    const wide = wordsOf(line, phrases);
    const narrow = wordsOf(line, words);
    const found = (spaced ? wide.length < width && narrow.length === width : wide.length !== width) ? narrow : wide;
    if (found.length >= slots.length) {
      if (found.length >= width) slots = found;
      return found.map((word) => word.text);
    }
    // A short row has blanks, and each cell belongs to the column that it lies under.
    const cells = slots.map(() => '');
    for (const word of found) {
      const distances = slots.map((slot) => Math.max(slot.from - word.to, word.from - slot.to));
      const nearest = distances.indexOf(Math.min(...distances));
      if (cells[nearest] !== '') return found.map((each) => each.text);
      cells[nearest] = word.text;
    }
    return cells;
  });
}

function splitOn(text: string, delimiter: string): string[][] {
  if (delimiter === ALIGNED) return splitAligned(text);
  // A space between the separator and an opening quote would hide the quote from the parser.
  const tidy = delimiter === ',' || delimiter === ';' ? text.replaceAll(`${delimiter} "`, `${delimiter}"`) : text;
  const { data, errors } = Papa.parse<string[]>(tidy, { delimiter, newline: '\n' });
  // A stray quote, such as an inch mark, would swallow the rows after it.
  return errors.some((error) => error.type === 'Quotes')
    ? Papa.parse<string[]>(text, { delimiter, newline: '\n', quoteChar: '\u0001' }).data
    : data;
}

/** Near 1 if rows have one width and their cells are plain numbers or words. */
function tidiness(sample: string, delimiter: string): number {
  const rows = splitOn(sample, delimiter).filter((row) => row.some((cell) => cell.trim() !== ''));
  const numeric = rows.filter((row) => row.some((cell) => looksNumeric(cell.trim())));
  const width = commonest(numeric.map((row) => row.length));
  if (numeric.length === 0 || (width < 2 && delimiter !== SINGLE_COLUMN)) return 0;
  const cells = numeric.flat().map((cell) => cell.trim());
  const clean =
    cells.filter((cell) => looksNumeric(cell) || !/\d[\t;|,]|[\t;|,]\d|\d\s+\d/.test(cell)).length / cells.length;
  const first = rows.indexOf(numeric[0]);
  // "12,5" under a header of one cell is a decimal comma, not two columns.
  const headerFits =
    first === 0 || rows.slice(0, first + 1).some((row, i) => row.length >= width && (i < first || delimiter !== ','));
  const even = Math.max(
    numeric.filter((row) => row.length === width).length / numeric.length,
    delimiter === ALIGNED ? 0 : 0.8,
  );
  return clean * even * (headerFits || width > 2 ? 1 : 0.7) * Math.sqrt(numeric.length / rows.length);
}

function limitRows(text: string): void {
  if (text.length < 2 * MOST_ROWS) return;
  let rows = 0;
  // Room for titles and notes; the exact count is checked once the table is found.
  for (const line = /\d.*/g; line.test(text); ) {
    if (++rows > MOST_ROWS + 1000)
      throw new Refused('too-large', 'The limit is 1,000,000 rows, and this file has more.', 'data');
  }
}

/** Cells as a spreadsheet copies them. A comma in one is part of its number. */
export function splitCopied(text: string): string[][] {
  return splitOn(text.replace(/\r\n?/g, '\n'), '\t');
}

export function splitCells(raw: string): Grid {
  const text = raw
    .replace(/\r+\n?|[\u0085\u2028]/g, (end) => (end.endsWith('\n') ? '\n' : '\n'.repeat(end.length)))
    .replace(/[\ufeff\u200b]/g, '')
    .replace(/\n{1000,}/g, '\n');
  limitRows(text);
  const sample = text.length > 20_000 ? text.slice(0, Math.max(text.lastIndexOf('\n', 20_000), 2000)) : text;
  const scores = DELIMITERS.map((delimiter) => tidiness(sample, delimiter));
  const best = Math.max(...scores);
  const typed = DELIMITERS.slice(0, 4).find((delimiter) => sample.includes(delimiter)) ?? ',';
  const delimiter = best === 0 ? typed : DELIMITERS[scores.findIndex((score) => score >= 0.85 * best)];
  const rows = splitOn(text, delimiter);
  for (const row of rows) for (let i = 0; i < row.length; i++) row[i] = row[i].trim();
  return { rows, delimiter: delimiter === SINGLE_COLUMN ? '\t' : delimiter };
}

// Splits text into cells. Each separator is tried on a sample, and the one that makes the tidiest table is taken.
import { MOST_ROWS } from '../../../../wasm/encode.ts';
import { tooLarge } from '../limits.ts';
import { commonest, looksNumeric } from '../text/numbers.ts';
import { splitAligned } from './aligned.ts';
import { splitDelimited } from './delimited.ts';
import type { Grid } from './grid.ts';
import { hasSpacedRows, withTabbedHeader } from './mixed.ts';

const ALIGNED = ' ';
const SINGLE_COLUMN = '\u001f';
// These are in order of preference: the earlier are the less likely to turn up inside a cell.
const DELIMITERS = ['\t', ';', '|', ',', ALIGNED, SINGLE_COLUMN];
// This many characters hold some hundreds of rows, and are quick to split in every way.
const SAMPLE_LENGTH = 20_000;

function splitOn(text: string, delimiter: string): Grid {
  return delimiter === ALIGNED ? splitAligned(text) : splitDelimited(text, delimiter);
}

/** Scores a separator from 0 to 1. It is near 1 if rows have one width and their cells are plain numbers or words. */
function tidiness(sample: string, delimiter: string): number {
  const rows = splitOn(sample, delimiter)
    .rows()
    .filter((row) => row.some((cell) => cell.trim() !== ''));
  const numeric = rows.filter((row) => row.some((cell) => looksNumeric(cell.trim())));
  const width = commonest(numeric.map((row) => row.length));
  if (numeric.length === 0 || (width < 2 && delimiter !== SINGLE_COLUMN)) return 0;
  const cells = numeric.flat().map((cell) => cell.trim());
  const clean =
    cells.filter(
      (cell) => !/\d\S* {2,}\S/.test(cell) && (looksNumeric(cell) || !/\d[\t;|,]|[\t;|,]\d|\d\s+\d/.test(cell)),
    ).length / cells.length;
  const first = rows.indexOf(numeric[0]);
  // "12,5" under a header of one cell is a decimal comma, not two columns.
  const headerFits =
    first === 0 ||
    rows
      .slice(0, first + 1)
      .some((row, i) => row.length >= width && (i < first || delimiter !== ',' || /\p{L}/u.test(row[0])));
  const even = Math.max(
    numeric.filter((row) => row.length === width).length / numeric.length,
    delimiter === ALIGNED ? 0 : 0.8,
  );
  return clean * even * (headerFits || width > 2 ? 1 : 0.7) * Math.sqrt(numeric.length / rows.length);
}

function limitRows(text: string): void {
  if (text.length < 2 * MOST_ROWS) return;
  let rows = 0;
  // This leaves room for titles and notes. The exact count is checked once the table is found.
  for (const line = /\d.*/g; line.test(text); )
    if (++rows > MOST_ROWS + 1000) tooLarge('The limit is 1,000,000 rows, and this file has more.');
}

/** A spreadsheet exports every row that was ever formatted, which can be a million rows of bare separators. */
function withoutEmptyEnd(text: string): string {
  const filler = new Set([...',;\t \r\n"'].map((mark) => mark.charCodeAt(0)));
  let end = text.length;
  while (end > 0 && filler.has(text.charCodeAt(end - 1))) end--;
  const rest = text.slice(end, end + 100_000).search(/[\r\n]/);
  return rest < 0 ? text : text.slice(0, end + rest);
}

function withPlainLineEnds(text: string): string {
  return text
    .replace(/\r\r?\n/g, '\n')
    .replace(/[\r\u0085\u2028]/g, '\n')
    .replace(/[\ufeff\u200b]/g, '');
}

/** Splits cells as a spreadsheet copies them. A comma in one is part of its number. */
export function splitCopied(text: string): string[][] {
  return splitOn(withPlainLineEnds(text), '\t').rows();
}

/** A workbook's sheet is `tabbed`, unless it has only one column, which may hold a whole line in each cell. */
export function splitCells(raw: string, tabbed = false): Grid {
  const plain = withPlainLineEnds(withoutEmptyEnd(raw));
  limitRows(plain);
  if (tabbed && plain.includes('\t')) return splitOn(plain, '\t');
  const text = withTabbedHeader(plain);
  const sample =
    text.length > SAMPLE_LENGTH ? text.slice(0, Math.max(text.lastIndexOf('\n', SAMPLE_LENGTH), 2000)) : text;
  if (hasSpacedRows(sample)) return splitOn(text, ALIGNED);
  // Text is aligned if its columns line up under a header, with no other separator but the marks within numbers.
  const lined = /^.*\p{L}.*\S {2,}\S.*\n *\S+ {2,}\S/mu.test(sample.slice(0, 2000));
  if (lined && !/[\t;|]|\D,|,(?!\d{3}\b)/.test(sample)) return splitOn(text, ALIGNED);
  const scores = DELIMITERS.map((delimiter) => tidiness(sample, delimiter));
  const best = Math.max(...scores);
  const typed = DELIMITERS.slice(0, 4).find((delimiter) => sample.includes(delimiter)) ?? ',';
  // Rows that differ in their tabs are still even as words between spaces, but a blank cell would be lost that way.
  const scale = (delimiter: string): number => (delimiter === '\t' ? 0.75 : 0.85);
  const delimiter = best === 0 ? typed : (DELIMITERS.find((each, i) => scores[i] >= scale(each) * best) ?? typed);
  // A single column has no tab to split on.
  return splitOn(text, delimiter === SINGLE_COLUMN ? '\t' : delimiter);
}

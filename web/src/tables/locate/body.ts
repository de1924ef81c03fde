// Sorts the rows under a header into data, block headings, repeated headers and notes.
import { MOST_ROWS } from '../../../../wasm/encode.ts';
import { Refused } from '../../../../wasm/refusal.ts';
import type { Grid } from '../cells/grid.ts';
import { tooLarge } from '../limits.ts';
import { quoted } from '../text/column.ts';
import { looksNumeric } from '../text/numbers.ts';
import { levelIn, wordsIn } from '../text/units.ts';
import { isSummary, mayNameCondition, meaningOf, namesStress } from '../text/vocabulary.ts';
import type { Choices, Wanted } from '../types.ts';
import { filled } from './header.ts';

/** Rows are counted from 0. */
export interface Body {
  rows: number[];
  /** The level in each heading, from the entry of `rows` that follows it. */
  headings: { from: number; level: string }[];
  skipped: number[];
  repeats: number[];
  /** These were kept as conditions, though they have the label of a summary. */
  doubted: number[];
}

/** Whether a row is a comment, a total or a line of prose, rather than data with a slip in it. */
function isNote(row: string[], width: number): boolean {
  const cells = filled(row);
  if (/^(#(?!\d|[A-Z/0]{3,})|\/\/)/.test(row[0] ?? '') || cells.some(isSummary)) return true;
  return (
    cells.length === 1 && !looksNumeric(cells[0]) && (width > 1 ? /\p{L}{3}/u : /\p{L}{3}.* .*\p{L}{3}/u).test(cells[0])
  );
}

/**
 * Reads a heading such as "Oven 2: 170 °C", or "Temperature:" beside "170 °C". A sentence with a level in it is a note.
 */
export function headingLevel(row: string[], { stresses }: Wanted): string | undefined {
  const cells = filled(row);
  const labelled =
    cells.length === 2 && namesStress(cells[0]) && !levelIn(cells[0], stresses[0] ?? { thermal: true, unit: '' });
  const words = wordsIn(cells.join(' ')).filter((word) => /\p{L}{3}/u.test(word));
  if (
    stresses.length !== 1 ||
    !(cells.length === 1 || labelled) ||
    words.length > 2 ||
    words.some((word) => meaningOf(word) === 'other')
  )
    return undefined;
  return levelIn(cells.join(' '), stresses[0]);
}

/** Most rows hold a figure and no word that sums others up, and need no more thought. */
function plainRows(grid: Grid, header: string[]): (row: number) => boolean {
  const harmless = new Set<string>();
  const above: string[] = [];
  const headedByWord = !/^\d/.test(header[0] ?? '');
  return (row) => {
    let cells = 0;
    let figures = 0;
    for (let i = grid.width(row); i-- > 0; ) {
      const figure = grid.startsWithDigit(row, i);
      if (figure) figures++;
      else above[i] = grid.cell(row, i, above[i]);
      if (figure || above[i] !== '') cells++;
      if (figure || above[i] === '' || harmless.has(above[i])) continue;
      if (isSummary(above[i])) return false;
      if (harmless.size < 1000) harmless.add(above[i]);
    }
    if (figures === 0) return false;
    if (cells === 1) return header.length <= 1 && /^\d+(\.\d+)?$/.test(grid.cell(row, 0));
    if (grid.startsWithDigit(row, 0)) return headedByWord || grid.cell(row, 0) !== header[0];
    return cells > 2 && above[0] !== header[0] && !/^[#/]/.test(above[0]);
  };
}

/** `headers` are the header's own rows, which may come again further down. */
export function gatherBody(
  grid: Grid,
  first: number,
  headers: string[][],
  width: number,
  wanted: Wanted,
  choices: Choices,
): Body {
  // To drop "Max" from a mission profile would drop its harshest condition.
  const isCondition = (row: string[]): boolean =>
    wanted.conditions === true &&
    choices.summaries !== 'skip' &&
    filled(row).length >= width &&
    row.some(mayNameCondition);
  const isData = (row: string[]): boolean => row.some(looksNumeric) && (isCondition(row) || !isNote(row, 2));
  let lines = 0;
  for (let i = first; i < grid.height; i++) if (grid.width(i) > 0) lines++;
  // This leaves room for notes and headings. The exact count is checked at the end.
  if (lines > 1.01 * MOST_ROWS) tooLarge(`The limit is 1,000,000 rows, and this table has ${lines} lines.`);
  let last = grid.height - 1;
  while (last >= first && !(grid.width(last) > 0 && isData(grid.row(last)))) last--;
  if (last < first)
    throw new Refused(
      'invalid-input',
      'No rows of numbers were found. The table needs a header row, and data below it.',
      'data',
    );
  const header = filled(headers[0] ?? []);
  const again = headers.map((row) => filled(row).join());
  const isPlain = plainRows(grid, header);
  let count = 0;
  const body: Body = { rows: new Array<number>(lines), headings: [], skipped: [], repeats: [], doubted: [] };

  // A heading such as "Summary", after a gap, claims the rows down to the next gap.
  let inSummary = false;
  for (let i = first; i < grid.height; i++) {
    if (!inSummary && i <= last && isPlain(i)) {
      body.rows[count++] = i;
      continue;
    }
    const row = grid.row(i);
    const cells = filled(row);
    if (cells.length < 2)
      inSummary = cells.length === 1 && (inSummary || (isSummary(cells[0]) && filled(grid.row(i - 1)).length === 0));
    if (cells.length === 0) continue;
    const level = i < last && !inSummary ? headingLevel(row, wanted) : undefined;
    const isFooter = i > last && cells.length < width && cells.some((cell) => /\p{L}{3}/u.test(cell));
    if (again.includes(cells.join())) body.repeats.push(i);
    else if (level) body.headings.push({ from: count, level });
    else if (!inSummary && !isFooter && isCondition(row)) {
      body.rows[count++] = i;
      body.doubted.push(i);
    } else if (inSummary || isFooter || isNote(row, width)) body.skipped.push(i);
    else if (cells[0] === header[0] && !looksNumeric(cells[0])) {
      const message = `Row ${i + 1} starts another table, with other headers: ${quoted(cells.join(', '))}. Put all the rows under one header.`;
      throw new Refused('invalid-input', message, 'data', { row: i + 1 });
    } else body.rows[count++] = i;
  }
  body.rows.length = count;
  if (body.rows.length > MOST_ROWS) tooLarge(`The limit is 1,000,000 rows, and this table has ${body.rows.length}.`);
  return body;
}

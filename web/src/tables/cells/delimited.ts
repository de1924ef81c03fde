// Splits delimited text, such as CSV, into cells. CSV libraries let a stray quotation mark swallow the rows down to the
// next one, and build every empty row; this does neither.

import { looksNumeric } from '../text/numbers.ts';
import { Grid } from './grid.ts';

const QUOTE = 34;
const SPACE = 32;
const NEWLINE = 10;
// No table's cell is this long.
const LONGEST_QUOTED = 40_000;

/** Such a character is certainly no kind of space, so a cell that starts and ends with one needs no trimming. */
const isVisibleAscii = (code: number): boolean => code > SPACE && code < 127;

/** Finds the closing mark of a quoted cell. Gives -1 if the first lone mark after `open` does not end a cell. */
function closingQuote(text: string, open: number, separator: number): number {
  for (let at = text.indexOf('"', open + 1); at > 0 && at < open + LONGEST_QUOTED; at = text.indexOf('"', at + 2)) {
    if (text.charCodeAt(at + 1) === QUOTE) continue;
    let next = at + 1;
    while (text.charCodeAt(next) === SPACE) next++;
    return next === text.length || [separator, NEWLINE].includes(text.charCodeAt(next)) ? at : -1;
  }
  return -1;
}

/** Whether two marks are dittos or inches: read as plain text, the lines between them are rows like the one above. */
function enclosesRows(text: string, open: number, close: number, delimiter: string, width: number): boolean {
  const inside = text.slice(open + 1, close);
  if (!inside.includes('\n')) return inside.startsWith(delimiter) && inside.endsWith(delimiter);
  const end = text.indexOf('\n', close);
  const lines = text
    .slice(text.lastIndexOf('\n', open) + 1, end < 0 ? undefined : end)
    .split('\n')
    .map((line) => line.split(delimiter));
  const holdsData = (cells: string[]): boolean => cells.some((cell) => looksNumeric(cell.trim()));
  const [first, last] = [lines[0], lines[lines.length - 1]];
  return (
    lines.slice(1, -1).some((cells) => holdsData(cells) && cells.length >= width - 1) ||
    (holdsData(last) && Math.min(first.length, last.length) >= width - 1 && first.length + last.length > width + 1)
  );
}

export function splitDelimited(text: string, delimiter: string): Grid {
  const grid = new Grid(delimiter, text);
  const separator = delimiter.charCodeAt(0);
  let width = 0;
  let column = 0;
  for (let at = 0; at <= text.length; at++) {
    let code = text.charCodeAt(at);
    while (code === SPACE) code = text.charCodeAt(++at);
    const close = code === QUOTE ? closingQuote(text, at, separator) : -1;
    const quoted = close > 0 && !enclosesRows(text, at, close, delimiter, width);
    const from = at;
    if (quoted) at = close;
    while (at < text.length && code !== separator && code !== NEWLINE) code = text.charCodeAt(++at);

    if (quoted) {
      const cell = text
        .slice(from + 1, close)
        .replaceAll('""', '"')
        .trim();
      if (cell.includes('\n')) grid.joined.push(grid.height);
      grid.add(cell);
    } else if (at > from && !(isVisibleAscii(text.charCodeAt(from)) && isVisibleAscii(text.charCodeAt(at - 1))))
      grid.add(text.slice(from, at).trim());
    else grid.addSlice(from, at);
    column++;
    if (code === separator) continue;
    grid.endRow();
    if (grid.width(grid.height - 1) > 0) width = column;
    column = 0;
  }
  return grid;
}

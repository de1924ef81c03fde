// Splits text whose columns are set off by spaces, as in a printed report or a statistics program's output.

import { limitCells } from '../limits.ts';
import { commonest, looksNumeric } from '../text/numbers.ts';
import { Grid } from './grid.ts';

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

// A cell is either a phrase, which ends at two spaces, or a word, which may have a unit after one space.
const PHRASES = /"[^"]*"|\S+(?: \S+)*/g;
const WORDS =
  /"[^"]*"|[\d.,]+ (?:h|hrs?|hours?|days?|min|k?cycles)(?!\S)|\S+(?: (?:[([][^\s)\]]*[)\]]|°?[CK](?=\s+[\d.])))?/g;
// A longer line is no row of an aligned table, and would be slow to match.
const LONGEST_LINE = 200_000;

/** Whether two spaces set off the columns, so that "Time to failure" and "8 064" are one cell each; and how many there are. */
function layoutOf(lines: string[]): { spaced: boolean; width: number } {
  const stride = Math.ceil(lines.length / 300);
  const sample = lines.filter((line, i) => (i < 20 || i % stride === 0) && /\d/.test(line));
  const [wide, narrow] = [PHRASES, WORDS].map((pattern) => {
    const counts = sample.map((line) => wordsOf(line, pattern).length);
    const width = commonest(counts);
    return { width, even: counts.filter((count) => count === width).length };
  });
  const firstData = lines.slice(0, 200).findIndex((line) => line.split(/\s+/).some(looksNumeric));
  const top = lines.slice(0, Math.max(firstData, 0)).findLastIndex((line) => /\p{L}/u.test(line) && line.trim() !== '');
  const header = lines[top] ?? '';
  const fitsWords = wordsOf(header, WORDS).length === narrow.width && wordsOf(header, PHRASES).length !== wide.width;
  const gapped = sample.filter((line) => wordsOf(line, PHRASES).length > 1 && !/\d \d{1,2}\b|\d \d{4}/.test(line));
  const phrases = wordsOf(header, PHRASES).length;
  const spaced =
    (gapped.length > sample.length / 2 &&
      !(fitsWords && narrow.even >= wide.even + Number(narrow.width === wide.width))) ||
    phrases > narrow.width;
  return { spaced, width: (spaced ? wide : narrow).width };
}

/** A short row has blanks, and each cell belongs to the column that it lies under. */
function placeUnder(slots: Word[], found: Word[]): string[] {
  const cells = slots.map(() => '');
  for (const word of found) {
    const distances = slots.map((slot) => Math.max(slot.from - word.to, word.from - slot.to));
    const nearest = distances.indexOf(Math.min(...distances));
    if (cells[nearest] !== '') return found.map((each) => each.text);
    cells[nearest] = word.text;
  }
  return cells;
}

function* linesOf(text: string): Generator<string> {
  for (let from = 0; from <= text.length; ) {
    const end = text.indexOf('\n', from);
    const line = text.slice(from, end < 0 ? undefined : end);
    if (line.length > LONGEST_LINE) limitCells(0, line.length);
    from += line.length + 1;
    yield line;
  }
}

function* rowsOf(text: string): Generator<string[]> {
  const head = [...linesOf(text.length > 1e6 ? text.slice(0, text.lastIndexOf('\n', 1e6) + 1) : text)];
  const { spaced, width } = layoutOf(head);
  const first = head.find((line) => spaced && wordsOf(line, PHRASES).length >= width) ?? '';
  let full = { line: first, width: Math.max(width, wordsOf(first, PHRASES).length) };
  let inTitle = first !== '';
  const split = (line: string): Word[] => {
    const usual = wordsOf(line, spaced ? PHRASES : WORDS);
    if (usual.length === width || (inTitle && head[head.indexOf(first) - 1] !== line)) return usual;
    const other = wordsOf(line, spaced ? WORDS : PHRASES);
    return other.length === width ? other : usual;
  };
  for (const line of linesOf(text)) {
    inTitle &&= line !== first;
    const plain = line.trim().split(spaced ? /\s{2,}|\t/ : /\s+/);
    const cells = plain.length === width && !line.includes('"') ? plain : split(line).map((word) => word.text);
    if (cells.length >= full.width && (spaced || cells.length === width)) full = { line, width: cells.length };
    const short = cells.length > (inTitle ? 1 : 0) && cells.length < full.width && full.line !== '';
    yield short ? placeUnder(split(full.line), split(line)) : cells;
  }
}

export function splitAligned(text: string): Grid {
  const grid = new Grid(' ');
  for (const row of rowsOf(text)) {
    for (const cell of row) grid.add(cell);
    grid.endRow();
  }
  return grid;
}

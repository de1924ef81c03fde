// Limits the size of a table, so that a huge or damaged file gets a refusal before it can use up a tab's memory.
import { Refused } from '../../../wasm/refusal.ts';

// A spreadsheet has no more columns than this.
export const MOST_COLUMNS = 16_384;
// These leave room for a million records with twenty columns each, or with blank lines between them.
const MOST_CELLS = 20e6;
export const MOST_LINES = 5e6;
// A table this wide has a column for each reading or unit, so its cells are its records.
const WIDE = 200;
const MOST_WIDE_CELLS = 2e6;
// A workbook may unpack to as much text as the largest text file holds.
const MOST_CHARACTERS = 100e6;

export function tooLarge(message: string): never {
  throw new Refused('too-large', message, 'data');
}

/** This is called as a table grows, so that one past a limit is never held whole. */
export function limitCells(cells: number, width: number): void {
  if (width > MOST_COLUMNS) tooLarge('The limit is 16,384 columns.');
  if (cells > (width > WIDE ? MOST_WIDE_CELLS : MOST_CELLS))
    tooLarge(
      'The limit is 20,000,000 cells, or 2,000,000 in a table of over 200 columns. Keep only the columns that are needed.',
    );
}

export function limitText(characters: number): void {
  if (characters > MOST_CHARACTERS)
    tooLarge('The limit is 100 MB of cell contents. Copy the table alone to a new workbook.');
}

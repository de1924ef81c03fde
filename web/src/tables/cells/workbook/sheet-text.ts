// Gathers a sheet's cells into tab-separated text, within the limits that hold for every kind of workbook.
import { limitCells, limitText, MOST_COLUMNS, tooLarge } from '../../limits.ts';
import type { Sheet } from '../../types.ts';
import { joinCells } from '../../write/join.ts';

// A spreadsheet has no more rows than this, so anything past it is damage.
export const MOST_ROWS = 1_048_576;
export const MOST_MERGES = 100_000;
export const MOST_SHEETS = 500;
// A small zip can unpack to gigabytes, so this is far above any test's data but within a tab's memory.
const MOST_UNPACKED = 500e6;
/** No table's cell is this long, and one string may be used a million times. */
export const LONGEST_CELL = 250;

export type Marks = Required<Pick<Sheet, 'hiddenRows' | 'hiddenColumns' | 'merges'>>;

export const noMarks = (): Marks => ({ hiddenRows: [], hiddenColumns: [], merges: [] });

export function limitUnpacked(bytes: number): void {
  if (bytes > MOST_UNPACKED)
    tooLarge(`The limit is 500 MB unpacked, and this workbook has ${Math.ceil(bytes / 1e6)} MB.`);
}

export function asCell(text: string): string {
  return text.slice(0, LONGEST_CELL).replace(/_x000[9AD]_|[\t\r\n]+/g, ' ');
}

/** `first` and `last` are counted from 0. */
export function hideColumns({ hiddenColumns }: Marks, first: number, last: number): void {
  for (let i = Math.max(0, first); i <= last && hiddenColumns.length < MOST_COLUMNS; i++) hiddenColumns.push(i);
}

/** A cell merged downwards is seen beside each of its rows. */
function fillMerges(lines: string[], merges: number[][]): void {
  let filled = 0;
  for (const [top, left, bottom] of merges) {
    const text = lines[top - 1]?.split('\t')[left];
    for (let row = top; text && row < Math.min(bottom, lines.length); row++) {
      const cells = lines[row].split('\t');
      filled += Math.max(cells.length, left);
      limitCells(filled, left);
      while (cells.length < left) cells.push('');
      cells[left] = text;
      if (lines[row] !== '') lines[row] = cells.join('\t');
    }
  }
}

export class SheetText {
  private readonly lines: string[] = [];
  private row: string[] = [];
  private cells = 0;
  private size = 0;

  /** Cells must come in reading order. Rows are counted from 1, and columns from 0. */
  add(row: number, column: number, text: string): void {
    this.endRowsBefore(row);
    while (this.row.length < column) this.row.push('');
    this.row.push(text);
    this.size += text.length;
  }

  finish(marks: Marks): Omit<Sheet, 'name'> {
    this.endRowsBefore(this.lines.length + 2);
    fillMerges(this.lines, marks.merges);
    return {
      text: this.lines.join('\n').trimEnd(),
      ...Object.fromEntries(Object.entries(marks).filter(([, list]) => list.length > 0)),
    };
  }

  private endRowsBefore(next: number): void {
    const { lines, row } = this;
    if (lines.length >= next - 1) return;
    this.cells += row.length;
    limitCells(this.cells, row.length);
    limitText(this.size);
    lines.push(joinCells(row, '\t'));
    this.row = [];
    while (lines.length < next - 1) lines.push('');
  }
}

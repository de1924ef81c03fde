// Holds a file's cells, with every row where it was. A cell is kept as its place in the text, since millions of strings
// are slow to make.
import { limitCells, MOST_LINES, tooLarge } from '../limits.ts';

// A double holds every whole number of this many digits.
const EXACT_DIGITS = 15;
const [MINUS, POINT, ZERO, NINE] = [...'-.09'].map((mark) => mark.charCodeAt(0));
const POWERS = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

function doubled(list: Int32Array): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(2 * list.length);
  longer.set(list);
  return longer;
}

export class Grid {
  /** A space stands for aligned text. */
  readonly delimiter: string;
  /** Rows in which a quoted cell runs over several lines. */
  readonly joined: number[] = [];
  height = 0;
  private readonly text: string;
  /** Each cell's start and end. A negative start counts into `rewritten`, which holds cells that are not as in the text. */
  private bounds: Int32Array;
  private readonly rewritten: string[] = [];
  private count = 0;
  /** Row i is the cells from starts[i] up to starts[i + 1]. Blanks at its end are not kept. */
  private starts: Int32Array;
  private spans: Int32Array;
  private blanks = 0;

  constructor(delimiter: string, text = '') {
    this.delimiter = delimiter;
    this.text = text;
    // Growing copies everything, so the room is judged from the first lines.
    const head = text.slice(0, 20_000);
    const expected = (mark: string): number =>
      Math.min(MOST_LINES, Math.ceil((1.15 * head.split(mark).length * text.length) / (head.length + 1))) + 256;
    this.bounds = new Int32Array(2 * (expected(delimiter) + expected('\n')));
    this.starts = new Int32Array(expected('\n'));
    this.spans = new Int32Array(this.starts.length);
  }

  width(row: number): number {
    return this.starts[row + 1] - this.starts[row];
  }

  /** Gives a row's width with the blanks at its end. */
  span(row: number): number {
    return this.spans[row];
  }

  /** Gives back `like` if the cell is the same, so that repeated entries share one string. */
  cell(row: number, column: number, like = ''): string {
    if (column >= this.width(row)) return '';
    const at = 2 * (this.starts[row] + column);
    const from = this.bounds[at];
    const to = this.bounds[at + 1];
    if (from < 0) return this.rewritten[-1 - from];
    return like.length === to - from && this.text.startsWith(like, from) ? like : this.text.slice(from, to);
  }

  startsWithDigit(row: number, column: number): boolean {
    const at = 2 * (this.starts[row] + column);
    const from = this.bounds[at];
    const code =
      from < 0 ? this.rewritten[-1 - from].charCodeAt(0) : this.bounds[at + 1] > from ? this.text.charCodeAt(from) : 0;
    return code >= ZERO && code <= NINE;
  }

  row(row: number): string[] {
    return row >= 0 && row < this.height ? Array.from({ length: this.width(row) }, (_, i) => this.cell(row, i)) : [];
  }

  /** Gives the first rows, each as wide as it was written. */
  rows(count = this.height): string[][] {
    return Array.from({ length: Math.min(count, this.height) }, (_, row) =>
      Array.from({ length: this.span(row) }, (_, i) => this.cell(row, i)),
    );
  }

  column(rows: number[], column: number): string[] {
    const cells = new Array<string>(rows.length);
    for (let i = 0; i < rows.length; i++) cells[i] = this.cell(rows[i], column, i > 0 ? cells[i - 1] : '');
    return cells;
  }

  /** Reads a column as numbers. Gives undefined unless every cell is bare digits, with at most a point and a minus. */
  figures(rows: number[], column: number): Float64Array | undefined {
    const { text, bounds, starts } = this;
    const values = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) {
      const at = 2 * (starts[rows[i]] + column);
      const from = bounds[at];
      const to = bounds[at + 1];
      if (column >= this.width(rows[i]) || from < 0) return undefined;
      let whole = 0;
      let digits = 0;
      let point = -1;
      const negative = text.charCodeAt(from) === MINUS;
      for (let j = negative ? from + 1 : from; j < to; j++) {
        const code = text.charCodeAt(j);
        if (code === POINT && point < 0) point = j;
        else if (code < ZERO || code > NINE) return undefined;
        else {
          whole = 10 * whole + code - ZERO;
          digits++;
        }
      }
      if (digits === 0 || digits > 60) return undefined;
      // Up to 15 digits, both numbers are exact, so their quotient is rounded as Number() would round it.
      values[i] =
        digits > EXACT_DIGITS
          ? Number(text.slice(from, to))
          : (negative ? -whole : whole) / POWERS[point < 0 ? 0 : to - point - 1];
    }
    return values;
  }

  addSlice(from: number, to: number): void {
    if (from === to) {
      if (++this.blanks % 1024 === 0) limitCells(0, this.blanks);
      return;
    }
    this.count += this.blanks + 1;
    this.blanks = 0;
    if (this.count - this.starts[this.height] > 1024) limitCells(0, this.count - this.starts[this.height]);
    while (2 * this.count > this.bounds.length) this.bounds = doubled(this.bounds);
    this.bounds[2 * this.count - 2] = from;
    this.bounds[2 * this.count - 1] = to;
  }

  add(cell: string): void {
    this.addSlice(cell === '' ? 0 : -this.rewritten.push(cell), 0);
  }

  endRow(): void {
    const width = this.count - this.starts[this.height];
    limitCells(this.count, width);
    if (this.height >= MOST_LINES) tooLarge('The limit is 5,000,000 lines, empty ones included.');
    if (this.height + 2 > this.starts.length) [this.starts, this.spans] = [doubled(this.starts), doubled(this.spans)];
    this.spans[this.height++] = width + this.blanks;
    this.starts[this.height] = this.count;
    this.blanks = 0;
  }
}

// Finds rows that sum up the others, whatever their label: each of their figures is a statistic of a block of records.
//
// A record can equal a median or an extreme by chance, so the chance of each match is worked out. How small it must be
// depends on how much the row stands out. Rows that follow one another, or have the same label, pool their evidence.
import { headOf, isMissing, isSeries, markOf, SAMPLE, shapeOf } from '../text/column.ts';
import { commonest } from '../text/numbers.ts';
import { statusWord } from '../text/vocabulary.ts';
import type { Column, Table } from '../types.ts';
import { chanceOfMatch, type Figure, figureIn } from './statistics.ts';

/** A row has a `label` unlike the others', or a `gap` in it or above it, or is `plain`. */
type Look = 'label' | 'gap' | 'plain';

interface Match {
  chance: number;
  name: string;
  /** Each of its figures is also a record's, as an extreme's are, and as a survivor's are when a test stops at a failure. */
  tie: boolean;
  block: number[];
}

export interface Summaries {
  /** Each is an index into the table's rows, with the statistic that it holds. */
  sure: Map<number, string>;
  doubtful: number[];
}

// Under the first chance a row is a summary, and under the second the user is told that it may be one.
const CHANCES: Record<Look, [sure: number, doubtful: number]> = {
  label: [0.005, 0.5],
  gap: [1e-5, 1e-3],
  plain: [1e-8, 1e-5],
};
// This share of the rows of one kind must match for them to pool their evidence.
const MOST = 0.8;
// The names of days and months differ from row to row, and are no labels.
const NAMED_DATE = /\b\d\d?[ .-]+\p{L}{3,9}[ .,-]+\d{2,4}$|\p{L}{3}\.? \d\d?, \d{4}$/u;
// This is a cautious guess at how many remarks there are for each label written after its figures.
const REMARKS_PER_LABEL = 1000;
// No more summaries than this follow one another.
const LONGEST_RUN = 12;
// Any row is tried against a block this short. A longer block is tried only for a row with a label, or near the end.
const SHORT_BLOCK = 40;
// The search gives up on a table after this many cells have been summed in vain.
const MOST_WASTED = 200_000;

/** A column's cells, with the shape that most of them have. */
class Cells {
  readonly usual: string;
  private readonly column: Column;
  private readonly mark: '.' | ',';
  private readonly statuses = new Map<string, boolean>();
  private readonly known = new Map<string, [shape: string, figure: Figure | undefined]>();

  constructor(column: Column) {
    this.column = column;
    this.mark = markOf(column);
    const counts = new Map<string, number>();
    for (let row = 0; row < Math.min(headOf(column).length, 200); row++)
      counts.set(this.shape(row), (counts.get(this.shape(row)) ?? 0) + 1);
    this.usual = [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '';
  }

  text(row: number): string {
    const { head, figures } = this.column;
    return head?.[row] ?? (figures ? String(figures[row]) : this.column.cells[row]);
  }

  shape(row: number): string {
    return this.parsed(row)[0];
  }

  figure(row: number): Figure | undefined {
    return this.parsed(row)[1];
  }

  isStatus(row: number): boolean {
    const text = this.text(row);
    if (!this.statuses.has(text)) this.statuses.set(text, statusWord(text) !== undefined);
    return this.statuses.get(text) === true;
  }

  private parsed(row: number): [string, Figure | undefined] {
    const text = this.text(row);
    let parsed = this.known.get(text);
    if (!parsed) {
      // "95% CI" is a label.
      const figure = /% ?\p{L}/u.test(text) && !/rh$/i.test(text) ? undefined : figureIn(text, this.mark);
      parsed = [figure ? '#' : isMissing(text) ? '' : NAMED_DATE.test(text) ? '#-#-#' : shapeOf(text), figure];
      this.known.set(text, parsed);
    }
    return parsed;
  }
}

class Search {
  readonly matches = new Map<number, Match>();
  private readonly columns: Cells[];
  private readonly rows: number[];
  private readonly looks = new Map<number, [Look, string]>();
  private wasted = 0;

  constructor({ columns, rows }: Table) {
    this.columns = columns.map((column) => new Cells(column));
    this.rows = rows;
  }

  /** Says how a row stands out, with a signature that rows of the same kind share. */
  look(row: number): [look: Look, signature: string] {
    const known = this.looks.get(row);
    if (known) return known;
    const odd = this.columns.map((cells) => {
      const shape = cells.shape(row);
      if (shape === cells.usual || shape === '#') return '';
      // Words differ from one another, and so say nothing, in a column of words.
      return shape === '' ? '-' : cells.usual === '' || isSeries(cells.usual) ? shape : '';
    });
    const numbered = this.columns.some(
      (cells) => isSeries(cells.usual) && cells.usual !== '#' && cells.shape(row) === cells.usual,
    );
    // Beside a name like all the others, a word in a mostly empty column is a remark.
    const labelled = odd.some((shape, i) => shape !== '' && shape !== '-' && !(numbered && !this.columns[i].usual));
    const gap = odd.some(Boolean) || this.rows[row] > this.rows[row - 1] + 1;
    const look: [Look, string] = [labelled ? 'label' : gap ? 'gap' : 'plain', odd.join('\n')];
    this.looks.set(row, look);
    return look;
  }

  /** Whether a row of a long table is worth the search: it has a word among figures or names, or ends it after a gap. */
  standsOut(row: number): boolean {
    const odd = this.look(row)[1].split('\n');
    const labelled = odd.some(
      (shape, i) =>
        shape !== '' && shape !== '-' && (i === 0 || this.columns[i].usual !== '') && !this.columns[i].isStatus(row),
    );
    const top = this.rows.length - LONGEST_RUN;
    return labelled || (row >= top && (this.rows[row] > this.rows[row - 1] + 1 || this.isApart(row - 1)));
  }

  /** Gives what rows of one kind share: their odd labels, and their names where units are named by words. */
  kindOf(row: number): string {
    const [look, signature] = this.look(row);
    const words = this.columns.filter((cells) => cells.usual !== '' && !isSeries(cells.usual) && !cells.isStatus(row));
    return look === 'label' ? signature : [signature, ...words.map((cells) => cells.text(row))].join('\n');
  }

  /** Looks for the block that a row sums up best. */
  examine(row: number): void {
    const nearEnd = row >= this.rows.length - LONGEST_RUN;
    if (this.wasted > (nearEnd && this.rows.length <= MOST_WASTED ? 10 : 1) * MOST_WASTED && !this.isApart(row - 1))
      return;
    const above = this.matches.get(row - 1);
    let best = above && this.isApart(row - 1) ? this.match(row, above.block) : undefined;
    let work = 0;
    if (!best)
      for (const block of this.blocksFor(row, nearEnd || this.look(row)[0] === 'label')) {
        work += block.length;
        const match = this.match(row, block);
        if (match && match.chance < (best?.chance ?? 2)) best = match;
        if (best && this.rows.length > SAMPLE) break;
      }
    if (best) this.matches.set(row, best);
    else this.wasted += work;
  }

  /** Whether a row is so likely a summary that the blocks which are tried leave it out. */
  private isApart(row: number): boolean {
    const match = this.matches.get(row);
    return match !== undefined && (this.look(row)[0] === 'label' || match.chance < 0.01);
  }

  /** A block ends above the row, or above other summaries. It starts at a gap, a summary, a new level or the top. */
  private *blocksFor(row: number, long: boolean): Generator<number[]> {
    const labelled = (each: number): boolean => this.look(each)[0] === 'label';
    const between = (from: number, to: number): number[] =>
      Array.from({ length: to - from }, (_, i) => from + i).filter((each) => !this.isApart(each));
    let top = row;
    while (top > Math.max(0, row - LONGEST_RUN) && (this.matches.has(top - 1) || labelled(top - 1))) top--;
    for (let end = top; end <= row; end++) {
      if (end < 2 || this.isApart(end - 1)) continue;
      const limit = long ? 0 : Math.max(0, end - SHORT_BLOCK);
      const back = (stops: (start: number) => boolean): number => {
        let start = end - 1;
        while (start > limit && !stops(start)) start--;
        return start;
      };
      const sinceSummary = back((start) => this.isApart(start - 1));
      yield between(sinceSummary, end);
      const starts = new Set([back((start) => this.rows[start] > this.rows[start - 1] + 1), limit]);
      for (const cells of this.columns) {
        const level = cells.text(end - 1);
        starts.add(
          back((start) =>
            level === '' ? cells.text(start) !== '' : cells.text(start - 1) !== level && !this.isApart(start - 1),
          ),
        );
      }
      for (const start of starts) if (start !== sinceSummary && end - start > 1) yield between(start, end);
    }
    if (this.rows.length > SAMPLE) return;
    // Where units are named by words, a summary has a name like theirs, and comes last.
    const isLast = (each: number): boolean => this.kindOf(each) === this.kindOf(this.rows.length - 1);
    if (!labelled(row) && (!isLast(row) || isLast(0))) return;
    // A labelled summary may also stand over its block, or apart from it with the block's levels beside it.
    const records = between(0, this.rows.length).filter((each) => !labelled(each) && (labelled(row) || !isLast(each)));
    const below = records.filter((each) => each > row);
    if (labelled(row)) yield below.filter((each, i) => each === below[0] + i);
    const keys = this.columns.filter(
      (cells) => cells.text(row) !== '' && records.filter((each) => cells.text(each) === cells.text(row)).length > 1,
    );
    for (const shared of [keys, ...keys.map((cells) => [cells])])
      yield records.filter((each) => shared.every((cells) => cells.text(each) === cells.text(row)));
  }

  private match(row: number, block: number[]): Match | undefined {
    if (block.length < (this.look(row)[0] === 'label' ? 2 : 3)) return undefined;
    let [chance, name, least, tie, remark] = [1, '', 2, true, false];
    for (const cells of this.columns) {
      const [text, shape, figure] = [cells.text(row), cells.shape(row), cells.figure(row)];
      if (shape === '') continue;
      // A summary has no status, though it may repeat the level or the time of its block.
      const isStatus = !figure && cells.isStatus(row);
      if (isStatus && (text.length > 1 || block.some((each) => cells.text(each) === text))) return undefined;
      if (block.every((each) => cells.text(each) === text)) continue;
      if (!figure) {
        if (shape === cells.usual && shape.includes('#')) return undefined;
        remark ||= cells.usual === '' && name !== '';
        continue;
      }
      const fellows = block.flatMap((each) => cells.figure(each) ?? []);
      const found = fellows.length > 0 ? chanceOfMatch(figure, fellows) : undefined;
      if (!found) return undefined;
      chance *= found.chance;
      tie &&= fellows.some(({ value }) => value === figure.value);
      if (found.chance < least) [least, name] = [found.chance, found.name];
    }
    // Readings that grow in step with time make the fourth the sum of the first three.
    if (!name || (name === 'sum' && this.look(row)[0] === 'plain' && !this.isApart(row - 1))) return undefined;
    // A word after the figures, in a mostly empty column, is far more often a remark on a record than a label.
    if (!tie) return { chance: remark ? Math.min(1, REMARKS_PER_LABEL * chance) : chance, name, tie, block };
    const [look, signature] = this.look(row);
    const twin = [row - 1, row + 1].some((each) => each in this.rows && this.look(each)[1] === signature);
    if (look === 'label' && twin) return undefined;
    const repeat = this.matches.get(row - 1)?.name === name;
    return { chance: remark || repeat ? 1 : chance, name, tie, block };
  }
}

/**
 * Rows with one label hold one statistic, though some may match another by chance, or none because a reading was struck
 * out after it was worked out.
 */
function byLabel({ sure, doubtful }: Summaries, examined: number[], search: Search): Summaries {
  const labels = new Map<string, number[]>();
  for (const row of examined) {
    const [look, signature] = search.look(row);
    if (look !== 'label') continue;
    if (!labels.has(signature)) labels.set(signature, []);
    labels.get(signature)?.push(row);
  }
  const doubted = new Set(doubtful);
  for (const [label, rows] of labels) {
    const names = rows.flatMap((row) => sure.get(row) || []);
    // "Q1" and "Q3" have the same shape, but are not one label.
    if (names.length === 0 || isSeries(label)) continue;
    const most = names.length > rows.length / 2;
    const name = names[commonest(names.map((each) => names.indexOf(each)))];
    for (const row of rows)
      if (most) sure.set(row, name);
      else doubted.add(row);
  }
  return { sure, doubtful: [...doubted].filter((row) => !sure.has(row)).sort((a, b) => a - b) };
}

export function findSummaryRows(table: Table): Summaries {
  const { length } = table.rows;
  const search = new Search(table);
  const { matches } = search;
  const examined: number[] = [];
  for (let row = 0; row < length; row++) {
    // A long table is searched all through only if its first rows have summaries among them.
    if (row === SAMPLE && [...matches.values()].filter(({ tie }) => !tie).length <= examined.length / 4)
      row = Math.max(row, length - LONGEST_RUN);
    if (length > SAMPLE && !search.standsOut(row)) continue;
    examined.push(row);
    search.examine(row);
  }

  // A run is the labelled rows that follow one another, or else the rows that sum up one block.
  const runs = new Map<number, { chance: number; look: Look }>();
  const kinds = new Map<string, { chance: number; rows: number; matched: number }>();
  const labelAt = (row: number): number =>
    search
      .look(row)[1]
      .split('\n')
      .findIndex((shape) => shape !== '' && shape !== '-');
  for (const row of examined) {
    const [look, signature] = search.look(row);
    const match = matches.get(row);
    const follows =
      look === 'label'
        ? row > 0 && search.look(row - 1)[0] === 'label' && labelAt(row - 1) === labelAt(row)
        : match && match.block === matches.get(row - 1)?.block && search.look(row - 1)[1] === signature;
    const run = (follows && runs.get(row - 1)) || { chance: 1, look };
    run.chance *= match?.chance ?? 1;
    runs.set(row, run);
    const kind = kinds.get(search.kindOf(row)) ?? { chance: 1, rows: 0, matched: 0 };
    kinds.set(search.kindOf(row), {
      chance: kind.chance * (match && !match.tie ? match.chance : 1),
      rows: kind.rows + 1,
      matched: kind.matched + Number(match !== undefined),
    });
  }
  const chanceOf = (row: number): number => {
    const kind = kinds.get(search.kindOf(row));
    const pooled = kind && kind.matched >= MOST * kind.rows ? kind.chance : 1;
    // Among many rows with the same label, one or two will match by chance.
    const tries = kind && pooled === 1 && search.look(row)[0] === 'label' ? kind.rows / Math.max(kind.matched, 1) : 1;
    return Math.min((runs.get(row)?.chance ?? 1) * tries ** 3, pooled);
  };
  const found: Summaries = { sure: new Map(), doubtful: [] };
  for (const [row, run] of runs) {
    const kind = kinds.get(search.kindOf(row));
    // A name all of whose rows match stands out as much as a gap does.
    const throughout = kind && kind.matched > 2 && kind.matched >= MOST * kind.rows;
    const [sure, doubtful] = CHANCES[run.look === 'plain' && throughout ? 'gap' : run.look];
    const match = matches.get(row);
    // A row that matches nothing goes with the summaries on both sides of it, or with those that have its label.
    const among = (): boolean =>
      [row - 1, row + 1].every((each) => runs.get(each) === run && matches.has(each)) || (kind?.matched ?? 0) > 2;
    if (chanceOf(row) < sure && (match || (run.look === 'label' && among()))) found.sure.set(row, match?.name ?? '');
    else if (match ? chanceOf(row) < doubtful : run.look === 'label' && run.chance < sure) found.doubtful.push(row);
  }
  return byLabel(found, examined, search);
}

// Groups and counts the records of a table, for a report's account of the test as it was run.
import type { Data } from '../../../tables/types.ts';
import { counted } from '../../../ui/format.ts';
import type { StressWords } from '../inputs/common-inputs.ts';
import { conditionName } from '../inputs/use-conditions.ts';

type Entry = number | string;

export interface Group {
  /** The rows of the group have these entries in common. */
  shared: Entry[];
  rows: number[];
}

// A test of more levels than these gives only its total.
const MOST_LEVELS = { summary: 16, full: 200 };

export const stressColumns = (data: Data): ArrayLike<Entry>[] => (data.stress ?? []) as ArrayLike<Entry>[];
export const figuresIn = (data: Data, role: string): Float64Array | undefined => data[role] as Float64Array | undefined;
export const namesIn = (data: Data, role: string): ArrayLike<Entry> | undefined =>
  data[role] as ArrayLike<Entry> | undefined;

/** Every table has a column besides its stresses. */
export function allRows(data: Data): number[] {
  const [, column] = Object.entries(data).find(([role]) => role !== 'stress') ?? [];
  return Array.from({ length: column?.length ?? 0 }, (_, row) => row);
}

/** Figures come in rising order, and names in the order of the alphabet. */
function order(a: Group, b: Group): number {
  const i = a.shared.findIndex((entry, place) => !Object.is(entry, b.shared[place]));
  const [first, second] = [a.shared[i], b.shared[i]];
  return typeof first === 'number' && typeof second === 'number'
    ? Number(Number.isNaN(second)) - Number(Number.isNaN(first)) || first - second
    : String(first).localeCompare(String(second), 'en', { numeric: true });
}

export function groupBy(columns: ArrayLike<Entry>[], rows: number[]): Group[] {
  const groups = new Map<string, Group>();
  for (const row of rows) {
    const shared = columns.map((column) => column[row]);
    const key = shared.join('\t');
    const group = groups.get(key) ?? { shared, rows: [] };
    groups.set(key, group);
    group.rows.push(row);
  }
  return [...groups.values()].sort(order);
}

interface Levels {
  levels: { name: string; rows: number[] }[];
  /** This says so if the levels are too many to list, and is otherwise blank. */
  note: string;
}

/** Gives the rows of each level, and then those of the whole test. */
export function levelRows(data: Data, words: StressWords[], full: boolean, rows: number[]): Levels {
  const groups = groupBy(stressColumns(data), rows);
  const levels = groups.map(({ shared, rows: own }) => ({
    // A reading at time 0 needs no level.
    name: shared.some((entry) => Number.isNaN(entry)) ? 'Unaged' : conditionName(words, shared) || 'As tested',
    rows: own,
  }));
  if (levels.length === 1) return { levels, note: '' };
  if (levels.length <= MOST_LEVELS[full ? 'full' : 'summary'])
    return { levels: [...levels, { name: 'All levels', rows }], note: '' };
  const range = `The levels run from ${levels[0].name} to ${levels[levels.length - 1].name}.`;
  return { levels: [{ name: `All ${counted(levels.length, 'level')}`, rows }], note: words.length === 1 ? range : '' };
}

/** A row may stand for several units. */
export function unitsIn(data: Data, rows: number[]): number {
  const count = figuresIn(data, 'count');
  return rows.reduce((sum, row) => sum + (count?.[row] ?? 1), 0);
}

export function extremes(column: ArrayLike<number> | undefined, rows: number[]): [least?: number, most?: number] {
  if (!column || rows.length === 0) return [];
  const pick = (better: (a: number, b: number) => number): number =>
    rows.reduce((best, row) => better(best, column[row]), column[rows[0]]);
  return [pick(Math.min), pick(Math.max)];
}

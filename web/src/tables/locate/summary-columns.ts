// Finds columns that sum up the units or times beside them, whatever their header: in every row, such a column holds
// the same statistic of the others.
import { headOf, holdsNumbers, isSeries, markOf, shapeOf } from '../text/column.ts';
import { meaningOf, namesStress } from '../text/vocabulary.ts';
import type { Choices, Column, Table } from '../types.ts';
import { type Figure, figureIn, statisticsMatching } from './statistics.ts';

// This many rows are enough to rule out chance, and no fewer than that.
const [MOST_ROWS, FEWEST_ROWS] = [30, 3];
// Summaries are sought under this many odd headers, which keeps the widest table quick.
const MOST_TRIED = 40;

function figuresIn(column: Column): (Figure | undefined)[] {
  const mark = markOf(column, MOST_ROWS);
  return headOf(column, MOST_ROWS).map((cell) => figureIn(cell, mark));
}

function sumsUp(own: (Figure | undefined)[], others: (Figure | undefined)[][]): boolean {
  let alive: boolean[] | undefined;
  let telling = 0;
  for (const [row, figure] of own.entries()) {
    const fellows = others.flatMap((figures) => figures[row] ?? []);
    if (!figure || fellows.length < 2) continue;
    const values = fellows.map(({ value }) => value);
    const slack = Math.min(...fellows.map(({ step }) => step)) / 2;
    // The range of two columns is their difference, which may well be the reading.
    alive = statisticsMatching(figure, values, slack).map(
      ([name, matches], i) => matches && name !== 'range' && (alive?.[i] ?? true),
    );
    if (!alive.includes(true)) return false;
    if (Math.max(...values) - Math.min(...values) > 4 * slack) telling++;
  }
  return telling >= FEWEST_ROWS;
}

export function findSummaryColumns({ columns }: Table, choices: Choices): Column[] {
  if (choices.value || choices.layout === 'rows') return [];
  const chosen = Object.values(choices).flat();
  const numeric = columns.filter(
    (column) =>
      holdsNumbers(column) &&
      !chosen.includes(column.header) &&
      (/\d|^s$/.test(column.label) || !(namesStress(column.label) || meaningOf(column.label) === 'time')),
  );
  const shapes = new Map(numeric.map((column) => [column, shapeOf(column.label)]));
  const counts = new Map<string | undefined, number>();
  for (const shape of shapes.values()) counts.set(shape, (counts.get(shape) ?? 0) + 1);
  const [usual, count = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  if (count < 2 && choices.layout !== 'column-per-unit') return [];
  // Where rows name the units, the mean of several measurements is the reading.
  const unitsInRows = columns.some(({ label }) => meaningOf(label) === 'unit' && !isSeries(shapeOf(label)));
  const odd = numeric
    .filter((column) => count < 2 || shapes.get(column) !== usual)
    .filter(({ label }) => !(unitsInRows && meaningOf(label) === 'value'))
    .slice(-MOST_TRIED);
  if (odd.length === 0) return [];
  const figures = new Map(numeric.map((column) => [column, figuresIn(column)]));
  const found: Column[] = [];
  for (const column of odd) {
    const left = numeric.slice(0, numeric.indexOf(column));
    const isMember = (each: Column): boolean => (count < 2 ? !found.includes(each) : shapes.get(each) === usual);
    const last = left.findLastIndex(isMember);
    const beside = left.slice(left.findLastIndex((each, i) => i < last && !isMember(each)) + 1, last + 1);
    const all = count < 2 ? [] : numeric.filter(isMember);
    const own = figures.get(column) ?? [];
    if (
      [beside, all].some((group) =>
        sumsUp(
          own,
          group.map((each) => figures.get(each) ?? []),
        ),
      )
    )
      found.push(column);
  }
  return found;
}

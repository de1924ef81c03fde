// Measures the structure of a table of readings, whatever its headers say: which columns have labels that recur as the
// names of units do, which move with time, and whether readings keep their places among their fellows.
import { carriedDown } from '../layout/gather.ts';
import { figuresOf, headOf, holdsNumbers, isSerial } from '../text/column.ts';
import type { Column } from '../types.ts';

/** The time and the oven of each of a table's first rows. */
export interface Design {
  times: number[];
  ovens: string[];
}

/** A correlation, with the standard error that it would have by chance. */
export interface Correlation {
  r: number;
  error: number;
}

// This share of the rows must follow a pattern, which leaves room for a slip or a unit that was lost early.
const MOST = 0.8;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function groupRows(rows: number[], keyOf: (row: number) => string | number): number[][] {
  const groups = new Map<string | number, number[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.get(key)?.push(row)) groups.set(key, [row]);
  }
  return [...groups.values()];
}

/** Scales values to a mean of 0 and a mean square of 1. Gives undefined if they are all the same. */
function standardised(values: number[]): number[] | undefined {
  if (values.every((value) => value === values[0])) return undefined;
  const mean = sum(values) / values.length;
  const spread = Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / values.length);
  return values.map((value) => (value - mean) / spread);
}

const namesIn = (column: Column): string[] => carriedDown({ header: '', label: 'Unit', cells: headOf(column) });
const timedRows = ({ times }: Design): number[] => times.flatMap((time, row) => (Number.isNaN(time) ? [] : [row]));
/** Unaged specimens often stand for every oven, so they say nothing of which is in which. */
const agedRows = (design: Design): number[] => timedRows(design).filter((row) => design.times[row] !== 0);

export function designOf(time: Column, stresses: Column[]): Design {
  const levels = stresses.map(namesIn);
  const times = figuresOf({ header: '', label: '', cells: namesIn(time) });
  return { times, ovens: times.map((_, row) => levels.map((cells) => cells[row]).join('\n')) };
}

/**
 * Whether a column's labels recur as units' names do: each at several times in its oven, and once at each. A lot or an
 * operator has several readings at a time, and an oven's name has no fellows.
 */
export function recurs(column: Column, design: Design): boolean {
  const { times, ovens } = design;
  const names = namesIn(column);
  const rows = timedRows(design);
  const named = rows.filter((row) => names[row] !== '');
  const paths = groupRows(named, (row) => `${ovens[row]}\n${names[row]}`);
  const visits = paths.map((path) => new Set(path.map((row) => times[row])).size);
  const pulls = groupRows(rows, (row) => `${ovens[row]}\n${times[row]}`);
  return (
    pulls.length < MOST * rows.length &&
    named.length >= MOST * rows.length &&
    sum(visits.filter((count) => count > 1)) >= MOST * named.length
  );
}

/** Whether a label stands in more than one oven, which no unit can. */
export function spansOvens(column: Column, design: Design): boolean {
  const names = namesIn(column);
  return groupRows(
    agedRows(design).filter((row) => names[row] !== ''),
    (row) => names[row],
  ).some((rows) => rows.some((row) => design.ovens[row] !== design.ovens[rows[0]]));
}

export const hasOneOven = (design: Design): boolean =>
  new Set(agedRows(design).map((row) => design.ovens[row])).size < 2;

/** Whether two columns sort each oven's rows in the same way, as a unit's name and its serial number do. */
export function sortAlike(one: Column, other: Column, design: Design): boolean {
  const [a, b] = [namesIn(one), namesIn(other)];
  const kinds = (keyOf: (row: number) => string): number =>
    groupRows(timedRows(design), (row) => `${design.ovens[row]}\n${keyOf(row)}`).length;
  const both = kinds((row) => `${a[row]}\n${b[row]}`);
  return kinds((row) => a[row]) === both && kinds((row) => b[row]) === both;
}

/**
 * Correlates each label's place among its fellows with its place at the next time. A real unit stays high or low, and
 * the number of a specimen in its pull does not. Shuffling n labels gives their sum of products a variance n²/(n − 1).
 */
export function persistence(unit: Column, reading: Column, design: Design): Correlation {
  const { times, ovens } = design;
  const [names, values] = [namesIn(unit), figuresOf(reading)];
  const rows = timedRows(design)
    .filter((row) => !Number.isNaN(values[row]) && times[row] !== 0)
    .sort((a, b) => times[a] - times[b]);
  const before = new Map<string, number>();
  let [products, pairs, variance] = [0, 0, 0];
  for (const pull of groupRows(rows, (row) => `${ovens[row]}\n${times[row]}`)) {
    for (const [i, place] of (standardised(pull.map((row) => values[row])) ?? []).entries()) {
      const key = `${ovens[pull[i]]}\n${names[pull[i]]}`;
      const earlier = before.get(key);
      before.set(key, place);
      if (earlier === undefined) continue;
      products += earlier * place;
      pairs++;
      variance += pull.length / (pull.length - 1);
    }
  }
  return pairs > 0 ? { r: products / pairs, error: Math.sqrt(variance) / pairs } : { r: 0, error: 1 };
}

/** Whether whole numbers only ever rise down the table, even where the time does not. */
function numbersRows(values: number[], { times }: Design): boolean {
  const unhurried = times.filter((time, row) => time <= times[row - 1]).length;
  return unhurried > 3 && values.every((value, row) => Number.isInteger(value) && !(value <= values[row - 1]));
}

/** Whether the time alone settles a column, as it does the number of a pull, or the same time in days. */
function keepsTime(values: number[], rows: number[], { times }: Design): boolean {
  const pulls = groupRows(rows, (row) => times[row]);
  if (pulls.length <= rows.length / 2)
    return pulls.every((pull) => pull.every((row) => values[row] === values[pull[0]]));
  const last = rows.reduce((latest, row) => (times[row] > times[latest] ? row : latest));
  const rate = values[last] / times[last];
  // Half a percent allows for rounding.
  return rows.every((row) => Math.abs(values[row] - rate * times[row]) <= 0.005 * Math.abs(values[last]));
}

/**
 * Tells whether a column `moves` with time, only `varies`, or is `fixed`: a label, a serial number, a clock, or a
 * property of each unit. Its trend is taken within each unit if `unit` names them, and otherwise within each oven.
 */
export function motionOf(column: Column, design: Design, unit?: Column): 'moves' | 'varies' | 'fixed' {
  if (!holdsNumbers(column) || isSerial(column)) return 'fixed';
  const { times, ovens } = design;
  const values = figuresOf(column);
  const rows = timedRows(design).filter((row) => !Number.isNaN(values[row]));
  if (rows.length === 0 || numbersRows(values, design) || keepsTime(values, rows, design)) return 'fixed';
  const names = unit ? namesIn(unit) : [];
  // Times are ranked, since they are often spaced by ratios.
  const ranks = new Map([...new Set(rows.map((row) => times[row]))].sort((a, b) => a - b).map((time, i) => [time, i]));
  let [total, freedom, varied] = [0, 0, false];
  for (const path of groupRows(rows, (row) => `${ovens[row]}\n${names[row]}`)) {
    const x = standardised(path.map((row) => ranks.get(times[row]) ?? 0));
    const y = standardised(path.map((row) => values[row]));
    varied ||= y !== undefined || !x;
    if (!x || !y) continue;
    total += ((path.length - 1) * sum(x.map((each, i) => each * y[i]))) / path.length;
    freedom += path.length - 1;
  }
  if (!varied || (freedom === 0 && unit)) return 'fixed';
  // A trend counts at three standard errors, which a short table cannot reach however straight its line is.
  const r = Math.abs(total / freedom);
  return r * Math.sqrt(freedom) >= 3 || (r >= 0.85 && freedom >= 3) ? 'moves' : 'varies';
}

// Finds headers whose stress levels or times are not named in one plain row. They may take two rows, with each cell of
// the upper merged over a band of columns, or be bare numbers alone.

import { looksNumeric, takeApart } from '../text/numbers.ts';
import { bareAmountIn, levelIn, stressUnitIn, temperatureUnitIn, timeUnitIn, wordsIn } from '../text/units.ts';
import { meaningOf, namesStress, namesUnits, statusWord } from '../text/vocabulary.ts';
import type { Wanted } from '../types.ts';
import { filled } from './header.ts';

export interface Bands {
  /** The first and last rows of the header. */
  top: number;
  bottom: number;
  labels: string[];
}

// A larger number is a life rather than a test temperature, in any scale.
const HOTTEST_OVEN = 1500;

const isBare = (cell: string): boolean => /^-?\d+([.,]\d+)?$/.test(cell);

/** A merged heading is stored in its first cell alone. */
function spread(upper: string[], width: number): string[] {
  const cells = upper.slice();
  for (let i = 0; i < width; i++) cells[i] ||= cells[i - 1] ?? '';
  return cells;
}

function runsOneWay(cells: string[]): boolean {
  const steps = cells
    .slice(1)
    .map((cell, i) => Math.sign(Number(cell.replace(',', '.')) - Number(cells[i].replace(',', '.'))));
  return steps.length > 0 && steps.every((step) => step !== 0 && step === steps[0]);
}

/** In a table with a row for each unit, some column repeats a stress or a status. Columns of lives do not. */
function holdsOnlyLives(rows: string[][], width: number): boolean {
  return Array.from({ length: width }, (_, i) => rows.map((row) => row[i] ?? '').filter(Boolean)).every((cells) => {
    const plain = cells.filter((cell) => takeApart(cell)?.mark === '');
    return cells.every(looksNumeric) && new Set(plain).size > plain.length / 2 - 1 && cells[0] !== cells[1];
  });
}

/** Reads a header that has "150 °C" over "Hours" and "Status", or over the names of units. */
function underLevels(upper: string[], lower: string[], { stresses }: Wanted): string[] | undefined {
  if (stresses.length !== 1) return undefined;
  const words = filled(lower).filter((cell) => !looksNumeric(cell));
  const repeats = new Set(words).size < words.length;
  const level = (cell: string): string | undefined =>
    levelIn(cell, stresses[0]) ??
    (repeats && bareAmountIn(cell) && stresses[0].unit ? `${bareAmountIn(cell)} ${stresses[0].unit}` : undefined);
  const over = spread(upper, lower.length).map(level);
  // A row of data has figures beside the ovens too, or statuses under them.
  const isHeader =
    words.length === filled(lower).length
      ? words.some((cell) => statusWord(cell) === undefined || meaningOf(cell) === 'status')
      : over[0] === undefined && !looksNumeric(lower[0]) && meaningOf(lower[0] || upper[0] || '') === 'time';
  const levels = new Set(over.filter(Boolean));
  if (
    !isHeader ||
    levels.size < 2 ||
    filled(lower).length <= levels.size ||
    upper.some((cell) => looksNumeric(cell) && !level(cell))
  )
    return undefined;
  return over.map((found, i) => (found ? `${lower[i] ?? ''} @ ${found}` : lower[i] || upper[i] || ''));
}

/** Reads a header that has "Temperature (°C)" or "Hours" over bare numbers. */
function overNumbers(upper: string[], lower: string[], below: string[][], wanted: Wanted): string[] | undefined {
  const over = spread(upper, lower.length);
  const numbered = lower.flatMap((cell, i) => (isBare(cell) ? [i] : []));
  const heading = over[numbered[0]] ?? '';
  if (
    !heading ||
    wordsIn(heading).length > 5 ||
    numbered.some((i) => over[i] !== heading) ||
    !runsOneWay(numbered.map((i) => lower[i]))
  )
    return undefined;
  const beside = lower.filter((cell, i) => cell && !isBare(cell) && cell !== upper[i]);
  if (beside.some((cell) => !meaningOf(cell) || statusWord(cell) !== undefined || /\d/.test(cell))) return undefined;
  // Otherwise the header may only have a gap in it, and the numbers be the first row of data.
  const unfilled = upper.some((cell, i) => cell && !lower[i] && !below[0][i]);
  const counted = [...upper, ...beside].some(namesUnits) || below[0].some((cell) => cell.includes('/'));
  if (unfilled || (wanted.rows === 'lives' && !namesStress(heading) && !counted)) return undefined;
  const under = [lower, ...below].map((row) => numbered.map((i) => row[i] ?? ''));
  if (
    under[1]?.[0] === under[0][0] ||
    (namesStress(heading) && wanted.rows === 'lives' && !holdsOnlyLives(under, numbered.length))
  )
    return undefined;
  const [stress] = wanted.stresses;
  const unit =
    namesStress(heading) && stress
      ? ((stress.thermal ? temperatureUnitIn(heading) : stressUnitIn(heading, stress.unit)) ?? stress.unit)
      : meaningOf(heading) === 'time' && (wanted.rows === 'readings' || filled(upper).length + beside.length > 1)
        ? (timeUnitIn(heading) ?? '')
        : undefined;
  return unit === undefined
    ? undefined
    : lower.map((cell, i) => (isBare(cell) ? `${cell} ${unit}`.trim() : cell || upper[i] || ''));
}

/** Finds a header of two rows, looking only above the first row of data. */
export function findBands(rows: string[][], wanted: Wanted): Bands | undefined {
  for (let top = 0; top + 2 < rows.length; top++) {
    const [upper, lower] = [rows[top], rows[top + 1]];
    const labels = underLevels(upper, lower, wanted) ?? overNumbers(upper, lower, rows.slice(top + 2), wanted);
    if (labels) return { top, bottom: top + 1, labels };
    if (upper.filter(looksNumeric).length > 1) break;
  }
  return undefined;
}

/** Finds a first row such as "150, 175, 200" over columns of lives. Gives -1 if there is none. */
export function findBareLevels(rows: string[][], { rows: kind, stresses }: Wanted): number {
  const top = rows.findIndex((row) => row.some(looksNumeric));
  const cells = filled(rows[top] ?? []);
  const plausible = (cell: string): boolean =>
    isBare(cell) && (!stresses[0].thermal || Math.abs(Number.parseFloat(cell)) < HOTTEST_OVEN);
  const below = rows.slice(top + 1).filter((row) => row.some(looksNumeric));
  const fits =
    kind === 'lives' && stresses.length === 1 && cells.every(plausible) && runsOneWay(cells) && below.length > 1;
  return fits && holdsOnlyLives([rows[top], ...below], rows[top].length) ? top : -1;
}

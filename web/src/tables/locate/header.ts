// Finds the header among a sheet's titles, and reads it. Each row near the top is scored by how many of its cells name
// something known, and by how nearly it is as wide as the data.
import { commonest, looksNumeric, takeApart } from '../text/numbers.ts';
import { amountsIn, bareAmountIn, levelIn, temperatureUnit, timeIn, timeUnit } from '../text/units.ts';
import { meaningOf, namesUnits, statusWord } from '../text/vocabulary.ts';
import type { Wanted } from '../types.ts';

/** Gives a row's cells, less blanks and ruled lines. */
export function filled(row: string[]): string[] {
  return row.filter((cell) => cell !== '' && !/^([-=_: +]{3,}|```\w*)$/.test(cell));
}

export function usualWidth(rows: string[][]): number {
  return commonest(rows.filter((row) => row.some(looksNumeric)).map((row) => filled(row).length));
}

/** A row of readings also holds numbers, but times rise from left to right, bar one column of totals at most. */
export function timesRise(times: string[]): boolean {
  const values = times.flatMap((time) => amountsIn(time).map((amount) => Number(amount.digits.replaceAll(',', ''))));
  return values.filter((value, i) => i > 0 && value <= values[i - 1]).length <= (values.length > 4 ? 1 : 0);
}

/** Scores a row as the header, by its cells that name a role, a chosen column, or a level or time of their own. */
function headerScore(cells: string[], wanted: Wanted, chosen: string[]): number {
  const named = cells.filter(
    (cell) => chosen.includes(cell) || (!looksNumeric(cell) && cell.length < 80 && meaningOf(cell)),
  ).length;
  const levels =
    wanted.stresses.length === 1
      ? cells.filter((cell) => levelIn(cell, wanted.stresses[0]) ?? (/^\p{L}/u.test(cell) && bareAmountIn(cell))).length
      : 0;
  const numbers = cells.filter(looksNumeric).length;
  if (levels > 1 && levels >= numbers - 1) return named + levels;
  // Over lives, numbers may be read points or ovens. A row of data has a status or a numbered name instead.
  const words = cells.filter((cell) => !looksNumeric(cell));
  const overLives =
    wanted.rows === 'lives' &&
    (words.some(namesUnits) ||
      (named > 0 &&
        words.every((cell) => !/\d/.test(cell) && statusWord(cell) === undefined && meaningOf(cell) !== 'mode')));
  // No record has three times and nothing else that is a number.
  const allTimes = numbers > 2 && numbers === cells.filter((cell) => timeUnit(takeApart(cell)?.unit ?? '')).length;
  const times = wanted.rows === 'readings' || overLives || allTimes ? cells.flatMap((cell) => timeIn(cell) ?? []) : [];
  const labelled = named > 0 || allTimes || cells.every((cell) => timeUnit(takeApart(cell)?.unit ?? ''));
  if (times.length > 1 && labelled && timesRise(times)) return named + times.length;
  return numbers > 0 ? 0 : named;
}

function isUnitsRow(row: string[]): boolean {
  const isUnit = (cell: string): boolean =>
    /^[([].*[)\]]$/.test(cell) || cell.length <= 4 || Boolean(temperatureUnit(cell) ?? timeUnit(cell));
  return (
    filled(row).length > 0 && filled(row).every((cell) => isUnit(cell) && !/^\W*\d|^(temp|time|n\/?a|nan)$/i.test(cell))
  );
}

/** Gives the header's row, or -1 if the table has none. */
export function findHeader(head: string[][], wanted: Wanted, chosen: string[]): number {
  const width = usualWidth(head);
  const isBare = (cell: string): boolean => takeApart(cell)?.unit === '';
  let best = { row: -1, score: 0 };
  let dataRows = 0;
  let fullRows = 0;
  for (const [i, row] of head.entries()) {
    const cells = filled(row);
    const numeric = cells.some(looksNumeric);
    // A header that holds numbers could be a row of data, so it must come before any.
    const eligible = !numeric || (dataRows === 0 && (fullRows === 0 || !cells.some(isBare)));
    const named = eligible ? headerScore(cells, wanted, chosen) : 0;
    const isUnits = i > 0 && best.row === i - 1 && filled(head[i - 1]).length >= cells.length && isUnitsRow(row);
    const score = isUnits || (numeric && named === 0) ? 0 : (named + 0.1) * Math.min(1, cells.length / width) ** 2;
    // Of equals the later is the header and the earlier a title, unless data lie between them. One row of figures
    // under headers of another width is a summary of the test, not its data.
    const summary = dataRows === 1 && filled(head[best.row] ?? []).length !== width && cells.length === width;
    if (score > best.score * (summary ? 0 : dataRows > 0 ? 1.4 : 0.999) && !(dataRows > 0 && named < 2)) {
      best = { row: i, score };
      dataRows = 0;
    } else if (numeric && cells.length >= width && ++dataRows > 12) break;
    if (cells.length >= width) fullRows++;
  }
  return best.score >= 0.1 || filled(head[best.row] ?? []).length > 1 ? best.row : -1;
}

/** Gives the header's cells, with the units from the row below where that holds them. */
export function readHeader(rows: string[][], top: number): { labels: string[]; unitsRow: boolean } {
  const labels = (rows[top] ?? []).map((cell) => cell.replace(/\s+/g, ' ').replace(/^# ?(?=.)/, ''));
  const below = rows[top + 1] ?? [];
  if (top < 0 || !isUnitsRow(below)) return { labels, unitsRow: false };
  const withUnit = (label: string, unit = ''): string =>
    label && /[\p{L}%°]/u.test(unit) ? `${label} (${unit.replace(/^[([]|[)\]]$/g, '')})` : label;
  return { labels: labels.map((label, i) => withUnit(label, below[i])), unitsRow: true };
}

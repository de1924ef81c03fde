// Reshapes lives that have a column for each outcome: one for failures, and one for survivors (suspensions).
import { entriesOf, holdsCounts, holdsNumbers, isBlank } from '../text/column.ts';
import { timeUnitIn } from '../text/units.ts';
import { meaningOf, meaningOfTrue } from '../text/vocabulary.ts';
import type { Column, Table } from '../types.ts';
import type { Gathering } from './gather.ts';

const namesCount = ({ label }: Column): boolean =>
  meaningOf(label) === 'count' || /(^|[^a-z])(counts?|qty|quantity|number|num|no|n|freq\w*)\b|#/i.test(label);

/** Gives the header "Time", with the unit that the columns it is made from all name. */
export function timeHeader(columns: Column[]): string {
  const units = new Set(columns.map(({ label }) => timeUnitIn(label)));
  return units.size === 1 && !units.has(undefined) ? `Time (${[...units][0]})` : 'Time';
}

/**
 * Finds times under "Failures" and "Suspensions", perhaps each with its count; or counts under those, beside a time.
 */
export function byOutcome({ columns }: Table): Gathering | undefined {
  const pairOf = (fits: (column: Column) => boolean): Column[] =>
    ['failed', 'running'].flatMap(
      (sense) => columns.find((column) => meaningOfTrue(column.label) === sense && fits(column)) ?? [],
    );
  const statusOf =
    (pair: Column[]) =>
    (column: Column): string =>
      column === pair[0] ? 'failed' : 'running';
  const isTime = ({ label }: Column): boolean => meaningOf(label) === 'time';

  if (columns.some((column) => isTime(column) && !meaningOfTrue(column.label))) {
    const counts = pairOf((column) => !isTime(column) && holdsCounts(column));
    // Two flags that always differ are one status, written twice.
    const flags = counts.every((column) => entriesOf(column).every((cell) => Number(cell) <= 1));
    if (counts.length === 2 && !(flags && counts[0].cells.every((cell, i) => cell !== counts[1].cells[i])))
      return {
        spread: counts,
        header: 'Count',
        labels: { Status: statusOf(counts) },
        skip: (cell) => isBlank(cell) || Number(cell) === 0,
      };
  }

  const timed = columns.some(isTime);
  const times = pairOf(
    (column) =>
      (timed ? isTime(column) : !namesCount(column)) && (holdsNumbers(column) || entriesOf(column).length === 0),
  );
  // With both in every row, they may be a unit's own failure time and the end of its test.
  if (times.length < 2 || (timed && !times.some(({ cells }) => cells.some(isBlank)))) return undefined;
  const counts = times.map((time) => {
    const own = columns.find(
      (column) => namesCount(column) && meaningOfTrue(column.label) === meaningOfTrue(time.label),
    );
    const next = columns[columns.indexOf(time) + 1];
    const shared =
      columns.filter(namesCount).length === 1 &&
      next?.cells.some((cell, row) => !isBlank(cell) && isBlank(time.cells[row]));
    return own ?? (next && namesCount(next) && !shared ? next : undefined);
  });
  const labels: Gathering['labels'] = { Status: statusOf(times) };
  if (counts.some(Boolean)) labels.Count = (column, row) => counts[times.indexOf(column)]?.cells[row] ?? '1';
  return {
    spread: times,
    spent: counts.filter((column) => column !== undefined),
    header: timeHeader(times),
    labels,
    skip: isBlank,
  };
}

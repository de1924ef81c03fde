// Holds a column of status codes against the times. A test ends with its survivors, so they share each level's last
// time, while failures are spread out before it. Codes that say the opposite were probably read the wrong way round:
// real files have Censored = 1 for a failure, and Status = 0.
import { refused } from '../../../../wasm/refusal.ts';
import type { Problem } from '../../../../wasm/types/index.ts';
import { warn } from '../account.ts';
import { quoted } from '../text/column.ts';
import { truthOf } from '../text/vocabulary.ts';
import type { Data } from '../types.ts';
import type { CellReader } from './cell-reader.ts';

interface Ends {
  /** Whether any unit failed, and whether several did at one level. */
  failures: boolean;
  tied: boolean;
  /** This counts the different times at which survivors left before their level's end. */
  early: number;
}

/** Gives undefined if some failure came before its level's end, which is how a test should look. */
function failuresAtEnds(data: Data): Ends | undefined {
  const { time, status, count, lastGood } = data as Record<string, Float64Array | undefined>;
  if (!time || !status) return undefined;
  const stresses = (data.stress ?? []) as (Float64Array | string[])[];
  const levelOf = (row: number): string => stresses.map((column) => column[row]).join('\n');
  const failing = new Map<string, { time: number; units: number }>();
  for (let row = 0; row < time.length; row++) {
    if (status[row] === 0) continue;
    const level = failing.get(levelOf(row)) ?? { time: time[row], units: 0 };
    // An earlier look shows that the row really is a failure.
    if (level.time !== time[row] || (lastGood && lastGood[row] < time[row])) return undefined;
    failing.set(levelOf(row), { time: level.time, units: level.units + (count?.[row] ?? 1) });
  }
  const ends = new Map<string, number>();
  for (const [row, at] of time.entries()) ends.set(levelOf(row), Math.max(ends.get(levelOf(row)) ?? 0, at));
  if ([...failing].some(([level, { time }]) => time !== ends.get(level))) return undefined;
  return {
    failures: failing.size > 0,
    tied: [...failing.values()].some(({ units }) => units > 1),
    early: new Set(time.filter((at, row) => at !== ends.get(levelOf(row)))).size,
  };
}

export function doubtCoding(cells: CellReader, data: Data): void {
  const { assigned, meanings, account, choices } = cells;
  const column = assigned.get('status');
  // Whole words, such as "failed", cannot be read the wrong way round, and nor can S.
  const coded = [...meanings.keys()].every((entry) => entry.length <= 1 || truthOf(entry) !== undefined);
  const [running, failed] = [0, 1].map((meaning) => [...meanings].find(([, own]) => own === meaning)?.[0]);
  if (column?.index === undefined || !coded || !running || /^s$/i.test(running)) return;
  const ends = failuresAtEnds(data);
  if (!ends || (ends.failures && ends.early === 0)) return;
  const told = choices.failed !== undefined;
  const plain = ends.early > 1 && (ends.tied || !ends.failures);
  if (told && !(plain && ends.failures)) return;

  const fixLabel = `${quoted(running)} marks a failure`;
  const message = `With ${quoted(running)} in column ${quoted(column.header)} taken as still running, ${
    ends.failures
      ? "every failure is at its level's last time, and survivors left before. That looks the wrong way round."
      : 'no unit failed. Some programs code it the other way round.'
  }`;
  const doubt: Problem = {
    code: plain ? 'ambiguous-input' : 'not-estimable',
    field: 'columns.failed',
    message: plain ? `${message} Say which entry marks a failure.` : message,
    fixLabel,
    fix: { columns: { failed: running } },
  };
  if (plain && failed && !told)
    throw refused({ ...doubt, other: { fixLabel: `${quoted(failed)} marks a failure`, fix: { columns: { failed } } } });
  // With a known shape, a test without failures has an answer, so the question waits to see whether the engine refuses.
  cells.doubt = doubt;
  warn(account, 'status-doubted', message, [fixLabel, { failed: running }]);
}

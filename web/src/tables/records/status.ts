// Tells which units failed, from a column of statuses or of failure modes. Programs disagree on codes such as 0 and 1,
// so where the header does not settle them, the user is asked.
import { Refused } from '../../../../wasm/refusal.ts';
import { someOf, warn } from '../account.ts';
import { entriesOf, isMissing, quoted } from '../text/column.ts';
import { meaningOf, meaningOfTrue, statusWord, truthOf } from '../text/vocabulary.ts';
import type { Choices, Column } from '../types.ts';
import type { CellReader } from './cell-reader.ts';

type Meanings = Map<string, number | undefined>;

const areIntervalCodes = (entries: string[]): boolean => entries.every((entry) => /^[0-3]$/.test(entry));

const asModes = ({ header }: Column): Choices => ({ status: header, mode: header });

function askForCode(cells: CellReader, entries: string[]): never {
  const { header } = cells.column('status');
  // Beside a 0, a 2 may be R's code for a failure before its time, or the number of a failure mode.
  const numbered = entries.includes('0') && entries.includes('2');
  const modes = { fixLabel: 'They number failure modes', fix: { columns: asModes(cells.column('status')) } };
  const codes = { fixLabel: '2 failed before its time, as in R', fix: { columns: { failed: 3 } }, other: modes };
  throw new Refused(
    'ambiguous-input',
    `Column ${quoted(header)} holds ${entries.slice(0, 6).map(quoted).join(' and ')}, and tools disagree on what that means. Say which entry marks a failure.`,
    'columns.failed',
    !numbered ? {} : areIntervalCodes(entries) && !entries.includes('3') ? codes : modes,
  );
}

function byChoice(cells: CellReader, { header }: Column, entries: string[], code: string): Meanings {
  const same = (entry: string): boolean =>
    entry.toLowerCase() === code.toLowerCase() || (truthOf(code) !== undefined && truthOf(entry) === truthOf(code));
  const others = entries.filter((entry) => !same(entry));
  if (others.length === entries.length && entries.length > 1) {
    throw new Refused('invalid-input', `No entry of column ${quoted(header)} is ${quoted(code)}.`, 'columns.failed');
  }
  if (others.length > 1) cells.note(`${others.slice(0, 6).map(quoted).join(', ')} were all taken as still running.`);
  return new Map(entries.map((entry) => [entry, same(entry) ? 1 : 0]));
}

/** Every entry that does not mark a survivor names a way to fail. */
function byModes(cells: CellReader, { header }: Column, entries: string[]): Meanings {
  const plain = entries.filter(
    (entry) => /^(none|-+|0)$/i.test(entry) || (entry.length > 2 && statusWord(entry) === 0),
  );
  // S and C may be modes themselves, as in A, B, C.
  const letters =
    plain.length > 0
      ? []
      : entries.filter(
          (entry) => /^s$/i.test(entry) || (/^c$/i.test(entry) && !entries.some((other) => /^[bd]$/i.test(other))),
        );
  if (letters.length > 0)
    warn(
      cells.account,
      'status-assumed',
      `In ${quoted(header)}, ${quoted(letters[0])} was taken to mark a unit still running, not a failure mode.`,
    );
  if (plain.length > 0)
    cells.note(`In ${quoted(header)}, every entry that does not mark a survivor was taken as a failure.`);
  return new Map(entries.map((entry) => [entry, Number(![...plain, ...letters].includes(entry))]));
}

/**
 * Whether the statuses are R's codes for interval data: 0 running, 1 watched, 2 before the first look, 3 between looks.
 */
export function hasIntervalCodes(cells: CellReader): boolean {
  const column = cells.column('status');
  const { failed } = cells.choices;
  if (!cells.assigned.has('status') || !areIntervalCodes(entriesOf(column))) return false;
  // With one column of times there can be no interval, so a 3 in the file is just the mark of a failure.
  if (!cells.assigned.has('lastGood')) return String(failed) === '3' && !entriesOf(column).includes('3');
  if (failed !== undefined) return String(failed) === '3';
  // If the user has not said, they are so only if the rows with two different ends are just those that have a 3.
  const [lower, upper] = [cells.column('lastGood').cells, cells.column('time').cells];
  const spans = (row: number): boolean => lower[row] !== upper[row] && !isMissing(lower[row]) && !isMissing(upper[row]);
  return (
    entriesOf(column).includes('3') &&
    column.cells.every((code, row) => (code === '3') === spans(row) || (code === '2' && Number(lower[row]) === 0))
  );
}

/** Whether a status column names how units failed, as in Short, Open and Censored, where it might have said Failed. */
function namesModes(column: Column, entries: string[]): boolean {
  const names = entries.filter((entry) => statusWord(entry) !== 0 && !isMissing(entry));
  return (
    names.length > 0 &&
    (names.length < entries.length || (names.length > 1 && column.cells.includes(''))) &&
    names.every((name) => /\p{L}/u.test(name) && statusWord(name) === undefined && truthOf(name) === undefined)
  );
}

function byConvention(cells: CellReader, entries: string[]): Meanings {
  const column = cells.column('status');
  const { header, label } = column;
  if (namesModes(column, entries)) {
    const meanings = byModes(cells, column, entries);
    const modes = entries.filter((entry) => meanings.get(entry) === 1);
    if (!cells.assigned.has('mode')) cells.assigned.set('mode', column);
    warn(
      cells.account,
      'modes-assumed',
      `In ${quoted(header)}, ${someOf(modes.map(quoted))} ${modes.length === 1 ? 'was taken as a way' : 'were taken as ways'} to fail.`,
      ['That is right', asModes(column)],
    );
    return meanings;
  }
  const words = entries.filter((entry) => statusWord(entry) !== undefined);
  const truths = entries.filter((entry) => truthOf(entry) !== undefined);
  const sense = meaningOfTrue(label);
  // "Complete" is an exact failure time to a statistician, but beside "Failed" it is a unit that finished the test.
  if (entries.some((entry) => /^complete$/i.test(entry)) && entries.some((entry) => /^f/i.test(entry)))
    askForCode(cells, entries);
  // A lone F is "failed" under Status, but "false" under Censored.
  if (words.length > truths.length || (words.length === truths.length && words.length > 0 && sense !== 'running')) {
    // C is "censored" beside F, but could be "complete" beside S.
    if (
      words.some((word) => /^c$/i.test(word)) &&
      words.some((word) => !/^c$/i.test(word) && /^.$/.test(word) && statusWord(word) === 0)
    )
      askForCode(cells, entries);
    return new Map(entries.map((entry) => [entry, statusWord(entry)]));
  }
  const codes = entries.filter((entry) => !truths.includes(entry));
  const yesOrNo = truths.some((entry) => /^(y|n|yes|no|x)$/i.test(entry)) && /^(status|state)$/i.test(label);
  // A cross ticks a box in English, but in Korean it means no.
  const cross = /\p{Script=Hangul}/u.test(label) && truths.some((entry) => /^x$/i.test(entry));
  if (
    !sense ||
    yesOrNo ||
    cross ||
    (codes.length > 0 && codes.every((code) => /^\d$/.test(code))) ||
    (codes.length > 0 && entries.length <= 2 && !entries.some((entry) => truthOf(entry) === false))
  )
    askForCode(cells, entries);
  cells.note(
    `In ${quoted(header)}, ${truths.find((entry) => truthOf(entry)) ?? 1} was taken to mean ${sense === 'failed' ? 'failed' : 'still running'}.`,
  );
  return new Map(
    entries.map((entry) => [
      entry,
      truthOf(entry) === undefined ? undefined : Number(truthOf(entry) === (sense === 'failed')),
    ]),
  );
}

/** Gives undefined if nothing tells failures from survivors. */
export function readStatus(cells: CellReader, intervalCodes: boolean): Float64Array | undefined {
  const slot = cells.assigned.has('status') || cells.choices.status === null ? 'status' : 'mode';
  const column = cells.assigned.get(slot);
  if (!column) return undefined;
  const entries = entriesOf(column).length < 1000 ? entriesOf(column) : [...new Set(column.cells)].filter(Boolean);
  if (entries.length <= 12) cells.account.codes = entries;
  const { failed } = cells.choices;
  const meanings = intervalCodes
    ? new Map(entries.map((entry) => [entry, Number(entry !== '0')]))
    : failed !== undefined
      ? byChoice(cells, column, entries, String(failed))
      : cells.assigned.get('mode') === column || meaningOf(column.label) === 'mode'
        ? byModes(cells, column, entries)
        : byConvention(cells, entries);
  const kinds = new Set(meanings.values());
  if (
    kinds.size === 1 &&
    !column.figures &&
    column.cells.some((cell, row) => cell === '' && !cells.running.has(row)) &&
    !entries.some((entry) => truthOf(entry) === false && statusWord(entry) === undefined)
  ) {
    meanings.set('', kinds.has(1) ? 0 : 1);
    warn(
      cells.account,
      'status-assumed',
      `Blanks in ${quoted(column.header)} were taken as ${kinds.has(1) ? 'still running' : 'failed'}.`,
    );
  }
  cells.meanings = meanings;
  if (slot === 'mode' && ![...meanings.values()].includes(0)) return undefined;
  const status = new Float64Array(cells.table.rows.length);
  const { figures } = column;
  const byFigure = new Map([...meanings].map(([entry, meaning]) => [Number(entry), meaning]));
  for (let row = 0; row < status.length; row++) {
    status[row] =
      (cells.running.has(row) ? 0 : figures ? byFigure.get(figures[row]) : meanings.get(column.cells[row])) ??
      cells.reject(
        slot,
        row,
        `${column.cells[row] ? ' is not a known status' : ''}. Write F for failed, or S for still running.`,
        (cell, other) => meanings.get(cell) === undefined && !cells.running.has(other),
      );
  }
  return status;
}

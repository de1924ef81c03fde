// Finds a grid of failures counted at read points, as a data sheet has it: a row for each read, a column for each oven,
// and over those columns a row for each stress and one for the units started.
//
//   Temperature (°C)          102           125
//   Units started             60            40
//   Read time (h)      Date   New failures  New failures
//   168                       0             3
import { Refused } from '../../../../wasm/refusal.ts';
import { note, rejectCell, warn } from '../account.ts';
import type { Grid } from '../cells/grid.ts';
import { madeColumn } from '../layout/gather.ts';
import { isMissing, quoted } from '../text/column.ts';
import { looksNumeric, toNumber } from '../text/numbers.ts';
import { meaningOf, meaningOfTrue, namesUnits } from '../text/vocabulary.ts';
import type { Account, Column, Table } from '../types.ts';
import { columnLetter } from '../write/join.ts';

/** Rows and columns are counted from 0. */
export interface CountGrid {
  header: number;
  /** These rows describe the ovens. The last gives their units. */
  described: number[];
  /** These are the column of times, and the column of each oven. */
  time: number;
  ovens: number[];
  /** These are the rows below the header that are reads, and those that only hold words. */
  reads: number[];
  notes: number[];
}

// A data sheet is printed with these lines below its grid. They are no part of what the lab wrote.
const PRINTED = /^(Number the units first\.|At .+: units \d[\d, ]*…?$)/;

export function findCountGrid(grid: Grid, head: string[][]): CountGrid | undefined {
  const used = head.flatMap((cells, row) => (cells.some(Boolean) ? [row] : []));
  for (const [place, header] of used.entries()) {
    const labels = head[header];
    const time = labels.findIndex(Boolean);
    const above = head[used[place - 1]]?.[time];
    if (!above || /^\d/.test(above) || !namesUnits(above) || meaningOf(labels[time]) !== 'time') continue;
    const ovens = labels.flatMap((label, i) => (i > time && meaningOfTrue(label) === 'failed' ? [i] : []));
    const describes = (row: string[] = []): boolean =>
      Boolean(row[time]) && !looksNumeric(row[time]) && ovens.some((oven) => looksNumeric(row[oven] ?? ''));
    const described: number[] = [];
    for (let i = place - 1; describes(head[used[i]]); i--) described.unshift(used[i]);
    if (described.length === 0) continue;
    const found: CountGrid = { header, described, time, ovens, reads: [], notes: [] };
    for (let row = header + 1; row < grid.height; row++) {
      const cells = grid.row(row);
      const isRead = looksNumeric(cells[time] ?? '') || ovens.some((oven) => !isMissing(cells[oven] ?? ''));
      if (isRead || cells.some((cell) => cell && !PRINTED.test(cell))) found[isRead ? 'reads' : 'notes'].push(row);
    }
    return found;
  }
  return undefined;
}

/** A blank means that an oven was not read, and never that nothing failed. This says how far each oven has got. */
function accountForBlanks(grid: Grid, { header, described, time, ovens, reads }: CountGrid, account: Account): void {
  const at = (row: number, column: number): string => grid.row(row)[column] ?? '';
  const isFilled = (row: number, oven: number): boolean => !isMissing(at(row, oven));
  const unitsIn = (oven: number): string => at(described[described.length - 1], oven);
  const latest = reads.findLast((row) => ovens.some((oven) => isFilled(row, oven)));
  if (latest === undefined)
    throw new Refused(
      'invalid-input',
      'This sheet has not been filled in: it has no counts. At each read, write how many units failed, or 0.',
      'data',
    );
  // An oven whose units have all failed needs no more reads.
  const loaded = ovens.filter((oven) => {
    const counts = reads.filter((row) => isFilled(row, oven)).map((row) => Number(at(row, oven)));
    const failed = /\bnew\b/i.test(at(header, oven)) ? counts.reduce((sum, count) => sum + count, 0) : counts.at(-1);
    return failed !== Number(unitsIn(oven));
  });
  const end = reads.findLast((row) => row > latest && loaded.some((oven) => at(row, oven) === ''));
  if (end !== undefined) {
    note(account, `The test is still running. Its last count is in row ${latest + 1}, at ${at(latest, time)}.`);
    const [soFar = 0, planned = 0] = [latest, end].map((row) => toNumber(at(row, time), '.'));
    const inTurn =
      loaded.some((oven) => !isFilled(latest, oven)) &&
      loaded.every((oven) => reads.some((row) => row >= latest && at(row, oven) === ''));
    const unread = loaded
      .filter((oven) => !reads.some((row) => isFilled(row, oven)))
      .reduce((sum, oven) => sum + Number(unitsIn(oven)), 0);
    if (soFar > 0 && planned > soFar)
      account.unfinished = { soFar, planned, ...(inTurn && { readInTurn: true }), ...(unread > 0 && { unread }) };
  }
  for (const oven of loaded) {
    const last = reads.findLast((row) => isFilled(row, oven));
    // A sheet marks a read that is not due as n/a. A dash or the like may have been meant as 0.
    const missed = reads.find((row) => row > (last ?? 0) && row <= latest && !/^n\/?a$/i.test(at(row, oven)));
    const levels = described.slice(0, -1).map((row) => at(row, oven));
    const name = `Column ${columnLetter(oven)}${levels.length > 0 ? `, at ${quoted(levels.join(', '))},` : ''}`;
    const effect =
      last === undefined
        ? `has no count yet, so its ${unitsIn(oven)} units were left out`
        : `has no count after row ${last + 1}, so its survivors were taken as last seen then`;
    if (missed !== undefined) warn(account, 'count-missing', `${name} ${effect}. If none failed at a read, write 0.`);
    else if (last === undefined) note(account, `${name} ${effect}.`);
  }
}

/** Gives a row for each count, oven by oven. Its columns are the time, the failures, the units, and then the stresses. */
export function countsIn(grid: Grid, found: CountGrid, account: Account): Table {
  const { header, described, time, ovens, reads } = found;
  const unitsRow = described[described.length - 1];
  accountForBlanks(grid, found, account);
  const at = (row: number, column: number): string => grid.row(row)[column] ?? '';
  const counts = ovens.flatMap((oven) => reads.flatMap((row) => (isMissing(at(row, oven)) ? [] : [{ row, oven }])));
  const letters = counts.map(({ oven }) => columnLetter(oven));
  const rowsOf = (rows: number[]): Table => ({ columns: [], rows, hasHeader: true, delimiter: grid.delimiter });
  // A fault in a row that describes the ovens is named here, since the table below no longer has those rows.
  for (const row of described) {
    const units = row === unitsRow;
    const bad = ovens.find((oven) => !(units ? /^\d+$/.test(at(row, oven)) : looksNumeric(at(row, oven))));
    if (bad === undefined) continue;
    const complaint = `, and ${units ? 'the number of units' : 'a level'} is needed.`;
    rejectCell(rowsOf([row + 1]), madeColumn(columnLetter(bad), [at(row, bad)]), 0, complaint);
  }
  const column = (label: string, cell: (count: (typeof counts)[number]) => string, origins?: string[]): Column =>
    madeColumn(label, counts.map(cell), origins);
  return {
    ...rowsOf(counts.map(({ row }) => row + 1)),
    columns: [
      column(at(header, time), ({ row }) => at(row, time)),
      column(at(header, ovens[0]), ({ row, oven }) => at(row, oven), letters),
      ...[unitsRow, ...described.slice(0, -1)].map((row) => column(at(row, time), ({ oven }) => at(row, oven))),
    ],
    ovens: letters,
  };
}

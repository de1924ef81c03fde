// Reads a small table that is not a study's data, such as a mission profile, the steps of a test or a list of chambers.
// It goes through the stages of read.ts, but its columns are those that the caller lists rather than a tool's roles.
import { Refused } from '../../../../wasm/refusal.ts';
import { newAccount, note, rejectCell } from '../account.ts';
import { splitCells, splitCopied } from '../cells/split.ts';
import { locateTable } from '../locate/locate.ts';
import { CellReader } from '../records/cell-reader.ts';
import { holdsNumbers, isMissing, listed, quoted } from '../text/column.ts';
import { looksNumeric } from '../text/numbers.ts';
import { temperatureUnit, timeUnit } from '../text/units.ts';
import type { Account, Choices, Column, ListedColumn, Sheet, Slot, Table } from '../types.ts';
import { joinRows } from '../write/join.ts';
import { cellUnit, fitnessFor, matchByHeader, matchByPlace, namesLength } from './match.ts';

export interface SmallTable {
  /** The entries of each listed column that was found, in its unit. A blank is NaN. */
  columns: (Float64Array | string[] | undefined)[];
  /** Whether it is a table of several columns that were told apart by their headers or units, and not by their places. */
  whole: boolean;
  account: Account;
}

interface Options {
  choices?: Choices;
  /** The listed column at which a table with no header starts. */
  first?: number;
}

/** A table with its headers down the side is turned, to have them along the top. */
function upright(sheet: Sheet, wanted: ListedColumn[]): Sheet {
  const grid = splitCells(sheet.text, sheet.name !== '');
  if (grid.height > 2 * wanted.length + 2) return sheet;
  const rows = grid.rows().filter((row) => row.filter(Boolean).length > 1);
  const figured = rows.filter((row) => row.some(looksNumeric));
  const isHeaded = ([label, ...cells]: string[]): boolean =>
    !looksNumeric(label) &&
    wanted.some(
      (each) => fitnessFor(each, { header: label, label, cells }) > fitnessFor(each, { header: '', label: '', cells }),
    );
  if (figured.length < 2 || !figured.every(isHeaded)) return sheet;
  const turned = figured[0].map((_, column) => figured.map((row) => row[column] ?? ''));
  return figured.every((row) => row.length === turned.length) ? { name: '', text: joinRows(turned, '\t') } : sheet;
}

function locate(sheet: Sheet, wanted: ListedColumn[], choices: Choices, account: Account): Table {
  const lines = sheet.text.trim().split(/\s*\n\s*/);
  // A spreadsheet copies one column with no separator, so that a comma in it is part of a number.
  const isColumn = [/^-?(\d+(,\d)?|0,\d+)%?$/, /^\d{1,3}(,\d{3})*$/].some((pattern) =>
    lines.every((line) => pattern.test(line)),
  );
  const text = isColumn ? lines.map((line) => `${line}\t`).join('\n') : undefined;
  const source = text ? { name: 'Copied', text } : upright(sheet, wanted);
  return locateTable(source, { rows: 'records', roles: [], stresses: [], conditions: true }, choices, account);
}

/** Turns each step's length into its end. Each profile's time starts from zero. */
function addUp(lengths: Float64Array, names: string[] = []): Float64Array {
  const ends = new Map<string, number>();
  let name = '';
  return lengths.map((length, row) => {
    name = names[row] || name;
    ends.set(name, (ends.get(name) ?? 0) + length);
    return ends.get(name) ?? length;
  });
}

function readColumn(
  cells: CellReader,
  index: number,
  { holds, unit = '', optional }: ListedColumn,
): Float64Array | string[] {
  const slot: Slot = `stress.${index}`;
  const column = cells.column(slot);
  if (holds === 'name') return column.cells;
  const gaps = (row: number): boolean =>
    isMissing(column.cells[row]) || (optional === true && /^(any|all)$/i.test(column.cells[row]));
  if (holds === 'temperature' || holds === 'stress') {
    const thermal = holds === 'temperature';
    const own = thermal ? (temperatureUnit(unit) ?? 'C') : unit;
    return cells.levels(index, { thermal, unit: own }, gaps);
  }
  cells.account.timeUnit = timeUnit(unit);
  if (holds === 'time' || holds === 'end' || (holds === 'share' && timeUnit(cellUnit(column))))
    return cells.times(slot, undefined, gaps);
  const values = cells.numbers(slot, undefined, gaps);
  const odd = holds === 'share' ? -1 : values.findIndex((value) => value % 1 > 0);
  return odd < 0 ? values : rejectCell(cells.table, column, odd, ' is not a whole number.');
}

function remark(table: Table, wanted: ListedColumn[], matched: (Column | undefined)[], account: Account): void {
  const pairs = wanted.flatMap(({ label }, i) =>
    matched[i] && matched[i].label !== label ? [`${quoted(matched[i].header)} as ${label}`] : [],
  );
  if (pairs.length > 0) note(account, `Took ${new Intl.ListFormat('en-GB').format(pairs)}.`);
  const unused = table.columns.filter((column) => !matched.includes(column));
  if (unused.length > 0) note(account, `Not used: ${listed(unused)}.`);
  const lacking = wanted.filter(({ optional }, i) => !optional && !matched[i]);
  if (lacking.length > 0 && table.columns.length > 1)
    note(account, `No column was found for ${lacking.map(({ label }) => label).join(' or ')}.`);
}

/** Throws a refusal that names the row and column of a bad cell, or the choice that would settle a doubt. */
export function readSmallTable(
  sheet: Sheet,
  wanted: ListedColumn[],
  { choices = {}, first = 0 }: Options = {},
): SmallTable {
  const account = newAccount();
  if (wanted[first].holds === 'name' && !/\t/.test(sheet.text)) {
    const names = splitCopied(sheet.text.trimEnd()).map(([name = '']) => name);
    return { columns: wanted.map((_, i) => (i === first ? names : undefined)), whole: false, account };
  }
  const table = locate(sheet, wanted, choices, account);
  const figures = table.columns.filter(holdsNumbers);
  const labelled = table.hasHeader || (figures.length > 1 && figures.filter(cellUnit).length >= figures.length - 1);
  const found = labelled ? matchByHeader(wanted, table.columns) : [];
  const byHeader = found.some(Boolean);
  if (!byHeader && table.hasHeader && table.columns.length > 1)
    throw new Refused(
      'invalid-input',
      `The columns ${listed(table.columns)} could not be matched to those here. Head them as here, or copy the figures alone.`,
      'data',
    );
  const matched = byHeader ? found : matchByPlace(wanted, table.columns, first);
  if (byHeader) remark(table, wanted, matched, account);

  // Among shares, a row with no level is a total or a slip, so it must not take the level above it.
  if (wanted.some(({ holds }) => holds === 'share'))
    for (const column of matched) if (column) column.cells = column.cells.map((cell) => cell || '-');

  const slots = matched.flatMap((column, i): [Slot, Column][] => (column ? [[`stress.${i}`, column]] : []));
  const cells = new CellReader(table, { rows: 'records', roles: [], stresses: [] }, new Map(slots), choices, account);
  const names = matched[wanted.findIndex(({ holds }) => holds === 'name')]?.cells;
  const columns = matched.map((column, i) => {
    const values = column && readColumn(cells, i, wanted[i]);
    if (!(column && values instanceof Float64Array && wanted[i].holds === 'end' && namesLength(column))) return values;
    note(account, `${quoted(column.header)} was added up, to give the end of each step.`);
    return addUp(values, names);
  });
  account.rows = table.rows.length;
  return { columns, whole: byHeader && table.columns.length > 1, account };
}

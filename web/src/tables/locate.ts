// Finds the table among a sheet's titles, notes and gaps.
import { MOST_ROWS } from '../../../wasm/encode.ts';
import { Refused } from '../../../wasm/refusal.ts';
import { columnLetter } from './join.ts';
import { looksNumeric, takeApart } from './numbers.ts';
import { commonest, type Grid } from './split.ts';
import { type Account, READING_TOOLS, type Table, type Wanted } from './types.ts';
import { amountsIn, levelIn, temperatureUnit, timeIn, timeUnit } from './units.ts';
import { meaningOf, SUMMARY } from './vocabulary.ts';

export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

function filled(row: string[]): string[] {
  return row.filter((cell) => cell !== '' && !/^([-=_: +]{3,}|```\w*)$/.test(cell));
}

function isComment(row: string[]): boolean {
  return /^(#(?![A-Z/0]{3,})|\/\/)/.test(row[0] ?? '');
}

/** How much a row looks like the header: its cells that name a role, a chosen column, or a level or time of their own. */
function headerScore(row: string[], wanted: Wanted, chosen: string[]): number {
  const cells = filled(row);
  const named = cells.filter(
    (cell) => chosen.includes(cell) || (!looksNumeric(cell) && cell.length < 80 && meaningOf(cell)),
  ).length;
  const levels = wanted.stresses.length === 1 ? cells.filter((cell) => levelIn(cell, wanted.stresses[0])).length : 0;
  const times = cells.filter((cell) => timeIn(cell)).length;
  const numbers = cells.filter(looksNumeric).length;
  if (levels > 1 && levels >= numbers) return named + levels;
  if (
    times > 1 &&
    READING_TOOLS.includes(wanted.tool) &&
    (named > 0 || cells.every((cell) => timeUnit(takeApart(cell)?.unit ?? '')))
  ) {
    // A row of readings also holds numbers, but times rise from left to right.
    const values = cells.flatMap((cell) =>
      amountsIn(timeIn(cell) ?? '').map((amount) => Number(amount.digits.replaceAll(',', ''))),
    );
    if (values.every((value, i) => i === 0 || value > values[i - 1])) return named + times;
  }
  return numbers > 0 ? 0 : named;
}

/** -1 if the table has no header. */
function findHeader(rows: string[][], wanted: Wanted, chosen: string[]): number {
  const head = rows.slice(0, 200);
  const width = commonest(head.filter((row) => row.some(looksNumeric)).map((row) => filled(row).length));
  const isBare = (cell: string): boolean => takeApart(cell)?.unit === '';
  let best = { row: -1, score: 0 };
  let dataRows = 0;
  let fullRows = 0;
  for (const [i, row] of head.entries()) {
    const cells = filled(row);
    const numeric = cells.some(looksNumeric);
    // A header that holds numbers could be a row of data, so it must come before any.
    const eligible = !numeric || (dataRows === 0 && (fullRows === 0 || !cells.some(isBare)));
    const named = eligible ? headerScore(row, wanted, chosen) : 0;
    const isUnits = i > 0 && best.row === i - 1 && filled(head[i - 1]).length >= cells.length && isUnitsRow(row);
    const score = isUnits || (numeric && named === 0) ? 0 : (named + 0.1) * Math.min(1, cells.length / width) ** 2;
    // Of equals the later is the header and the earlier a title, unless data lie between them.
    if (score > best.score * (dataRows > 0 ? 1.4 : 0.999) && !(dataRows > 0 && named < 2)) {
      best = { row: i, score };
      dataRows = 0;
    } else if (numeric && cells.length >= width && ++dataRows > 12) break;
    if (cells.length >= width) fullRows++;
  }
  return best.score >= 0.1 || filled(rows[best.row] ?? []).length > 1 ? best.row : -1;
}

function isUnitsRow(row: string[]): boolean {
  const isUnit = (cell: string): boolean =>
    /^[([].*[)\]]$/.test(cell) || cell.length <= 4 || Boolean(temperatureUnit(cell) ?? timeUnit(cell));
  return (
    filled(row).length > 0 && filled(row).every((cell) => isUnit(cell) && !/^\W*\d|^(temp|time|n\/?a|nan)$/i.test(cell))
  );
}

/** A line of prose, rather than a row with a slip in it. */
function isNote(cells: string[], row: string[], width: number): boolean {
  if (SUMMARY.test(cells[0]) || isComment(row)) return true;
  return (
    cells.length === 1 && !looksNumeric(cells[0]) && (width > 1 ? /\p{L}{3}/u : /\p{L}{3}.* .*\p{L}{3}/u).test(cells[0])
  );
}

function announce(skipped: [number, string][], account: Account): void {
  if (skipped.length === 0) return;
  const listed = skipped
    .slice(0, 5)
    .map(([row, text]) => `row ${row} (${quoted(text)})`)
    .join(', ');
  const more = skipped.length > 5 ? ` and ${skipped.length - 5} more` : '';
  account.warnings.push({ code: 'rows-skipped', message: `Left out as notes or totals, not data: ${listed}${more}.` });
}

export function locateTable(
  { rows, delimiter }: Grid,
  wanted: Wanted,
  chosen: string[],
  account: Account,
  firstRowIsHeader = false,
): Table {
  const top = firstRowIsHeader ? rows.findIndex((row) => filled(row).length > 1) : findHeader(rows, wanted, chosen);
  const header = top < 0 ? [] : rows[top].map((cell) => cell.replace(/\s+/g, ' ').replace(/^# ?(?=.)/, ''));
  let first = top + 1;
  if (top >= 0 && first < rows.length && isUnitsRow(rows[first])) {
    account.notes.push(`Row ${first + 1} was taken as the units of the header.`);
    for (const [i, unit] of rows[first++].entries())
      if (/[\p{L}%°]/u.test(unit) && header[i]) header[i] += ` (${unit.replace(/^[([]|[)\]]$/g, '')})`;
  }
  const last = rows.findLastIndex((row) => row.some(looksNumeric) && !isNote(filled(row), row, 2));
  if (last < first)
    throw new Refused(
      'invalid-input',
      'No rows of numbers were found. The table needs a header row, and data below it.',
      'data',
    );
  const above = rows.slice(0, Math.max(top, 0)).filter((row) => filled(row).length > 0);
  if (above.length > 0) account.notes.push(`The header is row ${top + 1}; the lines above it were taken as a title.`);

  const width =
    top < 0
      ? commonest(
          rows
            .slice(0, 200)
            .map((row) => filled(row).length)
            .filter(Boolean),
        )
      : filled(header).length;
  const stress = wanted.stresses.length === 1 ? wanted.stresses[0] : undefined;
  const blockLevel = (cells: string[]): string | undefined =>
    stress && cells.length === 1 ? levelIn(cells[0], stress) : undefined;
  let level = above.map((row) => blockLevel(filled(row))).at(-1) ?? '';
  const levels: string[] = [];
  const body: string[][] = [];
  const numbers: number[] = [];
  // A line above the header that is mostly numbers may be data, so it gets more than the note about a title.
  const skipped = rows
    .slice(0, Math.max(top, 0))
    .flatMap((row, i): [number, string][] =>
      row.filter(looksNumeric).length > 1 ? [[i + 1, filled(row).join(' ')]] : [],
    );
  for (let i = first; i < rows.length; i++) {
    const row = rows[i];
    // Most rows are full and start with a number, and need no more thought.
    if (!(row.length === width && width > 1 && row[1] !== '' && /^\d+$/.test(row[0]) && row[1] !== header[1])) {
      const cells = filled(row);
      if (cells.length === 0 || (top >= 0 && cells.join() === filled(rows[top]).join())) continue;
      const heading = i < last ? blockLevel(cells) : undefined;
      if (heading) level = heading;
      else if (
        isNote(cells, row, width) ||
        (i > last && cells.length < width && cells.some((cell) => /\p{L}{3}/u.test(cell)))
      )
        skipped.push([i + 1, cells.join(' ')]);
      if (heading || skipped.at(-1)?.[0] === i + 1) continue;
    }
    body.push(row);
    numbers.push(i + 1);
    levels.push(level);
  }
  if (body.length > MOST_ROWS)
    throw new Refused('too-large', `The limit is 1,000,000 rows, and this table has ${body.length}.`, 'data');
  announce(skipped, account);

  const widest = body.reduce((most, row) => Math.max(most, row.length), header.length);
  if (widest > 20_000 || widest * body.length > 50e6)
    throw new Refused('too-large', 'The limit is 20,000 columns and 50,000,000 cells.', 'data');
  const spilled =
    top < 0 ? -1 : body.findIndex((row) => row.length > header.length && row.slice(header.length).some(looksNumeric));
  if (spilled >= 0 && delimiter !== '\t') {
    throw new Refused(
      'invalid-input',
      `Row ${numbers[spilled]} has more cells than the header: ${quoted(body[spilled].join(delimiter))}. A number may hold the separator; put it in quotes, or save the file with another separator.`,
      'data',
    );
  }
  const seen = new Map<string, number>();
  const columns = Array.from({ length: widest }, (_, i) => {
    const name = header[i] || `Column ${columnLetter(i)}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return {
      header: seen.get(name) === 1 ? name : `${name} [${columnLetter(i)}]`,
      cells: body.map((row) => row[i] ?? ''),
    };
  }).filter((column, i) => header[i] || column.cells.some((cell) => cell !== ''));
  if (levels.some((each) => each !== levels[0])) addBlockLevels(columns, levels, stress?.thermal ?? false, account);
  return { columns, rows: numbers, hasHeader: top >= 0, delimiter };
}

/** Levels written as headings over their blocks fill the stress column's gaps, or become that column. */
function addBlockLevels(columns: Table['columns'], levels: string[], thermal: boolean, account: Account): void {
  const meaning = thermal ? 'temperature' : 'stress';
  const existing = columns.find((column) => meaningOf(column.header) === meaning);
  if (existing) existing.cells = existing.cells.map((cell, i) => cell || levels[i]);
  else columns.push({ header: `${thermal ? 'Temperature' : 'Stress'} of the block`, cells: levels });
  account.notes.push('Each block of rows took its stress from the heading above it.');
}

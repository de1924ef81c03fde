// Tables with a column for each oven, reading time or unit become tables with a row for each reading.
import { MOST_ROWS } from '../../../wasm/encode.ts';
import { Refused } from '../../../wasm/refusal.ts';
import { quoted } from './locate.ts';
import { looksNumeric } from './numbers.ts';
import {
  type Account,
  type Choices,
  type Column,
  type Layout,
  READING_TOOLS,
  type Table,
  type Wanted,
} from './types.ts';
import { levelIn, timeIn } from './units.ts';
import { meaningOf } from './vocabulary.ts';

const DESCRIPTIONS: Record<Layout, string> = {
  rows: '',
  'column-per-level': 'Each column was taken as one stress level, named in its header.',
  'column-per-time': 'Each column headed by a time was taken as the readings at that time.',
  'column-per-unit': 'Each column of readings was taken as one unit, read repeatedly.',
};

export function holdsNumbers(column: Column): boolean {
  const cells = column.cells.slice(0, 500).filter((cell) => cell !== '');
  return cells.length > 0 && cells.filter(looksNumeric).length >= cells.length / 2;
}

function isLevel(column: Column, wanted: Wanted): boolean {
  return wanted.stresses.length === 1 && levelIn(column.header, wanted.stresses[0]) !== undefined;
}

function describesRows(column: Column): boolean {
  return ['time', 'temperature', 'stress', 'other'].includes(meaningOf(column.header) ?? '');
}

function detect(table: Table, wanted: Wanted, choices: Choices): Layout {
  const { columns } = table;
  const readings = READING_TOOLS.includes(wanted.tool);
  if (!table.hasHeader || choices.value || (!readings && choices.time)) return 'rows';
  const levels = columns.filter((column) => isLevel(column, wanted));
  if (levels.length > 1) {
    const names = levels.map((column) => levelIn(column.header, wanted.stresses[0]));
    const labelled = new Set(names).size < names.length && !levels.some((column) => /\[[A-Z]+\]$/.test(column.header));
    return readings && labelled ? 'column-per-unit' : 'column-per-level';
  }
  if (!readings) return 'rows';
  if (columns.filter((column) => timeIn(column.header)).length > 1) return 'column-per-time';
  // Units have names that differ only in a number or a letter: LED 1, LED 2.
  const stems = columns
    .filter((column) => holdsNumbers(column) && !describesRows(column))
    .map((column) => column.header.replace(/\d+|\b[A-W]$/g, ''));
  return stems.length > 1 && new Set(stems).size === 1 ? 'column-per-unit' : 'rows';
}

/** A row such as "Temperature, 85, 85, 105" under the units' names gives each its stress. It is taken out of the table. */
function takeStressRow(table: Table): Map<Column, string> | undefined {
  const label = table.columns[0].cells[0];
  if (looksNumeric(label) || !['temperature', 'stress'].includes(meaningOf(label) ?? '')) return undefined;
  table.rows.shift();
  return new Map(table.columns.map((column) => [column, column.cells.shift() ?? '']));
}

function gather(table: Table, spread: Column[], header: string, labels: [string, (column: Column) => string][]): Table {
  const kept = table.columns.filter((column) => !spread.includes(column));
  const places = spread.flatMap((column) =>
    column.cells.flatMap((cell, row) => (cell === '' || cell === '-' ? [] : [{ column, row }])),
  );
  if (places.length > MOST_ROWS)
    throw new Refused('too-large', `The limit is 1,000,000 readings, and this table has ${places.length}.`, 'data');
  const origins = places.map((place) => place.column.header);
  const columns: Column[] = [
    { header, cells: places.map(({ column, row }) => column.cells[row]), origins },
    ...labels.map(([name, labelOf]) => {
      const known = new Map(spread.map((column) => [column, labelOf(column)]));
      return { header: name, cells: places.map((place) => known.get(place.column) ?? ''), origins };
    }),
    ...kept.map((column) => {
      // A label written once for its block must be spread before the rows are reordered.
      let above = '';
      const carries = ['temperature', 'stress'].includes(meaningOf(column.header) ?? '');
      const cells = column.cells.map((cell) => {
        above = cell || (carries ? above : '');
        return above;
      });
      return { header: column.header, cells: places.map((place) => cells[place.row]) };
    }),
  ];
  return { ...table, columns, rows: places.map((place) => table.rows[place.row]) };
}

export function reshape(table: Table, wanted: Wanted, choices: Choices, account: Account): Table {
  const layout = choices.layout ?? detect(table, wanted, choices);
  account.layout = layout;
  if (layout === 'rows') return table;
  const stressName = wanted.stresses[0]?.thermal ? 'Temperature' : 'Stress';
  const levelOf = (column: Column): string =>
    (wanted.stresses[0] && levelIn(column.header, wanted.stresses[0])) || column.header.replace(/ \[[A-Z]+\]$/, '');
  const spread = table.columns.filter((column) => {
    if (layout === 'column-per-time') return timeIn(column.header) !== undefined;
    if (isLevel(column, wanted)) return true;
    return layout === 'column-per-level'
      ? looksNumeric(levelOf(column))
      : holdsNumbers(column) && !describesRows(column);
  });
  if (spread.length === 0)
    throw new Refused(
      'invalid-input',
      `No header fits this layout. The headers are ${table.columns.map((column) => quoted(column.header)).join(', ')}.`,
      'columns.layout',
    );
  account.notes.push(DESCRIPTIONS[layout]);

  if (layout === 'column-per-time')
    return gather(table, spread, 'Reading', [['Time', (column) => timeIn(column.header) ?? '']]);
  if (layout === 'column-per-level') {
    const beside = table.columns.find((column) => meaningOf(column.header) === 'status' && !spread.includes(column));
    if (beside) {
      throw new Refused(
        'ambiguous-input',
        `Column ${quoted(beside.header)} could belong to more than one oven. Mark each survivor in its own cell, as in 5000+, or give a row for each unit.`,
        'columns.layout',
      );
    }
    return gather(table, spread, wanted.tool.startsWith('life') ? 'Time' : 'Reading', [[stressName, levelOf]]);
  }
  const stressRow = takeStressRow(table);
  const labels: [string, (column: Column) => string][] = [['Unit', (column) => column.header]];
  if (stressRow) labels.push([stressRow.get(table.columns[0]) ?? stressName, (column) => stressRow.get(column) ?? '']);
  else if (spread.every((column) => isLevel(column, wanted))) labels.push([stressName, levelOf]);
  return gather(table, spread, 'Reading', labels);
}

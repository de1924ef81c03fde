// Makes one table of a workbook that has a sheet for each stress level.
import { MOST_ROWS } from '../../../../wasm/encode.ts';
import { limitCells, tooLarge } from '../limits.ts';
import type { Located } from '../locate/locate.ts';
import { entriesOf } from '../text/column.ts';
import { bareAmountIn, levelIn } from '../text/units.ts';
import { meaningOf, namesStress } from '../text/vocabulary.ts';
import type { Column, Table, Wanted } from '../types.ts';
import { stressName } from './blocks.ts';
import { carriedDown, madeColumn } from './gather.ts';

const stressesIn = ({ columns }: Table): Column[] => columns.filter(({ label }) => namesStress(label));

/** Adds a column for each stress that a table lacks, if the sheet's name or title gives the level. */
export function withSheetLevels(name: string, table: Located, wanted: Wanted): Table {
  const { stresses } = wanted;
  if (name === '' || table.columns.filter(({ label }) => stresses.some((stress) => levelIn(label, stress))).length > 1)
    return table;
  const bare = stresses.length === 1 && Math.abs(Number(bareAmountIn(name))) > 20 ? bareAmountIn(name) : undefined;
  const made = stresses.flatMap((stress, i) => {
    const level = levelIn(name, stress) ?? (stresses.length === 1 ? (table.level ?? bare) : undefined);
    const has = table.columns.some(({ label }) => meaningOf(label) === (stress.thermal ? 'temperature' : 'stress'));
    const header = `${stressName({ ...wanted, stresses: [stress] })} of the sheet${i > 0 && !stress.thermal ? ` (${stress.unit})` : ''}`;
    return level && !has ? [madeColumn(header, Array(table.rows.length).fill(level))] : [];
  });
  return { ...table, columns: [...table.columns, ...made] };
}

/** Gives the condition that all of a table's rows share, if there is just one. */
export function conditionOf(table: Table): string | undefined {
  const stresses = stressesIn(table).map(entriesOf);
  return stresses.length > 0 && stresses.every((entries) => entries.length === 1) ? stresses.join() : undefined;
}

/** Gives undefined unless the tables have the same columns, but for any of notes or of further readings. */
export function stackSheets(sheets: { name: string; table: Table }[]): Table | undefined {
  const key = ({ header }: Column): string => header.toLowerCase();
  const all = new Map(sheets.flatMap(({ table }) => table.columns.map((column) => [key(column), column] as const)));
  const essential = [...all].filter(
    ([, { label }]) => meaningOf(label) !== undefined && meaningOf(label) !== 'other' && !/\d/.test(label),
  );
  const lookups = sheets.map(({ table }) => new Map(table.columns.map((column) => [key(column), column])));
  if (!lookups.every((own) => essential.every(([name]) => own.has(name)))) return undefined;
  const rows = sheets.flatMap(({ table }) => table.rows);
  if (rows.length > MOST_ROWS) tooLarge(`The limit is 1,000,000 rows, and these sheets have ${rows.length}.`);
  limitCells(all.size * rows.length, all.size);
  const columns = [...all].map(
    ([name, { header, label }]): Column => ({
      header,
      label,
      cells: sheets.flatMap(({ table }, i) => {
        const own = lookups[i].get(name);
        return own ? carriedDown(own) : table.rows.map(() => '');
      }),
    }),
  );
  return { ...sheets[0].table, columns, rows, sheets: sheets.flatMap(({ name, table }) => table.rows.map(() => name)) };
}

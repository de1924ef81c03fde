// Reshapes a table in which the same few columns are repeated side by side, in a block for each stress level.
import { Refused } from '../../../../wasm/refusal.ts';
import { note } from '../account.ts';
import { isBlank } from '../text/column.ts';
import { levelIn } from '../text/units.ts';
import { meaningOf } from '../text/vocabulary.ts';
import type { Account, Column, Table, Wanted } from '../types.ts';
import { madeColumn, rebuilt } from './gather.ts';

export const stressName = ({ stresses }: Wanted): string => (stresses[0]?.thermal ? 'Temperature' : 'Stress');

/** Gives undefined unless every block has the same columns, with a time among them. */
export function stackBlocks(table: Table, wanted: Wanted, account: Account): Table | undefined {
  if (wanted.stresses.length !== 1) return undefined;
  const blocks = new Map<string, { stems: string[]; columns: Column[] }>();
  for (const column of table.columns) {
    const level = levelIn(column.label, wanted.stresses[0]);
    if (!level) continue;
    const block = blocks.get(level) ?? { stems: [], columns: [] };
    block.stems.push(
      column.label
        .replace(level, '')
        .replace(/\(\s*\)|\bat\b|@/g, '')
        .replace(/^[\s_:,-]+|[\s_:,-]+$/g, ''),
    );
    block.columns.push(column);
    blocks.set(level, block);
  }
  const [{ stems } = { stems: [] }] = blocks.values();
  const alike = [...blocks.values()].every((block) => block.stems.join('\n') === stems.join('\n'));
  const every = [...blocks.values()].flatMap((block) => block.stems);
  const mixed = every.some((stem) => meaningOf(stem) === 'time') && every.some((stem) => meaningOf(stem) !== 'time');
  if (blocks.size < 2 || !mixed) return undefined;
  if (!alike || new Set(stems).size < stems.length) {
    if (!table.columns.some(({ label }) => label.includes(' @ '))) return undefined;
    throw new Refused(
      'ambiguous-input',
      'The ovens in the header do not all have the same columns under them. Write each oven over the first of its own.',
      'data',
    );
  }

  const places = [...blocks].flatMap(([level, { columns }]) =>
    table.rows.flatMap((_, row) =>
      columns.every(({ cells }) => isBlank(cells[row])) ? [] : [{ level, columns, row }],
    ),
  );
  const made = stems.map((stem, i) =>
    madeColumn(
      stem,
      places.map(({ columns, row }) => columns[i].cells[row]),
      places.map(({ columns }) => columns[i].header),
    ),
  );
  made.push(
    madeColumn(
      stressName(wanted),
      places.map(({ level }) => level),
    ),
  );
  note(account, 'Each group of columns was taken as one stress level, named above it.');
  return rebuilt(
    table,
    made,
    [...blocks.values()].flatMap(({ columns }) => columns),
    places.map(({ row }) => row),
    account,
  );
}

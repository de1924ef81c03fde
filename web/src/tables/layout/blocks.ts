// Reshapes a table in which the same few columns are repeated side by side, in a block for each stress level or unit.
import { Refused } from '../../../../wasm/refusal.ts';
import { note, warn } from '../account.ts';
import { entriesOf, isBlank, isSeries, listed, shapeOf } from '../text/column.ts';
import { levelIn } from '../text/units.ts';
import { meaningOf } from '../text/vocabulary.ts';
import type { Account, Choices, Column, Table, Wanted } from '../types.ts';
import { madeColumn, rebuilt } from './gather.ts';

export const stressName = ({ stresses }: Wanted): string => (stresses[0]?.thermal ? 'Temperature' : 'Stress');

type Block = [names: string[], columns: Column[]];

/** Puts blocks under one another, with a column for each of `stems` and, under `headers`, for the blocks' names. */
function stack(table: Table, blocks: Block[], stems: string[], headers: string[], account: Account): Table {
  const places = blocks.flatMap(([names, columns]) =>
    table.rows.flatMap((_, row) =>
      columns.every(({ cells }) => isBlank(cells[row])) ? [] : [{ names, columns, row }],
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
    ...headers.map((header, i) =>
      madeColumn(
        header,
        places.map(({ names }) => names[i]),
      ),
    ),
  );
  const spent = [...blocks.flatMap(([, columns]) => columns), ...table.columns.filter(isSpacer)];
  return rebuilt(
    table,
    made,
    spent,
    places.map(({ row }) => row),
    account,
  );
}

/** An empty column between blocks has no header, or only that of the oven over it. */
const isSpacer = (column: Column): boolean => /^( @ |$|Unnamed)/.test(column.label) && entriesOf(column).length === 0;

/** Takes off the number that tells a header from its twins: "Hours 2", or "Hours.1" as R and pandas write it. */
const stemOf = ({ label }: Column): string => label.replace(/[ ._#-]*(\d+|(?<= )[A-Z])(?=( ?[([].*)?$)/, '');

// A block has no more columns than this.
const WIDEST_BLOCK = 12;

/** Stacks blocks whose headers simply come again, each with its own time. */
function stackRepeats(table: Table, wanted: Wanted, account: Account): Table | undefined {
  const columns = table.columns.filter((column) => !isSpacer(column));
  const stems = columns.map(stemOf);
  const times = stems.flatMap((stem, i) => (meaningOf(stem) === 'time' ? [i] : []));
  const width = times.length > 1 ? stems.indexOf(stems[times[0]], times[0] + 1) - times[0] : 0;
  if (width < 2 || width > WIDEST_BLOCK) return undefined;
  const start = stems.findIndex((stem, i) => stem === stems[i + width]);
  const own = stems.slice(start, start + width);
  let count = 1;
  while (own.every((stem, i) => stem === stems[start + count * width + i])) count++;
  if (count < 2 || times.some((i) => i >= start + count * width)) return undefined;
  const blocks = Array.from(
    { length: count },
    (_, i): Block => [[`Block ${i + 1}`], columns.slice(start + i * width, start + (i + 1) * width)],
  );
  const first = blocks[0][1];
  const time = first[times[0] - start];
  // A block that has one reading at each time is the path of one unit.
  const paths =
    wanted.rows === 'readings' &&
    new Set(own).size === width &&
    !stems.some(
      (stem, i) => meaningOf(stem) === 'unit' && entriesOf(columns[i]).every((entry) => !/^-?\d*[.,]\d/.test(entry)),
    ) &&
    entriesOf(time).length === time.cells.filter(Boolean).length;
  const headers = new Set(own).size === width ? own : first.map(({ label }) => label);
  if (new Set(headers).size < width) return undefined;
  warn(
    account,
    'blocks-stacked',
    `The columns ${listed(first)} come ${count} times side by side, and were read as one table${paths ? ', with a unit in each block' : ''}.`,
    ['Read only the first block', { time: time.header }],
  );
  return stack(table, blocks, headers, paths ? ['Unit of the block'] : [], account);
}

/** Gives undefined unless every block has the same columns, with a time among them. */
function stackLevels(table: Table, wanted: Wanted, account: Account): Table | undefined {
  if (wanted.stresses.length !== 1) return undefined;
  const blocks = new Map<string, { stems: string[]; columns: Column[] }>();
  for (const column of table.columns) {
    const level = levelIn(column.label, wanted.stresses[0]);
    if (!level || isSpacer(column)) continue;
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
  // With nothing outside the blocks, the time of a reading must be inside them, whatever it is called.
  const whole =
    wanted.rows === 'readings' &&
    new Set(stems.map(shapeOf)).size > 1 &&
    every.length === table.columns.filter((column) => !isSpacer(column)).length;
  if (blocks.size < 2 || !(mixed || whole)) return undefined;
  // Each oven may have its own time, and then a column for each of its own units.
  const isTime = (stem: string): boolean => meaningOf(stem) === 'time';
  const shapes = new Set(every.filter((stem) => !isTime(stem)).map(shapeOf));
  const timeFirst = [...blocks.values()].every(
    (block) => block.stems[0] === stems[0] && block.stems.findLastIndex(isTime) === 0,
  );
  if (!alike && timeFirst && shapes.size === 1 && isSeries([...shapes][0]) && wanted.rows === 'readings') {
    note(account, 'Each column of readings was taken as one unit, at the stress named above it.');
    const paths = [...blocks].flatMap(([level, block]) =>
      block.columns.slice(1).map(
        (column, i): Block => [
          [level, block.stems[i + 1]],
          [block.columns[0], column],
        ],
      ),
    );
    return stack(table, paths, [stems[0], 'Reading'], [stressName(wanted), 'Unit'], account);
  }
  if (!alike || new Set(stems).size < stems.length) {
    if (!table.columns.some(({ label }) => label.includes(' @ '))) return undefined;
    throw new Refused(
      'ambiguous-input',
      'The ovens in the header do not all have the same columns under them. Write each oven over the first of its own.',
      'data',
    );
  }

  note(account, 'Each group of columns was taken as one stress level, named above it.');
  return stack(
    table,
    [...blocks].map(([level, { columns }]) => [[level], columns]),
    stems,
    [stressName(wanted)],
    account,
  );
}

export function stackBlocks(table: Table, wanted: Wanted, choices: Choices, account: Account): Table | undefined {
  const stacked = stackLevels(table, wanted, account);
  return stacked ?? (choices.time || !table.hasHeader ? undefined : stackRepeats(table, wanted, account));
}

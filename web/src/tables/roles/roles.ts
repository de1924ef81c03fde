// Decides which column plays which role: as the user chose, else by its header, else by its values. For
// the reading and the unit, the table's structure comes before the header (see readings.ts).
import { Refused } from '../../../../wasm/refusal.ts';
import { rejectCell, warn } from '../account.ts';
import { entriesOf, holdsNumbers, isSerial, listed, quoted } from '../text/column.ts';
import { wordsIn } from '../text/units.ts';
import { meaningOf } from '../text/vocabulary.ts';
import {
  type Account,
  type Choices,
  type Column,
  NO_VALUE,
  type Role,
  type Slot,
  type Table,
  type Wanted,
} from '../types.ts';
import { fitness } from './fitness.ts';
import { acceptUnit, findReadings, findUnits } from './readings.ts';
import { choiceFor, nameOf, stressIndex, withChoice } from './slots.ts';
import { type Design, designOf } from './structure.ts';

export type Assignment = Map<Slot, Column>;

/** This is thrown when a role has no column at all, which also rules a workbook's sheet out. */
export class MissingColumn extends Refused {}

function slotsOf(wanted: Wanted, { columns }: Table, choices: Choices): Account['slots'] {
  const stresses = wanted.stresses.map((_, i): Slot => `stress.${i}`);
  const has = (role: Role): boolean =>
    choices[role] === undefined ? columns.some(({ label }) => meaningOf(label) === role) : choices[role] !== null;
  const { required, optional } =
    wanted.roles.find(({ given = [], unless }) => given.every(has) && !(unless && choices[unless])) ?? wanted.roles[0];
  return { required: required.flatMap((role) => (role === 'stresses' ? stresses : role)), optional };
}

function chosenColumn(table: Table, slot: Slot, header: string): Column {
  const loosely = (text: string): string => wordsIn(text).join('');
  const column =
    table.columns.find((each) => each.header === header) ??
    table.columns.find((each) => loosely(each.header) === loosely(header));
  if (column) return column;
  throw new MissingColumn(
    'invalid-input',
    `There is no column ${quoted(header)}. The columns are ${listed(table.columns)}.`,
    `columns.${slot}`,
  );
}

function ask(slot: Slot, candidates: Column[], table: Table): never {
  const hint = table.hasHeader
    ? ''
    : ' No header was found; if the first row names ovens or times, choose that layout.';
  throw new Refused(
    'ambiguous-input',
    `The ${nameOf(slot)} could be in ${listed(candidates)}. Say which column holds it.${hint}`,
    `columns.${slot}`,
  );
}

const isThermal = (slot: Slot, wanted: Wanted): boolean => wanted.stresses[stressIndex(slot)]?.thermal ?? false;

/** Whether a header names volts or a load, say. "Stress" and "Level" may well head temperatures. */
const namesOtherStress = ({ label }: Column): boolean =>
  meaningOf(label) === 'stress' && !/stress|level|스트레스/i.test(label);

const notTemperature = ({ header }: Column): string =>
  `The stress relation is one for temperature, and ${quoted(header)} looks like another stress. For that, choose the inverse-power or linear relation.`;

/** Settles roles that no header names: one by elimination, or time and stress by a stress having far fewer values. */
function settleByValues(missing: Slot[], free: Column[], table: Table, wanted: Wanted): Column[] {
  const loose = missing.includes('value') ? [undefined, 'stress', 'y', 'status', 'count'] : [undefined];
  const spare = free.filter(
    (column) => holdsNumbers(column) && loose.includes(meaningOf(column.label)) && !isSerial(column),
  );
  if (spare.length < missing.length) {
    const other = isThermal(missing[0], wanted) && free.find(namesOtherStress);
    throw new MissingColumn(
      'invalid-input',
      `No column was found for the ${nameOf(missing[0])}. The columns are ${listed(table.columns)}. ${other ? notTemperature(other) : `Add one, or say which holds it.`}`,
      `columns.${missing[0]}`,
    );
  }
  if (spare.length === 1) return spare;
  if (spare.length === 2 && missing.join() === 'time,stress.0' && wanted.rows === 'lives') {
    const [more, fewer] = spare.toSorted((a, b) => entriesOf(b).length - entriesOf(a).length);
    if (entriesOf(more).length >= 2 * entriesOf(fewer).length) return [more, fewer];
  }
  return ask(missing[0], spare, table);
}

/** Gives undefined until the time and every stress have their columns. */
function designIn(assigned: Assignment, { stresses }: Wanted): Design | undefined {
  const time = assigned.get('time');
  const levels = stresses.flatMap((_, i) => assigned.get(`stress.${i}`) ?? []);
  return time && levels.length === stresses.length ? designOf(time, levels) : undefined;
}

/** A formula with no saved result looks like a blank, and a blank can mean something. */
function rejectFormulas(assigned: Assignment, table: Table): void {
  for (const [slot, column] of assigned) {
    const row = column.figures ? -1 : column.cells.indexOf(NO_VALUE);
    if (row >= 0)
      rejectCell(
        table,
        column,
        row,
        ' stands for a formula whose result was not saved. Open the workbook in a spreadsheet, and save it again.',
        `data.${slot}.${row}`,
      );
  }
}

export function assignRoles(table: Table, wanted: Wanted, choices: Choices, account: Account): Assignment {
  account.headers = table.columns.map((column) => column.header);
  account.places = Object.fromEntries(
    table.columns.flatMap(({ index, header }) => (index === undefined ? [] : [[index, header]])),
  );
  account.slots = slotsOf(wanted, table, choices);
  const { required, optional } = account.slots;
  const assigned: Assignment = new Map();
  const free = (): Column[] => table.columns.filter((column) => ![...assigned.values()].includes(column));
  const assign = (slot: Slot, column: Column): void => {
    // A column of failure modes may also be the one that marks the survivors.
    if (!free().includes(column) && !(slot === 'mode' && assigned.get('status') === column))
      throw new Refused(
        'invalid-input',
        `Column ${quoted(column.header)} is already taken for another role.`,
        `columns.${slot}`,
      );
    assigned.set(slot, column);
    account.columns = withChoice(account.columns, slot, column.header);
  };

  for (const slot of [...required, ...optional]) {
    const header = choiceFor(choices, slot);
    if (header) assign(slot, chosenColumn(table, slot, header));
  }
  // A column of units or of ages at entry changes the model, so a full list of columns that omits it is taken at its word.
  const complete = required.every((slot) => assigned.has(slot));
  const unsought: Slot[] = [...(wanted.onlyChosen ?? []), ...(complete ? (['unit', 'entry'] as const) : [])];
  const open = optional.filter((slot) => choiceFor(choices, slot) !== null && !unsought.includes(slot));
  const usable = (): Column[] => free().filter(({ header }) => !choices.unused?.includes(header));
  const assume = (slot: Slot, column: Column, message: string): void => {
    assign(slot, column);
    warn(account, 'column-assumed', message, ['That is right', withChoice(choices, slot, column.header)]);
  };
  const settleReading = (): boolean => {
    const design = account.layout === 'rows' && wanted.rows === 'readings' && designIn(assigned, wanted);
    const [column, ...rivals] = design ? findReadings(usable(), design) : [];
    if (!column) return false;
    if (rivals.length > 0) ask('value', [column, ...rivals], table);
    if (meaningOf(column.label) === 'value') assign('value', column);
    else assume('value', column, `${quoted(column.header)} was taken for the reading, since it moves with time.`);
    return true;
  };
  for (const slot of [...required, ...open].filter((each) => !assigned.has(each) && each !== 'unit')) {
    if (slot === 'value' && settleReading()) continue;
    const scored = free().map((column) => ({
      column,
      score: choices.unused?.includes(column.header) ? 0 : fitness(slot, column, wanted, table),
    }));
    const best = scored.reduce((most, { score }) => Math.max(most, score), 0);
    const candidates = scored.filter(({ score }) => score > 0 && score === best).map(({ column }) => column);
    // A label that may be in either of two columns is better left out than asked for.
    if (candidates.length > 1 && !['mode', 'batch', 'entry'].includes(slot)) ask(slot, candidates, table);
    if (candidates.length === 1) assign(slot, candidates[0]);
  }

  const missing = required.filter((slot) => !assigned.has(slot));
  rejectFormulas(
    missing.length > 0
      ? new Map(table.columns.filter(({ cells }) => cells.includes(NO_VALUE)).map((column) => [missing[0], column]))
      : assigned,
    table,
  );
  for (const [i, column] of (missing.length > 0 ? settleByValues(missing, free(), table, wanted) : []).entries()) {
    assume(
      missing[i],
      column,
      `No header names the ${nameOf(missing[i])}, so ${quoted(column.header)} was taken for it from its values.${isThermal(missing[i], wanted) ? ' It is read as a temperature; for any other stress, change the relation.' : ''}`,
    );
  }
  for (const [slot, column] of assigned) {
    if (isThermal(slot, wanted) && namesOtherStress(column))
      account.warnings.push({
        code: 'not-a-temperature',
        message: notTemperature(column),
        fix: {
          stresses: wanted.stresses.map((_, i) =>
            i === stressIndex(slot) ? { relation: 'inverse-power', unit: '' } : {},
          ),
        },
        fixLabel: 'Use the inverse-power relation',
      });
  }
  const reading = assigned.get('value');
  const design = open.includes('unit') && !assigned.has('unit') && designIn(assigned, wanted);
  if (design && reading) {
    const units = findUnits(usable(), design);
    if (units.length > 1) ask('unit', units, table);
    if (units.length === 1 && acceptUnit(units[0], reading, free(), design, account)) assign('unit', units[0]);
  }
  return assigned;
}

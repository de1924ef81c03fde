// Which column plays which role: as chosen, else by its header, else by its values.
import { Refused } from '../../../wasm/refusal.ts';
import { quoted } from './locate.ts';
import { takeApart } from './numbers.ts';
import { holdsNumbers } from './reshape.ts';
import { choiceFor, nameOf, stressIndex, withChoice } from './slots.ts';
import type { Account, Choices, Column, Role, Slot, Table, Wanted } from './types.ts';
import { bracketedUnit, convertByPrefix, temperatureUnit, timeUnit, wordsIn } from './units.ts';
import { meaningOf, statusWord, truthOf } from './vocabulary.ts';

export type Cast = Map<Slot, Column>;

/** Thrown when a role has no column at all, which also rules a workbook's sheet out. */
export class MissingColumn extends Refused {}

const LABELS: Slot[] = ['status', 'unit', 'condition', 'state'];

function slotsOf(wanted: Wanted, headers: string[], choices: Choices): Account['slots'] {
  const stresses = wanted.stresses.map((_, i): Slot => `stress.${i}`);
  const has = (role: Role): boolean =>
    choices[role] === undefined ? headers.some((header) => meaningOf(header) === role) : choices[role] !== null;
  if (wanted.tool === 'parallel-fit') return { required: ['time', 'state', 'condition'], optional: [] };
  if (wanted.tool === 'degradation-fit') return { required: ['time', ...stresses, 'value'], optional: ['unit'] };
  if (wanted.tool === 'acceptance-fit')
    return { required: has('x') && has('y') && !choices.value ? ['time', 'x', 'y'] : ['time', 'value'], optional: [] };
  if (wanted.tool === 'life-exact' && has('totalTime') && !choices.time)
    return { required: [...stresses, 'totalTime', 'failures'], optional: [] };
  return {
    required: ['time', ...stresses, ...(wanted.thresholds ? (['threshold'] as const) : [])],
    optional: ['status', 'count', 'lastGood'],
  };
}

function sampleOf(column: Column): string[] {
  return [...new Set(column.cells.slice(0, 2000))].filter((cell) => cell !== '');
}

function cellUnit(column: Column): string {
  return takeApart(column.cells.find((cell) => cell !== '') ?? '')?.unit ?? '';
}

/** 1, 2, 3 and so on: the numbers of the rows, whatever the header says. */
function isSerial(column: Column): boolean {
  return (
    column.cells.length > 3 &&
    Number(column.cells[0]) <= 1 &&
    column.cells.every((cell, i) => Number(cell) === Number(column.cells[0]) + i)
  );
}

/** 0 for no fit. Higher for a surer sign. */
function fitness(slot: Slot, column: Column, wanted: Wanted): number {
  const meaning = meaningOf(column.header);
  if (!LABELS.includes(slot) && !holdsNumbers(column)) return 0;
  const stress = wanted.stresses[stressIndex(slot)];
  if (stress?.thermal) {
    if (temperatureUnit(cellUnit(column)) && meaning !== 'time') return 3;
    if (meaning === 'temperature') return /temp|°|온도/i.test(column.header) ? 3 : 2;
    return wanted.stresses.length === 1 && /stress|스트레스/i.test(column.header) ? 1 : 0;
  }
  if (stress) {
    if (convertByPrefix(1, bracketedUnit(column.header) ?? cellUnit(column), stress.unit) > 0) return 3;
    return meaning === 'stress' ? 2 : meaning === 'temperature' && wanted.stresses.length === 1 ? 1 : 0;
  }
  if (slot === 'status') {
    const entries = sampleOf(column);
    if (entries.length > 0 && entries.every((cell) => statusWord(cell) !== undefined))
      return meaning === 'status' ? 3 : meaning ? 0.5 : 1;
    return meaning === 'status' && entries.length > 0 ? 2 : 0;
  }
  if (slot === 'state')
    return sampleOf(column).some((cell) => /^(failed|running)\W?(\d|both)/i.test(cell))
      ? 3
      : meaning === 'status'
        ? 2
        : 0;
  if (slot === 'failures')
    return meaning === 'status' || /^(r|.*fail.*)$/i.test(column.header) ? 2 : meaning === 'count' ? 1 : 0;
  if (slot === 'condition') return meaning === slot ? 2 : meaning === 'temperature' || meaning === 'stress' ? 1 : 0;
  if (slot === 'time' && meaning !== 'time' && meaning !== 'lastGood' && timeUnit(cellUnit(column))) return 1;
  if (slot === 'count' && isSerial(column)) return 0;
  return meaning === slot && sampleOf(column).length > 0 ? 2 : 0;
}

function listed(columns: Column[]): string {
  return columns
    .slice(0, 12)
    .map((column) => quoted(column.header))
    .join(', ');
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

function ask(slot: Slot, candidates: Column[]): never {
  throw new Refused(
    'ambiguous-input',
    `The ${nameOf(slot)} could be in ${listed(candidates)}. Say which column holds it (columns.${slot.replace(/\.\d/, '')}).`,
    `columns.${slot}`,
  );
}

/** Roles that no header names. One is settled by elimination; time and stress, by a stress having far fewer values. */
function settleByValues(missing: Slot[], spare: Column[], table: Table, wanted: Wanted): Column[] {
  if (spare.length < missing.length) {
    throw new MissingColumn(
      'invalid-input',
      `No column was found for the ${nameOf(missing[0])}. The columns are ${listed(table.columns)}. Add one, or say which holds it (columns.${missing[0].replace(/\.\d/, '')}).`,
      `columns.${missing[0]}`,
    );
  }
  if (spare.length === 1) return spare;
  if (spare.length === 2 && missing.join() === 'time,stress.0' && wanted.tool.startsWith('life')) {
    const [more, fewer] = spare.toSorted((a, b) => sampleOf(b).length - sampleOf(a).length);
    if (sampleOf(more).length >= 2 * sampleOf(fewer).length) return [more, fewer];
  }
  return ask(missing[0], spare);
}

function isBinary(column: Column): boolean {
  const entries = sampleOf(column);
  return entries.length === 2 && entries.every((cell) => truthOf(cell) !== undefined);
}

export function castRoles(table: Table, wanted: Wanted, choices: Choices, account: Account): Cast {
  account.headers = table.columns.map((column) => column.header);
  account.slots = slotsOf(wanted, account.headers, choices);
  const { required, optional } = account.slots;
  const cast: Cast = new Map();
  const free = (): Column[] => table.columns.filter((column) => ![...cast.values()].includes(column));
  const assign = (slot: Slot, column: Column): void => {
    if (!free().includes(column))
      throw new Refused(
        'invalid-input',
        `Column ${quoted(column.header)} is already taken for another role.`,
        `columns.${slot}`,
      );
    cast.set(slot, column);
    account.columns = withChoice(account.columns, slot, column.header);
  };

  for (const slot of [...required, ...optional]) {
    const header = choiceFor(choices, slot);
    if (header) assign(slot, chosenColumn(table, slot, header));
  }
  // A unit column changes the model, so a full list of columns that omits it is taken at its word.
  const complete = required.every((slot) => cast.has(slot));
  const open = optional.filter((slot) => choiceFor(choices, slot) !== null && !(slot === 'unit' && complete));
  for (const slot of [...required, ...open].filter((each) => !cast.has(each))) {
    const scored = free().map((column) => ({ column, score: fitness(slot, column, wanted) }));
    const best = scored.reduce((most, { score }) => Math.max(most, score), 0);
    const candidates = scored.filter(({ score }) => score > 0 && score === best).map(({ column }) => column);
    if (candidates.length > 1) ask(slot, candidates);
    if (candidates.length === 1) assign(slot, candidates[0]);
  }
  // An unnamed column of 0 and 1 is most likely the status; reading it will ask what 1 means.
  const flag = free().find((column) => isBinary(column) && !meaningOf(column.header));
  if (flag && open.includes('status') && !cast.has('status')) assign('status', flag);

  const missing = required.filter((slot) => !cast.has(slot));
  if (missing.length > 0) {
    const unnamed = (column: Column): boolean =>
      !meaningOf(column.header) ||
      (missing.includes('value') && ['stress', 'y', 'status', 'count'].includes(meaningOf(column.header) ?? ''));
    const spare = free().filter((column) => holdsNumbers(column) && unnamed(column) && !isSerial(column));
    for (const [i, column] of settleByValues(missing, spare, table, wanted).entries()) {
      assign(missing[i], column);
      account.warnings.push({
        code: 'column-assumed',
        message: `No header names the ${nameOf(missing[i])}, so ${quoted(column.header)} was taken for it from its values.`,
      });
    }
  }
  if (free().length > 0) account.notes.push(`Not used: ${listed(free())}.`);
  const ignored = free().find(
    (column) =>
      ['temperature', 'stress'].includes(meaningOf(column.header) ?? '') &&
      holdsNumbers(column) &&
      sampleOf(column).length > 1,
  );
  if (ignored)
    account.warnings.push({
      code: 'stress-ignored',
      message: `Column ${quoted(ignored.header)} looks like a stress that varies, but the model does not use it.`,
    });
  return cast;
}

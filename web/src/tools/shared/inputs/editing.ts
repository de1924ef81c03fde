// Works out a study's inputs after an edit, so that a slip costs nothing. A tool's `convert` says what keeps the meaning
// through a switch. The rules here hold for every tool: a number just typed keeps its digits, a value that is changed
// says so, and a switch back restores what was there.
import type { Inputs } from '../../../study/format.ts';
import type { Filled, Memory, Remark } from '../../../study/memory.ts';
import { cellsOf, Form } from '../../../study/typed.ts';
import type { Account } from '../../../tables/types.ts';
import { type Field, fieldsOf, type Section } from '../../../ui/field.ts';
import { withUnit } from '../../../ui/format.ts';
import type { Answer } from '../../solver.ts';
import type { Tool } from '../../tool.ts';

type Typed = Memory['typed'][string];

// A number typed longer ago than this has been seen in its unit, and was meant in it.
export const JUST_TYPED_MS = 120_000;

export interface Setting {
  tool: Tool;
  draft?: boolean;
  /** This is the answer for the inputs before the edit, if they gave one. */
  answer?: Answer;
  /** This is the answer in view, which is an older one while that is withheld. */
  shown?: Answer;
  account?: Account;
}

export const timeUnitOf = (form: Form, account: Account | undefined): string =>
  account?.timeUnit ? form.text('timeUnit.instead') || account.timeUnit : form.text('timeUnit');

export function sectionsOf(tool: Tool, form: Form, account?: Account): Section[] {
  const rest = tool.sections(form, timeUnitOf(form, account), account).filter((section) => section !== false);
  return tool.opening ? [tool.opening(form), ...rest] : rest;
}

function fieldsByKey({ tool, account }: Setting, inputs: Inputs): Map<string, Field> {
  const form = new Form(inputs);
  const inTabs = tool.tabForm?.fields(form, timeUnitOf(form, account)) ?? [];
  return new Map([...sectionsOf(tool, form, account).flatMap(fieldsOf), ...inTabs].map((field) => [field.key, field]));
}

/** A spread's form counts as its unit, since a shape of 2 and a sigma of 2 are the same digits. */
export const isUnit = (key: string): boolean => /(\.unit|^timeUnit|^lifeUnit|^scatter|^forecast\.\w+Unit)$/.test(key);

export const differing = (a: Inputs, b: Inputs): string[] =>
  Object.keys({ ...a, ...b }).filter((key) => (a[key] ?? '') !== (b[key] ?? ''));

const pick = (inputs: Inputs, keys: string[]): Inputs =>
  Object.fromEntries(keys.map((key) => [key, inputs[key] ?? '']));

const without = <T>(record: Record<string, T>, keys: string[]): Record<string, T> =>
  Object.fromEntries(Object.entries(record).filter(([key]) => !keys.includes(key)));

/** At the first step there is no answer whose meaning could be kept, so only units convert. */
function consequences({ tool, draft, answer, shown, account }: Setting, changes: Inputs, inputs: Inputs): Inputs {
  const form = new Form(inputs);
  const converts = !draft || Object.keys(changes).some(isUnit);
  return {
    ...(converts && tool.convert?.(changes, form, answer, shown)),
    ...tool.tabForm?.convert(changes, form, timeUnitOf(form, account)),
    ...tool.fill?.(changes, form),
  };
}

/** Gives what a list takes back on returning to an option, when it would otherwise leave the inputs `next`. */
function restored(
  setting: Setting,
  { before, after, written }: Memory['left'][string],
  present: Inputs,
  implied: Inputs,
  next: Inputs,
): Inputs {
  if (differing(present, after).length === 0) return pick(before, differing(before, next));
  const changed = differing(before, after);
  // What the switch wrote belongs together, as a value does with its form, so it goes back only if none was edited.
  const untouched = written.every((key) => present[key] === after[key] || !next[key]);
  const cleared = Object.keys(before).filter(
    (key) => !next[key] && !written.includes(key) && (key in implied || (changed.includes(key) && !isUnit(key))),
  );
  const [shownThen, shownNow] = [fieldsByKey(setting, before), fieldsByKey(setting, present)];
  const hidden = Object.keys(implied).filter((key) => before[key] && shownThen.has(key) && !shownNow.has(key));
  const keys = [...cleared, ...(untouched ? [...written, ...hidden] : [])];
  // A unit may have been switched meanwhile.
  const units = differing(before, next).filter((key) => isUnit(key) && !keys.includes(key));
  const inPresentUnits = { ...before };
  for (const key of units) {
    const unit = { [key]: next[key] || (key.endsWith('.unit') ? 'C' : '') };
    Object.assign(inPresentUnits, setting.tool.convert?.(unit, new Form(inPresentUnits)), unit);
  }
  return pick(inPresentUnits, keys);
}

function asShown(field: Field | undefined, text: string): string {
  return withUnit(text, field?.unit ?? field?.unitBeside ?? '');
}

function keptRemark(
  key: string,
  old: Field | undefined,
  now: Field | undefined,
  text: string,
  converted: string,
): Remark {
  const [was, is] = [asShown(old, text), asShown(now, text)];
  if (!converted)
    return {
      text: was === is || old?.columns ? 'Kept as you typed it.' : `Kept as you typed it: now ${is}, not ${was}.`,
    };
  const label = old?.columns ? 'Convert them' : `Convert from ${asShown(old, text)}`;
  return { text: 'Kept as you typed it.', offer: { label, changes: { [key]: converted } } };
}

function convertedRemark(key: string, old: Field | undefined, text: string): Remark {
  const changes = { [key]: text };
  return old?.columns
    ? { text: 'Converted to the new unit.', offer: { label: 'Keep the digits', changes } }
    : { text: `Converted from ${asShown(old, text)}.`, offer: { label: `Keep ${text}`, changes } };
}

/** Gives the places of the cells that an edit has changed. */
function changedCells(before: string, after: string): string[] {
  const old = cellsOf(before);
  return cellsOf(after).flatMap((cells, row) =>
    cells.flatMap((cell, i) => (cell === (old[row]?.[i] ?? '') ? [] : `${row} ${i}`)),
  );
}

/** Gives a converted table with the digits of its typed `cells` put back. With no such list, all of it was typed. */
function keepingDigits(text: string, converted: string, cells: string[] | undefined): string {
  if (!cells || !converted) return text;
  const typed = cellsOf(text);
  return cellsOf(converted)
    .map((line, row) => line.map((cell, i) => (cells.includes(`${row} ${i}`) ? typed[row][i] : cell)).join('\t'))
    .join('\n');
}

/** A cell typed into a table does not make its other cells new. A paste makes them all so, and a row's removal none. */
function justTyped(
  field: Field | undefined,
  before: string,
  after: string,
  last: Typed | undefined,
  at: number,
): Typed | undefined {
  const recent = last && at - last.at < JUST_TYPED_MS ? last : undefined;
  if (!field?.columns || !before || (last && !last.cells)) return { at, namedBy: [] };
  if (cellsOf(after).length < cellsOf(before).length) return undefined;
  const cells = changedCells(before, after);
  return { at, namedBy: [], cells: cells.length > 1 ? undefined : [...new Set([...(recent?.cells ?? []), ...cells])] };
}

function switched(setting: Setting, from: Filled, list: Field, value: string, at: number): Filled {
  const { inputs, memory } = from;
  const option = (text = ''): string => `${list.key}=${text || list.options?.[0][0]}`;
  if (option(value) === option(inputs[list.key])) return from;

  const choice = { [list.key]: value };
  const implied = consequences(setting, choice, inputs);
  const next = { ...inputs, ...choice, ...implied };
  const [oldFields, newFields] = [fieldsByKey(setting, inputs), fieldsByKey(setting, next)];
  const earlier = memory.left[option(value)];
  const back = earlier ? without(restored(setting, earlier, inputs, implied, next), [list.key]) : {};

  const typed = { ...memory.typed };
  const remarks: Memory['remarks'] = {};
  for (const key of differing(inputs, next).filter((each) => each !== list.key)) {
    const [old, now, text] = [oldFields.get(key), newFields.get(key), inputs[key] ?? ''];
    const entry = typed[key];
    const kept = keepingDigits(text, next[key], entry?.cells);
    const fresh =
      text &&
      entry &&
      kept !== next[key] &&
      !entry.namedBy.includes(list.key) &&
      (setting.draft || at - entry.at < JUST_TYPED_MS);
    const sameField = now !== undefined && old?.label === now.label && !now.columns;
    // A table's typed cells may yet be given their own unit.
    if (!entry?.cells || !isUnit(list.key)) delete typed[key];
    if (fresh && (isUnit(list.key) || (!next[key] && !back[key] && sameField))) {
      if (!setting.draft) remarks[key] = keptRemark(key, old, now, text, next[key]);
      if (kept !== text && remarks[key]) remarks[key].text = 'The cells just typed are kept, and the rest converted.';
      typed[key] = { ...entry, namedBy: [...entry.namedBy, list.key] };
      next[key] = kept;
      delete back[key];
    } else if (!next[key] || now?.options || list.preset) continue;
    else if (isUnit(list.key)) remarks[key] = convertedRemark(key, old, text);
    else if (!(key in back) && setting.answer && now)
      remarks[key] = { text: old && text && !now.columns ? `Converted from ${text}.` : 'Taken from the last answer.' };
  }

  const after = { ...next, ...back };
  const written = Object.keys({ ...implied, ...back }).filter((key) => after[key] && key !== list.key);
  return {
    inputs: after,
    memory: {
      typed: without(typed, Object.keys(back)),
      left: {
        ...without(memory.left, [option(value)]),
        [option(inputs[list.key])]: { before: inputs, after, written },
      },
      remarks: { ...without(memory.remarks, differing(inputs, after)), ...remarks },
    },
  };
}

/** Arrow keys pass through a list's options, so choices made one after another all start from where the first did. */
function chosen(setting: Setting, from: Filled, list: Field, value: string, at: number): Filled {
  const { inputs, memory } = switched(setting, from, list, value, at);
  const instead = (other: string, later: number): Filled => chosen(setting, from, list, other, later);
  return { inputs, memory: { ...memory, lastChoice: { key: list.key, at, gave: inputs, instead } } };
}

function entered(setting: Setting, { inputs, memory }: Filled, changes: Inputs, at: number): Filled {
  const { lastChoice: last, ...lasting } = memory;
  const [key, ...others] = Object.keys(changes);
  const field = others.length === 0 ? fieldsByKey(setting, inputs).get(key) : undefined;
  if (field?.options) {
    return last?.key === key && last.gave === inputs && at - last.at < JUST_TYPED_MS
      ? last.instead(changes[key], at)
      : chosen(setting, { inputs, memory: lasting }, field, changes[key], at);
  }
  const next = rewritten({ inputs, memory }, { ...changes, ...consequences(setting, changes, inputs) });
  if (others.length > 0) return next;
  const entry = justTyped(field, inputs[key] ?? '', changes[key], memory.typed[key], at);
  const typed = { ...next.memory.typed, ...(entry && { [key]: entry }) };
  return { inputs: next.inputs, memory: { ...next.memory, typed } };
}

/** Applies what the user typed or chose, at the time `at`. */
export function edited(setting: Setting, from: Filled, changes: Inputs, at: number): Filled {
  const { inputs, memory } = entered(setting, from, changes, at);
  // A remark looks back to before the first keystroke, for as long as there is something to say.
  const since = from.memory.shifted?.since ?? from.inputs;
  const remarks = (!setting.draft && setting.tool.shifts?.(new Form(since), new Form(inputs))) || {};
  return { inputs, memory: { ...memory, shifted: Object.keys(remarks).length > 0 ? { since, remarks } : undefined } };
}

/** Sets values that the user did not type, with no consequences. */
export function rewritten({ inputs, memory }: Filled, changes: Inputs): Filled {
  const keys = Object.keys(changes);
  return {
    inputs: { ...inputs, ...changes },
    memory: { left: memory.left, typed: without(memory.typed, keys), remarks: without(memory.remarks, keys) },
  };
}

/** Applies a warning's cure. A value that the cure itself gives is not converted over. */
export function cured(setting: Setting, from: Filled, fix: Inputs): Filled {
  const changes = setting.tool.cure?.(fix, new Form(from.inputs)) ?? fix;
  return rewritten(from, { ...consequences(setting, changes, from.inputs), ...changes });
}

// Describes a form as plain data, which Fields.tsx draws, and finds the field at which an error belongs.
import type { ComponentChildren } from 'preact';
import type { Problem } from '../../../wasm/types/index.ts';
import type { Inputs } from '../study/format.ts';
import { impliesPercent } from '../study/typed.ts';
import type { ListedColumn } from '../tables/types.ts';
import { figure } from './format.ts';

export type Options = readonly (readonly [value: string, label: string, ...unknown[]])[];

export interface Slider {
  min: number;
  max: number;
  /** With `log`, the slider moves evenly in the logarithm, with two significant digits. */
  step: number | 'log';
  percent?: boolean;
  /** This is where the thumb lies while the field is blank, if not at the start. */
  rest?: 'max';
}

/** `key` is the column's path within a row of the request. A column with a placeholder may be left blank. */
export interface FieldColumn extends Omit<ListedColumn, 'optional'> {
  key: string;
  placeholder?: string;
}

/** `key` is the field's path in the request where it has one, so that the engine's errors find their field. */
export interface Field {
  key: string;
  label: string;
  help?: string;
  unit?: string;
  /** This is the unit, where a list beside the field shows it. */
  unitBeside?: string;
  options?: Options;
  /** Such a list fills in other fields. */
  preset?: boolean;
  slider?: Slider;
  /** Columns make the field a small table. */
  columns?: FieldColumn[];
  /** A table may be given room for more rows than usual. */
  mostRows?: number;
  placeholder?: string;
  /** Such a field shares a line with its neighbour. */
  half?: boolean;
  third?: boolean;
  /** A share is a fraction, which may be typed as a percentage. */
  share?: boolean;
  /** A share that may pass 100% is a multiple when typed as a bare number below this. */
  multiplesBelow?: number;
  /** Such a field is shown at a new study's first step, where one that is `asked` must be filled in. */
  first?: 'asked' | 'proposed';
  /** This is drawn under the field. */
  sketch?: ComponentChildren;
  /** Errors at these other paths show here too. */
  also?: string[];
}

/** Most fields of a first step take half a line, and are either asked for or proposed. */
export const ASKED = { half: true, first: 'asked' } as const;
export const PROPOSED = { half: true, first: 'proposed' } as const;

export interface Section {
  title: string;
  folded?: boolean;
  /** A folded section opens when this comes true, to show what a warning's button has set. */
  opened?: boolean;
  fields: (Field | false)[];
}

export function fieldsOf(section: Section): Field[] {
  return section.fields.filter((field) => field !== false);
}

/** Finds the field at a path, else the innermost that holds it, else the first within it. */
export function fieldAt(fields: Field[], path: string | undefined): Field | undefined {
  if (!path) return undefined;
  const depth = ({ key, also = [], options }: Field): number =>
    options ? 0 : Math.max(...[key, ...also].map((each) => (path.startsWith(`${each}.`) ? each.length : 0)));
  return (
    fields.find(({ key, also }) => key === path || also?.includes(path)) ??
    fields.filter(depth).sort((a, b) => depth(b) - depth(a))[0] ??
    fields.find(({ key }) => key.startsWith(`${path}.`))
  );
}

/** A solver reads the fields in an order of its own. Of several that are blank, the user is sent to the first in the form. */
export function atFirstBlank(problem: Problem, fields: Field[], inputs: Inputs): Problem {
  const isBlank = ({ key, options }: Field): boolean => !options && !inputs[key]?.trim();
  const blamed = fieldAt(fields, problem.field);
  if (problem.code !== 'invalid-input' || !blamed || !isBlank(blamed)) return problem;
  // The first step asks for a unit of time, but an answer can do without one.
  const first = fields.find(
    (field) => field === blamed || (field.first === 'asked' && field.key !== 'timeUnit' && isBlank(field)),
  );
  if (!first || first === blamed) return problem;
  return {
    code: 'invalid-input',
    field: first.key,
    message: first.columns ? 'Fill in at least one row.' : 'Enter a number.',
  };
}

export function countOptions(least: number, most: number): Options {
  return Array.from({ length: most - least + 1 }, (_, i) => [String(least + i), String(least + i)] as const);
}

// This is enough to tell a value from the end of its range, and too few to show the rounding of 100 × share.
const TYPED_DIGITS = 12;

const ENDS = [
  ['above', 'above'],
  ['atLeast', 'of at least'],
  ['below', 'below'],
  ['atMost', 'at most'],
] as const;

/**
 * Says what is wrong at a field. The engine takes shares as fractions, but a field also takes percentages, so a share
 * that is out of range is restated in the form in which it was typed.
 */
export function messageAt(field: Field, { message, value, allowed, reason }: Problem, typed = ''): string {
  if (!field.share || !allowed || typeof value !== 'number') return message;
  const inPercent = typed.includes('%') || impliesPercent(typed, field.multiplesBelow);
  const write = (share: number): string =>
    inPercent ? `${figure(100 * share, TYPED_DIGITS)}%` : figure(share, TYPED_DIGITS);
  const ends = ENDS.flatMap(([end, words]) => (allowed[end] === undefined ? [] : ` ${words} ${write(allowed[end])}`));
  const lacksSign = !inPercent && (allowed.below ?? allowed.atMost) === 1 && value >= 1 && value < 100;
  const hint = lacksSign ? ` For a percentage, write ${figure(value, TYPED_DIGITS)}%.` : '';
  return `Must be a number${ends.join(' and')}${reason ? `, ${reason}` : ''}, but is ${write(value)}.${hint}`;
}

/** Gives a prefix such as "Row 2, Hours: " for a path into a table. */
export function placeIn({ key, also = [], columns }: Field, path = ''): string {
  const root = [key, ...also].find((each) => path.startsWith(`${each}.`));
  const [row, ...rest] = root && columns ? path.slice(root.length + 1).split('.') : [];
  const column = columns?.find((each) => each.key === rest.join('.'));
  return /^\d+$/.test(row ?? '') ? `Row ${Number(row) + 1}${column ? `, ${column.label}` : ''}: ` : '';
}

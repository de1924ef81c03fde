// Reads what people type into fields as numbers, lists and choices, and refuses a bad entry at its field. It uses no
// DOM, so that saved studies also run from the command line.
import { Refused, refused } from '../../../wasm/refusal.ts';
import { readsTwoWays, tidy, toNumber } from '../tables/text/numbers.ts';
import type { Inputs } from './format.ts';

const fromPercent = (value: number): number => Number((value / 100).toPrecision(15));

/** Takes 1e-4, 0,5 and 10%. With `asAmount`, a per cent sign is only a unit, as in a threshold of 50%. */
export function parseTyped(text: string, field: string, asAmount = false): number {
  const shown = `"${text.slice(0, 60)}"`;
  const plain = tidy(text.slice(0, 100));
  if (plain === '') throw new Refused('invalid-input', 'Enter a number.', field);
  const digits = plain.replace(/ ?%$/, '');
  // Nobody writes ten as 10,000, but 1,234 may be either.
  if (digits.includes(',') && readsTwoWays(digits) && !digits.endsWith('00')) {
    throw new Refused(
      'ambiguous-input',
      `${shown} could be read in two ways. Write ${digits.replace(',', '')} or ${digits.replace(',', '.')}.`,
      field,
    );
  }
  const value = toNumber(digits, '.');
  if (value === undefined) {
    const hasUnit = /^-?[\d.,]+ ?[\p{L}°%/]+$/u.test(plain) && !/\d[eoO]+$/.test(plain);
    const advice = hasUnit
      ? 'Type the number alone, in the unit that the form shows.'
      : 'Write it like 0.5, 1e-4 or 10%.';
    throw new Refused('invalid-input', `${shown} is not a number. ${advice}`, field);
  }
  return digits === plain || asAmount ? value : fromPercent(value);
}

/** Splits a list at spaces, semicolons, colons or commas. One comma between digits is a decimal mark. */
export function itemsOf(text: string): string[] {
  return text
    .replaceAll(' %', '%')
    .split(/,?\s+|[;:]|,$/)
    .flatMap((item) => (/,.*,|[.%].*,|,.*\./.test(item) ? item.split(',') : [item]))
    .filter(Boolean);
}

/**
 * Says whether shares typed with no sign must be percentages, since one is too large to be a fraction. A lone 1 could
 * be either, and stays a fraction.
 */
export function impliesPercent(text: string, multiplesBelow = 1): boolean {
  return itemsOf(text.slice(0, 2000)).some((item) => {
    const value = toNumber(tidy(item), '.');
    return !item.includes('%') && value !== undefined && value > 1 && value >= multiplesBelow;
  });
}

export function parseShare(text: string, field: string, inPercent = impliesPercent(text)): number {
  const value = parseTyped(text, field);
  return inPercent && !tidy(text).endsWith('%') ? fromPercent(value) : value;
}

/** Splits a small table's text into cells. */
export const cellsOf = (text: string): string[][] =>
  text === '' ? [] : text.split('\n').map((line) => line.split('\t'));

export class Form {
  readonly inputs: Inputs;

  constructor(inputs: Inputs) {
    this.inputs = inputs;
  }

  text(key: string): string {
    return Object.hasOwn(this.inputs, key) ? this.inputs[key].trim() : '';
  }

  /** The first option stands in for a blank. */
  choice<T extends string>(key: string, options: readonly (readonly [T, ...unknown[]])[]): T {
    const found = this.text(key) === '' ? options[0] : options.find(([value]) => value === this.text(key));
    if (!found)
      throw new Refused(
        'invalid-input',
        `Must be one of ${options.map(([value]) => value).join(', ')}, but is "${this.text(key).slice(0, 60)}".`,
        key,
      );
    return found[0];
  }

  number(key: string): number {
    return parseTyped(this.text(key), key);
  }

  amount(key: string): number {
    return parseTyped(this.text(key), key, true);
  }

  optional(key: string): number | undefined {
    return this.text(key) === '' ? undefined : this.number(key);
  }

  optionalAmount(key: string): number | undefined {
    return this.text(key) === '' ? undefined : this.amount(key);
  }

  /** Reads 0.5, 50% and 50 alike. */
  share(key: string, multiplesBelow?: number): number {
    return parseShare(this.text(key), key, impliesPercent(this.text(key), multiplesBelow));
  }

  optionalShare(key: string): number | undefined {
    return this.text(key) === '' ? undefined : this.share(key);
  }

  list(key: string, asAmounts = false): number[] {
    return itemsOf(this.text(key)).map((item) => parseTyped(item, key, asAmounts));
  }

  shares(key: string): number[] {
    const inPercent = impliesPercent(this.text(key));
    return itemsOf(this.text(key)).map((item) => parseShare(item, key, inPercent));
  }

  /** Reads each row of a small table that is not blank, as a form whose keys are its columns'. Errors get the row's path. */
  table<T>(key: string, columns: { key: string }[], read: (row: Form) => T): T[] {
    const rows = cellsOf(this.text(key) && this.inputs[key]).filter((cells) => cells.join('').trim() !== '');
    if (rows.length === 0) throw new Refused('invalid-input', 'Fill in at least one row.', key);
    return rows.map((cells, row) => {
      try {
        return read(new Form(Object.fromEntries(columns.map((column, i) => [column.key, cells[i] ?? '']))));
      } catch (fault) {
        throw fault instanceof Refused
          ? refused({ ...fault.problem, field: `${key}.${row}.${fault.problem.field}` })
          : fault;
      }
    });
  }

  /** Gives the indices of a repeating group, whose size is the input at `key`. */
  rows(key: string, least: number, most: number): number[] {
    return Array.from(
      { length: Math.min(Math.max(Math.floor(Number(this.text(key))) || least, least), most) },
      (_, i) => i,
    );
  }
}

/** Writes a computed figure as a field's text. */
export function asTyped(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

/** A fraction below 1 keeps enough digits to stay below 100%. */
export function asTypedPercent(fraction: number): string {
  if (fraction > 0.9999 && fraction < 1) return `${asTyped(100 * Math.min(fraction, 1 - 1e-12), 13)}%`;
  return `${asTyped(100 * fraction)}%`;
}

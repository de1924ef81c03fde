// Reads a time that may be typed with a unit of its own, as a goal of "2 years" is for a test that is timed in hours.
import { Refused } from '../../../wasm/refusal.ts';
import { convertTime, timeUnit as knownUnit } from '../tables/text/units.ts';
import { type Form, parseTyped } from './typed.ts';

/** A time as it was typed. One of its `unit` is `size` in the unit of the study. */
export interface Span {
  value: number;
  unit: string;
  size: number;
}

/** Warranties are often counted in months, so here a month is a twelfth of a year. */
const withoutMonths = (unit: string): [number, string] => (unit === 'months' ? [1 / 12, 'years'] : [1, unit]);

/** Gives NaN if the two units measure different things. */
export function sizeOf(unit: string, timeUnit: string): number {
  if (unit === timeUnit) return 1;
  const [count, from] = withoutMonths(unit);
  const [each, to] = withoutMonths(knownUnit(timeUnit) ?? timeUnit);
  return convertTime(count, from, to) / each;
}

function parts(form: Form, key: string): { digits: string; unit: string } | undefined {
  const [, digits, word = ''] = /^(.*\d)\s*(\D+)$/.exec(form.text(key).slice(0, 100)) ?? [];
  const unit = knownUnit(word);
  return unit ? { digits, unit } : undefined;
}

export const namesUnit = (form: Form, key: string): boolean => parts(form, key) !== undefined;

/** Gives nothing unless a unit of time follows the number. */
export function spanWithUnit(form: Form, key: string, timeUnit: string): Span | undefined {
  const typed = parts(form, key);
  if (!typed) return undefined;
  const value = parseTyped(typed.digits, key);
  if (!(value > 0)) throw new Refused('invalid-input', 'Must be a time above 0.', key);
  const size = sizeOf(typed.unit, timeUnit);
  if (size > 0) return { value, unit: typed.unit, size };
  throw new Refused('invalid-input', `This study’s times cannot be converted to ${typed.unit}.`, key);
}

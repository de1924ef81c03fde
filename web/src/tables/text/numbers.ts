// Reads numbers as people write them: with either decimal mark, any thousands mark, a unit, or a censoring mark, which
// says that the true life is beyond the number or short of it.
import { type Duration, durationOf } from './durations.ts';

export type DecimalMark = '.' | ',';

export interface Written {
  digits: string;
  unit: string;
  /** Life is beyond the number (5000+, >5000) or short of it (<100). */
  mark: '' | 'beyond' | 'before';
  /** A time in several parts, such as 12:30:00, has its hours for `digits`. */
  duration?: Duration;
}

const PLAIN = /^-?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/;
const WRITTEN =
  /^([<>≤≥]=?)? ?([+-]? ?(?:\d[\d.,' ]*\d|\d|[.,]\d+)[.,]?(?:[eE][+-]?\d+)?) ?(\+)? ?([°%\p{L}][°%\p{L}/. ]{0,14}?)? ?(\+)?$/u;
const EITHER = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Folds full-width digits, ℃, odd spaces, dashes and apostrophes, and a spreadsheet's guard around text. */
export function tidy(text: string): string {
  return text
    .replaceAll('º', '°')
    .replace(/[¹²³⁰-⁹]/g, '^$&')
    .normalize('NFKC')
    .replace(/[−–‐‑]/g, '-')
    .replace(/[’`´]/g, "'")
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(/\s+/g, ' ')
    .trim();
}

function markOf(sign: string | undefined, plus: string | undefined): Written['mark'] {
  return plus || /[>≥]/.test(sign ?? '') ? 'beyond' : sign ? 'before' : '';
}

function takeDurationApart(text: string): Written | undefined {
  const [, sign, time, plus] = /^([<>≤≥]=?)? ?(\d.*?) ?(\+)?$/.exec(text) ?? [];
  const duration = time ? durationOf(time) : undefined;
  return duration && { digits: String(duration.hours), unit: 'h', mark: markOf(sign, plus), duration };
}

export function takeApart(cell: string): Written | undefined {
  if (PLAIN.test(cell)) return { digits: cell, unit: '', mark: '' };
  if (cell.length > 60) return undefined;
  const text = tidy(cell);
  const match = WRITTEN.exec(text);
  if (!match) return takeDurationApart(text);
  const [, sign, digits, plus, unit, latePlus] = match;
  const mark = markOf(sign, plus ?? latePlus);
  const written = { digits: digits.replace(/^([+-]) /, '$1'), unit: unit?.trim() ?? '', mark } as const;
  return toNumber(written.digits, '.') === undefined ? undefined : written;
}

export function looksNumeric(cell: string): boolean {
  return takeApart(cell) !== undefined;
}

/** Whether the one mark in these digits could set off either decimals or thousands, as in 1,234. */
export function readsTwoWays(digits: string): boolean {
  return EITHER.test(digits);
}

/** Gives the decimal mark that these digits prove to be in use, if any. */
export function provenMark(digits: string): DecimalMark | undefined {
  const last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
  if (last < 0 || readsTwoWays(digits)) return undefined;
  const mark = digits[last] === '.' ? '.' : ',';
  return digits.indexOf(mark) === last ? mark : mark === '.' ? ',' : '.';
}

/** Gives undefined if the digits are no number. `preferred` settles only digits that read two ways. */
export function toNumber(digits: string, preferred: DecimalMark): number | undefined {
  if (preferred === '.' && PLAIN.test(digits)) return finite(Number(digits));
  const [whole, fraction, ...rest] = digits.split(provenMark(digits) ?? preferred);
  // Digits are grouped in threes, or in twos in the Indian manner.
  const grouped = /^[+-]?[1-9]\d{0,2}(?:[.,' ]\d{2,3})*[.,' ]\d{3}$/.test(whole);
  const plain =
    (grouped ? whole.replace(/[.,' ]/g, '') : whole).replace(/^\+/, '') +
    (fraction === undefined ? '' : `.${fraction}`);
  return rest.length === 0 && PLAIN.test(plain) ? finite(Number(plain)) : undefined;
}

function finite(value: number): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}

export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

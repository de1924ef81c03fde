// Writes a cell of an ods workbook as it looks, but with all its digits. The file keeps both the value and the text that
// was shown, so a format's unit or mark is taken from that text and no style need be read.
import { toNumber } from '../../text/numbers.ts';
import { NO_VALUE } from '../../types.ts';
import { clockOf, EARLIEST_DATE, scaled, withMarksOf } from './number-format.ts';

export interface OdsCell {
  type?: string;
  /** The stored value, in the notation of its type. */
  value?: string;
  /** This is undefined if the cell has no paragraph. */
  shown?: string;
  hasFormula: boolean;
}

const FIRST_DAY = Date.UTC(1899, 11, 30);
const DAY_MS = 86_400_000;
const SHOWN_NUMBER = /^(\D*?)([.,]?\d(?:[\d.,'’\s/]*\d)?(?:E[+-]?\d+)?)(.*)$/i;
// LibreOffice can write a time just short of a whole hour with minus one minute, as PT12H0-1M59.999S.
const ISO_DURATION = /^(-?)P(?:(\d+)D)?T?(?:(\d+)H)?(?:0?(-?\d+)M)?(?:([\d.]+)S)?$/;

/** A format may show thousands or millions, as "12.5 kh" does for 12,500. */
function scaleShown(value: number, digits: string): number {
  const readings = (['.', ','] as const).map((mark) => toNumber(digits.replace(/\s/g, ''), mark) ?? Number.NaN);
  // The figure shown is rounded, at worst to a whole number.
  const fits = (scale: number): boolean => readings.some((shown) => Math.abs(shown - Math.abs(value) * scale) <= 0.5);
  return [1, 1e-3, 1e-6].find(fits) ?? 1;
}

function numberText(value: number, shown: string, percent: boolean): string {
  const [, before = '', digits, after = ''] = SHOWN_NUMBER.exec(shown) ?? [];
  // A word in place of the number stands. A dash for zero, or nothing at all, still holds a value.
  if (!digits) return /\p{L}/u.test(shown) ? shown : scaled(value, percent ? 100 : 1) + (percent ? '%' : '');
  const scale = percent ? 100 : /\p{L}/u.test(after) ? scaleShown(value, digits) : 1;
  // The value keeps its own sign, so the minus or brackets of a negative number go.
  return before.replace(/[-−(]/g, '') + scaled(value, scale) + after.replace(/^(%?)[-)]/, '$1');
}

function timeText(value: string, shown: string): string {
  const [whole, sign, days = 0, hours = 0, minutes = 0, seconds = 0] = ISO_DURATION.exec(value) ?? [];
  if (!whole) return value;
  if (/[AP]M|오[전후]/i.test(shown)) return shown;
  const total = Number(days) + (Number(hours) + (Number(minutes) + Number(seconds) / 60) / 60) / 24;
  return withMarksOf(shown, clockOf(sign ? -total : total));
}

/** A duration whose format counts days is stored as a date, that many days after the calendar's start. */
function dateText(value: string, shown: string): string {
  const days = (Date.parse(`${value}Z`) - FIRST_DAY) / DAY_MS;
  return shown.includes(':') && days >= 0 && days < EARLIEST_DATE
    ? withMarksOf(shown, clockOf(days))
    : value.replace('T', ' ');
}

export function textOf({ type, value, shown: padded, hasFormula }: OdsCell): string {
  const shown = padded?.trim() ?? '';
  if (value === undefined) return hasFormula && !type && padded === undefined ? NO_VALUE : shown;
  // An error is stored with a value of zero, or none.
  if (/^(#[A-Z]|Err:)/.test(shown)) return shown;
  if (type === 'string') return value || shown;
  if (type === 'boolean') return /^(true|1)$/i.test(value) ? 'TRUE' : 'FALSE';
  if (type === 'date') return dateText(value, shown);
  if (type === 'time') return timeText(value, shown);
  const percent = type === 'percentage';
  return value.trim() && Number.isFinite(Number(value)) ? numberText(Number(value), shown, percent) : shown || value;
}

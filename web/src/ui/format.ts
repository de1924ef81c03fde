// Writes figures for people, rounded to what they deserve and in one style. The core writes those in its messages in
// the same style (core/numerics/outcome.h), and a test holds the two together.
import type { Estimate, Significance } from '../../../wasm/types/index.ts';
import { convertTime, timeUnit } from '../tables/text/units.ts';

const formats = new Map<string, Intl.NumberFormat>();
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** Whether its digits would run on, so that a power of ten reads better. */
const runsOn = (value: number): boolean => Math.abs(value) >= 1e12 || (Math.abs(value) < 1e-6 && value !== 0);

export function inPowers(value: number, digits: number): string {
  if (value === 0) return '0';
  const [mantissa, power] = value.toExponential(digits - 1).split('e');
  const raised = String(Number(power))
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => RAISED[Number(digit)]);
  return `${Number(mantissa) === 1 ? '' : `${figure(Number(mantissa), digits)}×`}10${raised}`;
}

/** Rounds to `digits` significant digits. `padded` keeps trailing zeros. */
export function figure(value: number | null | undefined, digits = 3, padded = false): string {
  if (value === null || value === undefined || !Number.isFinite(value)) return '–';
  if (runsOn(value)) return inPowers(value, digits);
  const key = `${digits} ${padded}`;
  const format =
    formats.get(key) ??
    new Intl.NumberFormat('en', { maximumSignificantDigits: digits, minimumSignificantDigits: padded ? digits : 1 });
  formats.set(key, format);
  return format.format(value || 0).replace('-', '−');
}

/** Writes figures that stand together, all in one style. */
export function alike(values: number[], digits = 3): string[] {
  return values.map((value) => (values.some(runsOn) ? inPowers : figure)(value, digits));
}

/** These suit a column of a table, where equal lengths line up. */
export const aligned = (value: number): string => figure(value, 3, true);
export const fine = (value: number): string => figure(value, 4, true);

export function fixed(value: number | null | undefined, decimals: number): string {
  return typeof value === 'number' && Math.abs(value) < 1e4
    ? value
        .toFixed(decimals)
        .replace(/^-(?=[0.]*$)/, '')
        .replace('-', '−')
    : figure(value);
}

/** Writes a figure as it was given, for counts and for the user's own figures. */
export function exact(value: number): string {
  return figure(value, 9);
}

/** Never rounds a chance up to certainty. */
export function percent(fraction: number | null | undefined, digits = 2): string {
  if (typeof fraction !== 'number') return '–';
  const nines = fraction > 0.99 && fraction < 1 ? Math.ceil(-Math.log10(1 - fraction)) : 0;
  if (nines > 6) return 'more than 99.9999%';
  return `${figure(100 * fraction, Math.max(digits, nines))}%`;
}

/**
 * Writes a probability that a model gives. It is never 0 or 1, though a double may round it to either, and no model is
 * good for more than four nines.
 */
export function chance(probability: number | null | undefined, digits = 2): string {
  if (typeof probability !== 'number') return '–';
  if (probability > 0.9999) return 'more than 99.99%';
  return probability < 0.0001 ? 'less than 0.01%' : percent(probability, digits);
}

/** Writes a ratio as a change: +6%. */
export function change(ratio: number | null | undefined): string {
  if (typeof ratio !== 'number') return '–';
  if (ratio >= 3) return `×${figure(ratio, 2)}`;
  return Math.abs(ratio - 1) < 5e-4
    ? '0%'
    : `${ratio > 1 ? '+' : ''}${fixed(100 * (ratio - 1), Math.abs(ratio - 1) < 0.0095 ? 1 : 0)}%`;
}

export function factor(value: number | null | undefined): string {
  return typeof value === 'number' && value < 9.95
    ? fixed(value, value < 1.05 ? 3 : value < 2 ? 2 : 1)
    : figure(value, 2);
}

export function withUnit(text: string, unit: string): string {
  return unit ? `${text}\u00a0${unit}` : text;
}

export function labelled(label: string, unit: string): string {
  return unit ? `${label} (${unit})` : label;
}

export function counted(count: number, noun: string): string {
  return `${exact(count)} ${noun}${count === 1 ? '' : 's'}`;
}

const PER_YEAR: Record<string, number> = { h: 8766, days: 365.25, min: 525_960, s: 31_557_600, weeks: 52.18 };

/** Writes a life in its unit, and in years too once that is easier to picture. */
export function lifeSpan(life: number, unit: string): string {
  const known = timeUnit(unit) ?? '';
  const years = life / (Object.hasOwn(PER_YEAR, known) ? PER_YEAR[known] : Number.POSITIVE_INFINITY);
  return withUnit(figure(life), unit) + (years >= 2 ? ` (${figure(years, 2)}\u00a0years)` : '');
}

/** Names the time by which the share `p` have failed. Engineers call that for 10% the B10 life. */
export function lifeName(p: number): string {
  return p === 0.5 ? 'median life' : `B${figure(100 * p, 6)} life`;
}

/** Converts a failure rate to FIT, which is failures in 10⁹ h, where the time unit allows it. */
export function inFit(rate: number, unit: string): number | undefined {
  const hours = convertTime(1, unit, 'h');
  return hours ? (1e9 * rate) / hours : undefined;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function inWords(items: string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** Writes "between 11,500 and 43,500 h", or as much of that as the data give. */
export function boundsInWords({ lower, upper, oneSided }: Estimate, unit: string): string {
  if (oneSided) return lower === null ? 'without a lower bound' : `at least ${withUnit(figure(lower), unit)}`;
  if (lower !== null && upper !== null) return withUnit(`between ${alike([lower, upper]).join(' and ')}`, unit);
  if (lower === null && upper === null) return 'unbounded on both sides';
  return lower === null
    ? `at most ${withUnit(figure(upper), unit)}, with no lower bound`
    : `at least ${withUnit(figure(lower), unit)}, with no upper bound`;
}

export function pValue({ pValue: p }: Significance): string {
  return p < 0.001 ? '< 0.001' : fixed(p, p < 0.1 ? 3 : 2);
}

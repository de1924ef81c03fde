// Reads the axis ranges that a user has typed. A range that cannot be used is left aside, with the reason.
import { problemOf, Refused } from '../../../wasm/refusal.ts';
import type { Problem } from '../../../wasm/types/index.ts';
import { Form } from '../study/typed.ts';
import { figure } from '../ui/format.ts';
import { domainOf } from './axes.ts';
import { type Axis, type Chart, layersOf } from './chart.ts';

export type Side = 'x' | 'y';

export interface Range {
  domain: [number, number];
  /** This is true if the domain is the user's. */
  set?: boolean;
  problem?: Problem;
}

// Ticks are written with six digits, so those of a narrower range would all read alike.
const NARROWEST = 1e-4;
const LARGEST = 1e100;

/** An axis of names has its ticks and its ends fixed together. */
export const takesRange = ({ ticks, domain }: Axis): boolean => !(ticks && domain);

export const inPercent = ({ format }: Axis): boolean => format?.(0.5).includes('%') ?? false;

/** A range holds for the label under which it was typed, so that hours are never taken for years. */
export const holdsRange = (chart: Chart, side: Side): boolean =>
  takesRange(chart[side]) && chart.settings?.[`${side}.of`] === chart[side].label;

/** Writes a place on an axis as it would be typed. */
export const asEnd = (axis: Axis, value: number): string => figure(inPercent(axis) ? 100 * value : value, 3);

function readEnd(axis: Axis, form: Form, key: string): number | undefined {
  if (form.text(key) === '') return undefined;
  if (axis.paper) return axis.ticks?.find(([, label]) => label === form.text(key))?.[0];
  const value = form.amount(key) / (inPercent(axis) ? 100 : 1);
  if (axis.log && !(value > 0)) throw new Refused('invalid-input', 'Must be above 0 on a log scale.', key);
  if (Math.abs(value) > LARGEST || (value !== 0 && Math.abs(value) < 1 / LARGEST))
    throw new Refused('invalid-input', 'Too large or too small to draw.', key);
  return value;
}

export function rangeOf(chart: Chart, side: Side): Range {
  const axis = chart[side];
  const own = domainOf(axis, layersOf(chart), side);
  if (!holdsRange(chart, side)) return { domain: own };
  try {
    const [from, to] = ['from', 'to'].map((end) => readEnd(axis, new Form(chart.settings ?? {}), `${side}.${end}`));
    if (from === undefined && to === undefined) return { domain: own };
    const [low, high] = [from ?? own[0], to ?? own[1]];
    if (high - low > NARROWEST * Math.abs(high)) return { domain: [low, high], set: true };
    const other = (value: number): string => (axis.paper ? '' : `, ${asEnd(axis, value)}`);
    if (high > low) throw new Refused('invalid-input', 'The range is too narrow to draw.', `${side}.to`);
    throw to === undefined
      ? new Refused('invalid-input', `Must be below the maximum${other(high)}.`, `${side}.from`)
      : new Refused('invalid-input', `Must be above the minimum${other(low)}.`, `${side}.to`);
  } catch (fault) {
    return { domain: own, problem: problemOf(fault) };
  }
}

export function isWithin(x: number, y: number | null, domains: Record<Side, [number, number]>): boolean {
  return y !== null && x >= domains.x[0] && x <= domains.x[1] && y >= domains.y[0] && y <= domains.y[1];
}

/** Counts the dots that the axes leave out, so that the drawing can say so. */
export function dotsOutside(chart: Chart, domains: Record<Side, [number, number]>): number {
  return layersOf(chart)
    .flatMap((layer) => (layer.kind === 'dots' && !layer.background ? layer.points : []))
    .filter(([x, y]) => x !== null && y !== null && !isWithin(x, y, domains)).length;
}

// Chooses each axis's range and ticks.
import type { PaperTick } from '../../../wasm/types/index.ts';
import { figure, inPowers, percent } from '../ui/format.ts';
import type { Axis, Layer } from './chart.ts';

// The exponential of anything larger overflows.
const LARGEST_LOG = 709;

function valuesOn(layer: Layer, side: 'x' | 'y'): (number | null | undefined)[] {
  if (layer.kind === 'heat') return layer[side];
  if (layer.background) return [];
  if (layer.kind === 'rule') return [layer[side]];
  if (layer.kind === 'bars')
    return layer.bars.flatMap(([from, to, height]) => (side === 'x' ? [from, to] : [0, height]));
  if (layer.kind === 'band')
    return layer.spans.flatMap(([at, low, high]) => ((side === 'x') === Boolean(layer.across) ? [low, high] : [at]));
  return layer.points.map((point) => (point[1] === null ? null : point[side === 'x' ? 0 : 1]));
}

/** Gives the span of the layers, with a little padding. A heat map fills its frame. */
export function domainOf(axis: Axis, layers: Layer[], side: 'x' | 'y'): [number, number] {
  if (axis.domain) return axis.domain;
  if (axis.warp) return [axis.warp[0], axis.warp[axis.warp.length - 1]];
  const heat = layers.filter((layer) => layer.kind === 'heat');
  const values = (heat.length > 0 ? heat : layers)
    .flatMap((layer) => valuesOn(layer, side))
    .map((value) => (axis.log ? Math.log(value ?? 0) : (value ?? Number.NaN)))
    .filter(Number.isFinite);
  const low = values.reduce((least, value) => Math.min(least, value), values[0] ?? 0);
  const high = values.reduce((most, value) => Math.max(most, value), low);
  const padding = high === low ? Math.max(Math.abs(low) / 10, 0.5) : heat.length > 0 ? 0 : 0.04 * (high - low);
  return axis.log
    ? [Math.exp(low - padding), Math.exp(Math.min(high + padding, LARGEST_LOG))]
    : [low === 0 && high > 0 ? 0 : low - padding, high + padding];
}

function linearTicks(low: number, high: number, most: number): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / most));
  const step = [1, 2, 5, 10].map((multiple) => multiple * power).find((each) => (high - low) / each <= most) ?? power;
  const first = Math.ceil(low / step - 1e-9);
  return Array.from(
    { length: Math.min(Math.floor(high / step + 1e-9) - first + 1, 20) || 0 },
    (_, i) => (first + i) * step,
  );
}

function logTicks(low: number, high: number, most: number): number[] {
  if (high / low < 4) return linearTicks(low, high, most - 1);
  const first = Math.floor(Math.log10(low));
  const powers = Array.from({ length: Math.ceil(Math.log10(high)) - first + 1 }, (_, i) => first + i);
  const within = (multiples: number[]): number[] =>
    powers
      .flatMap((power) => multiples.map((multiple) => Number(`${multiple}e${power}`)))
      .filter((at) => at >= low * 0.999 && at <= high * 1.001);
  const decades = within([1]);
  return (
    [within([1, 2, 3, 5]), within([1, 2, 5]), within([1, 3])].find((ticks) => ticks.length <= most) ??
    decades.filter((_, i) => i % Math.ceil(decades.length / most) === 0)
  );
}

export function ticksOf(axis: Axis, [low, high]: [number, number], most: number): [number, string][] {
  if (axis.ticks) return axis.ticks.filter(([at]) => at >= low && at <= high);
  const ticks = (axis.log ? logTicks : linearTicks)(low, high, most);
  // An axis has one style throughout, and less room for digits than a sentence.
  const long = ticks.some((at) => Math.abs(at) > 1e7 || (at !== 0 && Math.abs(at) < 1e-5));
  return ticks.map((at) => [at, axis.format?.(at) ?? (long ? inPowers : figure)(at, 6)]);
}

export function paperAxis(ticks: PaperTick[], label = 'Percent failed'): Axis {
  return { label, paper: true, ticks: ticks.map(({ p, z }) => [z, percent(p)]) };
}

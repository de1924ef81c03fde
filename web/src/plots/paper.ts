// Makes the layers of a probability plot. It shows each failure's time against z, a transform of the share failed by
// then, chosen so that the fitted distribution is the straight line ln(time) = mu + sigma z.
import type { PaperPoint } from '../../../wasm/types/index.ts';
import { figure, percent, withUnit } from '../ui/format.ts';
import { type Layer, type Point, SHAPES } from './chart.ts';

export interface PaperGroup {
  name: string;
  entry?: string;
  points: PaperPoint[];
  /** The fitted line is exp(mu + sigma z). A group whose mu is NaN has none. */
  mu: number;
  /** This stands in for the common sigma. */
  sigma?: number;
  /** A fit that is no straight line is drawn through these. */
  curve?: PaperPoint[];
}

/**
 * Draws each group's dots and its fitted line, if it has one, which runs between the heights `reach`. Once the symbols
 * have all been used, they are hollow and the lines dashed.
 */
export function paperLayers(groups: PaperGroup[], common: number, reach: number[], unit: string): Layer[] {
  return groups.flatMap(({ name, entry, points, mu, sigma = common, curve }, i): Layer[] => {
    const style = { name, entry, series: i + 1 };
    const line: Layer = {
      kind: 'line',
      ...style,
      dashed: i >= SHAPES,
      straight: !curve,
      points: (curve ?? reach.map((z) => ({ at: Math.exp(mu + sigma * z), z }))).map(({ at, z }) => [
        at,
        z,
        withUnit(figure(at), unit),
      ]),
    };
    const dots: Layer = {
      kind: 'dots',
      ...style,
      hollow: i >= SHAPES,
      points: points.map(({ at, p, z }) => [at, z, `${percent(p)} by ${withUnit(figure(at, 4), unit)}`]),
    };
    return Number.isFinite(mu) && Number.isFinite(sigma) ? [line, dots] : [dots];
  });
}

/** Gives the time at which the straight line through the first and the last of these points has the height z. */
function timeAt(points: Point[], z: number): number {
  const [[from, low], [to, high]] = [points[0], points[points.length - 1]].map(([x, y]) => [
    x ?? Number.NaN,
    y ?? Number.NaN,
  ]);
  return from * (to / from) ** ((z - low) / (high - low));
}

/** The tolerance lets rounding through, but no bend that would show if the line were carried on. */
export const isStraight = (points: Point[]): boolean =>
  points.length > 2 &&
  points.every(([x, z]) => Math.abs(timeAt(points, z ?? Number.NaN) / (x ?? Number.NaN) - 1) < 1e-7);

/** Carries a straight line on to the ends of a range of heights that the user has set. */
export function carriedOn(layer: Layer, [bottom, top]: [number, number]): Layer {
  if (layer.kind !== 'line' || !layer.straight) return layer;
  const { points } = layer;
  const end = (z: number): Point[] => (Number.isFinite(timeAt(points, z)) ? [[timeAt(points, z), z]] : []);
  const below = points.every(([, z]) => z !== null && z > bottom) ? end(bottom) : [];
  const above = points.every(([, z]) => z !== null && z < top) ? end(top) : [];
  return { ...layer, points: [...below, ...points, ...above] };
}

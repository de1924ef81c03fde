// Makes the layers of a probability plot. It shows each failure's time against z, a transform of the share failed by
// then, chosen so that the fitted distribution is the straight line ln(time) = mu + sigma z.
import type { PaperPoint } from '../../../wasm/types/index.ts';
import { figure, percent, withUnit } from '../ui/format.ts';
import { type Layer, SHAPES } from './chart.ts';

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

// Makes the layers of a probability plot. It shows each failure's time against z, a transform of the share failed by
// then, chosen so that the fitted distribution is the straight line ln(time) = mu + sigma z.
import type { PaperPoint } from '../../../wasm/types/index.ts';
import { figure, percent, withUnit } from '../ui/format.ts';
import type { Layer } from './chart.ts';

export interface PaperGroup {
  name: string;
  points: PaperPoint[];
  /** The fitted line is exp(mu + sigma z). */
  mu: number;
}

/** Draws each group's dots and its fitted line, if it has one, which runs between the heights `reach`. */
export function paperLayers(groups: PaperGroup[], sigma: number, reach: number[], unit: string): Layer[] {
  return groups.flatMap(({ name, points, mu }, i): Layer[] => {
    const line: Layer = {
      kind: 'line',
      name,
      series: i + 1,
      dashed: false,
      points: reach.map((z) => [Math.exp(mu + sigma * z), z, withUnit(figure(Math.exp(mu + sigma * z)), unit)]),
    };
    const dots: Layer = {
      kind: 'dots',
      name,
      series: i + 1,
      points: points.map(({ at, p, z }) => [at, z, `${percent(p)} by ${withUnit(figure(at, 4), unit)}`]),
    };
    return Number.isFinite(mu) && Number.isFinite(sigma) ? [line, dots] : [dots];
  });
}

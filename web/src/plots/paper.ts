import type { PaperPoint } from '../../../wasm/types/index.ts';
import { figure, percent, withUnit } from '../ui/format.ts';
import type { Layer } from './chart.ts';

export interface PaperGroup {
  name: string;
  points: PaperPoint[];
  /** The fitted line is exp(mu + sigma z). */
  mu: number;
}

/** Each group's dots and its fitted line, which runs between the heights `reach`. */
export function paperLayers(groups: PaperGroup[], sigma: number, reach: number[], unit: string): Layer[] {
  return groups.flatMap(({ name, points, mu }, i): Layer[] => [
    {
      kind: 'line',
      name,
      series: i + 1,
      dashed: false,
      points: reach.map((z) => [Math.exp(mu + sigma * z), z, withUnit(figure(Math.exp(mu + sigma * z)), unit)]),
    },
    {
      kind: 'dots',
      name,
      series: i + 1,
      points: points.map(({ at, p, z }) => [at, z, `${percent(p)} by ${withUnit(figure(at, 4), unit)}`]),
    },
  ]);
}

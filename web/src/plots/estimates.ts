// Makes the layers that show estimates with their confidence bounds.
import type { Estimate } from '../../../wasm/types/index.ts';
import { boundsInWords, figure } from '../ui/format.ts';
import type { Layer } from './chart.ts';

// A band is wide once its top is this many times its bottom.
const WIDEST_BAND = 100;
const WIDEST_BAR = 1e6;

/** A lower bound alone is drawn as a band up to the estimate. */
export const topOf = ({ estimate, upper, oneSided }: Estimate): number | null => (oneSided ? estimate : upper);

/** Draws an estimate along an axis, with its band. */
export function banded(name: string, along: number[], estimates: Estimate[]): Layer[] {
  if (estimates.every(({ estimate }) => estimate === null))
    return [{ kind: 'line', name: `${name}, lower bound`, points: estimates.map(({ lower }, i) => [along[i], lower]) }];
  return [
    // A wide band is cut off, so that it cannot flatten the rest of the chart.
    {
      kind: 'band',
      name,
      background: estimates.some(
        (each) => !each.lower || (topOf(each) ?? Number.POSITIVE_INFINITY) / each.lower > WIDEST_BAND,
      ),
      spans: estimates.map((each, i) => [along[i], each.lower, topOf(each)]),
    },
    { kind: 'line', name, points: estimates.map(({ estimate }, i) => [along[i], estimate]) },
  ];
}

/** Draws each estimate as a dot on a level bar that spans its bounds. */
export function intervalLayers(
  name: string,
  series: number,
  rows: (Estimate & { height: number })[],
  large = true,
): Layer[] {
  return [
    ...rows.map(
      ({ estimate, lower, upper, height }): Layer => ({
        kind: 'line',
        series,
        dashed: false,
        // One vast interval runs off the chart, so that it cannot shrink the others to dots.
        background: lower !== null && upper !== null && upper / lower > WIDEST_BAR,
        points: [lower ?? estimate, upper ?? estimate].map((end) => [end, height, `Bound: ${figure(end)}`]),
      }),
    ),
    {
      kind: 'dots',
      name,
      series,
      large,
      points: rows.map((row) => [row.estimate, row.height, `${figure(row.estimate)}, ${boundsInWords(row, '')}`]),
    },
  ];
}

// How often each kind of bound misses, as the analysis and a lesson both show it.
import type { Coverage } from '../../../../../wasm/types/index.ts';
import type { Chart, Layer } from '../../../plots/chart.ts';
import { percent } from '../../../ui/format.ts';

export const KINDS_OF_BOUND = [
  ['wald', 'Wald'],
  ['likelihood', 'Likelihood'],
  ['calibrated', 'Calibrated'],
] as const;

type Kind = (typeof KINDS_OF_BOUND)[number];

export function added(a: Coverage, b: Coverage): Coverage {
  const sum = (kind: Kind[0]): Coverage['wald'] => ({
    lowerMisses: a[kind].lowerMisses + b[kind].lowerMisses,
    upperMisses: a[kind].upperMisses + b[kind].upperMisses,
  });
  return {
    runs: a.runs + b.runs,
    estimates: a.estimates + b.estimates,
    wald: sum('wald'),
    likelihood: sum('likelihood'),
    calibrated: sum('calibrated'),
  };
}

export function missesChart(
  coverage: Coverage,
  promised: number,
  oneSided = false,
  kinds: readonly Kind[] = KINDS_OF_BOUND,
): Chart {
  const sides = (
    [
      ['lowerMisses', 'Lower bound too high'],
      ['upperMisses', 'Upper bound too low'],
    ] as const
  ).slice(0, oneSided ? 1 : 2);
  const shares = sides.map(([side]) => kinds.map(([kind]) => coverage[kind][side] / coverage.estimates));
  return {
    id: 'coverage',
    title: 'How often each bound misses',
    caption: `Each bar should reach the dashed line, at ${percent(promised, 6)}. A lower bound that is too high promises a life that the product does not have.`,
    x: { label: 'Interval method', domain: [-0.6, kinds.length - 0.4], ticks: kinds.map(([, name], i) => [i, name]) },
    y: { label: 'Percent of tests', format: percent, domain: [0, 1.15 * Math.max(2 * promised, ...shares.flat())] },
    layers: [
      ...sides.map(([, name], side): Layer => {
        const from = oneSided ? -0.14 : 0.3 * side - 0.29;
        return {
          kind: 'bars',
          name,
          series: 1 - side,
          bars: shares[side].map((share, i) => [i + from, i + from + 0.28, share]),
        };
      }),
      { kind: 'rule', y: promised, series: 'ink' },
    ],
  };
}

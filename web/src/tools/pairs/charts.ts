import { type Chart, type Layer, marker } from '../../plots/chart.ts';
import { intervalLayers } from '../../plots/estimates.ts';
import { change, figure, labelled, percent } from '../../ui/format.ts';
import type { RatesAnswer, SplitAnswer } from './solve.ts';

export function splitCharts({ request, result }: SplitAnswer, timeUnit: string): Chart[] {
  if (!result.curves) return [];
  const { byShare, byDuration, byRatios } = result.curves;
  const last = result.shares.length;
  const shares = byRatios.share.flat();
  const [least, most] = [Math.min(...shares), Math.max(...shares)];
  const steps = [1, 2, 3, 4, 5, 6].map((step) =>
    Number((least + ((most - least) * step) / 7).toFixed(most - least > 0.1 ? 2 : 3)),
  );
  return [
    {
      id: 'variance',
      title: 'Variance against allocation',
      caption: `The summed variance as condition ${last}’s allocation moves. The curve is flat near its optimum, so a convenient round number costs little.`,
      x: { label: `Allocation to condition ${last}`, format: percent, domain: [0, 1] },
      y: { label: 'Variance above the optimum', format: (extra) => change(1 + extra), domain: [-0.04, 1] },
      layers: [
        { kind: 'line', points: byShare.map(({ share, ratio }) => [share, ratio - 1]) },
        marker('Optimum', [result.shares[last - 1], 0]),
      ],
    },
    {
      id: 'by-time',
      title: 'Optimal allocation against test time',
      caption: 'How each condition’s optimal allocation would change if the test were shorter or longer.',
      x: { label: labelled('Test time', timeUnit), log: true },
      y: { label: 'Optimal allocation', format: percent, domain: [0, 1] },
      layers: [
        { kind: 'rule', x: request.duration, label: 'This test' },
        ...result.shares.map(
          (_, i): Layer => ({
            kind: 'line',
            name: `Condition ${i + 1}`,
            series: i,
            points: byDuration.map((point) => [point.duration, point.shares[i]]),
          }),
        ),
      ],
    },
    {
      id: 'by-factors',
      title: 'Optimal allocation against acceleration factors',
      caption:
        'For two conditions: the optimal allocation to the second, when it multiplies the first condition’s two rates by these factors.',
      x: { label: 'Acceleration factor, component 1' },
      y: { label: 'Acceleration factor, component 2' },
      layers: [
        {
          kind: 'heat',
          name: 'Allocation to condition 2',
          x: byRatios.ratios,
          y: byRatios.ratios,
          values: byRatios.share,
          steps,
          format: (share) => percent(share, 3),
        },
        marker('Your rates', [request.rates[1][0] / request.rates[0][0], request.rates[1][1] / request.rates[0][1]]),
      ],
    },
  ];
}

export function ratesChart({ result, confidence }: RatesAnswer, perTime: string): Chart {
  const conditions = result.conditions.slice(0, 12);
  const layers = [0, 1].flatMap((series): Layer[] => {
    const rows = conditions.flatMap((_, i) => {
      const rate = result.rates[i][series];
      return rate ? [{ ...rate, height: 0.14 - 0.28 * series - i }] : [];
    });
    return intervalLayers(`Component ${series + 1}`, series, rows);
  });
  return {
    id: 'rates',
    title: 'Failure rates',
    caption: `Each component’s rate at each condition, with its ${percent(confidence, 6)} likelihood-ratio interval.`,
    x: { label: labelled('Failure rate', perTime), log: true, format: figure },
    y: {
      label: 'Condition',
      domain: [0.5 - conditions.length, 0.5],
      ticks: conditions.map((name, i) => [-i, name.slice(0, 14)]),
    },
    layers,
  };
}

// Plots a forecast against the time to come, in the unit in which that was asked.
import type { Forecast } from '../../../../../wasm/types/index.ts';
import type { Chart, Point } from '../../../plots/chart.ts';
import type { Span } from '../../../study/typed-time.ts';
import { factor, labelled, percent } from '../../../ui/format.ts';
import { asAsked, countBounds, expected, inUnitOf, simulatedChance } from './words.ts';

const FURTHER = 'Further time on test';

export function failuresChart({ curves = [], levels }: Forecast, further: Span, confidence: number): Chart {
  const estimated = curves.every(({ failures }) => failures.estimate !== null);
  const points = curves.map(({ further: time, failures }): Point => {
    const mean = estimated ? `${expected(failures.estimate)} expected, ` : '';
    const readout = `${inUnitOf(further, time)}: ${mean}${countBounds(failures)}`;
    return [time / further.size, estimated ? failures.estimate : failures.upper, readout];
  });
  const spans = curves.map(({ further: time, failures }): [number, number | null, number | null] => [
    time / further.size,
    failures.lower,
    failures.upper,
  ]);
  const most = Math.max(1, ...curves.flatMap(({ failures }) => [failures.upper ?? 0, failures.estimate ?? 0]));
  return {
    id: levels ? 'failures-on-test' : 'failures-in-use',
    title: levels ? 'Failures to come on test' : 'Failures to come in use',
    caption: `The ${estimated ? 'expected number' : 'upper bound'} by each time, with the ${percent(confidence, 6)} prediction interval shaded. It allows for chance and for the uncertainty of the fit.`,
    x: { label: labelled(levels ? FURTHER : 'Time from now', further.unit) },
    y: { label: 'Failures', domain: [0, 1.05 * most] },
    layers: [
      { kind: 'band', background: true, spans: [[0, 0, 0], ...spans] },
      { kind: 'line', points: [[0, 0], ...points] },
      levels && { kind: 'rule', x: further.value, label: asAsked(further), series: 'muted' },
    ],
  };
}

export function precisionChart({ curves = [], factorNow }: Forecast, further: Span, life: string): Chart | false {
  const later = curves.flatMap(({ further: time, fourInFive }): Point[] =>
    fourInFive ? [[time / further.size, fourInFive, `${inUnitOf(further, time)}: ${factor(fourInFive)}`]] : [],
  );
  const points: Point[] = factorNow ? [[0, factorNow, `Now: ${factor(factorNow)}`], ...later] : later;
  const factors = points.map(([, each]) => each ?? 1);
  const gaps = curves.some(({ fourInFive }) => fourInFive === null);
  return (
    later.length > 0 && {
      id: 'precision-to-come',
      title: 'Precision to come',
      caption: `Four such tests in five would give ${life} to within this factor, by likelihood bounds.${gaps ? ' There is no point where over a fifth would give no estimate.' : ''}`,
      x: { label: labelled(FURTHER, further.unit), domain: [0, (curves.at(-1)?.further ?? 0) / further.size] },
      y: { label: 'Precision factor', log: Math.max(...factors) > 10, domain: [1, 1.1 * Math.max(...factors)] },
      layers: [
        { kind: 'line', points },
        { kind: 'dots', small: true, background: true, points },
        { kind: 'rule', x: further.value, label: asAsked(further), series: 'muted' },
      ],
    }
  );
}

export function goalChart({ curves = [], goal }: Forecast, further: Span): Chart | false {
  const points = curves.flatMap(({ further: time, passes }): Point[] =>
    passes === undefined
      ? []
      : [[time / further.size, passes, `${inUnitOf(further, time)}: ${simulatedChance(passes)}`]],
  );
  return (
    goal?.status === 'possible' && {
      id: 'goal',
      title: 'Chance of showing the goal',
      caption:
        'The share of simulated tests whose lower bound is above the goal, if they are judged once, at that time.',
      x: { label: labelled(FURTHER, further.unit) },
      y: { label: 'Chance', format: percent, domain: [0, 1.02] },
      layers: [
        { kind: 'line', points: [[0, 0], ...points] },
        { kind: 'rule', x: further.value, label: asAsked(further), series: 'muted' },
      ],
    }
  );
}

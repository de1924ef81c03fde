import { type Chart, type Layer, marker, type Point } from '../../plots/chart.ts';
import type { Form } from '../../study/typed.ts';
import { chance, counted, factor, figure, labelled, percent, withUnit } from '../../ui/format.ts';
import { type StressWords, stressWords, unitsOf } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { ViewProps } from '../tool.ts';
import { pathsOf, termsOf, withModel } from './models.ts';
import { type DemonstrationAnswer, isShown, type Shown } from './solve.ts';

type View = ViewProps<DemonstrationAnswer>;

export const wordsOf = (form: Form): StressWords[] => pathsOf(form).map((path) => stressWords(withModel(form), path));

export function unitsChart({ result }: Shown, timeUnit: string): Chart {
  const lines = (result.curves?.byUnits ?? []).map(
    ({ allowed, points }, series): Layer => ({
      kind: 'line',
      name: `${counted(allowed, 'failure')} allowed`,
      series,
      points: points.map(({ units, duration }) => [
        duration,
        units,
        `${counted(units, 'unit')} for ${withUnit(figure(duration), timeUnit)}`,
      ]),
    }),
  );
  return {
    id: 'sample-size',
    title: 'Sample size against test time',
    caption:
      'Every test on these lines demonstrates the same requirement. Allowing a failure takes more testing, but a good product passes more often.',
    x: { label: labelled('Test time', timeUnit), log: true },
    y: { label: 'Sample size', log: true },
    layers: [...lines, marker('This test', [result.duration, result.units], 'ink')],
  };
}

export function passingChart({ result }: Pick<Shown, 'result'>): Chart {
  return {
    id: 'passing',
    title: 'Probability of passing',
    caption: `A product that only just meets the requirement passes ${chance(1 - result.achievedConfidence)} of the time. It takes a much better one to be sure of passing.`,
    x: { label: 'Ratio of improvement (true life over required life)', log: true },
    y: { label: 'Probability of passing', format: percent, domain: [0, 1] },
    layers: [
      { kind: 'rule', x: 1, label: 'Required' },
      {
        kind: 'line',
        points: (result.curves?.byMargin ?? []).map(({ margin, passProbability }) => [margin, passProbability]),
      },
    ],
  };
}

/** `advice` follows the caption where the assumption matters. */
function assumptionChart(
  id: number | 'scatter',
  label: string,
  points: Point[],
  assumed: number,
  advice: string,
  { answer, timeUnit }: View,
): Chart {
  const name = label.replace(/ \(.*/, '').replace(/^(?!Q10|Weibull|Coffin)./, (first) => first.toLowerCase());
  const sorted = points.toSorted(([a], [b]) => a - b);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]].map(
    ([at, life]) => `${withUnit(figure(life), timeUnit)} at ${figure(at, 3)}`,
  );
  const lives = sorted.flatMap(([, life]) => life || []);
  // Whole units show a little more than the goal, so the life as assumed is read from the curve.
  const shown = sorted.find(([at]) => Math.abs(at / assumed - 1) < 1e-6)?.[1] || answer.result.life;
  return {
    id: `assumed.${id}`,
    title: `If the ${name} is wrong`,
    caption: `The same test then shows ${first}, and ${last}. ${Math.max(...lives) < 1.2 * Math.min(...lives) ? 'So it hardly matters here.' : advice}`,
    x: { label: `True ${name}${/ \(.*/.exec(label)?.[0] ?? ''}` },
    // At least a factor of two each way, so that a small effect looks small.
    y: {
      label: labelled('Demonstrated life', timeUnit),
      log: true,
      domain: [Math.min(shown / 2, ...lives) / 1.1, Math.max(2 * shown, ...lives) * 1.1],
    },
    layers: [{ kind: 'line', points: sorted }, marker('As assumed', [assumed, shown], 'ink')],
  };
}

export function slopeCharts(view: View): Chart[] {
  const { request, result } = view.answer;
  const advice = isShown(view.answer) ? 'A larger sample size would not narrow that ratio.' : '';
  return termsOf(view.form).flatMap((term, i) => {
    const assumed = request.stresses?.[i].slope;
    const points = result.curves?.bySlope[i].map(({ slope, life }): Point => [term.constantOf(slope), life]);
    return assumed && points ? assumptionChart(i, term.constant, points, term.constantOf(assumed), advice, view) : [];
  });
}

export function scatterChart({ request: { shape, sigma = 1 }, result }: Shown, view: View): Chart | undefined {
  const points = result.curves?.bySigma.map((point): Point => [shape ? 1 / point.sigma : point.sigma, point.life]);
  const advice = 'It matters less as each unit’s test comes nearer to one full life, as in a success run.';
  return points?.length
    ? assumptionChart('scatter', shape ? 'Weibull shape' : 'Sigma', points, shape ?? sigma, advice, view)
    : undefined;
}

export function damageChart({ answer: { request, result }, form }: View): Chart | undefined {
  const { timeShares, damageShares, factorAtMeans } = result;
  if (!timeShares || !damageShares || !factorAtMeans) return undefined;
  const words = wordsOf(form);
  const levels = request.useProfile?.map(({ stress }) => stress) ?? [];
  const worst = damageShares.indexOf(Math.max(...damageShares));
  const bars = (name: string, shares: number[], series: number): Layer => ({
    kind: 'bars',
    name,
    series,
    bars: shares.map((share, i) => [i + 0.65 + 0.35 * series, i + 1 + 0.35 * series, share]),
  });
  const every = Math.ceil(levels.length / (words.length > 1 ? 4 : 8));
  return {
    id: 'damage',
    title: 'Damage by condition of the mission profile',
    caption: `${conditionName(words, levels[worst])} takes ${percent(timeShares[worst])} of the time, and does ${(levels.length > 1 ? chance : percent)(damageShares[worst])} of the damage. Averaging the levels would give a factor of ${factor(factorAtMeans)}, in place of the true ${factor(result.factor)}.`,
    x: {
      label: labelled('Condition', unitsOf(words)),
      domain: [0.5, levels.length + 0.5],
      ticks: levels.flatMap((level, i): [number, string][] =>
        i % every === 0 ? [[i + 1, level.map((each) => figure(each, 4)).join(', ')]] : [],
      ),
    },
    y: { label: 'Percent', format: percent },
    layers: [bars('Time', timeShares, 0), bars('Damage', damageShares, 1)],
  };
}

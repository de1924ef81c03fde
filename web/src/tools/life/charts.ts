import type { Estimate, LifeCurves, RowMark } from '../../../../wasm/types/index.ts';
import { paperAxis } from '../../plots/axes.ts';
import type { Chart, Layer, Point, Series } from '../../plots/chart.ts';
import { banded, topOf } from '../../plots/estimates.ts';
import { isStraight } from '../../plots/paper.ts';
import { capitalised, exact, figure, labelled, lifeName, percent, withUnit } from '../../ui/format.ts';
import { type StressWords, stressAxis } from '../shared/inputs/common-inputs.ts';
import { isEndless } from './extensions/words.tsx';
import type { FitAnswer } from './solve.ts';

export interface Fitted {
  answer: FitAnswer;
  curves: LifeCurves;
  words: StressWords[];
  timeUnit: string;
}

export const allEstimated = (lives: Estimate[]): boolean => lives.every(({ estimate }) => Number.isFinite(estimate));

/** With no estimate there is no band to draw around it, so each bound that exists is a line. */
function boundLines(name: string, lives: Estimate[], place: (time: number, i: number) => Point): Layer[] {
  return (['lower', 'upper'] as const).flatMap((end): Layer[] => {
    const points = lives.flatMap(({ [end]: time }, i) => (time === null ? [] : [place(time, i)]));
    return points.length > 1 ? [{ kind: 'line', name: `${name}, ${end} bound`, dashed: end === 'upper', points }] : [];
  });
}

function lifeLayers(name: string, along: number[], lives: Estimate[]): Layer[] {
  return allEstimated(lives) ? banded(name, along, lives) : boundLines(name, lives, (time, i) => [along[i], time]);
}

/** The fitted life in use on probability paper, with its band. */
export function useLayers(name: string, use: LifeCurves['use'], timeUnit: string): Layer[] {
  const place = (time: number, i: number): Point => [
    time,
    use[i].z,
    `${percent(use[i].p)} by ${withUnit(figure(time), timeUnit)}`,
  ];
  if (!allEstimated(use)) return boundLines(name, use, place);
  const points = use.map(({ estimate }, i) => place(estimate, i));
  return [
    { kind: 'band', name, across: true, background: true, spans: use.map((life) => [life.z, life.lower, topOf(life)]) },
    { kind: 'line', name, points, straight: isStraight(points) },
  ];
}

/** Draws the units that were still running as hollow dots, if there were any. */
export function survivors(points: Point[], series: Series = 1): Layer[] {
  return points.length > 0 ? [{ kind: 'dots', name: 'Censored', series, hollow: true, points }] : [];
}

/** Says how the dots stand for the test's units, unless there is one for each. */
export function unitsInWords(marks: RowMark[], { result: { units } }: FitAnswer): string {
  const drawn = marks.reduce((total, mark) => total + mark.units, 0);
  // Counts may be fractions, whose sum rounds.
  if (drawn < units * (1 - 1e-9)) return ` The dots show ${exact(drawn)} of the ${exact(units)} units.`;
  return marks.some((mark) => mark.units !== 1) ? ' A dot may stand for several units.' : '';
}

/** Where life has no end its line stops, and so does its band once the lower bound has none. */
function endingLayers(name: string, along: number[], lives: Estimate[]): Layer[] {
  const ends = (_: unknown, i: number): boolean => (lives[i].estimate ?? lives[i].lower) !== null;
  return lives.some(ends) ? banded(name, along.filter(ends), lives.filter(ends)) : [];
}

/** Carries a power law's levels on down, at the same ratio, to take in the limit. One far below them is left off. */
function downTo(limit: number, levels: number[]): number[] {
  const ratio = levels[0] / levels[1];
  const more = Math.ceil(Math.log(limit / levels[0]) / Math.log(ratio));
  if (!(more > 0 && more <= 2 * levels.length)) return levels;
  return [...Array.from({ length: more }, (_, i) => levels[0] * ratio ** (more - i)), ...levels];
}

function relationInWords({ result }: FitAnswer, lives: Estimate[], assumed: boolean, index: number): string {
  if (result.limit?.stress === index && !result.missing)
    return 'Life bends upward as the stress falls towards the fatigue limit, and below it has no end.';
  if (lives.every((life) => isEndless(result, life)))
    return `By this model ${lifeName(result.quantiles[0].p)} has no end at any of these levels, so it has no line.`;
  return allEstimated(lives) || assumed
    ? `The ${assumed ? 'assumed' : 'fitted'} relation carries the tested levels to use.`
    : 'The data fix no line, only a limit on life at each level.';
}

export function lifeStressCharts({ answer, curves, words, timeUnit }: Fitted): Chart[] {
  const { p } = answer.result.quantiles[0];
  return curves.byStress.map(({ index, stress, life, median, times }) => {
    const dots = (failed: boolean): Point[] =>
      times.filter((row) => row.failed === failed).map((row) => [row.stress, row.time]);
    const moved =
      words.length > 1 && times.length > 0
        ? ' Times are moved to the other stresses’ use levels by the fitted model.'
        : '';
    const shown = answer.profiles ? '' : unitsInWords(times, answer);
    const ending = life.some((each) => isEndless(answer.result, each));
    const limit = answer.result.limit?.stress === index ? answer.result.limit.estimate : 0;
    const levels = downTo(limit, stress);
    const given = answer.stresses[index];
    const assumed = 'slope' in given || 'slopeRange' in given;
    return {
      id: `life-stress.${index}`,
      title: `Life against ${words[index].noun}`,
      caption: `${relationInWords(answer, life, assumed, index)}${moved}${shown}`,
      x: stressAxis(words[index], levels),
      y: { label: labelled('Time', timeUnit), log: true },
      layers: [
        ...(ending ? endingLayers : lifeLayers)(capitalised(lifeName(p)), stress, life),
        p !== 0.5 &&
          (ending || allEstimated(life)) &&
          median.some(Number.isFinite) && {
            kind: 'line',
            name: 'Median life',
            series: 2,
            points: median.map((time, i) => [stress[i], time]),
          },
        dots(true).length > 0 && { kind: 'dots', name: 'Failed', series: 'ink', points: dots(true) },
        ...survivors(dots(false)),
        { kind: 'rule', x: Number(answer.stresses[index].use), label: 'Use', low: true },
        limit >= levels[0] && limit > 0 && { kind: 'rule', x: limit, series: 1, label: 'Limit' },
      ],
    };
  });
}

export function assumptionCharts({ answer: { result }, curves, words, timeUnit }: Fitted): Chart[] {
  const name = capitalised(lifeName(result.quantiles[0].p));
  return curves.assumptions.map(({ stress, values, life }) => {
    const asShape = stress === null && result.shape !== undefined;
    const label = stress !== null ? words[stress].slope : asShape ? 'Weibull shape' : 'Sigma';
    const assumed = stress !== null ? result.slopes[stress] : (result.shape ?? result.sigma);
    return {
      id: `assumed.${stress ?? 'scatter'}`,
      title: `If the ${stress === null ? (asShape ? 'shape' : 'sigma') : words[stress].thermal ? 'activation energy' : `slope of ${words[stress].noun}`} is not as assumed`,
      caption: 'The bounds take the assumed value as certain. This is what being wrong about it would do.',
      x: { label },
      y: { label: labelled(name, timeUnit), log: true },
      layers: [
        ...lifeLayers(
          name,
          values.map((value) => (asShape ? 1 / value : value)),
          life,
        ),
        { kind: 'rule', x: assumed.estimate, label: 'Assumed', low: true },
      ],
    };
  });
}

export function residualCharts({ answer, curves: { residuals, ticks }, words, timeUnit }: Fitted): (Chart | false)[] {
  const ends = residuals.paper.flatMap(({ residual, z }) => [residual, z]);
  const dots = (failed: boolean): Point[] =>
    residuals.scatter.filter((row) => row.failed === failed).map((row) => [row.fitted, row.residual]);
  return [
    {
      id: 'residual-probability',
      title: 'Residuals on probability paper',
      caption:
        'All levels together, with the effect of stress taken out. A bend away from the line speaks against the distribution.',
      x: { label: 'Standardised residual' },
      y: paperAxis(ticks),
      layers: [
        ends.length > 0 && {
          kind: 'line',
          series: 'muted',
          background: true,
          points: [Math.min(...ends) - 1, Math.max(...ends) + 1].map((z) => [z, z]),
        },
        {
          kind: 'dots',
          points: residuals.paper.map(({ residual, z, p }) => [residual, z, `${percent(p)} by ${figure(residual)}`]),
        },
      ],
    },
    words.length > 0 &&
      !answer.profiles && {
        id: 'residuals',
        title: 'Residuals against fitted life',
        caption: `A trend or a change of spread speaks against the model. A censored unit’s true residual lies somewhere above its mark.${unitsInWords(residuals.scatter, answer)}`,
        x: {
          label: labelled(answer.result.weakShare ? 'Fitted median life of the weak' : 'Fitted median life', timeUnit),
          log: true,
        },
        y: { label: 'Standardised residual' },
        layers: [
          { kind: 'rule', y: 0 },
          { kind: 'dots', name: 'Failed', points: dots(true) },
          ...survivors(dots(false)),
        ],
      },
  ];
}

export function profileChart({ answer, curves: { profile }, timeUnit }: Fitted): Chart {
  const { p, lower, upper, calibrated } = answer.result.quantiles[0];
  const name = lifeName(p);
  return {
    id: 'profile',
    title: `Profile likelihood of ${name}`,
    caption: `How well the data support each value${answer.unsure ? ', under the distribution that fits better' : ''}. Likelihood bounds lie where the curve meets the level line.${calibrated ? ' The upright lines are the answer’s calibrated bounds.' : ''}`,
    x: { label: labelled(capitalised(name), timeUnit), log: true },
    y: { label: 'Relative likelihood', domain: [0, 1.08] },
    layers: [
      { kind: 'line', points: profile.points.map(({ life, likelihood }) => [life, likelihood]) },
      { kind: 'rule', y: profile.cutoff, label: percent(answer.confidence, 6) },
      ...[lower, upper].map((x): Layer | undefined =>
        calibrated && x !== null ? { kind: 'rule', x, series: 1 } : undefined,
      ),
    ],
  };
}

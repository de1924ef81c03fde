import { DISTRIBUTIONS } from '../../../../wasm/labels.ts';
import type { Estimate, LifeCurves } from '../../../../wasm/types/index.ts';
import { paperAxis } from '../../plots/axes.ts';
import type { Chart, Layer, Point, Series } from '../../plots/chart.ts';
import { banded, topOf } from '../../plots/estimates.ts';
import { type PaperGroup, paperLayers } from '../../plots/paper.ts';
import { capitalised, figure, labelled, lifeName, percent, withUnit } from '../../ui/format.ts';
import { nameIn, type StressWords, stressAxis } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { FitAnswer } from './solve.ts';

// More levels than this cannot be told apart on one plot.
const MOST_LEVELS = 12;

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
  return [
    { kind: 'band', name, across: true, background: true, spans: use.map((life) => [life.z, life.lower, topOf(life)]) },
    { kind: 'line', name, points: use.map(({ estimate }, i) => place(estimate, i)) },
  ];
}

/** Draws the units that were still running as hollow dots, if there were any. */
function survivors(points: Point[], series: Series = 1): Layer[] {
  return points.length > 0 ? [{ kind: 'dots', name: 'Censored', series, hollow: true, points }] : [];
}

function paperGroups({ answer, curves, words }: Fitted): PaperGroup[] {
  const nameOf = (stress: number[], i: number): string =>
    answer.profiles
      ? `${answer.profiles[curves.profiles[i]].name ?? 'Failures'}, moved to use`
      : conditionName(words, stress) || 'Failures';
  return curves.levels
    .map((level, i) => ({ ...level, name: nameOf(level.stress, i) }))
    .filter(({ points }) => points.length > 0 || !answer.result.missing)
    .slice(0, MOST_LEVELS);
}

/** Every level's failures as one group, each at the time in use that has its residual. */
function movedToUse({ answer, curves: { use, residuals } }: Fitted): PaperGroup {
  const sigma = answer.result.sigma.estimate;
  const mu = Math.log(use[0].estimate) - sigma * use[0].z;
  const points = residuals.paper.map((point) => ({ ...point, at: Math.exp(mu + sigma * point.residual) }));
  return { name: 'Failures, moved to use', mu, points };
}

export function paperChart(fitted: Fitted): Chart {
  const { answer, curves, words, timeUnit } = fitted;
  const { use, levels, ticks } = curves;
  const useName =
    words.length === 0
      ? 'Fit'
      : answer.useProfile
        ? 'In service'
        : `Use: ${conditionName(
            words,
            answer.stresses.map(({ use = 0 }) => use),
          )}`;
  const { failures, missing, sigma } = answer.result;
  const pooled = failures > 0 && !missing && (levels.length === 0 || levels.length > MOST_LEVELS);
  const groups = pooled ? [movedToUse(fitted)] : paperGroups(fitted);
  const heights = [...use, ...groups.flatMap(({ points }) => points)].map(({ z }) => z);
  const layers = paperLayers(groups, sigma.estimate, [Math.min(...heights), Math.max(...heights)], timeUnit);
  const band = `The band ${use[0].oneSided ? 'reaches down to the' : 'is the'} ${percent(answer.confidence, 6)} ${use[0].oneSided ? 'bound' : 'interval'} for each percentile.`;
  return {
    id: 'probability',
    title: `${nameIn(DISTRIBUTIONS, answer.distribution)} probability plot`,
    caption:
      failures === 0
        ? 'With no failure there is nothing to plot but the bound: life in service lies to its right.'
        : !allEstimated(use)
          ? `Life in service has no estimate, so only its ${percent(answer.confidence, 6)} bounds are drawn, where they exist.`
          : `If the model holds, the dots follow their line. ${band}${pooled ? ' The levels are too many to draw apart, so the model moves each failure to use.' : ''}`,
    x: { label: labelled('Time', timeUnit), log: true },
    y: paperAxis(ticks),
    layers: [
      ...useLayers(useName, use, timeUnit),
      ...layers.filter(({ kind }) => (words.length > 0 && !answer.profiles && !pooled) || kind === 'dots'),
    ],
  };
}

export function ownFitsChart(fitted: Fitted): Chart | false {
  const { levels } = fitted.answer.result;
  const groups = paperGroups(fitted);
  const heights = groups.flatMap(({ points }) => points.map(({ z }) => z));
  const reach = [Math.min(...heights) - 0.5, Math.max(...heights) + 0.5];
  return (
    levels.length > 1 &&
    levels.some(({ own }) => own) && {
      id: 'own-fits',
      title: 'Each level by itself',
      caption:
        'The model takes these lines to be parallel. One that is much steeper or flatter may be another mechanism.',
      x: { label: labelled('Time', fitted.timeUnit), log: true },
      y: paperAxis(fitted.curves.ticks),
      layers: groups.flatMap((group, i) => {
        const { own } = levels[i];
        const [line, dots] = paperLayers(
          [{ ...group, mu: Math.log(own?.scale.estimate ?? 1) }],
          own?.sigma.estimate ?? 1,
          reach,
          fitted.timeUnit,
        );
        return group.points.length > 0
          ? [...(own ? [line] : []), dots].map((layer) => ({ ...layer, series: i + 1 }))
          : [];
      }),
    }
  );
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
    const estimated = allEstimated(life);
    const given = answer.stresses[index];
    const assumed = 'slope' in given || 'slopeRange' in given;
    return {
      id: `life-stress.${index}`,
      title: `Life against ${words[index].noun}`,
      caption:
        estimated || assumed
          ? `The ${assumed ? 'assumed' : 'fitted'} relation carries the tested levels to use.${moved}`
          : `The data fix no line, only a limit on life at each level.${moved}`,
      x: stressAxis(words[index], stress),
      y: { label: labelled('Time', timeUnit), log: true },
      layers: [
        ...lifeLayers(capitalised(lifeName(p)), stress, life),
        p !== 0.5 &&
          estimated && {
            kind: 'line',
            name: 'Median life',
            series: 2,
            points: median.map((time, i) => [stress[i], time]),
          },
        dots(true).length > 0 && { kind: 'dots', name: 'Failed', series: 'ink', points: dots(true) },
        ...survivors(dots(false)),
        { kind: 'rule', x: Number(answer.stresses[index].use), label: 'Use', low: true },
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

export function stepCharts({ answer: { profiles }, curves: { onSteps }, words, timeUnit }: Fitted): Chart[] {
  return (profiles ? words : []).map((own, index) => ({
    id: `steps.${index}`,
    title: `Steps of ${own.noun}`,
    caption: 'Each mark is a unit, at the time and level at which it failed or was last seen running.',
    x: { label: labelled('Time on test', timeUnit) },
    y: { label: stressAxis(own).label },
    layers: (profiles ?? []).flatMap(({ name = 'Profile', steps }, series): Layer[] => {
      const levelAt = (time: number): number => (steps.find(({ until }) => until >= time) ?? steps[0]).stress[index];
      const marks = (failed: boolean): Point[] =>
        onSteps
          .filter((unit) => unit.profile === series && unit.failed === failed)
          .map(({ time }) => [time, levelAt(time)]);
      return [
        {
          kind: 'line',
          name,
          series,
          dashed: false,
          points: steps.flatMap(({ until, stress }, i): Point[] => [
            [steps[i - 1]?.until ?? 0, stress[index]],
            [until, stress[index]],
          ]),
        },
        { kind: 'dots', name: 'Failed', series: 'ink', points: marks(true) },
        ...survivors(marks(false), 'ink'),
      ];
    }),
  }));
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
        caption:
          'A trend or a change of spread speaks against the model. A censored unit’s true residual lies somewhere above its mark.',
        x: { label: labelled('Fitted median life', timeUnit), log: true },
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

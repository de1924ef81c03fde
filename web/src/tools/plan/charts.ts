import type {
  AnyPlanRequest,
  Density,
  Level,
  PlanCurves,
  PlanRequest,
  PlanResult,
  Tightening,
} from '../../../../wasm/types/index.ts';
import { type Axis, type Chart, type Layer, marker, type Point } from '../../plots/chart.ts';
import { change, exact, factor, figure, labelled, lifeName, percent, withUnit } from '../../ui/format.ts';
import { type StressWords, stressAxis } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import { type Calendar, spanOf } from './form/calendar.ts';
import { type At, stressesOf } from './form/stresses.ts';

export interface Planned {
  request: PlanRequest;
  result: PlanResult;
  curves: PlanCurves;
  words: StressWords;
  timeUnit: string;
  calendar: Calendar;
}

/** The same, with one stress or two. */
export interface AnyPlanned extends Omit<Planned, 'request' | 'result' | 'words'> {
  request: AnyPlanRequest;
  result: PlanResult<At>;
  words: StressWords[];
}

type Factors = Pick<PlanResult, 'precisionFactor' | 'delivered'>;
type PrecisionByUnits = { units: number; precisionFactor: number | null }[];

export function usedLevels<T>({ levels }: { levels: Level<T>[] }): Level<T>[] {
  return levels.filter(({ units }) => units > 0);
}

// More read points than this would run together on a plot, or overfill a line.
export const MOST_READS_SHOWN = 12;

export function lifeChart({ request, result, curves: { lifeStress }, words, timeUnit, calendar }: Planned): Chart {
  const { stress, lines, atUse, atLevels } = lifeStress;
  const width = (stress[stress.length - 1] - stress[0]) * 0.05;
  const hump = (at: number, density: Density, series: 'muted' | 1, name: string): Layer => ({
    kind: 'band',
    across: true,
    series,
    name,
    spans: density.map(({ time, height }) => [time, at, at + width * height]),
  });
  const reads = usedLevels(result).flatMap(({ stress: at, readAt = [] }) =>
    readAt.length > 2 * MOST_READS_SHOWN
      ? []
      : readAt.map((time): Point => [at, time, `Read ${words.level(at)} at ${spanOf(calendar, time)}`]),
  );
  return {
    id: 'life-stress',
    title: 'Life-stress plot',
    caption: `Only failures below the end of the test are seen. The lines carry them to ${words.level(request.stress.use)}, where the guessed ${lifeName(request.quantile)} is ${withUnit(figure(result.life), timeUnit)}.`,
    x: stressAxis(words, stress),
    y: { label: labelled('Time', timeUnit), log: true },
    layers: [
      hump(request.stress.use, atUse, 'muted', 'Lives at use'),
      ...result.levels.map(
        (level, i) => level.units > 0 && hump(level.stress, atLevels[i], 1, 'Times at a test level'),
      ),
      ...lines.map(
        ({ p, life }, i): Layer => ({
          kind: 'line',
          name: `${percent(p, 6)} failed`,
          series: i === 0 ? 0 : i === 1 ? 2 : 3,
          points: life.map((time, j) => [stress[j], time]),
        }),
      ),
      reads.length > 0 && { kind: 'dots', name: 'Read points', series: 'ink', hollow: true, points: reads },
      { kind: 'rule', y: request.duration, label: 'End of test' },
    ],
  };
}

export function planeChart({ request, result, curves: { plane = [] }, words, calendar }: AnyPlanned): Chart {
  const [first, second] = stressesOf(request);
  const dot = ({ stress, units, readAt = [] }: Level<At>): Point => {
    const [x, y] = [stress].flat();
    const reads = readAt.length > MOST_READS_SHOWN ? [] : readAt.map((time) => spanOf(calendar, time));
    const read = reads.length > 0 ? `, read at ${reads.join(', ')}` : '';
    return [x, y, `${exact(units)} units at ${conditionName(words, stress)}${read}`];
  };
  const empty = result.levels.filter(({ units }) => units === 0);
  return {
    id: 'levels',
    title: 'Test levels of the two stresses',
    caption:
      'Along each line, the same percent of units fails within the test. Levels far apart on one line tell the two effects apart at no cost.',
    x: stressAxis(words[0]),
    y: stressAxis(words[1]),
    layers: [
      ...plane.map(
        (line, series): Layer => ({
          kind: 'line',
          name: `${percent(line.p)} fail`,
          series,
          points: line.first.map((x, i) => [x, line.second[i]]),
        }),
      ),
      { kind: 'dots', name: 'Test levels', series: 'ink', large: true, points: usedLevels(result).map(dot) },
      empty.length > 0 && { kind: 'dots', name: 'Left empty', series: 'muted', hollow: true, points: empty.map(dot) },
      marker('Use', [first.use, second.use], 5),
      { kind: 'rule', x: first.high },
      { kind: 'rule', y: second.high },
    ],
  };
}

export function surfaceChart({ surface, best }: PlanCurves, words: StressWords): Chart {
  return {
    id: 'two-level-plans',
    title: 'Variance of other two-level plans',
    caption: `Extra variance over the best two-level plan, with the other units at the highest ${words.noun}.`,
    x: { ...stressAxis(words), label: labelled(`Low ${words.noun}`, words.unit) },
    y: { label: 'Allocation to the low level', format: percent },
    layers: [
      {
        kind: 'heat',
        name: 'Variance',
        x: surface.stress,
        y: surface.share,
        values: surface.ratio.map((row) => row.map((ratio) => Math.min(ratio ?? 1e6, 1e6))),
        steps: [1.02, 1.1, 1.25, 1.5, 2, 4],
        format: change,
      },
      best && { kind: 'dots', name: 'Optimum', series: 'ink', points: [[best.stress, best.share]] },
    ],
  };
}

/** The curve is the large-sample factor, and the answer quotes the simulated one, so the plan is marked at both. */
export function precisionChart(
  { x, caption, ...names }: Pick<Chart, 'id' | 'title' | 'caption' | 'x'>,
  points: Point[],
  at: number,
  { precisionFactor, delivered }: Factors,
): Chart {
  // Far from the plan the factor can run to thousands, which would flatten the part that matters.
  const shown = points.filter(([, value]) => value !== null && value < (precisionFactor ?? 1) ** 3);
  const simulated = delivered?.fourInFive ?? null;
  return {
    ...names,
    caption: `The answer’s factor${simulated ? ` of ${factor(simulated)}` : ''} is simulated. The curve is the large-sample factor, which leaves out luck and any doubt in the guesses. ${caption}`,
    x: { ...x, log: true },
    y: { label: 'Precision factor' },
    layers: [
      { kind: 'line', name: 'Large-sample factor', points: shown },
      marker('This plan, large-sample', [at, precisionFactor], 0),
      delivered?.fourInFive !== null && marker('This plan, four simulated tests in five', [at, simulated]),
    ],
  };
}

/** It serves a plan of lives and a plan of readings alike. */
export function unitsChart(result: Factors & Pick<PlanResult, 'units'>, byUnits: PrecisionByUnits): Chart {
  const points = byUnits.map(({ units, precisionFactor }): Point => [units, precisionFactor]);
  const caption = `Four times the units, with the same allocation, would bring it from ${factor(result.precisionFactor)} to ${factor(points.at(-1)?.[1])}.`;
  return precisionChart(
    { id: 'by-units', title: 'Precision against sample size', caption, x: { label: 'Sample size' } },
    points,
    result.units,
    result,
  );
}

export function durationChart({ request, result, curves, timeUnit }: AnyPlanned): Chart {
  const points = curves.byDuration.map(({ duration, precisionFactor }): Point => [duration, precisionFactor]);
  const kept = ['given', 'robust', 'chambers', 'dependable'].includes(request.design?.kind ?? '');
  const stretched = result.levels.some(({ readAt }) => readAt) ? ' and the read times stretched' : '';
  const longest = points.at(-1)?.[1];
  const coarser = stretched && (longest ?? Number.POSITIVE_INFINITY) > result.precisionFactor;
  const caption = `Four times as long would take it from ${factor(result.precisionFactor)} to ${factor(longest)}, with the levels ${kept ? `kept as they are${stretched}` : 'planned afresh for each length'}.${coarser ? ' That is worse, since the reads are then too far apart.' : ''}`;
  return precisionChart(
    {
      id: 'by-length',
      title: 'Precision against test length',
      caption,
      x: { label: labelled('Test length', timeUnit) },
    },
    points,
    request.duration,
    result,
  );
}

export function certificateChart({ result, curves: { lifeStress }, words }: Planned): Chart {
  const { stress, worth } = lifeStress;
  const peak = Math.max(...worth);
  const verdict =
    peak < 1.001
      ? 'It nowhere passes 1, which proves that no other plan, with any number of levels, is better.'
      : `It passes 1 near ${words.level(stress[worth.indexOf(peak)])}, so moving units there would lower the variance if the guesses are right.`;
  return {
    id: 'optimality',
    title: 'Check of optimality (equivalence theorem)',
    caption: `The information that a unit at each ${words.noun} adds, over that of this plan's average unit. ${verdict}`,
    x: stressAxis(words, stress),
    y: { label: 'Relative information per unit', domain: [0, 1.15 * Math.max(peak, 1)] },
    layers: [
      ...usedLevels(result).map(
        (level): Layer => ({ kind: 'rule', x: level.stress, label: words.level(level.stress) }),
      ),
      { kind: 'rule', y: 1, series: 'ink' },
      { kind: 'line', points: worth.map((value, i) => [stress[i], value]) },
    ],
  };
}

export function fanChart({ request, result, curves: { fan }, words, timeUnit }: AnyPlanned): Chart | undefined {
  if (!fan || !request.degradation) return undefined;
  const { threshold, lowThreshold = threshold, origin = 0 } = request.degradation;
  const layers = fan.flatMap(({ time, paths }, series): Layer[] => {
    const name = conditionName(words, result.levels[series].stress);
    const band = (low: number, high: number): Layer => ({
      kind: 'band',
      series,
      name: low === 0 ? name : undefined,
      spans: time.map((at, i) => [at, paths[low].value[i], paths[high].value[i]]),
    });
    return result.levels[series].units === 0
      ? []
      : [band(0, 4), band(1, 3), { kind: 'line', series, name, points: time.map((at, i) => [at, paths[2].value[i]]) }];
  });
  return {
    id: 'paths',
    title: 'Degradation paths',
    caption:
      'The median path at each level, with the middle 50% and 90% of units. A unit counts as failed when it crosses its threshold.',
    x: { label: labelled('Time', timeUnit), domain: [0, Math.max(...result.levels.map(({ duration }) => duration))] },
    y: { label: 'Degradation', domain: [origin, origin + 1.4 * (threshold - origin)] },
    layers: [
      ...layers,
      { kind: 'rule', y: threshold, series: 'ink', label: `Failure: ${exact(threshold)}` },
      lowThreshold < threshold && {
        kind: 'rule',
        y: lowThreshold,
        series: 'ink',
        label: `Tightened: ${exact(lowThreshold)}`,
      },
    ],
  };
}

export function tighteningCharts({ request, result, curves: { tightening = [] }, timeUnit }: AnyPlanned): Chart[] {
  if (!request.degradation || tightening.length < 2) return [];
  const chosen = request.degradation.lowThreshold ?? request.degradation.threshold;
  const sample =
    chosen < request.degradation.threshold
      ? tightening.find(({ threshold }) => threshold === chosen)
      : tightening[Math.floor(tightening.length / 2)];
  const x: Axis = { label: 'Tightened threshold' };
  const here: Layer = { kind: 'rule', x: chosen, label: 'This plan' };
  const along = (value: (point: Tightening) => number | null, readout?: (point: Tightening) => string): Point[] =>
    tightening.map((point) => [
      point.threshold,
      value(point),
      readout && `Threshold ${figure(point.threshold)}: ${readout(point)}`,
    ]);
  const at = `At ${figure(sample?.threshold)}`;
  return [
    {
      id: 'savings',
      title: 'Savings from a tightened threshold',
      caption: `${at}, the variance is ${percent(sample?.varianceRatio)} of the untightened plan's. The same precision then takes ${figure(Math.ceil(sample?.units ?? Number.NaN), 4)} units in place of ${exact(result.units)}, or ${figure(sample?.duration)} in place of ${withUnit(exact(request.duration), timeUnit)}.`,
      x,
      y: {
        label: 'Relative to the untightened plan',
        format: percent,
        domain: [0, 1.1 * Math.max(1, ...tightening.map(({ varianceRatio }) => varianceRatio))],
      },
      layers: [
        here,
        {
          kind: 'line',
          name: 'Variance, or sample size needed',
          points: along(
            (point) => point.varianceRatio,
            (point) => `${percent(point.varianceRatio)}, or ${exact(Math.ceil(point.units))} units`,
          ),
        },
        {
          kind: 'line',
          name: 'Test length needed',
          series: 1,
          points: along(
            (point) => point.duration && point.duration / request.duration,
            (point) => withUnit(figure(point.duration), timeUnit),
          ),
        },
      ],
    },
    {
      id: 'bias',
      title: 'Bias from a tightened threshold',
      caption: `${at}, an exponent that is 10% off moves the life estimate by ${change(sample?.biasIfLower)} or ${change(sample?.biasIfHigher)}. More units do not shrink this error.`,
      x,
      y: { label: 'Bias in the life estimate', format: (bias) => change(1 + bias) },
      layers: [
        here,
        { kind: 'line', name: 'True exponent 10% lower', points: along((point) => point.biasIfLower - 1) },
        { kind: 'line', name: 'True exponent 10% higher', series: 1, points: along((point) => point.biasIfHigher - 1) },
      ],
    },
  ];
}

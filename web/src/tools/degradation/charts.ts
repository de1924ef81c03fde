import type { DegradationCurves, PathPoint } from '../../../../wasm/types/index.ts';
import type { Chart, Layer, Point } from '../../plots/chart.ts';
import { banded, intervalLayers } from '../../plots/estimates.ts';
import { exact, figure, labelled, percent, withUnit } from '../../ui/format.ts';
import { nameIn, type StressWords, stressAxis } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import { PATHS } from './inputs.ts';
import type { AgedResult, DegradationAnswer } from './solve.ts';

type Curves = DegradationCurves<number | number[]>;

export interface Aged extends DegradationAnswer {
  curves: Curves;
  words: StressWords[];
  timeUnit: string;
}
type Drawn = Omit<Aged, 'request'>;

const pathLine = (points: PathPoint[]): Point[] => points.map(({ time, estimate }) => [time, estimate]);
const thresholdRule = ({ threshold }: AgedResult): Layer => ({
  kind: 'rule',
  y: threshold,
  series: 'ink',
  label: `Failure: ${figure(threshold)}`,
});

export const startOf = ({ measure, initial }: AgedResult): number =>
  measure === 'loss' ? 0 : (initial?.estimate ?? 0);

export const pathName = ({ path, pathEstimated }: AgedResult): string =>
  pathEstimated && path !== 'free' ? 'Estimated' : nameIn(PATHS, path);

/** Readings by level, or all together when there are too many levels to tell apart. */
function readingDots({ result, curves, words }: Drawn, place: (reading: Curves['readings'][number]) => Point): Layer[] {
  if (curves.levels.length < result.levels.length)
    return [{ kind: 'dots', series: 'muted', points: curves.readings.map(place) }];
  return curves.levels.map(({ stress, level }, i) => ({
    kind: 'dots',
    name: conditionName(words, stress) || 'Readings',
    series: i + 1,
    small: curves.readings.length > 150,
    points: curves.readings.filter((reading) => reading.level === level).map(place),
  }));
}

/** The core draws only so many readings, and so many levels' paths. */
function sampleInWords({ result: { rowsUsed }, curves: { readings, baseline } }: Drawn): string {
  return readings.length + baseline.length < rowsUsed
    ? ` The dots are a sample of the ${exact(rowsUsed)} readings used.`
    : '';
}

function levelsInWords({ result, curves }: Drawn): string {
  const [drawn, all] = [curves.levels.length, result.levels.length];
  return drawn < all ? ` Only ${drawn} of the ${exact(all)} levels are drawn by themselves.` : '';
}

const hasLevels = ({ result, curves }: Drawn): boolean =>
  curves.levels.length > 1 && curves.levels.length === result.levels.length;

export function readingsChart(aged: Drawn): Chart {
  const { result, curves, words, timeUnit, valueName } = aged;
  const seriesOf = (level: number): number => curves.levels.findIndex((each) => each.level === level) + 1;
  // The fit does not say how soon an early move is over, so it is drawn as a step from the start.
  const step: Point[] = result.settling ? [[0, startOf(result)]] : [];
  // A distant threshold would squeeze all of the readings into one strip.
  const distant = result.reach.far && result.reach.crossed === 0;
  const offPlot = ` Failure, at ${figure(result.threshold)}, lies ${result.threshold < startOf(result) ? 'below' : 'above'} all of the readings.`;
  return {
    id: 'readings',
    title: 'Readings and fitted paths',
    caption: `${
      curves.units.length > 0
        ? 'Each thin line is one unit’s own fitted path, and each thick one the median unit’s.'
        : 'Each line is the median path. The dots should scatter evenly about it at every time.'
    }${result.settling ? ' An early move is drawn as a step at time 0.' : ''}${distant ? offPlot : ''}${levelsInWords(aged)}${sampleInWords(aged)}`,
    pickable: hasLevels(aged),
    x: { label: labelled('Time', timeUnit) },
    y: { label: valueName },
    layers: [
      !distant && thresholdRule(result),
      ...curves.units.map(
        ({ level, points }): Layer => ({
          kind: 'line',
          series: seriesOf(level),
          thin: true,
          dashed: false,
          background: true,
          points: points.map(({ time, value }) => [time, value]),
        }),
      ),
      ...curves.levels.map(
        ({ stress, points }, i): Layer => ({
          kind: 'line',
          name: conditionName(words, stress) || 'Readings',
          series: i + 1,
          dashed: false,
          points: [...step, ...pathLine(points)],
        }),
      ),
      ...readingDots(aged, ({ time, value }) => [time, value]),
      curves.baseline.length > 0 && {
        kind: 'dots',
        name: 'Unaged',
        series: 'muted',
        small: curves.readings.length > 150,
        points: curves.baseline.map((value) => [0, value]),
      },
    ],
  };
}

/** The readings and the threshold, with some room beyond it. */
function valueRange({ result, curves }: Drawn): [number, number] {
  const start = startOf(result);
  const beyond = start + 1.3 * (result.threshold - start);
  const values = [
    start,
    result.measure === 'performance' ? Math.max(beyond, 0) : beyond,
    ...curves.readings.map(({ value }) => value),
  ];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return [low - 0.04 * (high - low), high + 0.04 * (high - low)];
}

/** The path in use with its band. It is dashed from where the readings end. */
function pathInUse({ result, curves: { fitted } }: Drawn): Layer[] {
  const { until } = result.reach;
  const name = result.path === 'free' ? pathName(result) : `${pathName(result)} path`;
  const layers = banded(
    name,
    fitted.map(({ time }) => time),
    fitted,
  );
  const next = fitted.findIndex(({ time }) => time > 1.001 * until);
  if (next < 1) return layers;
  // The two parts meet on the straight piece that is drawn between their neighbouring points.
  const [before, after] = [fitted[next - 1], fitted[next]];
  const along = Math.max(0, Math.log(until / before.time) / Math.log(after.time / before.time));
  const join: Point = [Math.max(until, before.time), before.estimate + along * (after.estimate - before.estimate)];
  return [
    ...layers.filter(({ kind }) => kind === 'band'),
    { kind: 'line', name, points: [...pathLine(fitted.slice(0, next)), join] },
    {
      kind: 'line',
      name: 'Carried on past the readings',
      dashed: true,
      points: [join, ...pathLine(fitted.slice(next))],
    },
  ];
}

/** Marks the bounds on median life along the threshold. Where they are very wide, the band alone understates them. */
function medianBounds({ result: { quantiles, threshold }, curves: { fitted } }: Drawn): Layer | undefined {
  const median = quantiles.find(({ p }) => p === 0.5);
  if (!median?.lower) return undefined;
  const [start, end] = [fitted[0].time, fitted[fitted.length - 1].time];
  const points = [Math.max(median.lower, start), Math.min(median.upper ?? end, end)].map(
    (time): Point => [time, threshold],
  );
  return { kind: 'line', name: 'Bounds on median life', series: 'ink', background: true, points };
}

/** With `rivals`, every named path is drawn in place of the band. */
export function masterChart(aged: Drawn, rivals = false): Chart {
  const { result, curves, words, timeUnit, valueName } = aged;
  const times = curves.fitted.map(({ time }) => time);
  const first = Math.min(...curves.readings.map(({ timeInUse }) => timeInUse));
  const last = Math.max(...curves.readings.map(({ timeInUse }) => timeInUse));
  const paths = curves.atUse.map(
    ({ path, points }, series): Layer => ({
      kind: 'line',
      name: nameIn(PATHS, path),
      series,
      background: true,
      points: pathLine(points),
    }),
  );
  const dots = readingDots(aged, ({ timeInUse, value }) => [timeInUse, value]);
  return {
    id: rivals ? 'named-paths' : 'master-curve',
    title: rivals
      ? 'Each named path, in service'
      : words.length > 0
        ? 'Master curve, in service'
        : 'The path to the threshold',
    pickable: !rivals && hasLevels(aged),
    caption:
      (rivals
        ? 'Paths that agree where there are readings may part company beyond them.'
        : words.length > 0
          ? `Each reading is moved to the time in service that would age a unit as much. ${result.levels.some(({ settling }) => settling) ? 'The early move differs by level, so a level may run above or below the curve.' : 'A level that leaves the curve may have another mechanism.'}`
          : `The median path, with its band. The test ran for ${withUnit(figure(result.longestTime, 6), timeUnit)}.`) +
      (!rivals && result.reach.far && result.pathEstimated
        ? ' The band fans out because the readings cannot tell whether the path will speed up or slow down.'
        : '') +
      sampleInWords(aged),
    x: {
      label: labelled('Time in service', timeUnit),
      log: true,
      domain: [first / 1.5, Math.max(times[times.length - 1], 1.05 * last)],
    },
    y: { label: valueName, domain: valueRange(aged) },
    layers: rivals
      ? [
          thresholdRule(result),
          {
            kind: 'dots',
            name: 'Readings',
            series: 'muted',
            small: true,
            points: curves.readings.map(({ timeInUse, value }) => [timeInUse, value]),
          },
          ...paths,
          result.path === 'free' && {
            kind: 'line',
            name: pathName(result),
            series: 'ink',
            points: pathLine(curves.fitted),
          },
        ]
      : [thresholdRule(result), ...dots, ...pathInUse(aged), medianBounds(aged)],
  };
}

export function arrheniusChart(aged: Aged): Chart | undefined {
  const { request, result, curves, timeUnit } = aged;
  const [words, second] = aged.words;
  const [stress] = request.stresses ?? [];
  if (!stress) return undefined;
  const index = result.thermalIndex?.estimate;
  const marked = typeof index === 'number' && request.indexTime !== undefined;
  const fitted = banded('Fitted', curves.stress, curves.medianLife);
  // A wide band is cut off, but its lower edge is then the part that matters.
  const cutOff = fitted.some((layer) => layer.kind === 'band' && layer.background);
  return {
    id: 'life-stress',
    title: stress.relation === 'arrhenius' ? 'Arrhenius plot' : `Life against ${words.noun}`,
    caption: `Median life with its ${percent(request.confidence, 6)} band${second ? `, at the use level of ${second.noun}` : ''}.${marked ? ` It is ${withUnit(figure(request.indexTime), timeUnit)} at ${words.level(index)}, the ${words.thermal ? 'thermal' : 'stress'} index.` : ''}${levelsInWords(aged)}`,
    x: stressAxis(words, curves.stress),
    y: { label: labelled('Median life', timeUnit), log: true },
    layers: [
      ...fitted,
      cutOff && {
        kind: 'line',
        name: 'Lower bound',
        dashed: true,
        points: curves.medianLife.map(({ lower }, i): Point => [curves.stress[i], lower || null]),
      },
      {
        kind: 'dots',
        name: 'Each level by itself',
        series: 'ink',
        points: curves.levels.map((level) => [[level.stress].flat()[0], level.medianLife]),
      },
      { kind: 'rule', x: stress.use, label: 'Use', low: true },
      marked && { kind: 'dots', name: 'Index', series: 1, large: true, points: [[index, request.indexTime ?? null]] },
    ],
  };
}

export function residualChart(aged: Aged): Chart {
  return {
    id: 'residuals',
    title: 'Residuals',
    caption: `A bend with time speaks against the path, and one level lying apart against the stress relation.${sampleInWords(aged)}`,
    pickable: hasLevels(aged),
    x: { label: labelled('Time', aged.timeUnit) },
    y: { label: 'Standardised residual' },
    layers: [{ kind: 'rule', y: 0 }, ...readingDots(aged, ({ time, residual }) => [time, residual])],
  };
}

export function livesChart({ result, timeUnit }: Aged): Chart {
  const own = result.pathEstimated ? result.quantiles.find(({ p }) => p === 0.5) : undefined;
  const names = [...result.paths.map(({ path }) => nameIn(PATHS, path)), ...(own ? [pathName(result)] : [])];
  const rows = result.paths.flatMap(({ medianLife }, i) =>
    medianLife?.estimate ? [{ ...medianLife, height: -i }] : [],
  );
  return {
    id: 'life-by-path',
    title: 'Life under each path',
    caption: `Each named path’s interval assumes that it is right.${result.pathEstimated ? ' The answer does not: it estimates the path, and its bounds allow for that.' : ' The spread between them is a doubt that no interval here shows.'}`,
    x: { label: labelled('Median life at use', timeUnit), log: true },
    y: { label: 'Path', domain: [0.5 - names.length, 0.5], ticks: names.map((name, i) => [-i, name]) },
    layers: [
      ...intervalLayers('Named path', 0, rows),
      ...(own ? intervalLayers('The answer', 1, [{ ...own, height: 1 - names.length }]) : []),
    ],
  };
}

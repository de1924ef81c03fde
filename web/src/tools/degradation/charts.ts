import type { DegradationCurves, DegradationFitResult, PathPoint } from '../../../../wasm/types/index.ts';
import type { Chart, Layer, Point } from '../../plots/chart.ts';
import { banded, intervalLayers } from '../../plots/estimates.ts';
import { figure, labelled, percent, withUnit } from '../../ui/format.ts';
import { nameIn, type StressWords, stressAxis } from '../common-inputs.ts';
import { METHODS, PATHS } from './inputs.ts';
import type { DegradationAnswer } from './solve.ts';

export interface Aged extends DegradationAnswer {
  curves: DegradationCurves;
  words: StressWords;
  timeUnit: string;
}

const pathLine = (points: PathPoint[]): Point[] => points.map(({ time, estimate }) => [time, estimate]);
const thresholdRule = ({ threshold }: DegradationFitResult): Layer => ({
  kind: 'rule',
  y: threshold,
  series: 'ink',
  label: `Failure: ${figure(threshold)}`,
});

/** Readings by level, or all together when there are too many levels to tell apart. */
function readingDots(
  { result, curves, words }: Aged,
  place: (reading: DegradationCurves['readings'][number]) => Point,
): Layer[] {
  if (curves.levels.length < result.levels.length)
    return [{ kind: 'dots', series: 'muted', points: curves.readings.map(place) }];
  return curves.levels.map(({ stress }, i) => ({
    kind: 'dots',
    name: words.level(stress),
    series: i + 1,
    points: curves.readings.filter((reading) => reading.stress === stress).map(place),
  }));
}

export function readingsChart(aged: Aged): Chart {
  const { result, curves, words, timeUnit, valueName } = aged;
  return {
    title: 'Readings and fitted paths',
    caption: `The ${result.path} path at each ${words.noun}. The dots should scatter evenly about their line at every time.`,
    x: { label: labelled('Time', timeUnit) },
    y: { label: valueName },
    layers: [
      thresholdRule(result),
      ...curves.levels.map(
        ({ stress, points }, i): Layer => ({
          kind: 'line',
          name: words.level(stress),
          series: i + 1,
          dashed: false,
          points: pathLine(points),
        }),
      ),
      ...readingDots(aged, ({ time, value }) => [time, value]),
      curves.baseline.length > 0 && {
        kind: 'dots',
        name: 'Unaged',
        series: 'muted',
        points: curves.baseline.map((value) => [0, value]),
      },
    ],
  };
}

export function extrapolationChart(
  { result, timeUnit, valueName }: Pick<Aged, 'result' | 'timeUnit' | 'valueName'>,
  at: string,
): Chart {
  const atUse = result.curves?.atUse ?? [];
  const own = atUse.find(({ path }) => path === result.path)?.points ?? [];
  const start = result.measure === 'loss' ? 0 : (result.initial?.estimate ?? 0);
  const end = own.at(-1)?.time ?? 1;
  // On a plain axis, a path with a far shorter life would be a wall at the left edge.
  const log = result.paths.some(({ medianLife }) => medianLife && medianLife.estimate < end / 20);
  const beyond = start + 1.6 * (result.threshold - start);
  return {
    title: `Extrapolation to ${at}`,
    caption: `The median reading in service under each path, with a band about the one that is used. The test itself ran for ${withUnit(figure(result.longestTime, 6), timeUnit)}.`,
    x: { label: labelled('Time', timeUnit), log, domain: [log ? own[0].time : 0, end] },
    y: {
      label: valueName,
      domain: start < beyond ? [Math.min(start, 0), beyond] : [Math.max(beyond, 0), start + 0.08 * (start - beyond)],
    },
    layers: [
      thresholdRule(result),
      ...banded(
        nameIn(PATHS, result.path),
        own.map(({ time }) => time),
        own,
      ),
      ...atUse.map(
        ({ path, points }, i): Layer | false =>
          path !== result.path && { kind: 'line', name: nameIn(PATHS, path), series: i + 1, points: pathLine(points) },
      ),
    ],
  };
}

export function arrheniusChart({ request, result, curves, words, timeUnit }: Aged): Chart {
  const index = result.thermalIndex?.estimate;
  const marked = typeof index === 'number' && request.indexTime !== undefined;

  return {
    title: request.stresses[0].relation === 'arrhenius' ? 'Arrhenius plot' : `Life against ${words.noun}`,
    caption: `Median life with its ${percent(request.confidence, 6)} band.${marked ? ` It is ${withUnit(figure(request.indexTime), timeUnit)} at ${words.level(index)}, the ${words.thermal ? 'thermal' : 'stress'} index.` : ''}`,
    x: stressAxis(words, curves.stress),
    y: { label: labelled('Median life', timeUnit), log: true },
    layers: [
      ...banded('Fitted', curves.stress, curves.medianLife),
      {
        kind: 'dots',
        name: 'Each level by itself',
        series: 'ink',
        points: curves.levels.map(({ stress, medianLife }) => [stress, medianLife]),
      },
      { kind: 'rule', x: request.stresses[0].use, label: 'Use', low: true },
      marked && { kind: 'dots', name: 'Index', series: 1, large: true, points: [[index, request.indexTime ?? null]] },
    ],
  };
}

export function residualChart(aged: Aged): Chart {
  return {
    title: 'Residuals',
    caption: 'A bend with time speaks against the path, and one level lying apart against the stress relation.',
    x: { label: labelled('Time', aged.timeUnit) },
    y: { label: 'Standardised residual' },
    layers: [{ kind: 'rule', y: 0 }, ...readingDots(aged, ({ time, residual }) => [time, residual])],
  };
}

export function livesChart({ result, other, timeUnit }: Aged): Chart {
  const names = result.paths.map(({ path }) => nameIn(PATHS, path));
  const layers = [result, ...(other ? [other] : [])].flatMap((fit, series): Layer[] => {
    const rows = fit.paths.flatMap(({ medianLife }, i) =>
      medianLife ? [{ ...medianLife, height: -i + (other ? 0.14 - 0.28 * series : 0) }] : [],
    );
    return intervalLayers(`${nameIn(METHODS, fit.method)} method`, series, rows);
  });
  return {
    title: 'Life under each path',
    caption:
      'Each interval assumes that its own path is right. The spread between them is the uncertainty that no interval shows.',
    x: { label: labelled('Median life at use', timeUnit), log: true },
    y: { label: 'Path', domain: [0.5 - names.length, 0.5], ticks: names.map((name, i) => [-i, name]) },
    layers,
  };
}

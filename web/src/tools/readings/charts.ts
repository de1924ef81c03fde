import type { Chart, Layer, Point } from '../../plots/chart.ts';
import { counted, factor, figure, labelled, lifeName, withUnit } from '../../ui/format.ts';
import { precisionChart } from '../plan/charts.ts';
import { spanOf } from '../plan/form/calendar.ts';
import { stressWords } from '../shared/inputs/common-inputs.ts';
import type { ViewProps } from '../tool.ts';
import type { ReadingsAnswer } from './solve.ts';

export function pathsChart({
  answer: { request, result, calendar },
  form,
  timeUnit,
}: ViewProps<ReadingsAnswer>): Chart {
  const words = stressWords(form, 'stress');
  const { paths = [], threshold = 0 } = result.curves ?? {};
  const pullsAt = (level: number | null): Point[] =>
    result.cells
      .filter(({ stress, units }) => stress === level && units > 0)
      .map(({ time = 0, reading = 0, units }) => [
        time,
        reading,
        `${counted(units, 'unit')} at ${spanOf(calendar, time)}, reading about ${figure(reading)}`,
      ]);
  const layers = paths.flatMap(({ stress, points, readings }, i): Layer[] => {
    const line = points.map(({ time, value }): Point => [time, value]);
    if (i === paths.length - 1)
      return [{ kind: 'line', name: `In use, ${words.level(stress)}`, series: 'muted', points: line }];
    const style = { name: words.level(stress), series: i };
    return [
      { ...style, kind: 'line', points: line },
      { ...style, kind: 'dots', points: request.readings?.map((time, j) => [time, readings[j]]) ?? pullsAt(stress) },
    ];
  });
  return {
    id: 'paths',
    title: 'Expected degradation paths',
    caption: `The median path in each oven if the planning values are right. They put ${lifeName(request.quantile)} at ${words.level(request.stress.use)} at ${withUnit(figure(result.life), timeUnit)}.`,
    x: { label: labelled('Time', timeUnit) },
    y: { label: 'Reading', domain: [0, 1.05 * request.guess.initial] },
    layers: [
      ...layers,
      pullsAt(null).length > 0 && { kind: 'dots', name: 'Unaged', series: 'ink', points: pullsAt(null) },
      { kind: 'rule', y: threshold, series: 'ink', label: 'Failure' },
    ],
  };
}

export function readingsCountChart({ request, result }: ReadingsAnswer): Chart | undefined {
  const points = result.curves?.byReadings?.map(({ readings, precisionFactor }): Point => [readings, precisionFactor]);
  if (!points || !request.readings) return undefined;
  const caption = `With 30 evenly spaced readings of each unit, it would be ${factor(points.at(-1)?.[1])}. More readings average out noise, but not the differences between units.`;
  return precisionChart(
    { id: 'by-reads', title: 'Precision against read points', caption, x: { label: 'Read points' } },
    points,
    request.readings.length,
    result,
  );
}

import type { AcceptancePlanRequest, AcceptancePlanResult, LotOutcome } from '../../../../wasm/types/index.ts';
import { paperAxis } from '../../plots/axes.ts';
import type { Axis, Chart, Layer, Point } from '../../plots/chart.ts';
import { paperLayers } from '../../plots/paper.ts';
import { chance, counted, exact, figure, labelled, percent, withUnit } from '../../ui/format.ts';
import type { AcceptanceAnswer } from './solve.ts';

export function pilotChart({ extras: { fit } }: AcceptanceAnswer, timeUnit: string): Chart | undefined {
  if (!fit?.curves) return undefined;
  const { points, ticks } = fit.curves;
  const groups = fit.scales.slice(0, 12).map(({ time, estimate, readings }, i) => ({
    name: withUnit(exact(time), timeUnit),
    entry: `${withUnit(exact(time), timeUnit)} (n = ${exact(readings)})`,
    points: points[i],
    mu: Math.log(estimate),
  }));
  const heights = groups.flatMap((group) => group.points.map(({ z }) => z));
  return {
    id: 'pilot',
    title: 'Probability plot of the pilot data',
    caption: `The lines are parallel because one shape is fitted to all times. The method needs each time’s dots to follow their line.${groups.length < fit.scales.length ? ` Only the first ${groups.length} of the ${exact(fit.scales.length)} times are drawn.` : ''}`,
    x: { label: 'Reading', log: true },
    y: paperAxis(ticks, 'Percent'),
    facts: [`${fit.shape ? 'Shape' : 'Sigma'} ${figure((fit.shape ?? fit.sigma)?.estimate, 3, true)}`],
    pickable: groups.length > 1,
    layers: paperLayers(
      groups,
      fit.sigma?.estimate ?? 1 / (fit.shape?.estimate ?? 1),
      [Math.min(...heights) - 0.3, Math.max(...heights) + 0.3],
      '',
    ),
  };
}

export function growthChart(
  { result, extras: { fit } }: Pick<AcceptanceAnswer, 'result' | 'extras'>,
  timeUnit: string,
): Chart {
  // A Weibull or exponential scale parameter is the 63.2nd percentile.
  const fitted = fit?.sigma ? 'Median of pilot data' : '63rd percentile of pilot data';
  return {
    id: 'limits',
    title: 'Degradation path and tightened limits',
    caption:
      'The limit grows in step with the degradation, so a reading has the same chance of passing at every stage.',
    x: { label: labelled('Time', timeUnit) },
    y: { label: 'Degradation' },
    layers: [
      { kind: 'line', name: 'Limit', points: (result.curves?.limit ?? []).map(({ time, limit }) => [time, limit]) },
      {
        kind: 'dots',
        name: 'Limit',
        large: result.times.length < 20,
        points: result.times.map((time, i) => [time, result.thresholds[i]]),
      },
      fit?.curves && {
        kind: 'line',
        name: fitted,
        series: 1,
        points: fit.curves.growth.map(({ time, scale }) => [time, scale]),
      },
      fit && {
        kind: 'dots',
        name: fitted,
        series: 1,
        points: fit.scales.map(({ time, estimate }) => [time, estimate]),
      },
    ],
  };
}

/** Draws the limit for a test that stops early, with only the shortened and the full time marked. */
export function stopChart({ request, result, extras }: AcceptanceAnswer, timeUnit: string): Chart {
  const { stopAt, duration, threshold } = request;
  const times = [stopAt ?? duration, duration];
  const thresholds = [result.stopThreshold ?? threshold, threshold];
  return growthChart({ extras, result: { ...result, times, thresholds } }, timeUnit);
}

export function lotCharts(request: AcceptancePlanRequest, result: AcceptancePlanResult, timeUnit: string): Chart[] {
  const lots = result.curves?.lots;
  if (!lots) return [];
  const byShare = request.goodShare !== undefined;
  const x: Axis = byShare
    ? { label: 'Lot percent nonconforming', log: true, format: percent }
    : {
        label: `Lot’s ${request.distribution?.family === 'lognormal' ? 'median' : 'scale parameter'} at the full test time`,
      };
  const measure = byShare ? 'share' : 'scale';
  // The shares run down to nothing, which would squeeze the part that matters.
  const least = byShare ? (request.goodShare ?? 0) / 4 : 0;
  const along = (outcomes: LotOutcome[], key: keyof LotOutcome): Point[] =>
    outcomes.flatMap((outcome, i): Point[] => (lots[measure][i] >= least ? [[lots[measure][i], outcome[key]]] : []));
  const marks: (Layer | undefined)[] = [
    result.good && { kind: 'rule', x: result.good[measure], label: 'AQL' },
    result.bad && { kind: 'rule', x: result.bad[measure], label: 'RQL' },
  ];
  return [
    {
      id: 'oc-curve',
      title: 'Operating characteristic (OC) curve',
      caption: `A good lot is accepted ${chance(result.good?.acceptProbability, 3)} of the time${result.bad ? `, and a bad one ${chance(result.bad.acceptProbability)}` : ''}.`,
      x,
      y: { label: 'Probability of acceptance', format: percent, domain: [0, 1.12] },
      layers: [...marks, { kind: 'line', points: along(lots.outcomes, 'acceptProbability') }],
    },
    {
      id: 'test-time',
      title: 'Expected test time',
      caption: 'With the same total sample size, more stages reject bad lots sooner, at no change in either risk.',
      x,
      y: { label: labelled('Expected time', timeUnit), domain: [0, 1.12 * request.duration] },
      layers: [
        ...marks,
        ...lots.otherStages.map(
          ({ stages, outcomes }, i): Layer => ({
            kind: 'line',
            name: counted(stages, 'stage'),
            series: i + 1,
            points: along(outcomes, 'expectedTime'),
          }),
        ),
        {
          kind: 'line',
          name: `This plan: ${counted(result.times.length, 'stage')}`,
          points: along(lots.outcomes, 'expectedTime'),
        },
      ],
    },
  ];
}

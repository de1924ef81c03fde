// A fit's estimates, as the guesses of the two planners.
import type { Inputs } from '../../study/format.ts';
import { asTyped, asTypedPercent } from '../../study/typed.ts';
import { stressInputs } from '../shared/inputs/common-inputs.ts';
import { type Aged, startOf } from './charts.ts';
import type { AgedResult } from './solve.ts';

/** The planner's threshold is a loss, so it is given in the readings' own terms. */
function lossInputs({ request, result }: Aged): Inputs {
  const start = startOf(result);
  const { retained } = request;
  const change = result.threshold < start ? 'lost' : 'gained';
  return {
    'degradation.threshold': asTyped(retained ? 100 * Math.abs(1 - retained) : Math.abs(result.threshold - start), 4),
    'degradation.unit': retained ? `% ${change}` : change,
    'degradation.means': retained
      ? `${asTypedPercent(retained)} retained`
      : `a reading of ${asTyped(result.threshold, 4)}`,
    'degradation.exponent': asTyped(result.lossExponent, 3),
  };
}

export function crossingGuesses(aged: Aged): Inputs | string {
  const { request, result, timeUnit } = aged;
  const [stress, second] = request.stresses ?? [];
  if (!stress || second) return 'The planner of crossing times takes a fit with one stress.';
  return {
    ...stressInputs(stress, 'stress'),
    ...lossInputs(aged),
    kind: 'degradation',
    distribution: 'lognormal',
    timeUnit,
    'stress.high': asTyped(Number(result.levels[result.levels.length - 1].stress), 12),
    duration: asTyped(result.longestTime),
    units: String(result.units ?? Math.min(result.rowsUsed, 1e6)),
    quantile: asTypedPercent(result.quantiles[0].p),
    'guess.intercept': asTyped(result.intercept ?? 0, 7),
    'guess.slope': asTyped(result.slopes[0].estimate, 7),
    'guess.scatter': asTyped(Math.max(result.lifeSigma ?? 1, 0.001), 4),
  };
}

export function crossingCaveat({ result }: Aged): string | undefined {
  if (result.path !== 'free' && !result.settling) return undefined;
  return 'The planner takes the loss as a power of time, which holds here only near this threshold.';
}

const ORDERS = ['linear', 'exponential', 'inverse-linear'];

/** The planner of readings knows reactions of order 0, 1 and 2, so any other gets the nearest. */
function plannedPath({ path, order }: AgedResult): string {
  if (path === 'reaction') return ORDERS[Math.min(Math.max(Math.round(order?.estimate ?? 0), 0), 2)];
  return path === 'power' ? 'linear' : path;
}

export function readingsCaveat({ result }: Aged): string {
  return [
    result.path === 'reaction' && `The planner takes the nearest path that it has, the ${plannedPath(result)} one.`,
    result.settling && 'The planner has no early move, so its path starts from the settled level.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function readingsGuesses({ request, result, timeUnit }: Aged): Inputs | string {
  const [stress, second] = request.stresses ?? [];
  const initial = result.initial && result.initial.estimate + (result.settling?.estimate ?? 0);
  const hottest = result.levels[result.levels.length - 1];
  if (!stress || second || result.measure !== 'performance' || !initial || !result.medianLife)
    return 'The planner of readings takes one stress, and a property that falls from its initial value.';
  if (result.path === 'free' || result.path === 'saturating')
    return `The planner of readings has no ${result.path === 'free' ? 'free curve' : 'path that levels off'}.`;
  const lognormal = request.error === 'lognormal';
  return {
    ...stressInputs(stress, 'stress'),
    timeUnit,
    read: result.units ? 'repeatedly' : 'once',
    'stress.high': asTyped(Number(hottest.stress), 12),
    duration: asTyped(result.longestTime),
    units: String(result.units ?? Math.min(result.rowsUsed, 1e6)),
    quantile: asTypedPercent(result.quantiles[0].p),
    ...(request.retained && !result.settling
      ? { retained: asTypedPercent(request.retained) }
      : { criterion: 'threshold', threshold: asTyped(result.threshold) }),
    // The median path reaches the threshold at the median life.
    'guess.point.retained': asTypedPercent(Number((result.threshold / initial).toPrecision(4))),
    'guess.point.time': asTyped(result.medianLife / hottest.accelerationFactor, 4),
    'guess.point.stress': asTyped(Number(hottest.stress), 12),
    'guess.slope': asTyped(result.slopes[0].estimate, 4),
    'guess.initial': asTyped(initial, 4),
    'guess.path': plannedPath(result),
    'guess.exponent': asTyped(result.exponent.estimate, 3),
    'guess.error': lognormal ? 'lognormal' : 'normal',
    // Log-loss puts all of its scatter in the rate.
    'guess.errorSigma': asTyped(
      result.method === 'log-loss'
        ? initial / 1000
        : Math.max(result.errorSigma.estimate, lognormal ? 1e-3 : initial / 1000),
      3,
    ),
    'guess.unitSigma': asTyped(
      result.unitSigma?.estimate ?? (result.method === 'log-loss' ? result.errorSigma.estimate : 0),
      3,
    ),
    'guess.batchSigma': asTyped(result.batchSigma?.estimate ?? 0, 3),
  };
}

// Fixes an answer's plan as a given design, so that further requests about it do not search for it again.
import type { AnyPlanRequest, PlanResult } from '../../../../wasm/types/index.ts';
import type { At } from './form/stresses.ts';

// A level may list this many read points. More than these are equally spaced, which the request already says.
const MOST_LISTED = 1000;

/** The request keeps its doubt and its seed, and is simulated only if the caller adds `delivered` or `goal`. */
export function frozenPlan<R extends AnyPlanRequest>(request: R, result: Pick<PlanResult<At>, 'levels'>): R {
  const levels = result.levels
    .filter(({ units }) => units > 0)
    .map(({ stress, units, duration, threshold, readAt }) => ({
      stress,
      units,
      duration,
      threshold,
      readAt: readAt && readAt.length <= MOST_LISTED ? readAt : undefined,
    }));
  return {
    ...request,
    units: undefined,
    precision: undefined,
    sizing: undefined,
    minFailures: undefined,
    delivered: undefined,
    tests: undefined,
    goal: undefined,
    curves: undefined,
    design: { kind: 'given', levels },
  };
}

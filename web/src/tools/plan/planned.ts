// Gathers what a plan's tables and charts are drawn from.
import type { PlanCurves, PlanResult } from '../../../../wasm/types/index.ts';
import type { ViewProps } from '../tool.ts';
import type { AnyPlanned, Planned } from './charts.ts';
import { type At, wordsOf } from './form/stresses.ts';
import type { PlanAnswer } from './solve.ts';

const ofOneStress = (result: PlanResult<At>): result is PlanResult => 'slope' in result.guess;

/** Some charts are only for a plan of one stress, which is then given as `single` too. */
export function plannedOf(
  { answer, form, timeUnit }: ViewProps<PlanAnswer>,
  curves: PlanCurves,
): { planned: AnyPlanned; single: Planned | false } {
  const { request, result, calendar } = answer;
  const planned = { request, result, curves, words: wordsOf(form), timeUnit, calendar };
  return {
    planned,
    single: 'stress' in request && ofOneStress(result) && { ...planned, request, result, words: planned.words[0] },
  };
}

/** The certificate of optimality weighs units run for the test's one length. */
export const isCertifiable = ({ request, result }: Planned): boolean =>
  result.levels.every(({ duration }) => duration === request.duration);

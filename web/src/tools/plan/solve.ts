import type { AnyPlanRequest, PlanResult } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import type { Solver } from '../solver.ts';
import { type PlannedAnswer, unsimulated } from './form/aim.ts';
import { timetableOf } from './form/calendar.ts';
import { hasChambers, isDependable } from './form/designs.ts';
import { readDoubt } from './form/doubt.ts';
import { planRequest } from './form/inputs.ts';
import { calendarOfReads } from './form/reads.ts';
import type { At } from './form/stresses.ts';

export interface PlanAnswer extends PlannedAnswer {
  result: PlanResult<At>;
  request: AnyPlanRequest;
  /** How wrong the chances of failing could be. */
  ranges: PlanResult['usualRanges'];
  /** The same test, planned for the worst case over those. Only for one stress, and levels that are free to choose. */
  robust?: AnyPlanRequest;
}

function readRanges(form: Form, usual: PlanResult['usualRanges']): PlanResult['usualRanges'] {
  const range = (key: 'pUse' | 'pHigh'): number[] =>
    usual[key].map((end, i) => form.optionalShare(`design.${key}.${i}`) ?? end);
  return { pUse: range('pUse'), pHigh: range('pHigh') };
}

/** Gives the nearest request that needs no simulation. */
function inTheory<R extends AnyPlanRequest>(request: R): R {
  const { design } = request;
  const optimum = design?.kind === 'dependable' && (design.levels ? { ...design, kind: 'chambers' } : {});
  return { ...request, goal: undefined, sizing: undefined, design: optimum || design };
}

/** Gives a request that serves only to have the guess checked and restated, for which any size will do. */
function ofGuess<R extends AnyPlanRequest>(request: R): R {
  return { ...inTheory(request), design: undefined, units: 100, precision: undefined, minFailures: undefined };
}

function slopesOf(solver: Solver, request: AnyPlanRequest): number[] {
  if ('stresses' in request) return request.guess.slopes;
  return [request.guess.slope ?? solver.run(ofGuess(request)).guess.slope];
}

export function solve(solver: Solver): PlanAnswer {
  const { form, drawn } = solver;
  const asked = planRequest(form);
  const calendar = calendarOfReads(form);
  const doubt = readDoubt(form, () => slopesOf(solver, asked));
  const local = { ...asked, ...timetableOf(calendar, asked.duration), doubt };
  const isRobust = form.text('design.kind') === 'robust';
  const searched = isDependable(form) || local.sizing === 'simulation';
  const settles = solver.effort.bounds !== 'none';

  // Whether a precision is out of reach is for the search to say, if there is one.
  const first = searched
    ? solver.withAside('precision', (sized) => solver.run(sized ? inTheory(local) : ofGuess(local))).result
    : solver.run({ ...inTheory(local), curves: drawn && !isRobust && !settles });
  const ranges = readRanges(form, first.usualRanges);
  const design = { kind: 'robust', ...ranges } as const;
  const request = isRobust ? { ...local, design } : local;
  const found = settles
    ? { result: solver.run({ ...request, delivered: true, curves: drawn }) }
    : unsimulated(isRobust && !searched ? solver.run({ ...inTheory(request), curves: drawn }) : first, searched);
  return {
    ...found,
    request,
    calendar,
    ranges,
    robust:
      'stresses' in local || hasChambers(form)
        ? undefined
        : { ...inTheory(local), precision: undefined, units: found.result.units, design },
  };
}

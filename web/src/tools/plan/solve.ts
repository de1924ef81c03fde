import type { AnyPlanRequest, PlanResult } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import type { Solver } from '../solver.ts';
import { planRequest } from './inputs.ts';
import type { At } from './stresses.ts';

export interface PlanAnswer {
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

export function solve(solver: Solver): PlanAnswer {
  const { form, drawn } = solver;
  const local = planRequest(form);
  const isRobust = form.text('design.kind') === 'robust';
  const localResult = solver.run({ ...local, curves: drawn && !isRobust });
  const ranges = readRanges(form, localResult.usualRanges);
  const design = { kind: 'robust', ...ranges } as const;
  const request = isRobust ? { ...local, design } : local;
  const result = isRobust ? solver.run({ ...request, curves: drawn }) : localResult;
  return {
    result,
    request,
    ranges,
    robust:
      'stresses' in local || local.design?.kind === 'chambers'
        ? undefined
        : { ...local, precision: undefined, units: result.units, design },
  };
}

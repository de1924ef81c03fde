import type { ParallelFitResult, ParallelPlanRequest, ParallelPlanResult } from '../../../../wasm/types/index.ts';
import { confidenceOf, sidesOf } from '../shared/inputs/common-inputs.ts';
import type { Solver } from '../solver.ts';
import { splitRequest, TASKS } from './inputs.ts';

export type SplitAnswer = { kind: 'plan'; request: ParallelPlanRequest; result: ParallelPlanResult };
export type RatesAnswer = { kind: 'fit'; confidence: number; result: ParallelFitResult };
export type PairsAnswer = SplitAnswer | RatesAnswer;

export function solve(solver: Solver): PairsAnswer {
  if (solver.form.choice('task', TASKS) === 'fit') {
    solver.readFirst({ tool: 'parallel-fit' });
    const confidence = confidenceOf(solver.form);
    return {
      kind: 'fit',
      confidence,
      result: solver.fit({ tool: 'parallel-fit', confidence, sides: sidesOf(solver.form), partial: true }),
    };
  }
  const request = splitRequest(solver.form);
  return { kind: 'plan', request, result: solver.run({ ...request, curves: solver.drawn }) };
}

// Solves a study of any tool, by that tool's own solve.ts. Workers and the command line both start here.
import { problemOf } from '../../../wasm/refusal.ts';
import type { Engine, Problem, Warning } from '../../../wasm/types/index.ts';
import { damaged, type Study } from '../study/format.ts';
import type { Account } from '../tables/types.ts';
import { byTool } from './listing.ts';
import { type Answer, type Effort, Solver } from './solver.ts';

const SOLVERS = byTool(import.meta.glob<(solver: Solver) => Answer>('./*/solve.ts', { import: 'solve', eager: true }));

export interface Outcome {
  answer?: Answer & { warnings: Warning[] };
  error?: Problem;
  /** How the table was read, even if that gave no answer. */
  account?: Account;
}

export function solveStudy(engine: Engine, study: Study, effort: Effort): Outcome {
  const solver = new Solver(engine, study, effort);
  try {
    const solve = SOLVERS.get(study.tool) ?? damaged('tool', `one of ${[...SOLVERS.keys()].join(', ')}`);
    const answer = solve(solver);
    return {
      answer: { ...answer, warnings: [...(solver.account?.warnings ?? []), ...answer.result.warnings] },
      account: solver.account,
    };
  } catch (fault) {
    return { error: problemOf(fault), account: solver.account };
  }
}

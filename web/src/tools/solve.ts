import { problemOf } from '../../../wasm/refusal.ts';
import type { Engine, Problem, Warning } from '../../../wasm/types/index.ts';
import type { Study, ToolId } from '../app/study-format.ts';
import type { Account } from '../tables/types.ts';
import { solveAcceptance } from './acceptance/solve.ts';
import { solveDegradation } from './degradation/solve.ts';
import { solveLife } from './life/solve.ts';
import { solvePairs } from './pairs/solve.ts';
import { solvePlan } from './plan/solve.ts';
import { type Answer, Solver } from './solver.ts';

const SOLVERS: Record<ToolId, (solver: Solver) => Answer> = {
  plan: solvePlan,
  life: solveLife,
  degradation: solveDegradation,
  acceptance: solveAcceptance,
  pairs: solvePairs,
};

export interface Outcome {
  answer?: Answer & { warnings: Warning[] };
  error?: Problem;
  /** How the table was read, even if that gave no answer. */
  account?: Account;
}

export function solveStudy(engine: Engine, study: Study, drawn: boolean): Outcome {
  const solver = new Solver(engine, study, drawn);
  try {
    const answer = SOLVERS[study.tool](solver);
    return {
      answer: { ...answer, warnings: [...(solver.account?.warnings ?? []), ...answer.result.warnings] },
      account: solver.account,
    };
  } catch (fault) {
    return { error: problemOf(fault), account: solver.account };
  }
}

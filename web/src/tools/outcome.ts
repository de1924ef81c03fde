// Runs a tool's solver on a study, and gives its answer or its fault.
import { problemOf } from '../../../wasm/refusal.ts';
import type { Problem, Warning } from '../../../wasm/types/index.ts';
import { damaged } from '../study/format.ts';
import type { Account } from '../tables/types.ts';
import type { Answer, Solver } from './solver.ts';

export type Solve = (solver: Solver) => Answer;

export interface Outcome {
  answer?: Answer & { warnings: Warning[] };
  error?: Problem;
  /** How the table was read, even if that gave no answer. */
  account?: Account;
}

/** `solve` is undefined if the study names none of the `tools`. */
export function outcomeOf(solver: Solver, solve: Solve | undefined, tools: Iterable<string>): Outcome {
  try {
    const answer = (solve ?? damaged('tool', `one of ${[...tools].join(', ')}`))(solver);
    return {
      answer: { ...answer, warnings: [...(solver.account?.warnings ?? []), ...answer.result.warnings] },
      account: solver.account,
    };
  } catch (fault) {
    return { error: problemOf(fault), account: solver.account };
  }
}

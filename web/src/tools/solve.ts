// Solves a study of any tool, by that tool's own solve.ts, with all of them at hand. The command line starts here. A
// worker starts in app/worker.ts, which fetches only what its study needs.
import type { Engine } from '../../../wasm/types/index.ts';
import type { Study } from '../study/format.ts';
import { readTable } from '../tables/read.ts';
import { byTool } from './listing.ts';
import { type Outcome, outcomeOf, type Solve } from './outcome.ts';
import { type Effort, Solver } from './solver.ts';

const SOLVERS = byTool(import.meta.glob<Solve>('./*/solve.ts', { import: 'solve', eager: true }));

export function solveStudy(engine: Engine, study: Study, effort: Effort): Outcome {
  return outcomeOf(new Solver(engine, study, effort, readTable), SOLVERS.get(study.tool), SOLVERS.keys());
}

// This is the entry of every worker. It joins the workers, which know no tool, to the tools' solvers. A solver and the
// file reader are fetched when a study first needs them, so that no answer waits for another tool's code.
import { byTool } from '../tools/listing.ts';
import { outcomeOf, type Solve } from '../tools/outcome.ts';
import { type Effort, Solver } from '../tools/solver.ts';
import { serveWorker } from '../workers/serve.ts';

const SOLVERS = byTool(import.meta.glob<Solve>('../tools/*/solve.ts', { import: 'solve' }));

serveWorker<Effort>(async ({ tool, readsTable }) => {
  const [solve, reader] = await Promise.all([
    SOLVERS.get(tool)?.(),
    readsTable ? import('../tables/read.ts') : undefined,
  ]);
  return (engine, study, effort) =>
    outcomeOf(new Solver(engine, study, effort, reader?.readTable), solve, SOLVERS.keys());
});

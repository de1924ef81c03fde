// This is the entry of every worker. It joins the workers, which know no tool, to the tools' solvers.
import { solveStudy } from '../tools/solve.ts';
import { serveWorker } from '../workers/serve.ts';

serveWorker(solveStudy);

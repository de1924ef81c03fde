// Solves a planner's study with some inputs changed, so that a figure quoted for a change is the one that it will give.
import type { Inputs, Study } from '../../../study/format.ts';
import { bulk } from '../../../workers/engine.ts';
import { solveInWorker } from '../../shared/page/solve-in-worker.ts';
import type { PlannedAnswer } from '../form/aim.ts';

/** Gives nothing if the changed study has no plan. */
export async function tryChanges(
  study: Study,
  changes: Inputs,
  signal: AbortSignal,
): Promise<PlannedAnswer['result'] | undefined> {
  const changed = { ...study, inputs: { ...study.inputs, ...changes } };
  const { answer } = await bulk.run((api) => solveInWorker(api, changed, { drawn: false, bounds: 'all' }), signal);
  return answer?.result as PlannedAnswer['result'] | undefined;
}

// Sends a study to a worker to be solved.
import type { Study } from '../../../study/format.ts';
import type { Source } from '../../../tables/types.ts';
import type { Api } from '../../../workers/engine.ts';
import type { Outcome } from '../../outcome.ts';
import type { Effort } from '../../solver.ts';

/** An outcome, with the study that gave it. */
export type StudyOutcome = Outcome & { study: Study };

const tablesHeld = new WeakMap<Api, Source | undefined>();

/** A worker keeps the last table that it was sent, so that a keystroke does not copy a million rows again. */
export async function solveInWorker(api: Api, study: Study, effort: Effort): Promise<StudyOutcome> {
  const { table, ...rest } = study;
  if (tablesHeld.get(api) !== table) void api.hold(table);
  tablesHeld.set(api, table);
  return { ...((await api.solve(rest, effort)) as Outcome), study };
}

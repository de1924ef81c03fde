import { Refused } from '../../../../wasm/refusal.ts';
import type {
  AccelerationRequest,
  AccelerationResult,
  DemonstrationRequest,
  DemonstrationResult,
  Warning,
} from '../../../../wasm/types/index.ts';
import type { Solver } from '../solver.ts';
import { demonstrationRequest, isSuccessRun, successRunRequest } from './inputs.ts';

/** The sample sizes of success runs at one reliability. Each is null if it passes the engine's limit. */
export interface SuccessRuns {
  reliability: number;
  units: (number | null)[];
}

export interface Shown {
  request: DemonstrationRequest;
  result: DemonstrationResult;
  /** The plain success run for the same requirement needs this many units. */
  successRun?: number | null;
  /** This compares success runs, with a column for each count of failures `allowed`. */
  sizes?: { allowed: number[]; rows: SuccessRuns[] };
}

export type DemonstrationAnswer = Shown | { request: AccelerationRequest; result: AccelerationResult };

export const isShown = (answer: DemonstrationAnswer): answer is Shown => answer.request.tool === 'demonstration';

const USUAL_RELIABILITIES = [0.8, 0.9, 0.95, 0.99, 0.999];

function unitsOfRun(solver: Solver, reliability: number, confidence: number, allowed?: number): number | null {
  try {
    return solver.run(successRunRequest(reliability, confidence, allowed)).units;
  } catch (fault) {
    if (fault instanceof Refused) return null;
    throw fault;
  }
}

function compareRuns(solver: Solver, { reliability, confidence }: DemonstrationResult, given = 0): Shown['sizes'] {
  const allowed = [0, 1, 2, Math.max(given, 3)];
  const rows = [...new Set([...USUAL_RELIABILITIES, reliability])]
    .sort((a, b) => a - b)
    .map((each) => ({ reliability: each, units: allowed.map((count) => unitsOfRun(solver, each, confidence, count)) }));
  return { allowed, rows };
}

const UNDER_ONE_CYCLE: Warning = {
  code: 'under-one-cycle',
  message: 'The test comes to less than one cycle. Check that the required life is in cycles, and not in years.',
};

export function solve(solver: Solver): DemonstrationAnswer {
  const plain = isSuccessRun(solver.form);
  const request = { ...demonstrationRequest(solver.form), curves: solver.drawn && !plain };
  if (request.tool !== 'demonstration') return { request, result: solver.run(request) };
  const result = solver.run(request);
  if (plain) return { request, result, sizes: compareRuns(solver, result, request.allowed) };
  if (solver.form.text('timeUnit') === 'cycles' && request.duration === undefined && result.duration < 1)
    result.warnings.unshift(UNDER_ONE_CYCLE);
  const { reliability, confidence, allowed } = request;
  // A figure that was solved for is shown rounded, so a run for it would not match the sentence.
  return {
    request,
    result,
    successRun: reliability && confidence && unitsOfRun(solver, reliability, confidence, allowed),
  };
}

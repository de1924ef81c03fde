import { problemOf, Refused } from '../../../../wasm/refusal.ts';
import type { DegradationFitRequest, DegradationFitResult, Fixable, Warning } from '../../../../wasm/types/index.ts';
import { asTyped, asTypedPercent } from '../../study/typed.ts';
import { figure } from '../../ui/format.ts';
import { stressKind } from '../shared/inputs/common-inputs.ts';
import type { Solver } from '../solver.ts';
import { degradationRequest, stressPaths } from './inputs.ts';

export type AgedResult = DegradationFitResult<number | number[]>;

export interface DegradationAnswer {
  request: Omit<DegradationFitRequest, 'data'>;
  result: AgedResult;
  valueName: string;
}

const CORRECTED: Warning = {
  code: 'bounds-corrected',
  message:
    'This study was saved by release 1, whose automatic method gave bounds that were too narrow. They have been corrected by the mixed method, and the estimate may have moved too.',
  fix: { method: 'uncorrected' },
  fixLabel: 'Use the old method',
};

type Asked = DegradationAnswer['request'];

const asRetained = (percentage: string): Fixable => ({
  fix: { criterion: 'retained', retained: percentage },
  fixLabel: 'Take it as a percentage',
});

/** "70%" is a reading only where the readings are percentages, which start near 100. There 0.7 is seldom one. */
function shareOrReading(typed: string, { initial, threshold }: AgedResult): Warning[] {
  if (!initial) return [];
  const inPercent = Math.abs(initial.estimate - 100) < 5;
  const taken = `The threshold is taken as a reading, not as a ${inPercent ? 'fraction' : 'percentage'} of the initial ${figure(initial.estimate)}.`;
  if (inPercent && !typed.includes('%') && threshold > 0 && threshold < 1) {
    const meant = asTypedPercent(threshold);
    const message = `${taken} If that is what you mean, add a % sign.`;
    return [{ code: 'threshold-as-fraction', message, ...asRetained(meant), fixLabel: `Take it as ${meant}` }];
  }
  if (inPercent || !typed.includes('%')) return [];
  const message = `${taken} If that is what you mean, leave out the % sign.`;
  return [{ code: 'threshold-in-percent', message, ...asRetained(typed) }];
}

/**
 * A threshold of 70 for readings that start at 1 asks for a rise, and is refused. If they can be fitted as falling to
 * 70%, the fault lies in the threshold and not in the test.
 */
function percentageMeant(solver: Solver, { threshold, ...request }: Asked): Refused | undefined {
  if (threshold === undefined || !(threshold >= 10 && threshold < 100)) return undefined;
  try {
    const start = solver.fit({ ...request, retained: threshold / 100, curves: false }).initial?.estimate;
    if (!start || start >= threshold) return undefined;
    const message = `The readings start at ${figure(start)} and fall, so they never reach ${asTyped(threshold)}.`;
    return new Refused('invalid-input', message, 'threshold', asRetained(`${asTyped(threshold)}%`));
  } catch (fault) {
    if (fault instanceof Refused) return undefined;
    throw fault;
  }
}

function fitted(solver: Solver, request: Asked): AgedResult {
  try {
    return solver.fit({ ...request, curves: solver.drawn, allBands: false });
  } catch (fault) {
    const { code, field } = problemOf(fault);
    throw ((code === 'not-estimable' || field === 'threshold') && percentageMeant(solver, request)) || fault;
  }
}

export function solve(solver: Solver): DegradationAnswer {
  const { form } = solver;
  solver.readFirst({ tool: 'degradation-fit', stresses: stressPaths(form).map((path) => stressKind(form, path)) });
  const request = degradationRequest(form);
  const result = fitted(solver, request);
  if (form.text('corrected') && request.method === 'mixed') result.warnings.unshift(CORRECTED);
  if (request.threshold !== undefined) result.warnings.unshift(...shareOrReading(form.text('threshold'), result));
  return { request, result, valueName: solver.account?.columns.value ?? 'Reading' };
}

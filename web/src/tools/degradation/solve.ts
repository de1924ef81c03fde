import type { DegradationFitRequest, DegradationFitResult, Warning } from '../../../../wasm/types/index.ts';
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

/** "70%" is a reading only where the readings are percentages, which start near 100. */
function shareOrReading(typed: string, { initial }: AgedResult): Warning[] {
  if (!typed.includes('%') || !initial || Math.abs(initial.estimate - 100) < 5) return [];
  return [
    {
      code: 'threshold-in-percent',
      message: `The threshold is taken as a reading, not as a percentage of the initial ${figure(initial.estimate)}. If that is what you mean, leave out the % sign.`,
      fix: { criterion: 'retained', retained: typed },
      fixLabel: 'Take it as a percentage',
    },
  ];
}

export function solve(solver: Solver): DegradationAnswer {
  const { form } = solver;
  solver.readFirst({ tool: 'degradation-fit', stresses: stressPaths(form).map((path) => stressKind(form, path)) });
  const request = degradationRequest(form);
  const result = solver.fit({ ...request, curves: solver.drawn, allBands: false });
  if (form.text('corrected') && request.method === 'mixed') result.warnings.unshift(CORRECTED);
  if (request.threshold !== undefined) result.warnings.unshift(...shareOrReading(form.text('threshold'), result));
  return { request, result, valueName: solver.account?.columns.value ?? 'Reading' };
}

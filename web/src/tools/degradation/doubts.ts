// Decides when the answer leads with the lower bound on life, and words the reason.
import type { Estimate } from '../../../../wasm/types/index.ts';
import { overrules } from '../shared/page/Lead.tsx';
import type { AgedResult } from './solve.ts';

const warns = ({ warnings }: AgedResult, code: string): boolean => warnings.some((warning) => warning.code === code);

/** Says why the estimate of life should not lead the answer, if it should not. */
export function doubtAbout(result: AgedResult, life: Estimate): string | undefined {
  if (result.reach.far) return 'lies far beyond the readings';
  if (warns(result, 'far-extrapolation')) return 'lies far beyond the levels tested';
  if (warns(result, 'lone-knee')) return 'rests on a knee that too few levels show';
  if (warns(result, 'few-levels-degrade')) return 'rests on too few levels';
  if (warns(result, 'too-wide') || (life.upper === null && !life.oneSided)) return 'is poorly fixed by the readings';
  return undefined;
}

/** Names the shakiest assumption that the lower bound shares with the estimate. */
export function provisoOn(result: AgedResult): string | undefined {
  if (result.warnings.some(overrules)) return 'but only if the fitted path is right';
  if (result.reach.far) return 'if the path keeps its shape';
  if (warns(result, 'lone-knee')) return 'if stress moves the knee as it does the rest of the path';
  return warns(result, 'far-extrapolation') ? 'if the stress relation holds that far' : undefined;
}

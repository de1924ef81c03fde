// A fix is a change to a request. A study's inputs are keyed by the same paths, so it can be applied to them.
import { isRecord } from '../../../../../wasm/refusal.ts';
import type { Warning } from '../../../../../wasm/types/index.ts';
import type { Inputs } from '../../../study/format.ts';
import type { Answer } from '../../solver.ts';
import type { Tool } from '../../tool.ts';

export function withCuresOffered({ offers }: Tool, answer: Answer & { warnings: Warning[] }): Warning[] {
  return answer.warnings.map((each) => (offers?.(each, answer) === false ? { ...each, fix: undefined } : each));
}

export function asInputs(fix: unknown, path = ''): Inputs {
  // The input of a list is its length.
  if (Array.isArray(fix) && fix.length === 0) return { [path]: '0' };
  if (!isRecord(fix) && !Array.isArray(fix)) return { [path]: fix === null ? '' : String(fix) };
  return Object.assign(
    {},
    ...Object.entries(fix).map(([key, value]) => asInputs(value, path ? `${path}.${key}` : key)),
  );
}

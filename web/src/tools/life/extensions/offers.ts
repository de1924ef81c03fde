// Decides whether a warning's button for a further model is worth pressing.
import type { Warning } from '../../../../../wasm/types/index.ts';
import type { LifeAnswer } from '../solve.ts';

/** An extension is not offered unless its fit would bear it out. Otherwise that fit would offer to take it off again. */
export function isBorneOut({ code }: Warning, answer: LifeAnswer): boolean {
  const checks = answer.kind === 'fit' ? answer.result.checks : undefined;
  const risk = 1 - answer.confidence;
  // A limit and a share are tested on one side only, and their intervals have two.
  if (code === 'bends-upward') return 2 * (checks?.limit?.pValue ?? 0) < risk;
  if (code === 'failures-stop') return 2 * (checks?.weakShare?.pValue ?? 0) < risk;
  return code !== 'shape-differs' || (checks?.scatter?.pValue ?? 0) < risk;
}

// Converts between the two forms of a refusal. At the boundary it is a result, `{error}`. Within the page and the
// command line it is thrown, as a Refused.
import type { Problem, Refusal } from './types/index.js';

/** Carries a problem up to the boundary, where it becomes a result. */
export class Refused extends Error {
  readonly problem: Problem;

  constructor(
    code: Problem['code'],
    message: string,
    field?: string,
    more: Omit<Problem, 'code' | 'message' | 'field'> = {},
  ) {
    super(message);
    this.problem = { code, ...(field && { field }), message, ...more };
  }
}

export function refused({ code, message, field, ...more }: Problem): Refused {
  return new Refused(code, message, field, more);
}

export function isRefusal(result: object): result is Refusal {
  return 'error' in result;
}

export function messageOf(fault: unknown): string {
  return fault instanceof Error ? fault.message : String(fault);
}

export function problemOf(fault: unknown): Problem {
  return fault instanceof Refused ? fault.problem : { code: 'internal', message: messageOf(fault) };
}

/** Gives the result, or throws if it is a refusal. */
export function accepted<T extends object>(result: T | Refusal): T {
  if (isRefusal(result)) throw refused(result.error);
  return result;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

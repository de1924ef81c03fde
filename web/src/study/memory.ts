// Describes what an open study remembers of how its form was filled in. It is undone with the study, but not saved.
import type { Inputs } from './format.ts';

/** This says, beside a field, what a switch did to it. A button may offer the other reading of the number. */
export interface Remark {
  text: string;
  offer?: { label: string; changes: Inputs };
}

export interface Memory {
  /**
   * These are the times at which fields were typed in, and the lists that have since named their unit. Where only some
   * of a table was typed, `cells` has their places, as "row column".
   */
  typed: Record<string, { at: number; namedBy: string[]; cells?: string[] }>;
  /** For each option that a list has left, as "key=value", these are the inputs before and after, and the keys written. */
  left: Record<string, { before: Inputs; after: Inputs; written: string[] }>;
  remarks: Record<string, Remark>;
  /** These are a tool's remarks on what other values have come to mean since the inputs were `since`. */
  shifted?: { since: Inputs; remarks: Record<string, Remark> };
  /** If the last change was a choice from a list, this makes another choice in its place. */
  lastChoice?: { key: string; at: number; gave: Inputs; instead(value: string, at: number): Filled };
}

export interface Filled {
  inputs: Inputs;
  memory: Memory;
}

export const NO_MEMORY: Memory = { typed: {}, left: {}, remarks: {} };

// Names slots, and keeps the user's choice of a column for each. A slot is a role, or one of the stresses.
import type { Choices, Role, Slot } from '../types.ts';

export const ROLE_NAMES: Record<Role, string> = {
  time: 'time',
  status: 'status',
  count: 'count',
  lastGood: 'last good time',
  entry: 'age at entry',
  breakdown: 'breakdown level',
  rate: 'ramp rate',
  threshold: 'threshold',
  value: 'reading',
  unit: 'unit',
  x: 'x reading',
  y: 'y reading',
  condition: 'condition',
  state: 'state',
  failures: 'number of failures',
  totalTime: 'total time on test',
  mode: 'failure mode',
  profile: 'profile',
  batch: 'batch',
  units: 'number of units',
};

const ORDINALS = ['', 'second ', 'third ', 'fourth ', 'fifth ', 'sixth ', 'seventh ', 'eighth '];

/** Gives -1 for a slot that is not a stress. */
export function stressIndex(slot: Slot): number {
  return slot.startsWith('stress.') ? Number(slot.slice(7)) : -1;
}

export function nameOf(slot: Slot): string {
  return stressIndex(slot) < 0 ? ROLE_NAMES[slot as Role] : `${ORDINALS[stressIndex(slot)] ?? ''}stress`;
}

export function choiceFor(choices: Choices, slot: Slot): string | null | undefined {
  const choice = stressIndex(slot) < 0 ? choices[slot as Role] : choices.stress?.[stressIndex(slot)];
  return typeof choice === 'number' ? undefined : choice;
}

export function withChoice(choices: Choices, slot: Slot, header: string | null): Choices {
  if (stressIndex(slot) < 0) return { ...choices, [slot]: header };
  const stress = Array.from(
    { length: Math.max(choices.stress?.length ?? 0, stressIndex(slot)) },
    (_, i) => choices.stress?.[i] ?? null,
  );
  stress[stressIndex(slot)] = header;
  return { ...choices, stress };
}

// Keeps the earlier states of something that is edited, for undo and redo.
import { signal } from '@preact/signals';

const MOST_STEPS = 200;
// Keystrokes in one place are one step, until the typing pauses for this long.
const PAUSE_MS = 2000;

export class History<T> {
  private readonly past = signal<T[]>([]);
  private readonly future = signal<T[]>([]);
  private last?: { place: unknown; at: number };

  get canUndo(): boolean {
    return this.past.value.length > 0;
  }

  get canRedo(): boolean {
    return this.future.value.length > 0;
  }

  /** Notes the state that a change leaves. `place` is where the change was typed, if it was. */
  record(left: T, place?: unknown): void {
    const at = Date.now();
    const continues = this.last && this.last.place === place && at - this.last.at < PAUSE_MS;
    this.last = place === undefined ? undefined : { place, at };
    if (!continues) this.past.value = [...this.past.value, left].slice(-MOST_STEPS);
    this.future.value = [];
  }

  /** Gives the state to go to from `present`, if there is one. */
  step(way: 'undo' | 'redo', present: T): T | undefined {
    const [from, to] = way === 'undo' ? [this.past, this.future] : [this.future, this.past];
    const next = from.value.at(-1);
    if (next === undefined) return undefined;
    from.value = from.value.slice(0, -1);
    to.value = [...to.value, present];
    this.last = undefined;
    return next;
  }
}

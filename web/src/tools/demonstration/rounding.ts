// Rounds what a demonstration was solved for, so that its claim still holds.
import { chance, exact, percent, withUnit } from '../../ui/format.ts';

/** Rounds to the side on which the claim still holds. */
export function safely(value: number, digits: number, direction: 'up' | 'down'): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - digits + 1);
  const steps = direction === 'up' ? Math.ceil(value / step - 1e-6) : Math.floor(value / step + 1e-6);
  return Number((steps * step).toPrecision(digits + 1));
}

/** Writes a figure that was given as it was, and one that was found rounded down, by `write`. */
export function shareShown(share: number, given: number | undefined, write: typeof percent): string {
  if (given) return percent(given, 8);
  if (share < 0.0001) return chance(share);
  return write(share > 0.5 ? 1 - safely(1 - share, 2, 'up') : safely(share, 2, 'down'), 12);
}

/** Writes the time that was given, or else the one that was found, rounded up. Only a whole cycle does its damage. */
export function testLength(given: number | undefined, found: number, timeUnit: string): string {
  const needed = safely(found, 4, 'up');
  const length = given ?? (timeUnit === 'cycles' ? Math.ceil(needed) : needed);
  return withUnit(exact(length), length === 1 && timeUnit === 'cycles' ? 'cycle' : timeUnit);
}

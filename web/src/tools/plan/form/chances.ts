// A guess may be given as chances of failing within the test, so a change of the test's length or levels changes the
// product that it describes. What is typed means what the form shows, in whatever order it is typed, so such a change
// is remarked on, with an offer to keep the product. A change that Hasten itself proposes always keeps it.
import type { Inputs } from '../../../study/format.ts';
import type { Remark } from '../../../study/memory.ts';
import type { Form } from '../../../study/typed.ts';
import { notify } from '../../../ui/notices.tsx';
import { differing, isUnit } from '../../shared/inputs/editing.ts';
import { partsOfGuess } from './guess.ts';
import { hasTwo } from './stresses.ts';

const ofSecond = (level: string): string => level.replace('stress.', 'stresses.1.');

/** Gives each chance in the guess, with the key of its level. */
function endsOf(form: Form): [part: string, level: string][] {
  return Object.entries({ pHigh: 'stress.high', pUse: 'stress.use' }).filter(([part]) =>
    partsOfGuess(form).includes(part),
  );
}

/** Gives the keys of the length and levels on which the chances rest. */
function basisOf(form: Form): string[] {
  const levels = endsOf(form).flatMap(([, level]) => (hasTwo(form) ? [level, ofSecond(level)] : level));
  return levels.length > 0 ? ['duration', ...levels] : [];
}

/** A chance of failing is a point at the test's own length and level. Written as one, it stays put when they move. */
export function anchoredGuess(changes: Inputs, form: Form): Inputs {
  const [ends, basis] = [endsOf(form), basisOf(form)];
  const needed = [...basis, ...ends.map(([part]) => `guess.${part}`)];
  if (!basis.some((key) => key in changes) || needed.some((key) => !/\d/.test(form.text(key)))) return {};
  const points = ends.flatMap(([part, level], i) =>
    Object.entries({ p: `guess.${part}`, time: 'duration', stress: level, second: ofSecond(level) }).map(
      ([key, from]) => [`guess.points.${i}.${key}`, form.text(from)],
    ),
  );
  return { guess: ends.length === 2 ? 'points.0,points.1' : 'points.0,slope', ...Object.fromEntries(points) };
}

export function sayIfAnchored(restated: Inputs = {}): Inputs {
  if (restated.guess)
    notify({
      topic: 'converted',
      text: 'Your guess is now written with its own time and level, so that the product stays the same while the test changes.',
    });
  return restated;
}

/** There is nothing to say once the chances have been given anew, or their units have been switched. */
export function shiftedChances(before: Form, now: Form): Record<string, Remark> {
  const changed = differing(before.inputs, now.inputs);
  if (changed.some((key) => isUnit(key) || /^(stresses|guess|guess\.p(Use|High))$/.test(key))) return {};
  const moved = basisOf(before).filter((key) => changed.includes(key));
  const changes = anchoredGuess(Object.fromEntries(moved.map((key) => [key, now.text(key)])), before);
  if (!changes.guess) return {};
  const remark = (key: string): Remark => ({
    text: `The failure probabilities now apply to this ${key === 'duration' ? 'length' : 'level'}, not ${before.text(key)}, so they describe another product.`,
    offer: { label: 'Keep the product', changes },
  });
  return Object.fromEntries(moved.map((key) => [key, remark(key)]));
}

// Describes how far the planning values may be off. Both planners simulate their plans under that doubt.
import { takesTemperature } from '../../../../../wasm/labels.ts';
import type { PlannedTest } from '../../../../../wasm/types/index.ts';
import type { Inputs } from '../../../study/format.ts';
import type { Form } from '../../../study/typed.ts';
import { type Field, PROPOSED } from '../../../ui/field.ts';
import { figure, inWords } from '../../../ui/format.ts';
import { pathsOf, wordsOf } from './stresses.ts';

const KEYS = ['doubt.slope', 'doubt.slopes.1'];
const IN_EV = '0.1';
// Other slopes have no common unit. This is about the part that 0.1 eV is of a typical activation energy, 0.7 eV.
const IN_PERCENT = '15%';

/** A new study of either planner starts from these. A blank means what it did before these fields existed. */
export const NEW_TEST = {
  'doubt.life': '2',
  'doubt.slope': IN_EV,
  'doubt.slopes.1': IN_PERCENT,
  step: 'days',
  sizing: 'simulation',
};

export function doubtFields(form: Form): Field[] {
  const shared = { ...PROPOSED, placeholder: 'exact' };
  return [
    { ...shared, key: 'doubt.life', label: 'Life within a factor of', help: 'At the highest level.' },
    ...wordsOf(form).map(({ thermal }, i): Field => {
      const name = thermal ? (i === 0 ? 'Activation energy' : 'Second energy') : i === 0 ? 'Slope' : 'Second slope';
      return {
        ...shared,
        key: KEYS[i],
        also: [`doubt.slopes.${i}`],
        label: `${name} within`,
        unit: thermal && form.text(KEYS[i]) && !form.text(KEYS[i]).endsWith('%') ? 'eV' : undefined,
        help: thermal ? 'Either way.' : `${IN_PERCENT} is as 0.1 in 0.7 eV.`,
      };
    }),
  ];
}

/** An amount of one relation's slope means nothing under another, so it goes back to the usual doubt. */
export function doubtInNewRelation(changes: Inputs, form: Form): Inputs {
  const entries = ['stress', 'stresses.1'].flatMap((path, i) => {
    const [to, text] = [changes[`${path}.relation`], form.text(KEYS[i])];
    if (!to || !text) return [];
    const wasThermal = takesTemperature(form.text(`${path}.relation`) || 'arrhenius');
    const kept = takesTemperature(to) ? wasThermal || (text.endsWith('%') && text !== IN_PERCENT) : text.endsWith('%');
    return kept ? [] : [[KEYS[i], takesTemperature(to) ? IN_EV : IN_PERCENT]];
  });
  return Object.fromEntries(entries);
}

/** `slopes` gives the guessed ones, of which a doubt may be a percentage. */
export function readDoubt(form: Form, slopes: () => number[]): PlannedTest['doubt'] {
  const life = form.optional('doubt.life');
  const amounts = pathsOf(form).map(
    (_, i) => (form.optional(KEYS[i]) ?? 0) * (form.text(KEYS[i]).endsWith('%') ? Math.abs(slopes()[i]) : 1),
  );
  if (life === undefined && amounts.every((amount) => amount === 0)) return undefined;
  return amounts.length > 1 ? { life, slopes: amounts } : { life, slope: amounts[0] };
}

export function doubtInWords(form: Form, { life = 1, slope = 0, slopes = [slope] }: PlannedTest['doubt'] = {}): string {
  const parts = wordsOf(form).flatMap(({ thermal, noun }, i) => {
    const name = thermal ? 'the activation energy' : slopes.length > 1 ? `the slope for ${noun}` : 'the slope';
    return slopes[i] > 0 ? `${name} within ${figure(slopes[i])}${thermal ? '\u00a0eV' : ''}` : [];
  });
  if (life > 1) parts.unshift(`life within a factor of ${figure(life)}`);
  return parts.length > 0 ? `with ${inWords(parts)} of the guess` : 'with the guesses taken as exact';
}

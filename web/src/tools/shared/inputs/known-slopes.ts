// Describes the fields in which a fit is given a stress's slope, in place of estimating it.
import type { Inputs } from '../../../study/format.ts';
import type { Form } from '../../../study/typed.ts';
import type { Field } from '../../../ui/field.ts';
import { exact } from '../../../ui/format.ts';
import { type StressWords, stressWords } from './common-inputs.ts';

export function slopeFields(form: Form, paths: string[]): Field[] {
  return paths.map((path) => {
    const { slope, noun, thermal } = stressWords(form, path);
    return {
      key: `${path}.slope`,
      label: paths.length > 1 ? `${slope}, ${noun}` : slope,
      placeholder: 'from the data',
      half: true,
      help: thermal ? 'Often 0.3 to 1.5.' : 'Negative.',
    };
  });
}

/** Names each slope that was given, to follow "This assumes". */
export function slopesInWords(slopes: (number | undefined)[], words: StressWords[]): string[] {
  return slopes.flatMap((slope, i) =>
    slope === undefined
      ? []
      : words[i].thermal
        ? `an activation energy of ${exact(slope)}\u00a0eV`
        : `a slope of ${exact(slope)} for ${words[i].noun}`,
  );
}

/** Clears a slope whose relation changes, since it would then mean another thing. */
export function inNewRelation(changes: Inputs, paths: string[]): Inputs {
  return Object.fromEntries(paths.filter((path) => `${path}.relation` in changes).map((path) => [`${path}.slope`, '']));
}

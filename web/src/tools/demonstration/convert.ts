// A switch keeps the meaning of what was typed, or else clears it.
import type { Inputs } from '../../study/format.ts';
import { asTyped, asTypedPercent, Form } from '../../study/typed.ts';
import { converted, inNewScale, inNewTimeUnit } from '../shared/inputs/conversions.ts';
import { inNewUse } from '../shared/inputs/use-conditions.ts';
import { givenIn, isInYears, isSuccessRun, lifeScale, takesYears } from './inputs.ts';
import { countsCycles, isSolder, modelOf, pathsOf, termsOf, withModel } from './models.ts';
import { type DemonstrationAnswer, isShown } from './solve.ts';

/** A stress that the new model shares keeps its levels. Its constant belongs to the old mechanism. */
function inNewModel({ model }: Inputs, form: Form): Inputs {
  if (!model) return {};
  const [before, after] = [termsOf(form), modelOf(model)[2]];
  const cleared = [0, 1, 2].flatMap((i) =>
    [
      'constant',
      ...(after[i] && after[i] === before[i] ? [] : ['use', 'test', 'unit', 'label', 'name', 'relation']),
    ].map((key) => [`stresses.${i}.${key}`, '']),
  );
  const cycled = countsCycles(model) !== countsCycles(form.text('model'));
  const timeUnit = countsCycles(model) ? 'cycles' : 'h';
  // Years stay years under any model that can count them.
  const keepsLife = isInYears(form) ? takesYears(new Form({ model, timeUnit })) : !cycled;
  return {
    ...Object.fromEntries(cleared),
    usual: '',
    stresses: '',
    use: '',
    useProfile: '',
    ...(cycled && { timeUnit, duration: '' }),
    ...(!keepsLife && { life: '', lifeUnit: '' }),
  };
}

function constants(changes: Inputs): Inputs {
  if (changes.usual)
    return Object.fromEntries(changes.usual.split(' ').map((text, i) => [`stresses.${i}.constant`, text]));
  const related = [0, 1, 2].filter((i) => changes[`stresses.${i}.relation`]).map((i) => [`stresses.${i}.constant`, '']);
  return Object.keys(changes).some((key) => key.endsWith('.constant')) ? { usual: '' } : Object.fromEntries(related);
}

/** The figure that was found becomes one that is given. */
function inNewQuestion({ find }: Inputs, form: Form, answer?: DemonstrationAnswer): Inputs {
  if (!find || !answer) return {};
  const { life, duration } = answer.result;
  const all = {
    life: asTyped(life / lifeScale(form)),
    duration: asTyped(duration),
    ...(isShown(answer) && {
      units: String(answer.result.units),
      reliability: asTypedPercent(answer.result.reliability),
      confidence: asTypedPercent(answer.result.confidence),
    }),
  };
  // A success run has no life or test time of its own.
  const found = isSuccessRun(form) ? ['units'] : Object.keys(all).filter((key) => !givenIn(form).includes(key));
  return Object.fromEntries(Object.entries(all).filter(([key]) => found.includes(key)));
}

function lifeInNewUnit(changes: Inputs, form: Form): Inputs {
  // Nothing turns years into cycles until their frequency is given.
  if (changes.lifeUnit !== undefined && isSolder(form) && !form.text('stresses.2.use')) return { life: '' };
  if (changes.lifeUnit !== undefined)
    return converted(form, /^life$/, (life) => (life * lifeScale(form)) / lifeScale(form, changes.lifeUnit));
  if (!isInYears(form)) return inNewTimeUnit(changes, form, /^life$/);
  // Years stay years, unless the new unit is no time at all.
  const timeless =
    changes.timeUnit && changes.timeUnit !== 'years' && !takesYears(new Form({ ...form.inputs, ...changes }));
  return timeless ? { life: '', lifeUnit: '' } : {};
}

export function convert(changes: Inputs, form: Form, answer?: DemonstrationAnswer): Inputs {
  return Object.assign(
    inNewTimeUnit(changes, form, /^duration$/),
    lifeInNewUnit(changes, form),
    ...pathsOf(form).map((path, i) =>
      inNewScale(changes, form, path, new RegExp(`^${path}.(use|test)(Min)?$`), { useProfile: i + 1 }),
    ),
    inNewUse(changes, withModel(form), pathsOf(form)),
    inNewQuestion(changes, form, answer),
  );
}

export function fill(changes: Inputs, form: Form): Inputs {
  return { ...constants(changes), ...inNewModel(changes, form) };
}

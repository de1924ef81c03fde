// The switches for three models that go beyond one scatter about a straight line: a scatter that changes with stress, a
// fatigue limit, and a weak share. Where another choice rules one out, it is set aside and the user is told, so that a
// switch and back restores it and nobody is left at a refusal.
import type { Warning } from '../../../../../wasm/types/index.ts';
import { cellsOf, type Form } from '../../../study/typed.ts';
import type { Account } from '../../../tables/types.ts';
import type { Field } from '../../../ui/field.ts';
import { stressWords } from '../../shared/inputs/common-inputs.ts';
import { isMixed } from '../../shared/inputs/use-conditions.ts';
import { isConstant } from '../loading.ts';
import { ADDED, assumedScatterKey, isByMode, type LifeModel, numericPaths } from '../model-inputs.ts';

interface Extension extends Field {
  /** This names it within a sentence. */
  name: string;
  /** This is the other choice with which it does not go, if any. */
  conflict: string | false;
}

const isOn = (form: Form, key: string): boolean => form.text(key) === 'true';

function scatterConflict(form: Form, column: number): string | false {
  const key = assumedScatterKey(form);
  if (!key) return 'exponential life';
  if (form.text(key)) return `an assumed ${key}`;
  const levels = cellsOf(form.inputs.useProfile ?? '').flatMap((cells) => cells[column + 1]?.trim() || []);
  return isMixed(form) && new Set(levels).size > 1 && 'a mission profile that mixes its levels';
}

function limitConflict(form: Form, paths: string[], i: number): string | false {
  const isPower = (path: string): boolean => form.text(`${path}.relation`) === 'inverse-power';
  if (!isPower(paths[i])) return 'any relation but the inverse power';
  if (isOn(form, `${paths[i]}.curved`)) return 'a quadratic term';
  if (paths.length > 1 && i < 2 && isOn(form, 'interaction')) return 'an interaction';
  const taken = paths.slice(0, i).some((path, j) => isOn(form, `${path}.limit`) && !limitConflict(form, paths, j));
  return taken && 'a limit in another stress';
}

function extensionsOf(form: Form, account?: Account): Extension[] {
  const paths = numericPaths(form);
  const byMode = isByMode(form, account) && 'competing failure modes';
  const general = byMode || (!isConstant(form) && 'a stress that changes with time');
  const ofStresses = paths.flatMap((path, i): Extension[] => {
    const { noun } = stressWords(form, path);
    return [
      {
        key: `${path}.scatter`,
        label: `Scatter changes with ${noun}`,
        name: `A scatter that changes with ${noun}`,
        help: 'Each level’s line then has a slope of its own.',
        conflict: general || scatterConflict(form, i),
      },
      {
        key: `${path}.limit`,
        label: paths.length > 1 ? `Fatigue limit in ${noun}` : 'Fatigue limit',
        name: 'A fatigue limit',
        help: 'A threshold stress, below which nothing fails.',
        conflict: general || limitConflict(form, paths, i),
      },
    ];
  });
  const help = 'Only some units can fail: a limited failure population.';
  return [...ofStresses, { key: 'weakShare', label: 'Weak share', name: 'A weak share', help, conflict: byMode }];
}

export const hasExtension = (form: Form): boolean => extensionsOf(form).some(({ key }) => isOn(form, key));

export function extensionFields(form: Form, account?: Account): Field[] {
  return extensionsOf(form, account)
    .filter(({ key, conflict }) => !conflict || isOn(form, key))
    .map(({ key, label, help, conflict }) => ({
      key,
      label,
      options: ADDED,
      help: conflict ? `Not used with ${conflict}.` : help,
    }));
}

/** Adds the extensions that are switched on to the model, or warns of them. */
export function extended(model: LifeModel, form: Form, account?: Account): { model: LifeModel; setAside: Warning[] } {
  const chosen = extensionsOf(form, account).filter(({ key }) => form.choice(key, ADDED) === 'true');
  const has = (key: string): boolean => chosen.some((each) => each.key === key && !each.conflict);
  const stresses = model.stresses.map((stress, i) => ({
    ...stress,
    ...(has(`stresses.${i}.scatter`) && { scatter: true }),
    ...(has(`stresses.${i}.limit`) && { limit: true }),
  }));
  const setAside = chosen
    .filter(({ conflict }) => conflict)
    .map(({ key, name, conflict }) => ({
      code: 'extension-set-aside',
      message: `${name} cannot be fitted with ${conflict}, so this answer is without it.`,
      fix: { [key]: false },
      fixLabel: 'Switch it off',
    }));
  return { model: { ...model, stresses, ...(has('weakShare') && { weakShare: true }) }, setAside };
}

// The parts of a life model that only some tests have: modes, assumed values and further terms.
import { DISTRIBUTIONS } from '../../../../wasm/labels.ts';
import { Refused } from '../../../../wasm/refusal.ts';
import type { LifeFitRequest, LifeStress } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import type { Account } from '../../tables/types.ts';
import { type Field, PROPOSED } from '../../ui/field.ts';
import { DISTRIBUTION, scatterKey, stressWords } from '../shared/inputs/common-inputs.ts';
import { readKnownSlope, slopeFields } from '../shared/inputs/known-slopes.ts';
import { isCategory, readUse } from '../shared/inputs/use-conditions.ts';
import { isStepped, readSteps, stressPaths } from './loading.ts';

const MODES = [
  ['false', 'Pooled'],
  ['true', 'Competing'],
] as const;
export const ADDED = [
  ['false', 'No'],
  ['true', 'Yes'],
] as const;

export const UNSURE = 'weibull-or-lognormal';
// A blank is the first option, and in older studies that means Weibull. So a new study names its default.
const LIFE_DISTRIBUTIONS = [...DISTRIBUTIONS, [UNSURE, 'Not sure: Weibull or lognormal']] as const;

const isUnsure = (form: Form): boolean => form.text('distribution') === UNSURE;
export const assumedScatterKey = (form: Form): ReturnType<typeof scatterKey> =>
  isUnsure(form) ? 'shape' : scatterKey(form);

/** A shape belongs to the Weibull distribution, so to assume one is to choose it. */
export const readDistribution = (form: Form): LifeFitRequest['distribution'] =>
  isUnsure(form) && form.text('shape') ? 'weibull' : form.choice('distribution', LIFE_DISTRIBUTIONS);

export function distributionField(form: Form): Field {
  const help = form.text('shape')
    ? 'Weibull is used, since you assumed its shape.'
    : 'The bounds allow for each that is plausible.';
  return { ...DISTRIBUTION, options: LIFE_DISTRIBUTIONS, half: false, help: isUnsure(form) ? help : undefined };
}

export const numericPaths = (form: Form): string[] => stressPaths(form).filter((path) => !isCategory(form, path));
const modesIn = (account?: Account): string[] =>
  ((account?.labels?.mode?.length ?? 0) > 1 && account?.labels?.mode) || [];

export const isByMode = (form: Form, account?: Account): boolean =>
  form.text('byMode') === 'true' && modesIn(account).length > 0;

export function modeFields(form: Form, account?: Account): Field[] {
  const modes = modesIn(account);
  if (modes.length === 0) return [];
  const options = [['', 'None'] as const, ...modes.map((mode) => [mode, mode] as const)];
  return [
    { ...PROPOSED, key: 'byMode', label: 'Failure modes', options: MODES, help: 'Competing fits each.' },
    ...(form.text('byMode') === 'true'
      ? [{ key: 'withoutModes', label: 'Omit mode', options, half: true, help: 'As if designed out.' }]
      : []),
  ];
}

export function assumedFields(form: Form): Field[] {
  const slopes = slopeFields(form, numericPaths(form));
  const key = assumedScatterKey(form);
  if (!key) return slopes;
  const label = key === 'shape' ? 'Weibull shape' : 'Sigma';
  const help = key === 'shape' ? '1 if constant, 2 to 4 for wear-out.' : 'Of log life.';
  return [...slopes, { key, also: ['sigma'], label, placeholder: 'from the data', half: true, help }];
}

export function termFields(form: Form): Field[] {
  const paths = numericPaths(form);
  const curves = paths.map((path) => ({
    key: `${path}.curved`,
    label: `Quadratic in ${stressWords(form, path).noun}`,
    options: ADDED,
    half: true,
    help: 'A curved term.',
  }));
  return [
    ...curves,
    ...(paths.length > 1
      ? [{ key: 'interaction', label: 'Interaction', options: ADDED, half: true, help: 'Of the first two stresses.' }]
      : []),
  ];
}

export type LifeModel = Pick<
  LifeFitRequest,
  'useProfile' | 'interaction' | 'sigma' | 'shape' | 'byMode' | 'withoutModes' | 'profiles' | 'weakShare'
> & { stresses: LifeStress[] };

export const hasRange = ({ stresses }: LifeModel): boolean => stresses.some((stress) => 'slopeRange' in stress);

export function readModel(form: Form, account?: Account): LifeModel {
  const paths = stressPaths(form);
  const numeric = numericPaths(form);
  const { stresses, useProfile } = readUse(form, paths);
  const labelOf = (path: string): string => {
    if (!form.text(`${path}.use`))
      throw new Refused('invalid-input', 'Choose the one whose life you want.', `${path}.use`);
    return form.text(`${path}.use`);
  };
  const key = assumedScatterKey(form);
  const byMode = form.choice('byMode', MODES) === 'true' && modesIn(account).length > 0;
  return {
    stresses: paths.map((path) =>
      isCategory(form, path)
        ? { relation: 'category', use: labelOf(path) }
        : {
            ...stresses[numeric.indexOf(path)],
            ...readKnownSlope(form, path),
            curved: form.choice(`${path}.curved`, ADDED) === 'true',
          },
    ),
    useProfile: useProfile?.map(({ share, stress }) => ({
      share,
      stress: paths.map((path) => stress[numeric.indexOf(path)] ?? labelOf(path)),
    })),
    interaction: numeric.length > 1 && form.choice('interaction', ADDED) === 'true',
    ...(key && { [key]: form.optional(key) }),
    byMode,
    withoutModes:
      byMode && modesIn(account).includes(form.text('withoutModes')) ? [form.text('withoutModes')] : undefined,
    profiles: isStepped(form) ? readSteps(form, account) : undefined,
  };
}

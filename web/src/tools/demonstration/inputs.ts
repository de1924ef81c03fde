import { DISTRIBUTIONS } from '../../../../wasm/labels.ts';
import { Refused } from '../../../../wasm/refusal.ts';
import type { AccelerationRequest, DemonstrationRequest, SpeedUp } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import { convertTime } from '../../tables/text/units.ts';
import { ASKED, countOptions, type Field, PROPOSED, type Section } from '../../ui/field.ts';
import { DISTRIBUTION, scatterKey, stressFields, stressWords, timeUnitField } from '../shared/inputs/common-inputs.ts';
import { isMixed, profileField, readUse, USE_KIND } from '../shared/inputs/use-conditions.ts';
import { isGeneral, MODELS, modelOf, pathsOf, termsOf, withModel } from './models.ts';

const FINDS = [
  ['duration', 'How long to test'],
  ['units', 'How many units to test'],
  ['life', 'The life that a test shows'],
  ['reliability', 'The reliability that it shows'],
  ['confidence', 'The confidence that it gives'],
  ['test-time', 'Only the test time that equals a life'],
  ['use-time', 'Only the life that equals a test time'],
] as const;

export const hasGoal = (form: Form): boolean => !form.text('find').endsWith('-time');
/** Which of the five figures the user gives. */
export function givenIn(form: Form): string[] {
  const find = form.text('find') || 'duration';
  if (!hasGoal(form)) return [find === 'test-time' ? 'life' : 'duration'];
  return ['life', 'reliability', 'confidence', 'units', 'duration'].filter((key) => key !== find);
}

/** Units of test time in one unit of the life as it is typed. */
export function lifeScale(form: Form, unit = form.text('lifeUnit')): number {
  return (unit === 'years' && convertTime(1, 'years', form.text('timeUnit'))) || 1;
}

function speedFields(form: Form): (Field | false)[] {
  const usual = modelOf(form.text('model'))[3];
  const terms = termsOf(form).flatMap((term, i): Field[] => {
    const path = `stresses.${i}`;
    const { noun, unit, thermal } = stressWords(form, path);
    const [relation, scale] = stressFields(form, path, ['', 'Second', 'Third'][i]);
    const nth = isGeneral(form) && i > 0 ? ` ${i + 1}` : '';
    return [
      ...(isGeneral(form) ? [relation, scale] : []),
      { ...ASKED, key: `${path}.constant`, also: [`${path}.slope`], label: term.constant + nth },
      { ...ASKED, key: `${path}.test`, label: `Test ${noun}${nth}`, unit },
      ...(thermal && !isGeneral(form) ? [{ ...scale, half: false }] : []),
    ];
  });
  return [
    { key: 'model', label: 'The test speeds things up by', options: MODELS, first: 'proposed' },
    isGeneral(form) && { key: 'stresses', label: 'Stresses', options: countOptions(1, 3), first: 'proposed' },
    usual !== undefined && {
      key: 'usual',
      label: 'Usual constants',
      options: [['', 'My own'], ...usual],
      first: 'proposed',
    },
    ...terms,
    form.text('model') === 'factor' && { key: 'factor', label: 'Acceleration factor', first: 'asked' },
  ];
}

function useFields(form: Form): Field[] {
  const paths = pathsOf(form);
  const levels = paths.map((path, i): Field => {
    const { noun, unit } = stressWords(form, path);
    return {
      ...ASKED,
      half: paths.length > 1,
      key: `${path}.use`,
      label: `Use ${noun}${isGeneral(form) && i > 0 ? ` ${i + 1}` : ''}`,
      unit,
    };
  });
  return [{ ...USE_KIND, first: 'proposed' }, ...(isMixed(form) ? [profileField(form, paths)] : levels)];
}

export function demonstrationSections(typed: Form, timeUnit: string): (Section | false)[] {
  const form = withModel(typed);
  const given = givenIn(form);
  const goal = hasGoal(form);
  const scatter = scatterKey(form);
  const inYears = lifeScale(form, 'years') !== 1;
  return [
    {
      title: 'The goal',
      fields: [
        { key: 'find', label: 'Find', options: FINDS, first: 'proposed' },
        given.includes('life') && {
          ...ASKED,
          half: inYears,
          key: 'life',
          label: 'Life in use',
          unit: inYears ? undefined : timeUnit,
        },
        given.includes('life') &&
          inYears && {
            ...PROPOSED,
            key: 'lifeUnit',
            label: 'Life is in',
            options: [
              ['', timeUnit],
              ['years', 'years'],
            ],
          },
        given.includes('reliability') && {
          ...ASKED,
          key: 'reliability',
          label: 'Reliability',
          share: true,
          help: 'The share that lasts.',
        },
        given.includes('confidence') && {
          ...ASKED,
          key: 'confidence',
          label: 'Confidence',
          share: true,
          help: 'One-sided.',
        },
        given.includes('units') && { ...ASKED, key: 'units', label: 'Units' },
        given.includes('duration') && { ...ASKED, key: 'duration', label: 'Test length', unit: timeUnit },
        goal && { ...PROPOSED, key: 'allowed', label: 'Failures allowed', placeholder: '0' },
        timeUnitField(form),
        goal && DISTRIBUTION,
        goal &&
          scatter !== undefined && {
            ...ASKED,
            key: scatter,
            label: scatter === 'shape' ? 'Weibull shape' : 'Sigma',
            help: scatter === 'shape' ? '2 to 4 for wear-out.' : 'Of log life.',
          },
      ],
    },
    { title: 'The test', fields: speedFields(form) },
    pathsOf(form).length > 0 && { title: 'The use', fields: useFields(form) },
  ];
}

function readSpeedUp(form: Form): SpeedUp {
  const model = form.choice('model', MODELS);
  const terms = termsOf(form);
  if (terms.length === 0) return { factor: model === 'factor' ? form.number('factor') : 1 };
  const { stresses, useProfile } = readUse(form, pathsOf(form));
  return {
    useProfile,
    stresses: stresses.map((stress, i) => {
      const key = `stresses.${i}.constant`;
      const slope = terms[i].slopeOf(form.number(key));
      if (!Number.isFinite(slope)) throw new Refused('invalid-input', 'Must be above 0.', key);
      return { ...stress, slope, test: form.amount(`stresses.${i}.test`) };
    }),
  };
}

export function demonstrationRequest(typed: Form): AccelerationRequest | DemonstrationRequest {
  const form = withModel(typed);
  form.choice('find', FINDS);
  const figures = Object.fromEntries(
    givenIn(form).map((key) => [key, form.number(key) * (key === 'life' ? lifeScale(form) : 1)]),
  );
  if (!hasGoal(form)) return { tool: 'acceleration', ...figures, ...readSpeedUp(form) };
  const scatter = scatterKey(form);
  return {
    tool: 'demonstration',
    ...figures,
    allowed: form.optional('allowed'),
    distribution: form.choice('distribution', DISTRIBUTIONS),
    ...(scatter && { [scatter]: form.number(scatter) }),
    ...readSpeedUp(form),
  };
}

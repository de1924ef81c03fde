import { DISTRIBUTIONS } from '../../../../wasm/labels.ts';
import { Refused } from '../../../../wasm/refusal.ts';
import type { AccelerationRequest, DemonstrationRequest, SpeedUp } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import { convertTime } from '../../tables/text/units.ts';
import { ASKED, countOptions, type Field, PROPOSED, type Section } from '../../ui/field.ts';
import { DISTRIBUTION, scatterKey, stressFields, stressWords, timeUnitField } from '../shared/inputs/common-inputs.ts';
import { isMixed, profileField, readUse, USE_KIND } from '../shared/inputs/use-conditions.ts';
import { isGeneral, isSolder, MODELS, modelOf, pathsOf, termsOf, withModel } from './models.ts';
import { cycleFields, cyclesInYear, withRanges } from './thermal-cycle.ts';

const FINDS = [
  ['duration', 'Test time'],
  ['units', 'Sample size'],
  ['life', 'Demonstrated life'],
  ['reliability', 'Demonstrated reliability'],
  ['confidence', 'Confidence level'],
  ['test-time', 'Equivalent test time only'],
  ['use-time', 'Equivalent time in use only'],
  ['success-run', 'Sample size of a plain success run'],
] as const;

export const isSuccessRun = (form: Form): boolean => form.text('find') === 'success-run';
export const hasGoal = (form: Form): boolean => !form.text('find').endsWith('-time');
/** Which of the five figures the user gives. */
export function givenIn(form: Form): string[] {
  const find = form.text('find') || 'duration';
  if (isSuccessRun(form)) return ['reliability', 'confidence'];
  if (!hasGoal(form)) return [find === 'test-time' ? 'life' : 'duration'];
  return ['life', 'reliability', 'confidence', 'units', 'duration'].filter((key) => key !== find);
}

/** A life may be given in years where the test is timed in another unit of time, or in cycles of a known frequency. */
export const takesYears = (form: Form): boolean =>
  isSolder(form) || (convertTime(1, 'years', form.text('timeUnit')) || 1) !== 1;
export const isInYears = (form: Form): boolean => form.text('lifeUnit') === 'years' && takesYears(form);

/** Units of test time in one unit of the life as it is typed. */
export function lifeScale(form: Form, unit = form.text('lifeUnit')): number {
  if (unit !== 'years' || !takesYears(form)) return 1;
  return isSolder(form) ? cyclesInYear(form) : convertTime(1, 'years', form.text('timeUnit'));
}

function speedFields(form: Form): (Field | false)[] {
  const usual = modelOf(form.text('model'))[3];
  const terms = termsOf(form).flatMap((term, i): Field[] => {
    const path = `stresses.${i}`;
    const { noun, unit } = stressWords(form, path);
    const [relation, scale] = stressFields(form, path, ['', 'Second', 'Third'][i]);
    const nth = isGeneral(form) && i > 0 ? ` ${i + 1}` : '';
    // The last of solder's three constants fills its row, so that a cycle's two temperatures share the next.
    const half = !(isSolder(form) && i === 2);
    return [
      ...(isGeneral(form) ? [relation, scale] : []),
      { ...ASKED, half, key: `${path}.constant`, also: [`${path}.slope`], label: term.constant + nth },
      ...(isSolder(form) ? [] : [{ ...ASKED, key: `${path}.test`, label: `Test ${noun}${nth}`, unit }]),
    ];
  });
  return [
    { key: 'model', label: 'Acceleration model', options: MODELS, first: 'proposed' },
    isGeneral(form) && { key: 'stresses', label: 'Stresses', options: countOptions(1, 3), first: 'proposed' },
    usual !== undefined && {
      key: 'usual',
      preset: true,
      label: 'Standard constants',
      options: [['', 'Custom'], ...usual],
      first: 'proposed',
    },
    ...terms,
    ...(isSolder(form) ? cycleFields(form, 'test') : []),
    form.text('model') === 'factor' && { key: 'factor', label: 'Acceleration factor', first: 'asked' },
  ];
}

/** Offers the temperature unit of a standard model. Other relationships have theirs beside each stress. */
function scaleField(form: Form): Field | false {
  const heated = termsOf(form)[0]?.fixed.relation === 'arrhenius';
  return heated && stressFields(form, 'stresses.0')[1];
}

function useFields(form: Form): Field[] {
  if (isSolder(form)) return cycleFields(form, 'use');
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
  const inYears = takesYears(form);
  const plain = isSuccessRun(form);
  return [
    {
      title: 'Requirement',
      fields: [
        { key: 'find', label: 'Solve for', options: FINDS, first: 'proposed' },
        given.includes('life') && {
          ...ASKED,
          half: inYears,
          key: 'life',
          label: 'Required life',
          unit: inYears ? undefined : timeUnit,
          unitBeside: form.text('lifeUnit') || timeUnit,
        },
        given.includes('life') &&
          inYears && {
            ...PROPOSED,
            key: 'lifeUnit',
            label: 'Unit of life',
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
          help: plain ? 'To survive one life.' : 'To survive that life.',
        },
        given.includes('confidence') && {
          ...ASKED,
          key: 'confidence',
          label: 'Confidence',
          share: true,
          help: 'One-sided.',
        },
        given.includes('units') && { ...ASKED, key: 'units', label: 'Sample size', help: 'Units on test.' },
        given.includes('duration') && { ...ASKED, key: 'duration', label: 'Test time', unit: timeUnit },
        goal && { ...PROPOSED, key: 'allowed', label: 'Failures allowed', placeholder: '0' },
        goal &&
          !plain &&
          scatter !== undefined && {
            ...ASKED,
            key: scatter,
            label: scatter === 'shape' ? 'Weibull shape' : 'Sigma',
            help: scatter === 'shape' ? '2 to 4 for wear-out.' : 'Of log life.',
          },
      ],
    },
    !plain && { title: 'Test conditions', fields: speedFields(form) },
    !plain && pathsOf(form).length > 0 && { title: 'Use conditions', fields: useFields(form) },
    !plain && {
      title: goal ? 'Units and distribution' : 'Units',
      folded: true,
      fields: [timeUnitField(form), scaleField(form), goal && { ...DISTRIBUTION, help: 'Exponential gives FIT.' }],
    },
  ];
}

function readSpeedUp(typed: Form): SpeedUp {
  const form = isSolder(typed) ? withRanges(typed) : typed;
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

/** Each unit runs for just one life, so neither that life nor its distribution changes the sample size. */
export function successRunRequest(reliability: number, confidence: number, allowed?: number): DemonstrationRequest {
  return { tool: 'demonstration', distribution: 'exponential', life: 1, duration: 1, reliability, confidence, allowed };
}

export function demonstrationRequest(typed: Form): AccelerationRequest | DemonstrationRequest {
  const form = withModel(typed);
  if (form.choice('find', FINDS) === 'success-run')
    return successRunRequest(form.share('reliability'), form.share('confidence'), form.optional('allowed'));
  const figures = Object.fromEntries(
    givenIn(form).map((key) => [
      key,
      key === 'reliability' || key === 'confidence'
        ? form.share(key)
        : form.number(key) * (key === 'life' ? lifeScale(form) : 1),
    ]),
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

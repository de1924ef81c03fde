import type { DegradationFitRequest } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import type { Account } from '../../tables/types.ts';
import { ASKED, type Field, type Section } from '../../ui/field.ts';
import {
  CONFIDENCE,
  confidenceOf,
  QUANTILES,
  quantilesOf,
  SIDES,
  sidesOf,
  stressWords,
  tableTimeUnitField,
} from '../shared/inputs/common-inputs.ts';
import { readKnownSlope, slopeFields } from '../shared/inputs/known-slopes.ts';
import { readUse, stressCountField, stressPathsOf, useFields } from '../shared/inputs/use-conditions.ts';

const MEASURES = [
  ['auto', 'Automatic'],
  ['performance', 'Performance, which falls'],
  ['loss', 'Loss, which starts from 0'],
  ['growth', 'Growth, which rises from its start'],
] as const;
const CRITERIA = [
  ['retained', '% of initial'],
  ['threshold', 'Threshold'],
] as const;
const ERRORS = [
  ['normal', 'Normal'],
  ['lognormal', 'Lognormal'],
] as const;
export const METHODS = [
  ['mixed', 'Mixed'],
  ['log-loss', 'Log-loss'],
  ['direct', 'Direct'],
  ['uncorrected', 'Log-loss or direct, whichever suits'],
] as const;
export const PATHS = [
  ['best', 'Automatic'],
  ['linear', 'Linear'],
  ['power', 'Power'],
  ['exponential', 'Exponential'],
  ['inverse-linear', 'Inverse-linear'],
  ['saturating', 'Levelling off'],
  ['free', 'Free curve'],
  ['reaction', 'Any reaction'],
] as const;
const SETTLES = [
  ['', 'Automatic'],
  ['true', 'Yes'],
  ['false', 'No'],
] as const;

/** A bare 2 is twice the initial value, and a bare 70 is 70%, unless the readings are said to grow. */
const multiplesBelow = (form: Form): number => (form.text('measure') === 'growth' ? Number.POSITIVE_INFINITY : 10);

export const stressPaths = (form: Form): string[] => stressPathsOf(form, 2);

// Apart, since a saved study may hold an `exponent` left over from the direct method.
const exponentKey = (form: Form): string => (methodOf(form) === 'direct' ? 'exponent' : 'knownExponent');

// Only the mixed method fits these paths, so they leave no choice of method.
const needsMixed = (form: Form): boolean => ['saturating', 'free', 'reaction'].includes(form.text('path'));
const methodOf = (form: Form): string => (!needsMixed(form) && form.text('method')) || 'mixed';
const takesExponent = (form: Form): boolean =>
  ['mixed', 'direct'].includes(methodOf(form)) && form.text('path') !== 'free';

/** A stress that was tested at one level gives no answer without its slope, so that field is asked for in sight. */
function askedSlope({ key, also, label, help }: Field): Field {
  return {
    ...ASKED,
    key,
    also,
    label,
    half: false,
    help: `${help} One level cannot show it, so give what is known, or fit without this stress.`,
  };
}

export function degradationSections(form: Form, timeUnit: string, account?: Account): Section[] {
  const { noun, unit, thermal } = stressWords(form, 'stresses.0');
  const method = methodOf(form);
  const stressed = stressPaths(form).length > 0;
  const slopes = slopeFields(form, stressPaths(form));
  return [
    {
      title: 'What counts as failure',
      fields: [
        { key: 'criterion', label: 'Failure criterion', options: CRITERIA, half: true, first: 'proposed' },
        form.text('criterion') === 'threshold'
          ? { key: 'threshold', label: 'Threshold', half: true, first: 'asked', help: 'In the readings’ unit.' }
          : {
              key: 'retained',
              also: ['threshold'],
              label: 'Percent retained',
              half: true,
              share: true,
              multiplesBelow: multiplesBelow(form),
              first: 'asked',
              help: 'Such as 70%, or 105%.',
            },
      ],
    },
    {
      title: 'Use conditions',
      fields: [
        stressCountField(2),
        tableTimeUnitField(account),
        ...useFields(form, stressPaths(form), true),
        ...slopes.filter((_, i) => account?.oneLevel?.[i]).map(askedSlope),
      ],
    },
    { title: 'Percentiles and confidence', fields: [QUANTILES, CONFIDENCE, SIDES] },
    {
      title: 'Model',
      folded: true,
      fields: [
        { key: 'measure', label: 'Response', options: MEASURES },
        { key: 'path', label: 'Path model', options: PATHS, half: true },
        !needsMixed(form) && { key: 'method', label: 'Method', options: METHODS, half: true },
        takesExponent(form) && {
          key: exponentKey(form),
          also: ['exponent'],
          label: 'Exponent of time',
          placeholder: 'automatic',
          half: true,
          help: 'A number, or "free".',
        },
        method === 'direct' && { key: 'error', label: 'Error distribution', options: ERRORS, half: true },
        method === 'mixed' && {
          key: 'settles',
          label: 'Settles at first',
          options: SETTLES,
          half: true,
          help: 'An early rise or drop.',
        },
        { key: 'from', label: 'Leave out readings before', unit: timeUnit, help: 'Those at time 0 are kept.' },
        ...slopes.filter((_, i) => !account?.oneLevel?.[i]),
      ],
    },
    {
      title: 'More options',
      folded: true,
      fields: [
        stressed && {
          key: 'indexTime',
          label: 'Index time',
          unit: timeUnit,
          half: true,
          help: `The index is the ${noun} with this median life.`,
        },
        { key: 'initial', label: 'Initial value', placeholder: 'from the data', half: true },
        stressed && {
          key: 'otherUses',
          label: `Other use ${thermal ? 'temperatures' : 'levels'}`,
          unit,
          half: true,
          help: 'Separated by spaces.',
        },
      ],
    },
  ];
}

export function degradationRequest(form: Form): Omit<DegradationFitRequest, 'data'> {
  const measure = form.choice('measure', MEASURES);
  const method = needsMixed(form) ? 'mixed' : form.choice('method', METHODS);
  const settles = method === 'mixed' ? form.choice('settles', SETTLES) : '';
  const use = readUse(form, stressPaths(form));
  const byThreshold = form.choice('criterion', CRITERIA) === 'threshold';
  return {
    tool: 'degradation-fit',
    ...use,
    stresses: use.stresses.map((stress, i) => ({ ...stress, ...readKnownSlope(form, `stresses.${i}`) })),
    quantiles: quantilesOf(form),
    confidence: confidenceOf(form),
    sides: sidesOf(form),
    measure: measure === 'auto' ? undefined : measure,
    initial: form.optionalAmount('initial'),
    ...(byThreshold
      ? { threshold: form.amount('threshold') }
      : { retained: form.share('retained', multiplesBelow(form)) }),
    path: form.choice('path', PATHS),
    method,
    settles: settles ? settles === 'true' : undefined,
    from: form.optional('from'),
    ...(takesExponent(form) && {
      exponent: /^"?free"?$/i.test(form.text(exponentKey(form))) ? 'free' : form.optional(exponentKey(form)),
    }),
    ...(method === 'direct' && { error: form.choice('error', ERRORS) }),
    ...(stressPaths(form).length > 0 && {
      indexTime: form.optional('indexTime'),
      otherUses: form.list('otherUses', true),
    }),
  };
}

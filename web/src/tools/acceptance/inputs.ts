import type { Family, Growth } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import type { Account } from '../../tables/types.ts';
import { ASKED, type Field, PROPOSED, type Section } from '../../ui/field.ts';
import { CONFIDENCE, tableTimeUnitField, timeUnitField } from '../shared/inputs/common-inputs.ts';

export const SOURCES = [
  ['pilot', 'Estimate it from pilot data'],
  ['typed', 'Known parameters'],
] as const;
export const FORMS = [
  ['saturating', 'Saturating'],
  ['power', 'Power'],
  ['power-exponential', 'Power-exponential'],
] as const;
export const FAMILIES = [
  ['weibull', 'Weibull'],
  ['lognormal', 'Lognormal'],
  ['exponential', 'Exponential'],
] as const;
export const SIZINGS = [
  ['risks', 'Solve for it from both risks'],
  ['given', 'Given sample size'],
  ['none', 'None (limits only)'],
] as const;

export const AIMS = [
  ['stages', 'Multiple sampling (reject early)'],
  ['stop', 'Shorter test, tightened limit'],
] as const;
export const LOTS = [
  ['share', 'Percent nonconforming'],
  ['scale', 'Scale parameter of degradation'],
] as const;

export const stopsEarly = (form: Form): boolean => form.text('aim') === 'stop';
export const fromPilot = (form: Form): boolean => form.text('source') !== 'typed';

function curveFields(form: Form, timeUnit: string): (Field | false)[] {
  const shape = form.text('growth.form') || 'saturating';
  const family = form.text('distribution.family') || 'weibull';
  return [
    shape === 'saturating' && {
      key: 'growth.timeConstant',
      also: ['growth'],
      label: 'Time constant',
      unit: timeUnit,
      half: true,
      help: 'τ in 1 − k exp(−t/τ).',
    },
    shape === 'saturating' && {
      key: 'growth.offset',
      label: 'Offset',
      placeholder: '1',
      half: true,
      help: 'k in that formula.',
    },
    shape !== 'saturating' && {
      key: 'growth.exponent',
      also: ['growth'],
      label: 'Exponent',
      half: true,
      help: 'n in tⁿ.',
    },
    shape === 'power-exponential' && { key: 'growth.rate', label: 'Rate', half: true, help: 'c in tⁿ exp(ct).' },
    family === 'weibull' && { key: 'distribution.shape', label: 'Weibull shape', half: true },
    family === 'lognormal' && {
      key: 'distribution.sigma',
      label: 'Sigma',
      half: true,
      help: 'Of the log of a reading.',
    },
  ];
}

function riskFields(form: Form): (Field | false)[] {
  const sizing = form.text('sizing') || 'risks';
  const scale = form.text('distribution.family') === 'lognormal' ? 'median' : 'scale';
  const first = stopsEarly(form) ? undefined : 'asked';
  const risk = { half: sizing === 'risks', share: true, first } as const;
  const lot = (name: string): Field => {
    const [byScale, byShare] = ['Scale', 'Share'].map((measure) => name.toLowerCase() + measure);
    const shared = { half: true, first } as const;
    return form.text('lots') === 'scale'
      ? { ...shared, key: byScale, label: `${name} lot’s ${scale}`, help: 'Of degradation at the end.' }
      : {
          ...shared,
          key: byShare,
          also: [byScale],
          label: name === 'Good' ? 'AQL' : 'RQL (LTPD)',
          share: true,
          help: `Percent over the limit in a ${name.toLowerCase()} lot.`,
        };
  };
  const size: Field = { key: 'sizing', label: 'Sample size', options: SIZINGS };
  if (sizing === 'none') return [size];
  return [
    size,
    { key: 'lots', label: 'Lot quality given as', options: LOTS },
    lot('Good'),
    lot('Bad'),
    { ...risk, key: 'producerRisk', label: 'Producer’s risk', help: 'Of rejecting a good lot.' },
    sizing === 'risks' && { ...risk, key: 'consumerRisk', label: 'Consumer’s risk', help: 'Of accepting a bad lot.' },
    sizing === 'given' && { key: 'perStage', label: 'Sample size per stage', half: true, help: 'New units each time.' },
    sizing === 'given' && {
      key: 'allowed',
      label: 'Acceptance number',
      help: 'Over all stages.',
      placeholder: '0',
      half: true,
    },
  ];
}

export function acceptanceSections(form: Form, timeUnit: string, account?: Account): Section[] {
  const stops = stopsEarly(form);
  const curve = fromPilot(form) ? [] : curveFields(form, timeUnit);
  return [
    {
      title: 'The test',
      fields: [
        { key: 'aim', label: 'Type of plan', options: AIMS, first: 'proposed' },
        { ...ASKED, key: 'duration', label: 'Full test time', unit: timeUnit },
        fromPilot(form) ? tableTimeUnitField(account) : timeUnitField(form),
        { ...ASKED, key: 'threshold', label: 'Upper spec limit', help: 'At the full test time.' },
        stops
          ? { ...ASKED, key: 'stopAt', label: 'Shortened test time', unit: timeUnit }
          : { ...ASKED, key: 'stages', label: 'Stages', help: 'Equally spaced, each with new units.' },
      ],
    },
    {
      title: stops ? 'Multiple sampling' : 'Risks',
      folded: stops,
      fields: [
        stops && { key: 'stages', label: 'Stages', placeholder: 'none', help: 'Equally spaced, each with new units.' },
        ...riskFields(form),
      ],
    },
    {
      title: 'Model',
      fields: [
        { ...PROPOSED, half: false, key: 'growth.form', label: 'Degradation path', options: FORMS },
        { ...PROPOSED, half: false, key: 'distribution.family', label: 'Distribution', options: FAMILIES },
        ...curve.map((field) => field && { ...field, first: field.placeholder ? undefined : ('asked' as const) }),
      ],
    },
    {
      title: 'More options',
      folded: true,
      fields: [
        {
          key: 'inspections',
          label: 'Inspection times',
          unit: timeUnit,
          placeholder: 'equally spaced',
          help: 'In place of the stages. Separated by spaces, the last being the full test time.',
        },
        fromPilot(form) && CONFIDENCE,
      ],
    },
  ];
}

export function typedGrowth(form: Form): Growth {
  const shape = form.choice('growth.form', FORMS);
  if (shape === 'saturating')
    return { form: shape, timeConstant: form.number('growth.timeConstant'), offset: form.optional('growth.offset') };
  const exponent = form.number('growth.exponent');
  return shape === 'power' ? { form: shape, exponent } : { form: shape, exponent, rate: form.number('growth.rate') };
}

/** With the fitted shape or sigma if there is one, and otherwise the typed one. */
export function readFamily(form: Form, fitted?: number): Family {
  const family = form.choice('distribution.family', FAMILIES);
  if (family === 'exponential') return { family };
  return family === 'weibull'
    ? { family, shape: fitted ?? form.number('distribution.shape') }
    : { family, sigma: fitted ?? form.number('distribution.sigma') };
}

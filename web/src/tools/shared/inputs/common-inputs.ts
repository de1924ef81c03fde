// Describes the fields that several tools have, such as a stress and the confidence, and reads them into a request.

import { DISTRIBUTIONS, RELATIONS, takesTemperature } from '../../../../../wasm/labels.ts';
import { Refused } from '../../../../../wasm/refusal.ts';
import type { Sides, Stress, StressInUse } from '../../../../../wasm/types/index.ts';
import type { Axis } from '../../../plots/chart.ts';
import type { Inputs, Study } from '../../../study/format.ts';
import { asTyped, asTypedPercent, type Form } from '../../../study/typed.ts';
import type { SurveyedStress } from '../../../tables/survey.ts';
import type { Account } from '../../../tables/types.ts';
import { ASKED, type Field, type Options, PROPOSED } from '../../../ui/field.ts';
import { capitalised, figure, labelled, withUnit } from '../../../ui/format.ts';

const SCALES: [string, string][] = [
  ['C', '°C'],
  ['K', 'K'],
  ['F', '°F'],
];

/** A list's value while the choice is still the user's to make. */
export const UNCHOSEN = 'unchosen';

export function nameIn(options: Options, value: string): string {
  return options.find(([key]) => key === value)?.[1] ?? value;
}

/** How a stress is spoken of. */
export interface StressWords {
  thermal: boolean;
  noun: string;
  unit: string;
  /** This names the slope, with its unit. */
  slope: string;
  level(value: number | string): string;
}

// A name in the plural, such as "volts", is really a unit. Stress::describe has the same rule, for the core's messages.
const PLURAL = /.[^aisu]s$/;

export function stressWords(form: Form, path: string): StressWords {
  const thermal = takesTemperature(form.text(`${path}.relation`) || RELATIONS[0][0]);
  const unit = thermal ? nameIn(SCALES, form.text(`${path}.unit`) || 'C') : form.text(`${path}.label`);
  const name = thermal ? '' : form.text(`${path}.name`);
  return {
    thermal,
    unit,
    noun: thermal ? 'temperature' : name || 'stress',
    slope: thermal ? 'Activation energy (eV)' : 'Slope of log life',
    level: (value) =>
      typeof value === 'string'
        ? value
        : unit || !name || PLURAL.test(name)
          ? withUnit(figure(value, 4), unit || name)
          : `${name}\u00a0=\u00a0${figure(value, 4)}`,
  };
}

/** Lists the units of several stresses, for a heading that covers them all. */
export const unitsOf = (words: StressWords[]): string => words.flatMap(({ unit }) => unit || []).join(', ');

export function stressAxis({ noun, unit }: StressWords, warp?: number[]): Axis {
  return { label: labelled(capitalised(noun), unit), warp };
}

export function stressFields(form: Form, path: string, prefix = '', relations: Options = RELATIONS): Field[] {
  const { thermal, unit, noun } = stressWords(form, path);
  const name = form.text(`${path}.name`);
  const unchosen = form.text(`${path}.relation`) === UNCHOSEN;
  const label = (text: string, named: string): string =>
    name && (prefix || !thermal) ? `${named} “${name}”` : prefix ? `${prefix} ${text.toLowerCase()}` : text;
  return [
    {
      key: `${path}.relation`,
      label: label('Stress relation', 'Relation for'),
      options: unchosen ? [[UNCHOSEN, 'Choose…'], ...relations] : relations,
      half: !unchosen,
      first: unchosen ? 'asked' : 'proposed',
      help: unchosen
        ? 'Arrhenius for a temperature; inverse power for a voltage or a load.'
        : thermal
          ? 'For temperature.'
          : /rh/i.test(unit)
            ? 'Inverse power is Peck’s.'
            : 'For voltage or load.',
    },
    thermal
      ? { ...PROPOSED, key: `${path}.unit`, label: label('Temperature unit', 'Unit of'), options: SCALES }
      : { ...PROPOSED, key: `${path}.label`, label: label('Stress unit', 'Unit of'), placeholder: 'none' },
    {
      ...ASKED,
      key: `${path}.use`,
      label: label(`Use ${noun}`, 'Use level of'),
      unit,
      help: 'In service.',
    },
  ];
}

/** What the reader needs to know of a stress, which is known before its use level is. */
export function stressKind(form: Form, path: string): { relation: string; unit?: string } {
  if (form.text(`${path}.relation`) === 'category') return { relation: 'category' };
  const { thermal, unit } = stressWords(form, path);
  return { relation: thermal ? 'arrhenius' : 'linear', unit: thermal ? form.text(`${path}.unit`) || 'C' : unit };
}

export function readStress(form: Form, path: string, use?: number): Stress {
  if (form.text(`${path}.relation`) === UNCHOSEN)
    throw new Refused('invalid-input', 'Choose how this stress acts on life.', `${path}.relation`);
  const unit = stressWords(form, path).thermal ? form.choice(`${path}.unit`, SCALES) : form.text(`${path}.label`);
  const level = use ?? form.amount(`${path}.use`);
  // The engine knows a relative humidity by its unit. Where that is a bare %, only its name tells.
  if (
    use === undefined &&
    unit === '%' &&
    /humid|\bRH\b/i.test(form.text(`${path}.name`)) &&
    (level < 0 || level > 100)
  )
    throw new Refused('invalid-input', 'A relative humidity must be from 0 to 100%.', `${path}.use`);
  return { relation: form.choice(`${path}.relation`, RELATIONS), unit, use: level };
}

/** Adds the name of a stress that has no unit or is one of several, for the core's messages. The planners do not take one. */
export function readNamedStress(form: Form, path: string, use?: number): Stress {
  const stress = readStress(form, path, use);
  const name = form.text(`${path}.name`);
  return name && (!stress.unit || Number(form.text('stresses')) > 1) ? { ...stress, name } : stress;
}

/** Proposes the stresses that a table seems to hold, with no use levels. */
export function proposeStresses(stresses: SurveyedStress[]): Pick<Study, 'inputs' | 'columns'> {
  const entries = stresses.flatMap(({ header = '', kind, unit }, i) =>
    Object.entries({
      name: header.replace(/ ?[([].*/, '').slice(0, 40),
      relation: { temperature: 'arrhenius', other: 'inverse-power', unknown: UNCHOSEN }[kind],
      [kind === 'temperature' ? 'unit' : 'label']: unit,
    }).map(([key, value]) => [`stresses.${i}.${key}`, value]),
  );
  const headers = stresses.map(({ header }) => header ?? null);
  return {
    inputs: { stresses: String(stresses.length), ...Object.fromEntries(entries) },
    columns: headers.some(Boolean) ? { stress: headers } : undefined,
  };
}

/** Writes a stress as another tool's inputs. */
export function stressInputs({ relation, unit = '', use = 0 }: StressInUse, path: string, name?: string): Inputs {
  const thermal = takesTemperature(relation);
  return {
    [`${path}.relation`]: relation,
    [`${path}.${thermal ? 'unit' : 'label'}`]: unit,
    [`${path}.use`]: asTyped(use, 12),
    ...(name !== undefined && { [`${path}.name`]: name }),
  };
}

export const DISTRIBUTION: Field = {
  ...PROPOSED,
  key: 'distribution',
  label: 'Life distribution',
  options: DISTRIBUTIONS,
};

/** Names the field that gives the chosen distribution's scatter. The exponential has none. */
export function scatterKey(form: Form): 'shape' | 'sigma' | undefined {
  const distribution = form.text('distribution') || 'weibull';
  return distribution === 'weibull' ? 'shape' : distribution === 'exponential' ? undefined : 'sigma';
}

export const CONFIDENCE: Field = {
  key: 'confidence',
  label: 'Confidence',
  placeholder: '95%',
  share: true,
  half: true,
};
const SIDES_OF_BOUNDS = [
  ['two', 'Two-sided'],
  ['lower', 'Lower bound'],
] as const;
export const SIDES: Field = { key: 'sides', label: 'Interval type', options: SIDES_OF_BOUNDS, half: true };

const TIME_UNITS = ['h', 'min', 's', 'days', 'weeks', 'months', 'years', 'cycles', 'kilocycles'];

/** This field is for a test that is typed in. A study may hold any other name, or none. */
export function timeUnitField(form: Form): Field {
  const options = [
    ...new Set(
      [form.text('timeUnit') || '', ...TIME_UNITS].sort((a, b) => TIME_UNITS.indexOf(a) - TIME_UNITS.indexOf(b)),
    ),
  ];
  return { ...PROPOSED, key: 'timeUnit', label: 'Time unit', options: options.map((unit) => [unit, unit || 'None']) };
}

/** This field is for a table, whose times are only named, never converted. */
export function tableTimeUnitField(account: Account | undefined): Field {
  const shared = { label: 'Time unit', half: true };
  return account?.timeUnit
    ? {
        ...shared,
        key: 'timeUnit.instead',
        placeholder: account.timeUnit,
        first: 'proposed',
        help: 'As the table has it.',
      }
    : { ...shared, key: 'timeUnit', first: 'asked', help: 'Such as h or cycles.' };
}

export const QUANTILES: Field = {
  key: 'quantiles',
  label: 'Percentiles',
  placeholder: '10% 50%',
  share: true,
  help: 'The life by which each percentage has failed: 10% is B10. The first leads the answer.',
};

/** A warning gives a list of percentiles, which the form keeps in one field. */
export function withQuantiles({ 'quantiles.0': share, ...rest }: Inputs): Inputs {
  return share ? { ...rest, quantiles: asTypedPercent(Number(share)) } : rest;
}

export function confidenceOf(form: Form): number {
  return form.optionalShare('confidence') ?? 0.95;
}

export const sidesOf = (form: Form): Sides => form.choice('sides', SIDES_OF_BOUNDS);

export function quantilesOf(form: Form): number[] {
  const listed = form.shares('quantiles');
  return listed.length > 0 ? listed : [0.1, 0.5];
}

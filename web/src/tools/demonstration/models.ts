// The standards' acceleration models. Each is the core's relations, with its constants in the form that engineers quote.
import type { Inputs } from '../../study/format.ts';
import { Form } from '../../study/typed.ts';
import { stressWords } from '../shared/inputs/common-inputs.ts';
import { stressPathsOf } from '../shared/inputs/use-conditions.ts';

/** One stress of a model. */
export interface Term {
  /** Its inputs that the model fixes. */
  fixed: Inputs;
  constant: string;
  slopeOf(constant: number): number;
  constantOf(slope: number): number;
}

const same = { slopeOf: (value: number): number => value, constantOf: (value: number): number => value };
const negated = { slopeOf: (value: number): number => -value, constantOf: (value: number): number => -value };
const power = (constant: string, name: string, label?: string): Term => ({
  ...negated,
  constant,
  fixed: { relation: 'inverse-power', name, ...(label && { label }) },
});
const HEAT: Term = { ...same, constant: 'Activation energy (eV)', fixed: { relation: 'arrhenius', name: '' } };
const Q10: Term = {
  constant: 'Q10',
  fixed: { relation: 'linear', name: 'temperature', label: '°C' },
  slopeOf: (q10) => -Math.log(q10) / 10,
  constantOf: (slope) => Math.exp(-10 * slope),
};

/** Norris and Landzberg's stresses. The range is not typed: it is the maximum temperature less the minimum. */
const SOLDER_FATIGUE: Term[] = [
  // A copy, so that a switch from another model does not take a steady temperature for a cycle's maximum.
  { ...HEAT },
  power('Range exponent', 'temperature range'),
  {
    ...same,
    constant: 'Frequency exponent',
    fixed: { relation: 'inverse-power', name: 'frequency', label: 'cycles/day' },
  },
];

/** The usual constants, by their values with spaces between, and their source. */
type Usual = readonly (readonly [string, string])[];

export const MODELS: readonly (readonly [id: string, label: string, terms: Term[], usual?: Usual])[] = [
  ['arrhenius', 'Arrhenius (temperature)', [HEAT], [['0.7', '0.7 eV (AEC-Q100)']]],
  [
    'peck',
    'Peck (temperature and humidity)',
    [HEAT, power('Humidity exponent', 'humidity', '%RH')],
    [
      ['0.8 3', '0.8 eV and 3 (AEC-Q100)'],
      ['0.9 3', '0.9 eV and 3 (AEC-Q101)'],
    ],
  ],
  [
    'cycling',
    'Coffin-Manson (thermal cycling)',
    [power('Coffin-Manson exponent', 'temperature range', 'K')],
    [
      ['4', '4, for hard alloys (AEC-Q100)'],
      ['2.5', '2.5, for die-bond solder (AEC)'],
    ],
  ],
  ['voltage', 'Temperature and voltage', [HEAT, power('Voltage exponent', 'voltage', 'V')]],
  ['current', 'Black (temperature and current)', [HEAT, power('Current exponent', 'current')]],
  ['q10', 'Q10 (shelf life)', [Q10], [['2', '2, for sterile packs (ASTM F1980)']]],
  ['general', 'Other life-stress relationships', []],
  ['factor', 'Known acceleration factor', []],
  ['none', 'None (test at use conditions)', []],
  // 1414 K times Boltzmann's constant is 0.12185 eV.
  [
    'norris',
    'Norris-Landzberg (solder joints)',
    SOLDER_FATIGUE,
    [['0.12185 1.9 0.33333', 'Tin-lead: 1414 K, 1.9 and 1/3']],
  ],
];

export const modelOf = (id: string): (typeof MODELS)[number] => MODELS.find(([each]) => each === id) ?? MODELS[0];
export const isGeneral = (form: Form): boolean => form.text('model') === 'general';

export const isSolder = (form: Form): boolean => form.text('model') === 'norris';
export const countsCycles = (model: string): boolean => model === 'cycling' || model === 'norris';

export function termsOf(form: Form): Term[] {
  return isGeneral(form)
    ? stressPathsOf(form, 3).map((path) => ({ ...same, fixed: {}, constant: stressWords(form, path).slope }))
    : modelOf(form.text('model'))[2];
}

/** The form with what its model fixes filled in, so that it reads as any list of stresses does. */
export function withModel(form: Form): Form {
  const terms = termsOf(form);
  const fixed = terms.flatMap((term, i) =>
    Object.entries(term.fixed).map(([key, text]) => [`stresses.${i}.${key}`, text]),
  );
  // A cycle's range is in the unit of its temperatures, and the use is one kind of cycle.
  const cycle = isSolder(form) && {
    use: '',
    'stresses.1.label': stressWords(new Form({ 'heat.unit': form.text('stresses.0.unit') }), 'heat').unit,
  };
  return new Form({ ...form.inputs, stresses: String(terms.length), ...Object.fromEntries(fixed), ...cycle });
}

export const pathsOf = (form: Form): string[] => termsOf(form).map((_, i) => `stresses.${i}`);

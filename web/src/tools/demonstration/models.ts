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

/** The usual constants, by their values with spaces between, and their source. */
type Usual = readonly (readonly [string, string])[];

export const MODELS: readonly (readonly [id: string, label: string, terms: Term[], usual?: Usual])[] = [
  ['arrhenius', 'Heat (Arrhenius)', [HEAT], [['0.7', '0.7 eV (AEC-Q100)']]],
  [
    'peck',
    'Heat and humidity (Peck)',
    [HEAT, power('Humidity exponent', 'humidity', '%RH')],
    [
      ['0.8 3', '0.8 eV and 3 (AEC-Q100)'],
      ['0.9 3', '0.9 eV and 3 (AEC-Q101)'],
    ],
  ],
  [
    'cycling',
    'Thermal cycling (Coffin-Manson)',
    [power('Cycling exponent', 'swing', 'K')],
    [
      ['4', '4, for hard alloys (AEC-Q100)'],
      ['2.5', '2.5, for die-bond solder (AEC)'],
    ],
  ],
  ['voltage', 'Heat and voltage', [HEAT, power('Voltage exponent', 'voltage', 'V')]],
  ['current', 'Heat and current (Black)', [HEAT, power('Current exponent', 'current')]],
  ['q10', 'Shelf life (Q10)', [Q10], [['2', '2, for sterile packs (ASTM F1980)']]],
  ['general', 'Other relations', []],
  ['factor', 'A factor that I type', []],
  ['none', 'It does not: it runs as in use', []],
];

export const modelOf = (id: string): (typeof MODELS)[number] => MODELS.find(([each]) => each === id) ?? MODELS[0];
export const isGeneral = (form: Form): boolean => form.text('model') === 'general';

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
  return new Form({ ...form.inputs, stresses: String(terms.length), ...Object.fromEntries(fixed) });
}

export const pathsOf = (form: Form): string[] => termsOf(form).map((_, i) => `stresses.${i}`);

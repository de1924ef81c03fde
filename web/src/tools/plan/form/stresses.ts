// A plan has one stress or two. The first is kept under `stress` either way, so that adding a second loses nothing.
import type { AnyPlanRequest, PlannedStress } from '../../../../../wasm/types/index.ts';
import type { Form } from '../../../study/typed.ts';
import { ASKED, type Field } from '../../../ui/field.ts';
import { capitalised, labelled } from '../../../ui/format.ts';
import { readStress, type StressWords, stressFields, stressWords } from '../../shared/inputs/common-inputs.ts';

/** A level of each stress. */
export type At = number | number[];

export const hasTwo = (form: Form): boolean => form.text('stresses') === '2';
export const pathsOf = (form: Form): string[] => (hasTwo(form) ? ['stress', 'stresses.1'] : ['stress']);
export const wordsOf = (form: Form): StressWords[] => pathsOf(form).map((path) => stressWords(form, path));
export const headsOf = (words: StressWords[]): string[] =>
  words.map(({ noun, unit }) => labelled(capitalised(noun), unit));
export const stressesOf = (request: AnyPlanRequest): PlannedStress[] =>
  'stresses' in request ? request.stresses : [request.stress];

/** `kind` holds the relation and the unit, and `range` the use and highest levels. */
export function plannedStressFields(form: Form, path: string): { kind: Field[]; range: Field[] } {
  const { unit, noun } = stressWords(form, path);
  const second = path !== 'stress';
  const fields: Field[] = [
    ...stressFields(form, path, second ? 'Second' : ''),
    {
      ...ASKED,
      key: `${path}.high`,
      label: second && !form.text(`${path}.name`) ? `Second highest ${noun}` : `Highest ${noun}`,
      unit,
      help: 'Same failure mode.',
    },
  ];
  const all = second
    ? fields
    : fields.map((field) => ({ ...field, also: [field.key.replace('stress.', 'stresses.0.')] }));
  const isLevel = ({ key }: Field): boolean => /\.(use|high)$/.test(key);
  return { kind: all.filter((field) => !isLevel(field)), range: all.filter(isLevel) };
}

export function readPlannedStress(form: Form, path: string): PlannedStress {
  return { ...readStress(form, path), high: form.amount(`${path}.high`) };
}

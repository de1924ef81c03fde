// Describes what both planners ask about the size of a test, and about what it is to estimate.
import type { Form } from '../../study/typed.ts';
import { ASKED, type Field, PROPOSED } from '../../ui/field.ts';
import { CONFIDENCE } from '../shared/inputs/common-inputs.ts';

export const SIZES = [
  ['units', 'A given sample size'],
  ['precision', 'A given precision'],
] as const;

/** The user's own plan lists its units, and so has no size to choose. */
const isSized = (form: Form): boolean => form.text('design.kind') !== 'given';

export function sizeField(form: Form): Field | false {
  if (!isSized(form)) return false;
  return form.text('size') === 'precision'
    ? { ...ASKED, key: 'precision', label: 'Precision factor', help: '2 is half to double.' }
    : { ...ASKED, key: 'units', label: 'Sample size', help: 'Units in all.' };
}

export function aimFields(form: Form): (Field | false)[] {
  return [
    isSized(form) && { key: 'size', label: 'Plan for', options: SIZES, first: 'proposed' },
    { ...PROPOSED, key: 'quantile', label: 'Percentile', share: true, help: '10% is B10 life.' },
    { ...CONFIDENCE, first: 'proposed' },
  ];
}

// Describes what both planners ask about the size of a test, and about what it is to estimate.
import type { Delivered, PlannedTest } from '../../../../../wasm/types/index.ts';
import type { Inputs } from '../../../study/format.ts';
import { asTyped, type Form } from '../../../study/typed.ts';
import { namesUnit, spanWithUnit } from '../../../study/typed-time.ts';
import { ASKED, type Field, PROPOSED } from '../../../ui/field.ts';
import { CONFIDENCE } from '../../shared/inputs/common-inputs.ts';
import type { Answer } from '../../solver.ts';
import type { Calendar } from './calendar.ts';
import { isDependable } from './designs.ts';

const SIZES = [
  ['units', 'A given sample size'],
  ['precision', 'A given precision'],
] as const;
const SIZINGS = [
  ['large-sample', 'The large-sample figure'],
  ['simulation', 'Four simulated tests in five'],
] as const;

/** The answers of both planners have this much in common. */
export interface PlannedAnswer extends Answer {
  request: Omit<PlannedTest, 'stress'>;
  result: Answer['result'] & { units: number; life: number; precisionFactor: number; delivered?: Delivered };
  calendar: Calendar;
}

/** The user's own plan lists its units, and so has no size to choose. */
const isSized = (form: Form): boolean => form.text('design.kind') !== 'given';
export const asksPrecision = (form: Form): boolean => isSized(form) && form.text('size') === 'precision';

export function sizeField(form: Form): Field | false {
  if (!isSized(form)) return false;
  return asksPrecision(form)
    ? { ...ASKED, key: 'precision', label: 'Precision factor', help: '2 is half to double.' }
    : { ...ASKED, key: 'units', label: 'Sample size', help: 'Units in all.' };
}

export function aimFields(form: Form, timeUnit: string): (Field | false)[] {
  return [
    isSized(form) && { key: 'size', label: 'Plan for', options: SIZES, first: 'proposed' },
    asksPrecision(form) && !isDependable(form) && { key: 'sizing', label: 'Precision reached by', options: SIZINGS },
    { ...PROPOSED, key: 'quantile', label: 'Percentile', share: true, help: '10% is B10 life.' },
    { ...CONFIDENCE, first: 'proposed' },
    {
      key: 'goal',
      label: 'Life goal',
      unit: namesUnit(form, 'goal') ? undefined : timeUnit,
      first: 'proposed',
      placeholder: 'none',
      help: 'Such as 20000, or 2 years. Gives the chance that the lower bound on that percentile passes it.',
    },
  ];
}

const isSizedBySimulation = (form: Form): boolean =>
  isDependable(form) || form.choice('sizing', SIZINGS) === 'simulation';

export function readAim(form: Form): Pick<PlannedTest, 'units' | 'precision' | 'sizing' | 'goal'> {
  const size = form.choice('size', SIZES);
  const goal = spanWithUnit(form, 'goal', form.text('timeUnit'));
  return {
    ...(isSized(form) && { [size]: form.number(size) }),
    sizing: asksPrecision(form) && isSizedBySimulation(form) ? 'simulation' : undefined,
    goal: goal ? goal.value * goal.size : form.optional('goal'),
  };
}

/** Gives the precision that asks for about the plan in view. */
export function precisionOf(form: Form, { delivered, precisionFactor }: PlannedAnswer['result']): string {
  const reached = (isSizedBySimulation(form) && delivered?.fourInFive) || precisionFactor;
  return asTyped(Math.ceil(1e3 * reached) / 1e3);
}

/** A cure removes the size that it does not give. A study keeps both, and chooses between them. */
export function curedAim({ units, precision, sizing, ...rest }: Inputs): Inputs {
  if (units) return { ...rest, size: 'units', units };
  return precision ? { ...rest, size: 'precision', precision, sizing } : rest;
}

/** Says what an answer lacks until it has been simulated. A plan that is `searched` for is not known until then. */
export function unsimulated<R extends Answer['result']>(result: R, searched: boolean): Answer & { result: R } {
  const lateWarnings = ['no-estimate', 'poor-precision'];
  return {
    result: { ...result, warnings: result.warnings.filter(({ code }) => !lateWarnings.includes(code)) },
    provisional: true,
    simulation: { withheld: searched, lateWarnings },
  };
}

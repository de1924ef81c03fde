// If only the survivors of a burn-in were tested, every unit entered the test at the age at which the burn-in ended.
import { Refused, refused } from '../../../../wasm/refusal.ts';
import type { Form } from '../../study/typed.ts';
import type { Reading } from '../../tables/read.ts';
import type { Account } from '../../tables/types.ts';
import type { Field } from '../../ui/field.ts';
import { exact } from '../../ui/format.ts';
import { isRamped, isStepped } from './loading.ts';

const COUNTED = [
  ['after', 'Start after the burn-in'],
  ['from-new', 'Include the burn-in'],
] as const;

/** A column of ages at entry says more than one time for all. */
const applies = (form: Form, account?: Account): boolean => !isRamped(form) && !account?.columns.entry;

/** Steps count their time from new, so their table does too. */
export const includesBurnIn = (form: Form): boolean =>
  isStepped(form) || form.choice('screened.counted', COUNTED) === 'from-new';

export function burnInFields(form: Form, timeUnit: string, account?: Account): Field[] {
  if (!applies(form, account)) return [];
  const time = {
    key: 'screened.time',
    label: 'Only survivors of a burn-in of',
    unit: timeUnit,
    placeholder: 'none',
    help: isStepped(form)
      ? 'Make it the first of the steps, and count the table’s times from its start.'
      : 'It ran at each unit’s test stress, and its failures are not in the table.',
  };
  const counted = { key: 'screened.counted', label: 'The table’s times', options: COUNTED };
  return form.text(time.key) && !isStepped(form) ? [time, counted] : [time];
}

/** Gives the length of the burn-in, if there was one, and the data with ages counted from its start. */
export function afterBurnIn(form: Form, reading: Reading): { reading: Reading; screened?: number } {
  const screened = applies(form, reading.account) ? form.optional('screened.time') : undefined;
  if (!screened || 'error' in reading) return { reading };
  if (screened < 0) throw new Refused('invalid-input', 'Must be a time of 0 or more.', 'screened.time');
  const { time, status, lastGood } = reading.data as Record<string, Float64Array>;
  const entry = new Float64Array(time.length).fill(screened);
  const data = { ...reading.data, entry };
  if (!includesBurnIn(form)) {
    // A time that is not above 0 is left for the engine to refuse.
    const ages = {
      time: time.map((each) => (each > 0 ? each + screened : each)),
      ...(lastGood && { lastGood: lastGood.map((each) => each + screened) }),
    };
    return { screened, reading: { ...reading, data: { ...data, ...ages } } };
  }
  const early = time.find((each, row) => each < screened || (each === screened && status[row] === 1));
  if (early === undefined) return { screened, reading: { ...reading, data } };
  throw refused({
    code: 'invalid-input',
    field: 'screened.time',
    message: `The table has a time of ${exact(early)}, which is within the burn-in.`,
    ...(!isStepped(form) && { fix: { screened: { counted: 'after' } }, fixLabel: 'The times start after it' }),
  });
}

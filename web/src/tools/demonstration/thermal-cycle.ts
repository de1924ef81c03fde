// Describes and reads a thermal cycle for the Norris-Landzberg model. The user gives its two temperatures and its
// frequency, and the engine takes its maximum, its range and its frequency as three stresses.
import { Refused } from '../../../../wasm/refusal.ts';
import { asTyped, Form } from '../../study/typed.ts';
import { convertTemperature, convertTime } from '../../tables/text/units.ts';
import { ASKED, type Field } from '../../ui/field.ts';
import { capitalised, counted, exact } from '../../ui/format.ts';
import { stressWords } from '../shared/inputs/common-inputs.ts';

type Place = 'test' | 'use';

const lowKey = (place: Place): string => `stresses.0.${place}Min`;

export function cycleFields(form: Form, place: Place): Field[] {
  const { unit } = stressWords(form, 'stresses.0');
  const name = capitalised(place);
  return [
    { ...ASKED, key: lowKey(place), also: [`stresses.1.${place}`], label: `${name} minimum`, unit },
    { ...ASKED, key: `stresses.0.${place}`, label: `${name} maximum`, unit },
    { ...ASKED, half: false, key: `stresses.2.${place}`, label: `${name} frequency`, unit: 'cycles/day' },
  ];
}

function rangeOf(form: Form, place: Place): string {
  const [low, high] = [form.amount(lowKey(place)), form.amount(`stresses.0.${place}`)];
  // The engine sees only the range, which may be sound where these are not.
  for (const key of [lowKey(place), `stresses.0.${place}`]) {
    if (convertTemperature(form.amount(key), form.text('stresses.0.unit') || 'C', 'K') <= 0)
      throw new Refused('invalid-input', 'Must be above absolute zero.', key);
  }
  if (low >= high) {
    const maximum = stressWords(form, 'stresses.0').level(high);
    throw new Refused('invalid-input', `Must be below the maximum, ${maximum}.`, lowKey(place));
  }
  return asTyped(high - low, 12);
}

/** Counts a year's cycles at the frequency in use, in the study's unit. */
export function cyclesInYear(form: Form): number {
  const perDay = form.amount('stresses.2.use');
  if (!(perDay > 0)) throw new Refused('invalid-input', 'Must be above 0.', 'stresses.2.use');
  return convertTime(convertTime(1, 'years', 'days') * perDay, 'cycles', form.text('timeUnit'));
}

/** Gives the form with each cycle's range as its second stress. */
export function withRanges(form: Form): Form {
  // The factor compares cycles, so it would be wrong for hours.
  if (!form.text('timeUnit').endsWith('cycles'))
    throw new Refused('invalid-input', 'This model counts life in cycles. Choose cycles or kilocycles.', 'timeUnit');
  return new Form({ ...form.inputs, 'stresses.1.test': rangeOf(form, 'test'), 'stresses.1.use': rangeOf(form, 'use') });
}

/** Writes "from −40 to 125 °C at 24 cycles a day". */
export function cycleInWords(form: Form, place: Place): string {
  const high = stressWords(form, 'stresses.0').level(form.amount(`stresses.0.${place}`));
  return `from ${exact(form.amount(lowKey(place)))} to ${high} at ${counted(form.amount(`stresses.2.${place}`), 'cycle')} a day`;
}

// Describes the read points of a life test: when its ovens are opened to look for failures.
import { Refused } from '../../../../../wasm/refusal.ts';
import type { PlanRequest } from '../../../../../wasm/types/index.ts';
import type { Inputs } from '../../../study/format.ts';
import { cellsOf, type Form } from '../../../study/typed.ts';
import type { Field, Options } from '../../../ui/field.ts';
import { type Calendar, readCalendar } from './calendar.ts';
import { chambersKey, givenRows, hasChambers, isListed } from './designs.ts';
import { wordsOf } from './stresses.ts';

const SPACINGS = [
  ['equal', 'At equally spaced read points'],
  ['best', 'At the best times for each level'],
  ['list', 'At times that I list'],
  ['own', 'At times that I list for each level'],
  ['watched', 'Always: failures are timed exactly'],
] as const;
// The core chooses or rounds no more times than this.
const MOST_CHOSEN = 100;
const LIST = { first: 'asked', placeholder: 'e.g. 24 48 96 168 500 1000' } as const;

/** A study that has never made this choice has only a number of read points, which is 0 if it is watched. */
export const spacingOf = (form: Form): string =>
  form.text('spacing') || (['', '0'].includes(form.text('inspections')) ? 'watched' : 'equal');

/** The first option stands for a blank. */
function spacings(form: Form): Options {
  const offered = SPACINGS.filter(([name]) => name !== 'own' || isListed(form));
  return !form.text('spacing') && spacingOf(form) === 'watched' ? [SPACINGS[4], ...offered.slice(0, -1)] : offered;
}

export const isCounted = (form: Form): boolean => ['equal', 'best'].includes(spacingOf(form));

/** Gives a field for each listed level's own times, in the order of the request's levels. */
function ownFields(form: Form, timeUnit: string): Field[] {
  if (!hasChambers(form))
    return givenRows(form).map((i) => ({
      ...LIST,
      key: `design.levels.${i}.readAt`,
      label: `Level ${i + 1} read times`,
      unit: timeUnit,
    }));
  return cellsOf(form.inputs[chambersKey(form)] ?? '')
    .flatMap((cells, row) => (cells.join('').trim() ? { row, setting: cells[0].trim() } : []))
    .map(({ row, setting }, i) => ({
      ...LIST,
      key: `chambers.${row}.readAt`,
      also: [`design.levels.${i}.readAt`],
      label: `Read times of chamber ${row + 1}${setting && `, at ${wordsOf(form)[0].level(Number(setting) || setting)}`}`,
      unit: timeUnit,
    }));
}

export function readFields(form: Form, timeUnit: string): (Field | false)[] {
  return [
    { key: 'spacing', label: 'When are units checked?', options: spacings(form), first: 'proposed' },
    isCounted(form) && {
      key: 'inspections',
      label: 'Read points',
      first: 'asked',
      help: 'How many times each level is inspected. 0 if failures are logged as they happen.',
    },
    spacingOf(form) === 'list' && {
      ...LIST,
      key: 'readAt',
      label: 'Read times',
      unit: timeUnit,
      help: 'From the start. The test ends at the last.',
    },
    ...(spacingOf(form) === 'own' && isListed(form) ? ownFields(form, timeUnit) : []),
  ];
}

function timesAt(form: Form, key: string): number[] {
  const times = form.list(key);
  if (times.length === 0) throw new Refused('invalid-input', 'List the times, such as 24 168 500 1000.', key);
  return times;
}

/** Gives each listed level's own times, if it has them. */
export const ownTimes = (form: Form): number[][] =>
  spacingOf(form) === 'own' ? ownFields(form, '').map(({ key }) => timesAt(form, key)) : [];

/** Other designs are compared with a lab's own lists at as many read points as the longest has. */
export function readReads(form: Form): Pick<PlanRequest, 'inspections' | 'spacing' | 'readAt'> {
  const spacing = form.choice('spacing', spacings(form));
  if (spacing === 'watched') return {};
  if (spacing === 'list') return { readAt: timesAt(form, 'readAt') };
  const inspections =
    spacing === 'own'
      ? Math.min(Math.max(0, ...ownTimes(form).map(({ length }) => length)), MOST_CHOSEN)
      : form.optional('inspections');
  return inspections ? { inspections, spacing: spacing === 'equal' ? undefined : 'best' } : {};
}

export function calendarOfReads(form: Form): Calendar {
  const { inspections } = readReads(form);
  return readCalendar(form, inspections && inspections <= MOST_CHOSEN ? inspections : undefined);
}

export const atBestTimes = (count: number): Inputs => ({
  spacing: 'best',
  inspections: String(Math.min(count, MOST_CHOSEN)),
});

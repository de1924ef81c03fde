// Describes when a lab can open its ovens: on whole days, and with a start date, on working days. Both planners use it.
import { Refused } from '../../../../../wasm/refusal.ts';
import type { PlannedTest } from '../../../../../wasm/types/index.ts';
import type { Form } from '../../../study/typed.ts';
import { convertTime } from '../../../tables/text/units.ts';
import type { Section } from '../../../ui/field.ts';
import { figure, withUnit } from '../../../ui/format.ts';

const STEPS = [
  ['any', 'Any time'],
  ['days', 'Whole days'],
  ['h', 'Whole hours'],
  ['weeks', 'Whole weeks'],
] as const;
const COARSE_TO_FINE = ['weeks', 'days', 'h', 'min', 's'];
// A test of fewer steps than this, or than two for each read point, leaves the plan too little choice.
const FEWEST_STEPS = 10;
const DAY_MS = 86_400_000;
// A time that is this small a part of a step short of a whole number of them has been rounded.
const ROUNDED = 1e-6;

const DATE = new Intl.DateTimeFormat('en-GB', {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  timeZone: 'UTC',
});

export interface Calendar {
  timeUnit: string;
  /** The times that the plan chooses are whole numbers of this unit. */
  stepUnit?: string;
  /** This is the day on which the ovens are loaded, as milliseconds at midnight UTC. */
  start?: number;
}

const isClockTime = (timeUnit: string): boolean => convertTime(1, timeUnit, 'days') > 0;

/** `chosen` says whether the plan has times to choose. Cycles have no calendar. */
export function calendarSection(form: Form, timeUnit: string, chosen: boolean): Section | false {
  const stepped = chosen && !['', 'any'].includes(form.text('step'));
  return (
    isClockTime(timeUnit) && {
      title: 'Calendar',
      folded: true,
      fields: [
        {
          key: 'start',
          also: ['workingDays'],
          label: 'Start date',
          placeholder: 'YYYY-MM-DD',
          half: true,
          help: stepped ? 'Keeps to Monday to Friday.' : 'Dates the run sheet.',
        },
        chosen && { key: 'step', label: 'Schedule in', options: STEPS, half: true, help: 'Finer in a short test.' },
      ],
    }
  );
}

function readStart(form: Form): number | undefined {
  const text = form.text('start');
  if (!text) return undefined;
  const start = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  // Some engines roll 30 February over into March.
  if (Number.isNaN(start) || !new Date(start).toISOString().startsWith(text))
    throw new Refused('invalid-input', 'Write the date as year-month-day, such as 2027-03-01.', 'start');
  return start;
}

/** `reads` is how many times the plan chooses at a level. It is left out if the plan chooses none. */
export function readCalendar(form: Form, reads?: number): Calendar {
  const timeUnit = form.text('timeUnit');
  if (!isClockTime(timeUnit)) return { timeUnit };
  const step = form.choice('step', STEPS);
  const start = readStart(form);
  if (step === 'any' || reads === undefined) return { timeUnit, start };
  const stepUnit = COARSE_TO_FINE.slice(COARSE_TO_FINE.indexOf(step)).find(
    (unit) => convertTime(form.number('duration'), timeUnit, unit) + ROUNDED >= Math.max(FEWEST_STEPS, 2 * reads),
  );
  return { timeUnit, stepUnit, start };
}

/** Gives the calendar as a request takes it. A test that ends on its first day has no other day to avoid. */
export function timetableOf(calendar: Calendar, duration: number): Pick<PlannedTest, 'step' | 'workingDays'> {
  const { timeUnit, stepUnit, start } = calendar;
  if (!stepUnit) return {};
  const day = convertTime(1, 'days', timeUnit);
  return {
    step: convertTime(1, stepUnit, timeUnit),
    workingDays:
      start !== undefined && day <= duration ? { day, weekday: new Date(start).getUTCDay() || 7 } : undefined,
  };
}

/** Gives the calendar day of a time, if the test has a start date. */
export function dayOf({ start, timeUnit, stepUnit }: Calendar, time: number): Date | undefined {
  const days = convertTime(time, timeUnit, 'days');
  // The core counts the days of a timetable from midnight. Any other time goes to the nearest day.
  const day = new Date((start ?? Number.NaN) + (stepUnit ? Math.floor(days + ROUNDED) : Math.round(days)) * DAY_MS);
  return Number.isNaN(day.getTime()) ? undefined : day;
}

export function dateOf(calendar: Calendar, time: number): string {
  const day = dayOf(calendar, time);
  return day ? DATE.format(day) : '–';
}

/** Moves each time to the nearest step that is within the test and on a working day. The start stays where it is. */
export function onCalendar(calendar: Calendar, times: number[], duration: number): number[] {
  const { step, workingDays } = timetableOf(calendar, duration);
  if (!step) return times;
  const isOpen = (steps: number): boolean =>
    steps > 0 &&
    steps <= duration / step + ROUNDED &&
    !(workingDays && [0, 6].includes(dayOf(calendar, steps * step)?.getUTCDay() ?? 1));
  const reach = Math.ceil(Math.min(3 * convertTime(1, 'days', calendar.timeUnit), duration) / step);
  const moved = times.map((time) => {
    const nearest = Math.round(time / step);
    for (let away = 0; away <= reach && time > 0; away++) {
      const open = [nearest - away, nearest + away].find(isOpen);
      if (open) return Math.min(open * step, duration);
    }
    return time;
  });
  return [...new Set(moved)];
}

export interface Clock {
  unit: string;
  inUnit(time: number): number;
  write(time: number): string;
}

/** Says how to write some times: in the study's unit, unless they are whole only in steps, as 3 days are in weeks. */
export function clockFor({ timeUnit, stepUnit = timeUnit }: Calendar, times: number[]): Clock {
  const areWhole = (unit: string): boolean =>
    times.map((time) => convertTime(time, timeUnit, unit)).every((each) => Math.abs(each - Math.round(each)) < 1e-3);
  const unit =
    convertTime(1, timeUnit, stepUnit) > 1 && !areWhole(timeUnit) && areWhole(stepUnit) ? stepUnit : timeUnit;
  const inUnit = (time: number): number => (unit === timeUnit ? time : Math.round(convertTime(time, timeUnit, unit)));
  return { unit, inUnit, write: (time) => figure(inUnit(time), Number.isInteger(inUnit(time)) ? 9 : 4) };
}

export function spanOf(calendar: Calendar, time: number): string {
  const { unit, write } = clockFor(calendar, [time]);
  return withUnit(write(time), unit);
}

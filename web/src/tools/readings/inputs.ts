import { Refused } from '../../../../wasm/refusal.ts';
import type { DegradationPlanRequest } from '../../../../wasm/types/index.ts';
import { type Form, itemsOf } from '../../study/typed.ts';
import { ASKED, type Field, type FieldColumn, PROPOSED, type Section } from '../../ui/field.ts';
import { labelled } from '../../ui/format.ts';
import { aimFields, readAim, sizeField } from '../plan/form/aim.ts';
import { type Calendar, calendarSection, onCalendar, readCalendar, timetableOf } from '../plan/form/calendar.ts';
import { isListed } from '../plan/form/designs.ts';
import { doubtFields, readDoubt } from '../plan/form/doubt.ts';
import { designField } from '../plan/form/levels.ts';
import { plannedStressFields, readPlannedStress } from '../plan/form/stresses.ts';
import { confidenceOf, stressWords, timeUnitField } from '../shared/inputs/common-inputs.ts';
import { levelColumn } from '../shared/inputs/use-conditions.ts';

const READ = [
  ['once', 'Destructive: each unit is read once'],
  ['repeatedly', 'Repeated: each unit is read many times'],
] as const;
const CRITERIA = [
  ['retained', 'Percent of initial value'],
  ['threshold', 'Absolute threshold'],
] as const;
const PATHS = [
  ['exponential', 'Exponential'],
  ['linear', 'Linear'],
  ['inverse-linear', 'Inverse-linear'],
] as const;
const ERRORS = [
  ['normal', 'Normal'],
  ['lognormal', 'Lognormal'],
] as const;
const KNOWN = [
  ['false', 'Estimated from the data'],
  ['true', 'Taken as known'],
] as const;
const SCHEDULES = [
  ['workable', 'No: compromise plan, three levels'],
  ['optimal', 'No: optimum plan'],
  ['chambers', 'Yes: allocate units among them'],
  ['given', 'Yes, and so is the allocation'],
] as const;

export const isRepeated = (form: Form): boolean => form.text('read') === 'repeatedly';

export const listsTimes = (form: Form): boolean => itemsOf(form.text('readings')).length > 1;
const choosesTimes = (form: Form): boolean => (isRepeated(form) ? !listsTimes(form) : !isListed(form));

/** Each kind of list is kept apart, since their columns differ. */
export function cellsField(form: Form, timeUnit: string, kind = form.text('design.kind')): Field {
  const time: FieldColumn = { key: 'time', label: labelled('Time', timeUnit), holds: 'time', unit: timeUnit };
  const loads: FieldColumn[] =
    kind === 'given'
      ? [{ key: 'units', label: 'Units', holds: 'count' }]
      : [
          { key: 'least', label: 'Min. units', holds: 'least', placeholder: '0' },
          { key: 'capacity', label: 'Capacity', holds: 'most', placeholder: 'any' },
        ];
  return {
    key: `${isRepeated(form) ? 'ovens' : 'pulls'}.${kind}`,
    also: ['design.cells'],
    label: isRepeated(form) ? 'Ovens' : 'Ovens and pull times',
    first: 'asked',
    columns: [
      levelColumn('stress', 'Set point', stressWords(form, 'stress')),
      ...(isRepeated(form) ? [] : [time]),
      ...loads,
    ],
    help: isRepeated(form) ? undefined : 'Unaged specimens have the time 0, and need no level.',
  };
}

export function readingsSections(form: Form, timeUnit: string): (Section | false)[] {
  const { unit, slope, thermal } = stressWords(form, 'stress');
  const stress = plannedStressFields(form, 'stress');
  const kind = form.text('design.kind');
  const scale = form.text('guess.error') === 'lognormal' ? 'Of the log reading.' : 'In the readings’ unit.';
  const point = { third: true, first: 'asked' } as const;
  return [
    {
      title: 'The lab',
      fields: [
        { key: 'read', label: 'Kind of measurement', options: READ, first: 'proposed' },
        designField(form, SCHEDULES),
        (kind === 'given' || kind === 'chambers') && cellsField(form, timeUnit),
        isRepeated(form) && {
          key: 'readings',
          label: 'Read points',
          placeholder: 'e.g. 6',
          first: 'asked',
          help: 'How many, evenly spaced from the start; or a list of their times.',
        },
      ],
    },
    {
      title: 'Stress and units',
      folded: true,
      fields: [...stress.kind, timeUnitField(form)],
    },
    {
      title: 'The test',
      fields: [
        ...stress.range,
        { ...ASKED, key: 'duration', label: 'Test length', unit: timeUnit },
        sizeField(form),
        form.text('criterion') === 'threshold'
          ? { key: 'threshold', label: 'Failure threshold', first: 'asked', help: 'A unit fails at this reading.' }
          : {
              key: 'retained',
              label: 'Retention at failure',
              first: 'asked',
              share: true,
              placeholder: 'e.g. 50%',
              help: 'A unit fails at this percent of its initial value.',
            },
      ],
    },
    {
      title: 'Planning values: your best guesses',
      fields: [
        { ...point, key: 'guess.point.retained', label: 'Retention', placeholder: 'e.g. 70%', share: true },
        { ...point, key: 'guess.point.time', label: labelled('After', timeUnit) },
        { ...point, key: 'guess.point.stress', label: 'At level', unit },
        { ...ASKED, key: 'guess.slope', label: slope, help: thermal ? 'Typically 0.3 to 1.5.' : 'Negative.' },
        { ...ASKED, key: 'guess.initial', label: 'Initial value', help: 'An unaged reading.' },
        {
          key: 'guess.errorSigma',
          label: 'Measurement error σ',
          first: 'asked',
          help: `The noise of one reading. ${scale}`,
        },
      ],
    },
    {
      title: 'Degradation path and variation',
      folded: true,
      fields: [
        { ...PROPOSED, key: 'guess.path', label: 'Path', options: PATHS },
        { ...PROPOSED, key: 'guess.exponent', label: 'Time exponent', placeholder: '1' },
        {
          ...PROPOSED,
          key: 'guess.unitSigma',
          label: 'Unit-to-unit σ',
          placeholder: '0',
          help: 'Of the log degradation rate.',
        },
        !isRepeated(form) && {
          key: 'guess.batchSigma',
          label: 'Batch-to-batch σ',
          placeholder: '0',
          half: true,
          help: scale,
        },
        { key: 'guess.error', label: 'Error distribution', options: ERRORS },
        { key: 'knownPath', label: 'Path in the analysis', options: KNOWN },
      ],
    },
    { title: 'Uncertainty of planning values', folded: true, fields: doubtFields(form) },
    calendarSection(form, timeUnit, choosesTimes(form)),
    {
      title: 'Aim of the test',
      folded: true,
      fields: [
        { key: 'criterion', label: 'Failure criterion', options: CRITERIA, first: 'proposed' },
        ...aimFields(form, timeUnit),
      ],
    },
  ];
}

export function readCount(form: Form): number {
  const count = form.list('readings')[0] ?? 6;
  if (!Number.isInteger(count) || count < 2 || count > 200)
    throw new Refused('invalid-input', 'Give a whole number from 2 to 200, or a list of times.', 'readings');
  return count;
}

export function calendarOfReadings(form: Form): Calendar {
  return readCalendar(form, choosesTimes(form) ? (isRepeated(form) ? readCount(form) : 1) : undefined);
}

function readTimes(form: Form, duration: number): number[] {
  const listed = form.list('readings');
  if (listed.length > 1) return listed;
  const count = readCount(form);
  const even = Array.from({ length: count }, (_, i) =>
    Math.min(Number(((duration * i) / (count - 1)).toPrecision(4)), duration),
  );
  return onCalendar(calendarOfReadings(form), even, duration);
}

function readSchedule(form: Form): DegradationPlanRequest['design'] {
  const kind = form.choice('design.kind', SCHEDULES);
  if (kind === 'workable' || kind === 'optimal') return { kind };
  const { key, columns = [] } = cellsField(form, '');
  const place = (row: Form): { stress?: number; time?: number } => {
    const time = isRepeated(form) ? undefined : row.number('time');
    return { time, stress: time === 0 ? undefined : row.amount('stress') };
  };
  return kind === 'given'
    ? { kind, cells: form.table(key, columns, (row) => ({ ...place(row), units: row.number('units') })) }
    : {
        kind,
        cells: form.table(key, columns, (row) => ({
          ...place(row),
          least: row.optional('least'),
          capacity: row.optional('capacity'),
        })),
      };
}

export function readingsRequest(form: Form): DegradationPlanRequest {
  const stress = readPlannedStress(form, 'stress');
  const duration = form.number('duration');
  return {
    tool: 'degradation-plan',
    stress,
    duration,
    ...readAim(form),
    ...(!isRepeated(form) && timetableOf(calendarOfReadings(form), duration)),
    readings: isRepeated(form) ? readTimes(form, duration) : undefined,
    ...(form.choice('criterion', CRITERIA) === 'threshold'
      ? { threshold: form.amount('threshold') }
      : { retained: form.share('retained') }),
    quantile: form.share('quantile'),
    confidence: confidenceOf(form),
    guess: {
      point: {
        retained: form.share('guess.point.retained'),
        time: form.number('guess.point.time'),
        stress: form.amount('guess.point.stress'),
      },
      slope: form.number('guess.slope'),
      initial: form.amount('guess.initial'),
      path: form.choice('guess.path', PATHS),
      exponent: form.optional('guess.exponent'),
      error: form.choice('guess.error', ERRORS),
      errorSigma: form.amount('guess.errorSigma'),
      unitSigma: form.optional('guess.unitSigma'),
      batchSigma: isRepeated(form) ? undefined : form.optionalAmount('guess.batchSigma'),
    },
    doubt: readDoubt(form, () => [form.number('guess.slope')]),
    knownPath: form.choice('knownPath', KNOWN) === 'true',
    design: readSchedule(form),
  };
}

/** Gives an answer's request with the units that it found, so that further requests about it simulate nothing. */
export function sized(request: DegradationPlanRequest, { units }: { units: number }): DegradationPlanRequest {
  return { ...request, ...(request.precision && { units, precision: undefined }), sizing: undefined, goal: undefined };
}

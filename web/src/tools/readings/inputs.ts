import { Refused } from '../../../../wasm/refusal.ts';
import type { DegradationPlanRequest } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import { convertTime } from '../../tables/text/units.ts';
import { ASKED, type Field, type FieldColumn, PROPOSED, type Section } from '../../ui/field.ts';
import { labelled } from '../../ui/format.ts';
import { SIZES } from '../plan/inputs.ts';
import { plannedStressFields, readPlannedStress } from '../plan/stresses.ts';
import { CONFIDENCE, confidenceOf, stressWords, timeUnitField } from '../shared/inputs/common-inputs.ts';
import { levelColumn } from '../shared/inputs/use-conditions.ts';

const READ = [
  ['once', 'Once: the reading uses it up'],
  ['repeatedly', 'Again and again'],
] as const;
const CRITERIA = [
  ['retained', 'Share of initial'],
  ['threshold', 'A reading'],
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
  ['false', 'Estimate the path'],
  ['true', 'Take the path as known'],
] as const;
export const SCHEDULES = [
  ['workable', 'Workable'],
  ['optimal', 'Optimal'],
  ['chambers', 'My ovens and pull times'],
  ['given', 'My own schedule'],
] as const;

export const isRepeated = (form: Form): boolean => form.text('read') === 'repeatedly';

/** Each kind of list is kept apart, since their columns differ. */
export function cellsField(form: Form, timeUnit: string, kind = form.text('design.kind')): Field {
  const time: FieldColumn = { key: 'time', label: labelled('Time', timeUnit), holds: 'time', unit: timeUnit };
  const loads: FieldColumn[] =
    kind === 'given'
      ? [{ key: 'units', label: 'Units', holds: 'count' }]
      : [
          { key: 'least', label: 'At least', holds: 'least', placeholder: '0' },
          { key: 'capacity', label: 'At most', holds: 'most', placeholder: 'any' },
        ];
  return {
    key: `${isRepeated(form) ? 'ovens' : 'pulls'}.${kind}`,
    also: ['design.cells'],
    label: isRepeated(form) ? 'Ovens' : 'Pulls',
    columns: [
      levelColumn('stress', 'Set at', stressWords(form, 'stress')),
      ...(isRepeated(form) ? [] : [time]),
      ...loads,
    ],
    help: isRepeated(form) ? undefined : 'Unaged specimens have the time 0, and need no level.',
  };
}

export function readingsSections(form: Form, timeUnit: string): Section[] {
  const { unit, slope, thermal } = stressWords(form, 'stress');
  const kind = form.text('design.kind');
  const sized = form.text('size') === 'precision';
  const scale = form.text('guess.error') === 'lognormal' ? 'Of the log reading.' : 'In the readings’ unit.';
  const point = { third: true, first: 'asked' } as const;
  return [
    {
      title: 'The test',
      fields: [
        { key: 'read', label: 'Each unit is read', options: READ, first: 'proposed' },
        ...plannedStressFields(form, 'stress'),
        { ...ASKED, key: 'duration', label: 'Test length', unit: timeUnit },
        timeUnitField(form),
        kind !== 'given' && { key: 'size', label: 'Size of the test', options: SIZES, half: true },
        kind !== 'given' &&
          (sized
            ? { key: 'precision', label: 'Precision factor', half: true }
            : { ...ASKED, key: 'units', label: 'Units' }),
        isRepeated(form) && {
          key: 'readings',
          label: 'Readings of each unit',
          placeholder: '6',
          help: 'How many, evenly spaced from the start; or a list of their times.',
        },
      ],
    },
    {
      title: 'What counts as failure',
      fields: [
        { ...PROPOSED, key: 'criterion', label: 'Failure is set by', options: CRITERIA },
        form.text('criterion') === 'threshold'
          ? { ...ASKED, key: 'threshold', label: 'Threshold' }
          : { ...ASKED, key: 'retained', label: 'Share retained', share: true, placeholder: 'e.g. 50%' },
        { key: 'quantile', label: 'Life to estimate', half: true, share: true, help: '10% is B10 life.' },
        CONFIDENCE,
      ],
    },
    {
      title: 'Your guesses',
      fields: [
        { ...point, key: 'guess.point.retained', label: 'Share left', placeholder: 'e.g. 70%', share: true },
        { ...point, key: 'guess.point.time', label: labelled('After', timeUnit) },
        { ...point, key: 'guess.point.stress', label: 'At a level', unit },
        { ...ASKED, key: 'guess.slope', label: slope, help: thermal ? 'Typically 0.3 to 1.5.' : 'Negative.' },
        { ...ASKED, key: 'guess.initial', label: 'Initial value' },
        { ...PROPOSED, key: 'guess.path', label: 'Path', options: PATHS },
        { ...PROPOSED, key: 'guess.exponent', label: 'Exponent of time', placeholder: '1' },
        { ...ASKED, key: 'guess.errorSigma', label: 'Noise of a reading', help: `Sigma. ${scale}` },
        {
          ...PROPOSED,
          key: 'guess.unitSigma',
          label: 'Scatter of rate',
          placeholder: '0',
          help: 'Sigma of a unit’s log loss.',
        },
      ],
    },
    {
      title: 'Schedule',
      fields: [
        { key: 'design.kind', label: 'Kind of schedule', options: SCHEDULES },
        (kind === 'given' || kind === 'chambers') && cellsField(form, timeUnit),
        Boolean(convertTime(1, timeUnit, 'days')) && {
          key: 'start',
          label: 'Start date',
          placeholder: 'YYYY-MM-DD',
          help: 'Gives the run sheet its dates.',
        },
      ],
    },
    {
      title: 'More options',
      folded: true,
      fields: [
        { key: 'knownPath', label: 'The analysis will', options: KNOWN },
        { key: 'guess.error', label: 'Error of a reading', options: ERRORS, half: true },
        !isRepeated(form) && {
          key: 'guess.batchSigma',
          label: 'Scatter of batches',
          placeholder: '0',
          half: true,
          help: `Sigma. ${scale}`,
        },
      ],
    },
  ];
}

export function readStart(form: Form): number | undefined {
  const text = form.text('start');
  if (!text || !convertTime(1, form.text('timeUnit'), 'days')) return undefined;
  const start = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : Number.NaN;
  // Some engines roll 30 February over into March.
  if (Number.isNaN(start) || !new Date(start).toISOString().startsWith(text))
    throw new Refused('invalid-input', 'Write the date as year-month-day, such as 2027-03-01.', 'start');
  return start;
}

function readTimes(form: Form, duration: number): number[] {
  const listed = form.list('readings');
  if (listed.length > 1) return listed;
  const count = listed[0] ?? 6;
  if (!Number.isInteger(count) || count < 2 || count > 200)
    throw new Refused('invalid-input', 'Give a whole number from 2 to 200, or a list of times.', 'readings');
  return Array.from({ length: count }, (_, i) =>
    Math.min(Number(((duration * i) / (count - 1)).toPrecision(4)), duration),
  );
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
  const size = form.choice('size', SIZES);
  return {
    tool: 'degradation-plan',
    stress,
    duration,
    ...(form.text('design.kind') !== 'given' && { [size]: form.number(size) }),
    readings: isRepeated(form) ? readTimes(form, duration) : undefined,
    ...(form.choice('criterion', CRITERIA) === 'threshold'
      ? { threshold: form.amount('threshold') }
      : { retained: form.number('retained') }),
    quantile: form.number('quantile'),
    confidence: confidenceOf(form),
    guess: {
      point: {
        retained: form.number('guess.point.retained'),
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
    knownPath: form.choice('knownPath', KNOWN) === 'true',
    design: readSchedule(form),
  };
}

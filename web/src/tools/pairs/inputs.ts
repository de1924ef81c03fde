import type { ParallelPlanRequest } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import type { Account } from '../../tables/types.ts';
import { ASKED, countOptions, type Field, type Section } from '../../ui/field.ts';
import { CONFIDENCE, SIDES, tableTimeUnitField, timeUnitField } from '../shared/inputs/common-inputs.ts';

export const TASKS = [
  ['plan', 'Split a test that is still to run'],
  ['fit', 'Estimate rates from a finished test'],
] as const;
const CRITERIA = [
  ['sum', 'Absolute errors of the rates'],
  ['relative', 'Relative errors of the rates'],
] as const;
const INFORMATION = [
  ['exact', 'Exact'],
  ['linearised', 'Linearised, as in the paper'],
] as const;
const MOST_CONDITIONS = 8;

export const isFinished = (form: Form): boolean => form.text('task') === 'fit';

export function pairsSections(form: Form, timeUnit: string, account?: Account): Section[] {
  if (isFinished(form)) return [{ title: 'Options', fields: [tableTimeUnitField(account), CONFIDENCE, SIDES] }];
  const rates = form.rows('conditions', 2, MOST_CONDITIONS).flatMap((i) =>
    [0, 1].map(
      (j): Field => ({
        ...ASKED,
        key: `rates.${i}.${j}`,
        label: `Condition ${i + 1}, component ${j + 1}`,
        unit: timeUnit && `per ${timeUnit}`,
      }),
    ),
  );
  return [
    {
      title: 'The test',
      fields: [
        { ...ASKED, key: 'duration', label: 'Test length', unit: timeUnit },
        timeUnitField(form),
        { key: 'units', label: 'Systems', first: 'asked', help: 'Each is a pair in parallel.' },
        { key: 'criterion', label: 'Keep small', options: CRITERIA },
      ],
    },
    {
      title: 'Guessed failure rates',
      fields: [
        { key: 'conditions', label: 'Conditions', options: countOptions(2, MOST_CONDITIONS), first: 'proposed' },
        ...rates,
      ],
    },
    {
      title: 'More options',
      folded: true,
      fields: [{ key: 'information', label: 'Information', options: INFORMATION }],
    },
  ];
}

export function splitRequest(form: Form): ParallelPlanRequest {
  return {
    tool: 'parallel-plan',
    rates: form.rows('conditions', 2, MOST_CONDITIONS).map((i) => [0, 1].map((j) => form.number(`rates.${i}.${j}`))),
    duration: form.number('duration'),
    units: form.number('units'),
    information: form.choice('information', INFORMATION),
    criterion: form.choice('criterion', CRITERIA),
  };
}

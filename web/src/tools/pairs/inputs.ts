import type { ParallelPlanRequest } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import type { Account } from '../../tables/types.ts';
import { ASKED, countOptions, type Field, type Section } from '../../ui/field.ts';
import { CONFIDENCE, SIDES, tableTimeUnitField, timeUnitField } from '../shared/inputs/common-inputs.ts';

export const TASKS = [
  ['plan', 'Plan the allocation of a test'],
  ['fit', 'Estimate rates from a finished test'],
] as const;
const CRITERIA = [
  ['sum', 'Sum of the rates’ variances'],
  ['relative', 'Sum of their relative variances'],
] as const;
const INFORMATION = [
  ['exact', 'Exact'],
  ['linearised', 'Linearised (Park)'],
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
        { ...ASKED, key: 'duration', label: 'Test time', unit: timeUnit },
        timeUnitField(form),
        { key: 'units', label: 'Sample size', first: 'asked', help: 'Systems, each of two components in parallel.' },
        { key: 'criterion', label: 'Minimise', options: CRITERIA },
      ],
    },
    {
      title: 'Planning values of the failure rates',
      fields: [
        { key: 'conditions', label: 'Conditions', options: countOptions(2, MOST_CONDITIONS), first: 'proposed' },
        ...rates,
      ],
    },
    {
      title: 'More options',
      folded: true,
      fields: [{ key: 'information', label: 'Fisher information', options: INFORMATION }],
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

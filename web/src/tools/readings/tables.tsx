import type { VNode } from 'preact';
import type { PullSchedule } from '../../../../wasm/types/index.ts';
import { change, exact, factor, figure, labelled } from '../../ui/format.ts';
import { type Cell, cell, Table } from '../../ui/Table.tsx';
import { run } from '../../workers/engine.ts';
import { useJob } from '../../workers/use-job.ts';
import { stressWords } from '../shared/inputs/common-inputs.ts';
import type { ViewProps } from '../tool.ts';
import { dayOf } from './analysis.ts';
import type { ReadingsAnswer } from './solve.ts';

const DAY = new Intl.DateTimeFormat('en-GB', {
  weekday: 'short',
  day: 'numeric',
  month: 'short',
  year: 'numeric',
  timeZone: 'UTC',
});
const NAMES: Record<string, string> = {
  workable: 'Compromise',
  optimal: 'Optimum',
  chambers: 'Your ovens',
  given: 'Your allocation',
};
const distinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

export function ovensOf({ cells }: PullSchedule): number[] {
  return distinct(cells.flatMap(({ stress, units }) => (stress !== null && units > 0 ? stress : [])));
}

export function timesOf({ cells }: PullSchedule): number[] {
  return distinct(
    cells.flatMap(({ time, units }) => (time !== undefined && units > 0 ? Number(time.toPrecision(4)) : [])),
  );
}

/** A row for each date, and a column for each oven. */
export function RunSheet(view: ViewProps<ReadingsAnswer>): VNode {
  const { request, result, start } = view.answer;
  const words = stressWords(view.form, 'stress');
  const unaged = result.cells.some(({ stress, units }) => stress === null && units > 0);
  const places = [...(unaged ? [null] : []), ...ovensOf(result)];
  const rows = (request.readings ?? timesOf(result)).map((time): Cell[] => {
    const due = result.cells.filter((each) => each.time === undefined || Number(each.time.toPrecision(4)) === time);
    const day = dayOf(view, time);
    return [
      cell(time, exact),
      ...(start === undefined ? [] : [day ? DAY.format(day) : '–']),
      ...places.map((place) =>
        cell(due.reduce((sum, { stress, units }) => sum + (stress === place ? units : 0), 0) || null, exact),
      ),
    ];
  });
  return (
    <Table
      title="Run sheet"
      heads={[
        labelled('Time', view.timeUnit),
        ...(start === undefined ? [] : ['Date']),
        ...places.map((place) => (place === null ? 'Unaged' : words.level(place))),
      ]}
      rows={rows}
      note={
        request.readings
          ? 'The units to read. Put each back in its oven afterwards.'
          : 'The specimens to pull and measure.'
      }
    />
  );
}

export function Schedules({ answer: { request, result }, form }: ViewProps<ReadingsAnswer>): VNode {
  const kind = request.design?.kind ?? 'optimal';
  const job = useJob((api) => run(api, { ...request, rivals: true }), [request]);
  const rivals = (job.current && job.value?.rivals) || [];
  const plans = rivals.some(({ name }) => name === kind)
    ? rivals
    : [{ ...result, name: kind, varianceRatio: 1 }, ...rivals];
  return (
    <Table
      title="Schedules compared"
      heads={[
        'Schedule',
        labelled('Ovens', stressWords(form, 'stress').unit),
        'Read points',
        'Precision factor',
        'Variance',
      ]}
      rows={plans.map((plan) => [
        NAMES[plan.name],
        ovensOf(plan)
          .map((level) => figure(level, 4))
          .join('\u00a0/ '),
        cell((request.readings ?? timesOf(plan)).length, exact),
        cell(plan.precisionFactor, factor),
        cell(plan.varianceRatio, change),
      ])}
      marked={plans.findIndex(({ name }) => name === kind)}
      note="The optimum trusts the guessed model. The compromise plan gives up some precision, so that the readings can check the path and the stress relation."
    />
  );
}

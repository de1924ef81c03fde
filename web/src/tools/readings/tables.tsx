import type { VNode } from 'preact';
import type { PullSchedule } from '../../../../wasm/types/index.ts';
import { change, exact, factor, figure, labelled } from '../../ui/format.ts';
import { type Cell, cell, Table } from '../../ui/Table.tsx';
import { run } from '../../workers/engine.ts';
import { useJob } from '../../workers/use-job.ts';
import { type Calendar, clockFor, dateOf } from '../plan/form/calendar.ts';
import { stressWords } from '../shared/inputs/common-inputs.ts';
import type { ViewProps } from '../tool.ts';
import { sized } from './inputs.ts';
import type { ReadingsAnswer } from './solve.ts';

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

/** A time that is free of any step has more digits than a lab can keep to. */
export const pullTime = ({ stepUnit }: Calendar, time: number): number => Number(time.toPrecision(stepUnit ? 12 : 4));

export function timesOf(calendar: Calendar, { cells }: PullSchedule): number[] {
  return distinct(
    cells.flatMap(({ time, units }) => (time !== undefined && units > 0 ? pullTime(calendar, time) : [])),
  );
}

/** A row for each date, and a column for each oven. */
export function RunSheet(view: ViewProps<ReadingsAnswer>): VNode {
  const { request, result, calendar } = view.answer;
  const { start } = calendar;
  const times = request.readings ?? timesOf(calendar, result);
  const clock = clockFor(calendar, times);
  const words = stressWords(view.form, 'stress');
  const unaged = result.cells.some(({ stress, units }) => stress === null && units > 0);
  const places = [...(unaged ? [null] : []), ...ovensOf(result)];
  const rows = times.map((time): Cell[] => {
    const due = result.cells.filter((each) => each.time === undefined || pullTime(calendar, each.time) === time);
    return [
      cell(clock.inUnit(time), exact),
      ...(start === undefined ? [] : [dateOf(calendar, time)]),
      ...places.map((place) =>
        cell(due.reduce((sum, { stress, units }) => sum + (stress === place ? units : 0), 0) || null, exact),
      ),
    ];
  });
  return (
    <Table
      title="Run sheet"
      heads={[
        labelled('Time', clock.unit),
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

export function Schedules({ answer: { request, result, calendar }, form }: ViewProps<ReadingsAnswer>): VNode {
  const kind = request.design?.kind ?? 'optimal';
  const job = useJob((api) => run(api, { ...sized(request, result), rivals: true }), [JSON.stringify(request)]);
  const rivals = (job.current && job.value?.rivals) || [];
  const plans = rivals.some(({ name }) => name === kind)
    ? rivals
    : [{ ...result, name: kind, varianceRatio: 1 }, ...rivals];
  return (
    <div aria-busy={!job.current}>
      <Table
        title="Schedules compared"
        heads={[
          'Schedule',
          labelled('Ovens', stressWords(form, 'stress').unit),
          'Read points',
          'Large-sample factor',
          'Variance',
        ]}
        rows={plans.map((plan) => [
          NAMES[plan.name],
          ovensOf(plan)
            .map((level) => figure(level, 4))
            .join('\u00a0/ '),
          cell((request.readings ?? timesOf(calendar, plan)).length, exact),
          cell(plan.precisionFactor, factor),
          cell(plan.varianceRatio, change),
        ])}
        marked={plans.findIndex(({ name }) => name === kind)}
        note="The optimum trusts the guessed model. The compromise plan gives up some precision, so that the readings can check the path and the stress relation."
      />
    </div>
  );
}

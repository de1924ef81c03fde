// Lays out the data sheet of planned readings: a block for each read, with a row for each unit that is due.
import type { FormCell } from '../../tables/write/form.ts';
import { labelled, withUnit } from '../../ui/format.ts';
import { clockFor, dayOf } from '../plan/form/calendar.ts';
import { DATE_WIDTH, NOTES_COLUMN, numberedAtRandom, type Sheet, shuffledNumbers } from '../shared/data/data-sheet.ts';
import type { ViewProps } from '../tool.ts';
import { analysisOf, stressHead } from './analysis.ts';
import type { ReadingsAnswer } from './solve.ts';
import { pullTime } from './tables.tsx';

export function readingsSheet(view: ViewProps<ReadingsAnswer>, seed: number): Sheet {
  const { request, result, calendar } = view.answer;
  const numbers = shuffledNumbers(
    result.cells.map(({ units }) => units),
    seed,
  );
  const rows = result.cells.flatMap(({ stress, time = 0 }, i) =>
    (request.readings ?? [pullTime(calendar, time)]).flatMap((at) =>
      numbers[i].map((number) => ({ number, at, stress: stress === null ? null : Number(stress.toPrecision(4)) })),
    ),
  );
  const times = [...new Set(rows.map(({ at }) => at))].sort((a, b) => a - b);
  const clock = clockFor(calendar, times);
  const dated = calendar.start !== undefined || clock.unit !== view.timeUnit;
  const due = (time: number): FormCell => dayOf(calendar, time) ?? `after ${withUnit(clock.write(time), clock.unit)}`;
  return {
    analysis: analysisOf(view),
    instructions: [
      `${numberedAtRandom(seed)} Write each reading as it is taken, and leave later ones blank. If one is early or late, correct its time.`,
    ],
    labelled: [],
    columns: [
      { head: 'Unit' },
      { head: stressHead(view) },
      { head: labelled('Time', view.timeUnit), entry: 'time' },
      ...(dated ? [{ head: 'Due', width: DATE_WIDTH }] : []),
      { head: 'Reading', width: 16 },
      NOTES_COLUMN,
    ],
    blocks: times.map((time) => {
      const when = [Number(time.toPrecision(calendar.stepUnit ? 6 : 15)), ...(dated ? [due(time)] : [])];
      return rows.filter(({ at }) => at === time).map(({ number, stress }) => [number, stress, ...when]);
    }),
    footnotes: [],
  };
}

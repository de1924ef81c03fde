// Lays out the data sheet of a life test: a row for each unit if units are watched, or else a grid of counts.
import type { Level } from '../../../../wasm/types/index.ts';
import type { FormCell } from '../../tables/write/form.ts';
import { exact, labelled, withUnit } from '../../ui/format.ts';
import { DATE_WIDTH, NOTES_COLUMN, numberedAtRandom, type Sheet, shuffledNumbers } from '../shared/data/data-sheet.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { ViewProps } from '../tool.ts';
import { analysisOf, isRead, isTightened } from './analysis.ts';
import { usedLevels } from './charts.ts';
import { type Calendar, clockFor, dayOf } from './form/calendar.ts';
import { type At, wordsOf } from './form/stresses.ts';
import type { PlanAnswer } from './solve.ts';

type View = ViewProps<PlanAnswer>;
type Layout = Omit<Sheet, 'analysis'>;

interface Oven extends Level<At> {
  name: string;
  /** These are its stresses, and then its threshold if the plan tightens any. */
  settings: number[];
  numbers: number[];
}

// The reader takes the planned ends from these lines, and reads only 250 characters of a cell.
const OVENS_IN_A_LINE = 3;
// A row of a workbook can be no higher than 409 points, or about 29 lines.
const NUMBERS_IN_A_LINE = 200;
// A test may run on beyond its plan.
const SPARE_READS = 3;

function inParts<T>(list: T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(list.length / size) }, (_, i) => list.slice(i * size, (i + 1) * size));
}

/** A time that is free of any step has more digits than a lab can keep to. One that was typed stays. */
function rounded({ stepUnit }: Calendar, time: number): number {
  const fine = Number(time.toPrecision(6));
  return stepUnit || fine === time ? fine : Number(time.toPrecision(4));
}

function unitRows({ answer: { calendar }, timeUnit }: View, ovens: Oven[], heads: string[], seed: number): Layout {
  const dated = calendar.start !== undefined;
  const given = ['Serial number', ...heads].map((head) => ({ head }));
  const runs = ovens.map(({ name, duration }) => `${name} for ${withUnit(exact(duration), timeUnit)}`);
  return {
    instructions: [
      ...inParts(runs, OVENS_IN_A_LINE).map((part) => `Run ${part.join(' / ')}.`),
      `${numberedAtRandom(seed)} When a unit fails, write its time on test and Failed. When it comes off working, write its time and Survived.`,
      'Leave the rows of units that are still running blank, and write below how long the test has run.',
    ],
    labelled: [
      {
        label: `${labelled('Time on test so far', timeUnit)}:`,
        from: given.length,
        cells: [''],
        entry: 'time',
      },
    ],
    columns: [
      ...given,
      { head: labelled('Time', timeUnit), width: 13, entry: 'time' },
      { head: 'Status', width: 13, entry: ['Failed', 'Survived'] },
      ...(dated ? [{ head: 'Date due off', width: DATE_WIDTH }] : []),
      NOTES_COLUMN,
    ],
    blocks: ovens.map(({ numbers, settings, duration }) =>
      numbers.map((number) => [number, ...settings, ...(dated ? ['', '', dayOf(calendar, duration) ?? ''] : [])]),
    ),
    footnotes: [],
  };
}

function countGrid({ answer: { calendar }, timeUnit }: View, ovens: Oven[], heads: string[], seed: number): Layout {
  const reads = ovens.map(({ readAt, duration }) => new Set((readAt ?? [duration]).map((at) => rounded(calendar, at))));
  const planned = ovens.flatMap(({ readAt, duration }) => readAt ?? duration).sort((a, b) => a - b);
  const clock = clockFor(calendar, planned);
  const due = (time: number): FormCell =>
    dayOf(calendar, time) ?? (clock.unit === timeUnit ? '' : `after ${withUnit(clock.write(time), clock.unit)}`);
  const visits = new Map(planned.map((time) => [rounded(calendar, time), due(time)]));
  return {
    instructions: [
      'At each read, write how many units in each oven have failed since its last read, and take them out. Write 0 if none has. Leave later reads blank. If a read is early or late, correct its time.',
    ],
    labelled: [
      ...heads.map((label, i) => ({ label, from: 2, cells: ovens.map(({ settings }) => settings[i]) })),
      { label: 'Units started', from: 2, cells: ovens.map(({ units }) => units) },
    ],
    columns: [
      { head: labelled('Read time', timeUnit), entry: 'time' },
      { head: 'Date', width: DATE_WIDTH },
      ...ovens.map(() => ({ head: 'New failures', entry: 'count' as const })),
      NOTES_COLUMN,
    ],
    blocks: [
      [...visits].map(([time, date]) => [time, date, ...reads.map((times) => (times.has(time) ? '' : null))]),
      Array(SPARE_READS).fill([]),
    ],
    footnotes: [
      numberedAtRandom(seed),
      ...ovens.flatMap(({ name, numbers }) =>
        inParts(numbers, NUMBERS_IN_A_LINE).map((part) => `At ${name}: units ${part.join(', ')}`),
      ),
    ],
  };
}

export function lifeSheet(view: View, seed: number): Sheet {
  const { heads, ...analysis } = analysisOf(view);
  const tightened = isTightened(view);
  const levels = usedLevels(view.answer.result);
  const numbers = shuffledNumbers(
    levels.map(({ units }) => units),
    seed,
  );
  const ovens = levels.map((level, i) => ({
    ...level,
    name: conditionName(wordsOf(view.form), level.stress),
    settings: [
      ...[level.stress].flat().map((stress) => Number(stress.toPrecision(4))),
      ...(tightened ? [level.threshold ?? 0] : []),
    ],
    numbers: numbers[i],
  }));
  const layOut = isRead(view) ? countGrid : unitRows;
  return { analysis, ...layOut(view, ovens, tightened ? [...heads, 'Threshold'] : heads, seed) };
}

// The analysis that a planned life test leads to: of a simulated test, or of the data sheet once it is filled in.
import type { SimulatedTest } from '../../../../wasm/types/index.ts';
import type { Inputs, Study } from '../../study/format.ts';
import { asTyped, asTypedPercent } from '../../study/typed.ts';
import { joinRows } from '../../tables/write/join.ts';
import { exact, labelled, withUnit } from '../../ui/format.ts';
import { type Sheet, shuffledNumbers } from '../shared/data/data-sheet.ts';
import { stressInputs } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import { tableOf, type ViewProps } from '../tool.ts';
import { MOST_READS_SHOWN, usedLevels } from './charts.ts';
import { clockFor, dayOf } from './form/calendar.ts';
import { type At, headsOf, pathsOf, stressesOf, wordsOf } from './form/stresses.ts';
import type { PlanAnswer } from './solve.ts';

type View = ViewProps<PlanAnswer>;

function isTightened({ answer: { request, result } }: View): boolean {
  return usedLevels(result).some(({ threshold }) => threshold !== request.degradation?.threshold);
}

const isRead = ({ answer }: View): boolean => usedLevels(answer.result).some(({ readAt }) => readAt);

/** Gives a line for each level. Its times are in the unit in which the lab is to write them. */
function readLines({ answer: { result, calendar }, form, timeUnit }: View): string[] {
  return usedLevels(result).flatMap(({ stress, readAt }) => {
    if (!readAt) return [];
    const clock = clockFor(calendar, readAt);
    const times = readAt.slice(0, 10 * MOST_READS_SHOWN).map((time) => {
      const due =
        dayOf(calendar, time)?.toISOString().slice(0, 10) ??
        (clock.unit !== timeUnit && withUnit(clock.write(time), clock.unit));
      return withUnit(asTyped(time), timeUnit) + (due ? ` (${due})` : '');
    });
    const more = times.length < readAt.length ? ` and so on: ${exact(readAt.length)} times in all` : '';
    return `Read ${conditionName(wordsOf(form), stress)} at ${times.join(' / ')}${more}.`;
  });
}

function analysisOf(view: View): Omit<Study, 'name' | 'notes'> & { heads: string[] } {
  const { answer, form, timeUnit } = view;
  const { request, result } = answer;
  const path = isTightened(view) ? request.degradation : undefined;
  const stresses = stressesOf(request);
  // A test run wholly at use stress has no slope to fit.
  const atUse = usedLevels(result).every(({ xi }) => [xi].flat().every((each) => each === 0));
  const heads = headsOf(wordsOf(form)).map((head, i, all) => (all.indexOf(head) < i ? `Second ${head}` : head));
  const inputs: Inputs = Object.assign(
    {
      stresses: atUse ? '0' : String(stresses.length),
      distribution: request.distribution,
      interval: 'calibrated',
      quantiles: asTypedPercent(request.quantile),
      confidence: asTypedPercent(request.confidence ?? 0.95),
      timeUnit,
    },
    ...stresses.map((stress, i) => stressInputs(stress, `stresses.${i}`, form.text(`${pathsOf(form)[i]}.name`))),
    path && {
      times: 'crossings',
      'degradation.exponent': String(path.exponent),
      'degradation.threshold': String(path.threshold),
      'degradation.origin': String(path.origin ?? 0),
    },
  );
  return { tool: 'life', inputs, columns: atUse ? undefined : { stress: heads }, heads };
}

export function simulatedLives(view: View, { rows }: SimulatedTest<At>): Omit<Study, 'name' | 'notes'> {
  const { heads, ...study } = analysisOf(view);
  const read = isRead(view);
  const tightened = isTightened(view);
  const header = [
    ...heads,
    'Time',
    'Status',
    'Count',
    ...(read ? ['Last good'] : []),
    ...(tightened ? ['Threshold'] : []),
  ];
  const cells = rows.map((row) => [
    ...[row.stress].flat().map((level) => asTyped(level)),
    asTyped(row.time),
    row.status ? 'F' : 'S',
    String(row.count),
    ...(read ? [asTyped(row.lastGood)] : []),
    ...(tightened ? [String(row.threshold)] : []),
  ]);
  return { ...study, table: tableOf('Simulated test', joinRows([header, ...cells], ',')) };
}

export function lifeSheet(view: View, seed: number): Sheet {
  const { heads, ...analysis } = analysisOf(view);
  const { answer, form, timeUnit } = view;
  const read = isRead(view);
  const tightened = isTightened(view);
  const levels = usedLevels(answer.result);
  const numbers = shuffledNumbers(
    levels.map(({ units }) => units),
    seed,
  );
  const runs = levels.map(
    ({ stress, duration }) => `${conditionName(wordsOf(form), stress)} for ${withUnit(exact(duration), timeUnit)}`,
  );
  return {
    analysis,
    instructions: [
      `Run ${runs.join(' / ')}.`,
      ...readLines(view),
      `For each unit write the time ${read ? 'of the read point that found it failed with the last good read point' : 'at which it failed'} and F. For a survivor write the time it ran and S.`,
    ],
    header: [
      'Serial number',
      ...heads,
      ...(tightened ? ['Threshold'] : []),
      labelled('Time', timeUnit),
      'Status',
      ...(read ? [labelled('Last good', timeUnit)] : []),
    ],
    rows: levels.flatMap(({ stress, threshold = 0 }, i) =>
      numbers[i].map((number) => [
        number,
        ...[stress].flat().map((level) => Number(level.toPrecision(4))),
        ...(tightened ? [threshold] : []),
      ]),
    ),
  };
}

import type { VNode } from 'preact';
import type { Level, Plan } from '../../../../wasm/types/index.ts';
import { change, exact, factor, figure, fixed, labelled, percent, withUnit } from '../../ui/format.ts';
import { type Cell, cell, Table } from '../../ui/Table.tsx';
import { type StressWords, unitsOf } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import { type AnyPlanned, MOST_READS_SHOWN, usedLevels } from './charts.ts';
import { shareOfTests } from './delivery/Promised.tsx';
import { clockFor, dateOf } from './form/calendar.ts';
import { type At, headsOf } from './form/stresses.ts';

const MOST_CALENDAR_ROWS = 200;

const timesOf = (result: Plan<At>): number[] =>
  usedLevels(result).flatMap(({ readAt, duration }) => readAt ?? duration);

// A chance of no failure above this makes a reader ask why the level is there.
const LIKELY_NONE = 0.1;

/** Other designs are warned of a level with few failures. A dependable one has it on purpose, so this gives the reason. */
export function whyQuietLevels({ request, result, words }: Pick<AnyPlanned, 'request' | 'result' | 'words'>): string {
  const quiet = usedLevels(result).filter(({ chanceOfNoFailure }) => chanceOfNoFailure > LIKELY_NONE);
  if (request.design?.kind !== 'dependable' || quiet.length === 0 || !result.delivered) return '';
  const names = quiet.map(({ stress }) => conditionName(words, stress).replace(', ', ' and '));
  return `There may be no failure at ${names.join(', or at ')}. A dependable plan spreads its units in case the guesses are wrong, and survivors still set a floor under life. The answer allows for that risk: ${shareOfTests(result.delivered.noEstimateShare)} of simulated tests gave no estimate. `;
}

export function RunSheet({ request, result, words, calendar }: AnyPlanned): VNode {
  const clock = clockFor(calendar, timesOf(result));
  const read = usedLevels(result).some(({ readAt }) => readAt);
  const listed = (times: number[] = []): string =>
    times.length > MOST_READS_SHOWN
      ? `${times.slice(0, 3).map(clock.write).join(' / ')} … ${exact(times.length)} in all`
      : times.map(clock.write).join('\u00a0/ ');
  const degrades = request.degradation !== undefined;
  const rows = usedLevels(result).map((level): Cell[] => [
    ...[level.stress].flat().map((stress) => cell(stress, (value) => figure(value, 4))),
    cell(level.units, exact),
    read ? listed(level.readAt) : cell(clock.inUnit(level.duration), exact),
    ...(degrades ? [cell(level.threshold, exact)] : []),
    cell(level.pFail, (value) => (value > 0.999 ? '> 99.9%' : percent(value))),
    cell(level.expectedFailures, (value) => fixed(value, 1)),
    cell(level.chanceOfNoFailure, (value) => (value < 0.001 ? '< 0.1%' : percent(value))),
  ]);
  const inspect = read ? 'Each level ends at its last read. Record between which read points' : 'Record when';
  return (
    <Table
      title="Run sheet"
      stacked
      heads={[
        ...headsOf(words),
        'Units',
        labelled(read ? 'Read at' : 'Run for', clock.unit),
        ...(degrades ? ['Threshold'] : []),
        'Percent failing',
        'Expected failures',
        'Chance of no failure',
      ]}
      rows={rows}
      note={`${whyQuietLevels({ request, result, words })}Assign units at random. ${inspect} each unit ${degrades ? 'crosses its threshold' : 'fails'}, and list the survivors too.`}
    />
  );
}

/** Lists the visits to the ovens in order, where they have dates or are too many for the run sheet. */
export function ReadCalendar({ request, result, words, calendar }: AnyPlanned): VNode | null {
  const levels = usedLevels(result);
  const times = [...new Set(timesOf(result))].sort((a, b) => a - b);
  const dated = calendar.start !== undefined;
  const many = levels.some(({ readAt = [] }) => readAt.length > MOST_READS_SHOWN);
  const even = request.inspections && !request.spacing && !request.step;
  if (!(dated || (many && !even)) || times.length > MOST_CALENDAR_ROWS) return null;
  const clock = clockFor(calendar, times);
  const task = ({ readAt, duration }: Level<At>, time: number): string =>
    time === duration ? (readAt ? 'Read, and end' : 'End') : readAt?.includes(time) ? 'Read' : '';
  return (
    <Table
      title="Read calendar"
      heads={[
        labelled('Time', clock.unit),
        ...(dated ? ['Date'] : []),
        ...levels.map(({ stress }) => conditionName(words, stress)),
      ]}
      rows={times.map((time) => [
        { text: clock.write(time), value: clock.inUnit(time) },
        ...(dated ? [dateOf(calendar, time)] : []),
        ...levels.map((level) => task(level, time)),
      ])}
    />
  );
}

export const levelsHead = (words: StressWords[]): string => labelled('Levels', unitsOf(words));

export function levelCells(plan: Plan<At>): Cell[] {
  const levels = usedLevels(plan);
  return [
    levels
      .map(({ stress }) =>
        [stress]
          .flat()
          .map((each) => figure(each, 4))
          .join(',\u00a0'),
      )
      .join('\u00a0/\u00a0'),
    levels.map(({ units }) => exact(units)).join('\u00a0/\u00a0'),
  ];
}

export function Designs({ request, result, words, timeUnit }: AnyPlanned): VNode {
  const { design } = request;
  const listed = design && 'levels' in design ? design.levels : undefined;
  const ownLengths = listed?.some(({ duration = request.duration }) => duration !== request.duration);
  const names: Record<string, string> = {
    optimal: 'Optimum',
    compromise: `Compromise, ${percent(design?.kind === 'compromise' ? design.middleShare : 0.2)} middle`,
    ratio: `Ratio ${(design?.kind === 'ratio' ? design.shares : [4, 2, 1]).map(exact).join(':')}`,
    'equal-failures': 'Equal expected failures',
    'equal-split': 'Traditional, equal allocation',
    robust: 'Robust',
    dependable: 'Dependable',
    given: 'Your levels',
    chambers: 'Your chambers',
    square: '2 × 2 factorial',
  };
  const kind = design?.kind ?? 'optimal';
  const rivals = result.rivals ?? [];
  const plans = rivals.some(({ name }) => name === kind)
    ? rivals
    : [{ ...result, name: kind, varianceRatio: 1 }, ...rivals];
  return (
    <Table
      title="Designs compared"
      heads={['Design', levelsHead(words), 'Allocation', 'Min. expected failures', 'Large-sample factor', 'Variance']}
      rows={plans.map((plan) => [
        names[plan.name],
        ...levelCells(plan),
        cell(Math.min(...usedLevels(plan).map(({ expectedFailures }) => expectedFailures)), (value) => fixed(value, 1)),
        cell(plan.precisionFactor, (value) => (value < 10 ? fixed(value, 2) : factor(value))),
        cell(plan.varianceRatio, change),
      ])}
      marked={plans.findIndex(({ name }) => name === kind)}
      note={
        (words.length > 1
          ? 'The factorial has equal units at four corners. It costs precision, and lets the data check whether the stresses interact.'
          : 'Two levels are the most precise if the stress relation is right. A third costs a little, and lets the data check it.') +
        (ownLengths
          ? ` The other designs run for the test length, ${withUnit(exact(request.duration), timeUnit)}.`
          : '')
      }
    />
  );
}

export function Changes({ request, result, words, timeUnit }: AnyPlanned): VNode | null {
  if (request.design?.kind !== 'chambers') return null;
  const free = result.rivals?.find(({ name }) => name === 'optimal');
  const rows = (result.changes ?? []).map((each): Cell[] => {
    const chamber = `the chamber at ${conditionName(words, result.levels[each.chamber].stress)}`;
    const action = {
      setting: `Set ${chamber} to ${conditionName(words, each.stress)}`,
      room: `Raise the capacity of ${chamber} to ${exact(each.capacity ?? 0)}`,
      time: `Keep ${chamber} for ${withUnit(exact(each.duration), timeUnit)}`,
    }[each.kind];
    return [action, cell(each.precisionFactor, factor), cell(each.varianceRatio, change)];
  });
  return (
    <Table
      title="Which one change would help most"
      heads={['Change', 'Large-sample factor', 'Variance']}
      rows={rows.length > 0 ? rows : [['None gains as much as 1%', cell(null), cell(null)]]}
      note={`Capacity and time are each tried at 50% more.${free ? ` With any set points and no limit on capacity, for ${withUnit(exact(request.duration), timeUnit)}, the factor would be ${factor(free.precisionFactor)}: ${change(free.varianceRatio)} in variance.` : ''}`}
    />
  );
}

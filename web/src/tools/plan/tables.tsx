import type { VNode } from 'preact';
import type { Plan } from '../../../../wasm/types/index.ts';
import { capitalised, change, exact, factor, figure, fixed, labelled, percent, withUnit } from '../../ui/format.ts';
import { type Cell, cell, Table } from '../../ui/Table.tsx';
import { type Planned, usedLevels } from './charts.ts';

export function RunSheet({ request, result, words, timeUnit }: Planned): VNode {
  const degrades = request.degradation !== undefined;
  const rows = usedLevels(result).map((level): Cell[] => [
    cell(level.stress, (value) => figure(value, 4)),
    cell(level.units, exact),
    cell(level.duration, exact),
    ...(degrades ? [cell(level.threshold, exact)] : []),
    cell(level.pFail, percent),
    cell(level.expectedFailures, (value) => fixed(value, 1)),
    cell(level.chanceOfNoFailure, (value) => (value < 0.001 ? '< 0.1%' : percent(value))),
  ]);
  const looks = request.inspections
    ? `Inspect every ${withUnit(figure(request.duration / request.inspections), timeUnit)}, and record between which looks`
    : 'Record when';
  return (
    <Table
      title="Run sheet"
      heads={[
        labelled(capitalised(words.noun), words.unit),
        'Units',
        labelled('Run for', timeUnit),
        ...(degrades ? ['Threshold'] : []),
        'Share failing',
        'Expected failures',
        'Chance of none',
      ]}
      rows={rows}
      note={`Assign units to levels at random. ${looks} each unit ${degrades ? 'crosses its threshold' : 'fails'}, and list the survivors too.`}
    />
  );
}

export function levelCells(plan: Plan): Cell[] {
  const levels = usedLevels(plan);
  return [
    levels.map(({ stress }) => figure(stress, 4)).join('\u00a0/\u00a0'),
    levels.map(({ units }) => exact(units)).join('\u00a0/\u00a0'),
  ];
}

export function Designs({ request, result, words }: Planned): VNode {
  const { design } = request;
  const names: Record<string, string> = {
    optimal: 'Optimal',
    compromise: `Compromise, ${percent(design?.kind === 'compromise' ? design.middleShare : 0.2)} middle`,
    ratio: `Ratio ${(design?.kind === 'ratio' ? design.shares : [4, 2, 1]).map(exact).join(':')}`,
    'equal-failures': 'Equal failures',
    'equal-split': 'Traditional equal split',
    robust: 'Robust',
    given: 'Your levels',
  };
  const kind = design?.kind ?? 'optimal';
  const rivals = result.rivals ?? [];
  const plans = rivals.some(({ name }) => name === kind)
    ? rivals
    : [{ ...result, name: kind, varianceRatio: 1 }, ...rivals];
  return (
    <Table
      title="Designs compared"
      heads={['Design', labelled('Levels', words.unit), 'Units', 'Fewest failures', 'Precision factor', 'Variance']}
      rows={plans.map((plan) => [
        names[plan.name],
        ...levelCells(plan),
        cell(Math.min(...usedLevels(plan).map(({ expectedFailures }) => expectedFailures)), (value) => fixed(value, 1)),
        cell(plan.precisionFactor, (value) => (value < 10 ? fixed(value, 2) : factor(value))),
        cell(plan.varianceRatio, change),
      ])}
      marked={plans.findIndex(({ name }) => name === kind)}
      note="Two levels are the most precise if the stress relation is right. A third costs a little, and lets the data check it."
    />
  );
}

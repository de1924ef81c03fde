import type { VNode } from 'preact';
import type { ParallelPlanResult } from '../../../../wasm/types/index.ts';
import { Figures } from '../../plots/Figure.tsx';
import { chance, counted, exact, figure, inWords, labelled, percent, withUnit } from '../../ui/format.ts';
import { type Cell, cell, estimateCells, estimateHeads, Table } from '../../ui/Table.tsx';
import type { Tab } from '../../ui/Tabs.tsx';
import { inNewTimeUnit } from '../shared/inputs/conversions.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { About } from './About.tsx';
import { ratesChart, splitCharts } from './charts.ts';
import { EXAMPLES } from './examples.ts';
import { isFinished, pairsSections, TASKS } from './inputs.ts';
import type { PairsAnswer } from './solve.ts';

const perTime = (timeUnit: string): string => timeUnit && `per ${timeUnit}`;

/** The gain and the errors are those of the best shares, which a few systems cannot match. */
function roundingMatters({ units, shares }: ParallelPlanResult): boolean {
  const total = units.reduce((sum, each) => sum + each, 0);
  return units.some((whole, i) => Math.abs(whole / (shares[i] * total) - 1) > 0.05);
}

function Sentence({ answer, timeUnit }: ViewProps<PairsAnswer>): VNode {
  if (answer.kind === 'fit') {
    const { conditions, rates } = answer.result;
    const parts = conditions
      .slice(0, 3)
      .map(
        (name, i) =>
          `${rates[i].map((rate) => (rate ? figure(rate.estimate, 2) : 'unknown')).join(' and ')} at condition ${name}`,
      );
    return (
      <>
        The two components’ failure rates {perTime(timeUnit)} are <strong>{parts.join('; ')}</strong>.
        {conditions.length > 3 && ' The table has the other conditions.'}
      </>
    );
  }
  const { request, result } = answer;
  const parts = result.units.map(
    (units, i) => `${i === 0 ? counted(units, 'system') : exact(units)} at condition ${i + 1}`,
  );
  const gain =
    result.gain < 0.0005
      ? 'Equal allocation is as good as any.'
      : `${roundingMatters(result) ? 'Before rounding to whole systems, the optimum' : 'That'} gives ${chance(result.gain)} less variance than equal allocation.`;
  return (
    <>
      Test <strong>{inWords(parts)}</strong> for {withUnit(exact(request.duration), timeUnit)}. {gain}
    </>
  );
}

function Footnote({ answer }: ViewProps<PairsAnswer>): VNode | null {
  if (answer.kind === 'fit') return null;
  return (
    <p>
      When a system fails, record which component failed last. At the end,{' '}
      <strong>check both components of every surviving system</strong>: the standard errors count on it, and the
      analysis needs it.
    </p>
  );
}

function tabs({ answer, timeUnit }: ViewProps<PairsAnswer>): Tab[] {
  if (answer.kind === 'fit') {
    const { conditions, systems, rates, meanLives } = answer.result;
    const rowsOf = (estimates: typeof rates): Cell[][] =>
      estimates.flatMap((pair, i) =>
        pair.map((rate, j): Cell[] => [
          conditions[i],
          String(j + 1),
          cell(systems[i], exact),
          ...(rate ? estimateCells(rate) : [cell(null), cell(null), cell(null)]),
        ]),
      );
    const heads = ['Condition', 'Component', 'Sample size', ...estimateHeads(answer.confidence)];
    const content = (
      <>
        <Table title={labelled('Component failure rates', perTime(timeUnit))} heads={heads} rows={rowsOf(rates)} />
        <Figures from={answer} make={() => [ratesChart(answer, perTime(timeUnit))]} />
      </>
    );
    const lives = <Table title={labelled('Component MTTF', timeUnit)} heads={heads} rows={rowsOf(meanLives)} />;
    return [
      { id: 'rates', label: 'Failure rates', content },
      { id: 'lives', label: 'MTTF', content: lives },
    ];
  }
  const { request, result } = answer;
  const rows = result.shares.map((share, i): Cell[] => [
    String(i + 1),
    cell(result.units[i], exact),
    cell(share, (value) => chance(value, 3)),
    ...result.standardErrors[i].map((error, j) =>
      cell(error, (value) => `${figure(value, 2)} (${percent(value / request.rates[i][j])})`),
    ),
  ]);
  const split = (
    <>
      <Table
        title="Allocation"
        heads={[
          'Condition',
          'Sample size',
          'Optimal allocation',
          'Standard error of rate 1',
          'Standard error of rate 2',
        ]}
        rows={rows}
        note={[
          roundingMatters(result) && 'The errors are for the optimal allocation, before rounding to whole systems.',
          request.criterion === 'sum' &&
            'This criterion favours the harsher condition mainly because larger rates have larger absolute errors. If each rate matters in proportion to its size, minimise the relative variances instead.',
        ]
          .filter(Boolean)
          .join(' ')}
      />
      <Figures from={answer} make={() => splitCharts(answer, timeUnit).slice(0, 1)} />
    </>
  );
  return [
    { id: 'split', label: 'Allocation', content: split },
    {
      id: 'others',
      label: 'Sensitivity',
      content: <Figures from={answer} make={() => splitCharts(answer, timeUnit).slice(1)} />,
    },
  ];
}

const HELP =
  'A row for each system. Its state is failed-1 or failed-2 (that component went last), running-1 or running-2 (only that one still worked), or running-both. So check both components of each survivor.';

export const tool: Tool<PairsAnswer> = {
  examples: EXAMPLES,
  blank: { timeUnit: 'h' },
  propose: () => ({ inputs: { task: 'fit', timeUnit: '' } }),
  convert: (changes, form) => (isFinished(form) ? {} : inNewTimeUnit(changes, form, /^duration$/, /^rates\./)),
  About,
  opening: () => ({ title: 'Task', fields: [{ key: 'task', label: 'I want to', options: TASKS, first: 'proposed' }] }),
  data: (form) => (isFinished(form) ? { help: HELP, headers: ['Condition', 'Time', 'State'] } : undefined),
  sections: pairsSections,
  Sentence,
  Footnote,
  tabs,
  method: ['pairs'],
};

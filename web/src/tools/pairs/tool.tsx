import type { VNode } from 'preact';
import { Figures } from '../../plots/Figure.tsx';
import { chance, counted, exact, figure, inWords, withUnit } from '../../ui/format.ts';
import type { Tab } from '../../ui/Tabs.tsx';
import { inNewTimeUnit } from '../shared/inputs/conversions.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { About } from './About.tsx';
import { ratesChart, splitCharts } from './charts.ts';
import { EXAMPLES } from './examples.ts';
import { isFinished, pairsSections, TASKS } from './inputs.ts';
import type { PairsAnswer } from './solve.ts';
import { Allocation, Components, perTime, roundingMatters } from './tables.tsx';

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
    const content = (
      <>
        <Components answer={answer} timeUnit={timeUnit} of="rates" />
        <Figures from={answer} make={() => [ratesChart(answer, perTime(timeUnit))]} />
      </>
    );
    const lives = <Components answer={answer} timeUnit={timeUnit} of="meanLives" />;
    return [
      { id: 'rates', label: 'Failure rates', content },
      { id: 'lives', label: 'MTTF', content: lives },
    ];
  }
  const split = (
    <>
      <Allocation {...answer} />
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
  report: () => import('./report.tsx'),
};

import type { VNode } from 'preact';
import { chance, counted, exact, figure, inWords, withUnit } from '../../ui/format.ts';
import { inNewTimeUnit } from '../shared/inputs/conversions.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { About } from './About.tsx';
import { EXAMPLES } from './examples.ts';
import { isFinished, pairsSections, TASKS } from './inputs.ts';
import type { PairsAnswer } from './solve.ts';
import { perTime, roundingMatters } from './tables.tsx';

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
  tabs: () => import('./tabs.tsx'),
  method: ['pairs'],
  report: () => import('./report.tsx'),
};

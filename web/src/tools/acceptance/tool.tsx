import type { VNode } from 'preact';
import { exact, figure, withUnit } from '../../ui/format.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { About } from './About.tsx';
import { convert } from './convert.ts';
import { BLANK, EXAMPLES } from './examples.ts';
import { acceptanceSections, fromPilot, SOURCES } from './inputs.ts';
import type { AcceptanceAnswer } from './solve.ts';
import { StagedPlan } from './tables.tsx';

function Sentence(view: ViewProps<AcceptanceAnswer>): VNode {
  const { request, result } = view.answer;
  const time = (value: number): string => withUnit(figure(value, 4), view.timeUnit);
  if (request.stopAt === undefined || request.stopAt === request.duration) return <StagedPlan {...view} />;
  return (
    <>
      To stop at {time(request.stopAt)} in place of {time(request.duration)},{' '}
      <strong>
        tighten the limit from {exact(request.threshold)} to {figure(result.stopThreshold)}
      </strong>
      . A unit then has the same chance of passing.
    </>
  );
}

export const tool: Tool<AcceptanceAnswer> = {
  examples: EXAMPLES,
  blank: BLANK,
  propose: () => ({ inputs: {} }),
  convert,
  About,
  opening: () => ({
    title: 'Degradation over time',
    fields: [{ key: 'source', label: 'Source of the path', options: SOURCES, first: 'proposed' }],
  }),
  data: (form) =>
    fromPilot(form)
      ? {
          help: 'A row for each reading, with its time and value (or x and y); or a column for each time.',
          headers: ['Time', 'Reading'],
        }
      : undefined,
  sections: acceptanceSections,
  Sentence,
  tabs: () => import('./tabs.tsx'),
  method: ['acceptance'],
  report: () => import('./report.tsx'),
};

import type { VNode } from 'preact';
import { Figures } from '../../plots/Figure.tsx';
import { exact, figure, withUnit } from '../../ui/format.ts';
import { ChecksTable } from '../../ui/Table.tsx';
import type { Tab } from '../../ui/Tabs.tsx';
import type { Tool, ViewProps } from '../tool.ts';
import { About } from './About.tsx';
import { growthChart, lotCharts, pilotChart, stopChart } from './charts.ts';
import { convert } from './convert.ts';
import { BLANK, EXAMPLES } from './examples.ts';
import { acceptanceSections, fromPilot, SOURCES } from './inputs.ts';
import { RunSheet } from './RunSheet.tsx';
import type { AcceptanceAnswer } from './solve.ts';
import { Pilot, pilotChecks, Risks, StagedPlan, Stages } from './tables.tsx';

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

function tabs(view: ViewProps<AcceptanceAnswer>): (Tab | false | undefined)[] {
  const { answer, timeUnit } = view;
  const { request, result, extras, staged } = answer;
  const { stopAt } = request;
  const stages = (
    <>
      {stopAt !== undefined && (
        <p class="finding">
          <StagedPlan {...view} />
        </p>
      )}
      <Stages {...view} />
      <Figures from={result} make={() => [growthChart(answer, timeUnit)]} />
    </>
  );
  const risks = (
    <>
      <Risks {...view} />
      <Figures from={result} make={() => lotCharts(request, result, timeUnit)} />
    </>
  );
  const pilot = extras.fit && (
    <>
      <Pilot {...view} fit={extras.fit} />
      <ChecksTable tests={pilotChecks(extras.fit)} note="A p below 0.05 speaks against the assumption." />
      <Figures from={result} make={() => [pilotChart(answer, timeUnit)]} />
    </>
  );
  return [
    stopAt !== undefined && {
      id: 'limit',
      label: 'Limit',
      content: <Figures from={result} make={() => [stopChart(answer, timeUnit)]} />,
    },
    staged && { id: 'stages', label: stopAt === undefined ? 'Stages' : 'Multiple sampling', content: stages },
    result.good && { id: 'risks', label: 'Risks', content: risks },
    result.good && { id: 'run', label: 'Run sheet', content: <RunSheet {...view} /> },
    pilot && { id: 'pilot', label: 'Pilot fit', content: pilot },
  ];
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
  tabs,
  method: ['acceptance'],
  report: () => import('./report.tsx'),
};

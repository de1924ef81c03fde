import { Figures } from '../../plots/Figure.tsx';
import { ChecksTable } from '../../ui/Table.tsx';
import type { Tab } from '../../ui/Tabs.tsx';
import type { ViewProps } from '../tool.ts';
import { growthChart, lotCharts, pilotChart, stopChart } from './charts.ts';
import { RunSheet } from './RunSheet.tsx';
import type { AcceptanceAnswer } from './solve.ts';
import { Pilot, pilotChecks, Risks, StagedPlan, Stages } from './tables.tsx';

export function tabs(view: ViewProps<AcceptanceAnswer>): (Tab | false | undefined)[] {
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

import type { VNode } from 'preact';
import type { SimulatedReadings } from '../../../../wasm/types/index.ts';
import { Figures } from '../../plots/Figure.tsx';
import { counted, inWords } from '../../ui/format.ts';
import type { Tab } from '../../ui/Tabs.tsx';
import { unitsChart } from '../plan/charts.ts';
import { Conditions, DeliveredTable, Promised } from '../plan/delivery/Promised.tsx';
import { WhatWouldMeetIt } from '../plan/delivery/Remedies.tsx';
import { curedAim } from '../plan/form/aim.ts';
import { spanOf } from '../plan/form/calendar.ts';
import { doubtInNewRelation } from '../plan/form/doubt.ts';
import { Simulation } from '../plan/tabs/Simulation.tsx';
import { DataSheet } from '../shared/data/DataSheet.tsx';
import { stressWords } from '../shared/inputs/common-inputs.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { simulatedReadings } from './analysis.ts';
import { pathsChart, readingsCountChart } from './charts.ts';
import { convert } from './convert.ts';
import { BLANK, EXAMPLES } from './examples.ts';
import { readingsSections, sized } from './inputs.ts';
import { readingsRemedies } from './levers.ts';
import type { ReadingsAnswer } from './solve.ts';
import { ovensOf, RunSheet, Schedules, timesOf } from './tables.tsx';

function Sentence(view: ViewProps<ReadingsAnswer>): VNode {
  const { request, result, calendar } = view.answer;
  const words = stressWords(view.form, 'stress');
  const ovens = ovensOf(result);
  const times = request.readings ?? timesOf(calendar, result).filter((time) => time > 0);
  const span = spanOf(calendar, Math.max(...times));
  return (
    <>
      Test{' '}
      <strong>
        {counted(result.units, request.readings ? 'unit' : 'specimen')} at{' '}
        {ovens.length > 4 ? `${ovens.length} levels` : inWords(ovens.map(words.level))}
      </strong>
      , {request.readings ? `each read ${times.length} times` : `with ${counted(times.length, 'pull')}`} in {span}.{' '}
      <Promised {...view} use={words.level(request.stress.use)} />
    </>
  );
}

function tabs(view: ViewProps<ReadingsAnswer>): Tab[] {
  const { answer } = view;
  const { request, result } = answer;
  const { curves } = result;
  if (!curves) return [];
  const readings = result.units * (request.readings?.length ?? 1);
  const plan = (
    <>
      <RunSheet {...view} />
      <Figures
        from={result}
        make={() => [pathsChart(view), readingsCountChart(answer) ?? unitsChart(result, curves.byUnits)]}
      />
      <DeliveredTable {...view} />
      <DataSheet
        view={view}
        rows={readings}
        make={async (seed) => (await import('./sheet.ts')).readingsSheet(view, seed)}
      />
    </>
  );
  const others = (
    <>
      <Schedules {...view} />
      {request.readings && <Figures from={result} make={() => [unitsChart(result, curves.byUnits)]} />}
    </>
  );
  const simulation = (
    <Simulation
      view={view}
      plan={sized(request, result)}
      usualRuns={Math.min(500, Math.ceil(1e5 / readings))}
      delivered={result.delivered}
      studyOf={(test: SimulatedReadings) => simulatedReadings(view, test)}
    />
  );
  return [
    { id: 'plan', label: 'Plan', content: plan },
    { id: 'others', label: 'Other plans', content: others },
    { id: 'simulation', label: 'Simulation', content: simulation },
  ];
}

export const tool: Tool<ReadingsAnswer> = {
  examples: EXAMPLES,
  blank: BLANK,
  convert,
  fill: doubtInNewRelation,
  cure: curedAim,
  sections: readingsSections,
  Sentence,
  Footnote: Conditions,
  Advice: (props) => <WhatWouldMeetIt {...props} remedies={readingsRemedies} />,
  tabs,
  method: ['planning-readings'],
  report: () => import('./report.tsx'),
};

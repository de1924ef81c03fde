import type { VNode } from 'preact';
import type { SimulatedTest } from '../../../../wasm/types/index.ts';
import { Figures } from '../../plots/Figure.tsx';
import { counted, exact, inWords } from '../../ui/format.ts';
import type { Tab } from '../../ui/Tabs.tsx';
import { DataSheet } from '../shared/data/DataSheet.tsx';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { simulatedLives } from './analysis.ts';
import {
  certificateChart,
  durationChart,
  fanChart,
  lifeChart,
  planeChart,
  tighteningCharts,
  unitsChart,
  usedLevels,
} from './charts.ts';
import { lifeRemedies } from './delivery/levers.ts';
import { Conditions, DeliveredTable, Promised } from './delivery/Promised.tsx';
import { WhatWouldMeetIt } from './delivery/Remedies.tsx';
import { BLANK, EXAMPLES } from './examples.ts';
import { spanOf } from './form/calendar.ts';
import { shiftedChances } from './form/chances.ts';
import { convert, cure } from './form/convert.ts';
import { doubtInNewRelation } from './form/doubt.ts';
import { planSections } from './form/inputs.ts';
import { type At, stressesOf, wordsOf } from './form/stresses.ts';
import { frozenPlan } from './frozen.ts';
import { isCertifiable, plannedOf } from './planned.ts';
import type { PlanAnswer } from './solve.ts';
import { Changes, Designs, ReadCalendar, RunSheet } from './tables.tsx';
import { Sensitivity } from './tabs/Sensitivity.tsx';
import { linesChart, Simulation } from './tabs/Simulation.tsx';
import { Surface } from './tabs/Surface.tsx';

function Sentence(view: ViewProps<PlanAnswer>): VNode {
  const { answer, form } = view;
  const { request, result, calendar } = answer;
  const words = wordsOf(form);
  const at = (stress: At): string => conditionName(words, stress).replace(', ', ' and ');
  const levels = usedLevels(result);
  const length = (duration: number): string => ` for ${spanOf(calendar, duration)}`;
  const counts = levels.map(({ readAt = [] }) => readAt.length);
  const reads = Math.max(...counts);
  const alike = levels.every(({ duration }) => duration === levels[0].duration);
  const parts = levels.map(
    (level, i) =>
      `${i === 0 ? counted(level.units, 'unit') : exact(level.units)} at ${at(level.stress)}${alike || reads > 0 ? '' : length(level.duration)}`,
  );
  const tightened = levels
    .filter(({ threshold }) => threshold !== request.degradation?.threshold)
    .map(({ threshold, stress }) => `to ${exact(threshold ?? 0)} at ${at(stress)}`);
  return (
    <>
      Test{' '}
      <strong>
        {levels.length > 5
          ? `${counted(result.units, 'unit')} at ${levels.length} levels`
          : words.length > 1
            ? parts.join('; ')
            : inWords(parts)}
      </strong>
      {alike && length(levels[0].duration)}
      {!alike && reads > 0 && ` for up to ${spanOf(calendar, Math.max(...levels.map(({ duration }) => duration)))}`}
      {reads > 0 && `, with ${Math.min(...counts) < reads ? 'up to ' : ''}${counted(reads, 'read point')}`}
      {tightened.length > 0 && `, with the threshold tightened ${inWords(tightened)}`}.{' '}
      <Promised {...view} use={at(stressesOf(request).map(({ use }) => use))} />
    </>
  );
}

function tabs(view: ViewProps<PlanAnswer>): (Tab | false)[] {
  const { answer, form, timeUnit, edit } = view;
  const { request, result } = answer;
  if (!result.curves) return [];
  const words = wordsOf(form);
  const { planned, single } = plannedOf(view, result.curves);
  const plan = (
    <>
      <RunSheet {...planned} />
      <ReadCalendar {...planned} />
      <Figures from={result} make={() => [single ? lifeChart(single) : planeChart(planned), durationChart(planned)]} />
      <DeliveredTable {...view} />
      <Changes {...planned} />
      <DataSheet
        view={view}
        rows={result.units}
        make={async (seed) => (await import('./sheet.ts')).lifeSheet(view, seed)}
      />
    </>
  );
  const others = (
    <>
      <Designs {...planned} />
      <Figures
        from={result}
        make={() => [
          unitsChart(result, planned.curves.byUnits),
          single && isCertifiable(single) ? certificateChart(single) : undefined,
        ]}
      >
        {single && <Surface planned={single} edit={edit} />}
      </Figures>
    </>
  );
  return [
    { id: 'plan', label: 'Plan', content: plan },
    { id: 'others', label: 'Other plans', content: others },
    request.degradation !== undefined && {
      id: 'threshold',
      label: 'Threshold',
      content: <Figures from={result} make={() => [...tighteningCharts(planned), fanChart(planned)]} />,
    },
    { id: 'guesses', label: 'Wrong guesses', content: <Sensitivity answer={answer} words={words} edit={edit} /> },
    {
      id: 'simulation',
      label: 'Simulation',
      content: (
        <Simulation
          view={view}
          plan={frozenPlan(request, result)}
          delivered={result.delivered}
          usualRuns={Math.min(10_000, Math.ceil(1e8 / result.units))}
          chart={(simulated) => (single ? linesChart(simulated, request, words[0], timeUnit) : undefined)}
          studyOf={(test: SimulatedTest<At>) => simulatedLives(view, test)}
        />
      ),
    },
  ];
}

export const tool: Tool<PlanAnswer> = {
  examples: EXAMPLES,
  blank: BLANK,
  convert,
  fill: doubtInNewRelation,
  shifts: shiftedChances,
  cure,
  sections: planSections,
  Sentence,
  Footnote: Conditions,
  Advice: (props) => <WhatWouldMeetIt {...props} remedies={lifeRemedies} />,
  tabs,
  method: ['planning'],
  report: () => import('./report.tsx'),
};

import type { SimulatedTest } from '../../../../wasm/types/index.ts';
import { Figures } from '../../plots/Figure.tsx';
import type { Tab } from '../../ui/Tabs.tsx';
import { DataSheet } from '../shared/data/DataSheet.tsx';
import type { ViewProps } from '../tool.ts';
import { simulatedLives } from './analysis.ts';
import {
  certificateChart,
  durationChart,
  fanChart,
  lifeChart,
  planeChart,
  tighteningCharts,
  unitsChart,
} from './charts.ts';
import { DeliveredTable } from './delivery/Promised.tsx';
import { type At, wordsOf } from './form/stresses.ts';
import { frozenPlan } from './frozen.ts';
import { isCertifiable, plannedOf } from './planned.ts';
import type { PlanAnswer } from './solve.ts';
import { Changes, Designs, ReadCalendar, RunSheet } from './tables.tsx';
import { Sensitivity } from './tabs/Sensitivity.tsx';
import { linesChart, Simulation } from './tabs/Simulation.tsx';
import { Surface } from './tabs/Surface.tsx';

export function tabs(view: ViewProps<PlanAnswer>): (Tab | false)[] {
  const { answer, form, timeUnit, edit } = view;
  const { request, result } = answer;
  if (!result.curves) return [];
  const words = wordsOf(form);
  const { planned, single } = plannedOf(view, result.curves);
  const plan = (
    <>
      <RunSheet {...planned} />
      <DataSheet
        view={view}
        rows={result.units}
        make={async (seed) => (await import('./sheet.ts')).lifeSheet(view, seed)}
      />
      <ReadCalendar {...planned} />
      <Figures from={result} make={() => [single ? lifeChart(single) : planeChart(planned), durationChart(planned)]} />
      <DeliveredTable {...view} />
      <Changes {...planned} />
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

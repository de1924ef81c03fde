import type { SimulatedReadings } from '../../../../wasm/types/index.ts';
import { Figures } from '../../plots/Figure.tsx';
import type { Tab } from '../../ui/Tabs.tsx';
import { unitsChart } from '../plan/charts.ts';
import { DeliveredTable } from '../plan/delivery/Promised.tsx';
import { Simulation } from '../plan/tabs/Simulation.tsx';
import { DataSheet } from '../shared/data/DataSheet.tsx';
import type { ViewProps } from '../tool.ts';
import { simulatedReadings } from './analysis.ts';
import { pathsChart, readingsCountChart } from './charts.ts';
import { sized } from './inputs.ts';
import type { ReadingsAnswer } from './solve.ts';
import { RunSheet, Schedules } from './tables.tsx';

export function tabs(view: ViewProps<ReadingsAnswer>): Tab[] {
  const { answer } = view;
  const { request, result } = answer;
  const { curves } = result;
  if (!curves) return [];
  const readings = result.units * (request.readings?.length ?? 1);
  const plan = (
    <>
      <RunSheet {...view} />
      <DataSheet
        view={view}
        rows={readings}
        make={async (seed) => (await import('./sheet.ts')).readingsSheet(view, seed)}
      />
      <Figures
        from={result}
        make={() => [pathsChart(view), readingsCountChart(answer) ?? unitsChart(result, curves.byUnits)]}
      />
      <DeliveredTable {...view} />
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

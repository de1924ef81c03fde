import { Figures } from '../../plots/Figure.tsx';
import type { Tab } from '../../ui/Tabs.tsx';
import type { ViewProps } from '../tool.ts';
import { damageChart, passingChart, scatterChart, slopeCharts, unitsChart } from './charts.ts';
import { Finished } from './Finished.tsx';
import { SuccessRunTable } from './SuccessRun.tsx';
import { type DemonstrationAnswer, isShown } from './solve.ts';

export function tabs(view: ViewProps<DemonstrationAnswer>): (Tab | false)[] {
  const { answer, timeUnit } = view;
  const { request, result } = answer;
  if (isShown(answer) && answer.sizes)
    return [{ id: 'test', label: 'Test plan', content: <SuccessRunTable {...answer} /> }];
  if (!result.curves) return [];
  if (!isShown(answer)) {
    const content = <Figures from={result} make={() => [damageChart(view), ...slopeCharts(view)]} />;
    return [Boolean(request.stresses) && { id: 'test', label: 'Test plan', content }];
  }
  const test = (
    <>
      <Figures from={result} make={() => [unitsChart(answer, timeUnit), passingChart(answer)]} />
      <Finished shown={answer} view={view} />
    </>
  );
  return [
    { id: 'test', label: 'Test plan', content: test },
    (request.stresses !== undefined || answer.request.distribution !== 'exponential') && {
      id: 'assumptions',
      label: 'Sensitivity',
      content: <Figures from={result} make={() => [...slopeCharts(view), scatterChart(answer, view)]} />,
    },
    request.useProfile !== undefined && {
      id: 'use',
      label: 'Mission profile',
      content: <Figures from={result} make={() => [damageChart(view)]} />,
    },
  ];
}

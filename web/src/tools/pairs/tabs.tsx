import { Figures } from '../../plots/Figure.tsx';
import type { Tab } from '../../ui/Tabs.tsx';
import type { ViewProps } from '../tool.ts';
import { ratesChart, splitCharts } from './charts.ts';
import type { PairsAnswer } from './solve.ts';
import { Allocation, Components, perTime } from './tables.tsx';

export function tabs({ answer, timeUnit }: ViewProps<PairsAnswer>): Tab[] {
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

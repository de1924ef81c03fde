import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import planning from '../../../../docs/methods/planning.md';
import { Figure, Figures } from '../../plots/Figure.tsx';
import { capitalised, counted, exact, factor, inWords, lifeName, percent, withUnit } from '../../ui/format.ts';
import { stressWords } from '../common-inputs.ts';
import type { Tool, ViewProps } from '../tool.ts';
import {
  certificateChart,
  durationChart,
  fanChart,
  lifeChart,
  type Planned,
  tighteningCharts,
  unitsChart,
  usedLevels,
} from './charts.ts';
import { EXAMPLES } from './examples.ts';
import { planSections } from './inputs.ts';
import { Sensitivity } from './Sensitivity.tsx';
import { Simulation } from './Simulation.tsx';
import { Surface } from './Surface.tsx';
import type { PlanAnswer } from './solve.ts';
import { Designs, RunSheet } from './tables.tsx';

function Sentence({ answer: { request, result }, form, timeUnit }: ViewProps<PlanAnswer>): VNode {
  const words = stressWords(form, 'stress');
  const levels = usedLevels(result);
  const length = (duration: number): string => ` for ${withUnit(exact(duration), timeUnit)}`;
  const alike = levels.every(({ duration }) => duration === levels[0].duration);
  const parts = levels.map(
    (level, i) =>
      `${i === 0 ? counted(level.units, 'unit') : exact(level.units)} at ${words.level(level.stress)}${alike ? '' : length(level.duration)}`,
  );
  const tightened = levels
    .filter(({ threshold }) => threshold !== request.degradation?.threshold)
    .map(({ threshold, stress }) => `to ${exact(threshold ?? 0)} at ${words.level(stress)}`);
  return (
    <>
      Test <strong>{inWords(parts)}</strong>
      {alike && length(levels[0].duration)}
      {tightened.length > 0 && `, with the threshold tightened ${inWords(tightened)}`}.{' '}
      {capitalised(lifeName(request.quantile))} at {words.level(request.stress.use)}{' '}
      {Number.isFinite(result.precisionFactor) ? (
        <>
          will be known to within <strong>a factor of {factor(result.precisionFactor)}</strong>, at{' '}
          {percent(request.confidence, 6)} confidence.
        </>
      ) : (
        <strong>will stay unknown, since almost nothing fails.</strong>
      )}
    </>
  );
}

function Plots({ planned, edit }: { planned: Planned } & Pick<ViewProps<PlanAnswer>, 'edit'>): VNode {
  const [life, ...others] = useMemo(
    () => [lifeChart, unitsChart, durationChart, certificateChart].map((chart) => chart(planned)),
    [planned.result],
  );
  const fan = useMemo(() => fanChart(planned), [planned.result]);
  return (
    <>
      <div class="cards">
        <Figure chart={life} />
        <Surface planned={planned} edit={edit} />
        {others.map((chart, i) => (
          <Figure key={i} chart={chart} />
        ))}
        {fan && <Figure chart={fan} />}
      </div>
      {fan && <Figures from={planned.result} make={() => tighteningCharts(planned)} />}
    </>
  );
}

function Results(view: ViewProps<PlanAnswer>): VNode {
  const { answer, form, timeUnit, edit } = view;
  const { request, result } = answer;
  const words = stressWords(form, 'stress');
  const planned = result.curves && { request, result, curves: result.curves, words, timeUnit };
  return (
    <>
      {planned && <RunSheet {...planned} />}
      {planned && <Designs {...planned} />}
      {planned && <Plots planned={planned} edit={edit} />}
      <Sensitivity answer={answer} words={words} edit={edit} />
      <Simulation view={view} words={words} />
    </>
  );
}

export const tool: Tool<PlanAnswer> = {
  examples: EXAMPLES,
  sections: planSections,
  Sentence,
  Results,
  method: [planning],
};

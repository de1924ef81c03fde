import type { VNode } from 'preact';
import type { PlanResult, SimulatedTest } from '../../../../wasm/types/index.ts';
import { Figures } from '../../plots/Figure.tsx';
import { capitalised, counted, exact, factor, inWords, lifeName, percent, withUnit } from '../../ui/format.ts';
import type { Tab } from '../../ui/Tabs.tsx';
import { DataSheet } from '../shared/data/DataSheet.tsx';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { Tool, ViewProps } from '../tool.ts';
import { lifeSheet, simulatedLives } from './analysis.ts';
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
import { convert } from './convert.ts';
import { BLANK, EXAMPLES } from './examples.ts';
import { frozenPlan } from './frozen.ts';
import { planSections } from './inputs.ts';
import { Sensitivity } from './Sensitivity.tsx';
import { linesChart, Simulation } from './Simulation.tsx';
import { Surface } from './Surface.tsx';
import type { PlanAnswer } from './solve.ts';
import { type At, stressesOf, wordsOf } from './stresses.ts';
import { Changes, Designs, RunSheet } from './tables.tsx';

function Sentence({ answer: { request, result }, form, timeUnit }: ViewProps<PlanAnswer>): VNode {
  const words = wordsOf(form);
  const at = (stress: At): string => conditionName(words, stress).replace(', ', ' and ');
  const levels = usedLevels(result);
  const length = (duration: number): string => ` for ${withUnit(exact(duration), timeUnit)}`;
  const alike = levels.every(({ duration }) => duration === levels[0].duration);
  const parts = levels.map(
    (level, i) =>
      `${i === 0 ? counted(level.units, 'unit') : exact(level.units)} at ${at(level.stress)}${alike ? '' : length(level.duration)}`,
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
      {tightened.length > 0 && `, with the threshold tightened ${inWords(tightened)}`}.{' '}
      {capitalised(lifeName(request.quantile))} at {at(stressesOf(request).map(({ use }) => use))}{' '}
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

const ofOneStress = (result: PlanResult<At>): result is PlanResult => 'slope' in result.guess;

function tabs(view: ViewProps<PlanAnswer>): (Tab | false)[] {
  const { answer, form, timeUnit, edit } = view;
  const { request, result } = answer;
  if (!result.curves) return [];
  const words = wordsOf(form);
  const planned = { request, result, curves: result.curves, words, timeUnit };
  const single = 'stress' in request && ofOneStress(result) && { ...planned, request, result, words: words[0] };
  const plan = (
    <>
      <RunSheet {...planned} />
      <Changes {...planned} />
      <Figures from={result} make={() => [single ? lifeChart(single) : planeChart(planned), durationChart(planned)]} />
      <DataSheet view={view} rows={result.units} make={(seed) => lifeSheet(view, seed)} />
    </>
  );
  // The certificate weighs units run for the test's one length.
  const certifiable = result.levels.every(({ duration }) => duration === request.duration);
  const others = (
    <>
      <Designs {...planned} />
      <Figures
        from={result}
        make={() => [
          unitsChart(result, planned.curves.byUnits),
          single && certifiable ? certificateChart(single) : undefined,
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
  sections: planSections,
  Sentence,
  tabs,
  method: ['planning'],
};

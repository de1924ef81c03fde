import type { VNode } from 'preact';
import type { Estimate } from '../../../../../wasm/types/index.ts';
import type { Chart, Layer } from '../../../plots/chart.ts';
import { banded } from '../../../plots/estimates.ts';
import { Figures } from '../../../plots/Figure.tsx';
import { asTyped } from '../../../study/typed.ts';
import { exact, fine, fixed, labelled, percent } from '../../../ui/format.ts';
import { cell, estimateCells, estimateHeads, Table } from '../../../ui/Table.tsx';
import type { Tab } from '../../../ui/Tabs.tsx';
import { NextTest } from '../../plan/NextTest.tsx';
import { type StressWords, stressAxis, stressInputs, stressWords } from '../../shared/inputs/common-inputs.ts';
import type { ViewProps } from '../../tool.ts';
import type { ExactAnswer } from '../solve.ts';
import { Lives } from '../tables.tsx';

export function exactCharts(
  { result, confidence, stresses }: ExactAnswer,
  words: StressWords,
  timeUnit: string,
): Chart[] {
  if (!result.curves) return [];
  const { density, stress, meanLife } = result.curves;
  const peak = Math.max(...density.flatMap((point) => [point.exact, point.wald]));
  const interval = (name: string, series: number, { lower, upper }: Estimate, height: number): Layer[] => {
    const points = [lower, upper].map((end): [number, number] => [end ?? Number.NaN, height * peak]);
    return [
      { kind: 'line', series, points },
      { kind: 'dots', name, series, points },
    ];
  };
  return [
    {
      id: 'slope-density',
      title: 'Conditional density of the slope',
      caption: `The exact density leans to one side, which Wald's normal curve cannot. The bars are the two ${percent(confidence, 6)} intervals.`,
      x: { label: words.slope },
      y: { label: 'Density', domain: [0, 1.08 * peak] },
      layers: [
        { kind: 'line', name: 'Exact', points: density.map((point) => [point.slope, point.exact]) },
        { kind: 'line', name: 'Wald', series: 1, points: density.map((point) => [point.slope, point.wald]) },
        ...interval('Exact', 0, result.slopes[0], 0.13),
        ...interval('Wald', 1, result.wald.slopes[0], 0.06),
      ],
    },
    {
      id: 'mean-life',
      title: `Mean life against ${words.noun}`,
      caption: 'The fitted mean life with its exact band. Each dot is a level’s total time over its failures.',
      x: stressAxis(words, stress),
      y: { label: labelled('Mean life', timeUnit), log: true },
      layers: [
        ...banded('Fitted', stress, meanLife),
        {
          kind: 'dots',
          name: 'Observed',
          series: 'ink',
          points: result.levels
            .filter(({ failures }) => failures > 0)
            .map((level) => [level.stress, level.totalTime / level.failures]),
        },
        { kind: 'rule', x: stresses[0].use, label: 'Use', low: true },
      ],
    },
  ];
}

export function ExactEstimates({
  answer: { result, confidence },
  words,
}: {
  answer: ExactAnswer;
  words: StressWords;
}): VNode {
  return (
    <Table
      title="Exact and Wald intervals"
      heads={['Quantity', ...estimateHeads(confidence)]}
      rows={[
        [`${words.slope}, exact`, ...estimateCells(result.slopes[0], fine)],
        [`${words.slope}, Wald`, ...estimateCells(result.wald.slopes[0], fine)],
        ['Mean life at use, exact', ...estimateCells(result.meanLife)],
        ['Mean life at use, Wald', ...estimateCells(result.wald.meanLife)],
        ['Centred intercept, exact', ...estimateCells(result.centredIntercept, fine)],
      ]}
    />
  );
}

export function exactTabs({ answer, form, timeUnit, name }: ViewProps<ExactAnswer>): Tab[] {
  const { result, stresses } = answer;
  const words = stressWords(form, 'stresses.0');

  const [lowest, highest] = [result.levels[0], result.levels[result.levels.length - 1]];
  const guesses = {
    ...stressInputs(stresses[0], 'stress'),
    distribution: 'exponential',
    timeUnit,
    'stress.high': asTyped(highest.stress, 12),
    duration: asTyped(lowest.totalTime / Math.max(lowest.failures, 1), 2),
    'guess.intercept': asTyped(result.intercept, 7),
    'guess.slope': asTyped(result.slopes[0].estimate, 7),
  };
  const life = (
    <>
      <Figures from={result} make={() => exactCharts(answer, words, timeUnit)} />
      <Lives title={labelled('Life at use conditions', timeUnit)} {...answer} />
      <NextTest name={name} warnings={result.warnings} guesses={guesses} />
    </>
  );
  const model = (
    <>
      <ExactEstimates answer={answer} words={words} />
      <Table
        title="Levels"
        heads={['Level', 'Failures', labelled('Total time on test', timeUnit), 'Ancillary']}
        rows={result.levels.map((level) => [
          words.level(level.stress),
          cell(level.failures, exact),
          cell(level.totalTime, fine),
          cell(level.ancillary, (value) => fixed(value, 4)),
        ])}
      />
    </>
  );
  return [
    { id: 'life', label: 'Life', content: life },
    { id: 'model', label: 'Model', content: model },
  ];
}

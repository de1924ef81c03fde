import type { VNode } from 'preact';
import type { LifeFitRequest } from '../../../wasm/types/index.ts';
import { EXAMPLES } from '../tools/life/examples.ts';
import { missesChart } from '../tools/life/results/coverage.ts';
import { percent } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import type { Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';

const RUNS = 6000;

/** With every unit run to failure, how often a bound misses does not depend on the true model. So any lives will do. */
function testOf(units: number): LifeFitRequest {
  const rows = Array.from({ length: units }, (_, i) => i);
  return {
    tool: 'life-fit',
    distribution: 'weibull',
    stresses: [{ relation: 'arrhenius', unit: 'C', use: 60 }],
    quantiles: [0.1],
    data: { time: rows.map((i) => (i % 2 ? 100 : 1000) * (1 + i)), stress: [rows.map((i) => (i % 2 ? 125 : 85))] },
    seed: 6,
    coverage: { runs: RUNS },
  };
}

function Experiment(): VNode {
  const [failures, failuresDial] = useDial('Failures in each test', 5, [5, 40, 1]);
  const job = useJob(async (api) => (await run(api, testOf(failures))).coverage, [failures]);
  return (
    <Stage
      dials={[failuresDial]}
      job={job}
      reading={({ wald, likelihood, calibrated, estimates }) =>
        `In 6,000 simulated tests, the lower bound was above the true B10 life ${percent(wald.lowerMisses / estimates)} of the time by Wald’s method, ${percent(likelihood.lowerMisses / estimates)} by likelihood, and ${percent(calibrated.lowerMisses / estimates)} calibrated.`
      }
      chart={(coverage) => missesChart(coverage, 0.025)}
    />
  );
}

export const fiveFailures: Lesson = {
  id: 'five-failures',
  title: 'What 95% means with five failures',
  question:
    'Five units with Weibull lives run to failure, three at 85 °C and two at 125 °C. You sign for the lower end of the usual 95% Wald interval for B10 life at 60 °C. Over many such tests, how often is it above the truth?',
  predictions: ['1 time in 40, as promised', 'About 1 time in 15', 'About 1 time in 4'],
  right: 2,
  Experiment,
  point:
    '95% is a promise about many tests, and each end should miss 1 time in 40. A small test underestimates the scatter, so the usual bounds flatter the product, and likelihood bounds only less so. Simulating the test measures that error and takes it out. It extends Park and Yoon’s exact intervals, for exponential life, to every distribution.',
  tool: { label: 'Check the bounds of a real test', study: EXAMPLES[0].study },
};

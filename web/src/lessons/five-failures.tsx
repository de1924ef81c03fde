import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Layer } from '../plots/chart.ts';
import { EXAMPLES } from '../tools/life/examples.ts';
import { percent } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import type { Lesson } from './lesson.ts';
import { Stage } from './Stage.tsx';

const TRUE_LIFE = 50_000;
const RUNS = 2000;

function Experiment(): VNode {
  const [failures, setFailures] = useState(5);
  const job = useJob(
    (api) => {
      const low = Math.round(failures / 4);
      const levels = [
        { stress: 85, failures: low },
        { stress: 125, failures: failures - low },
      ];
      return run(api, {
        tool: 'exact-coverage',
        stresses: [{ relation: 'arrhenius', unit: 'C', use: 60 }],
        levels,
        slope: 0.7,
        meanLife: TRUE_LIFE,
        runs: RUNS,
        seed: 6,
      });
    },
    [failures],
  );
  return (
    <Stage
      dials={[
        {
          label: 'Failures in each test',
          value: failures,
          shown: String(failures),
          range: [3, 40, 1],
          set: setFailures,
        },
      ]}
      job={job}
      reading={({ exact, wald }) =>
        `Over 2,000 simulated tests, the exact 95% interval held the true life ${percent(exact, 3)} of the time, and Wald’s ${percent(wald, 3)}.`
      }
      chart={({ tests }) => {
        const rows = tests.flatMap((test, i) => [
          { ...test.exact, at: i + 0.83, series: 0 },
          { ...test.wald, at: i + 1.17, series: 1 },
        ]);
        const misses = rows.filter(
          ({ lower, upper }) => (lower ?? 0) > TRUE_LIFE || (upper ?? Number.POSITIVE_INFINITY) < TRUE_LIFE,
        );
        return {
          title: 'Intervals from the first 30 tests',
          caption:
            'Each pair of bars is one simulated test. A bar that does not cross the level line has missed the truth.',
          x: { label: 'Test' },
          y: { label: 'Mean life at use (h)', log: true },
          layers: [
            ...rows.map(
              ({ at, lower, upper, series }): Layer => ({
                kind: 'line',
                name: series === 0 ? 'Exact' : 'Wald',
                series,
                dashed: series === 1,
                points: [
                  [at, lower],
                  [at, upper],
                ],
              }),
            ),
            { kind: 'rule', y: TRUE_LIFE, series: 'ink' },
            {
              kind: 'dots',
              name: 'Missed',
              series: 'ink',
              points: misses.map(({ at, lower, upper }) => [at, (lower ?? 0) > TRUE_LIFE ? lower : upper]),
            },
          ],
        };
      }}
    />
  );
}

export const fiveFailures: Lesson = {
  id: 'five-failures',
  title: 'What 95% means with five failures',
  question:
    'A test ends with five failures, and you quote the usual 95% Wald interval for mean life. Over many such tests, how often does it miss the truth?',
  predictions: ['Less than 1 time in 20', '1 time in 20, as promised', 'About 1 time in 8'],
  right: 2,
  Experiment,
  point:
    '95% is a promise about many tests, not about this one. Wald’s interval keeps it only with many failures: it is symmetric on the log scale, and the error is not. The exact interval leans the way the error does, and keeps its promise at any size.',
  tool: { label: 'Open exact intervals in the analysis tool', study: EXAMPLES[1].study },
};

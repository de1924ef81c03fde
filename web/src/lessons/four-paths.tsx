import type { VNode } from 'preact';
import { masterChart } from '../tools/degradation/charts.ts';
import { tableOf } from '../tools/tool.ts';
import { boundsInWords, exact, fixed, percent } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import { CELSIUS, type Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';
import seals from './simulated-seals.csv?raw';

const ROWS = seals
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number));

const FEWEST_PULLS = 4;
const RETAINED = 0.4;

/** Each oven has its own gap between pulls, so that all age alike. */
function pulled(pulls: number): number[][] {
  const gap = (celsius: number): number => ROWS.find((row) => row[0] === celsius)?.[1] ?? 0;
  return ROWS.filter(([celsius, hours]) => hours <= pulls * gap(celsius));
}

// The fit also tries a path that levels off, which is not one of the four.
const isKinetic = ({ path }: { path: string }): boolean => path !== 'saturating';

const lengthOf = (pulls: number): string => `${exact(400 * pulls)} h in the coolest oven`;

function Experiment(): VNode {
  const [pulls, pullsDial] = useDial('Length of the test', FEWEST_PULLS, [FEWEST_PULLS, 18, 1], lengthOf);
  const job = useJob(
    (api) => {
      const column = (i: number): number[] => pulled(pulls).map((row) => row[i]);
      return run(api, {
        tool: 'degradation-fit',
        stresses: [{ relation: 'arrhenius', unit: 'C', use: 40 }],
        quantiles: [0.5],
        retained: RETAINED,
        data: { stress: [column(0)], time: column(1), value: column(2) },
        curves: true,
      });
    },
    [pulls],
  );
  return (
    <Stage
      dials={[pullsDial]}
      job={job}
      reading={({ paths, reach, quantiles }) => {
        const lives = paths.filter(isKinetic).flatMap(({ medianLife }) => medianLife?.estimate ?? []);
        return `The median seal gets ${percent(Math.min(reach.progress, 1))} of the way to failure. The four paths’ lives are a factor of ${fixed(Math.max(...lives) / Math.min(...lives), 1)} apart. With the path estimated, median life is ${boundsInWords(quantiles[0], 'h')}. The readings are simulated from the exponential path, with a life of 250,000\u00a0h.`;
      }}
      chart={({ curves, ...result }) =>
        curves &&
        masterChart(
          {
            result,
            curves: { ...curves, atUse: curves.atUse.filter(isKinetic) },
            words: [CELSIUS],
            timeUnit: 'h',
            valueName: 'Strength (%)',
          },
          true,
        )
      }
    />
  );
}

export const fourPaths: Lesson = {
  id: 'four-paths',
  title: 'Same data, different lives',
  question:
    'Seals in three ovens have lost a fifth of their strength, and four kinetic paths all follow the readings. Seals fail at 60% lost. How far apart are the four lives?',
  predictions: ['Within 10%', 'About a factor of two', 'A factor of 100'],
  right: 1,
  Experiment,
  point:
    'Paths that agree where there are readings part company beyond them. Bounds that assume one path do not cover that spread, so Hasten estimates the path and widens its bounds. No bounds allow for a knee that the test never reached. Age every oven to near the threshold, and the choice matters far less. One hot oven is not enough, since the path then also bends the activation energy.',
  tool: {
    label: 'Compare paths in the analysis tool',
    study: {
      tool: 'degradation',
      name: 'Seal strength (simulated)',
      notes: `Simulated from the exponential path. A seal fails with 40% of its strength left.`,
      inputs: { 'stresses.0.use': '40', retained: '40%', quantiles: '50% 10%' },
      table: tableOf('Simulated seals', ['Temp (°C),Time (h),Strength', ...pulled(FEWEST_PULLS)].join('\n')),
    },
  },
};

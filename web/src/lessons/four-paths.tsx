import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { extrapolationChart } from '../tools/degradation/charts.ts';
import { tableOf } from '../tools/tool.ts';
import { exact, figure } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import type { Lesson } from './lesson.ts';
import { Stage } from './Stage.tsx';
import seals from './simulated-seals.csv?raw';

const ROWS = seals
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number));

const SHORT_TEST = 750;

function Experiment(): VNode {
  const [hours, setHours] = useState(SHORT_TEST);
  const [retained, setRetained] = useState(40);
  const job = useJob(
    (api) => {
      const column = (i: number): number[] => ROWS.filter((row) => row[1] <= hours).map((row) => row[i]);
      const data = { stress: [column(0)], time: column(1), value: column(2) };
      return run(api, {
        tool: 'degradation-fit',
        stresses: [{ relation: 'arrhenius', unit: 'C', use: 40 }],
        method: 'direct',
        retained: retained / 100,
        data,
        curves: true,
      });
    },
    [hours, retained],
  );
  return (
    <Stage
      dials={[
        {
          label: 'Length of the test',
          value: hours,
          shown: `${exact(hours)} h`,
          range: [600, 2400, 150],
          set: setHours,
        },
        {
          label: 'Strength left at failure',
          value: retained,
          shown: `${retained}%`,
          range: [25, 90, 5],
          set: setRetained,
        },
      ]}
      job={job}
      reading={({ paths, path }) => {
        const lives = paths.flatMap(({ medianLife }) => medianLife?.estimate ?? []);
        return `The four paths put median life between ${figure(Math.min(...lives))} and ${figure(Math.max(...lives))} h. The ${path} path fits best. The readings are simulated, from the exponential path.`;
      }}
      chart={(result) => extrapolationChart({ result, timeUnit: 'h', valueName: 'Strength (%)' }, '40 °C')}
    />
  );
}

export const fourPaths: Lesson = {
  id: 'four-paths',
  title: 'Same data, different lives',
  question:
    'Seals in the hottest oven have lost a quarter of their strength, and four kinetic paths all follow the readings. Seals fail at 60% lost. How far apart are the four lives?',
  predictions: ['Within 10%', 'About a factor of three', 'A factor of 100'],
  right: 1,
  Experiment,
  point:
    'Paths that agree where there are readings part company beyond them. A confidence band assumes its own path, so it does not cover that spread. Age some units all the way to the threshold, and the choice of path hardly matters.',
  tool: {
    label: 'Compare paths in the analysis tool',
    study: {
      tool: 'degradation',
      name: 'Seal strength (simulated)',
      notes: `Simulated from the exponential path, up to ${SHORT_TEST} h. A seal fails with 40% of its strength left.`,
      inputs: { 'stresses.0.use': '40', method: 'direct', retained: '40%', quantiles: '50% 10%' },
      table: tableOf(
        'Simulated seals',
        ['Temp (°C),Time (h),Strength', ...ROWS.filter((row) => row[1] <= SHORT_TEST)].join('\n'),
      ),
    },
  },
};

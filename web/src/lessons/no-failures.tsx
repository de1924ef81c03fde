import type { VNode } from 'preact';
import { passingChart } from '../tools/demonstration/charts.ts';
import { chance, figure, percent } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import type { Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';

const TEST = {
  tool: 'demonstration',
  distribution: 'weibull',
  shape: 2,
  life: 1000,
  confidence: 0.9,
  curves: true,
} as const;

function Experiment(): VNode {
  const [units, unitsDial] = useDial('Sample size', 10, [2, 100, 1]);
  const [duration, durationDial] = useDial('Test time', 1000, [500, 3000, 100], (h) => `${figure(h, 4)} h`);
  const job = useJob((api) => run(api, { ...TEST, units, duration }), [units, duration]);
  return (
    <Stage
      dials={[unitsDial, durationDial]}
      job={job}
      reading={({ reliability, passProbability: [twice] }) =>
        `With 90% confidence, at least ${percent(reliability, 3)} last 1,000 h. A pump that lasts twice as long passes ${chance(twice)} of the time.`
      }
      chart={(result) => passingChart({ result })}
    />
  );
}

export const noFailures: Lesson = {
  id: 'no-failures',
  title: 'What no failures prove',
  question:
    'Ten pumps, with a Weibull shape of 2, each run for their rated 1,000 h, and none fails. With 90% confidence, what reliability at 1,000 h does that demonstrate?',
  predictions: ['At least 99%', 'At least 90%', 'At least 79%'],
  right: 2,
  Experiment,
  point:
    'If one pump in five failed, ten would still all survive about one time in ten. More units or a longer test raise the claim, but never the odds of passing: a pump that lasts twice as long fails this test 44% of the time. Only allowing failures, with more testing, mends that.',
  tool: {
    label: 'Open this test in the tool',
    study: {
      tool: 'demonstration',
      name: 'Ten pumps',
      notes: 'A made-up test, from the lesson on what no failures prove.',
      inputs: {
        timeUnit: 'h',
        find: 'reliability',
        model: 'none',
        life: '1000',
        confidence: '90%',
        units: '10',
        duration: '1000',
        shape: '2',
      },
    },
  },
};

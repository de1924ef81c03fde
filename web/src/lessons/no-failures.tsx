import type { VNode } from 'preact';
import { marker, type Point } from '../plots/chart.ts';
import { chance, figure, percent } from '../ui/format.ts';
import { type Api, run, runAll } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import type { Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';

const TEST = { tool: 'demonstration', distribution: 'weibull', shape: 2, life: 1000 } as const;
const CONFIDENCE = 0.9;
const FIRST = { units: 10, duration: 1000 };
// These are shares of pumps that fail by 1,000 h, evenly spaced on the plot's log axis.
const FAILING = Array.from({ length: 81 }, (_, i) => 0.995 * 10 ** (i / 20 - 4));

/** The confidence with which a test shows a reliability is the chance that a pump of just that reliability fails it. */
async function passing(api: Api, size: typeof FIRST): Promise<Point[]> {
  const results = await runAll(
    api,
    FAILING.map((share) => ({ ...TEST, ...size, reliability: 1 - share })),
  );
  return results.flatMap((result, i): Point[] =>
    'error' in result ? [] : [[FAILING[i], 1 - result.achievedConfidence]],
  );
}

function Experiment(): VNode {
  const [units, unitsDial] = useDial('Sample size', FIRST.units, [2, 100, 1]);
  const [duration, durationDial] = useDial('Test time', FIRST.duration, [500, 3000, 100], (h) => `${figure(h, 4)} h`);
  const job = useJob(
    async (api) => ({
      shown: await run(api, { ...TEST, confidence: CONFIDENCE, units, duration }),
      curve: await passing(api, { units, duration }),
      first: await passing(api, FIRST),
    }),
    [units, duration],
  );
  return (
    <Stage
      dials={[unitsDial, durationDial]}
      job={job}
      reading={({ shown: { reliability, passProbability } }) =>
        `With 90% confidence, at least ${percent(reliability, 3)} last 1,000 h. A pump with twice the life shown passes ${chance(passProbability[0])} of the time.`
      }
      chart={({ shown, curve, first }) => ({
        title: 'Probability of passing',
        caption: `A pump of which ${percent(1 - shown.reliability, 3)} fail passes only one time in ten, so a pass rules out any that is worse. A harder test moves the whole curve to the left.`,
        x: { label: 'Pumps that truly fail by 1,000 h', log: true, format: percent, domain: [FAILING[0], 1] },
        y: { label: 'Probability of no failures', format: percent, domain: [0, 1.05] },
        layers: [
          { kind: 'rule', y: 1 - CONFIDENCE, label: 'One time in ten' },
          { kind: 'line', name: 'Ten pumps for 1,000 h', series: 'muted', dashed: true, points: first },
          { kind: 'line', name: 'This test', points: curve },
          marker('What a pass demonstrates', [1 - shown.reliability, 1 - CONFIDENCE]),
        ],
      })}
    />
  );
}

export const noFailures: Lesson = {
  id: 'no-failures',
  title: 'What no failures prove',
  question:
    'Ten pumps, with a Weibull shape of 2, each run for their rated 1,000\u00a0h, and none fails. With 90% confidence, what reliability at 1,000\u00a0h does that demonstrate?',
  predictions: ['At least 99%', 'At least 90%', 'At least 79%'],
  right: 2,
  Experiment,
  point:
    'If one pump in five failed, ten would still all survive about one time in ten. More units or a longer test raise the claim, but never the odds of showing it: a pump with twice the life shown fails its test 44% of the time. Only allowing failures, with more testing, mends that.',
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

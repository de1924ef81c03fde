import type { VNode } from 'preact';
import type { Design } from '../../../wasm/types/index.ts';
import type { Layer } from '../plots/chart.ts';
import { BOND_EXAMPLE } from '../tools/plan/examples.ts';
import { change, percent } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import { BOND, inPlanner, type Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';

const TRUTHS = Array.from({ length: 26 }, (_, i) => 10 ** (-4 + i / 10));
const DESIGNS: [string, Design][] = [
  ['Optimal', { kind: 'optimal' }],
  ['Compromise', { kind: 'compromise', middleShare: 0.2 }],
  ['Robust', { kind: 'robust', pUse: [TRUTHS[0], TRUTHS[TRUTHS.length - 1]], pHigh: [0.9, 0.9] }],
];

const chanceAt = (truth: number): string => percent(TRUTHS[truth]);

function Experiment(): VNode {
  const [truth, truthDial] = useDial('True failure probability at use', 10, [0, TRUTHS.length - 1, 1], chanceAt);
  const job = useJob(
    (api) =>
      Promise.all(
        DESIGNS.map(async ([, design]) => {
          // As given levels, so that all three are measured against the same optimum.
          const levels = (await run(api, { ...BOND, units: 3000, design })).levels.map(({ stress, units }) => ({
            stress,
            units,
          }));
          const { varianceRatio } = await run(api, {
            tool: 'sensitivity',
            plan: { ...BOND, design: { kind: 'given', levels } },
            pUse: TRUTHS,
            pHigh: [0.9],
          });
          return varianceRatio.flat();
        }),
      ),
    [],
  );
  return (
    <Stage
      dials={[truthDial]}
      job={{ ...job, value: job.value && { curves: job.value, truth } }}
      reading={({ curves, truth: at }) =>
        `Variance over the best plan for this truth: ${DESIGNS.map(([name], i) => `${name.toLowerCase()} ${change(curves[i][at])}`).join(', ')}.`
      }
      chart={({ curves, truth: at }) => ({
        title: 'Sensitivity of three plans to the planning value',
        caption:
          'All three plans were made from a guess of 0.1%. The robust one also knew that the truth might lie anywhere on this axis.',
        x: { label: 'True failure probability at use', log: true, format: percent },
        y: { label: 'Large-sample variance over the best', format: (extra) => change(1 + extra), domain: [-0.03, 1.2] },
        layers: [
          { kind: 'rule', x: TRUTHS[at], series: 'ink', label: 'Truth' },
          ...curves.map(
            (ratios, series): Layer => ({
              kind: 'line',
              name: DESIGNS[series][0],
              series,
              points: ratios.map((ratio, i) => [TRUTHS[i], ratio && ratio - 1]),
            }),
          ),
        ],
      })}
    />
  );
}

export const wrongGuess: Lesson = {
  id: 'wrong-guess',
  title: 'When the guess is wrong',
  question:
    'You planned for 0.1% of bonds to fail at use. The truth is ten times that. How much more variance does your “optimum” plan have than the right one?',
  predictions: ['About a quarter more', 'About three times as much', 'About ten times as much'],
  right: 0,
  Experiment,
  point:
    'An optimum is flat, so with every failure timed, a poor guess often loses little to the right plan. The precision of both still moves with the truth, and a few read points can cost far more (lesson 10). The robust plan caps the worst case, and pays for it at the guess and below. The compromise pays for a third level, to check the stress relation.',
  tool: inPlanner(BOND_EXAMPLE),
};

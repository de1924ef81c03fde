import type { VNode } from 'preact';
import { marker } from '../plots/chart.ts';
import { BOND_EXAMPLE } from '../tools/plan/examples.ts';
import { factor, figure } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import { bondAt, CELSIUS, inPlanner, type Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';

const LEVELS = Array.from({ length: 56 }, (_, i) => 58 + i);

function Experiment(): VNode {
  const [stress, stressDial] = useDial('Low temperature', 65, [LEVELS[0], LEVELS[LEVELS.length - 1], 1], CELSIUS.level);
  const job = useJob((api) => Promise.all(LEVELS.map((level) => run(api, bondAt(level, 212, 300)))), []);
  const value = job.value && { plans: job.value, chosen: job.value[LEVELS.indexOf(stress)] };
  return (
    <Stage
      dials={[stressDial]}
      job={{ ...job, value }}
      reading={({ chosen: { levels, precisionFactor } }) =>
        `Expect ${figure(levels[0].expectedFailures, 2)} failures there, ${levels[0].stress - 50} degrees from use. B10 life will be known to within a factor of ${factor(precisionFactor)}.`
      }
      chart={({ plans, chosen }) => ({
        title: 'Precision against the low level',
        caption: 'With 212 bonds at the low level and 88 at 120 °C. Lower is better.',
        x: { label: 'Low temperature (°C)' },
        y: { label: 'Precision factor', log: true, domain: [1.7, 7] },
        layers: [
          { kind: 'line', points: plans.map((plan, i) => [LEVELS[i], plan.precisionFactor]) },
          { kind: 'rule', x: 62, label: 'Too few failures' },
          { kind: 'rule', x: 110, label: 'Too far to extrapolate', low: true },
          marker('Your choice', [chosen.levels[0].stress, chosen.precisionFactor]),
        ],
      })}
    />
  );
}

export const lowLevel: Lesson = {
  id: 'low-level',
  title: 'Where to put the low level',
  question: 'Bonds are used at 50 °C, and one oven runs at the limit of 120 °C. Where should the second oven run?',
  predictions: ['Near 60 °C, close to use', 'Near 95 °C', 'Near 110 °C, for the most failures'],
  right: 1,
  Experiment,
  point:
    'Too cool, and the level yields almost no failures. Too hot, and the two levels are close together, so a small error in the slope swings the line far at use. The best level balances the two, and the valley is broad enough to pick a round number.',
  tool: inPlanner(BOND_EXAMPLE),
};

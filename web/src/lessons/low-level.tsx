import type { VNode } from 'preact';
import type { PlanResult } from '../../../wasm/types/index.ts';
import { marker } from '../plots/chart.ts';
import { BOND_EXAMPLE } from '../tools/plan/examples.ts';
import { factor, figure, percent } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import { bondAt, CELSIUS, inPlanner, type Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';

const LEVELS = Array.from({ length: 28 }, (_, i) => 59 + 2 * i);
const [LOW, UNITS] = [71, 100];
// The plot ends here, and a larger factor says only that the test is useless.
const WORST = 100;

function reading({ levels: [low], precisionFactor, delivered }: PlanResult): string {
  const outcome = delivered?.fourInFive
    ? `four tests in five reach about ${factor(delivered.fourInFive)}`
    : `${percent(delivered?.noEstimateShare)} of tests give no estimate`;
  return `Expect ${figure(low.expectedFailures, 2)} failures there, ${low.stress - 50} degrees from use. Large-sample theory promises B10 life to within a factor of ${factor(precisionFactor)}. In simulation, ${outcome}.`;
}

function Experiment(): VNode {
  const [stress, stressDial] = useDial('Low temperature', 65, [LEVELS[0], LEVELS[LEVELS.length - 1], 2], CELSIUS.level);
  const job = useJob(
    (api) =>
      Promise.all(LEVELS.map((level) => run(api, { ...bondAt(level, LOW, UNITS), delivered: true, tests: 1000 }))),
    [],
  );
  const value = job.value && { plans: job.value, chosen: job.value[LEVELS.indexOf(stress)] };
  return (
    <Stage
      dials={[stressDial]}
      job={{ ...job, value }}
      reading={({ chosen }) => reading(chosen)}
      chart={({ plans, chosen }) => ({
        title: 'Precision against the low level',
        caption: `With ${LOW} bonds at the low level and ${UNITS - LOW} at 120 °C, and a guess that is right. Lower is better.`,
        x: { label: 'Low temperature (°C)' },
        y: { label: 'Precision factor', log: true, domain: [2, WORST] },
        layers: [
          {
            kind: 'line',
            name: 'Large-sample theory',
            points: plans.map((plan, i) => [LEVELS[i], plan.precisionFactor]),
          },
          {
            kind: 'line',
            name: 'Four simulated tests in five',
            series: 2,
            points: plans.map((plan, i) => [LEVELS[i], plan.delivered?.fourInFive ?? null]),
          },
          { kind: 'rule', x: 62, label: 'Too few failures', low: true },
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
  question:
    'You have 100 bonds for use at 50\u00a0°C, and one oven runs at the limit of 120\u00a0°C. Where should the second oven run?',
  predictions: ['Near 60 °C, close to use', 'Near 95 °C', 'Near 110 °C, for the most failures'],
  right: 1,
  Experiment,
  point:
    'Too cool, and the level yields almost no failures. Too hot, and the two levels are close together, so a small error in the slope swings the line far at use. The best level balances the two, and the valley is broad enough to pick a round number.',
  tool: inPlanner(BOND_EXAMPLE, { units: String(UNITS) }),
};

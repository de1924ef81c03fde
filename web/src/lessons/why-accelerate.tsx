import type { VNode } from 'preact';
import type { Density } from '../../../wasm/types/index.ts';
import type { Layer } from '../plots/chart.ts';
import { BOND_EXAMPLE } from '../tools/plan/examples.ts';
import { figure } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import { BOND, bondAt, CELSIUS, inPlanner, type Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';

const curve = (density: Density, name: string, series: number | 'muted'): Layer => ({
  kind: 'line',
  name,
  series,
  points: density.map(({ time, height }) => [time, height]),
});

/** The part of a density that lies within the test. */
function seenPart(density: Density): Layer {
  const seen = density.filter(({ time }) => time <= BOND.duration);
  const [before, after] = [seen.at(-1), density[seen.length]];
  if (before && after)
    seen.push({
      time: BOND.duration,
      height:
        before.height + ((after.height - before.height) * (BOND.duration - before.time)) / (after.time - before.time),
    });
  return {
    kind: 'band',
    name: 'Failures that the test sees',
    spans: seen.map(({ time, height }) => [time, 0, height]),
  };
}

function Experiment(): VNode {
  const [stress, stressDial] = useDial('Oven temperature', 50, [50, 120, 1], CELSIUS.level);
  const job = useJob((api) => run(api, { ...bondAt(Math.min(stress, 119.99), 100, 200), curves: true }), [stress]);
  return (
    <Stage
      dials={[stressDial]}
      job={job}
      reading={({ levels: [{ expectedFailures }] }) =>
        `Of 100 bonds, expect ${figure(expectedFailures, 2)} to fail in six months. The others show only that they lasted that long.`
      }
      chart={({ curves }) => {
        const { atUse = [], atLevels: [here] = [[]] } = curves?.lifeStress ?? {};
        return {
          title: 'The lives, and the part that is seen',
          caption: 'Heat slides the whole distribution of log life to the left, until it reaches into the test.',
          x: { label: 'Life (days)', log: true, domain: [3, 50_000] },
          y: { label: 'Relative density', domain: [0, 1.15] },
          layers: [
            seenPart(here),
            curve(atUse, 'In use, at 50 °C', 'muted'),
            curve(here, 'In the oven', 0),
            { kind: 'rule', x: BOND.duration, series: 'ink', label: 'End of test' },
          ],
        };
      }}
    />
  );
}

export const whyAccelerate: Lesson = {
  id: 'why-accelerate',
  title: 'Why accelerate',
  question:
    'One adhesive bond in ten fails within eight years at 50 °C. You test 100 at 50 °C for six months. How many fail?',
  predictions: ['Most likely none', 'One or two', 'About ten'],
  right: 0,
  Experiment,
  point:
    'A test sees only the lives that end within it; the rest are censored. At use stress that is nearly all of them, and a test with no failures gives no estimate. Higher stress brings failures into view, at the price of a model to carry them back.',
  tool: inPlanner(BOND_EXAMPLE, { units: '100' }),
};

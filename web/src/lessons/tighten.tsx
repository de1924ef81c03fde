import type { VNode } from 'preact';
import type { PlanRequest } from '../../../wasm/types/index.ts';
import { LED_EXAMPLE } from '../tools/plan/examples.ts';
import { change, percent } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import { inPlanner, type Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';

const LED: PlanRequest = {
  tool: 'plan',
  distribution: 'lognormal',
  stress: { relation: 'arrhenius', unit: 'C', use: 130, high: 220 },
  duration: 800,
  units: 100,
  quantile: 0.1,
  guess: { pUse: 0.0001, pHigh: 0.5, rateSigma: 0.5 },
  curves: true,
};

function Experiment(): VNode {
  const [lowThreshold, lowThresholdDial] = useDial(
    'Threshold in the cooler oven',
    45,
    [10, 50, 1],
    (loss) => `${loss}% loss`,
  );
  const job = useJob(
    async (api) => {
      const points =
        (await run(api, { ...LED, degradation: { exponent: 1, threshold: 50, lowThreshold } })).curves?.tightening ??
        [];
      return { points, chosen: points.find(({ threshold }) => threshold === lowThreshold) ?? points[0] };
    },
    [lowThreshold],
  );
  return (
    <Stage
      dials={[lowThresholdDial]}
      job={job}
      reading={({ chosen }) =>
        chosen.threshold === 50
          ? 'At the true threshold, 100 LEDs are needed, and nothing is assumed about the path.'
          : `${Math.ceil(chosen.units)} LEDs now do the work of 100. If the path’s exponent is 10% off, the life is off by ${change(chosen.biasIfLower)} or ${change(chosen.biasIfHigher)}.`
      }
      chart={({ points, chosen }) => ({
        title: 'Sample size and bias',
        caption:
          'The units needed for equal large-sample precision fall quickly. The error from a wrong path grows, and no number of units shrinks it.',
        x: { label: 'Threshold in the cooler oven (% loss)' },
        y: { label: 'Percent', format: percent, domain: [0, 1.1] },
        layers: [
          { kind: 'rule', x: chosen.threshold, series: 'ink' },
          { kind: 'line', name: 'Units needed', points: points.map((point) => [point.threshold, point.varianceRatio]) },
          {
            kind: 'line',
            name: 'Error in life if the exponent is 10% lower',
            series: 1,
            points: points.map((point) => [point.threshold, Math.abs(point.biasIfLower - 1)]),
          },
        ],
      })}
    />
  );
}

export const tighten: Lesson = {
  id: 'tighten',
  title: 'Tighten the threshold',
  question:
    'An LED fails at 50% light loss. In the cooler oven you count it as failed at 25%. How many LEDs then do the work of 100?',
  predictions: ['About 80', 'About 50', 'Fewer than 20'],
  right: 2,
  Experiment,
  point:
    'A tighter threshold is crossed sooner, so the low level can run cooler and still see crossings. The gain is large, but it is borrowed from an assumption: that you know the path between the two thresholds. If you do not, the answer is precise and wrong.',
  tool: inPlanner(LED_EXAMPLE, { 'degradation.lowThreshold': '25' }),
};

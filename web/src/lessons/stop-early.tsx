import type { VNode } from 'preact';
import type { AcceptancePlanRequest } from '../../../wasm/types/index.ts';
import { growthChart } from '../tools/acceptance/charts.ts';
import { EXAMPLES } from '../tools/acceptance/examples.ts';
import { chance, figure } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import { inTool, type Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';

// 60 units share out evenly over any of these.
const UNITS = 60;
const PICKUP: AcceptancePlanRequest = {
  tool: 'acceptance-plan',
  duration: 192,
  threshold: 30,
  growth: { form: 'saturating', timeConstant: 71.9 },
  distribution: { family: 'weibull', shape: 2.209 },
  goodScale: 12,
  producerRisk: 0.05,
  curves: true,
};

function Experiment(): VNode {
  const [stages, stagesDial] = useDial('Stages', 1, [1, 6, 1]);
  const [badScale, badScaleDial] = useDial('Bad lot’s Weibull scale (good is 12)', 20, [13, 26, 1]);
  const job = useJob((api) => run(api, { ...PICKUP, stages, perStage: UNITS / stages, badScale }), [stages, badScale]);
  return (
    <Stage
      dials={[stagesDial, badScaleDial]}
      job={job}
      reading={({ good, bad }) =>
        `Good lots pass ${chance(good?.acceptProbability, 3)} of the time, and the bad lot ${chance(bad?.acceptProbability)}. Its test lasts ${figure(bad?.expectedTime)} h on average.`
      }
      chart={(result) => {
        const chart = growthChart({ result, extras: {} }, 'h');
        return {
          ...chart,
          layers: [
            ...chart.layers,
            { kind: 'rule', x: result.bad?.expectedTime, series: 1, label: 'Bad lot’s expected test time', low: true },
          ],
        };
      }}
    />
  );
}

export const stopEarly: Lesson = {
  id: 'stop-early',
  title: 'Stop early at the same risk',
  question:
    'Sixty optical pickups are measured after 192 h. Measure a different 15 at each of four times instead, against a limit scaled to the time. What happens to the probability of accepting a bad lot?',
  predictions: ['It rises', 'It stays the same', 'It falls'],
  right: 1,
  Experiment,
  point:
    'The limit grows exactly as the degradation does, so each reading has the same chance of passing whenever it is taken. The risks do not move, but a clearly bad lot is usually caught at the first stage. One that is nearly good runs almost to the end. It all rests on knowing the degradation path.',
  tool: inTool('Open this test in the acceptance tool', EXAMPLES[0], {
    source: 'typed',
    'growth.timeConstant': '71.9',
    'distribution.shape': '2.209',
    aim: 'stages',
    lots: 'scale',
    goodScale: '12',
    badScale: '20',
    sizing: 'given',
    perStage: '15',
  }),
};

import type { VNode } from 'preact';
import type { AcceptancePlanRequest, AcceptancePlanResult, LotOutcome } from '../../../wasm/types/index.ts';
import type { Chart, Point } from '../plots/chart.ts';
import { EXAMPLES } from '../tools/acceptance/examples.ts';
import { chance, figure, percent } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import { inTool, type Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';

// 60 units share out evenly over any of these.
const UNITS = 60;
// This is the Weibull scale of a good lot's degradation at the end of the test.
const GOOD = 12;
const PICKUP: AcceptancePlanRequest = {
  tool: 'acceptance-plan',
  duration: 192,
  threshold: 30,
  growth: { form: 'saturating', timeConstant: 71.9 },
  distribution: { family: 'weibull', shape: 2.209 },
  goodScale: GOOD,
  producerRisk: 0.05,
  curves: true,
};

/** Gives a figure for each lot, placed by its degradation over a good lot's. */
function alongLots({ curves }: AcceptancePlanResult, value: (outcome: LotOutcome) => number): Point[] {
  const { scale = [], outcomes = [] } = curves?.lots ?? {};
  return outcomes.map((outcome, i) => [scale[i] / GOOD, value(outcome)]);
}

function riskChart(staged: AcceptancePlanResult, single: AcceptancePlanResult): Chart {
  const accepted = ({ acceptProbability }: LotOutcome): number => acceptProbability;
  return {
    title: 'Risk and test time',
    caption: 'The line of risk stays on the dots, however many stages there are. Only the time falls.',
    x: { label: 'Lot’s degradation over a good lot’s', format: (ratio) => `×${figure(ratio)}` },
    y: { label: 'Percent', format: percent, domain: [-0.05, 1.15] },
    layers: [
      { kind: 'rule', x: 1, label: 'Good lot' },
      staged.bad && { kind: 'rule', x: staged.bad.scale / GOOD, label: 'Bad lot' },
      { kind: 'line', name: 'Lots accepted', points: alongLots(staged, accepted) },
      {
        kind: 'dots',
        name: 'With one stage',
        series: 'ink',
        hollow: true,
        points: alongLots(single, accepted).filter((_, i) => i % 3 === 0),
      },
      {
        kind: 'line',
        name: 'Average test time, out of 192 h',
        series: 1,
        points: alongLots(staged, ({ expectedTime }) => expectedTime / PICKUP.duration),
      },
    ],
  };
}

function Experiment(): VNode {
  const [stages, stagesDial] = useDial('Stages', 1, [1, 6, 1]);
  const [badScale, badScaleDial] = useDial(
    'Bad lot degrades',
    20,
    [13, 26, 1],
    (scale) => `${percent(scale / GOOD - 1)} more`,
  );
  const job = useJob(
    (api) =>
      Promise.all([stages, 1].map((each) => run(api, { ...PICKUP, stages: each, perStage: UNITS / each, badScale }))),
    [stages, badScale],
  );
  return (
    <Stage
      dials={[stagesDial, badScaleDial]}
      job={job}
      reading={([{ good, bad }]) =>
        `Good lots pass ${chance(good?.acceptProbability, 3)} of the time, and the bad lot ${chance(bad?.acceptProbability)}. Its test lasts ${figure(bad?.expectedTime)} h on average.`
      }
      chart={([staged, single]) => riskChart(staged, single)}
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

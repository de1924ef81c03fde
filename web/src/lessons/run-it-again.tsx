import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { PlanRequest, PlanResult, SimulatedTest } from '../../../wasm/types/index.ts';
import type { Chart, Layer, Point } from '../plots/chart.ts';
import { frozenPlan } from '../tools/plan/frozen.ts';
import { exact, factor, figure, percent } from '../ui/format.ts';
import { type Api, run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import type { Lesson } from './lesson.ts';
import { Stage, useDial } from './Stage.tsx';

const RELAY: PlanRequest = {
  tool: 'plan',
  distribution: 'weibull',
  stress: { relation: 'arrhenius', unit: 'C', use: 55, high: 125 },
  duration: 2000,
  units: 60,
  quantile: 0.1,
  inspections: 4,
  guess: { points: [{ stress: 125, time: 300, p: 0.5 }], slope: 0.7, shape: 3 },
  delivered: true,
};
const DESIGNS = [
  ['optimal', 'Optimum'],
  ['dependable', 'Dependable'],
] as const;
const BATCH = 20;
// The plot shows errors up to this factor each way, and marks the tests with no estimate along its foot.
const REACH = 8;

interface Planned {
  request: PlanRequest;
  plan: PlanResult;
}
type Tried = Planned & { tests: SimulatedTest[] };

function planBoth(api: Api, life: number): Promise<Planned[]> {
  return Promise.all(
    DESIGNS.map(async ([kind]) => {
      const request = { ...RELAY, doubt: { life }, design: { kind } };
      const plan = await run(api, request);
      return { request: frozenPlan(request, plan), plan };
    }),
  );
}

/** A run's number fixes its product, so both plans test the same twenty. */
async function runBatch(api: Api, planned: Planned, batch: number): Promise<Tried> {
  const runs = await Promise.all(
    Array.from({ length: BATCH }, (_, i) =>
      run(api, { tool: 'simulate', plan: planned.request, runs: 1, show: batch * BATCH + i }),
    ),
  );
  return { ...planned, tests: runs.flatMap(({ test }) => test ?? []) };
}

const gaveNone = ({ life, lower, upper }: SimulatedTest): boolean => life === null || lower === null || upper === null;

function reading([optimum, dependable]: Tried[]): string {
  const lost = ({ tests }: Tried): number => tests.filter(gaveNone).length;
  const risk = ({ plan: { delivered } }: Tried): string =>
    (delivered?.noEstimateShare ?? 0) < 0.01 ? 'under 1%' : percent(delivered?.noEstimateShare);
  const [first, second] = [optimum, dependable].map(({ plan }) => plan.delivered?.fourInFive);
  const reached = first
    ? `Four tests in five reach a factor of ${factor(first)} against ${factor(second)}.`
    : `Four dependable tests in five reach a factor of ${factor(second)}.`;
  return `No estimate: ${lost(optimum)} of the optimum’s ${BATCH} tests, and ${lost(dependable)} of the dependable plan’s. In the long run it is ${risk(optimum)} against ${risk(dependable)}. ${reached}`;
}

function runsChart(both: Tried[]): Chart {
  const place = (side: number, i: number): number => side * (BATCH + 3) + i + 1;
  const layers = both.flatMap(({ tests }, side): Layer[] => {
    const runs = tests.map((test, i) => ({ ...test, x: place(side, i) }));
    const kept = runs.filter((test) => !gaveNone(test));
    const point = (test: (typeof runs)[number], life: number | null): Point => [
      test.x,
      life && life / test.trueLife,
      `${figure(life)} h, where the truth is ${figure(test.trueLife)} h`,
    ];
    return [
      ...kept.map(
        (test): Layer => ({
          kind: 'line',
          background: true,
          points: [point(test, test.lower), point(test, test.upper)],
        }),
      ),
      { kind: 'dots', name: 'Estimate, with 95% bounds', points: kept.map((test) => point(test, test.life)) },
      {
        kind: 'dots',
        name: 'No estimate',
        series: 1,
        large: true,
        points: runs.filter(gaveNone).map(({ x }) => [x, 1 / REACH, 'The reads could not settle the life']),
      },
    ];
  });
  const levels = both.map(
    ({ plan }, side) =>
      `${DESIGNS[side][1]}: ${plan.levels.map(({ units, stress }) => `${units} at ${figure(Math.round(stress))}\u00a0°C`).join(', ')}.`,
  );
  return {
    title: `The same ${BATCH} simulated products, tested by each plan`,
    caption: levels.join(' '),
    x: {
      label: 'Plan',
      domain: [0, place(1, BATCH)],
      ticks: DESIGNS.map(([, name], side) => [place(side, (BATCH - 1) / 2), name]),
    },
    y: {
      label: 'Estimated B10 life over the truth',
      log: true,
      domain: [0.8 / REACH, REACH],
      ticks: [0.25, 0.5, 1, 2, 4].map((ratio) => [ratio, `×${ratio}`]),
    },
    layers: [{ kind: 'rule', y: 1, series: 'ink' }, { kind: 'rule', x: BATCH + 2 }, ...layers],
  };
}

function Experiment(): VNode {
  const [life, lifeDial] = useDial('Guessed life is off by', 2, [1, 3, 0.5], (most) =>
    most === 1 ? 'nothing' : `up to ×${exact(most)}`,
  );
  const [batch, setBatch] = useState(0);
  const plans = useJob((api) => planBoth(api, life), [life]);
  const job = useJob(
    async (api) => plans.value && Promise.all(plans.value.map((planned) => runBatch(api, planned, batch))),
    [plans.value, batch],
  );
  return (
    <Stage
      dials={[lifeDial]}
      job={{ ...job, problem: plans.problem ?? job.problem }}
      reading={reading}
      chart={runsChart}
    >
      <button type="button" class="primary" onClick={() => setBatch(batch + 1)}>
        Run both {BATCH} more times
      </button>
    </Stage>
  );
}

export const runItAgain: Lesson = {
  id: 'run-it-again',
  title: 'Run the optimum again and again',
  question:
    'Sixty relays are read four times in 2,000\u00a0h. The optimum plan promises B10 life to within a factor of 1.55, but your guess of life may be off by a factor of 2. How often does the test give no estimate at all?',
  predictions: ['Almost never', 'About 1 time in 20', 'About 2 times in 5'],
  right: 2,
  Experiment,
  point:
    'The promise holds for many units and a right guess. With four reads, a whole oven can fail before the first, and then nothing says how fast. The dependable plan is chosen by running it on products that differ from the guess. It promises less on paper, and delivers.',
  tool: {
    label: 'Open the optimum in the planner',
    study: {
      tool: 'plan',
      name: 'Relays read four times',
      notes: 'A made-up part, from the lesson on running the optimum again and again.',
      inputs: {
        timeUnit: 'h',
        quantile: '10%',
        scatter: 'shape',
        'stress.use': '55',
        'stress.high': '125',
        duration: '2000',
        units: '60',
        inspections: '4',
        'guess.points.0.p': '50%',
        'guess.points.0.time': '300',
        'guess.points.0.stress': '125',
        'guess.slope': '0.7',
        'guess.scatter': '3',
        'doubt.life': '2',
      },
    },
  },
};

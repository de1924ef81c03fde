import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { PlanResult, SimulateResult } from '../../../wasm/types/index.ts';
import { marker } from '../plots/chart.ts';
import { Figure } from '../plots/Figure.tsx';
import { surfaceChart } from '../tools/plan/charts.ts';
import { BOND_EXAMPLE } from '../tools/plan/examples.ts';
import { histogramChart } from '../tools/plan/tabs/Simulation.tsx';
import { exact, factor, figure, percent } from '../ui/format.ts';
import { run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';
import { BOND, bondAt, CELSIUS, inPlanner, type Lesson } from './lesson.ts';
import { type Dial, Dials, useDial } from './Stage.tsx';

const UNITS = 100;
const RUN_MS = 3000;

// Past this the large-sample formula says only that the test is useless.
const precisionOf = ({ precisionFactor }: PlanResult): string =>
  precisionFactor !== null && precisionFactor < 100 ? factor(precisionFactor) : 'over 100';

/** One simulated test, with its units failing as the days pass. */
function Ovens({ plan, simulated: { test, life } }: { plan: PlanResult; simulated: SimulateResult }): VNode {
  const [day, setDay] = useState(0);
  useEffect(() => {
    const began = performance.now() - (matchMedia('(prefers-reduced-motion)').matches ? RUN_MS : 0);
    const timer = setInterval(() => setDay(Math.min(1, (performance.now() - began) / RUN_MS) * BOND.duration), 40);
    return () => clearInterval(timer);
  }, [test]);
  const outcome = test?.life
    ? `This test puts B10 life at ${figure(test.life)} days. The truth is ${figure(life)}.`
    : 'This test gave no estimate: one oven saw no failure.';
  return (
    <div class="card">
      <h3>
        Day {Math.floor(day)} of {BOND.duration}
      </h3>
      {plan.levels.map(({ stress, units }) => {
        const failed =
          test?.rows.filter((row) => row.stress === stress && row.status === 1 && row.time <= day).length ?? 0;
        return (
          <div key={stress}>
            <p class="help">
              {CELSIUS.level(stress)}: {failed} of {units} failed
            </p>
            <div class="oven" aria-hidden="true">
              {Array.from({ length: units }, (_, i) => (
                <i key={i} class={i < failed ? 'failed' : undefined} />
              ))}
            </div>
          </div>
        );
      })}
      <p class="reading" aria-live="polite">
        {day === BOND.duration && outcome}
      </p>
    </div>
  );
}

function Experiment(): VNode {
  const [stress, stressDial] = useDial('Low temperature', 70, [55, 115, 1], CELSIUS.level);
  const [low, lowDial] = useDial('Bonds there; the rest at 120 °C', 50, [5, 95, 1], exact);
  const [view, setView] = useState<{ runs: 0 | 1 | 1000; seed: number }>({ runs: 0, seed: 0 });
  const { value } = useJob(
    async (api) => {
      const request = bondAt(stress, low, UNITS);
      const plan = await run(api, { ...request, curves: view.runs === 0 });
      const best = await run(api, { ...BOND, units: UNITS });
      const simulated =
        view.runs === 0
          ? undefined
          : await run(api, { tool: 'simulate', plan: request, ...view, show: 0, curves: true });
      return { plan, best, simulated };
    },
    [stress, low, view],
  );
  const chart = useMemo(() => {
    if (value?.simulated) return value.simulated.runs > 1 ? histogramChart(value.simulated, BOND, 'days') : undefined;
    if (!value?.plan.curves) return undefined;
    // The map without its optimum, which is the thing to be found.
    const map = surfaceChart({ ...value.plan.curves, best: undefined }, CELSIUS);
    const mine = marker('Your plan', [value.plan.levels[0].stress, value.plan.levels[0].share]);
    return {
      ...map,
      caption: 'Extra variance over the optimum. Head for the middle of the rings.',
      layers: [...map.layers, mine],
    };
  }, [value]);
  // A simulated test belongs to the plan that it was drawn from.
  const replanning = (dial: Dial): Dial => ({
    ...dial,
    set(next) {
      dial.set(next);
      setView({ ...view, runs: 0 });
    },
  });
  const many = value?.simulated && value.simulated.runs > 1 ? value.simulated : undefined;

  return (
    <>
      <Dials dials={[stressDial, lowDial].map(replanning)} />
      <p class="reading" aria-live="polite">
        {value &&
          `Your score is ${Math.round((100 * value.best.variance) / value.plan.variance)} out of 100: a large-sample precision factor of ${precisionOf(value.plan)}, against the optimum’s ${factor(value.best.precisionFactor)}.`}
        {many && ` Of 1,000 tests, ${percent(many.noEstimateShare)} gave no estimate.`}
      </p>
      <div class="buttons">
        <button type="button" class="primary" onClick={() => setView({ runs: 1, seed: view.seed + 1 })}>
          Run the test
        </button>
        <button type="button" onClick={() => setView({ runs: 1000, seed: view.seed + 1 })}>
          Rerun it 1,000 times
        </button>
      </div>
      {chart && <Figure chart={chart} />}
      {value?.simulated && !many && <Ovens plan={value.plan} simulated={value.simulated} />}
    </>
  );
}

export const beatTheOptimum: Lesson = {
  id: 'beat-the-optimum',
  title: 'Beat the optimum',
  question: 'You have 100 bonds, two ovens and six months. How should the bonds be allocated?',
  predictions: ['Evenly', 'More in the hot oven, where they fail', 'More in the cooler oven'],
  right: 2,
  Experiment,
  point:
    'The cooler oven is nearer to use and yields fewer failures, so it needs more units. The score is the optimum’s variance over yours, and nothing passes 100. It trusts the guess, which lesson 10 does not. A single test can still land far from the truth: a plan sets the spread of the estimates, not your luck.',
  tool: inPlanner(BOND_EXAMPLE, { units: String(UNITS) }),
};

// Draws the home page's plot: one simulated test, analysed by the engine as the visitor watches. It is plain SVG, so
// that the plotting library can wait.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { LifeAgainstStress, PlanRequest } from '../../../wasm/types/index.ts';
import { figure } from '../ui/format.ts';
import { type Api, run } from '../workers/engine.ts';
import { useJob } from '../workers/use-job.ts';

// The test is invented. Its temperatures are in °C, and its times in hours.
const USE = 55;
const OVENS = [95, 110, 125];
const DURATION = 3000;
const YEAR = 8766;
const STRESS = { relation: 'arrhenius', unit: 'C', use: USE } as const;

const FRAME = { left: 58, right: 412, top: 8, bottom: 222 };
const LIVES: [hours: number, label: string][] = [
  [168, '1 week'],
  [YEAR / 12, '1 month'],
  [YEAR, '1 year'],
  [10 * YEAR, '10 years'],
];

// The axes are the reciprocal of absolute temperature and log life, on which the Arrhenius model is a straight line.
const perKelvin = (celsius: number): number => 1 / (celsius + 273.15);
const xOf = (celsius: number): number =>
  FRAME.left + ((FRAME.right - FRAME.left) * (perKelvin(celsius) - perKelvin(48))) / (perKelvin(132) - perKelvin(48));
const yOf = (hours: number): number =>
  Math.max(
    FRAME.top,
    Math.min(FRAME.bottom, FRAME.bottom - ((FRAME.bottom - FRAME.top) * Math.log(hours / 50)) / Math.log(1e4)),
  );

async function simulateAndFit(api: Api, units: number, seed: number): Promise<LifeAgainstStress | undefined> {
  const plan: PlanRequest = {
    tool: 'plan',
    distribution: 'lognormal',
    stress: { ...STRESS, high: OVENS[2] },
    duration: DURATION,
    quantile: 0.1,
    guess: { points: [{ stress: OVENS[2], time: 450, p: 0.5 }], slope: 0.85, sigma: 0.5 },
    design: { kind: 'given', levels: OVENS.map((stress) => ({ stress, units: units / OVENS.length })) },
  };
  const rows = (await run(api, { tool: 'simulate', plan, runs: 1, seed, show: 0 })).test?.rows ?? [];
  const column = (key: 'time' | 'status' | 'count' | 'stress'): number[] => rows.map((row) => Number(row[key]));
  const { curves } = await run(api, {
    tool: 'life-fit',
    distribution: 'lognormal',
    stresses: [STRESS],
    quantiles: [0.1],
    interval: 'calibrated',
    calibrate: ['quantiles'],
    curves: true,
    data: { time: column('time'), status: column('status'), count: column('count'), stress: [column('stress')] },
  });
  return curves?.lifeStress;
}

function Fitted({ stress, life, times }: LifeAgainstStress): VNode {
  const along = (end: 'estimate' | 'lower' | 'upper'): string[] =>
    life.map((each, i) => `${xOf(stress[i])},${yOf(each[end] ?? (end === 'upper' ? 1e9 : 1))}`);
  return (
    <>
      <polygon class="band" points={[...along('lower'), ...along('upper').reverse()].join(' ')} />
      <polyline class="fit" points={along('estimate').join(' ')} />
      {times.map(({ stress: oven, time, failed }, i) =>
        failed ? (
          // Dots are spread sideways by the golden ratio, so that they do not hide each other.
          <circle key={i} class="failure" cx={xOf(oven) + 14 * (((i * 0.618) % 1) - 0.5)} cy={yOf(time)} r="2.6" />
        ) : (
          <path key={i} class="survivors" d={`M${xOf(oven) - 5} ${yOf(time) - 2}h10l-5 -8z`} />
        ),
      )}
      <circle class="answer" cx={xOf(USE)} cy={yOf(life[stress.indexOf(Math.min(...stress))].estimate ?? 1)} r="5" />
    </>
  );
}

export function HomePlot(): VNode {
  const [units, setUnits] = useState(45);
  const [seed, setSeed] = useState(1);
  const { value, problem } = useJob((api) => simulateAndFit(api, units, seed), [units, seed]);
  const atUse = value?.life[value.stress.indexOf(Math.min(...value.stress))];
  const years = (hours: number | null): string => figure(hours && hours / YEAR, 2);
  return (
    <figure class="card glimpse">
      <figcaption aria-live="polite">
        {problem?.message ??
          (atUse && (
            <>
              Four months in three ovens: nine units in ten will last <strong>{years(atUse.estimate)} years</strong> at{' '}
              {USE} °C (95% bounds: {years(atUse.lower)} to {years(atUse.upper)}).
            </>
          ))}
      </figcaption>
      <svg
        viewBox="0 0 420 246"
        role="img"
        aria-label="Simulated failures in three ovens, and the fitted life carried down to the temperature of use."
      >
        {LIVES.map(([hours, label]) => (
          <g key={label}>
            <path class="rule" d={`M${FRAME.left} ${yOf(hours)}H${FRAME.right}`} />
            <text x={FRAME.left - 6} y={yOf(hours) + 4} text-anchor="end">
              {label}
            </text>
          </g>
        ))}
        {[USE, ...OVENS].map((celsius) => (
          <g key={celsius}>
            <path class="rule" d={`M${xOf(celsius)} ${FRAME.top}V${FRAME.bottom}`} />
            <text x={xOf(celsius)} y={FRAME.bottom + 17} text-anchor="middle">
              {celsius === USE && 'In use, '}
              {celsius} °C
            </text>
          </g>
        ))}
        {value && !problem && <Fitted {...value} />}
      </svg>
      <div class="buttons">
        <label>
          {units} simulated units
          <input
            type="range"
            min={30}
            max={240}
            step={15}
            value={units}
            aria-label="Simulated units"
            onInput={(event) => setUnits(Number(event.currentTarget.value))}
          />
        </label>
        <button type="button" onClick={() => setSeed(seed + 1)}>
          Test again
        </button>
      </div>
    </figure>
  );
}

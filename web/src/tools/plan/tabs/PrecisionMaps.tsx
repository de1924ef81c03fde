// Shows the precision that this plan would give if life, or a slope, were not as guessed.
import type { VNode } from 'preact';
import { type Chart, marker, type Point } from '../../../plots/chart.ts';
import { Figures } from '../../../plots/Figure.tsx';
import { exact, factor, figure, lifeName, percent, withUnit } from '../../../ui/format.ts';
import { Progress } from '../../../ui/Progress.tsx';
import { type Cell, cell, Table } from '../../../ui/Table.tsx';
import { useLongJob } from '../../../workers/use-long-job.ts';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { conditionName } from '../../shared/inputs/use-conditions.ts';
import { stressesOf } from '../form/stresses.ts';
import type { PlanAnswer } from '../solve.ts';
import { EDGE, simulateTruths, type Truth, type Truths, withinDoubt } from './truth-work.ts';

// A truth is marked once this share of its tests gives no estimate. Past one in five, it has no factor at all.
const RISKY = 0.05;

const factorOf = ({ outcome }: Truth): number => outcome?.fourInFive ?? Number.POSITIVE_INFINITY;
const riskOf = ({ outcome }: Truth): number => outcome?.noEstimateShare ?? 0;
const hasNoFactor = (truth: Truth): boolean => truth.outcome !== undefined && !Number.isFinite(factorOf(truth));
const highest = (truths: Truth[], by: (truth: Truth) => number): Truth =>
  truths.reduce((most, each) => (by(each) > by(most) ? each : most));
const times = (life: number): string => `×${figure(life, 2)}`;

function highestLevel({ answer, words }: Truths): string {
  const levels = stressesOf(answer.request).map(({ high }) => high);
  return conditionName(words, levels).replace(', ', ' and ');
}

function slopeName({ words }: Truths, stress: number): string {
  const { thermal, noun } = words[stress];
  if (words.length === 1) return thermal ? 'activation energy' : 'slope';
  const twins = words[0].noun === words[1].noun;
  if (twins) return `${stress === 0 ? 'first' : 'second'} ${thermal ? 'activation energy' : 'slope'}`;
  return thermal ? 'activation energy' : `slope for ${noun}`;
}

function slopeText({ words }: Truths, stress: number, value: number): string {
  return withUnit(figure(Number(value.toFixed(12))), words[stress].thermal ? 'eV' : '');
}

/** Writes "life at 125 °C is 2 times the guess and the activation energy is 0.8 eV". */
function truthInWords(truths: Truths, { stress, life, slope }: Truth): string {
  const parts = [
    life !== 1 && `life at ${highestLevel(truths)} is ${figure(life, 2)} times the guess`,
    slope !== 0 &&
      `the ${slopeName(truths, stress)} is ${slopeText(truths, stress, truths.guessedSlopes[stress] + slope)}`,
  ];
  return parts.filter(Boolean).join(' and ') || 'the planning values are right';
}

function rangeInWords(truths: Truths): string {
  const { life, slopes } = truths.doubt;
  const amounts = slopes.flatMap((slope, i) =>
    slope > 0 ? `the ${slopeName(truths, i)} off by up to ${slopeText(truths, i, slope)}` : [],
  );
  return [life > 1 && `life off by up to a factor of ${exact(life)}`, amounts.join(' or ')]
    .filter(Boolean)
    .join(', and ');
}

/** `quoted` is the answer's own factor, if it has one. */
function Finding({ truths, quoted }: { truths: Truths; quoted?: number | null }): VNode {
  const { request } = truths.answer;
  const inner = withinDoubt(truths);
  const guessed = highest(inner, ({ life, slope }) => Number(life === 1 && slope === 0));
  const worst = highest(inner, factorOf);
  const riskiest = highest(inner, riskOf);
  const overall = truths.doubt.given && quoted;
  const risk = `${percent(riskOf(riskiest))} of tests give no estimate`;
  return (
    <>
      If they are right,{' '}
      {hasNoFactor(guessed)
        ? `${percent(riskOf(guessed))} of tests give no estimate of ${lifeName(request.quantile)}`
        : `four tests in five give ${lifeName(request.quantile)} to within a factor of about ${factor(factorOf(guessed))}`}
      . With {rangeInWords(truths)},{' '}
      {hasNoFactor(worst) ? (
        <>
          <strong>at worst {risk}</strong>, when {truthInWords(truths, riskiest)}.
        </>
      ) : (
        <>
          that is <strong>at worst a factor of {factor(factorOf(worst))}</strong>, when {truthInWords(truths, worst)}.
          {riskOf(riskiest) >= RISKY && ` Up to ${risk}.`}
        </>
      )}
      {overall && ` The answer’s factor of ${factor(overall)} is over all such truths together.`}
    </>
  );
}

/** The shades run evenly in the log of the log of the factor, which is how the standard error grows. */
function shadesFor(truths: Truths): number[] {
  const known = withinDoubt(truths).map(factorOf).filter(Number.isFinite);
  const least = Math.log(known.length > 0 ? Math.min(...known) : 2) * 1.05;
  const most = Math.max(1.6 * least, Math.min(1.3 * Math.log(Math.max(1, ...known)), 6 * least));
  return Array.from({ length: 6 }, (_, i) => {
    const log = least * (most / least) ** (i / 5);
    return log > 1 ? Number(Math.exp(log).toPrecision(2)) : 1 + Number(Math.expm1(log).toPrecision(2));
  });
}

function mapChart(truths: Truths, stress: number): Chart {
  const { doubt, words } = truths;
  const grid = truths.grids[stress];
  const guessed = truths.guessedSlopes[stress];
  const steps = shadesFor(truths);
  // A factor far past the last shade would squeeze the other shades into a line beside it.
  const top = Number((steps[5] ** 1.3).toPrecision(steps[5] < 2 ? 4 : 2));
  const failing = (chosen: (truth: Truth) => boolean): Point[] =>
    grid
      .flat()
      .filter(chosen)
      .map((truth) => [truth.life, guessed + truth.slope, `${percent(riskOf(truth))} of tests give no estimate`]);
  const risky = failing((truth) => riskOf(truth) >= RISKY && !hasNoFactor(truth));
  const lost = failing(hasNoFactor);
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([x, y]): Point => [doubt.life ** x, guessed + y * doubt.slopes[stress]]);
  const name = slopeName(truths, stress);
  return {
    id: `precision-map.${stress}`,
    title: `Precision if life and the ${name} are wrong`,
    caption: `The factor that four tests in five reach, with this plan kept as it is.${words.length > 1 ? ' The other slope is as guessed.' : ''} Lower is better.`,
    x: {
      label: `True life at ${highestLevel(truths)}, over the guess`,
      log: true,
      format: times,
      ticks: grid[0].filter(({ lifeStep }) => lifeStep % EDGE === 0).map(({ life }) => [life, times(life)]),
    },
    y: { label: `True ${name}${words[stress].thermal ? ' (eV)' : ''}` },
    layers: [
      {
        kind: 'heat',
        name: 'Precision factor',
        x: grid[0].map(({ life }) => life),
        y: grid.map(([{ slope }]) => guessed + slope),
        values: grid.map((row) => row.map((truth) => (truth.outcome ? Math.min(factorOf(truth), top) : Number.NaN))),
        steps,
        format: (value) => (value < top ? factor(value) : `over ${factor(top)}`),
      },
      {
        kind: 'line',
        name: doubt.given ? 'Your uncertainty' : 'A usual uncertainty',
        series: 'ink',
        background: true,
        points: corners,
      },
      marker('Planning values', [1, guessed]),
      risky.length > 0 && {
        kind: 'dots',
        name: `No estimate in ${percent(RISKY)} to 20% of tests`,
        series: 'ink',
        hollow: true,
        points: risky,
      },
      lost.length > 0 && { kind: 'dots', name: 'No estimate in over 20%', series: 'ink', points: lost },
    ],
  };
}

function truthCell(truth: Truth): Cell {
  const none = `${percent(riskOf(truth))} none`;
  if (hasNoFactor(truth)) return { text: none, value: null };
  return cell(truth.outcome?.fourInFive, (value) => `${factor(value)}${riskOf(truth) >= RISKY ? ` (${none})` : ''}`);
}

function TruthTable({ truths, stress }: { truths: Truths; stress: number }): VNode {
  const rows = truths.grids[stress]
    .filter(([{ slopeStep }]) => slopeStep % EDGE === 0)
    .map((row) => row.filter(({ lifeStep }) => lifeStep % EDGE === 0))
    .reverse();
  const tests = truths.grids[stress].flat().flatMap(({ outcome }) => outcome?.tests ?? []);
  const [fewest, most] = [Math.min(...tests), Math.max(...tests)];
  const name = slopeName(truths, stress);
  return (
    <Table
      title={`Precision factor by true life and ${name}`}
      heads={[`True ${name}`, ...rows[0].map(({ life }) => (life === 1 ? 'Life as guessed' : `Life ${times(life)}`))]}
      rows={rows.map((row) => [
        slopeText(truths, stress, truths.guessedSlopes[stress] + row[0].slope),
        ...row.map(truthCell),
      ])}
      note={`Each is from ${fewest < most ? `${exact(fewest)} to ` : ''}${exact(most)} simulated tests, so its last digit is rough.${rows.flat().some((truth) => riskOf(truth) >= RISKY) ? ' “None” is the percent of tests that give no estimate.' : ''}`}
    />
  );
}

export function PrecisionMaps({ answer, words }: { answer: PlanAnswer; words: StressWords[] }): VNode {
  const job = useLongJob<Truths>(
    (report, signal) => simulateTruths(answer, words, report, signal),
    JSON.stringify([answer.request, answer.result.levels, words]),
  );
  const truths = job.problem ? undefined : job.value;
  const stale = job.stale ? ' stale' : '';
  return (
    <section class="part" aria-labelledby="sensitivity">
      <div class="card-head">
        <h3 id="sensitivity">Precision if the planning values are wrong</h3>
        <Progress job={job} label="Precision maps" />
      </div>
      {job.problem ? (
        <p class="problem">The map cannot be drawn. {job.problem.message}</p>
      ) : (
        <p class={`finding${stale}`}>
          {truths && <Finding truths={truths} quoted={job.stale ? null : answer.result.delivered?.fourInFive} />}
        </p>
      )}
      {truths && (
        <div class={`part-body${stale}`}>
          <Figures from={truths} make={() => truths.grids.map((_, stress) => mapChart(truths, stress))} />
          {truths.grids.map((_, stress) => (
            <TruthTable key={stress} truths={truths} stress={stress} />
          ))}
        </div>
      )}
    </section>
  );
}

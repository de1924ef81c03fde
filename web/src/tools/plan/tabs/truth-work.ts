// Simulates a plan under a grid of truths around its guess, shared out by cells over the workers.
import type { WrongGuessesResult } from '../../../../../wasm/types/index.ts';
import { inBulk, run } from '../../../workers/engine.ts';
import type { Report } from '../../../workers/use-long-job.ts';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { frozenPlan } from '../frozen.ts';
import type { PlanAnswer } from '../solve.ts';

/** The edge of the doubt is this many steps from the guess, and the grid reaches twice as far. */
export const EDGE = 3;
const STEPS = Array.from({ length: 4 * EDGE + 1 }, (_, i) => i - 2 * EDGE);
// The engine takes no life that is off by a larger factor.
const MOST_LIFE = 1000;
// These set an axis about which no doubt is given: a factor on life, an amount in eV, and a share of any other slope.
const USUAL = { life: 2, energy: 0.1, share: 0.15 };
const REPORT_MS = 150;

/** A truth is so many steps from the guess along each axis. It has an outcome once it has been simulated. */
export interface Truth {
  stress: number;
  lifeStep: number;
  slopeStep: number;
  /** This is a factor on life at the highest level. */
  life: number;
  /** This is added to the slope. */
  slope: number;
  outcome?: WrongGuessesResult['truths'][number][number];
}

export interface Truths {
  answer: PlanAnswer;
  words: StressWords[];
  guessedSlopes: number[];
  /** If the user gave no doubt, this is a usual one. */
  doubt: { given: boolean; life: number; slopes: number[] };
  /** Each stress has a grid, indexed [slope][life]. */
  grids: Truth[][][];
}

function truthsAround(answer: PlanAnswer, words: StressWords[]): Truths {
  const { guess } = answer.result;
  const stated = answer.request.doubt;
  const life = stated?.life ?? 1;
  const slopes = stated?.slopes ?? words.map(() => stated?.slope ?? 0);
  const guessedSlopes = 'slopes' in guess ? guess.slopes : [guess.slope];
  const lifeReach = life > 1 ? life : USUAL.life;
  const slopeReaches = guessedSlopes.map(
    (guessed, i) =>
      slopes[i] || (words[i].thermal ? USUAL.energy : Number(Math.abs(USUAL.share * guessed).toPrecision(2))),
  );
  const lives = STEPS.map((lifeStep) => ({ lifeStep, life: lifeReach ** (lifeStep / EDGE) })).filter(
    (each) => Math.max(each.life, 1 / each.life) <= MOST_LIFE,
  );
  const grids = guessedSlopes.map((guessed, stress) =>
    STEPS.map((slopeStep) => ({ slopeStep, slope: (slopeReaches[stress] * slopeStep) / EDGE }))
      // Past the doubt, the grid stops before life would rise with stress.
      .filter((row) => Math.abs(row.slopeStep) <= EDGE || (guessed + row.slope) * guessed > 0)
      .map((row) => lives.map((column): Truth => ({ stress, ...row, ...column }))),
  );
  const given = life > 1 || slopes.some(Boolean);
  const doubt = given ? { given, life, slopes } : { given, life: lifeReach, slopes: slopeReaches };
  return { answer, words, guessedSlopes, doubt, grids };
}

export function withinDoubt({ doubt, grids }: Truths): Truth[] {
  return grids
    .flat(2)
    .filter(
      ({ stress, lifeStep, slopeStep }) =>
        Math.abs(lifeStep) <= (doubt.life > 1 ? EDGE : 0) &&
        Math.abs(slopeStep) <= (doubt.slopes[stress] > 0 ? EDGE : 0),
    );
}

/** The first report waits for every truth within the doubt, so that what is said of those never changes. */
export async function simulateTruths(
  answer: PlanAnswer,
  words: StressWords[],
  report: Report<Truths>,
  signal: AbortSignal,
): Promise<void> {
  const truths = truthsAround(answer, words);
  const plan = frozenPlan(answer.request, answer.result);
  const inner = withinDoubt(truths);
  const distance = ({ lifeStep, slopeStep }: Truth): number => Math.max(Math.abs(lifeStep), Math.abs(slopeStep));
  const queue = truths.grids.flat(2).sort((a, b) => distance(a) - distance(b));
  let done = 0;
  let reported = 0;
  await inBulk(signal, {
    total: queue.length,
    first: 1,
    work: (api, from, count) =>
      Promise.all(
        queue
          .slice(from, from + count)
          .map(({ stress, life, slope }) =>
            run(api, { tool: 'sensitivity', plan, stress, life: [life], slope: [slope], delivered: true }),
          ),
      ),
    receive(parts, from, count) {
      for (const [i, part] of parts.entries()) queue[from + i].outcome = part.truths[0][0];
      done += count;
      if (inner.some(({ outcome }) => !outcome)) return;
      if (done < queue.length && performance.now() - reported < REPORT_MS) return;
      reported = performance.now();
      report({ ...truths }, done / queue.length);
    },
  });
}

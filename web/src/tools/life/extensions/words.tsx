// Says what the further models found. Under a fatigue limit or a weak share, a life may have no end.
import type { VNode } from 'preact';
import type { Estimate, LifeFitResult, Quantile } from '../../../../../wasm/types/index.ts';
import { alike, exact, figure, inWords, percent, withUnit } from '../../../ui/format.ts';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { conditionName } from '../../shared/inputs/use-conditions.ts';
import type { FitAnswer, LifeAnswer, ModesAnswer } from '../solve.ts';

type Found = Partial<Pick<LifeFitResult, 'missing' | 'limit' | 'weakShare' | 'scatterSlopes'>>;

/** Whether the fit has a maximum, and by it this life never ends. A life is also null where the data give no estimate. */
export const isEndless = ({ missing, limit, weakShare }: Found, { estimate }: Estimate): boolean =>
  estimate === null && !missing && (limit ?? weakShare) !== undefined;

/** Names what the model has beyond one scatter about a line, which is all that a plan or a demonstration assumes. */
export function extensionsIn({ scatterSlopes, limit, weakShare }: Found): string {
  const names = [
    scatterSlopes && 'a scatter that changes with stress',
    limit && 'a fatigue limit',
    weakShare && 'a weak share',
  ];
  return inWords(names.filter((name) => name !== undefined));
}

function span({ lower, upper }: Estimate, write: (ends: number[]) => string[] = alike): string {
  if (lower !== null && upper !== null) return ` (${write([lower, upper]).join(' to ')})`;
  if (lower === null && upper === null) return '';
  return ` (${lower === null ? 'at most' : 'at least'} ${write([lower ?? upper ?? 0])})`;
}

const inPercent = (ends: number[]): string[] => ends.map((end) => percent(end));

const weakInWords = ({ estimate }: Estimate): string => `${percent(estimate)} of units are weak`;

/** Gives the weak share where it leads the answer, as it does when it leaves the first life with no figure at all. */
function leadingShare(answer: FitAnswer): Estimate | undefined {
  const { weakShare, quantiles } = answer.result;
  const leads = isEndless(answer.result, quantiles[0]) && quantiles[0].lower === null && !isBelowLimit(answer);
  return leads ? weakShare : undefined;
}

function shareInWords(answer: FitAnswer, words: StressWords[], timeUnit: string): string {
  const { weakShare, burnIn } = answer.result;
  if (!weakShare?.estimate) return '';
  const share = leadingShare(answer) ? '' : `About ${weakInWords(weakShare)}${span(weakShare, inPercent)}. `;
  // Where every unit may be weak, a burn-in might only wear them all out.
  if (!burnIn?.time.estimate || !((weakShare.upper ?? 1) < 1)) return share;
  const where = words.length > 0 ? `at ${conditionName(words, burnIn.stress)}` : 'as tested';
  const time = withUnit(figure(burnIn.time.estimate), timeUnit);
  return `${share}A burn-in of ${time}${span(burnIn.time)} ${where} would remove ${percent(burnIn.removes)} of them. `;
}

/** This is the highest level that a stress reaches in use. */
function highestUse({ stresses, useProfile }: FitAnswer, index: number): number {
  return Math.max(...(useProfile?.map(({ stress }) => stress[index]) ?? [stresses[index].use]).map(Number));
}

function limitInWords(answer: FitAnswer, words: StressWords[]): string {
  const { limit } = answer.result;
  if (!limit || !Number.isFinite(limit.estimate)) return '';
  const use = highestUse(answer, limit.stress);
  const where =
    use <= limit.estimate
      ? ', and use lies below it'
      : use <= (limit.upper ?? use)
        ? ', so use may lie below it, where nothing fails'
        : ', which is below use';
  const { noun, unit } = words[limit.stress];
  return `The fatigue limit${words.length > 1 ? ` in ${noun}` : ''} is ${withUnit(figure(limit.estimate), unit)}${span(limit)}${where}. `;
}

function scatterInWords(
  { result: { scatterSlopes, shape, sigma }, stresses }: FitAnswer,
  words: StressWords[],
): string {
  if (!scatterSlopes) return '';
  const nouns = words.filter((_, i) => 'scatter' in stresses[i]).map(({ noun }) => noun);
  const { estimate } = shape ?? sigma;
  const inUse = estimate ? `, to a ${shape ? 'shape' : 'sigma'} of ${figure(estimate, 2)} in use` : '';
  return `This lets the scatter change with ${inWords(nouns)}${inUse}. `;
}

function entryInWords({ screened, late }: FitAnswer | ModesAnswer, timeUnit: string): string {
  if (screened) return `Life counts from new, before the burn-in of ${withUnit(exact(screened), timeUnit)}. `;
  return late ? 'This allows for each unit’s age at entry. ' : '';
}

/** These sentences follow the life in the answer. */
export function extensionsInWords(answer: LifeAnswer, words: StressWords[], timeUnit: string): string {
  if (answer.kind === 'exact') return '';
  const found =
    answer.kind === 'fit'
      ? shareInWords(answer, words, timeUnit) + limitInWords(answer, words) + scatterInWords(answer, words)
      : '';
  return found + entryInWords(answer, timeUnit);
}

const isBelowLimit = (answer: FitAnswer): boolean =>
  answer.result.limit !== undefined && highestUse(answer, answer.result.limit.stress) <= answer.result.limit.estimate;

/** Says why a life has no end, as a clause. */
export const whyEndless = (answer: FitAnswer, { p }: Quantile): string =>
  isBelowLimit(answer) ? 'nothing fails' : `the share failed never reaches ${percent(p, 6)}`;

/** Whether a life has no end anywhere within the bounds of the limit or the share. Mean life has no `p`. */
export function isSurelyEndless(answer: FitAnswer, { p = 1 }: Partial<Quantile>): boolean {
  const { limit, weakShare } = answer.result;
  return (limit !== undefined && highestUse(answer, limit.stress) <= (limit.lower ?? 0)) || p > (weakShare?.upper ?? 1);
}

/** Leads the answer where the first life has no end, and no lower bound to give in its place. */
export function Endless({ answer, where }: { answer: FitAnswer; where: string }): VNode {
  const [lead] = answer.result.quantiles;
  const sure = isSurelyEndless(answer, lead);
  const by = sure ? 'this model' : 'the best fit';
  const share = leadingShare(answer);
  return (
    <>
      {share ? (
        <>
          About <strong>{weakInWords(share)}</strong>
          {span(share, inPercent)}, so by {by} {whyEndless(answer, lead)} {where}.
        </>
      ) : (
        <>
          By {by}, <strong>{whyEndless(answer, lead)}</strong> {where}.
        </>
      )}
      {!sure && ' The data do not make that certain, and these bounds give no least life.'}
    </>
  );
}

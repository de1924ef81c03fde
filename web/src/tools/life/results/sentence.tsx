// Words the parts of a fit's sentence and its footnote. The tables use some of them too, and load later.
import type { VNode } from 'preact';
import type { Distribution, Estimate, LifeFitResult, ModeResult, Stopping } from '../../../../../wasm/types/index.ts';
import { exact, percent } from '../../../ui/format.ts';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { slopesInWords } from '../../shared/inputs/known-slopes.ts';
import type { ViewProps } from '../../tool.ts';
import { isEndless } from '../extensions/words.tsx';
import { missingFrom } from '../partial.ts';
import type { FitAnswer, LifeAnswer, ModesAnswer } from '../solve.ts';

// A difference of deviance below this shows as 0.0.
export const TIE = 0.05;

/** Names a distribution within a sentence. */
export const spoken = (distribution: Distribution): string => (distribution === 'weibull' ? 'Weibull' : distribution);

export function assumedValues({ stresses, shape, sigma }: FitAnswer | ModesAnswer, words: StressWords[]): string[] {
  const slopes = slopesInWords(
    stresses.map((stress) => (stress.relation === 'category' ? {} : stress)),
    words,
  );
  return [
    ...slopes,
    ...(shape ? [`a Weibull shape of ${exact(shape)}`] : []),
    ...(sigma ? [`a sigma of ${exact(sigma)}`] : []),
  ];
}

export function distributionInWords({ unsure, result }: FitAnswer | ModesAnswer): string {
  if (!unsure) return '';
  const name = spoken(result.distribution);
  const other = result.byDistribution?.[1];
  if (!other) return `Only ${name} life could be fitted. `;
  if (!other.included) return `The data rule out ${spoken(other.distribution)} life, so this takes it to be ${name}. `;
  const better = other.deviance < TIE ? '' : `, of which ${name} fits better`;
  return `This allows for Weibull or lognormal life${better}. `;
}

export const STOPPED: Record<Stopping, string> = {
  time: 'stopped at a set time',
  failures: 'stopped at a set number of failures',
  scattered: 'stopped unit by unit',
  never: 'run until all had failed',
  mixed: 'stopped in different ways at different levels',
};

export const asRun = ({ stopping, inspected }: Pick<LifeFitResult, 'stopping' | 'inspected'>): string =>
  `${inspected ? 'inspected, and ' : ''}${STOPPED[stopping ?? 'mixed']}`;

export function Footnote({ answer, form }: ViewProps<LifeAnswer>): VNode | null {
  if (
    answer.kind === 'exact' ||
    answer.result.calibrationNeeded === undefined ||
    form.text('interval') !== 'calibrated'
  )
    return null;
  const { result, provisional, ramps } = answer;
  // On a ramp, a set time is a set level, which is how the test was run.
  const run = ramps && result.stopping === 'time' ? 'stopped at a set level' : asRun(result);
  const whyNot =
    answer.kind === 'fit' && isEndless(answer.result, result.quantiles[0])
      ? 'which are not calibrated where life has no end'
      : result.calibrationNeeded
        ? 'which could not be calibrated'
        : 'which need no calibration with so many failures';
  return (
    <p class="help">
      {provisional
        ? `Provisional bounds: calibrating for a test ${run}…`
        : result.quantiles[0].calibrated
          ? `Calibrated bounds, taking the test to have been ${run}.`
          : `Likelihood bounds, ${whyNot}.`}
    </p>
  );
}

export type FittedMode = ModeResult & LifeFitResult;

export const fittedModes = ({ result }: ModesAnswer): FittedMode[] =>
  result.modes.filter((mode): mode is FittedMode => 'quantiles' in mode);

export function dominantInWords(answer: ModesAnswer): string {
  const acting = fittedModes(answer).filter(({ acts }) => acts);
  const [inUse] = acting.toSorted((a, b) => (b.shareAtUse ?? 0) - (a.shareAtUse ?? 0));
  const [onTest] = acting.toSorted((a, b) => b.failures - a.failures);
  const without = answer.withoutModes ? `This is with “${answer.withoutModes[0]}” omitted. ` : '';
  if (acting.length < 2 || missingFrom(answer.result)) return without;
  return `${without}By then “${inUse.mode}” is the dominant mode, with ${(inUse.shareAtUse ?? 0) > 0.995 ? 'nearly all' : percent(inUse.shareAtUse)} of the risk${onTest.failures > inUse.failures ? `, though “${onTest.mode}” dominated on test` : ''}.`;
}

export const differs = ({ lower, upper }: Estimate): boolean =>
  (lower ?? 0) > 1 || (upper ?? Number.POSITIVE_INFINITY) < 1;

// States an estimated life and its confidence bounds in a sentence.
import type { ComponentChildren, VNode } from 'preact';
import type { Estimate } from '../../../../../wasm/types/index.ts';
import { boundsInWords, capitalised, figure, lifeSpan, percent, withUnit } from '../../../ui/format.ts';

interface Props {
  /** The subject is a phrase such as "B10 life at 130 °C". */
  subject: string;
  life: Estimate;
  confidence: number;
  timeUnit: string;
  /** Why the estimate is not to be relied on, as in "lies far beyond the readings". The lower bound then leads. */
  doubt?: string;
  /** What even the lower bound rests on, as in "if the path keeps its shape". */
  proviso?: string;
  children?: ComponentChildren;
}

function estimateInWords({ life, confidence, timeUnit, doubt }: Props): string {
  const estimate = withUnit(figure(life.estimate), timeUnit);
  if (!doubt) return `The estimate is ${estimate}.`;
  const upper = life.upper === null ? 'has no upper end' : `runs up to ${withUnit(figure(life.upper), timeUnit)}`;
  const interval = life.oneSided ? '' : `, and the two-sided ${percent(confidence, 6)} interval ${upper}`;
  return `Do not rely on the estimate of ${estimate}: it ${doubt}${interval}.`;
}

export function LifeSentence(props: Props): VNode {
  const { subject, life, confidence, timeUnit, doubt, proviso, children } = props;
  const estimated = Number.isFinite(life.estimate);
  // One end of a two-sided interval, stated alone, takes only half of its risk.
  const alone = estimated && !life.oneSided ? (1 + confidence) / 2 : confidence;
  if (life.lower !== null && (life.oneSided || (estimated ? doubt : life.upper === null)))
    return (
      <>
        With {percent(alone, 6)} confidence, {subject} is{' '}
        <strong class="bound">at least {lifeSpan(life.lower, timeUnit)}</strong>
        {proviso && `, ${proviso}`}. {estimated && estimateInWords(props)} {children}
      </>
    );
  if (!estimated && life.upper !== null)
    return (
      <>
        With {percent(confidence, 6)} confidence, {subject} is{' '}
        <strong class="bound">
          {life.lower === null ? `at most ${lifeSpan(life.upper, timeUnit)}` : boundsInWords(life, timeUnit)}
        </strong>
        . {children}
      </>
    );
  return (
    <>
      {capitalised(subject)} is <strong>{lifeSpan(life.estimate, timeUnit)}</strong>. With {percent(confidence, 6)}{' '}
      confidence it is <strong class="bound">{boundsInWords(life, timeUnit)}</strong>. {children}
    </>
  );
}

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
  children?: ComponentChildren;
}

export function LifeSentence({ subject, life, confidence, timeUnit, children }: Props): VNode {
  const estimated = Number.isFinite(life.estimate);
  if (life.lower !== null && (life.oneSided || (!estimated && life.upper === null)))
    return (
      <>
        With {percent(confidence, 6)} confidence, {subject} is{' '}
        <strong class="bound">at least {lifeSpan(life.lower, timeUnit)}</strong>.{' '}
        {estimated && `The estimate is ${withUnit(figure(life.estimate), timeUnit)}.`} {children}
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

import type { ComponentChildren, VNode } from 'preact';
import type { Estimate } from '../../../wasm/types/index.ts';
import { boundsInWords, capitalised, lifeSpan, percent } from '../ui/format.ts';

interface Props {
  /** Such as "B10 life at 130 °C". */
  subject: string;
  life: Estimate;
  confidence: number;
  timeUnit: string;
  children?: ComponentChildren;
}

export function LifeSentence({ subject, life, confidence, timeUnit, children }: Props): VNode {
  return (
    <>
      {capitalised(subject)} is <strong>{lifeSpan(life.estimate, timeUnit)}</strong>. With {percent(confidence, 6)}{' '}
      confidence it is <strong>{boundsInWords(life, timeUnit)}</strong>. {children}
    </>
  );
}

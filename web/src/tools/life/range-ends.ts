// Says when an estimate rests on one end of a slope's range, since it is then no middle value.
import { inWords } from '../../ui/format.ts';
import type { StressWords } from '../shared/inputs/common-inputs.ts';
import { rangeEndsInWords } from '../shared/inputs/known-slopes.ts';
import type { LifeAnswer } from './solve.ts';

/** `subject` names the estimate, as in "The expected number". */
export function restsOnRangeEnd(subject: string, answer: LifeAnswer, words: StressWords[]): string {
  if (answer.kind !== 'fit' || answer.result.quantiles[0].estimate === null) return '';
  const given = answer.stresses.map((stress) => (stress.relation === 'category' ? {} : stress));
  const ends = rangeEndsInWords(given, answer.result.slopes, words);
  return ends.length > 0 ? `${subject} is for ${inWords(ends)}. ` : '';
}

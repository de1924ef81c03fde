// Writes the figures that both forecasts give.
import type { Estimate } from '../../../../../wasm/types/index.ts';
import type { Span } from '../../../study/typed-time.ts';
import { exact, figure, inWords, percent, withUnit } from '../../../ui/format.ts';
import { type Cell, cell } from '../../../ui/Table.tsx';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { assumedValues } from '../results/sentence.tsx';
import type { FitAnswer, ModesAnswer } from '../solve.ts';
import { inDataUnit } from './questions.ts';

export const asAsked = ({ value, unit }: Span): string =>
  withUnit(exact(value), value === 1 ? unit.replace(/(day|week|month|year|cycle)s$/, '$1') : unit);

/** Writes a time of the engine's in the unit in which the user asked. */
export const inUnitOf = ({ unit, size }: Omit<Span, 'value'>, time: number, digits = 3): string =>
  withUnit(figure(time / size, digits), unit);

export function boundBeside(goal: Span, lower: number | null, life: string, confidence: number): string {
  if (lower === null) return `The data give ${life} no lower bound.`;
  // A bound that is close to the goal must not be rounded onto it, or past it.
  const digits = Math.abs(lower / inDataUnit(goal) - 1) < 0.01 ? 6 : 3;
  return `With ${percent(confidence, 6)} confidence, one-sided, ${life} is at least ${inUnitOf(goal, lower, digits)}.`;
}

/** Says what a goal that is shown rests on, and why the answer's own lower bound may still fall short of it. */
export function provisosOn(
  goal: Span | undefined,
  lower: number | null | undefined,
  answer: FitAnswer | ModesAnswer,
  words: StressWords[],
): string {
  const wanted = goal ? inDataUnit(goal) : Number.POSITIVE_INFINITY;
  if (!lower || lower <= wanted) return '';
  const assumed = assumedValues(answer, words);
  const [lead] = answer.result.quantiles;
  const short = !lead.oneSided && (lead.lower ?? 0) < wanted;
  return (
    (assumed.length > 0 ? `That holds only if you are right to assume ${inWords(assumed)}. ` : '') +
    (short
      ? `The two-sided interval starts lower, since its lower bound alone has ${percent((1 + answer.confidence) / 2, 6)} confidence. `
      : '')
  );
}

/** A large count is rounded only to a whole number, so that it never passes its bounds or the size of the fleet. */
export const expected = (count: number): string =>
  count < 0.01 ? '< 0.01' : count < 10 ? figure(count, 2) : exact(Math.round(count));

/** Writes "between 2 and 9", of a count. */
export function countBounds({ lower, upper }: Estimate): string {
  if (upper === null) return `at least ${exact(lower ?? 0)}`;
  if (upper === 0) return 'none';
  if (!lower) return `at most ${exact(upper)}`;
  return lower === upper ? exact(upper) : `between ${exact(lower)} and ${exact(upper)}`;
}

/** A few hundred runs cannot tell a chance more finely than this. */
export const simulatedChance = (share: number): string =>
  share < 0.01 ? 'under 1%' : share > 0.99 ? 'over 99%' : `${Math.round(100 * share)}%`;

export const countHeads = (confidence: number): string[] => [
  'Expected failures',
  `Lower ${percent(confidence, 6)}`,
  `Upper ${percent(confidence, 6)}`,
];

export const countCells = ({ estimate, lower, upper }: Estimate): Cell[] => [
  cell(estimate, expected),
  cell(lower, exact),
  cell(upper, exact),
];

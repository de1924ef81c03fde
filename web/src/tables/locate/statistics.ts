// Tells whether a figure is a statistic of some others, to the digits shown, and how easily that could be chance.
import { type DecimalMark, provenMark, takeApart, toNumber } from '../text/numbers.ts';

export interface Figure {
  value: number;
  /** The worth of its last digit. */
  step: number;
}

// Sums in a spreadsheet differ from ours in about the fifteenth digit, and it shows ten or so.
const ROUNDING = 1e-9;

export function figureIn(cell: string, mark: DecimalMark): Figure | undefined {
  const digits = takeApart(cell)?.digits ?? '';
  const value = toNumber(digits, mark);
  if (value === undefined) return undefined;
  const [mantissa, exponent = 0] = digits.split(/e/i);
  const decimals = mantissa.split(provenMark(digits) ?? mark)[1]?.length ?? 0;
  return { value, step: 10 ** (Number(exponent) - decimals) };
}

/** Gives the statistics that people write under or beside their figures, by name. */
export function statisticsOf(values: number[]): [name: string, value: number][] {
  const sorted = Float64Array.from(values).sort();
  const n = sorted.length;
  const total = sorted.reduce((sum, value) => sum + value, 0);
  const mean = total / n;
  const squares = sorted.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  const deviation = Math.sqrt(squares / (n - 1));
  return [
    ['mean', mean],
    ['median', (sorted[(n - 1) >> 1] + sorted[n >> 1]) / 2],
    ['minimum', sorted[0]],
    ['maximum', sorted[n - 1]],
    ['standard deviation', deviation],
    ['standard deviation', Math.sqrt(squares / n)],
    ['sum', total],
    ['count', n],
    ['variance', deviation ** 2],
    ['standard error', deviation / Math.sqrt(n)],
    ['coefficient of variation', (100 * deviation) / mean],
    ['coefficient of variation', deviation / mean],
    ['range', sorted[n - 1] - sorted[0]],
  ];
}

/**
 * Says which of statisticsOf() a figure is. A mean or a deviation may have been worked out before the others were
 * rounded, so `slack` is allowed on those.
 */
export function statisticsMatching({ value, step }: Figure, values: number[], slack = 0): [string, boolean][] {
  return statisticsOf(values).map(([name, statistic]) => [
    name,
    Math.abs(value - statistic) <=
      step / 2 + ROUNDING * Math.abs(value) + (/^(mean|median|standard dev)/.test(name) ? slack : 0),
  ]);
}

/** Gives the largest step of which all the values are multiples: 100 for 300, 500 and 1200. */
function grainOf(values: number[], step: number): number {
  let divisor = 0;
  for (const value of values) {
    let other = Math.round(Math.abs(value) / step);
    if (!Number.isSafeInteger(other)) return step;
    while (other > 0) [divisor, other] = [other, divisor % other];
  }
  return (divisor || 1) * step;
}

/**
 * Gives the chance that a real record would match a statistic of its fellows as this figure does, or undefined if it
 * matches none. A record could take about range/grain values, of which a few are statistics.
 */
export function chanceOfMatch(figure: Figure, fellows: Figure[]): { chance: number; name: string } | undefined {
  const values = fellows.map(({ value }) => value);
  const finest = fellows.reduce((least, { step }) => Math.min(least, step), Number.POSITIVE_INFINITY);
  const exact = statisticsMatching(figure, values).find(([, matches]) => matches);
  const [name] = exact ?? statisticsMatching(figure, values, finest / 2).find(([, matches]) => matches) ?? [];
  if (!name) return undefined;
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const grain = grainOf([figure.value, ...values], Math.min(finest, figure.step));
  const width = exact ? Math.max(grain, figure.step) : Math.max(grain, figure.step) + finest;
  let chance = Math.min(1, (3 * width) / (most - least + grain));
  // Records do tie, above all at the end of a test, however many digits they have.
  const equals = values.filter((value) => value === figure.value).length;
  if (equals > 0) chance = Math.max(chance, equals > 1 ? 1 : new Set(values).size < values.length ? 0.3 : 0.05);
  // A deviation or a sum may lie far from where any record would.
  else if (most > least && Math.max(least - figure.value, figure.value - most) > 5 * (most - least)) chance /= 10;
  return { chance, name };
}

// The fit in plain words: what was assumed, where the scatter comes from, and how far the answer reaches.
import type { VNode } from 'preact';
import type { Estimate } from '../../../../wasm/types/index.ts';
import { counted, factor, figure, fixed, inWords, percent, withUnit } from '../../ui/format.ts';
import { nameIn } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { Aged } from './charts.ts';
import { PATHS } from './inputs.ts';
import type { AgedResult } from './solve.ts';

const timeIn = (time: number | null, unit: string): string => withUnit(figure(time), unit);
const isEstimated = (value?: Estimate): value is Estimate => value !== undefined && value.lower !== value.upper;

function settlingInWords({ settling, levels }: AgedResult): string | undefined {
  if (!settling) return undefined;
  const moves = levels.flatMap((level) => level.settling?.estimate ?? []);
  if (moves.length > 0)
    return `Soon after the start they move by ${figure(Math.min(...moves), 2)} to ${figure(Math.max(...moves), 2)}, depending on the level; ${figure(settling.estimate, 2)} is taken for use.`;
  if ((settling.lower ?? 0) <= 0 && (settling.upper ?? 0) >= 0)
    return 'The fit allows for an early rise or drop, but finds no clear one.';
  return `Soon after the start they ${settling.estimate > 0 ? 'rise' : 'drop'} by ${figure(Math.abs(settling.estimate), 2)}, and age from there.`;
}

export function readingsInWords({ request, result, timeUnit }: Aged): string {
  const { measure, initial, threshold, limit } = result;
  const start = measure === 'loss' ? '0' : figure(initial?.estimate, 4);
  const falls = measure === 'performance' || (measure === 'loss' && threshold < 0);
  const settling = settlingInWords(result);
  return [
    settling ? `The readings start at ${start}. ${settling}` : `The readings ${falls ? 'fall' : 'rise'} from ${start}.`,
    limit && `The path levels off at ${figure(limit.estimate)}.`,
    `Failure is ${settling ? `on ${falls ? 'falling' : 'rising'} to` : 'at'} ${figure(threshold, 4)}.`,
    request.from &&
      `Readings before ${withUnit(figure(request.from, 6), timeUnit)} are left out, but for any at time 0.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function scatterInWords({ scatter, method, units, limit, methodReason = '' }: AgedResult): string {
  if (!scatter)
    return `The ${method} method takes all scatter to be ${method === 'direct' ? 'noise in the readings' : units ? 'in proportion to the loss' : 'in each unit’s rate'}. ${methodReason}`;
  const sources = Object.entries({
    rate: 'units ageing at different rates',
    start: 'units starting apart',
    level: limit ? 'units levelling off apart' : 'units settling apart',
    batch: 'differences between batches',
    noise: units ? 'measurement error' : 'noise in single readings',
  } as const)
    .map(([key, name]) => ({ name, share: scatter[key as keyof typeof scatter] }))
    .filter(({ share }) => share >= 0.05)
    .sort((a, b) => b.share - a.share);
  const parts = sources.map(
    ({ name, share }) => `${sources.length > 1 ? percent(Math.round(20 * share) / 20) : 'nearly all'} from ${name}`,
  );
  const counts = units
    ? `The ${counted(units, 'unit')} were read more than once, so measurement error is kept out of the spread of lives.`
    : 'Each reading is taken as a separate unit, so noise counts in the spread of lives.';
  return `At the threshold, the variance comes ${inWords(parts)}. ${counts}`;
}

const span = ({ lower, upper }: Estimate, decimals: number): string =>
  `${fixed(lower, decimals)} to ${fixed(upper, decimals)}`;

function pathInWords({ pathEstimated, path, order, exponent }: AgedResult): string {
  if (path === 'free')
    return 'The path is a smooth curve of no set shape, which follows the readings. The bounds allow for doubt about it.';
  const power = isEstimated(exponent)
    ? ` The exponent of time is ${fixed(exponent.estimate, 2)} (${span(exponent, 2)}).`
    : '';
  if (!pathEstimated)
    return `The bounds take the ${path === 'saturating' ? 'levelling-off' : nameIn(PATHS, path).toLowerCase()} path as known.${power}`;
  if (!order)
    return `The change follows a power of time${power && ', and the bounds allow for doubt about which'}.${power}`;
  const names = ['zero', 'first', 'second'].filter((_, m) => (order.lower ?? m) <= m && m <= (order.upper ?? m));
  const verdict =
    names.length === 3
      ? 'The readings cannot tell a zero-, first- or second-order reaction apart'
      : names.length === 0
        ? `The readings point to a reaction of order ${fixed(order.estimate, 1)} (${span(order, 1)})`
        : `The readings fit a reaction of ${names.join(' or ')} order (${span(order, 1)})`;
  return `${verdict}, and the bounds allow for that.${power}`;
}

/** Reports the levels that contradict the fit, or else the one whose readings cross first. */
export function crossingsInWords({ result: { levels }, words, timeUnit }: Aged): string {
  const crossing = ({ seen, projected }: AgedResult['levels'][number]): number =>
    seen ?? projected ?? Number.POSITIVE_INFINITY;
  const against = levels.filter(({ contradicted }) => contradicted);
  const near = levels.filter((level) => Number.isFinite(crossing(level))).sort((a, b) => crossing(a) - crossing(b));
  const told = against.length > 0 ? against.slice(0, 3) : near.slice(0, 1);
  if (told.length === 0)
    return 'The median readings stay too far from the threshold to check the fitted life against them.';
  const sentences = told.map(({ stress, life, seen, projected }) => {
    const readings = seen
      ? `cross the threshold at ${timeIn(seen, timeUnit)}`
      : projected
        ? `would cross the threshold at ${timeIn(projected, timeUnit)} at their last pace`
        : 'have not crossed the threshold';
    const fit = life === null ? 'the fit never does' : `the fitted median life is ${timeIn(life, timeUnit)}`;
    return `${words.length > 0 ? `At ${conditionName(words, stress)} the` : 'The'} readings ${readings}, ${against.length > 0 ? 'but' : 'and'} ${fit}.`;
  });
  return sentences.join(' ');
}

function reachInWords({ result: { reach, units }, words }: Aged): string {
  const median =
    reach.progress >= 1
      ? 'The fitted median path reaches the threshold within the test'
      : reach.progress > 0
        ? `The median unit gets ${percent(Math.min(reach.progress, 0.99))} of the way to the threshold`
        : 'The median unit ends no nearer the threshold than it started';
  const crossed =
    reach.crossed > 0
      ? `, ${reach.progress >= 1 ? 'and' : 'though'} ${counted(reach.crossed, units ? 'unit' : 'reading')} ${reach.crossed > 1 ? 'cross' : 'crosses'} it.`
      : reach.progress >= 1
        ? ', though no reading does.'
        : '.';
  const time =
    reach.time > 1.05
      ? ` The estimate of median life is ${factor(reach.time)} times the length of the test.`
      : ` Median life ${reach.time > 1 ? 'is about' : 'lies within'} the length of the test.`;
  const stress =
    reach.acceleration > 1.05
      ? ` The lowest stress tested has an acceleration factor of ${factor(reach.acceleration)}.`
      : ' The lowest stress tested is not accelerated over use.';
  return median + crossed + time + (words.length > 0 ? stress : '');
}

function carriedOnInWords({ result, words, timeUnit }: Aged): string | undefined {
  const { carriedOn, until } = result.reach;
  if (carriedOn === 'nothing') return undefined;
  const past = `${words.length > 0 ? `By the fit, the readings stand for ${timeIn(until, timeUnit)} in service` : `The readings end at ${timeIn(until, timeUnit)}`}. From there`;
  if (carriedOn === 'last-slope')
    return `${past} the path is carried on in a straight line, at its last slope. The bounds allow for it going on as anything from the square root to the square of time.`;
  const doubts = Object.entries({ order: result.order, exponent: result.exponent }).flatMap(([name, value]) =>
    isEstimated(value) ? name : [],
  );
  const bounds =
    doubts.length > 0
      ? `allow for doubt in its ${inWords(doubts)}, but not`
      : 'take its shape as known, and do not allow';
  return `${past} the fitted curve is carried on. The bounds ${bounds} for a knee that the test never reached.`;
}

export function Findings(aged: Aged): VNode {
  const { result } = aged;
  return (
    <dl class="card findings">
      {Object.entries({
        Readings: readingsInWords(aged),
        Scatter: scatterInWords(result),
        Path: pathInWords(result),
        Check: `${crossingsInWords(aged)}${result.levels.length > 1 ? ' See Checks for every level.' : ''}`,
        Reach: reachInWords(aged),
        Beyond: carriedOnInWords(aged),
      })
        .filter(([, text]) => text)
        .map(([name, text]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{text}</dd>
          </div>
        ))}
    </dl>
  );
}

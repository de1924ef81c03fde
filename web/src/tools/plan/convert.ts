// Whatever is switched, the plan stays about the same product.
import { Refused } from '../../../../wasm/refusal.ts';
import type { PlanResult } from '../../../../wasm/types/index.ts';
import type { Inputs } from '../../study/format.ts';
import { asTyped, asTypedPercent, type Form } from '../../study/typed.ts';
import { notify } from '../../ui/notices.tsx';
import { converted, convertedColumns, inNewScale, inNewTimeUnit, timeRatio } from '../shared/inputs/conversions.ts';
import { usedLevels } from './charts.ts';
import { degrades, partsOfGuess } from './guess.ts';
import { chambersField, ownLevels } from './levels.ts';
import type { PlanAnswer } from './solve.ts';
import { type At, hasTwo } from './stresses.ts';

const LEVELS = /^(stress\.(use|high)|.*\.\d+\.stress)$/;
const TIMES = /^(duration|.*\.\d+\.(duration|time))$/;

/** The guess in every form. With no answer to take them from, the parts not already given are asked for afresh. */
function guessInputs(form: Form, guess?: PlanResult<At>['guess']): Inputs {
  const typed = (value: number | undefined, write = asTyped): string => (value === undefined ? '' : write(value));
  const all: Inputs = {
    pUse: typed(guess?.pUse, asTypedPercent),
    pHigh: typed(guess?.pHigh, asTypedPercent),
    slope: typed(guess && ('slopes' in guess ? guess.slopes[0] : guess.slope)),
    intercept: typed(guess?.intercept, (value) => asTyped(value, 8)),
  };
  // A second point must not fall at the level of a first that stays.
  const first = partsOfGuess(form).includes('points.0') ? Number(form.text('guess.points.0.stress')) : Number.NaN;
  const points = guess?.points[1].stress === first ? guess.points.toReversed() : guess?.points;
  for (const i of [0, 1]) {
    all[`points.${i}.p`] = typed(points?.[i].p, asTypedPercent);
    all[`points.${i}.time`] = typed(points?.[i].time);
    for (const [j, key] of ['stress', 'second'].entries())
      all[`points.${i}.${key}`] = typed([points?.[i].stress].flat()[j], (value) => asTyped(value, 12));
  }
  const others = Object.entries(all).filter(([key]) => !partsOfGuess(form).some((part) => key.startsWith(part)));
  return Object.fromEntries(others.map(([key, text]) => [`guess.${key}`, text]));
}

/** A chance of failing is a point at the test's own length and level. Written as one, it stays put when they move. */
function anchored(changes: Inputs, form: Form): Inputs {
  const ends = Object.entries({ pHigh: 'stress.high', pUse: 'stress.use' }).filter(([part]) =>
    partsOfGuess(form).includes(part),
  );
  const ofSecond = (level: string): string => level.replace('stress.', 'stresses.1.');
  const moved = ['duration', ...ends.flatMap(([, level]) => (hasTwo(form) ? [level, ofSecond(level)] : level))];
  if (ends.length === 0 || !moved.some((key) => key in changes) || moved.some((key) => !/\d/.test(form.text(key))))
    return {};
  const points = ends.flatMap(([part, level], i) =>
    Object.entries({ p: `guess.${part}`, time: 'duration', stress: level, second: ofSecond(level) }).map(
      ([key, from]) => [`guess.points.${i}.${key}`, form.text(from)],
    ),
  );
  notify({
    topic: 'converted',
    text: 'Your guess is now written with its own time and level, so that the product stays the same while the test changes.',
  });
  return { guess: ends.length === 2 ? 'points.0,points.1' : 'points.0,slope', ...Object.fromEntries(points) };
}

/** Sigma of life is 1/shape, and sigma of rate over the path's exponent. */
function inNewScatter(changes: Inputs, form: Form): Inputs {
  const from = form.text('scatter') || 'sigma';
  const to = changes.scatter ?? (changes.kind && from === 'rateSigma' ? 'sigma' : undefined);
  if (!to) return {};
  try {
    const exponent = degrades(form) && [from, to].includes('rateSigma') ? form.number('degradation.exponent') : 1;
    const inNewForm = (value: number): number => {
      const sigma = from === 'shape' ? 1 / value : from === 'rateSigma' ? value / exponent : value;
      return to === 'shape' ? 1 / sigma : to === 'rateSigma' ? sigma * exponent : sigma;
    };
    return { scatter: to, ...converted(form, /^guess\.scatter$/, inNewForm) };
  } catch (fault) {
    if (fault instanceof Refused) return { scatter: to, 'guess.scatter': '' };
    throw fault;
  }
}

/** A second stress needs its own slope, and the level that it had in the guess. */
function inNewCount({ stresses }: Inputs, form: Form, guess?: PlanResult<At>['guess']): Inputs {
  if (!stresses) return {};
  const kind = form.text('design.kind');
  const design = { 'design.kind': kind === 'given' ? kind : 'optimal' };
  // An intercept, or a point, belongs to the stresses that it was given with.
  if (stresses === '1') return { ...design, guess: 'points.0,slope', 'guess.points.0.time': '', 'guess.intercept': '' };
  return {
    ...design,
    ...guessInputs(form, guess),
    guess: 'points.0,slope',
    'guess.points.0.second': '',
    'stresses.1.relation': form.text('stresses.1.relation') || 'inverse-power',
  };
}

function inNewDesign(changes: Inputs, form: Form, answer?: PlanAnswer): Inputs {
  if (!answer) return {};
  const { result, request } = answer;
  if (changes['design.kind'] === 'given' && !changes.levels && !form.text('design.levels.0.stress'))
    return ownLevels(usedLevels(result), request.duration);
  const { key } = chambersField(form, '');
  // The list of chambers starts from the plan's own levels, rounded.
  if (changes['design.kind'] === 'chambers' && !form.text(key)) {
    const rounded = (level: number): string => asTyped(Number.isInteger(level) ? level : Number(level.toPrecision(3)));
    const rows = usedLevels(result).map(({ stress }) => [stress].flat().map(rounded).join('\t'));
    return {
      [key]: rows.join('\n'),
      ...(form.text('design.kind') === 'given' && { size: 'units', units: String(result.units) }),
    };
  }
  const leaving = changes['design.kind'] && form.text('design.kind') === 'given';
  if (changes.size === 'precision') return { precision: asTyped(Math.ceil(1e3 * result.precisionFactor) / 1e3) };
  return changes.size === 'units' || leaving ? { size: 'units', units: String(result.units) } : {};
}

export function convert(changes: Inputs, form: Form, answer?: PlanAnswer): Inputs {
  const guess = answer?.result.guess;
  // A slope means another thing under another relation, and two points do not.
  const related = changes['stress.relation'] !== undefined && partsOfGuess(form).includes('slope');
  const ratio = timeRatio(changes, form);
  const inNewUnit = (time: number): number => time * ratio;
  return {
    ...inNewScale(changes, form, 'stress', LEVELS, { chambers: 0, chambersOfTwo: 0 }),
    ...inNewScale(changes, form, 'stresses.1', /^(stresses\.1\.(use|high)|.*\.second)$/, { chambersOfTwo: 1 }),
    ...(ratio !== 1 && {
      ...convertedColumns(form, 'chambers', [2], inNewUnit),
      ...convertedColumns(form, 'chambersOfTwo', [3], inNewUnit),
    }),
    ...inNewTimeUnit(changes, form, TIMES),
    ...(ratio !== 1 && converted(form, /^guess\.intercept$/, (intercept) => intercept + Math.log(ratio))),
    ...((changes.guess || related) && guessInputs(form, guess)),
    ...(related && (hasTwo(form) ? { guess: 'points.0,slope', 'guess.slope': '' } : { guess: 'points.0,points.1' })),
    ...(changes['stresses.1.relation'] &&
      hasTwo(form) && { ...guessInputs(form, guess), guess: 'points.0,slope', 'guess.slopes.1': '' }),
    ...('degradation.threshold' in changes && { 'degradation.means': '' }),
    ...anchored(changes, form),
    ...inNewScatter(changes, form),
    ...inNewDesign(changes, form, answer),
    ...inNewCount(changes, form, guess),
  };
}

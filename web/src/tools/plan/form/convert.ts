// Whatever is switched, the plan stays about the same product.
import { Refused } from '../../../../../wasm/refusal.ts';
import type { PlanResult } from '../../../../../wasm/types/index.ts';
import type { Inputs } from '../../../study/format.ts';
import { asTyped, asTypedPercent, Form } from '../../../study/typed.ts';
import { converted, convertedColumns, inNewScale, inNewTimeUnit, timeRatio } from '../../shared/inputs/conversions.ts';
import { usedLevels } from '../charts.ts';
import type { PlanAnswer } from '../solve.ts';
import { curedAim, precisionOf } from './aim.ts';
import { anchoredGuess, sayIfAnchored } from './chances.ts';
import { chambersKey, hasChambers, isDependable, isListed } from './designs.ts';
import { degrades, partsOfGuess } from './guess.ts';
import { asTypedTimes, ownLevels } from './levels.ts';
import { atBestTimes, calendarOfReads, spacingOf } from './reads.ts';
import { type At, hasTwo, stressesOf } from './stresses.ts';

const LEVELS = /^(stress\.(use|high)|.*\.\d+\.stress)$/;
const TIMES = /^(goal|(.*\.\d+\.)?(duration|readAt|time))$/;
/** These are the times of the test, as against those of the product. */
export const TEST_TIMES = /^(.*\.\d+\.)?(duration|readAt)$/;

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
  const design = { 'design.kind': kind === 'given' ? kind : isDependable(form) ? 'dependable' : 'optimal' };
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

/** Writes each level's read times, under the key of a list of levels. */
function ownReads(list: string, levels: PlanResult<At>['levels']): Inputs {
  return Object.fromEntries(levels.map(({ readAt }, i) => [`${list}.${i}.readAt`, asTypedTimes(readAt)]));
}

/** Another way of giving the read points starts from those in view. */
function inNewSpacing(changes: Inputs, form: Form, answer?: PlanAnswer): Inputs {
  // The number of read points must stay in view while it is retyped.
  if ('inspections' in changes && !changes.spacing && !form.text('spacing')) return { spacing: 'equal' };
  const levels = answer?.result.levels ?? [];
  const reads = Math.max(0, ...levels.map(({ readAt = [] }) => readAt.length));
  const next = new Form({ ...form.inputs, ...changes });
  // Lists belong to their levels, so other levels get as many read points.
  if (spacingOf(next) === 'own' && (!isListed(next) || changes.stresses || (changes.levels && changes['design.kind'])))
    return reads > 0 ? atBestTimes(reads) : { spacing: 'best' };
  if (reads === 0 || reads > 20) return {};
  if (changes.spacing === 'list' && !form.text('readAt')) return { readAt: asTypedTimes(levels[0].readAt) };
  if (changes.spacing === 'own' && !hasChambers(form)) {
    // The answer's levels are sorted, and the user's need not be.
    const byStress = (a: number, b: number): number =>
      ['stress', 'second']
        .map((key) => Number(form.text(`design.levels.${a}.${key}`)) - Number(form.text(`design.levels.${b}.${key}`)))
        .find(Boolean) ?? 0;
    const order = levels.map((_, i) => i).sort(byStress);
    return ownReads(
      'design.levels',
      levels.map((_, i) => levels[order.indexOf(i)]),
    );
  }
  if (changes.spacing === 'own') return ownReads('chambers', levels);
  return ['equal', 'best'].includes(changes.spacing) ? { inspections: String(reads) } : {};
}

function inNewDesign(changes: Inputs, form: Form, answer?: PlanAnswer): Inputs {
  if (!answer) return {};
  const { result, request } = answer;
  if (changes['design.kind'] === 'given' && !changes.levels && !form.text('design.levels.0.stress'))
    return {
      ...ownLevels(usedLevels(result), request.duration),
      // Times that the plan chose are kept with its levels.
      ...(request.spacing === 'best' && { spacing: 'own', ...ownReads('design.levels', usedLevels(result)) }),
    };
  const key = chambersKey(form);
  // The list of chambers starts from the plan's own levels, rounded.
  if (changes['design.kind']?.endsWith('chambers') && !form.text(key)) {
    const rounded = (level: number): string => asTyped(Number.isInteger(level) ? level : Number(level.toPrecision(3)));
    const rows = usedLevels(result).map(({ stress }) => [stress].flat().map(rounded).join('\t'));
    return {
      [key]: rows.join('\n'),
      ...(spacingOf(form) === 'own' && ownReads('chambers', usedLevels(result))),
      ...(form.text('design.kind') === 'given' && { size: 'units', units: String(result.units) }),
    };
  }
  const leaving = changes['design.kind'] && form.text('design.kind') === 'given';
  if (changes.size === 'precision') return { precision: precisionOf(form, result) };
  return changes.size === 'units' || leaving ? { size: 'units', units: String(result.units) } : {};
}

/** A cure removes what the new design does not take. A study keeps that, out of sight, for a switch back. */
export function cure(fix: Inputs, form: Form): Inputs {
  const given = Object.fromEntries(Object.entries(curedAim(fix)).filter(([, text]) => text));
  // A longer test was tried in the same steps, and must not take coarser ones.
  if (given.duration && calendarOfReads(form).stepUnit === 'h') given.step = 'h';
  Object.assign(given, sayIfAnchored(anchoredGuess(given, form)));
  const keepsChambers = given['design.kind'] === 'dependable' && !('design.levels' in fix);
  return keepsChambers && hasChambers(form) ? { ...given, 'design.kind': 'dependable-chambers' } : given;
}

/** Levels and times are taken from the plan in view, unless it is in other units than the inputs now are. */
function inView(answer?: PlanAnswer, shown?: PlanAnswer): PlanAnswer | undefined {
  const unitsOf = ({ request, calendar }: PlanAnswer): string =>
    [calendar.timeUnit, ...stressesOf(request).map(({ unit }) => unit)].join();
  return answer && shown && unitsOf(answer) === unitsOf(shown) ? shown : answer;
}

export function convert(changes: Inputs, form: Form, answer?: PlanAnswer, shown?: PlanAnswer): Inputs {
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
    ...(((changes.guess && !('guess.points.0.p' in changes)) || related) && guessInputs(form, guess)),
    ...(related && (hasTwo(form) ? { guess: 'points.0,slope', 'guess.slope': '' } : { guess: 'points.0,points.1' })),
    ...(changes['stresses.1.relation'] &&
      hasTwo(form) && { ...guessInputs(form, guess), guess: 'points.0,slope', 'guess.slopes.1': '' }),
    ...('degradation.threshold' in changes && { 'degradation.means': '' }),
    ...inNewScatter(changes, form),
    ...inNewSpacing(changes, form, inView(answer, shown)),
    ...inNewDesign(changes, form, inView(answer, shown)),
    ...inNewCount(changes, form, guess),
  };
}

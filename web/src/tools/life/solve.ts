import { takesTemperature } from '../../../../wasm/labels.ts';
import { problemOf, Refused, refused } from '../../../../wasm/refusal.ts';
import type {
  Distribution,
  Estimate,
  LifeExactResult,
  LifeFitRequest,
  LifeFitResult,
  LifeModesResult,
  Problem,
  Stress,
  Warning,
} from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import type { Reading } from '../../tables/read.ts';
import type { Account, Choices } from '../../tables/types.ts';
import { confidenceOf, quantilesOf, readNamedStress, sidesOf, stressKind } from '../shared/inputs/common-inputs.ts';
import type { Solver } from '../solver.ts';
import { afterBurnIn } from './burn-in.ts';
import { extended, hasExtension } from './extensions/inputs.ts';
import { INTERVALS, readPath, STOPPINGS, WANTED } from './inputs.ts';
import { atStepsRow, isConstant, isExact, isRamped, isStepped, stressPaths } from './loading.ts';
import { hasRange, type LifeModel, readDistribution, readModel, UNSURE } from './model-inputs.ts';
import { refuseIfUnbounded, withAssumptionOffered } from './partial.ts';
import { type Ramps, readRamps } from './ramp.ts';

/** These say how the table was turned into the engine's data. */
interface AsRun {
  ramps?: Ramps;
  /** Only the survivors of a burn-in this long were tested. */
  screened?: number;
  /** Some units came under observation only at an age. */
  late?: boolean;
}

interface Fitted extends LifeModel, AsRun {
  confidence: number;
  /** The estimates are those of this distribution. If `unsure`, it is the one that fits better. */
  distribution: Distribution;
  unsure: boolean;
  /** The share failed that goes with the reliability wanted. It is among the quantiles. */
  wanted?: number;
  aside?: Problem;
  provisional?: boolean;
  caveat?: string;
}

export type FitAnswer = Fitted & { kind: 'fit'; result: LifeFitResult };
export type ModesAnswer = Fitted & { kind: 'modes'; result: LifeModesResult };
export type ExactAnswer = { kind: 'exact'; stresses: Stress[]; confidence: number; result: LifeExactResult };
export type LifeAnswer = FitAnswer | ModesAnswer | ExactAnswer;

const NOT_EXACT: Warning = {
  code: 'extension-set-aside',
  message: 'Exact bounds allow for nothing that was chosen under “Further models”, so this answer is without it.',
  fix: { interval: 'calibrated' },
  fixLabel: 'Use calibrated bounds',
};

/** The calculators under Reliability. */
function readAsides(form: Form, { stresses }: LifeModel): Pick<LifeFitRequest, 'reliability'> & Pick<Fitted, 'wanted'> {
  const time = form.optional('reliability.0.time');
  const levels = stresses.map((_, i) => form.optionalAmount(`reliability.0.stress.${i}`));
  const stress = levels.some((level) => level !== undefined)
    ? stresses.map(({ use = 0 }, i) => levels[i] ?? use)
    : undefined;
  const share = form.optionalShare(WANTED.key);
  if (share !== undefined && !(share > 0 && share < 1))
    throw new Refused('invalid-input', 'Must be between 0 and 100%.', WANTED.key);
  return {
    reliability: time === undefined ? undefined : [{ time, stress }],
    wanted: share && Number((1 - share).toPrecision(12)),
  };
}

/** A column that sorts the rows into kinds, or that may be a stress, can join the model at a click. */
function withOffers(account: Account, form: Form): Account {
  const next = stressPaths(form).length;
  const warnings = account.warnings.map((warning) => {
    const [header] = ((warning.fix?.columns as { unused?: string[] } | undefined)?.unused ?? []).slice(-1);
    const kinds = warning.code === 'groups-ignored';
    const { lastGood } = (warning.fix?.columns ?? {}) as Choices;
    if (
      warning.code === 'time-ignored' &&
      lastGood &&
      account.slots.optional.includes('entry') &&
      !account.columns.entry
    )
      return { ...warning, other: { fix: { columns: { entry: lastGood } }, fixLabel: 'Use it as the age at entry' } };
    if (isStepped(form) && warning.code === 'stress-ignored')
      return {
        ...warning,
        message: `${warning.message} In a step-stress test, each unit’s stress comes from the steps.`,
      };
    if (!header || next >= 8 || !isConstant(form) || isExact(form) || !(kinds || warning.code === 'stress-ignored'))
      return warning;
    const stress = Array.from({ length: next }, (_, i) => account.columns.stress?.[i] ?? null);
    const fix = {
      stresses: next + 1,
      [`stresses.${next}`]: { relation: kinds ? 'category' : 'unchosen', name: header, use: '' },
      columns: { stress: [...stress, header] },
    };
    return { ...warning, other: { fix, fixLabel: kinds ? 'Compare them' : 'Add it as a stress' } };
  });
  return { ...account, warnings };
}

/**
 * A step test has its late failures at the high levels. Taken as constant stress, it has life rising with stress, or
 * falling too slowly.
 */
function withStepsOffered(warning: Warning, { slopes = [] }: Partial<LifeFitResult>): Warning {
  // An implausible energy lies well to one side of 1 eV, and one that was assumed has no standard error.
  const low = slopes.length === 1 && slopes[0]?.estimate < 1 && slopes[0].standardError !== 0;
  if (warning.code !== 'life-rises-with-stress' && !(low && warning.code === 'implausible-activation-energy'))
    return warning;
  return {
    ...warning,
    message: `${warning.message} A step-stress test also looks like this, if each unit is entered at the level where it failed.`,
    fix: { load: 'steps' },
    fixLabel: 'The stress rose in steps',
  };
}

/** Among several stresses, a slope that leans the wrong way by chance is no sign of steps. */
function clearlyRises({ stresses }: LifeModel, { slopes = [] }: Partial<LifeFitResult>): boolean {
  return slopes.some((slope, i) =>
    takesTemperature(stresses[i].relation) ? (slope?.upper ?? 0) < 0 : (slope?.lower ?? 0) > 0,
  );
}

function unlessNotEstimable<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (fault) {
    if (problemOf(fault).code === 'not-estimable') return undefined;
    throw fault;
  }
}

/** With a weak share, a later percentile often has no end. The table says so, and only the first needs a warning. */
function isBesideThePoint(
  { code }: Warning,
  { quantiles }: Pick<LifeFitResult, 'quantiles'>,
  share?: Estimate,
): boolean {
  return code === 'above-weak-share' && quantiles[0].p < (share?.lower ?? 0);
}

/** Wide bounds may come from a wrong model, so the advice to test more follows any warning about the model. */
const widthLast = (a: Warning, b: Warning): number => Number(a.code === 'too-wide') - Number(b.code === 'too-wide');

/** Tries a bare fit, without the forecast or check that the solver may add. A fault is left for the real fit to report. */
function hasNoEnd(solver: Solver, request: Omit<LifeFitRequest, 'data'>, reading: Reading): boolean {
  if ('error' in reading) return false;
  try {
    const data = reading.data as unknown as LifeFitRequest['data'];
    return solver.run({ ...request, curves: false, data }).quantiles[0].estimate === null;
  } catch (fault) {
    if (fault instanceof Refused) return false;
    throw fault;
  }
}

function readTest(
  solver: Solver,
  table: Reading,
): { model: LifeModel; setAside: Warning[]; reading: Reading; asRun: AsRun } {
  const { form, account } = solver;
  const { model, setAside } = extended(readModel(form, account), form, account);
  if (isRamped(form)) {
    const { reading, profiles, ramps } = readRamps(form, table);
    return { model: { ...model, profiles }, setAside, reading, asRun: { ramps } };
  }
  const { reading, screened } = afterBurnIn(form, table);
  return { model, setAside, reading, asRun: { screened, late: 'data' in reading && 'entry' in reading.data } };
}

function solveFit(solver: Solver, table: Reading): LifeAnswer {
  const { form } = solver;
  const { bounds, drawn } = solver.effort;
  const test = isExact(form) ? undefined : readTest(solver, table);
  const confidence = confidenceOf(form);
  const shared = {
    confidence,
    quantiles: quantilesOf(form),
    sides: sidesOf(form),
    degradation: readPath(form),
    curves: drawn,
  };
  const interval = form.choice('interval', INTERVALS);
  if (interval === 'exact' || !test) {
    const stresses = [readNamedStress(form, 'stresses.0')];
    const result = solver.fit({ tool: 'life-exact', stresses, ...shared });
    const setAside = hasExtension(form) || form.text('screened.time') ? [NOT_EXACT] : [];
    return { kind: 'exact', stresses, confidence, result: { ...result, warnings: [...setAside, ...result.warnings] } };
  }

  const { model, setAside, reading, asRun } = test;
  if (interval === 'wald' && hasRange(model))
    throw refused({
      code: 'invalid-input',
      field: 'interval',
      message: 'Wald bounds cannot keep a slope within a range.',
      fix: { interval: 'calibrated' },
      fixLabel: 'Use calibrated bounds',
    });
  const distribution = readDistribution(form);
  const mayBeEndless = model.weakShare || model.stresses.some((stress) => 'limit' in stress);
  const isEndless = (): boolean => hasNoEnd(solver, { tool: 'life-fit', ...shared, ...model, distribution }, reading);
  if (interval === 'wald' && mayBeEndless && isEndless())
    throw refused({
      code: 'invalid-input',
      field: 'interval',
      message: 'By the best fit this life has no end, so it has no Wald bounds.',
      fix: { interval: 'likelihood' },
      fixLabel: 'Use likelihood bounds',
    });
  let wanted: number | undefined;
  const fitted = solver.withAside('reliability', (calculate) => {
    const asides = calculate ? readAsides(form, model) : {};
    wanted = asides.wanted;
    const quantiles = [...new Set([...shared.quantiles, ...(wanted ? [wanted] : [])])];
    const calibration: Partial<LifeFitRequest> = {
      seed: form.optional('seed'),
      stopping: form.choice('stopping', STOPPINGS),
      // A quantile's bounds do not depend on what else is asked for, but the warning of a weak share does.
      ...(bounds === 'none'
        ? { calibrate: [] }
        : bounds === 'lead' && {
            calibrate: ['quantiles'],
            quantiles: model.weakShare ? quantiles : quantiles.slice(0, 1),
          }),
    };
    const request = {
      tool: 'life-fit' as const,
      ...shared,
      ...model,
      distribution,
      interval,
      quantiles,
      reliability: asides.reliability,
      checks: true,
      partial: true,
      ...(interval === 'calibrated' && calibration),
    };
    // A partial request also counts simulated tests that have no maximum. Under a named distribution, data that have one
    // are calibrated without those, so that a saved study keeps its bounds.
    const plain = interval === 'calibrated' && bounds !== 'none' && distribution !== UNSURE;
    const fit =
      (plain && unlessNotEstimable(() => solver.fit({ ...request, partial: false }, reading))) ||
      solver.fit(request, reading);
    // With no failure there is only a lower bound, so it takes the whole confidence level.
    return fit.failures === 0 && shared.sides === 'two' ? solver.fit({ ...request, sides: 'lower' }, reading) : fit;
  });
  refuseIfUnbounded(fitted.result);
  const { calibrationNeeded } = fitted.result;
  const warnings = withAssumptionOffered(fitted.result.warnings, fitted.result, form);
  // It comes late, so the page gives it under Bounds, where it moves nothing.
  const caveat = drawn || bounds === 'lead' ? warnings.find(({ code }) => code === 'few-estimates') : undefined;
  const shown = [...setAside, ...warnings]
    .filter((warning) => warning !== caveat && !isBesideThePoint(warning, fitted.result, fitted.result.weakShare))
    .sort(widthLast);
  const mayBeSteps = isConstant(form) && (model.stresses.length === 1 || clearlyRises(model, fitted.result));
  const result = {
    ...fitted.result,
    warnings: mayBeSteps ? shown.map((warning) => withStepsOffered(warning, fitted.result)) : shown,
  };
  const provisional = interval === 'calibrated' && bounds === 'none' && calibrationNeeded;
  const answer = {
    ...model,
    ...asRun,
    confidence,
    distribution: result.distribution,
    unsure: distribution === UNSURE,
    wanted,
    aside: fitted.aside,
    caveat: caveat?.message,
    provisional,
  };
  return model.byMode
    ? { ...answer, kind: 'modes', result: result as unknown as LifeModesResult }
    : { ...answer, kind: 'fit', result };
}

export function solve(solver: Solver): LifeAnswer {
  const { form } = solver;
  try {
    const table = solver.readFirst({
      tool: isExact(form) ? 'life-exact' : isRamped(form) ? 'life-ramp' : 'life-fit',
      stresses: stressPaths(form).map((path) => stressKind(form, path)),
      degradation: form.text('times') === 'crossings' || undefined,
      profiles: isStepped(form),
    });
    return solveFit(solver, table);
  } catch (fault) {
    throw fault instanceof Refused ? refused(atStepsRow(fault.problem, form, solver.account)) : fault;
  } finally {
    solver.account &&= withOffers(solver.account, form);
  }
}

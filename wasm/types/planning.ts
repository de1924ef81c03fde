// These types are for planning a test of failure times, and for judging a plan by wrong guesses and by simulation.
import type { Answered, DegradationPath, Delivered, Distribution, Load, PlannedStress, PlannedTest } from './common.js';
import type { DegradationPlanRequest } from './readings-plan.js';

/** `At` is a level of stress: a number, or with two stresses a pair. */
export interface ListedLevel<At = number> {
  stress: At;
  duration?: number;
  threshold?: number;
  readAt?: number[];
}

export type Design<At = number> =
  | { kind: 'optimal' | 'equal-failures' }
  | { kind: 'compromise'; middleShare: number }
  | { kind: 'ratio'; shares: number[] }
  | { kind: 'robust'; pUse: number[]; pHigh: number[] }
  | { kind: 'given'; levels: (ListedLevel<At> & { units: number })[] }
  | { kind: 'chambers'; levels: (ListedLevel<At> & Load)[] }
  | { kind: 'dependable'; levels?: (ListedLevel<At> & Load)[] };

/** A share `p` fails by `time` at `stress`. */
export interface GuessedPoint<At = number> {
  stress: At;
  time: number;
  p: number;
}

export interface PlanRequest extends PlannedTest {
  tool: 'plan';
  distribution: Distribution;
  guess: Partial<Record<'pUse' | 'pHigh' | 'slope' | 'intercept' | 'sigma' | 'shape' | 'rateSigma', number>> & {
    points?: GuessedPoint[];
  };
  degradation?: DegradationPath & { lowThreshold?: number; errorSigma?: number };
  inspections?: number;
  /** This says where the inspections fall. */
  spacing?: 'equal' | 'best';
  /** These are the times at which the ovens are opened, in place of `inspections`. */
  readAt?: number[];
  minFailures?: number;
  design?: Design;
}

export interface TwoStressPlanRequest extends Omit<PlanRequest, 'stress' | 'guess' | 'design'> {
  stresses: PlannedStress[];
  guess: Omit<PlanRequest['guess'], 'slope' | 'points'> & { slopes: number[]; points?: GuessedPoint<number[]>[] };
  design?: Design<number[]>;
}

export type AnyPlanRequest = PlanRequest | TwoStressPlanRequest;

export interface Level<At = number> {
  stress: At;
  xi: At;
  share: number;
  units: number;
  duration: number;
  threshold?: number;
  readAt?: number[];
  pFail: number;
  expectedFailures: number;
  chanceOfNoFailure: number;
}

export interface Plan<At = number> {
  levels: Level<At>[];
  units: number;
  life: number;
  scaledVariance: number;
  variance: number;
  precisionFactor: number;
  worstRatio?: number;
}

export interface Tightening {
  threshold: number;
  varianceRatio: number;
  units: number;
  duration: number | null;
  biasIfLower: number;
  biasIfHigher: number;
}

export type Density = { time: number; height: number }[];

export interface PlanCurves {
  lifeStress: {
    xi: number[];
    stress: number[];
    pFail: number[];
    worth: number[];
    lines: { p: number; life: number[] }[];
    atUse: Density;
    atLevels: Density[];
  };
  surface: { stress: number[]; share: number[]; ratio: (number | null)[][] };
  /** The plans of the surface all have this `top` level, which with read points may be below the highest. */
  best?: { stress: number; share: number; top: number; scaledVariance: number };
  byUnits: { units: number; precisionFactor: number }[];
  byDuration: { duration: number; precisionFactor: number | null }[];
  fan?: { time: number[]; paths: { p: number; value: number[] }[] }[];
  tightening?: Tightening[];
  /** With two stresses, these are the levels at which a share `p` fails within the test. */
  plane?: { p: number; first: number[]; second: number[] }[];
}

/** One chamber with another setting, more room or more time. */
export interface ChamberChange<At = number> {
  kind: 'setting' | 'room' | 'time';
  chamber: number;
  stress: At;
  capacity: number | null;
  duration: number;
  varianceRatio: number;
  precisionFactor: number;
}

export interface PlanResult<At = number> extends Plan<At>, Answered {
  guess: Record<'pUse' | 'pHigh' | 'intercept' | 'sigma', number> & { points: GuessedPoint<At>[] } & (At extends number
      ? { slope: number }
      : { slopes: number[] });
  delivered?: Delivered;
  /** A plan of chambers has these with `curves`. The most helpful comes first. */
  changes?: ChamberChange<At>[];
  /** This is how wrong the two chances of failure are usually taken to be. */
  usualRanges: Record<'pUse' | 'pHigh', number[]>;
  rivals?: (Plan<At> & { name: string; varianceRatio: number })[];
  curves?: PlanCurves;
}

export interface SensitivityRequest {
  tool: 'sensitivity';
  plan: AnyPlanRequest;
  pUse: number[];
  pHigh: number[];
  /** Takes the two lists as ranges, and spreads this many truths over each. */
  side?: number;
}

export interface OtherScatter {
  distribution: Distribution;
  sigma: number;
  varianceRatio: number | null;
  precisionFactor: number | null;
}

export interface SensitivityResult extends Answered {
  pUse: number[];
  pHigh: number[];
  varianceRatio: (number | null)[][];
  xiRatio: (number | null)[][];
  shareRatio: (number | null)[][];
  bySigma: OtherScatter[];
  byDistribution: OtherScatter[];
}

/** This asks for the precision of a plan under truths that are given in the terms of its doubt. */
export interface WrongGuessesRequest {
  tool: 'sensitivity';
  plan: AnyPlanRequest;
  /** These are factors on life at the highest level. */
  life: number[];
  /** These are added to the slope of the stress with the index `stress`, which is 0 by default. */
  slope: number[];
  stress?: number;
  delivered?: boolean;
}

export interface WrongGuessesResult extends Answered {
  life: number[];
  slope: number[];
  /** These are indexed `[life][slope]`. All but the large-sample factor need `delivered`. */
  truths: ({ precisionFactor: number | null } & Partial<
    Pick<Delivered, 'fourInFive' | 'noEstimateShare' | 'tests'>
  >)[][];
}

export interface SimulateRequest {
  tool: 'simulate';
  plan: AnyPlanRequest | DegradationPlanRequest;
  runs: number;
  seed?: number;
  /** Skips the runs before this one, so that a simulation can be shared out. */
  firstRun?: number;
  /** Summarises the tallies of earlier results in place of drawing runs. */
  tallies?: number[][];
  /** This is the number of a run to return in full. */
  show?: number;
  curves?: boolean;
}

export interface SimulatedTest<At = number> {
  life: number | null;
  /** These are the run's likelihood bounds, and the life of the product that it tested. */
  lower: number | null;
  upper: number | null;
  trueLife: number;
  rows: { stress: At; threshold: number | null; time: number; lastGood: number; status: number; count: number }[];
}

export interface SimulatedReadings {
  life: number | null;
  /** The readings are as `degradation-fit` takes them. */
  data: { stress: (number | null)[][]; time: number[]; value: number[]; unit: number[] };
}

export interface SimulateResult<Test = SimulatedTest> extends Answered {
  runs: number;
  variance: number | null;
  bias: number | null;
  coverage: number | null;
  /** These are the shares in which the lower bound was above the truth, and the upper below it. */
  lowerMisses: number | null;
  upperMisses: number | null;
  noEstimateShare: number;
  theoreticalVariance: number;
  precisionFactor: number | null;
  life: number;
  tally: number[];
  test?: Test;
  curves?: {
    histogram: { from: number; to: number; share: number | null; theory: number }[];
    /** These are left out for a plan of readings. */
    lines: { xi: number[]; stress: number[]; truth: number[]; fits: number[][] };
  };
}

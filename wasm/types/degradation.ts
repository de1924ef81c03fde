// These types are for estimating life from degradation readings, which measure a property as it drifts towards failure.
import type { Answered, Column, Estimate, Quantile, Sides, Significance, StressInUse, UseProfile } from './common.js';

export type KineticPath = 'linear' | 'power' | 'exponential' | 'inverse-linear' | 'saturating';
/** A `reaction` has its order and exponent estimated, and a `free` path is a smooth curve of any shape. */
export type FittedPath = KineticPath | 'reaction' | 'free';
export type Measure = 'performance' | 'loss' | 'growth';

export interface DegradationFitRequest {
  tool: 'degradation-fit';
  /** With a known `slope`, or a `slopeRange` of `[least, most]`, a stress may have been tested at one level. */
  stresses?: (StressInUse & { slope?: number; slopeRange?: number[] })[];
  useProfile?: UseProfile;
  quantiles?: number[];
  confidence?: number;
  sides?: Sides;
  measure?: Measure;
  initial?: number;
  threshold?: number;
  retained?: number;
  path?: FittedPath | 'best';
  /** Whether the readings move to a level of their own soon after time 0. By default the readings decide. */
  settles?: boolean;
  /** Readings before this time are left out, but for those at time 0. */
  from?: number;
  /** `uncorrected` takes log-loss or direct, whichever suits the readings. */
  method?: 'mixed' | 'log-loss' | 'direct' | 'uncorrected';
  exponent?: number | 'free';
  error?: 'normal' | 'lognormal';
  indexTime?: number;
  otherUses?: number[];
  data: {
    time: Column;
    value: Column;
    stress?: ArrayLike<number | null>[];
    unit?: ArrayLike<number | string>;
    batch?: ArrayLike<number | string>;
  };
  curves?: boolean;
  /** False leaves the bounds null on every path but the fitted one in use, which is quicker. */
  allBands?: boolean;
}

/** A path that cannot be fitted has only its `problem`. */
export interface PathComparison {
  path: KineticPath;
  problem?: string;
  aic?: number | null;
  logLikelihood?: number;
  rSquared?: number;
  rowsUsed?: number;
  slope?: number;
  exponent?: number;
  medianLife?: Estimate;
}

export type PathPoint = Estimate & { time: number };

/** A tested condition, and its place in the result's `levels`. */
type AtLevel<Level> = { stress: Level; level: number };

export interface DegradationCurves<Level = number> {
  readings: (AtLevel<Level> & { time: number; value: number; residual: number | null; timeInUse: number })[];
  baseline: number[];
  /** `medianLife` is from the level's own readings alone. */
  levels: (AtLevel<Level> & { points: PathPoint[]; medianLife: number | null })[];
  units: (AtLevel<Level> & { points: { time: number; value: number }[] })[];
  fitted: PathPoint[];
  atUse: { path: KineticPath; points: PathPoint[] }[];
  stress: number[];
  medianLife: Estimate[];
}

/** How far the answer lies beyond the readings. */
export interface Reach {
  /** The median unit is this share of the way to the threshold at the furthest reading. */
  progress: number;
  /** This many units have a reading past the threshold. */
  crossed: number;
  /** Median life in use, over the length of the test. */
  time: number;
  /** The acceleration factor of the mildest level. */
  acceleration: number;
  /** The furthest reading stands for this time in use. Past it, the path is carried on. */
  until: number;
  /** Whether life is a far extrapolation: `progress` is under a third, or median life is over six times `until`. */
  far: boolean;
  /** What is carried on to the threshold: nothing, the fitted curve, or a straight line at a free path's last slope. */
  carriedOn: 'nothing' | 'curve' | 'last-slope';
}

/** A tested level, with the fit held against its readings. */
export interface AgedLevel<Level = number> {
  stress: Level;
  accelerationFactor: number;
  accelerationBounds: (number | null)[];
  /** The fit's median life at this level. */
  life: number | null;
  /** When the level's own readings cross the threshold, if they do. */
  seen: number | null;
  /** When they would at their last pace, if they only come near it. */
  projected: number | null;
  /** Whether the readings rule `life` out. */
  contradicted: boolean;
  /** It is given only if the move differs between levels. */
  settling?: Estimate;
}

/** A level is a number with one stress, and a list with none or two. */
export interface DegradationFitResult<Level = number> extends Answered {
  /** Asked for by name, this path gives about the same life. */
  path: FittedPath;
  /** Whether the path's shape was estimated, so that the bounds allow for doubt about it. */
  pathEstimated: boolean;
  method: 'mixed' | 'log-loss' | 'direct';
  methodReason?: string;
  measure: Measure;
  threshold: number;
  slopes: Estimate[];
  exponent: Estimate;
  errorSigma: Estimate;
  initial?: Estimate;
  order?: Estimate;
  /** The reading at which a saturating path levels off. */
  limit?: Estimate;
  unitSigma?: Estimate;
  batchSigma?: Estimate;
  startSigma?: Estimate;
  proportionalSigma?: Estimate;
  /** Each source's share of the variance of a reading at the threshold. */
  scatter?: Record<'rate' | 'start' | 'level' | 'batch' | 'noise', number>;
  /** The move in the reading soon after time 0, if the fit has one. Where it differs by level, this is the one taken for use. */
  settling?: Estimate;
  /** The test of the path against the readings. It is null with too few times of reading, or a free path at one level. */
  lackOfFit: Significance | null;
  reach: Reach;
  units?: number;
  /** In use. */
  medianLife: number | null;
  /** Of log median life, and the loss g at the threshold: the fit as a life model. */
  intercept?: number;
  thresholdLoss?: number;
  lifeSigma: number | null;
  /** The power of time that the loss follows near the threshold. */
  lossExponent: number;
  /** A quantile that is never reached has a null estimate. */
  quantiles: Quantile[];
  otherUses?: { stress: number; quantiles: Quantile[] }[];
  thermalIndex?: Estimate;
  halvingInterval?: Estimate;
  logLikelihood: number;
  aic: number;
  rowsUsed: number;
  longestTime: number;
  levels: AgedLevel<Level>[];
  paths: PathComparison[];
  curvature: Significance | null;
  curves?: DegradationCurves<Level>;
}

// These types are for estimating life from degradation readings, which measure a property as it drifts towards failure.
import type { Answered, Column, Estimate, Quantile, Sides, Significance, StressInUse, UseProfile } from './common.js';

export type KineticPath = 'linear' | 'power' | 'exponential' | 'inverse-linear' | 'saturating';
export type Measure = 'performance' | 'loss' | 'growth';

export interface DegradationFitRequest {
  tool: 'degradation-fit';
  stresses?: StressInUse[];
  useProfile?: UseProfile;
  quantiles?: number[];
  confidence?: number;
  sides?: Sides;
  measure?: Measure;
  initial?: number;
  threshold?: number;
  retained?: number;
  path?: KineticPath | 'best';
  /** `uncorrected` is release 1's choice between log-loss and direct. */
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

/** A level is a number with one stress, and a list with none or two. */
export interface DegradationFitResult<Level = number> extends Answered {
  path: KineticPath;
  /** If so, `path` is only the nearest named one. */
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
  scatter?: Record<'rate' | 'start' | 'batch' | 'noise', number>;
  /** The furthest reading's share of the way to the threshold; life over the test's length; the mildest level's factor. */
  reach: Record<'progress' | 'time' | 'acceleration', number>;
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
  levels: { stress: Level; accelerationFactor: number; accelerationBounds: (number | null)[] }[];
  paths: PathComparison[];
  curvature: Significance | null;
  curves?: DegradationCurves<Level>;
}

// These types are for estimating life in use from failure times at raised stress.
import type {
  Answered,
  Column,
  DegradationPath,
  Delivered,
  Distribution,
  Estimate,
  Fixable,
  PaperPoint,
  PaperTick,
  Quantile,
  Sides,
  Significance,
  Stress,
  StressInUse,
  UseProfile,
} from './common.js';

/** A level of a stress is a number, or a category's label. */
type StressLevel = number | string;

interface StressExtensions {
  /** The log of sigma is linear in this stress's x. */
  scatter?: boolean;
  /** An inverse power is in the stress less a limit, which is estimated. Nothing fails below it. */
  limit?: boolean;
}

export type LifeStress =
  | (StressInUse & { slope?: number; slopeRange?: number[]; curved?: boolean } & StressExtensions)
  | { relation: 'category'; use: StressLevel };

export interface StepProfile {
  name?: string;
  /** With `from`, the stress runs straight from there to `stress`. */
  steps: { until: number; stress: number[]; from?: number[] }[];
  /** The steps start again after the last. */
  repeat?: boolean;
}

export interface LifeRows {
  time: Column;
  status?: Column;
  count?: Column;
  stress?: ArrayLike<StressLevel>[];
  lastGood?: ArrayLike<number | null>;
  /** This is the age at which a unit was first seen, if those that failed sooner are unknown. */
  entry?: ArrayLike<number | null>;
  threshold?: Column;
  /** This says how each failed unit failed. */
  mode?: ArrayLike<string | number | null>;
  /** This names each row's profile of steps, unless there is only one. */
  profile?: ArrayLike<string | number>;
}

/** At a set time, at a set number of failures, unit by unit, never, or differently from level to level. */
export type Stopping = 'time' | 'failures' | 'scattered' | 'never' | 'mixed';

export interface Misses {
  /** The lower bound was above the truth. */
  lowerMisses: number;
  upperMisses: number;
}

/** These are counts, so that those of separate runs add up. */
export interface Coverage extends Record<'wald' | 'likelihood' | 'calibrated', Misses> {
  runs: number;
  estimates: number;
}

/** Both analyses of failure times take these. */
interface LifeRequest {
  quantiles?: number[];
  confidence?: number;
  sides?: Sides;
  degradation?: DegradationPath;
  curves?: boolean;
}

export interface LifeFitRequest extends LifeRequest {
  tool: 'life-fit';
  /** With the last of these, the bounds on lives and reliabilities hold under either. */
  distribution: Distribution | 'weibull-or-lognormal';
  /** Answers where no maximum exists. What cannot be estimated is then null, with whichever bounds exist. */
  partial?: boolean;
  stresses?: LifeStress[];
  useProfile?: UseProfile<StressLevel>;
  interaction?: boolean;
  /** Give either of these if it is known. */
  sigma?: number;
  shape?: number;
  /** Only a share of the units can fail. Quantiles are of all units, and are null above that share. */
  weakShare?: boolean;
  byMode?: boolean;
  withoutModes?: string[];
  profiles?: StepProfile[];
  interval?: 'likelihood' | 'wald' | 'calibrated';
  seed?: number;
  /** By default all of these are calibrated. The rest keep likelihood bounds. */
  calibrate?: ('quantiles' | 'meanLife' | 'reliability' | 'slopes' | 'sigma')[];
  stopping?: Stopping;
  /** Counts how often each kind of bound on the first quantile misses, in runs `firstRun` up to `runs`. */
  coverage?: { runs: number; firstRun?: number };
  data: LifeRows;
  reliability?: { time: number; stress?: StressLevel[] }[];
  checks?: boolean;
  /** The survivors run on for `further`, where they are. With a `fleet`, its units run for that long in use. */
  forecast?: {
    further: number;
    goal?: number /** Survivors that were last seen earlier have run, unseen, until this time. */;
    soFar?: number;
    fleet?: { units: number; age?: number }[];
  };
}

/** A mark stands for one row's units. Of more than 600 rows, only some spread over the plot have one. */
export interface RowMark {
  failed: boolean;
  units: number;
}

export interface LifeCurves {
  ticks: PaperTick[];
  /** A level's fit is the line of its `mu` and `sigma`, or with a weak share its `curve`. Below a limit, `mu` is null. */
  levels: { stress: number[]; mu: number; sigma: number; points: PaperPoint[]; curve?: PaperPoint[] }[];
  use: (Quantile & PaperTick & { hazard: number })[];
  residuals: {
    scatter: (RowMark & { fitted: number; residual: number })[];
    paper: (PaperTick & { residual: number })[];
  };
  profile: { cutoff: number; points: { life: number; likelihood: number }[] };
  /** This is the first of `byStress`. */
  lifeStress?: LifeAgainstStress;
  byStress: LifeAgainstStress[];
  /** These give life against each assumed value: a stress's slope, or sigma where `stress` is null. */
  assumptions: { stress: number | null; values: number[]; life: Estimate[] }[];
  /** For steps, these give the profile of each of `levels`, and each unit on its profile. */
  profiles: number[];
  onSteps: (RowMark & { profile: number; time: number })[];
}

export interface LifeAgainstStress {
  index: number;
  stress: number[];
  life: Estimate[];
  median: number[];
  times: (RowMark & { stress: number; time: number })[];
}

/** A label's `factor` is its life over that of the label in use. */
export interface Term extends Estimate {
  kind: 'square' | 'product' | 'label';
  name: string;
  stress: number;
  factor?: Estimate;
}

/** Each count of failures is an expected number, with whole-number prediction bounds. */
export interface Forecast {
  further: number;
  units: number;
  failures: Estimate;
  /** A fleet has these in a fit by mode. */
  modes?: { mode: string; failures: Estimate }[];
  /** The rest are for survivors on test. `ifFreed` needs `curves`, and its `cost` is how much wider the interval would be, in logs. */
  levels?: (Estimate & {
    failures: Estimate;
    running: number;
    stress?: StressLevel[];
    profile?: string;
    ifFreed?: { cost: number | null; slight: boolean };
  })[];
  /** This is the precision factor of the likelihood bounds so far. */
  factorNow?: number | null;
  delivered?: Delivered;
  /** Running on for `longest` would show the goal with `bestChance`, and the chance passes `chance` at about `when`. */
  goal?: { life: number; status: 'shown' | 'possible' | 'out-of-reach' } & Record<
    'lower' | 'longest' | 'bestChance' | 'when' | 'chance',
    number | null
  >;
  /** Only some of these points have the last two figures. */
  curves?: { further: number; failures: Estimate; fourInFive?: number | null; passes?: number }[];
}

/** Every fit gives these, whether it is by mode or not. With no failure, lives have a null `estimate`. */
interface FittedLives extends Answered {
  /** The estimates are those of this distribution. */
  distribution: Distribution;
  /** If the request was not sure, these give the first quantile under each, the better first. The bounds take in those `included`. */
  byDistribution?: { distribution: Distribution; deviance: number; included: boolean; life: Estimate }[];
  /** This part of that quantile's interval, in logs, comes from not knowing. */
  widthFromDistribution?: number | null;
  quantiles: Quantile[];
  reliability?: (Estimate & { time: number; stress: number[] })[];
  logLikelihood: number;
  units: number;
  failures: number;
  /** This says how the simulations ran. It is null if the test is too large for any. */
  stopping?: Stopping | null;
  inspected?: boolean;
  /** This is false with so many failures that likelihood bounds are as good. */
  calibrationNeeded?: boolean;
  coverage?: Coverage;
  forecast?: Forecast;
}

/** A category has labels for levels, and null for a slope. */
export interface LifeFitResult extends FittedLives {
  /** Where no maximum exists, this says what the data lack, and which `field` could stand in for it. */
  missing?: Fixable & { message: string; field?: string };
  intercept: Estimate;
  slopes: Estimate[];
  terms: Term[];
  /** This is sigma in use. */
  sigma: Estimate;
  /** If the scatter changes, this is the slope of ln sigma in each stress's x. */
  scatterSlopes?: (Estimate | null)[];
  /** This is the fatigue limit, in the unit of the stress with this index. */
  limit?: Estimate & { stress: number };
  weakShare?: Estimate;
  /** Running every unit at the highest levels tested for this `time` would take out the share `removes` of the weak ones. */
  burnIn?: { stress: StressLevel[]; removes: number; time: Estimate };
  /** Only a Weibull life has this. */
  shape?: Estimate;
  meanLife: Estimate | null;
  longestTime: number;
  highestStress: number[];
  levels: {
    stress: number[];
    units: number;
    failures: number;
    accelerationFactor: Estimate;
    stopping?: Stopping;
    own?: { scale: Estimate; sigma: Estimate; shape?: Estimate } | null;
  }[];

  checks?: {
    distributions: { distribution: Distribution; logLikelihood: number; aic: number; life: Quantile }[];
    commonShape: Significance | null;
    relation: Significance | null;
    curvature: Significance | null;
    /** These test the model against one with that extension added. */
    scatter: Significance | null;
    limit: Significance | null;
    weakShare: Significance | null;
    /** A power law is tried as an exponential relation, and the reverse. A negative `deviance` is a better fit. */
    otherRelations: {
      stress: number;
      relation: Stress['relation'];
      deviance: number;
      toldApart: boolean;
      life: Quantile;
    }[];
  };
  curves?: LifeCurves;
}

/** A mode that is left out may have only its `problem`. */
export type ModeResult = { mode: string; acts: boolean; shareAtUse?: number; lifeWithout?: Quantile | null } & (
  | LifeFitResult
  | { problem: string }
);

export interface LifeModesResult extends FittedLives {
  modes: ModeResult[];
  curves?: Pick<LifeCurves, 'ticks' | 'use'>;
}

export interface LifeExactRequest extends LifeRequest {
  tool: 'life-exact';
  stresses: Stress[];
  data: LifeRows | { stress: Column[]; failures: Column; totalTime: Column };
}

export interface LifeExactResult extends Answered {
  centredIntercept: Estimate;
  intercept: number;
  slopes: Estimate[];
  meanLife: Estimate;
  quantiles: Quantile[];
  ancillaries: number[];
  levels: { stress: number; failures: number; totalTime: number; ancillary: number }[];
  wald: { slopes: Estimate[]; meanLife: Estimate };
  curves?: { density: { slope: number; exact: number; wald: number }[]; stress: number[]; meanLife: Estimate[] };
}

export interface ExactCoverageRequest {
  tool: 'exact-coverage';
  stresses: Stress[];
  levels: { stress: number; failures: number }[];
  slope: number;
  meanLife: number;
  confidence?: number;
  runs: number;
  seed?: number;
}

export interface ExactCoverageResult extends Answered {
  exact: number;
  wald: number;
  tests: { exact: Estimate; wald: Estimate }[];
}

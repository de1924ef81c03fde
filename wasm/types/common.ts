// These types are shared by the requests and results of several tools.
import type { DISTRIBUTIONS, RELATIONS } from '../labels.js';

export type Column = ArrayLike<number>;
export type Distribution = (typeof DISTRIBUTIONS)[number][0];
export type Relation = (typeof RELATIONS)[number][0];

/**
 * Whatever is raised to make units fail sooner. `use` is its level in service, and `relation` says how life depends on
 * it.
 */
export interface Stress {
  relation: Relation;
  /** This is C, K or F for Arrhenius and Eyring, and otherwise a label. */
  unit?: string;
  /** In an analysis or a demonstration, messages call the stress by this. */
  name?: string;
  use: number;
}

/** With a use profile, `use` may be left out. */
export type StressInUse = Omit<Stress, 'use'> & { use?: number };

/** Conditions that alternate quickly in use. Shares are any positive weights, such as hours. */
export type UseProfile<Level = number> = { share: number; stress: Level[] }[];

/** A bound that does not exist is null, and the result then has a warning. */
export interface Estimate {
  estimate: number;
  lower: number | null;
  upper: number | null;
  standardError?: number;
  /** Its bounds were corrected by simulation. */
  calibrated?: true;
  /** Only the lower bound was asked for. */
  oneSided?: true;
}

/** With `lower`, lives and reliabilities get a one-sided bound. Coefficients stay two-sided. */
export type Sides = 'two' | 'lower';

/** The time by which the share `p` of units have failed. */
export interface Quantile extends Estimate {
  p: number;
}

export interface Significance {
  statistic: number;
  degrees: number;
  residualDegrees?: number;
  pValue: number;
}

/** A change to the request that would settle a warning or an error. */
export interface Fixable {
  /** This is merged into the request: objects field by field, lists entry by entry, and null takes a field out. */
  fix?: Record<string, unknown>;
  /** This names that change in a few words. */
  fixLabel?: string;
}

export interface Warning extends Fixable {
  code: string;
  message: string;
}

export interface Answered {
  warnings: Warning[];
}

/** The numbers that a field takes. It has at most one lower end and one upper end. */
export interface Allowed {
  above?: number;
  atLeast?: number;
  below?: number;
  atMost?: number;
  whole: boolean;
}

export interface Problem extends Fixable {
  /** `internal` is a fault in Hasten, not in the request. */
  code: 'invalid-input' | 'ambiguous-input' | 'not-estimable' | 'infeasible' | 'too-large' | 'internal';
  /** This is a dotted path, such as `guess.pHigh` or `data.time.3`. */
  field?: string;
  /** Where a file is at fault, these are the row as a spreadsheet numbers it, and the column's header. */
  row?: number;
  column?: string;
  sheet?: string;
  /** If several rows of that sheet have the same fault, these are all of them. */
  rows?: number[];
  /** This is a second way to mend the fault, which is less likely to be the right one. */
  other?: Fixable;
  /** For a number outside its range, these are the number, which is null if it is not finite, and the range. */
  value?: number | null;
  allowed?: Allowed;
  /** This says why the range is what it is, where other fields decide that: "since the readings fall". */
  reason?: string;
  /** This is for people, and its wording may change. */
  message: string;
}

export interface Refusal {
  error: Problem;
}

/** A probability, with its height on probability paper. */
export interface PaperTick {
  p: number;
  z: number;
}

export interface PaperPoint extends PaperTick {
  at: number;
}

export interface DegradationPath {
  exponent: number;
  threshold: number;
  origin?: number;
}

export type PlannedStress = Stress & { high: number };

/** These are the fewest and the most units that may go somewhere. */
export interface Load {
  least?: number;
  capacity?: number;
}

/** A plan of lives and a plan of readings both take these. */
export interface PlannedTest {
  stress: PlannedStress;
  duration: number;
  quantile: number;
  units?: number;
  precision?: number;
  /** This says which figure must reach the precision. A dependable design is always sized by simulation. */
  sizing?: 'large-sample' | 'simulation';
  confidence?: number;
  /** Times that the plan chooses are whole multiples of this. */
  step?: number;
  /** They also fall from Monday to Friday. `day` is the length of one, and the test starts on `weekday`, from 1 for Monday. */
  workingDays?: { day: number; weekday: number };
  /** Life at the highest level may be off by up to the factor `life`, and each slope by up to its amount. */
  doubt?: { life?: number; slope?: number; slopes?: number[] };
  /** This simulates the plan under that doubt. */
  delivered?: boolean;
  tests?: number;
  seed?: number;
  /** The test is meant to show that life is at least this long. */
  goal?: number;
  curves?: boolean;
}

/** This is what simulated runs of a test gave. A precision factor is null if so many runs gave no estimate. */
export interface Delivered {
  tests: number;
  noEstimateShare: number;
  median: number | null;
  fourInFive: number | null;
  /** Each `share` of the runs reached its `factor`, or did better. */
  reached: { share: number; factor: number | null }[];
  /** With a goal, this is the share of runs whose one-sided lower bound was above it. */
  passes?: number;
}

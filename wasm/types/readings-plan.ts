// These types are for planning degradation readings: how many units to age at each stress, and when to read them.
import type { Answered, Stress } from './common.js';

interface Place {
  /** Not needed at time 0. */
  stress?: number;
  /** Left out if the plan has `readings`. */
  time?: number;
}

export interface DegradationPlanRequest {
  tool: 'degradation-plan';
  stress: Stress & { high: number };
  duration: number;
  quantile: number;
  units?: number;
  precision?: number;
  confidence?: number;
  threshold?: number;
  retained?: number;
  guess: {
    path: 'linear' | 'power' | 'exponential' | 'inverse-linear';
    exponent?: number;
    initial: number;
    slope: number;
    point: { stress: number; time: number; retained: number };
    error?: 'normal' | 'lognormal';
    errorSigma: number;
    unitSigma?: number;
    batchSigma?: number;
  };
  knownPath?: boolean;
  /** The times at which every unit is read. Without them, each is read once and used up. */
  readings?: number[];
  design?:
    | { kind: 'optimal' | 'workable' }
    | { kind: 'chambers'; cells: (Place & { least?: number; capacity?: number })[] }
    | { kind: 'given'; cells: (Place & { units: number })[] };
  curves?: boolean;
  /** Adds the optimum and the workable schedule, with the same units. */
  rivals?: boolean;
}

export interface PullCell {
  /** Null if unaged. */
  stress: number | null;
  time?: number;
  share: number;
  units: number;
  /** The median that the guess expects. */
  reading?: number;
}

export interface PullSchedule {
  cells: PullCell[];
  units: number;
  life: number;
  variance: number;
  precisionFactor: number;
}

export interface DegradationPlanResult extends PullSchedule, Answered {
  rivals?: (PullSchedule & { name: 'optimal' | 'workable'; varianceRatio: number })[];
  curves?: {
    /** Each oven's, and last that in use. */
    paths: { stress: number; points: { time: number; value: number }[]; readings: number[] }[];
    threshold: number;
    byUnits: { units: number; precisionFactor: number | null }[];
    byReadings?: { readings: number; precisionFactor: number | null }[];
  };
}

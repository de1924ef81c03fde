// These types are for planning degradation readings: how many units to age at each stress, and when to read them.
import type { Answered, Delivered, Load, PlannedTest } from './common.js';

interface Place {
  /** This is not needed at time 0. */
  stress?: number;
  /** This is left out if the plan has `readings`. */
  time?: number;
}

export interface DegradationPlanRequest extends PlannedTest {
  tool: 'degradation-plan';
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
  /** Every unit is read at these times. Without them, each is read once and used up. */
  readings?: number[];
  design?:
    | { kind: 'optimal' | 'workable' }
    | { kind: 'chambers'; cells: (Place & Load)[] }
    | { kind: 'given'; cells: (Place & { units: number })[] };
  /** This adds the optimum and the workable schedule, with the same units. */
  rivals?: boolean;
}

export interface PullCell {
  /** This is null for unaged units. */
  stress: number | null;
  time?: number;
  share: number;
  units: number;
  /** This is the median that the guess expects. */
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
  delivered?: Delivered;
  rivals?: (PullSchedule & { name: 'optimal' | 'workable'; varianceRatio: number })[];
  curves?: {
    /** Each oven has a path, and the last is that in use. */
    paths: { stress: number; points: { time: number; value: number }[]; readings: number[] }[];
    threshold: number;
    byUnits: { units: number; precisionFactor: number | null }[];
    byReadings?: { readings: number; precisionFactor: number | null }[];
  };
}

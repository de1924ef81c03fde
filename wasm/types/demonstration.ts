// These types are for acceleration factors, and for tests that show with some confidence that a product lasts long
// enough.
import type { Answered, Distribution, StressInUse, UseProfile } from './common.js';

/** How a test speeds things up: by stresses with assumed slopes, or by a factor. */
export interface SpeedUp {
  stresses?: (StressInUse & { slope: number; test: number })[];
  useProfile?: UseProfile;
  factor?: number;
}

/** One of `life` and `duration` gives the other. */
export interface AccelerationRequest extends SpeedUp {
  tool: 'acceleration';
  life?: number;
  duration?: number;
  curves?: boolean;
}

export interface AccelerationResult extends Answered {
  factor: number;
  life: number;
  duration: number;
  /** Each part of a use profile has one of each. */
  timeShares?: number[];
  damageShares?: number[];
  /** Averaging a profile's levels would wrongly give this. */
  factorAtMeans?: number;
  curves?: { bySlope: { slope: number; life: number }[][] };
}

/** Four of `life`, `reliability`, `confidence`, `units` and `duration` give the fifth. */
export interface DemonstrationRequest extends Omit<AccelerationRequest, 'tool'> {
  tool: 'demonstration';
  distribution: Distribution;
  shape?: number;
  sigma?: number;
  allowed?: number;
  reliability?: number;
  /** This is one-sided. */
  confidence?: number;
  units?: number;
  /** These are true lives, as multiples of the goal. The default is 2 and 4. */
  margins?: number[];
}

export interface DemonstrationResult extends AccelerationResult {
  reliability: number;
  confidence: number;
  units: number;
  achievedConfidence: number;
  passProbability: number[];
  /** For the exponential, this is the upper bound in use, for each unit of time. */
  failureRate?: number;
  curves?: AccelerationResult['curves'] & {
    byUnits: { allowed: number; points: { units: number; duration: number }[] }[];
    byMargin: { margin: number; passProbability: number }[];
    bySigma: { sigma: number; life: number }[];
  };
}

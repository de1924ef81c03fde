// These types are for tests of redundant pairs: systems of two components, which fail only when both have.
import type { Answered, Column, Estimate, Sides } from './common.js';

export interface ParallelPlanRequest {
  tool: 'parallel-plan';
  rates: number[][];
  duration: number;
  units: number;
  information?: 'exact' | 'linearised';
  criterion?: 'sum' | 'relative';
  curves?: boolean;
}

export interface ParallelPlanResult extends Answered {
  shares: number[];
  units: number[];
  variances: number[][];
  standardErrors: number[][];
  criterion: number;
  evenCriterion: number;
  gain: number;
  curves?: {
    byShare: { share: number; ratio: number }[];
    byDuration: { duration: number; shares: number[] }[];
    byRatios: { ratios: number[]; share: number[][] };
  };
}

export type SystemState = 'failed-1' | 'failed-2' | 'running-1' | 'running-2' | 'running-both';

export interface ParallelFitRequest {
  tool: 'parallel-fit';
  confidence?: number;
  sides?: Sides;
  /** Gives null, with a warning, for a rate that cannot be estimated, in place of refusing them all. */
  partial?: boolean;
  data: { condition: ArrayLike<number | string>; time: Column; state: SystemState[]; count?: Column };
}

export interface ParallelFitResult extends Answered {
  conditions: string[];
  systems: number[];
  rates: (Estimate | null)[][];
  meanLives: (Estimate | null)[][];
}

// These types are for shortening an acceptance test, which passes or rejects a lot by how far its sampled units
// degrade.
import type { Answered, Column, Estimate, PaperPoint, PaperTick, Sides, Significance } from './common.js';

export type Growth =
  | { form: 'power'; exponent: number }
  | { form: 'power-exponential'; exponent: number; rate: number }
  | { form: 'saturating'; timeConstant: number; offset?: number };

export type Family =
  { family: 'weibull'; shape: number } | { family: 'exponential' } | { family: 'lognormal'; sigma: number };

export interface AcceptanceFitRequest {
  tool: 'acceptance-fit';
  distribution: { family: Family['family'] };
  growth: { form: Growth['form'] };
  confidence?: number;
  sides?: Sides;
  data: { time: Column; value: Column } | { time: Column; x: Column; y: Column };
  curves?: boolean;
}

export interface AcceptanceFitResult extends Answered {
  shape?: Estimate;
  sigma?: Estimate;
  scales: (Estimate & { time: number; readings: number })[];
  growth: Growth;
  growthRSquared: number;
  logLikelihood: number;
  commonShape: Significance | null;
  angle?: Significance | null;
  curves?: { ticks: PaperTick[]; points: PaperPoint[][]; growth: { time: number; scale: number }[] };
}

export interface AcceptancePlanRequest {
  tool: 'acceptance-plan';
  duration: number;
  threshold: number;
  stages?: number;
  inspections?: number[];
  growth: Growth;
  distribution?: Family;
  goodScale?: number;
  badScale?: number;
  /** In place of a scale, give the share of the lot that is over the limit. */
  goodShare?: number;
  badShare?: number;
  producerRisk?: number;
  consumerRisk?: number;
  perStage?: number;
  allowed?: number;
  /** The result gives the limit of equal risk at this time. */
  stopAt?: number;
  /** These are the readings so far, a list for each stage. */
  readings?: number[][];
  curves?: boolean;
}

export interface LotOutcome {
  acceptProbability: number;
  expectedTime: number;
}

export interface Lot extends LotOutcome {
  scale: number;
  share: number;
}

export interface LotCurves {
  scale: number[];
  share: number[];
  outcomes: LotOutcome[];
  otherStages: { stages: number; outcomes: LotOutcome[] }[];
}

export interface AcceptancePlanResult extends Answered {
  times: number[];
  thresholds: number[];
  stopThreshold?: number;
  maxUnits?: number | null;
  perStage?: number;
  allowed?: number;
  good?: Lot;
  bad?: Lot;
  progress?: { verdict: 'continue' | 'reject' | 'accept'; exceedances: number[]; stagesComplete: number };
  curves?: { limit: { time: number; limit: number }[]; lots?: LotCurves };
}

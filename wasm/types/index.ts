// Pairs each tool's request with its result, so that `engine.run` is typed by `tool`. docs/requests.md describes the
// fields.
import type * as Acceptance from './acceptance.js';
import type { Refusal } from './common.js';
import type * as Degradation from './degradation.js';
import type * as Demonstration from './demonstration.js';
import type * as Life from './life.js';
import type * as Parallel from './parallel.js';
import type * as Planning from './planning.js';
import type * as Readings from './readings-plan.js';

export type * from './acceptance.js';
export type * from './common.js';
export type * from './degradation.js';
export type * from './demonstration.js';
export type * from './life.js';
export type * from './parallel.js';
export type * from './planning.js';
export type * from './readings-plan.js';

interface Exchanges {
  plan: [Planning.AnyPlanRequest, Planning.PlanResult];
  'degradation-plan': [Readings.DegradationPlanRequest, Readings.DegradationPlanResult];
  sensitivity: [Planning.SensitivityRequest | Planning.WrongGuessesRequest, Planning.SensitivityResult];
  simulate: [Planning.SimulateRequest, Planning.SimulateResult];
  'life-fit': [Life.LifeFitRequest, Life.LifeFitResult];
  'life-exact': [Life.LifeExactRequest, Life.LifeExactResult];
  'exact-coverage': [Life.ExactCoverageRequest, Life.ExactCoverageResult];
  'degradation-fit': [Degradation.DegradationFitRequest, Degradation.DegradationFitResult];
  acceleration: [Demonstration.AccelerationRequest, Demonstration.AccelerationResult];
  demonstration: [Demonstration.DemonstrationRequest, Demonstration.DemonstrationResult];
  'acceptance-fit': [Acceptance.AcceptanceFitRequest, Acceptance.AcceptanceFitResult];
  'acceptance-plan': [Acceptance.AcceptancePlanRequest, Acceptance.AcceptancePlanResult];
  'parallel-plan': [Parallel.ParallelPlanRequest, Parallel.ParallelPlanResult];
  'parallel-fit': [Parallel.ParallelFitRequest, Parallel.ParallelFitResult];
}

export type Request = Exchanges[keyof Exchanges][0];
export type Result<R extends Request = Request> = R extends { byMode: true }
  ? Life.LifeModesResult
  : R extends { tool: 'plan'; stresses: unknown }
    ? Planning.PlanResult<number[]>
    : R extends { tool: 'simulate'; plan: { tool: 'degradation-plan' } }
      ? Planning.SimulateResult<Planning.SimulatedReadings>
      : R extends { tool: 'simulate'; plan: { stresses: unknown } }
        ? Planning.SimulateResult<Planning.SimulatedTest<number[]>>
        : R extends { tool: 'sensitivity'; life: unknown }
          ? Planning.WrongGuessesResult
          : Exchanges[R['tool']][1];

export interface Engine {
  /** This is synchronous. Bad input gives a result with an `error`, never an exception. */
  run<R extends Request>(request: R): Result<R> | Refusal;
}

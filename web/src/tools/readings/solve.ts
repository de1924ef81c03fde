import type { DegradationPlanRequest, DegradationPlanResult } from '../../../../wasm/types/index.ts';
import { type PlannedAnswer, unsimulated } from '../plan/form/aim.ts';
import type { Solver } from '../solver.ts';
import { calendarOfReadings, readingsRequest } from './inputs.ts';

export interface ReadingsAnswer extends PlannedAnswer {
  request: DegradationPlanRequest;
  result: DegradationPlanResult;
}

// The core's 100 to 300 tests give a noisy figure, so more are asked for, as far as they take about a second.
const MOST_TESTS = 1000;
const FEWEST_TESTS = 200;
const SIMULATED_READINGS = 100_000;

export function solve(solver: Solver): ReadingsAnswer {
  const { form, drawn } = solver;
  const request = readingsRequest(form);
  const calendar = calendarOfReadings(form);
  const searched = request.sizing === 'simulation';
  const settles = solver.effort.bounds !== 'none';
  const first = solver.run({ ...request, goal: undefined, sizing: undefined, curves: drawn && !settles && !searched });
  if (!settles) return { request, calendar, ...unsimulated(first, searched) };
  const affordable = Math.floor(SIMULATED_READINGS / (first.units * (request.readings?.length ?? 1)));
  const tests = affordable < FEWEST_TESTS ? undefined : Math.min(affordable, MOST_TESTS);
  return { request, calendar, result: solver.run({ ...request, delivered: true, tests, curves: drawn }) };
}

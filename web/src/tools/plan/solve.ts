import type { PlanRequest, PlanResult } from '../../../../wasm/types/index.ts';
import type { Form } from '../../ui/typed.ts';
import type { Solver } from '../solver.ts';
import { planRequest } from './inputs.ts';

export interface PlanAnswer {
  result: PlanResult;
  request: PlanRequest;
  /** The same test, planned for the worst case over the ranges. */
  robust: PlanRequest & { design: { kind: 'robust'; pUse: number[]; pHigh: number[] } };
}

function scaleOdds(p: number, by: number): number {
  return Math.min(Math.max((p * by) / (1 - p + p * by), 1e-300), 1 - 1e-12);
}

/** Where left blank, the ranges that Cho and Seo use about their LED guess, kept clear of each other. */
function readRanges(form: Form, { pUse, pHigh }: PlanResult['guess']): { pUse: number[]; pHigh: number[] } {
  const between = Math.sqrt(pUse * pHigh);
  const tidy = (p: number): number => (p < 0.9 ? Number(p.toPrecision(3)) : p);
  const usual = {
    pUse: [pUse / 10, Math.min(5 * pUse, pUse + 0.9 * (between - pUse))].map((p) => tidy(Math.max(p, 1e-300))),
    pHigh: [Math.max(scaleOdds(pHigh, 3 / 7), between), scaleOdds(pHigh, 7 / 3)].map(tidy),
  };
  const range = (key: 'pUse' | 'pHigh'): number[] =>
    usual[key].map((end, i) => form.optional(`design.${key}.${i}`) ?? end);
  return { pUse: range('pUse'), pHigh: range('pHigh') };
}

export function solvePlan(solver: Solver): PlanAnswer {
  const { form, drawn } = solver;
  const local = planRequest(form);
  const isRobust = form.text('design.kind') === 'robust';
  const localResult = solver.run({ ...local, curves: drawn && !isRobust });
  const design = { kind: 'robust', ...readRanges(form, localResult.guess) } as const;
  const request = isRobust ? { ...local, design } : local;
  const result = isRobust ? solver.run({ ...request, curves: drawn }) : localResult;
  return {
    result,
    request,
    robust: { ...local, precision: undefined, units: result.units, design },
  };
}

// Sensitivity maps, shared out by rows over the workers.
import type { AnyPlanRequest, PlanResult, SensitivityResult } from '../../../../../wasm/types/index.ts';
import { bulk, inBulk, run } from '../../../workers/engine.ts';
import type { Report } from '../../../workers/use-long-job.ts';
import type { At } from '../form/stresses.ts';
import { frozenPlan } from '../frozen.ts';
import type { PlanAnswer } from '../solve.ts';

const SIDE = 61;

export interface Maps {
  pUse: number[];
  pHigh: number[];
  /** The local plan, then any robust one, each with its variance ratios as [pHigh][pUse]. NaN is not yet known. */
  plans: { plan: PlanResult<At>; ratios: number[][] }[];
  table: SensitivityResult;
}

/** Leaves out all simulation, which the maps do not use. A design keeps its kind, since it is held against the best of that kind. */
function settled<R extends AnyPlanRequest>(request: R, result: PlanResult<At>): R {
  const frozen = frozenPlan(request, result);
  const { design, minFailures } = request;
  if (design?.kind === 'dependable' || design?.kind === 'given') return frozen;
  return { ...frozen, design, minFailures, units: result.units };
}

export async function drawMaps(answer: PlanAnswer, report: Report<Maps>, signal: AbortSignal): Promise<void> {
  const { result, ranges } = answer;
  const request = settled(answer.request, result);
  const robust = answer.robust && settled(answer.robust, result);
  const local = robust && request.design?.kind === 'robust' ? { ...robust, design: undefined } : request;
  const requests = robust ? [local, robust] : [local];
  const [useFrom, useTo] = ranges.pUse;
  const [highFrom, highTo] = ranges.pHigh;
  // Even along the map's two axes.
  const steps = Array.from({ length: SIDE }, (_, i) => i / (SIDE - 1));
  const pUse = steps.map((step) => useFrom * (useTo / useFrom) ** step);
  const pHigh = steps.map((step) => highFrom + (highTo - highFrom) * step);

  const plans = await Promise.all(
    requests.map(async (each) => ({
      plan: await bulk.run<PlanResult<At>>((api) => run(api, each), signal),
      ratios: pHigh.map(() => pUse.map(() => Number.NaN)),
    })),
  );
  const table = await bulk.run((api) => run(api, { tool: 'sensitivity', plan: request, ...ranges, side: 5 }), signal);
  let done = 0;
  let reported = performance.now();
  await inBulk(signal, {
    total: SIDE,
    first: 1,
    work: (api, from, count) =>
      Promise.all(
        requests.map((plan) => run(api, { tool: 'sensitivity', plan, pUse: pUse.slice(from, from + count), pHigh })),
      ),
    receive(parts, from, count) {
      for (const [map, { varianceRatio }] of parts.entries()) {
        for (const [i, column] of varianceRatio.entries())
          for (const [j, ratio] of column.entries()) plans[map].ratios[j][from + i] = ratio ?? Number.NaN;
      }
      done += count;
      if (done < SIDE && performance.now() - reported < 100) return;
      reported = performance.now();
      report({ pUse, pHigh, plans, table }, done / SIDE);
    },
  });
}

import type {
  AcceptanceFitResult,
  AcceptancePlanRequest,
  AcceptancePlanResult,
  Problem,
} from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import { confidenceOf } from '../shared/inputs/common-inputs.ts';
import type { Solver } from '../solver.ts';
import { AIMS, FAMILIES, FORMS, fromPilot, LOTS, readFamily, SIZINGS, typedGrowth } from './inputs.ts';

export interface AcceptanceAnswer {
  request: AcceptancePlanRequest;
  result: AcceptancePlanResult;
  /** False where only the early stop was asked for. */
  staged: boolean;
  extras: { fit?: AcceptanceFitResult };
  aside?: Problem;
}

function readRisks(form: Form, fit: AcceptanceFitResult | undefined): Partial<AcceptancePlanRequest> {
  const sizing = form.choice('sizing', SIZINGS);
  if (sizing === 'none') return {};
  return {
    distribution: readFamily(form, (fit?.shape ?? fit?.sigma)?.estimate),
    ...(form.choice('lots', LOTS) === 'scale'
      ? { goodScale: form.amount('goodScale'), badScale: form.optionalAmount('badScale') }
      : { goodShare: form.share('goodShare'), badShare: form.optionalShare('badShare') }),
    producerRisk: form.share('producerRisk'),
    ...(sizing === 'risks'
      ? { consumerRisk: form.share('consumerRisk') }
      : { perStage: form.number('perStage'), allowed: form.optional('allowed') }),
  };
}

export function solve(solver: Solver): AcceptanceAnswer {
  const { form, drawn: curves } = solver;
  const model = {
    distribution: { family: form.choice('distribution.family', FAMILIES) },
    growth: { form: form.choice('growth.form', FORMS) },
  };
  const fit = fromPilot(form)
    ? solver.fit({ tool: 'acceptance-fit', ...model, confidence: confidenceOf(form), curves })
    : undefined;
  const stops = form.choice('aim', AIMS) === 'stop';
  const staged = !stops || form.text('stages') + form.text('inspections') !== '';
  const request: AcceptancePlanRequest = {
    tool: 'acceptance-plan',
    duration: form.number('duration'),
    threshold: form.amount('threshold'),
    stopAt: stops ? form.number('stopAt') : undefined,
    ...(form.text('inspections')
      ? { inspections: form.list('inspections') }
      : { stages: staged ? form.number('stages') : 1 }),
    growth: fit?.growth ?? typedGrowth(form),
    ...(staged && readRisks(form, fit)),
  };
  const stages = Math.min(request.inspections?.length ?? request.stages ?? 0, 1000);
  const { result, aside } = solver.withAside('readings', (judged) => {
    const readings =
      judged && request.distribution
        ? Array.from({ length: stages }, (_, i) => form.list(`readings.${i}`, true))
        : undefined;
    return solver.run({ ...request, readings, curves });
  });
  return {
    request,
    result: { ...result, warnings: [...(fit?.warnings ?? []), ...result.warnings] },
    staged,
    extras: { fit },
    aside,
  };
}

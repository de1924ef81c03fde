import type { Inputs } from '../../study/format.ts';
import { asTyped, asTypedPercent, type Form } from '../../study/typed.ts';
import { inNewTimeUnit } from '../shared/inputs/conversions.ts';
import { fromPilot } from './inputs.ts';
import type { AcceptanceAnswer } from './solve.ts';

const TIMES = /^(duration|stopAt|inspections|growth\.timeConstant)$/;

function typed(figures: Record<string, unknown>, prefix = '', write = asTyped): Inputs {
  return Object.fromEntries(
    Object.entries(figures).map(([key, value]) => [prefix + key, typeof value === 'number' ? write(value) : '']),
  );
}

/** A form that is switched to starts from the present answer, or blank if there is none. */
export function convert(changes: Inputs, form: Form, answer?: AcceptanceAnswer): Inputs {
  const { good, bad, perStage, allowed } = answer?.result ?? {};
  const fit = answer?.extras.fit;
  const { form: _, ...curve } = fit?.growth ?? {};
  return {
    ...(!fromPilot(form) && inNewTimeUnit(changes, form, TIMES, /^growth\.rate$/)),
    ...(changes.lots === 'scale' && typed({ goodScale: good?.scale, badScale: bad?.scale })),
    ...(changes.lots === 'share' && typed({ goodShare: good?.share, badShare: bad?.share }, '', asTypedPercent)),
    ...(changes.sizing === 'given' && typed({ perStage, allowed })),
    ...(changes.source === 'typed' &&
      fit && {
        ...typed(curve, 'growth.'),
        ...typed({ shape: fit.shape?.estimate, sigma: fit.sigma?.estimate }, 'distribution.'),
      }),
  };
}

// Where the likelihood has no maximum, a fit gives only the bounds that exist. This decides what the page makes of it.
import { refused } from '../../../../wasm/refusal.ts';
import type { Fixable, LifeFitResult, LifeModesResult, Warning } from '../../../../wasm/types/index.ts';
import type { Form } from '../../study/typed.ts';
import { stressWords } from '../shared/inputs/common-inputs.ts';
import { assumedScatterKey } from './model-inputs.ts';

type Result = LifeFitResult | LifeModesResult;

const ANY_SCATTER =
  'No unit failed, so the scatter of life is unknown, and this bound holds whatever it is. Assuming it may give a longer one.';

/** Says what the data lack. Among modes, it speaks for the first that acts and has no estimate. */
export function missingFrom(result: Result): LifeFitResult['missing'] {
  if (!('modes' in result)) return result.missing;
  const [first] = result.modes.flatMap((mode) =>
    mode.acts && 'missing' in mode && mode.missing ? { ...mode.missing, mode: mode.mode } : [],
  );
  return (
    first && {
      field: first.field,
      message: `For the mode “${first.mode}”: ${first.message}`,
      fix: { byMode: false, withoutModes: null },
      fixLabel: 'Fit the modes as one',
    }
  );
}

/** A life with no estimate and neither bound is no answer. */
export function refuseIfUnbounded(result: Result): void {
  const missing = missingFrom(result);
  const { estimate, lower, upper } = result.quantiles[0];
  if (missing && ![estimate, lower, upper].some(Number.isFinite)) throw refused({ code: 'not-estimable', ...missing });
}

/** Offers to go to the field whose value could stand in for what the data lack. */
function offerOf(field: string, form: Form): Fixable {
  const scatter = assumedScatterKey(form);
  if (field === 'sigma') return { fix: { goTo: scatter }, fixLabel: `Assume a ${scatter}` };
  const { thermal, noun } = stressWords(form, field.replace(/\.slope$/, ''));
  return {
    fix: { goTo: field },
    fixLabel: `Give a range for the ${thermal ? 'activation energy' : `slope of ${noun}`}`,
  };
}

export function withAssumptionOffered(warnings: Warning[], result: Result, form: Form): Warning[] {
  const field = missingFrom(result)?.field;
  const first = warnings.find(({ code }) => code === 'no-maximum');
  // With no failure and nothing left to assume, the bound is all that was asked for.
  if (!field) return result.failures === 0 ? warnings.filter((warning) => warning !== first) : warnings;
  const reworded = result.failures === 0 && field === 'sigma' && { message: ANY_SCATTER };
  return warnings.map((warning) =>
    warning === first ? { ...warning, ...reworded, other: offerOf(field, form) } : warning,
  );
}

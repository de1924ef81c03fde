// Exponential life has a constant failure rate, which is its mean life written the other way up.
import { figure, inFit, withUnit } from '../../ui/format.ts';
import type { LifeAnswer } from './solve.ts';

function hasConstantRate(answer: LifeAnswer): boolean {
  if (answer.kind === 'exact' || answer.distribution === 'exponential') return true;
  return answer.distribution === 'weibull' && answer.shape === 1;
}

/** States the rate in FIT, or for each unit of time where that unit is no clock time. */
export function rateInWords(answer: LifeAnswer, timeUnit: string): string {
  const mean = answer.kind === 'modes' ? undefined : answer.result.meanLife;
  if (!mean || !hasConstantRate(answer)) return '';
  const rate = (life: number): string => {
    const fit = inFit(1 / life, timeUnit);
    return fit ? withUnit(figure(fit), 'FIT') : `1 in ${withUnit(figure(life), timeUnit)}`;
  };
  // The lower bound on life is the upper bound on the rate.
  const most = mean.lower ? rate(mean.lower) : '';
  const bounds = most && (mean.upper ? `between ${rate(mean.upper)} and ${most}` : `at most ${most}`);
  if (!mean.estimate) return bounds && `The failure rate is ${bounds}. `;
  return `The failure rate is ${rate(mean.estimate)}${bounds && ` (${bounds})`}. `;
}

import type { VNode } from 'preact';
import type { AcceptancePlanResult } from '../../../../wasm/types/index.ts';
import { Fields } from '../../ui/Fields.tsx';
import type { Field } from '../../ui/field.ts';
import { counted, exact, figure, withUnit } from '../../ui/format.ts';
import type { ViewProps } from '../tool.ts';
import type { AcceptanceAnswer } from './solve.ts';

export function verdictInWords(
  { progress, times, allowed = 0, perStage = 0 }: AcceptancePlanResult,
  timeUnit: string,
): string {
  if (!progress) return '';
  const over = progress.exceedances.reduce((total, count) => total + count, 0);
  const tally = `${counted(over, 'reading')} over the limit, with ${allowed === 0 ? 'none' : exact(allowed)} allowed.`;
  if (progress.verdict !== 'continue')
    return `${progress.verdict === 'accept' ? 'Accept' : 'Reject'} the lot. ${tally}`;
  return `Continue: stage ${progress.stagesComplete + 1} needs ${counted(perStage, 'reading')} at ${withUnit(figure(times[progress.stagesComplete], 4), timeUnit)}. So far ${tally}`;
}

/** Shows the stages reached so far, and any that already hold readings. */
export function RunSheet({
  answer: { result, aside },
  inputs: { value: inputs },
  edit,
  timeUnit,
}: ViewProps<AcceptanceAnswer>): VNode {
  const { progress, times, thresholds } = result;
  const reached = progress ? progress.stagesComplete - (progress.verdict === 'reject' ? 1 : 0) : 0;
  const fields = times.flatMap((time, i): Field[] => {
    if (i > Math.max(reached, 0) && !inputs[`readings.${i}`]) return [];
    const label = `Stage ${i + 1} readings, at ${withUnit(figure(time, 4), timeUnit)} with limit ${figure(thresholds[i], 4)}`;
    return [
      { key: `readings.${i}`, label, placeholder: `${counted(result.perStage ?? 0, 'reading')}, separated by spaces` },
    ];
  });
  const begun = fields.some(({ key }) => inputs[key]);
  return (
    <div class={`card${begun ? '' : ' unprinted'}`}>
      <h3>Run sheet</h3>
      <Fields fields={fields} inputs={inputs} problem={aside} edit={edit} />
      <p class={`verdict ${progress?.verdict ?? ''}`} aria-live="polite">
        {aside ? 'No verdict until the readings are corrected.' : verdictInWords(result, timeUnit)}
      </p>
    </div>
  );
}

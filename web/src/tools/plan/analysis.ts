// The analysis that a planned life test leads to: of a simulated test, or of the data sheet once it is filled in.
import type { SimulatedTest } from '../../../../wasm/types/index.ts';
import type { Inputs, Study } from '../../study/format.ts';
import { asTyped, asTypedPercent } from '../../study/typed.ts';
import { joinRows } from '../../tables/write/join.ts';
import { stressInputs } from '../shared/inputs/common-inputs.ts';
import { tableOf, type ViewProps } from '../tool.ts';
import { usedLevels } from './charts.ts';
import { type At, headsOf, pathsOf, stressesOf, wordsOf } from './form/stresses.ts';
import type { PlanAnswer } from './solve.ts';

type View = ViewProps<PlanAnswer>;

export function isTightened({ answer: { request, result } }: View): boolean {
  return usedLevels(result).some(({ threshold }) => threshold !== request.degradation?.threshold);
}

export const isRead = ({ answer }: View): boolean => usedLevels(answer.result).some(({ readAt }) => readAt);

export function analysisOf(view: View): Omit<Study, 'name' | 'notes'> & { heads: string[] } {
  const { answer, form, timeUnit } = view;
  const { request, result } = answer;
  const path = isTightened(view) ? request.degradation : undefined;
  const stresses = stressesOf(request);
  // A test run wholly at use stress has no slope to fit.
  const atUse = usedLevels(result).every(({ xi }) => [xi].flat().every((each) => each === 0));
  const heads = headsOf(wordsOf(form)).map((head, i, all) => (all.indexOf(head) < i ? `Second ${head}` : head));
  const inputs: Inputs = Object.assign(
    {
      stresses: atUse ? '0' : String(stresses.length),
      distribution: request.distribution,
      interval: 'calibrated',
      quantiles: asTypedPercent(request.quantile),
      confidence: asTypedPercent(request.confidence ?? 0.95),
      timeUnit,
    },
    ...stresses.map((stress, i) => stressInputs(stress, `stresses.${i}`, form.text(`${pathsOf(form)[i]}.name`))),
    form.text('goal') && { 'forecast.goal': form.text('goal') },
    path && {
      times: 'crossings',
      'degradation.exponent': String(path.exponent),
      'degradation.threshold': String(path.threshold),
      'degradation.origin': String(path.origin ?? 0),
    },
  );
  return { tool: 'life', inputs, columns: atUse ? undefined : { stress: heads }, heads };
}

export function simulatedLives(view: View, { rows }: SimulatedTest<At>): Omit<Study, 'name' | 'notes'> {
  const { heads, ...study } = analysisOf(view);
  const read = isRead(view);
  const tightened = isTightened(view);
  const header = [
    ...heads,
    'Time',
    'Status',
    'Count',
    ...(read ? ['Last good'] : []),
    ...(tightened ? ['Threshold'] : []),
  ];
  const cells = rows.map((row) => [
    ...[row.stress].flat().map((level) => asTyped(level)),
    asTyped(row.time),
    row.status ? 'F' : 'S',
    String(row.count),
    ...(read ? [asTyped(row.lastGood)] : []),
    ...(tightened ? [String(row.threshold)] : []),
  ]);
  return { ...study, table: tableOf('Simulated test', joinRows([header, ...cells], ',')) };
}

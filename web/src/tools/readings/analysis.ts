// The analysis that planned readings lead to: of a simulated test, or of the data sheet once it is filled in.
import type { SimulatedReadings } from '../../../../wasm/types/index.ts';
import type { Study } from '../../study/format.ts';
import { asTyped, asTypedPercent } from '../../study/typed.ts';
import { joinRows } from '../../tables/write/join.ts';
import { labelled } from '../../ui/format.ts';
import { headsOf } from '../plan/form/stresses.ts';
import { stressInputs, stressWords } from '../shared/inputs/common-inputs.ts';
import { tableOf, type ViewProps } from '../tool.ts';
import type { ReadingsAnswer } from './solve.ts';

type View = ViewProps<ReadingsAnswer>;

export const stressHead = ({ form }: View): string => headsOf([stressWords(form, 'stress')])[0];

export function analysisOf(view: View): Omit<Study, 'name' | 'notes'> {
  const { request } = view.answer;
  const { guess } = request;
  const onlyNoise = !request.readings && !guess.unitSigma && !guess.batchSigma;
  return {
    tool: 'degradation',
    columns: { stress: [stressHead(view)], unused: ['Due'] },
    inputs: {
      ...stressInputs(request.stress, 'stresses.0'),
      ...(request.retained
        ? { criterion: 'retained', retained: asTypedPercent(request.retained) }
        : { criterion: 'threshold', threshold: String(request.threshold) }),
      quantiles: asTypedPercent(request.quantile),
      confidence: asTypedPercent(request.confidence ?? 0.95),
      timeUnit: view.timeUnit,
      measure: 'performance',
      ...(request.knownPath && {
        path: guess.path,
        [onlyNoise ? 'exponent' : 'knownExponent']: String(guess.exponent ?? 1),
        ...(onlyNoise && { method: 'direct', error: guess.error ?? 'normal' }),
      }),
    },
  };
}

export function simulatedReadings(view: View, { data }: SimulatedReadings): Omit<Study, 'name' | 'notes'> {
  const rows = data.time.map((time, i) => {
    const stress = data.stress[0][i];
    return [String(data.unit[i]), stress === null ? '' : asTyped(stress), asTyped(time), asTyped(data.value[i], 5)];
  });
  const header = ['Unit', stressHead(view), labelled('Time', view.timeUnit), 'Reading'];
  return { ...analysisOf(view), table: tableOf('Simulated test', joinRows([header, ...rows], ',')) };
}

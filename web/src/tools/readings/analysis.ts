// The analysis that planned readings lead to: of a simulated test, or of the data sheet once it is filled in.
import type { SimulatedReadings } from '../../../../wasm/types/index.ts';
import type { Study } from '../../study/format.ts';
import { asTyped, asTypedPercent } from '../../study/typed.ts';
import { joinRows } from '../../tables/write/join.ts';
import { labelled, withUnit } from '../../ui/format.ts';
import { clockFor, dayOf } from '../plan/form/calendar.ts';
import { headsOf } from '../plan/form/stresses.ts';
import { type Sheet, shuffledNumbers } from '../shared/data/data-sheet.ts';
import { stressInputs, stressWords } from '../shared/inputs/common-inputs.ts';
import { tableOf, type ViewProps } from '../tool.ts';
import type { ReadingsAnswer } from './solve.ts';
import { pullTime } from './tables.tsx';

type View = ViewProps<ReadingsAnswer>;

const stressHead = ({ form }: View): string => headsOf([stressWords(form, 'stress')])[0];

function analysisOf(view: View): Omit<Study, 'name' | 'notes'> {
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

export function readingsSheet(view: View, seed: number): Sheet {
  const { request, result, calendar } = view.answer;
  const numbers = shuffledNumbers(
    result.cells.map(({ units }) => units),
    seed,
  );
  const rows = result.cells.flatMap(({ stress, time = 0 }, i) =>
    (request.readings ?? [pullTime(calendar, time)]).flatMap((at) =>
      numbers[i].map((number) => ({ number, at, stress: stress === null ? '' : Number(stress.toPrecision(4)) })),
    ),
  );
  const clock = clockFor(
    calendar,
    rows.map(({ at }) => at),
  );
  const dated = calendar.start !== undefined || clock.unit !== view.timeUnit;
  const due = (time: number): string =>
    dayOf(calendar, time)?.toISOString().slice(0, 10) ?? `after ${withUnit(clock.write(time), clock.unit)}`;
  return {
    analysis: analysisOf(view),
    instructions: ['Write each reading in the last column. If it was taken at another time, correct the time.'],
    header: ['Unit', stressHead(view), labelled('Time', view.timeUnit), ...(dated ? ['Due'] : []), 'Reading'],
    rows: rows
      .sort((a, b) => a.at - b.at)
      .map(({ number, stress, at }) => [
        number,
        stress,
        Number(at.toPrecision(calendar.stepUnit ? 6 : 15)),
        ...(dated ? [due(at)] : []),
      ]),
  };
}

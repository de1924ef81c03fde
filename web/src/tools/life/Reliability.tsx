// Reliability and failure rate in use, with the two ways of asking: at a time, or for a reliability.
import type { VNode } from 'preact';
import type { LifeCurves } from '../../../../wasm/types/index.ts';
import type { Chart } from '../../plots/chart.ts';
import { topOf } from '../../plots/estimates.ts';
import { Figures } from '../../plots/Figure.tsx';
import { Fields } from '../../ui/Fields.tsx';
import { boundsInWords, capitalised, chance, exact, figure, labelled, percent, withUnit } from '../../ui/format.ts';
import type { StressWords } from '../shared/inputs/common-inputs.ts';
import { conditionName } from '../shared/inputs/use-conditions.ts';
import type { ViewProps } from '../tool.ts';
import { calculatorFields, WANTED } from './inputs.ts';
import type { FitAnswer, ModesAnswer } from './solve.ts';

function charts(use: LifeCurves['use'], timeUnit: string): (Chart | false)[] {
  const x = { label: labelled('Time in service', timeUnit), log: true };
  const estimated = Number.isFinite(use[0].estimate);
  return [
    {
      title: 'Reliability in service',
      caption: estimated
        ? 'The fraction still working, with its bounds.'
        : 'The least fraction still working, at the confidence asked for.',
      x,
      y: { label: 'Reliability', format: percent, domain: [0, 1.02] },
      layers: [
        estimated && {
          kind: 'band',
          across: true,
          background: true,
          spans: use.map((life) => [1 - life.p, life.lower, topOf(life)]),
        },
        { kind: 'line', points: use.map(({ p, estimate, lower }) => [estimate ?? lower, 1 - p]) },
      ],
    },
    estimated && {
      title: 'Failure rate in service',
      caption: 'The hazard: the rate at which units that have lasted so far then fail.',
      x,
      y: { label: labelled('Failure rate', timeUnit && `per ${timeUnit}`), log: true },
      layers: [{ kind: 'line', points: use.map(({ estimate, hazard }) => [estimate, hazard]) }],
    },
  ];
}

type Props = ViewProps<FitAnswer | ModesAnswer> & { words: StressWords[] };

export function Reliability({ answer, form, timeUnit, inputs, edit, words }: Props): VNode {
  const { result, wanted, aside } = answer;
  const [at] = result.reliability ?? [];
  const life = result.quantiles.find(({ p }) => p === wanted);
  // Reliability is often wanted to six nines, so only a value that has rounded to 1 is held back.
  const share = (value: number | null): string =>
    value !== null && value < 0.5 ? chance(value, 3) : percent(value && Math.min(value, 1 - 1e-9), 3);
  const confident = `With ${percent(answer.confidence, 6)} confidence`;
  return (
    <>
      <Figures from={result} make={() => (result.curves ? charts(result.curves.use, timeUnit) : [])} />
      <div class="cards">
        <div class={`card${at ? '' : ' unprinted'}`}>
          <h3>Reliability at any time</h3>
          <div class="unprinted">
            <Fields fields={calculatorFields(form, timeUnit)} inputs={inputs.value} problem={aside} edit={edit} />
          </div>
          <p class="finding" aria-live="polite">
            {at ? (
              <>
                {at.estimate === null ? 'Some' : <strong>{capitalised(share(at.estimate))}</strong>} survive{' '}
                {withUnit(exact(at.time), timeUnit)}
                {words.length > 0 && at.stress && ` at ${conditionName(words, at.stress)}`}. {confident},{' '}
                <span class="bound">
                  {at.oneSided ? `at least ${share(at.lower)}` : `between ${share(at.lower)} and ${share(at.upper)}`}
                </span>{' '}
                do.
              </>
            ) : (
              'Enter a time to see the fraction that survives it.'
            )}
          </p>
        </div>
        <div class={`card${life ? '' : ' unprinted'}`}>
          <h3>Life for a reliability</h3>
          <div class="unprinted">
            <Fields fields={[WANTED]} inputs={inputs.value} problem={aside} edit={edit} />
          </div>
          <p class="finding" aria-live="polite">
            {life ? (
              <>
                {life.estimate !== null && (
                  <>
                    {percent(1 - life.p, 6)} last <strong>{withUnit(figure(life.estimate), timeUnit)}</strong>.{' '}
                  </>
                )}
                {confident}, that life is <span class="bound">{boundsInWords(life, timeUnit)}</span>.
              </>
            ) : (
              'Enter a reliability to see how long it holds.'
            )}
          </p>
        </div>
      </div>
    </>
  );
}

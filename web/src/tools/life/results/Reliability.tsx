// Reliability and failure rate in use, with the two ways of asking: at a time, or for a reliability.
import type { VNode } from 'preact';
import type { Estimate, LifeCurves } from '../../../../../wasm/types/index.ts';
import type { Chart, Point } from '../../../plots/chart.ts';
import { topOf } from '../../../plots/estimates.ts';
import { Figures } from '../../../plots/Figure.tsx';
import { Fields } from '../../../ui/Fields.tsx';
import { boundsInWords, capitalised, chance, exact, figure, labelled, percent, withUnit } from '../../../ui/format.ts';
import type { StressWords } from '../../shared/inputs/common-inputs.ts';
import { conditionName } from '../../shared/inputs/use-conditions.ts';
import type { ViewProps } from '../../tool.ts';
import { allEstimated } from '../charts.ts';
import { isEndless, whyEndless } from '../extensions/words.tsx';
import { calculatorFields, WANTED } from '../inputs.ts';
import type { FitAnswer, ModesAnswer } from '../solve.ts';

function charts(use: LifeCurves['use'], timeUnit: string, weak: boolean): (Chart | false)[] {
  const x = { label: labelled('Time in service', timeUnit), log: true };
  const estimated = allEstimated(use);
  // Where only a weak share can fail, the whole curve may lie within a percent of the top.
  const most = use[use.length - 1].p;
  const domain: [number, number] = weak ? [Math.max(1 - 1.6 * most, 0), 1 + 0.03 * most] : [0, 1.02];
  const points = use.flatMap(({ p, estimate, lower }): Point[] => {
    const time = estimated ? estimate : lower;
    return time === null ? [] : [[time, 1 - p]];
  });
  return [
    points.length > 1 && {
      id: 'reliability',
      title: 'Reliability in service',
      caption: estimated
        ? 'The fraction still working, with its bounds.'
        : 'The least fraction still working, at the confidence asked for.',
      x,
      y: { label: 'Reliability', format: percent, domain },
      layers: [
        estimated && {
          kind: 'band',
          across: true,
          background: true,
          spans: use.map((life) => [1 - life.p, life.lower, topOf(life)]),
        },
        { kind: 'line', points },
      ],
    },
    estimated && {
      id: 'failure-rate',
      title: 'Failure rate in service',
      caption: 'The hazard: the rate at which units that have lasted so far then fail.',
      x,
      y: { label: labelled('Failure rate', timeUnit && `per ${timeUnit}`), log: true },
      layers: [{ kind: 'line', points: use.map(({ estimate, hazard }) => [estimate, hazard]) }],
    },
  ];
}

// Reliability is often wanted to six nines, so only a value that has rounded to 1 is held back.
const share = (value: number): string => (value < 0.5 ? chance(value, 3) : percent(Math.min(value, 1 - 1e-9), 3));

/** Writes as much of a reliability's interval as says anything. A lower bound of next to 0 does not. */
function sharesInWords({ lower, upper, oneSided }: Estimate): string {
  const least = (lower ?? 0) < 1e-4 ? null : lower;
  const most = oneSided ? null : upper;
  if (least === null) return most === null ? '' : `at most ${share(most)}`;
  return most === null ? `at least ${share(least)}` : `between ${share(least)} and ${share(most)}`;
}

type Props = ViewProps<FitAnswer | ModesAnswer> & { words: StressWords[] };

export function Reliability({ answer, form, timeUnit, inputs, edit, words }: Props): VNode {
  const { result, wanted, aside } = answer;
  const [at] = result.reliability ?? [];
  const life = result.quantiles.find(({ p }) => p === wanted);
  const confident = `With ${percent(answer.confidence, 6)} confidence`;
  const when =
    at &&
    `${withUnit(exact(at.time), timeUnit)}${words.length > 0 && at.stress ? ` at ${conditionName(words, at.stress)}` : ''}`;
  const bounds = at && sharesInWords(at);
  return (
    <>
      <Figures
        from={result}
        make={() => (result.curves ? charts(result.curves.use, timeUnit, 'weakShare' in result) : [])}
      />
      <div class="cards">
        <div class={`card${at ? '' : ' unprinted'}`}>
          <h3>Reliability at any time</h3>
          <div class="unprinted">
            <Fields fields={calculatorFields(form, timeUnit)} inputs={inputs.value} problem={aside} edit={edit} />
          </div>
          <p class="finding" aria-live="polite">
            {!at ? (
              'Enter a time to see the fraction that survives it.'
            ) : at.estimate !== null ? (
              <>
                <strong>{capitalised(share(at.estimate))}</strong> survive {when}.{' '}
                {bounds && (
                  <>
                    {confident}, <span class="bound">{bounds}</span> do.
                  </>
                )}
              </>
            ) : bounds ? (
              <>
                {confident}, <span class="bound">{bounds}</span> survive {when}.
              </>
            ) : (
              `These data set no bound on how many survive ${when}.`
            )}
          </p>
        </div>
        <div class={`card${life ? '' : ' unprinted'}`}>
          <h3>Life for a reliability</h3>
          <div class="unprinted">
            <Fields fields={[WANTED]} inputs={inputs.value} problem={aside} edit={edit} />
          </div>
          <p class="finding" aria-live="polite">
            {!life ? (
              'Enter a reliability to see how long it holds.'
            ) : life.estimate !== null ? (
              <>
                {percent(1 - life.p, 6)} last <strong>{withUnit(figure(life.estimate), timeUnit)}</strong>. {confident},
                that life is <span class="bound">{boundsInWords(life, timeUnit)}</span>.
              </>
            ) : life.lower !== null || life.upper !== null ? (
              <>
                {confident}, the time that {percent(1 - life.p, 6)} last is{' '}
                <span class="bound">{boundsInWords(life, timeUnit)}</span>.
              </>
            ) : answer.kind === 'fit' && isEndless(answer.result, life) ? (
              `By this model, ${whyEndless(answer, life)}.`
            ) : (
              `These data set no bound on how long ${percent(1 - life.p, 6)} last.`
            )}
          </p>
        </div>
      </div>
    </>
  );
}

import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Delivered, SimulateRequest, SimulateResult } from '../../../../../wasm/types/index.ts';
import type { Chart, Layer } from '../../../plots/chart.ts';
import { Figures } from '../../../plots/Figure.tsx';
import type { Study } from '../../../study/format.ts';
import { startStudy } from '../../../study/session.ts';
import { Form } from '../../../study/typed.ts';
import { exporting } from '../../../ui/download.ts';
import { Fields } from '../../../ui/Fields.tsx';
import { type Field, fieldAt } from '../../../ui/field.ts';
import { capitalised, change, exact, figure, labelled, lifeName, percent } from '../../../ui/format.ts';
import { Progress } from '../../../ui/Progress.tsx';
import { type Cell, cell, Table } from '../../../ui/Table.tsx';
import { Warnings } from '../../../ui/Warnings.tsx';
import { quick, run } from '../../../workers/engine.ts';
import { useLongJob } from '../../../workers/use-long-job.ts';
import { type StressWords, stressAxis } from '../../shared/inputs/common-inputs.ts';
import type { ViewProps } from '../../tool.ts';
import { simulate } from './simulation-work.ts';

type Plan = SimulateRequest['plan'];

/** Says whether each simulated test draws its own product from within the plan's doubt. */
function isDoubted({ doubt = {} }: Plan): boolean {
  return (doubt.life ?? 1) > 1 || (doubt.slopes ?? [doubt.slope]).some(Boolean);
}

export function histogramChart({ curves, life }: SimulateResult, plan: Plan, timeUnit: string): Chart {
  const doubted = isDoubted(plan);
  // Where each test has its own true life, only the ratio to that life can be shown.
  const unit = doubted ? life : 1;
  const bins = (curves?.histogram ?? []).map((bin) => ({ ...bin, from: bin.from / unit, to: bin.to / unit }));
  const name = `Estimated ${lifeName(plan.quantile)}`;
  return {
    id: 'simulated-estimates',
    title: 'Estimates from the simulated tests',
    caption: 'Where the bars spread wider than the curve, or lean to one side, large-sample theory is optimistic.',
    x: { label: doubted ? `${name} over the true one` : labelled(name, timeUnit), log: true },
    y: { label: 'Percent of tests', format: percent },
    layers: [
      { kind: 'bars', name: 'Simulated', bars: bins.map(({ from, to, share }) => [from, to, share ?? 0]) },
      {
        kind: 'line',
        name: 'Large-sample theory',
        series: 1,
        dashed: false,
        points: bins.map(({ from, to, theory }) => [Math.sqrt(from * to), theory]),
      },
      { kind: 'rule', x: life / unit, series: 'ink', label: 'True life' },
    ],
  };
}

export function linesChart({ curves }: SimulateResult, plan: Plan, words: StressWords, timeUnit: string): Chart {
  const { quantile } = plan;
  const doubted = isDoubted(plan);
  const { stress = [], truth = [], fits = [] } = curves?.lines ?? {};
  const line = (lives: number[]): [number, number][] => lives.map((life, i) => [stress[i], life]);
  return {
    id: 'simulated-lines',
    title: 'Life-stress lines of simulated tests',
    caption: `Each thin line is the ${lifeName(quantile)} fitted to one simulated test. Their spread at use ${words.noun}, on the left, ${doubted ? 'comes from the uncertain planning values as well as from the test' : 'is the plan’s precision'}.`,
    x: stressAxis(words, stress),
    y: { label: labelled(capitalised(lifeName(quantile)), timeUnit), log: true },
    layers: [
      ...fits.map((lives): Layer => ({ kind: 'line', name: 'Fitted', thin: true, points: line(lives) })),
      { kind: 'line', name: doubted ? 'Planning values' : 'True', series: 1, dashed: false, points: line(truth) },
    ],
  };
}

interface Props<Test> {
  view: ViewProps<unknown>;
  plan: Plan;
  /** This is what the answer quotes, if it was simulated. */
  delivered?: Delivered;
  /** Fewer of a large test, so that it still follows the inputs. */
  usualRuns: number;
  chart?(result: SimulateResult): Chart | undefined;
  /** One simulated test, as a study of its analysis. */
  studyOf(test: Test): Omit<Study, 'name' | 'notes'>;
}

export function Simulation<Test>({ view, plan, delivered, usualRuns, chart, studyOf }: Props<Test>): VNode {
  const { edit, timeUnit, name } = view;
  const inputs = view.inputs.value;
  const opened = useRef(0);
  const request = (): SimulateRequest => {
    const form = new Form(inputs);
    return {
      tool: 'simulate',
      plan,
      runs: form.optional('runs') ?? usualRuns,
      seed: form.optional('seed') ?? 1,
    };
  };
  const job = useLongJob<SimulateResult>(
    async (report, signal) => simulate(request(), report, signal),
    JSON.stringify([plan, inputs.runs, inputs.seed]),
  );
  const result = job.value;
  const stale = job.stale || job.problem ? ' stale' : '';
  const confidence = plan.confidence ?? 0.95;
  const wald = plan.tool === 'plan';
  const fields: Field[] = [
    { key: 'runs', label: 'Tests to simulate', placeholder: exact(usualRuns), half: true },
    { key: 'seed', label: 'Seed', placeholder: '1', half: true, help: 'Fixes the result.' },
  ];
  const missRow = (name: string, share: number | null): Cell[] => [
    wald ? `Wald ${name}` : capitalised(name),
    cell(share, percent),
    cell((1 - confidence) / 2, percent),
  ];
  const openTest = async (): Promise<void> => {
    const show = opened.current++;
    const { test } = await quick.run((api) => run(api, { ...request(), runs: 1, show }));
    if (!test) return;
    startStudy({
      // The kind of test follows from the kind of plan.
      ...studyOf(test as Test),
      name: `Simulated test ${show + 1} of ${name}`,
      notes: `Simulated data, drawn from ${isDoubted(plan) ? 'within the uncertainty' : 'the planning values'} of “${name}” with seed ${request().seed}.`,
    });
  };

  return (
    <section class="part" aria-labelledby="simulation">
      <div class="card-head">
        <h3 id="simulation">If the test were run many times</h3>
        <Progress job={job} label="Simulation" />
      </div>
      <p class={`finding${stale}`}>
        {result && (
          <>
            Of {exact(result.runs)} simulated tests,{' '}
            <strong>
              {result.noEstimateShare > 0
                ? `${percent(result.noEstimateShare)} gave no estimate`
                : 'every one gave an estimate'}
            </strong>
            .{' '}
            {isDoubted(plan)
              ? 'Each tested its own product, drawn from within your uncertainty about the planning values.'
              : 'All took the planning values to be exactly right.'}
            {result.coverage !== null && (
              <>
                {' '}
                {result.noEstimateShare > 0 ? 'In those with an estimate, the' : 'The'} {percent(confidence, 6)}{' '}
                {wald && 'Wald '}interval lay wholly above the true life {percent(result.lowerMisses)} of the time, and
                below it {percent(result.upperMisses)}.{wald && ' The analysis corrects that by calibration.'}
              </>
            )}
          </>
        )}
      </p>
      <div class="card unprinted">
        <Fields fields={fields} inputs={inputs} problem={job.problem} edit={edit} />
        {job.problem && !fieldAt(fields, job.problem.field) && <p class="error">{job.problem.message}</p>}
        <div class="buttons">
          <button type="button" disabled={job.problem !== undefined} onClick={exporting(openTest)}>
            Analyse one simulated test
          </button>
        </div>
      </div>
      {result && (
        <div class={`part-body${stale}`}>
          <Warnings warnings={result.warnings} />
          <Figures from={result} make={() => [chart?.(result), histogramChart(result, plan, timeUnit)]} />
          <Table
            title="Simulation against theory"
            heads={['Statistic', 'Simulated', 'Theory']}
            rows={[
              ['Variance of log life', cell(result.variance), cell(result.theoreticalVariance)],
              ['Bias of life', cell(result.bias === null ? null : Math.exp(result.bias), change), cell(1, change)],
              missRow('lower bound too high', result.lowerMisses),
              missRow('upper bound too low', result.upperMisses),
              ['Tests with no estimate', cell(result.noEstimateShare, percent), cell(0, percent)],
            ]}
            note={`From ${figure(result.runs, 9)} tests with seed ${inputs.seed || 1}. Theory is for many units and right planning values.${delivered ? ` The answer above is from ${exact(delivered.tests)} tests of its own, so its percents may differ a little.` : ''}`}
          />
        </div>
      )}
    </section>
  );
}

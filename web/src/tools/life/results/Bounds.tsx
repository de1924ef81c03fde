// How a fit's bounds were found, and a check of them on the user's own test.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { refused } from '../../../../../wasm/refusal.ts';
import type { Coverage } from '../../../../../wasm/types/index.ts';
import { Figures } from '../../../plots/Figure.tsx';
import type { Study } from '../../../study/format.ts';
import { Fields } from '../../../ui/Fields.tsx';
import { exact, lifeName, percent } from '../../../ui/format.ts';
import { Progress } from '../../../ui/Progress.tsx';
import { cell, Table } from '../../../ui/Table.tsx';
import { inBulk } from '../../../workers/engine.ts';
import { type Report, useLongJob } from '../../../workers/use-long-job.ts';
import { solveInWorker } from '../../shared/page/solve-in-worker.ts';
import type { ViewProps } from '../../tool.ts';
import { isEndless } from '../extensions/words.tsx';
import { STOPPING } from '../inputs.ts';
import { hasRange } from '../model-inputs.ts';
import { missingFrom } from '../partial.ts';
import type { FitAnswer, ModesAnswer } from '../solve.ts';
import { added, KINDS_OF_BOUND, missesChart } from './coverage.ts';

const RUNS = 4000;

function countMisses(study: Study, report: Report<Coverage>, signal: AbortSignal): Promise<void> {
  let total: Coverage | undefined;
  let reported = 0;
  return inBulk<Coverage | undefined>(signal, {
    total: RUNS,
    first: 20,
    partMs: 200,
    async work(api, firstRun, count) {
      const also = { coverage: { firstRun, runs: firstRun + count }, checks: false };
      const { answer, error } = await solveInWorker(api, study, { drawn: false, bounds: 'none', also });
      if (error) throw refused(error);
      return (answer as FitAnswer | undefined)?.result.coverage;
    },
    receive(part) {
      if (!part) return;
      total = total ? added(total, part) : part;
      if (total.runs < RUNS && performance.now() - reported < 200) return;
      reported = performance.now();
      report(total, total.runs / RUNS);
    },
  });
}

function Check({ answer, study }: ViewProps<FitAnswer | ModesAnswer>): VNode {
  const { result, confidence } = answer;
  const kinds = KINDS_OF_BOUND.filter(([kind]) => kind !== 'wald' || !hasRange(answer));
  const job = useLongJob<Coverage>(
    (report, signal) => countMisses(study, report, signal),
    JSON.stringify([study.inputs, result.logLikelihood]),
  );
  const { p, oneSided } = result.quantiles[0];
  const promised = (1 - confidence) / (oneSided ? 1 : 2);
  const found = job.value?.estimates ? job.value : undefined;
  const share = (misses: number): number => misses / (found?.estimates ?? 1);
  return (
    <section class="part" aria-labelledby="misses">
      <div class="card-head">
        <h3 id="misses">If this test were run many times</h3>
        <Progress job={job} label="Check of the bounds" />
      </div>
      {job.problem && <p class="problem">{job.problem.message}</p>}
      {found && !job.problem && (
        <div class={`part-body${job.stale ? ' stale' : ''}`}>
          <Table
            title={`Misses of ${lifeName(p)}`}
            heads={['Bounds', 'Lower too high', ...(oneSided ? [] : ['Upper too low']), 'Nominal']}
            rows={kinds.map(([kind, name]) => [
              name,
              ...[share(found[kind].lowerMisses), ...(oneSided ? [] : [share(found[kind].upperMisses)]), promised].map(
                (value) => cell(value, percent),
              ),
            ])}
            note={`From ${exact(found.runs)} simulated tests, of which ${exact(found.estimates)} gave an answer. ${result.byDistribution ? 'They take the Weibull and the lognormal fit in turn as the truth, and each is analysed without knowing which.' : 'They take the fitted model as the truth, so they check the bounds, not the model.'}`}
          />
          <Figures from={found} make={() => [missesChart(found, promised, oneSided, kinds)]} />
        </div>
      )}
    </section>
  );
}

export function Bounds(view: ViewProps<FitAnswer | ModesAnswer>): VNode {
  const [checking, setChecking] = useState(false);
  const { answer, form, inputs, edit } = view;
  const calibrated = form.text('interval') === 'calibrated';
  const endless = answer.kind === 'fit' && isEndless(answer.result, answer.result.quantiles[0]);
  const checkable = !missingFrom(answer.result) && !endless;
  return (
    <>
      <div class="card">
        <p class="finding">
          {calibrated
            ? 'With few failures, the usual bounds miss more often than they promise. Calibration corrects them by running your test again, thousands of times, in simulation. It must stop as yours did.'
            : 'These bounds are not calibrated. With few failures, they miss more often than they promise.'}{' '}
          {answer.caveat}
        </p>
        <div class="unprinted">{calibrated && <Fields fields={[STOPPING]} inputs={inputs.value} edit={edit} />}</div>
        <div class="buttons unprinted">
          <button type="button" class="primary" disabled={checking || !checkable} onClick={() => setChecking(true)}>
            Check these bounds
          </button>
          {!calibrated && (
            <button type="button" onClick={() => edit({ interval: 'calibrated' })}>
              Calibrate them
            </button>
          )}
          {!checkable && (
            <span class="help">
              {endless
                ? 'By the fitted model this life has no end, so there is no true value to miss.'
                : 'With no estimate, there is no model to check them against.'}
            </span>
          )}
        </div>
      </div>
      {checking && checkable && <Check {...view} />}
    </>
  );
}

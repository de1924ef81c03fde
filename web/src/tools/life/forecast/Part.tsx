// One forecast: its fields, and an answer that follows them on the bulk workers, so that it never holds up the fit.
import type { ComponentChildren, VNode } from 'preact';
import { useContext, useId } from 'preact/hooks';
import { problemOf, refused } from '../../../../../wasm/refusal.ts';
import type { Forecast, LifeFitRequest, Problem, Warning } from '../../../../../wasm/types/index.ts';
import type { Study } from '../../../study/format.ts';
import { OpenStudy } from '../../../study/open-study.ts';
import { Fields } from '../../../ui/Fields.tsx';
import { type Field, fieldAt, placeIn } from '../../../ui/field.ts';
import { Warnings } from '../../../ui/Warnings.tsx';
import { bulk } from '../../../workers/engine.ts';
import { useLongJob } from '../../../workers/use-long-job.ts';
import { solveInWorker } from '../../shared/page/solve-in-worker.ts';
import { remarksOf } from '../../shared/page/use-editing.ts';
import type { Effort } from '../../solver.ts';
import type { ViewProps } from '../../tool.ts';
import type { FitAnswer, ModesAnswer } from '../solve.ts';
import { FORECAST_INPUTS, type Question } from './questions.ts';

/** A `brief` forecast has only its sentences and warnings, for the one-page summary. */
export type ForecastProps = ViewProps<FitAnswer | ModesAnswer> & { brief?: boolean };

export interface Found extends Question {
  forecast: Forecast;
  warnings: Warning[];
}

// A forecast waits for this pause in the typing, since stopping one costs a worker.
const PAUSE_MS = 200;

/** Fits the study again, with `also` added to its request. */
export async function refit(
  study: Study,
  also: Partial<LifeFitRequest>,
  bounds: Effort['bounds'],
  signal: AbortSignal,
): Promise<FitAnswer['result']> {
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  const effort = { drawn: false, bounds, also: { ...also, checks: false } };
  const { answer, error } = await bulk.run((api) => solveInWorker(api, study, effort), signal);
  if (error) throw refused(error);
  return answer?.result as FitAnswer['result'];
}

export async function forecastFor(study: Study, question: Question, signal: AbortSignal): Promise<Found | undefined> {
  const also = { forecast: question.request, curves: question.further !== undefined };
  // Only a goal is judged by the study's own kind of bound, which may need calibrating.
  const { forecast, warnings } = await refit(study, also, question.goal ? 'lead' : 'none', signal);
  return forecast && { ...question, forecast, warnings: warnings.filter(({ code }) => code === 'stopping-flatters') };
}

function tried<Q>(read: () => Q | undefined): { question?: Q; problem?: Problem } {
  try {
    return { question: read() };
  } catch (fault) {
    return { problem: problemOf(fault) };
  }
}

/** `Q` is the question as it was read from the fields, and `F` is what was found. */
interface Props<Q, F> {
  view: ForecastProps;
  title: string;
  fields: Field[];
  /** This stands in for the answer until the question is asked. */
  prompt: string;
  read(): Q | undefined;
  find(study: Study, question: Q, signal: AbortSignal): Promise<(F & { warnings?: Warning[] }) | undefined>;
  sentences(found: F): ComponentChildren;
  details?(found: F): ComponentChildren;
}

export function Part<Q, F>({ view, title, fields, prompt, read, find, sentences, details }: Props<Q, F>): VNode {
  const { study, answer, inputs, edit, brief } = view;
  const id = useId();
  const session = useContext(OpenStudy);
  const { question, problem: mistyped } = tried(read);
  const fitted = Object.entries(study.inputs).filter(([key]) => !FORECAST_INPUTS.test(key));
  const job = useLongJob<(F & { warnings?: Warning[] }) | undefined>(
    async (report, signal) => {
      if (question) report(await find(study, question, signal), 1);
    },
    JSON.stringify([question, fitted, answer.result.logLikelihood, answer.result.units]),
  );
  const problem = mistyped ?? job.problem;
  // A refusal of the whole forecast is no one field's fault.
  const field = problem?.field === 'forecast' ? undefined : fieldAt(fields, problem?.field);
  const atField = problem && field && { ...problem, message: placeIn(field, problem.field) + problem.message };
  const asked = Boolean(question || mistyped);
  const found = asked && (!problem || field) ? job.value : undefined;
  const busy = question !== undefined && job.status === 'running';
  const stale = job.stale || problem ? ' stale' : '';
  return (
    <section class={`part forecast${asked ? '' : ' unprinted'}`} aria-labelledby={id}>
      <div class="card">
        <div class="card-head">
          <h3 id={id}>{title}</h3>
          {busy && <span class="help unprinted">Forecasting…</span>}
        </div>
        {!brief && (
          <div class="unprinted">
            <Fields
              fields={fields}
              inputs={inputs.value}
              problem={atField}
              edit={edit}
              remarks={session && remarksOf(session)}
            />
          </div>
        )}
        <div class="forecast-text" aria-live="polite" aria-busy={busy}>
          {!asked && <p class="help">{prompt}</p>}
          {problem && (
            <p class="problem">{field ? `No forecast until “${field.label}” is mended.` : problem.message}</p>
          )}
          {found && <div class={`forecast-text${stale}`}>{sentences(found)}</div>}
        </div>
      </div>
      {found?.warnings && <Warnings warnings={found.warnings} label="Warnings on stopping" stale={stale !== ''} />}
      {found && details && !brief && <div class={`part-body${stale}`}>{details(found)}</div>}
    </section>
  );
}

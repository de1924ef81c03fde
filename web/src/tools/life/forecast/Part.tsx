// One forecast: its fields, and an answer that follows them on the bulk workers, so that it never holds up the fit.
import type { ComponentChildren, VNode } from 'preact';
import { useContext, useId } from 'preact/hooks';
import { problemOf, refused } from '../../../../../wasm/refusal.ts';
import type { Forecast, Problem, Warning } from '../../../../../wasm/types/index.ts';
import type { Study } from '../../../study/format.ts';
import { OpenStudy } from '../../../study/open-study.ts';
import { Fields } from '../../../ui/Fields.tsx';
import { type Field, fieldAt, placeIn } from '../../../ui/field.ts';
import { Warnings } from '../../../ui/Warnings.tsx';
import { bulk } from '../../../workers/engine.ts';
import { useLongJob } from '../../../workers/use-long-job.ts';
import { solveInWorker } from '../../shared/page/solve-in-worker.ts';
import { remarksOf } from '../../shared/page/use-editing.ts';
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

async function find(study: Study, question: Question, signal: AbortSignal): Promise<Found | undefined> {
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  const also = { forecast: question.request, curves: question.further !== undefined, checks: false };
  // Only a goal is judged by the study's own kind of bound, which may need calibrating.
  const bounds = question.goal ? 'lead' : 'none';
  const { answer, error } = await bulk.run((api) => solveInWorker(api, study, { drawn: false, bounds, also }), signal);
  if (error) throw refused(error);
  const { forecast, warnings = [] } = (answer as FitAnswer | undefined)?.result ?? {};
  return forecast && { ...question, forecast, warnings: warnings.filter(({ code }) => code === 'stopping-flatters') };
}

function tried(read: () => Question | undefined): { question?: Question; problem?: Problem } {
  try {
    return { question: read() };
  } catch (fault) {
    return { problem: problemOf(fault) };
  }
}

interface Props {
  view: ForecastProps;
  title: string;
  fields: Field[];
  /** This stands in for the answer until the question is asked. */
  prompt: string;
  read(): Question | undefined;
  sentences(found: Found): ComponentChildren;
  details(found: Found): ComponentChildren;
}

export function Part({ view, title, fields, prompt, read, sentences, details }: Props): VNode {
  const { study, answer, inputs, edit, brief } = view;
  const id = useId();
  const session = useContext(OpenStudy);
  const { question, problem: mistyped } = tried(read);
  const fitted = Object.entries(study.inputs).filter(([key]) => !FORECAST_INPUTS.test(key));
  const job = useLongJob<Found | undefined>(
    async (report, signal) => question && report(await find(study, question, signal), 1),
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
      {found && <Warnings warnings={found.warnings} label="Warnings on stopping" stale={stale !== ''} />}
      {found && !brief && <div class={`part-body${stale}`}>{details(found)}</div>}
    </section>
  );
}

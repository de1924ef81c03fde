// The layout that every tool shares: inputs beside an answer that follows them.
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Problem } from '../../../wasm/types/index.ts';
import { keepOffline } from '../app/offline.ts';
import { studyAddress } from '../app/routes.ts';
import type { Session } from '../app/session.ts';
import type { Account } from '../tables/types.ts';
import { DataPanel, isAboutData } from '../ui/data/DataPanel.tsx';
import { type Edit, FormSection } from '../ui/Fields.tsx';
import { type Field, fieldAt, fieldsOf } from '../ui/field.ts';
import { Prose } from '../ui/Prose.tsx';
import { Form } from '../ui/typed.ts';
import { Warnings } from '../ui/Warnings.tsx';
import { useJob } from '../workers/use-job.ts';
import { Report } from './Report.tsx';
import { StudyActions, StudyFields } from './StudyBar.tsx';
import type { Outcome } from './solve.ts';
import type { Tool, ViewProps } from './tool.ts';

// An answer that takes longer than this to follow its inputs is dimmed meanwhile.
const PATIENCE_MS = 300;

function useSlow(waiting: boolean): boolean {
  const [slow, setSlow] = useState(false);
  useEffect(() => {
    const timer = waiting ? setTimeout(() => setSlow(true), PATIENCE_MS) : setSlow(false);
    return () => clearTimeout(timer ?? undefined);
  }, [waiting]);
  return slow && waiting;
}

function ProblemNote({ problem, field, answered }: { problem: Problem; field?: Field; answered: boolean }): VNode {
  const place =
    field?.label ??
    (isAboutData(problem) ? 'Data' : problem.code === 'not-estimable' ? 'No estimate exists' : 'No answer');
  return (
    <p class="problem" role="alert">
      <strong>{place}:</strong> {problem.message.replace(/ \(columns\.\w+\)/, '')}{' '}
      {answered && 'The answer shown is for the last inputs that gave one.'}
    </p>
  );
}

export function ToolPage({ title, tool, session }: { title: string; tool: Tool; session: Session }): VNode {
  const study = session.study.value;
  const { inputs, table, columns } = study;
  const job = useJob(
    async (api) => ({ ...(await api.solve(study)), form: new Form(inputs) }),
    [inputs, table, columns],
  );
  const good = useRef<Outcome & { form: Form }>(undefined);
  const account = useRef<Account>(undefined);
  if (job.value?.answer) good.current = job.value;
  account.current = job.value?.account ?? account.current;
  const problem = job.problem ?? job.value?.error;
  const slow = useSlow(!job.current);

  const id = session.id.value;
  useEffect(() => {
    if (id) history.replaceState(null, '', studyAddress(study.tool, id));
  }, [id]);
  useEffect(() => {
    if (job.value) void keepOffline();
  }, [job.value]);

  const form = new Form(inputs);
  const edit: Edit = (changes) => session.edit({ inputs: { ...session.study.value.inputs, ...changes } });
  const data = tool.data?.(form);
  const opening = tool.opening?.(form);
  const sections = tool.sections(form, (data && account.current?.timeUnit) || form.text('timeUnit'));
  const fields = (opening ? [opening, ...sections] : sections).flatMap(fieldsOf);
  // Named exactly, so that it shows at one field though several sections might claim it.
  const field = fieldAt(fields, problem?.field);
  const atField = problem && field ? { ...problem, field: field.key } : undefined;

  const shown = good.current;
  const view: ViewProps<NonNullable<Outcome['answer']>> | undefined = shown?.answer && {
    answer: shown.answer,
    form: shown.form,
    timeUnit: shown.account?.timeUnit ?? shown.form.text('timeUnit'),
    name: study.name,
    inputs,
    edit,
  };
  const stale = problem || slow ? 'stale' : '';
  const method = useMemo(() => tool.method.map((html) => <Prose key={html} html={html} />), [tool]);

  return (
    <div class="tool">
      <div class="tool-head">
        <h1>{title}</h1>
        <StudyActions session={session} examples={tool.examples} />
      </div>
      <Report title={title} study={study} fields={fields} account={data && account.current} />
      <section class="lead" aria-label="Answer" aria-busy={!job.current}>
        {problem && <ProblemNote problem={problem} field={field} answered={view !== undefined} />}
        {(view || !problem) && (
          <div class={`answer ${stale}`}>
            <p class="sentence" aria-live="polite">
              {view ? <tool.Sentence {...view} /> : 'Working it out…'}
            </p>
            {slow && view && <p class="help">Working on the new inputs…</p>}
          </div>
        )}
        {view && <Warnings warnings={view.answer.warnings} stale={stale !== ''} />}
      </section>
      <form class="inputs" aria-label="Inputs" onSubmit={(event) => event.preventDefault()}>
        <div>
          <StudyFields session={session} />
        </div>
        {opening && (
          <div>
            <FormSection section={opening} inputs={inputs} problem={atField} edit={edit} />
          </div>
        )}
        {data && (
          <div>
            <DataPanel session={session} spec={data} account={account.current} problem={problem} />
          </div>
        )}
        {sections.map((section) => (
          <div key={section.title}>
            <FormSection section={section} inputs={inputs} problem={atField} edit={edit} />
          </div>
        ))}
      </form>
      <section class={`results ${stale}`} aria-labelledby="results">
        <h2 id="results" class="unseen">
          Results
        </h2>
        {view && <tool.Results {...view} />}
        <details class="card printed">
          <summary>How this is computed</summary>
          {method}
        </details>
      </section>
    </div>
  );
}

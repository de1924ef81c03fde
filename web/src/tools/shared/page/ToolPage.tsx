// Lays out the page that every tool shares: inputs beside an answer that follows them, with the rest under tabs.

import { useComputed } from '@preact/signals';
import { Fragment, type VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Session } from '../../../study/session.ts';
import { Form } from '../../../study/typed.ts';
import { isAboutData } from '../../../ui/data/brief.ts';
import { FormSection } from '../../../ui/Fields.tsx';
import { atFirstBlank, fieldAt, fieldsOf, messageAt, placeIn } from '../../../ui/field.ts';
import { foldSummary } from '../../../ui/fold-summary.ts';
import { counted } from '../../../ui/format.ts';
import { dismiss } from '../../../ui/notices.tsx';
import { type Tab, TabList } from '../../../ui/Tabs.tsx';
import type { Answer } from '../../solver.ts';
import type { Tool, ViewProps } from '../../tool.ts';
import { DataBrief } from '../data/DataBrief.tsx';
import { sectionsOf, timeUnitOf } from '../inputs/editing.ts';
import { withCuresOffered } from './fixes.ts';
import { Jumps } from './Jumps.tsx';
import { Lead, ProblemNote } from './Lead.tsx';
import { StudyBar } from './StudyBar.tsx';
import { useEditing } from './use-editing.ts';
import { useLazyParts, useModule } from './use-lazy-parts.ts';
import { type Solved, useOutcome } from './use-outcome.ts';
import { useSolvedPart } from './use-solved-part.ts';
import { useTab } from './use-tab.ts';

interface Props {
  title: string;
  tool: Tool;
  session: Session;
  onAnswered(): void;
}

export function ToolPage({ title, tool, session, onAnswered }: Props): VNode {
  const study = session.study.value;
  const { inputs } = study;
  const [attempt, setAttempt] = useState(0);
  const toSolve = useSolvedPart(study, tool.tabInputs);
  const { lead, full, latest, problem: found, account: read, busy, slow, leadSlow } = useOutcome(toSolve, attempt);
  const [wanted, setTab] = useTab(study.tool, session.id.value);
  const answered = lead !== undefined || !busy;
  const lazy = useLazyParts(Boolean(study.draft || found) || ['data', 'method'].includes(wanted), answered);
  const reporting = wanted === 'summary' || wanted === 'report';
  const Report = useModule(tool.report, reporting)?.Report;
  const tabsOf = useModule(tool.tabs, answered)?.tabs;
  useEffect(() => {
    if (!busy) onAnswered();
  }, [busy]);
  useEffect(() => () => ['conflict', 'data', 'converted'].forEach(dismiss), []);

  const answerStart = useRef<HTMLDivElement>(null);
  const inputsStart = useRef<HTMLFormElement>(null);
  const drafted = useRef(study.draft);
  useLayoutEffect(() => {
    // The first step's button has gone, and the keyboard's place would go with it.
    if (drafted.current && !study.draft) {
      answerStart.current?.focus({ preventScroll: true });
      window.scrollTo(0, 0);
    }
    drafted.current = study.draft;
  }, [study.draft]);

  const form = new Form(inputs);
  const data = tool.data?.(form);
  const account = data && study.table && read;
  const opening = tool.opening?.(form);
  const sections = sectionsOf(tool, form, account);
  const { edit, applyFix, remarks } = useEditing(session, {
    tool,
    account,
    answer: found ? undefined : latest,
    shown: lead?.answer,
    outdated: busy ? latest : undefined,
  });
  const fields = sections.flatMap(fieldsOf);
  const raised = found && atFirstBlank(found, fields, inputs);
  // The field is named exactly, so that the error shows at one field though several sections might claim it.
  const field = fieldAt(fields, raised?.field);
  const problem =
    raised && field
      ? {
          ...raised,
          field: field.key,
          message: placeIn(field, raised.field) + messageAt(field, raised, inputs[field.key]),
        }
      : raised;

  const liveInputs = useComputed(() => session.study.value.inputs);
  const viewOf = (solved: Solved): ViewProps<Answer> => ({
    answer: solved.answer,
    study: solved.study,
    form: new Form(solved.study.inputs),
    timeUnit: timeUnitOf(new Form(solved.study.inputs), solved.account),
    account: solved.account,
    name: study.name,
    inputs: liveInputs,
    edit,
  });
  const parts = useMemo(
    () =>
      full && tabsOf && !study.draft ? tabsOf(viewOf(full)).filter((tab) => tab !== false && tab !== undefined) : [],
    [full, tabsOf, study.name, study.draft],
  );
  const method = useMemo(
    (): Tab => ({
      id: 'method',
      label: 'Method',
      content: (
        <div class="card method">{lazy && tool.method.map((name) => <lazy.Prose key={name} name={name} />)}</div>
      ),
    }),
    [tool, lazy],
  );

  const note = problem && (
    <ProblemNote problem={problem} field={field} answered={lead && !study.draft} onFix={applyFix}>
      {problem.row && problem.column && !problem.other && (
        <button
          type="button"
          onClick={() => lazy?.leaveOut(session, problem.rows ?? [problem.row ?? 0], true, problem.sheet)}
        >
          {problem.rows ? `Leave these ${counted(problem.rows.length, 'row')} out` : 'Leave this row out'}
        </button>
      )}
      {problem.code === 'internal' && (
        <button type="button" onClick={() => setAttempt(attempt + 1)}>
          Try again
        </button>
      )}
    </ProblemNote>
  );
  const bar = (
    <StudyBar
      title={title}
      session={session}
      examples={tool.examples}
      onReport={study.draft ? undefined : () => setTab('summary')}
    />
  );
  if (study.draft)
    return (
      <div class="tool starting">
        {bar}
        {tool.About && <tool.About />}
        {lazy && (
          <lazy.FirstStep
            session={session}
            sections={sections}
            data={data}
            account={account}
            problem={problem}
            note={note}
            edit={edit}
            remarks={remarks}
            onFix={applyFix}
          />
        )}
      </div>
    );

  const table = data && { session, spec: data, account, problem };
  // Inputs that give no answer give no report, and the page says why in its place.
  const report = reporting && Report && full && !problem && (
    <Report
      tool={tool}
      title={title}
      session={session}
      view={viewOf(full)}
      warnings={full.answer.warnings}
      full={wanted === 'report'}
      onChoose={(whole) => setTab(whole ? 'report' : 'summary')}
    />
  );
  const tabs: Tab[] = [
    ...(parts.length > 0 ? parts : [{ id: 'answer', label: 'Answer', content: null }]),
    ...(table ? [{ id: 'data', label: 'Worksheet', content: lazy && <lazy.DataTab {...table} /> }] : []),
    method,
    { id: reporting ? wanted : 'summary', label: 'Report', content: report },
  ];
  // With no answer to show, a fault in the table shows the table.
  const open = tabs.find(({ id }) => id === (wanted || (!full && isAboutData(problem) ? 'data' : ''))) ?? tabs[0];
  const stale = (problem || slow) && !['data', 'method'].includes(open.id);
  const provisional = !problem && full?.answer.provisional === true;
  // The sentence gets its final bounds first. The tables must not then show other figures for the same bounds.
  // A slip can also leave the tables one edit behind the sentence.
  const behind = problem !== undefined && lead?.study.inputs !== full?.study.inputs;
  const superseded = behind || (full?.answer.provisional === true && lead?.answer.provisional !== true);
  const tabList = <TabList tabs={tabs} open={open.id} onOpen={(id) => setTab(id === parts[0]?.id ? '' : id)} />;

  return (
    <div class={`tool${wanted === 'data' ? ' wide' : ''}${reporting ? ' reporting' : ''}`}>
      {bar}
      <Jumps answer={answerStart} inputs={inputsStart} />
      <form
        ref={inputsStart}
        tabIndex={-1}
        class="inputs"
        aria-label="Inputs"
        onSubmit={(event) => event.preventDefault()}
      >
        {tool.About && <tool.About />}
        {sections.map((section, i) => (
          <Fragment key={section.title}>
            {table && i === (opening ? 1 : 0) && (
              <div>
                <DataBrief {...table} />
              </div>
            )}
            <div>
              <FormSection section={section} inputs={inputs} problem={problem} edit={edit} remarks={remarks} />
            </div>
          </Fragment>
        ))}
      </form>
      <div class="outcome">
        <div ref={answerStart} tabIndex={-1} class="answer-start unseen unprinted">
          The answer follows.
        </div>
        {reporting && tabList}
        {!reporting && (
          <div class="printed-head">
            <h2>{study.name}</h2>
            <p>{study.notes}</p>
            <p class="help">{foldSummary(fields, inputs)}</p>
          </div>
        )}
        {!report && (
          <Lead
            footnote={lead && tool.Footnote && <tool.Footnote {...viewOf(lead)} />}
            provisional={!problem && lead?.answer.provisional}
            sentence={lead && <tool.Sentence {...viewOf(lead)} />}
            warnings={lead ? withCuresOffered(tool, lead.answer) : []}
            note={note}
            busy={busy}
            slow={leadSlow}
            onFix={applyFix}
          />
        )}
        {tool.Advice && !reporting && (
          <tool.Advice
            study={study}
            answer={busy || problem || lead?.answer.provisional ? undefined : lead?.answer}
            problem={busy ? undefined : problem}
            account={account}
            edit={edit}
            tab={wanted}
            openTab={setTab}
          />
        )}
        {!reporting && tabList}
        <div
          id="panel"
          role="tabpanel"
          class={`results${stale ? ' stale' : provisional ? ' provisional' : ''}${superseded ? ' superseded' : ''}`}
          aria-labelledby={`tab-${open.id}`}
          aria-busy={busy || provisional || (reporting ? !Report : !tabsOf)}
        >
          {!reporting && <h2 class="unseen">{open.label}</h2>}
          <Fragment key={reporting ? 'report' : open.id}>{open.content}</Fragment>
        </div>
      </div>
    </div>
  );
}

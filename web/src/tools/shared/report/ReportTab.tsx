// Shows a report as it will print, under the bar that sets it up and passes it on.
import type { RefObject, VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { messageOf } from '../../../../../wasm/refusal.ts';
import '../../../styles/report.css';
import { fieldsOf } from '../../../ui/field.ts';
import { notify } from '../../../ui/notices.tsx';
import type { Answer } from '../../solver.ts';
import type { ReportProps } from '../../tool.ts';
import { sectionsOf } from '../inputs/editing.ts';
import type { Describe } from './contents.ts';
import { fitToPage, isFinished } from './paper.ts';
import { Sheet } from './Sheet.tsx';
import { Head, TitleFields, titleOf } from './TitleBlock.tsx';
import { useRecords } from './use-records.ts';

type Ref = RefObject<HTMLElement | null>;
type Way = 'print' | 'word';

const LOOK_MS = 100;

/** A summary is fitted again whenever its text changes, as it does when a forecast comes in. */
function useOnePage(sheet: Ref, brief: boolean): void {
  useLayoutEffect(() => {
    const element = sheet.current;
    if (!element || !brief) return;
    const observer = new MutationObserver(() => fitToPage(element));
    observer.observe(element, { childList: true, characterData: true, subtree: true });
    fitToPage(element);
    return () => {
      observer.disconnect();
      for (const name of ['style', 'data-fit']) element.removeAttribute(name);
    };
  }, [brief]);
}

/** The margin of a printed page can show only text that a style gives it. */
function useRunningFoot(text: string): void {
  useEffect(() => {
    const { style } = document.documentElement;
    style.setProperty('--running-foot', `"${CSS.escape(text)}"`);
    return () => void style.removeProperty('--running-foot');
  }, [text]);
}

/** Passes the sheet on once all of it has been worked out and drawn. Gives the way that is waiting, if any. */
function usePassingOn(
  sheet: Ref,
  pass: (way: Way, sheet: HTMLElement) => Promise<void>,
): [Way | undefined, (way: Way) => void] {
  const [way, setWay] = useState<Way>();
  const latest = useRef(pass);
  latest.current = pass;
  useEffect(() => {
    if (!way) return;
    const timer = setInterval(async () => {
      if (!sheet.current || !isFinished(sheet.current)) return;
      clearInterval(timer);
      try {
        await latest.current(way, sheet.current);
      } catch (fault) {
        notify({ topic: 'export', tone: 'fault', text: `That could not be saved. ${messageOf(fault)}` });
      }
      setWay(undefined);
    }, LOOK_MS);
    return () => clearInterval(timer);
  }, [way]);
  return [way, setWay];
}

function ReportTab({ describe, ...props }: ReportProps & { describe: Describe<Answer> }): VNode {
  const { tool, title, session, view, warnings, full, onChoose } = props;
  const { account } = view;
  const study = session.study.value;
  const sheet = useRef<HTMLElement>(null);
  const records = useRecords(view.study, account !== undefined);
  // The body is kept from one drawing to the next, so that typing in the title block does not lay out the data again.
  const described = useMemo(() => {
    if (account && !(records.current && records.value)) return undefined;
    const fields = sectionsOf(tool, view.form, account).flatMap(fieldsOf);
    const report = { ...view, full, fields, data: records.value };
    const contents = describe(report);
    return {
      kind: contents.kind,
      body: <Sheet key={full} {...{ tool, title, report, contents, warnings, account }} />,
    };
  }, [view.answer, full, records.current, records.value]);

  const foot = `${titleOf(study).slice(0, 80)} · Hasten ${VERSION}`;
  useRunningFoot(foot);
  useOnePage(sheet, !full);
  const [printing, setPrinting] = useState(false);
  const [waiting, passOn] = usePassingOn(sheet, async (way, element) => {
    if (way === 'print') {
      // A phone goes on running the page while it prints, and the sheet must stay as wide as paper until it has done.
      setPrinting(true);
      window.addEventListener('afterprint', () => setPrinting(false), { once: true });
      return window.print();
    }
    const { saveAsWord } = await import('./word/save.ts');
    await saveAsWord(element, { title: titleOf(study), author: study.titleBlock?.author ?? '', foot, numbered: full });
  });
  const button = (way: Way, label: string): VNode => (
    <button
      type="button"
      class={way === 'print' ? 'primary' : undefined}
      disabled={records.problem !== undefined}
      aria-disabled={waiting !== undefined}
      onClick={() => waiting || passOn(way)}
    >
      {waiting === way ? 'Finishing…' : label}
    </button>
  );

  return (
    <>
      <div class="card report-bar unprinted">
        <div class="buttons">
          {[false, true].map((each) => (
            <label key={each} class="choice">
              <input type="radio" name="length" checked={full === each} onChange={() => onChoose(each)} />
              {each ? 'Full report' : 'Summary'}
            </label>
          ))}
          <div class="buttons">
            {button('word', 'Save as Word')}
            {button('print', 'Print or save as PDF')}
          </div>
        </div>
        <TitleFields session={session} />
      </div>
      {records.problem && <p class="problem">The data could not be listed. {records.problem.message}</p>}
      <div class="paper">
        <article
          ref={sheet}
          id="sheet"
          class={`${full ? 'full' : 'short'}${waiting || printing ? ' leaving' : ''}`}
          aria-label="Report"
          aria-busy={!described && !records.problem}
        >
          {described && <Head study={study} kind={described.kind} />}
          {described?.body}
        </article>
      </div>
    </>
  );
}

/** Makes a tool's Report tab from the description of its report. */
export function reportOf<A extends Answer>(describe: Describe<A>): (props: ReportProps) => VNode {
  // The page hands each tool only its own answers.
  return (props) => <ReportTab {...props} describe={describe as unknown as Describe<Answer>} />;
}

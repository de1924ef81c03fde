// This hook gives a tool's page its ways of changing the study. Each change is one step to undo.
import { useRef } from 'preact/hooks';
import type { Study } from '../../../study/format.ts';
import type { Filled } from '../../../study/memory.ts';
import type { Session } from '../../../study/session.ts';
import type { Choices } from '../../../tables/types.ts';
import type { Edit, Remarks } from '../../../ui/Fields.tsx';
import type { ApplyFix } from '../../../ui/Warnings.tsx';
import { bulk, quick } from '../../../workers/engine.ts';
import type { Answer } from '../../solver.ts';
import { cured, edited, rewritten, type Setting } from '../inputs/editing.ts';
import { Overtaken, restsOnAnswer, type Step } from '../inputs/overtaken.ts';
import { asInputs } from './fixes.ts';
import { solveInWorker } from './solve-in-worker.ts';

/** A fix that needs a value from the user names its field as `goTo`, and changes nothing. */
function focusField(key: string): void {
  const control = document.querySelector<HTMLElement>(`.inputs [name="${CSS.escape(key)}"]`);
  control?.closest('details')?.setAttribute('open', '');
  control?.focus();
}

const filledIn = (session: Session): Filled => ({ inputs: session.study.value.inputs, memory: session.memory.value });

export function remarksOf(session: Session): Remarks {
  const { remarks, shifted } = session.memory.value;
  return {
    byKey: { ...shifted?.remarks, ...remarks },
    accept(changes) {
      const { inputs, memory } = rewritten(filledIn(session), changes);
      session.edit({ inputs }, { memory });
    },
  };
}

/** Gives the answer of a study whose calculation the page has since dropped. */
async function answerOf(study: Study): Promise<Answer | undefined> {
  const { answer } = await quick.run((api) => solveInWorker(api, study, { drawn: false, bounds: 'none' }));
  if (!answer?.simulation?.withheld) return answer;
  return (await bulk.run((api) => solveInWorker(api, study, { drawn: false, bounds: 'lead' }))).answer;
}

interface Shown extends Omit<Setting, 'draft'> {
  /** While the study is being solved, this is the last answer, which belongs to earlier inputs. */
  outdated?: Answer;
}

export function useEditing(session: Session, shown: Shown): { edit: Edit; applyFix: ApplyFix; remarks: Remarks } {
  // The tabs keep an `edit` from an earlier drawing.
  const latest = useRef(shown);
  latest.current = shown;
  const overtaken = useRef<Overtaken>(undefined);

  async function correct(record: Overtaken): Promise<void> {
    const answer = await answerOf(record.study).catch(() => undefined);
    if (overtaken.current === record) overtaken.current = undefined;
    // Anything else that has changed the inputs, such as an undo, has the last word.
    if (session.study.value.inputs === record.gave) session.amend(record.replay(answer));
  }

  function apply(step: Step, place?: string, others?: Partial<Study>): void {
    const { outdated, ...rest } = latest.current;
    const [study, from] = [session.study.value, filledIn(session)];
    const setting = { ...rest, draft: study.draft };
    const { inputs, memory } = step(setting, from);
    if (overtaken.current?.gave === from.inputs) overtaken.current.follow(step, inputs);
    else if (outdated && restsOnAnswer(step, { ...setting, answer: outdated }, from)) {
      overtaken.current = new Overtaken(study, setting, from, step, inputs);
      void correct(overtaken.current);
    }
    session.edit({ inputs, ...others }, { memory, place });
  }

  return {
    edit(changes, place) {
      const at = Date.now();
      apply((setting, from) => edited(setting, from, changes, at), place);
    },
    applyFix({ columns, goTo, ...rest }) {
      if (typeof goTo === 'string') return focusField(goTo);
      const roles = columns ? { columns: { ...session.study.value.columns, ...(columns as Choices) } } : {};
      const fix = asInputs(rest);
      apply((setting, from) => (Object.keys(rest).length > 0 ? cured(setting, from, fix) : from), undefined, roles);
    },
    remarks: remarksOf(session),
  };
}

// A tool's tool.tsx exports a Tool: its examples, its form, and the views of its answer. shared/page/ToolPage.tsx lays
// them out.
import type { ReadonlySignal } from '@preact/signals';
import type { VNode } from 'preact';
import type { Problem, Warning } from '../../../wasm/types/index.ts';
import type { Inputs, Study } from '../study/format.ts';
import type { Remark } from '../study/memory.ts';
import type { Session } from '../study/session.ts';
import type { Form } from '../study/typed.ts';
import type { Survey } from '../tables/survey.ts';
import type { Account } from '../tables/types.ts';
import type { DataSpec } from '../ui/data/DataSource.tsx';
import type { Edit } from '../ui/Fields.tsx';
import type { Field, Section } from '../ui/field.ts';
import type { Tab } from '../ui/Tabs.tsx';
import type { Answer } from './solver.ts';

export interface Example {
  id: string;
  study: Study;
}

export interface ViewProps<A> {
  answer: A;
  /** This study gave it. */
  study: Study;
  /** These inputs gave this answer. They lag the fields while one of them is wrong. */
  form: Form;
  /** This is the table's own unit, if it names one. */
  timeUnit: string;
  /** This is given only if the answer came from a table. */
  account?: Account;
  name: string;
  /** These are the fields as they stand. They are a signal, so that a keystroke redraws only the parts that read it. */
  inputs: ReadonlySignal<Inputs>;
  edit: Edit;
}

/** Neither `answer` nor `problem` is given until the study as it stands has been solved in full. */
export interface AdviceProps<A = Answer> {
  study: Study;
  answer?: A;
  problem?: Problem;
  edit: Edit;
  /** A report is given none of these. The first tab's name is blank. */
  account?: Account;
  tab?: string;
  openTab?(id: string): void;
}

export interface ReportProps {
  tool: Tool;
  /** This is the tool's title. */
  title: string;
  session: Session;
  view: ViewProps<Answer>;
  warnings: Warning[];
  /** This is false for the summary. */
  full: boolean;
  onChoose(full: boolean): void;
}

export interface Tool<A extends Answer = Answer> {
  examples: Example[];
  /** These inputs count from the table's last reading, so an update with later readings clears them. */
  fromLastReading?: string[];
  /** A new study starts from this. It holds conventions, and nothing of any product or test. */
  blank: Inputs;
  /** A tool that takes a table proposes the inputs that its headers suggest. */
  propose?(survey: Survey): Pick<Study, 'inputs' | 'columns'>;
  /**
   * Says what else must change with a switch of unit or form, to keep the meaning. `answer` is that of `form`, if any.
   * While that is withheld, `shown` is the older one in view.
   */
  convert?(changes: Inputs, form: Form, answer?: A, shown?: A): Inputs;
  /** Says what a choice fills in or clears, as a preset or a model does. Unlike `convert`, it acts at the first step too. */
  fill?(changes: Inputs, form: Form): Inputs;
  /** Remarks, at the fields changed since `before`, on other values that now mean something else. */
  shifts?(before: Form, now: Form): Record<string, Remark>;
  /** Restates a warning's cure, which is keyed as the request is, where the study's inputs are keyed otherwise. */
  cure?(changes: Inputs, form: Form): Inputs;
  /** A warning is shown without its cure if this gives false. */
  offers?(warning: Warning, answer: A): boolean;
  /** This says what the tool is for, where its title cannot say. */
  About?(): VNode;
  /** This section is shown above the table, where it decides whether there is one. */
  opening?(form: Form): Section;
  data?(form: Form): DataSpec | undefined;
  sections(form: Form, timeUnit: string, account?: Account): (Section | false)[];
  /** Inputs with such keys are read by a tab alone, so a change to them does not solve the study again. */
  tabInputs?: RegExp;
  /** A tab's own fields follow the same rules as the form's. `timeUnit` is that of the data. */
  tabForm?: {
    fields(form: Form, timeUnit: string): Field[];
    convert(changes: Inputs, form: Form, timeUnit: string): Inputs;
  };
  Sentence(props: ViewProps<A>): VNode;
  /** This is one line under the sentence. */
  Footnote?(props: ViewProps<A>): VNode | null;
  /** This follows the warnings, and says what would help. */
  Advice?(props: AdviceProps<A>): VNode | null;
  /** Loads the tool's tabs.tsx, for which the sentence does not wait. The first tab completes the answer, on one screen. */
  tabs(): Promise<{ tabs(props: ViewProps<A>): (Tab | false | undefined)[] }>;
  /** These files of docs/methods make up the Method tab. */
  method: string[];
  /** Loads the tool's report.tsx, for which the first answer does not wait. */
  report(): Promise<{ Report(props: ReportProps): VNode }>;
}

export function tableOf(name: string, text: string): Study['table'] {
  return { name, sheets: [{ name: '', text }] };
}

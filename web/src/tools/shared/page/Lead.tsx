// Shows what leads a tool's page: the answer's sentence with its warnings, or the problem that stands in their way.

import type { ComponentChildren, VNode } from 'preact';
import type { Problem, Warning } from '../../../../../wasm/types/index.ts';
import { isAboutData } from '../../../ui/data/brief.ts';
import type { Field } from '../../../ui/field.ts';
import { type ApplyFix, FixButton, Warnings } from '../../../ui/Warnings.tsx';

interface NoteProps {
  problem: Problem;
  field?: Field;
  /** An older answer is still shown. */
  answered?: boolean;
  onFix: ApplyFix;
  children?: ComponentChildren;
}

export function ProblemNote({ problem, field, answered, onFix, children }: NoteProps): VNode {
  const headings: Partial<Record<Problem['code'], string>> = {
    internal: 'A fault in Hasten, not in your inputs',
    'not-estimable': 'No estimate exists',
  };
  const heading = headings[problem.code] ?? field?.label ?? (isAboutData(problem) ? 'Data' : 'No answer');
  return (
    <div class="problem" role="alert">
      <span>
        <strong>{heading}:</strong> {problem.message}{' '}
        {answered && 'The answer shown is for the last inputs that gave one.'}
      </span>
      <FixButton of={problem} onFix={onFix} />
      {problem.other && <FixButton of={problem.other} onFix={onFix} />}
      {children}
    </div>
  );
}

interface Props {
  sentence?: VNode;
  footnote?: VNode;
  provisional?: boolean;
  warnings: Warning[];
  note?: VNode;
  busy: boolean;
  slow: boolean;
  onFix: ApplyFix;
}

// These warnings say that the answer is not that of the data, or that the test may give none, so they are read first.
export const overrules = ({ code }: Warning): boolean =>
  ['contradicts-readings', 'lack-of-fit', 'no-estimate'].includes(code);

export function Lead({ sentence, footnote, provisional = false, warnings, note, busy, slow, onFix }: Props): VNode {
  const stale = note !== undefined || slow;
  return (
    <section class="lead" aria-label="Answer" aria-busy={busy || provisional}>
      {note}
      <Warnings warnings={warnings.filter(overrules)} label="Read this first" stale={stale} onFix={onFix} />
      {(sentence || !note) && (
        <div class={`answer${stale ? ' stale' : provisional ? ' provisional' : ''}`}>
          <p class="sentence" aria-live="polite">
            {sentence ?? 'Working it out…'}
          </p>
          {slow && sentence ? <p class="help">Working on the new inputs…</p> : footnote}
        </div>
      )}
      <Warnings warnings={warnings.filter((warning) => !overrules(warning))} stale={stale} onFix={onFix} />
    </section>
  );
}

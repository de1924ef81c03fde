// This hook gives a tool's page its ways of changing the study. Each change is one step to undo.
import { useRef } from 'preact/hooks';
import type { Filled } from '../../../study/memory.ts';
import type { Session } from '../../../study/session.ts';
import type { Choices } from '../../../tables/types.ts';
import type { Edit, Remarks } from '../../../ui/Fields.tsx';
import type { ApplyFix } from '../../../ui/Warnings.tsx';
import { cured, edited, rewritten, type Setting } from '../inputs/editing.ts';
import { asInputs } from './fixes.ts';

/** A fix that needs a value from the user names its field as `goTo`, and changes nothing. */
function focusField(key: string): void {
  const control = document.querySelector<HTMLElement>(`.inputs [name="${CSS.escape(key)}"]`);
  control?.closest('details')?.setAttribute('open', '');
  control?.focus();
}

export function useEditing(
  session: Session,
  shown: Omit<Setting, 'draft'>,
): { edit: Edit; applyFix: ApplyFix; remarks: Remarks } {
  // The tabs keep an `edit` from an earlier drawing.
  const latest = useRef(shown);
  latest.current = shown;
  const setting = (): Setting => ({ ...latest.current, draft: session.study.value.draft });
  const present = (): Filled => ({ inputs: session.study.value.inputs, memory: session.memory.value });
  return {
    edit(changes, place) {
      const { inputs, memory } = edited(setting(), present(), changes, Date.now());
      session.edit({ inputs }, { memory, place });
    },
    applyFix({ columns, goTo, ...rest }) {
      if (typeof goTo === 'string') return focusField(goTo);
      const { inputs, memory } = Object.keys(rest).length > 0 ? cured(setting(), present(), asInputs(rest)) : present();
      const roles = columns ? { columns: { ...session.study.value.columns, ...(columns as Choices) } } : {};
      session.edit({ inputs, ...roles }, { memory });
    },
    remarks: {
      byKey: session.memory.value.remarks,
      accept(changes) {
        const { inputs, memory } = rewritten(present(), changes);
        session.edit({ inputs }, { memory });
      },
    },
  };
}

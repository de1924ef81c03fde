// Draws the bar over a study: its name and notes, edited where they stand, and what can be done with it.
import type { VNode } from 'preact';
import { go } from '../../../study/address.ts';
import type { Study } from '../../../study/format.ts';
import { packStudy } from '../../../study/link.ts';
import { kept } from '../../../study/persistence.ts';
import type { SaveState, Session } from '../../../study/session.ts';
import { copyOnceReady, downloadStudy, exporting } from '../../../ui/download.ts';
import { notify } from '../../../ui/notices.tsx';
import type { Example } from '../../tool.ts';
import { UndoButtons } from './UndoButtons.tsx';

const STATES: Record<SaveState, string> = {
  untouched: 'Saved once you change it',
  saving: 'Saving…',
  saved: 'Saved in this browser',
  unsaved: 'Not saved',
};

async function copyLink(study: Study): Promise<void> {
  const packed = packStudy(study);
  const link = packed.then((text) => (text ? `${location.href.split('#')[0]}#/link/${text}` : Promise.reject()));
  const copied = await copyOnceReady(link).catch(() => false);
  const offer = { label: 'Save the file', run: () => downloadStudy(study) };
  if (!(await packed))
    return notify({ topic: 'link', text: 'This study is too large for a link. Send it as a file.', action: offer });
  const local = ['', 'localhost', '127.0.0.1'].includes(location.hostname)
    ? ' It points to this computer’s copy of Hasten; to reach someone else, send the file.'
    : '';
  notify(
    copied
      ? { topic: 'link', text: `Link copied, with the whole study in it.${local}` }
      : { topic: 'link', text: 'The browser would not copy. Send the study as a file.', action: offer },
  );
}

function SaveNote({ session }: { session: Session }): VNode {
  const state = session.state.value;
  return (
    <span class={`save-state ${state}`}>
      {STATES[state]}
      {state === 'saved' && kept.value === false && (
        <>
          , <a href="#/studies">which may clear it</a>
        </>
      )}
    </span>
  );
}

interface Props {
  title: string;
  session: Session;
  examples: Example[];
  /** This is absent while there is nothing to report. */
  onReport?(): void;
}

export function StudyBar({ title, session, examples, onReport }: Props): VNode {
  const study = session.study.value;
  return (
    <div class="tool-head">
      <div class="naming">
        <div class="kind">
          <h1>{title}</h1>
          {examples.some((example) => example.study === study) && <span class="badge">Example</span>}
          <SaveNote session={session} />
        </div>
        <input
          class="name"
          aria-label="Study name"
          placeholder="Name this study"
          value={study.name}
          onInput={(event) => session.edit({ name: event.currentTarget.value }, { place: 'name' })}
        />
        <textarea
          aria-label="Notes"
          placeholder="Add notes"
          rows={study.notes.length > 90 ? 2 : 1}
          value={study.notes}
          onInput={(event) => session.edit({ notes: event.currentTarget.value }, { place: 'notes' })}
        />
      </div>
      <div class="buttons">
        <UndoButtons session={session} />
        <button type="button" onClick={() => go(`#/${study.tool}?new`)}>
          New study
        </button>
        <select
          aria-label="Open an example"
          value=""
          onChange={(event) => go(`#/${study.tool}?example=${event.currentTarget.value}`)}
        >
          <option value="" disabled>
            Examples
          </option>
          {examples.map(({ id, study: { name } }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        <button type="button" onClick={exporting(() => copyLink(study))}>
          Copy link
        </button>
        <button type="button" onClick={exporting(() => downloadStudy(study))}>
          Save file
        </button>
        {onReport && (
          <button type="button" onClick={onReport}>
            Print report
          </button>
        )}
      </div>
    </div>
  );
}

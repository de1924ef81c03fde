// Lists the saved studies, with the ways to rename, copy, delete and download them.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../wasm/refusal.ts';
import { studyAddress } from '../study/address.ts';
import type { Study } from '../study/format.ts';
import { askToKeep, kept } from '../study/persistence.ts';
import { pendingSaves } from '../study/session.ts';
import { allStudies, deleteStudy, type Entry, listStudies, loadStudy, newId, saveStudy } from '../study/storage.ts';
import { findListing } from '../tools/catalogue.ts';
import { download, exporting } from '../ui/download.ts';
import { FileButton } from '../ui/FileButton.tsx';
import { notify } from '../ui/notices.tsx';
import { openStudyFile } from './open-file.ts';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

interface RowProps {
  entry: Entry;
  /** Runs a change to storage, then shows the list afresh. */
  change(work: () => Promise<unknown>): void;
}

function Row({ entry, change }: RowProps): VNode {
  const [renaming, setRenaming] = useState(false);
  const name = entry.name || 'Untitled study';
  const withStudy = (work: (study: Study, base: number) => Promise<unknown>): void =>
    change(async () => {
      const saved = await loadStudy(entry.id);
      if (saved) await work(saved.study, saved.revision);
    });
  const write = (id: string, study: Study, base: number): Promise<boolean> =>
    saveStudy({ id, writer: newId(), base }, study, true);

  const rename = (next: string): void => {
    setRenaming(false);
    if (next.trim() && next !== entry.name)
      withStudy((study, base) => write(entry.id, { ...study, name: next.trim() }, base));
  };
  const remove = (): void =>
    change(async () => {
      // A damaged study cannot be put back, but it can still be removed.
      const saved = await loadStudy(entry.id).catch(() => undefined);
      await deleteStudy(entry.id);
      const undo = saved && { label: 'Undo', run: () => change(() => write(entry.id, saved.study, saved.revision)) };
      notify({ topic: `deleted ${entry.id}`, text: `Deleted “${name}”.`, action: undo });
    });

  return (
    <li>
      <div>
        {renaming ? (
          <input
            aria-label="New name"
            defaultValue={entry.name}
            ref={(input) => {
              if (input && document.activeElement !== input) {
                input.focus();
                input.select();
              }
            }}
            onBlur={(event) => rename(event.currentTarget.value)}
            onKeyDown={({ key, currentTarget }) => {
              if (key === 'Escape') currentTarget.value = entry.name;
              if (key === 'Escape' || key === 'Enter') currentTarget.blur();
            }}
          />
        ) : (
          <a href={studyAddress(entry.tool, entry.id)}>{name}</a>
        )}
        <p class="help">
          {findListing(entry.tool)?.title} · {WHEN.format(entry.updated)}
        </p>
      </div>
      <div class="buttons">
        <button type="button" aria-label={`Rename ${name}`} onClick={() => setRenaming(true)}>
          Rename
        </button>
        <button
          type="button"
          aria-label={`Copy ${name}`}
          onClick={() => withStudy((study) => write(newId(), { ...study, name: `${name} (copy)` }, 0))}
        >
          Copy
        </button>
        <button type="button" aria-label={`Delete ${name}`} onClick={remove}>
          Delete
        </button>
      </div>
    </li>
  );
}

async function downloadAll(): Promise<void> {
  download('all-studies.hasten.json', new Blob([JSON.stringify(await allStudies())], { type: 'application/json' }));
}

export function Studies({ heading: Heading = 'h2' }: { heading?: 'h1' | 'h2' }): VNode {
  const [entries, setEntries] = useState<Entry[] | 'forbidden'>();
  const refresh = (): Promise<void> => listStudies().then(setEntries, () => setEntries('forbidden'));
  const change = (work: () => Promise<unknown>): void => {
    work()
      .catch((fault: unknown) =>
        notify({ topic: 'storage', tone: 'fault', text: `That change was not saved. ${messageOf(fault)}` }),
      )
      .then(refresh);
  };
  useEffect(() => {
    void refresh();
    window.addEventListener('focus', refresh);
    return () => window.removeEventListener('focus', refresh);
  }, []);
  const some = Array.isArray(entries) && entries.length > 0;
  useEffect(() => {
    if (some) void askToKeep();
  }, [some]);
  const unsaved = [...pendingSaves].filter(([, session]) => session.state.value === 'unsaved');

  return (
    <section class="studies">
      <div class="card-head">
        <Heading>Your studies</Heading>
        <div class="buttons">
          <FileButton label="Open a study file" accept=".json" onFile={openStudyFile} />
          {some && (
            <button type="button" onClick={exporting(downloadAll)}>
              Download all
            </button>
          )}
        </div>
      </div>
      {some && kept.value === false && (
        <p class="caution">
          This browser has not promised to keep these. It may clear them when space runs low, and Safari does after
          seven days without a visit. For a test that runs for weeks, download them.
        </p>
      )}
      {entries === 'forbidden' && (
        <p class="error">
          The browser does not allow storage here, so studies last only as long as this tab. Use Save file in a tool to
          keep one.
        </p>
      )}
      {entries?.length === 0 && (
        <p class="help">None yet. Change anything in a tool and it is saved here, in this browser.</p>
      )}
      <ul>
        {unsaved.map(([id, { study }]) => (
          <li key={`unsaved ${id}`}>
            <div>
              <a href={studyAddress(study.value.tool, id)}>{study.value.name || 'Untitled study'}</a>
              <p class="error">Has changes that are not saved</p>
            </div>
          </li>
        ))}
        {Array.isArray(entries) && entries.map((entry) => <Row key={entry.id} entry={entry} change={change} />)}
      </ul>
    </section>
  );
}

// Holds an open study with its history, and saves it as it changes. If another tab has saved the same study meanwhile,
// this one goes on as a copy, so that neither loses work.
import { type Signal, signal } from '@preact/signals';
import { go, studyAddress } from './address.ts';
import { parseStudy, type Study, writeStudy } from './format.ts';
import { History } from './history.ts';
import { type Filled, type Memory, NO_MEMORY } from './memory.ts';
import { askToKeep } from './persistence.ts';
import { type Claim, newId, saveStudy } from './storage.ts';

export type SaveState = 'untouched' | 'saving' | 'saved' | 'unsaved';

/** Studies whose last change is not in storage, by id. They can be opened for as long as the tab lives. */
export const pendingSaves = new Map<string, Session>();

type SaveFailure =
  { kind: 'conflict'; study: Study; theirs: string } | { kind: 'unsaved'; session: Session; full: boolean };

/** The latest thing to go wrong in saving, until every study is safe again. */
export const saveFailure = signal<SaveFailure | undefined>(undefined);

// A write would compete with the answer to the same keystroke. Until it is done, the study is `pendingSaves`.
const AFTER_DRAWING_MS = 60;

interface EditOptions {
  /** Edits typed in one place, with no pause, are undone together. */
  place?: unknown;
  memory?: Memory;
}

export class Session {
  readonly study: Signal<Study>;
  readonly memory = signal(NO_MEMORY);
  readonly history = new History<{ study: Study; memory: Memory }>();
  readonly state: Signal<SaveState>;
  /** Empty until the study is first saved. */
  readonly id: Signal<string>;
  claim: Claim;
  /**
   * An example's name and notes describe its own inputs alone. On an edit they are dropped, and the study takes `name`.
   */
  fromExample?: { examples: Study[]; name: string };

  private stored?: Study;
  private writing = false;

  constructor(study: Study, saved?: { id: string; revision: number }) {
    this.study = signal(study);
    this.state = signal(saved ? 'saved' : 'untouched');
    this.id = signal(saved?.id ?? '');
    this.claim = { id: saved?.id ?? newId(), writer: newId(), base: saved?.revision ?? 0 };
    this.stored = saved && study;
  }

  edit(changes: Partial<Study>, { place, memory = this.memory.value }: EditOptions = {}): void {
    const study = { ...this.study.value, ...changes };
    this.history.record({ study: this.study.value, memory: this.memory.value }, place);
    // The first step settles what was typed in it.
    this.memory.value = 'draft' in changes ? { ...NO_MEMORY, left: memory.left } : memory;
    if (this.fromExample && ['inputs', 'table', 'columns'].some((key) => key in changes)) {
      const { examples, name } = this.fromExample;
      if (examples.some((example) => example.name === study.name)) study.name = name;
      if (examples.some((example) => example.notes === study.notes)) study.notes = '';
    }
    this.study.value = study;
    void this.save(AFTER_DRAWING_MS);
  }

  /** Corrects what the last edits gave, which makes no new step to undo. */
  amend({ inputs, memory }: Filled): void {
    this.memory.value = memory;
    this.study.value = { ...this.study.value, inputs };
    void this.save(AFTER_DRAWING_MS);
  }

  step(way: 'undo' | 'redo'): void {
    const next = this.history.step(way, { study: this.study.value, memory: this.memory.value });
    if (!next) return;
    this.memory.value = next.memory;
    this.study.value = next.study;
    void this.save(AFTER_DRAWING_MS);
  }

  async save(delay = 0): Promise<void> {
    this.id.value = this.claim.id;
    pendingSaves.set(this.claim.id, this);
    if (this.writing) return;
    this.writing = true;
    if (this.state.value !== 'unsaved') this.state.value = 'saving';
    if (delay > 0) await new Promise((resolve) => setTimeout(resolve, delay));
    try {
      while (this.stored !== this.study.value) await this.write(this.study.value);
      pendingSaves.delete(this.claim.id);
      if (pendingSaves.size === 0) saveFailure.value = undefined;
      this.state.value = 'saved';
      void askToKeep();
    } catch (fault) {
      const full = fault instanceof DOMException && fault.name === 'QuotaExceededError';
      if (this.state.value !== 'unsaved') saveFailure.value = { kind: 'unsaved', session: this, full };
      this.state.value = 'unsaved';
    } finally {
      this.writing = false;
    }
  }

  private async write(study: Study): Promise<void> {
    if (await saveStudy(this.claim, study, study.table !== this.stored?.table)) {
      this.stored = study;
      // From here on only this writer's own revisions are safe to overwrite.
      this.claim.base = -1;
      return;
    }
    const theirs = this.claim.id;
    pendingSaves.delete(theirs);
    // Another tab has written this study, so it keeps the id.
    this.claim = { ...this.claim, id: newId(), base: 0 };
    pendingSaves.set(this.claim.id, this);
    this.id.value = this.claim.id;
    this.study.value = { ...this.study.value, name: `${study.name} (copy)` };
    saveFailure.value = { kind: 'conflict', study, theirs };
  }
}

/** Opens a study as a new one of its own, leaving all others as they are. */
export function startStudy(study: Study): void {
  const session = new Session(study);
  void session.save();
  go(studyAddress(study.tool, session.id.value));
}

const RESCUE = 'hasten-rescue-';

/** A write to IndexedDB may not outlive its tab. One to localStorage does, and the next visit moves it across. */
export async function guardUnsavedWork(): Promise<void> {
  window.addEventListener('beforeunload', (event) => {
    if ([...pendingSaves.values()].some((session) => session.state.value === 'unsaved')) event.preventDefault();
  });
  window.addEventListener('pagehide', () => {
    try {
      for (const [id, { claim, study }] of pendingSaves)
        localStorage.setItem(RESCUE + id, JSON.stringify({ claim, json: writeStudy(study.value) }));
    } catch {
      // No room, or no storage: the user has been told already.
    }
  });
  try {
    for (const key of Object.keys(localStorage).filter((each) => each.startsWith(RESCUE))) {
      const { claim, json }: { claim: Claim; json: string } = JSON.parse(localStorage.getItem(key) ?? '');
      const study = parseStudy(json);
      if (!(await saveStudy(claim, study, true)))
        await saveStudy({ ...claim, id: newId() }, { ...study, name: `${study.name} (copy)` }, true);
      localStorage.removeItem(key);
    }
  } catch {
    // Left where it is, for a visit when storage works.
  }
}

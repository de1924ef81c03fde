// Stores studies in IndexedDB. A table is kept apart from its study, so that a keystroke does not rewrite a million
// rows.
import { createStore, delMany, getMany, promisifyRequest, type UseStore } from 'idb-keyval';
import { isRecord } from '../../../wasm/refusal.ts';
import { readStudy, type Study, writeStudy } from './format.ts';

export interface Entry {
  id: string;
  tool: string;
  name: string;
  updated: number;
  /** The open study that wrote it last, and that write's number. */
  writer: string;
  revision: number;
  /** The study's file, less its table. */
  json: string;
}

/** A claim to write a study: `base` is the revision that the writer began from. */
export interface Claim {
  id: string;
  writer: string;
  base: number;
}

let opened: UseStore | undefined;

const store: UseStore = async (mode, use) => {
  opened ??= createStore('hasten', 'studies');
  return opened(mode, use);
};

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Lists the saved studies, newest first. */
export async function listStudies(): Promise<Entry[]> {
  const entries = await store('readonly', (objects) =>
    promisifyRequest<Entry[]>(objects.getAll(IDBKeyRange.bound('study:', 'study;'))),
  );
  return entries.filter(isRecord).sort((a, b) => b.updated - a.updated);
}

export async function loadStudy(id: string): Promise<{ study: Study; revision: number } | undefined> {
  const [entry, table] = await getMany([`study:${id}`, `table:${id}`], store);
  return entry && { study: readStudy({ ...JSON.parse(entry.json), table }), revision: entry.revision };
}

/** Gives false, and writes nothing, if someone else has changed the study since the claim's base. */
export function saveStudy({ id, writer, base }: Claim, study: Study, withTable: boolean): Promise<boolean> {
  return store('readwrite', async (objects) => {
    const stored = await promisifyRequest<Entry | undefined>(objects.get(`study:${id}`));
    if (stored && stored.writer !== writer && stored.revision !== base) return false;
    const entry: Entry = {
      id,
      tool: study.tool,
      name: study.name,
      updated: Date.now(),
      writer,
      revision: (stored?.revision ?? base) + 1,
      json: writeStudy({ ...study, table: undefined }),
    };
    if (withTable || !stored) objects.put(study.table, `table:${id}`);
    objects.put(entry, `study:${id}`);
    await promisifyRequest(objects.transaction);
    return true;
  });
}

export function deleteStudy(id: string): Promise<void> {
  return delMany([`study:${id}`, `table:${id}`], store);
}

/** Gives every study's file as one list, damaged ones too. */
export async function allStudies(): Promise<object[]> {
  const entries = await listStudies();
  const tables = await getMany(
    entries.map(({ id }) => `table:${id}`),
    store,
  );
  return entries.map(({ json }, i) => ({ ...JSON.parse(json), table: tables[i] }));
}

/** Gives `stem` with the first number from `from` that no saved study has, or none of that `tool`. 0 stands for no number. */
export async function freeName(stem: string, from = 0, tool?: string): Promise<string> {
  const studies = await listStudies().catch(() => []);
  const taken = new Set(studies.filter((each) => !tool || each.tool === tool).map(({ name }) => name));
  for (let number = from; ; number = number === 0 ? 2 : number + 1) {
    // Brackets keep the second "Plan 1" from being "Plan 1 2".
    const name = number === 0 ? stem : `${stem} ${/\d$/.test(stem) ? `(${number})` : number}`;
    if (!taken.has(name)) return name;
  }
}
